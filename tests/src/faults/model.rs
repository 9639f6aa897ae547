//! Random sequences of account operations, against a model of who owns what and who is signed in.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::invariants::assert_sound;
use crate::support::*;

const ADDRESSES: [&str; 4] = [PHONE, "+8613987654321", EMAIL, "bob@example.com"];
const PASSWORDS: [&str; 2] = [PASSWORD, NEW_PASSWORD];
const SEEDS: u64 = 4;
const STEPS: usize = 60;

#[derive(Default)]
struct Model {
    /// The id of the account that has each address.
    owners: BTreeMap<&'static str, String>,
    passwords: BTreeMap<String, &'static str>,
    sign_ins: Vec<SignIn>,
}

struct SignIn {
    person: Person,
    device: u8,
    live: bool,
}

fn field(address: &str) -> &'static str {
    if address.contains('@') { "email" } else { "phone" }
}

impl Model {
    fn end(&mut self, id: &str, ends: impl Fn(usize, &SignIn) -> bool) {
        for (index, sign_in) in self.sign_ins.iter_mut().enumerate() {
            sign_in.live &= sign_in.person.id != id || !ends(index, sign_in);
        }
    }

    fn signed_in(&mut self, to: &'static str, person: Person, device: u8) {
        assert_eq!(person.reply["created"], !self.owners.contains_key(to));
        assert_eq!(*self.owners.entry(to).or_insert(person.id.clone()), person.id);
        self.end(&person.id, |_, other| other.device == device);
        self.sign_ins.push(SignIn { person, device, live: true });
    }

    async fn stranger_acts(&mut self, stack: &Stack, rng: &mut Rng) {
        let (to, password, device) = (ADDRESSES[rng.usize(..4)], PASSWORDS[rng.usize(..2)], rng.u8(..3));
        let (owner, named) = (self.owners.get(to).cloned(), json!({ "id": device.to_string() }));
        match (rng.u8(..4), owner) {
            (0, owner) => {
                let reply = stack
                    .post("/v1/login/password", address(to, json!({ "password": password, "device": named })))
                    .await;
                if owner.is_some_and(|id| self.passwords.get(&id) == Some(&password)) {
                    self.signed_in(to, reply.signed_in(), device);
                } else {
                    reply.fails("credentials_wrong");
                }
            }
            (1, Some(id)) => {
                stack
                    .post(
                        "/v1/password/reset",
                        json!({ "proof": stack.proof(to, "reset").await, "password": password }),
                    )
                    .await
                    .ok();
                self.end(&id, |_, _| true);
                self.passwords.insert(id, password);
            }
            _ => self.signed_in(to, stack.sign_in_on(to, named).await, device),
        }
    }

    async fn owner_acts(&mut self, stack: &Stack, rng: &mut Rng, index: usize) {
        let (person, to, password) =
            (self.sign_ins[index].person.clone(), ADDRESSES[rng.usize(..4)], PASSWORDS[rng.usize(..2)]);
        let id = person.id.clone();
        let is_replaced = |address: &&str, owner: &String| *owner == id && field(address) == field(to);
        match rng.u8(..8) {
            0 => self.sign_ins[index].person = stack.refresh(&person.refresh).await.signed_in(),
            1 => {
                let everywhere = rng.bool();
                stack.post("/v1/logout", json!({ "everywhere": everywhere })).by(&person).await.ok();
                self.end(&id, |other, _| everywhere || other == index);
            }
            2 => {
                stack
                    .put(
                        "/v1/me/password",
                        json!({ "current": self.passwords.get(&id), "password": password }),
                    )
                    .by(&person)
                    .await
                    .ok();
                self.end(&id, |other, _| other != index);
                self.passwords.insert(id, password);
            }
            3 => {
                stack.delete("/v1/me").by(&person).await.ok();
                self.end(&id, |_, _| true);
                self.owners.retain(|_, owner| *owner != id);
            }
            4 => {
                let has_it = self.owners.iter().any(|(address, owner)| is_replaced(address, owner));
                let expected = match self.owners.values().filter(|owner| **owner == id).count() {
                    _ if !has_it => "not_found",
                    1 => "last_credential",
                    _ => "ok",
                };
                assert_eq!(
                    stack.delete(&format!("/v1/me/{}", field(to))).by(&person).await.outcome(),
                    expected
                );
                self.owners.retain(|address, owner| expected != "ok" || !is_replaced(address, owner));
            }
            _ if self.owners.contains_key(to) => {
                drop(stack.send_code(to, "bind").by(&person).await.fails("already_registered"))
            }
            _ => {
                stack.bind(&person, to).await;
                self.owners.retain(|address, owner| !is_replaced(address, owner));
                self.owners.insert(to, id);
            }
        }
    }

    /// Asks with every token there is, and forgets those that have been seen to be dead.
    async fn compare(&mut self, stack: &Stack) {
        for SignIn { person, live, .. } in &self.sign_ins {
            if !live {
                stack.me(person).await.fails("token_invalid");
                stack.refresh(&person.refresh).await.fails("token_invalid");
                continue;
            }
            let user = stack.me(person).await.ok()["user"].take();
            for address in ADDRESSES {
                assert_eq!(user[field(address)] == address, self.owners.get(address) == Some(&person.id));
            }
            assert_eq!(user["hasPassword"], self.passwords.contains_key(&person.id));
        }
        self.sign_ins.retain(|sign_in| sign_in.live);
        assert_sound(stack).await;
    }
}

#[tokio::test]
async fn random_account_operations_agree_with_the_model() {
    for seed in 0..SEEDS {
        println!("seed {seed}");
        let stack = Stack::with("limits.wrong_passwords_per_5_minutes = 100").await;
        let (mut model, mut rng) = (Model::default(), Rng::with_seed(seed));
        for _ in 0..STEPS {
            match rng.choice(0..model.sign_ins.len()).filter(|_| rng.bool()) {
                Some(index) => model.owner_acts(&stack, &mut rng, index).await,
                None => model.stranger_acts(&stack, &mut rng).await,
            }
            model.compare(&stack).await;
        }
    }
}
