//! Administrators, and the events that were announced.

use menshen_shared::account::Account;
use menshen_shared::event::Event;
use menshen_shared::store::Transaction;

use super::{Person, Stack, aws, text};

pub const ADMIN_EMAIL: &str = "keeper@example.com";

impl Stack {
    /// Signs in as [`ADMIN_EMAIL`], who is then made an administrator.
    pub async fn admin(&self) -> Person {
        let person = self.sign_in(ADMIN_EMAIL).await;
        let store = self.cloud.start_app(aws::TESTS, self.url()).await.unwrap().store(self.now());
        let mut account = Account::load(&store, &person.id).await.unwrap().unwrap();
        account.roles = vec!["admin".to_owned()];
        account.commit(&store, Transaction::new()).await.unwrap();
        person
    }

    /// The events that have an announcement in the table, in no order.
    pub async fn announced(&self) -> Vec<Event> {
        let app = self.cloud.start_app(aws::TESTS, self.url()).await.unwrap();
        let items = self.items_of("event").await;
        items.iter().map(|item| Event::unseal(&app.secrets, &text(&item["sealed"]["S"])).unwrap()).collect()
    }
}
