//! The `openidconnect` crate, which knows only the issuer and its own registration.

use std::convert::Infallible;
use std::time::{Duration, UNIX_EPOCH};

use openidconnect::core::{CoreAuthenticationFlow, CoreClient, CoreUserInfoClaims};
use openidconnect::{
    AccessTokenHash, AuthorizationCode, ClientId, ClientSecret, CsrfToken, HttpRequest, HttpResponse,
    IssuerUrl, LogoutRequest, Nonce, OAuth2TokenResponse, PkceCodeChallenge, PostLogoutRedirectUrl,
    ProviderMetadataWithLogout, RedirectUrl, Scope, TokenResponse,
};

use super::*;

async fn send(stack: Client, request: HttpRequest) -> Result<HttpResponse, Infallible> {
    let (head, body) = request.into_parts();
    let request =
        stack.request(head.method, head.uri.to_string().strip_prefix(stack.url()).unwrap()).body(body);
    let headers = head.headers.iter();
    let reply = headers
        .fold(request, |request, (name, value)| request.header(name.as_str(), value.to_str().unwrap()))
        .await;
    let mut response = HttpResponse::new(reply.bytes);
    *response.status_mut() = reply.status.try_into().unwrap();
    *response.headers_mut() = reply.headers;
    Ok(response)
}

#[tokio::test]
async fn a_public_client_signs_in_refreshes_reads_userinfo_and_signs_out() {
    walk_through(&SPA).await;
}

#[tokio::test]
async fn so_does_a_confidential_one() {
    walk_through(&WIKI).await;
}

async fn walk_through(app: &App) {
    let stack = Stack::with(CLIENTS).await;
    let plain = Client::clone(&stack);
    let http = move |request| send(plain.clone(), request);
    let issuer = IssuerUrl::new(stack.url().to_owned()).unwrap();
    let provider = ProviderMetadataWithLogout::discover_async(issuer, &http).await.unwrap();
    let end_session = provider.additional_metadata().end_session_endpoint.clone().unwrap();
    let secret = app.secret.map(|secret| ClientSecret::new(secret.to_owned()));
    let client = CoreClient::from_provider_metadata(provider, ClientId::new(app.id.to_owned()), secret)
        .set_redirect_uri(RedirectUrl::new(app.redirect_uri.to_owned()).unwrap());
    let now = UNIX_EPOCH + Duration::from_secs(stack.now().try_into().unwrap());
    let verifier = client.id_token_verifier().set_time_fn(move || now.into());

    let (challenge, pkce) = PkceCodeChallenge::new_random_sha256();
    let (url, state, nonce) = client
        .authorize_url(CoreAuthenticationFlow::AuthorizationCode, CsrfToken::new_random, Nonce::new_random)
        .add_scopes(["email", "profile", "offline_access"].map(|scope| Scope::new(scope.to_owned())))
        .set_pkce_challenge(challenge)
        .url();
    let login = Browser::empty(&stack).open(url.as_str()).await.login_page();
    let browser = Browser::sign_in(&stack, EMAIL).await;
    let answer = browser.open(&login["returnTo"]).await.sent_to(app.redirect_uri);
    assert_eq!(answer["state"], *state.secret());

    let exchange = client.exchange_code(AuthorizationCode::new(answer["code"].clone())).unwrap();
    let tokens = exchange.set_pkce_verifier(pkce).request_async(&http).await.unwrap();
    let id_token = tokens.id_token().unwrap();
    let identity = id_token.claims(&verifier, &nonce).unwrap();
    assert_eq!(identity.subject().as_str(), browser.user_id);
    let (algorithm, key) = (id_token.signing_alg().unwrap(), id_token.signing_key(&verifier).unwrap());
    let hash = AccessTokenHash::from_token(tokens.access_token(), algorithm, key).unwrap();
    assert_eq!(identity.access_token_hash(), Some(&hash));

    let refresh = client.exchange_refresh_token(tokens.refresh_token().unwrap()).unwrap();
    let renewed = refresh.request_async(&http).await.unwrap();
    let again = renewed.id_token().unwrap().claims(&verifier, |_: Option<&Nonce>| Ok(())).unwrap();
    assert_eq!((again.subject(), again.auth_time()), (identity.subject(), identity.auth_time()));

    let read = async || -> Result<CoreUserInfoClaims, _> {
        let request = client.user_info(renewed.access_token().clone(), Some(identity.subject().clone()));
        request.unwrap().request_async(&http).await
    };
    let person = read().await.unwrap();
    assert_eq!((person.email().unwrap().as_str(), person.email_verified()), (EMAIL, Some(true)));

    let leave = LogoutRequest::from(end_session)
        .set_id_token_hint(id_token)
        .set_post_logout_redirect_uri(PostLogoutRedirectUrl::new(app.signed_out_uri.to_owned()).unwrap())
        .set_state(state.clone());
    assert_eq!(
        browser.open(leave.http_get_url().as_str()).await.sent_to(app.signed_out_uri)["state"],
        *state.secret()
    );
    assert!(read().await.is_err());
    let refresh = client.exchange_refresh_token(renewed.refresh_token().unwrap()).unwrap();
    assert!(refresh.request_async(&http).await.unwrap_err().to_string().contains("invalid_grant"));
    browser.open(url.as_str()).await.login_page();
}
