//! The least that a function with a table can do: one `GetItem`.

use aws_sdk_dynamodb::types::AttributeValue;
use lambda_http::{Error, Request, service_fn};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Error> {
    let client = aws_sdk_dynamodb::Client::new(&aws_config::load_from_env().await);
    let name = || AttributeValue::S("floor".to_owned());
    let read =
        client.get_item().table_name(std::env::var("MENSHEN_TABLE")?).key("pk", name()).key("sk", name());
    lambda_http::run(service_fn(|_: Request| async {
        read.clone().send().await.map(|_| "{}").map_err(Error::from)
    }))
    .await
}
