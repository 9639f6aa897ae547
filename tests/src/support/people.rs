//! The steps that people take in most tests.

use super::{Client, PASSWORD, Request, Stack, Value, json, text, with};

#[derive(Clone, Debug)]
pub struct Person {
    pub id: String,
    pub access: String,
    pub refresh: String,
    /// The whole `data` of the sign-in.
    pub reply: Value,
}

impl From<&Value> for Person {
    #[track_caller]
    fn from(data: &Value) -> Self {
        assert_eq!(data["status"], "signedIn", "{data}");
        let (id, access, refresh) =
            (text(&data["user"]["id"]), text(&data["accessToken"]), text(&data["refreshToken"]));
        Self { id, access, refresh, reply: data.clone() }
    }
}

impl Person {
    /// The access token's claims, unverified.
    pub fn claims(&self) -> Value {
        jsonwebtoken::dangerous::insecure_decode(&self.access).unwrap().claims
    }
}

/// `{phone}` or `{email}` for `to`, with the fields of `more`.
pub fn address(to: &str, more: Value) -> Value {
    with(json!({ if to.contains('@') { "email" } else { "phone" }: to }), more)
}

/// A wrong code of the right length.
pub fn other_than(code: &str) -> String {
    code.chars().map(|digit| if digit == '1' { '2' } else { '1' }).collect()
}

impl Client {
    pub fn send_code(&self, to: &str, purpose: &str) -> Request {
        self.post("/v1/codes", address(to, json!({ "purpose": purpose })))
    }

    pub fn check_code(&self, to: &str, purpose: &str, code: &str) -> Request {
        self.post("/v1/codes/check", address(to, json!({ "purpose": purpose, "code": code })))
    }

    pub fn login_code(&self, to: &str, code: &str) -> Request {
        self.post("/v1/login/code", address(to, json!({ "code": code })))
    }

    pub fn login_password(&self, to: &str, password: &str) -> Request {
        self.post("/v1/login/password", address(to, json!({ "password": password })))
    }

    pub fn refresh(&self, token: &str) -> Request {
        self.post("/v1/token/refresh", json!({ "refreshToken": token }))
    }

    pub fn me(&self, person: &Person) -> Request {
        self.get("/v1/me").by(person)
    }

    pub fn qr_poll(&self, qr: &Value) -> Request {
        self.post("/v1/qr/poll", json!({ "pollToken": qr["pollToken"] }))
    }

    pub fn qr_confirm(&self, qr: &Value, person: &Person) -> Request {
        self.post("/v1/qr/confirm", json!({ "channel": qr["channel"] })).by(person)
    }

    /// The types of the person's activity entries, oldest first.
    pub async fn activity(&self, person: &Person) -> Vec<String> {
        let page = self.get("/v1/me/activity?limit=100").by(person).await.ok();
        page["items"].as_array().unwrap().iter().rev().map(|entry| text(&entry["type"])).collect()
    }
}

impl Stack {
    /// Has a code sent, and reads it from the inbox.
    pub async fn fresh_code(&self, to: &str, purpose: &str) -> String {
        self.send_code(to, purpose).await.ok();
        self.code(to)
    }

    /// A proof for `login`, `register` or `reset`.
    pub async fn proof(&self, to: &str, purpose: &str) -> String {
        let code = self.fresh_code(to, purpose).await;
        text(&self.check_code(to, purpose, &code).await.ok()["proof"])
    }

    /// A proof for `bind` or `reauth`.
    pub async fn proof_by(&self, person: &Person, to: &str, purpose: &str) -> String {
        self.send_code(to, purpose).by(person).await.ok();
        text(&self.check_code(to, purpose, &self.code(to)).by(person).await.ok()["proof"])
    }

    /// Signs in by code, which makes the account if there is none.
    pub async fn sign_in(&self, to: &str) -> Person {
        self.sign_in_on(to, Value::Null).await
    }

    pub async fn sign_in_on(&self, to: &str, device: Value) -> Person {
        let code = self.fresh_code(to, "login").await;
        self.post("/v1/login/code", address(to, json!({ "code": code, "device": device }))).await.signed_in()
    }

    /// Signs up with [`PASSWORD`].
    pub async fn register(&self, to: &str) -> Person {
        let code = self.fresh_code(to, "register").await;
        self.post("/v1/register/personal", address(to, json!({ "code": code, "password": PASSWORD })))
            .await
            .signed_in()
    }

    /// Every item in the table, expired or not, in DynamoDB's JSON.
    pub async fn items(&self) -> Vec<Value> {
        self.items_in("menshen").await
    }

    pub async fn items_in(&self, table: &str) -> Vec<Value> {
        let (mut items, mut start) = (Vec::new(), Value::Null);
        loop {
            let page = self.dynamodb("Scan", json!({ "TableName": table, "ExclusiveStartKey": start })).await;
            items.extend(page["Items"].as_array().unwrap().clone());
            start = page["LastEvaluatedKey"].clone();
            if start.is_null() {
                return items;
            }
        }
    }

    /// The items whose sort key starts with `kind`, such as `user`, `session#` or `code`.
    pub async fn items_of(&self, kind: &str) -> Vec<Value> {
        self.items().await.into_iter().filter(|item| text(&item["sk"]["S"]).starts_with(kind)).collect()
    }

    /// Calls the table directly, behind the service's back.
    pub async fn dynamodb(&self, operation: &str, request: Value) -> Value {
        let signature = format!(
            "AWS4-HMAC-SHA256 Credential={}/20270101/us-east-1/dynamodb/aws4_request, SignedHeaders=host, Signature=0",
            super::aws::TESTS
        );
        let reply = Client::new(self.cloud.url(), None)
            .request(reqwest::Method::POST, "/")
            .header("content-type", "application/x-amz-json-1.0")
            .header("x-amz-target", &format!("DynamoDB_20120810.{operation}"))
            .header("x-amz-date", "20270101T000000Z")
            .header("authorization", &signature)
            .body(with(json!({ "TableName": "menshen" }), request).to_string())
            .await;
        assert_eq!(reply.status, 200, "{}", reply.text());
        reply.json
    }
}
