//! Imported accounts whose addresses nobody ever proved.
//!
//! Such an account holds its addresses on trust, so that its password still opens it. Whoever proves one of
//! them has the better right.

use super::User;
use crate::address::Address;

impl User {
    /// The addresses that no other account may have: the verified ones, or those held on trust.
    pub fn claimed_addresses(&self) -> impl Iterator<Item = Address> {
        let phone = self.phone.clone().filter(|phone| phone.verified || self.on_trust);
        let email = self.email.clone().filter(|email| email.verified || self.on_trust);
        phone
            .map(|phone| Address::Phone(phone.address))
            .into_iter()
            .chain(email.map(|email| Address::Email(email.address)))
    }

    pub fn has_claimed(&self, address: &Address) -> bool {
        self.claimed_addresses().any(|own| own == *address)
    }

    /// Hands the account to someone who has proved `address` without being signed in. If it was held on trust,
    /// the password and the sign-ins may be a stranger's, so they go.
    pub fn yield_to(&mut self, address: &Address) {
        if self.on_trust && self.has_claimed(address) {
            self.set_address(address.clone(), true);
            self.password = None;
            self.end_sessions(None);
        }
    }
}
