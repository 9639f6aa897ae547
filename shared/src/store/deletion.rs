//! The mark that a deleted account's partition still has items to remove.

use serde::{Deserialize, Serialize};

use super::schema::{PARTITION, SORT};
use super::user::User;
use super::{Item, Key, Store, read_string, string};
use crate::Result;
use crate::app::aws_failure;

#[derive(Clone, Deserialize, Serialize)]
pub struct Deletion {
    pub user_id: String,
}

impl Deletion {
    pub fn key_of(user_id: &str) -> Key {
        Key::new(User::partition(user_id), "deletion")
    }
}

impl Item for Deletion {
    fn key(&self) -> Key {
        Self::key_of(&self.user_id)
    }
}

impl Store {
    /// The first keys of a partition, whatever their items are, expired ones too.
    pub async fn keys_in(&self, partition: &str, limit: i32) -> Result<Vec<Key>> {
        let request = self
            .client
            .query()
            .table_name(&*self.table)
            .key_condition_expression(format!("{PARTITION} = :partition"))
            .expression_attribute_values(":partition", string(partition))
            .projection_expression(SORT)
            .consistent_read(true)
            .limit(limit);
        let reply = Box::pin(request.send()).await.map_err(|error| aws_failure("DynamoDB Query", &error))?;
        Ok(reply
            .items()
            .iter()
            .filter_map(|item| Some(Key::new(partition, read_string(item, SORT)?)))
            .collect())
    }
}
