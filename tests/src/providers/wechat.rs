use super::*;

async fn stored_identity(stack: &Stack) -> Value {
    stack.items_of("user").await[0]["identities"]["L"][0]["M"].clone()
}

#[tokio::test]
async fn every_app_finds_one_person_by_unionid_and_keeps_its_openid() {
    let stack = Stack::start().await;
    let person = stack.wechat_user("ann", PHONE).await;
    for app in ["wx-app", "wx-website", "wx-official", "wx-mini"] {
        let again = stack.wechat(app, "ann").await.signed_in();
        assert_eq!((&again.id, &again.claims()["amr"]), (&person.id, &json!(["wechat"])));
    }
    let open_ids = stored_identity(&stack).await["open_ids"]["M"].as_object().unwrap().clone();
    let distinct: std::collections::BTreeSet<_> = open_ids.values().map(Value::to_string).collect();
    assert_eq!((open_ids.len(), distinct.len()), (4, 4));
    stack.wechat("wx-app", "bob").await.pending();
}

#[tokio::test]
async fn a_unionid_that_appears_later_joins_the_apps() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let person = stack.through("wechat", "wx-mini", json!({ "unionid": false })).await.signed_in();
    assert_eq!(stack.wechat("wx-mini", "ann").await.signed_in().id, person.id);
    assert_eq!(stack.wechat("wx-app", "ann").await.signed_in().id, person.id);
    assert_eq!(
        stack.through("wechat", "wx-app", json!({ "unionid": false })).await.signed_in().id,
        person.id
    );
}

#[tokio::test]
async fn accounts_from_before_the_unionid_each_stay_with_their_app() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let mini = stack.through("wechat", "wx-mini", json!({ "unionid": false })).await.signed_in();
    let app = stack.through("wechat", "wx-app", json!({ "unionid": false })).await.signed_in();
    assert_ne!(mini.id, app.id);
    for (app_id, person) in [("wx-mini", &mini), ("wx-app", &app), ("wx-website", &mini), ("wx-app", &app)] {
        assert_eq!(stack.wechat(app_id, "ann").await.signed_in().id, person.id);
    }
}

#[tokio::test]
async fn the_session_key_is_sealed_kept_when_it_changes_and_never_sent_out() {
    let (stack, wechat) = scripted("").await;
    let mut sealed = Vec::new();
    for key in ["tiihtNczf5v6AKRyjwEUhQ==", "tiihtNczf5v6AKRyjwEUhQ==", "c2Vjb25kIHNlc3Npb24hIQ=="] {
        wechat.says("/sns/jscode2session", json!({ "openid": "o1", "session_key": key }));
        let reply = stack.post("/v1/login/wechat", json!({ "appId": "wx-mini", "code": "c 1&x" })).await;
        reply.signed_in();
        sealed.push(text(&stored_identity(&stack).await["session_keys"]["M"]["wx-mini"]["S"]));
        assert!(!reply.text().contains(key) && !reply.text().contains(sealed.last().unwrap()));
        assert!(!json!(stack.items().await).to_string().contains(key));
    }
    assert!(sealed[0] == sealed[1] && sealed[1] != sealed[2]);
    let expected = format!(
        "/sns/jscode2session?appid=wx-mini&secret={SCRIPTED_SECRET}&js_code=c+1%26x&grant_type=authorization_code "
    );
    assert_eq!(wechat.heard("/sns/jscode2session")[0], expected);
}

#[tokio::test]
async fn a_used_expired_or_other_apps_code_is_refused() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let login = |body: &Value| stack.post("/v1/login/wechat", body.clone());
    let (code, late) = (stack.wechat_code("wx-app", "ann").await, stack.wechat_code("wx-app", "bob").await);
    login(&with(code.clone(), json!({ "appId": "wx-mini" }))).await.fails("provider_refused");
    login(&with(code.clone(), json!({ "appId": "wx-unknown" }))).await.refuses("appId");
    login(&json!({ "appId": "wx-app", "openid": "o1", "unionid": "u1" })).await.refuses("code");
    login(&code).await.signed_in();
    login(&code).await.fails("provider_refused");
    stack.advance(600);
    login(&late).await.fails("provider_refused");
    assert_eq!(accounts(&stack).await, 1);
}

#[tokio::test]
async fn a_snapshot_user_is_asked_to_authorise_fully() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let reply = stack.through("wechat", "wx-official", json!({ "snapshot": true })).await;
    reply.fails("provider_refused");
    assert!(text(&reply.json["msg"]).contains("full service"));
    assert_eq!(accounts(&stack).await, 0);
}

#[tokio::test]
async fn the_profile_may_fail_only_if_the_unionid_is_already_known() {
    let (stack, wechat) = scripted("").await;
    let login = || stack.post("/v1/login/wechat", json!({ "appId": "wx-app", "code": "c" }));
    wechat.says("/sns/userinfo", json!({ "errcode": -1 }));
    wechat.says("/sns/oauth2/access_token", json!({ "access_token": "t", "openid": "o1" }));
    login().await.fails("unavailable");
    wechat.says("/sns/oauth2/access_token", json!({ "access_token": "t", "openid": "o1", "unionid": "u1" }));
    let person = login().await.signed_in();
    wechat.says(
        "/sns/oauth2/access_token",
        json!({ "access_token": "t", "openid": "o1", "scope": "snsapi_base" }),
    );
    assert_eq!(login().await.signed_in().id, person.id);
    assert_eq!(wechat.heard("/sns/userinfo").len(), 2);
}

#[tokio::test]
async fn parallel_first_sign_ins_make_one_account_and_exchange_each_code_once() {
    let stack = Stack::with(WITHOUT_BINDING).await;
    let mut requests = Vec::new();
    for app in ["wx-mini", "wx-app"].repeat(5) {
        requests.push(stack.post("/v1/login/wechat", stack.wechat_code(app, "ann").await));
    }
    let people: Vec<_> = parallel(requests).await.iter().map(Reply::signed_in).collect();
    assert!(people.iter().all(|person| person.id == people[0].id));
    assert_eq!(people.iter().filter(|person| person.reply["created"] == true).count(), 1);
    assert_eq!(accounts(&stack).await, 1);
    assert_eq!(stack.cloud.stand_ins().calls("/wechat/sns/jscode2session"), 5);
}

#[tokio::test]
async fn a_known_user_takes_three_round_trips() {
    let stack = Stack::with("captcha.when = 'risky'").await;
    stack.wechat_user("ann", PHONE).await;
    stack.wechat("wx-mini", "ann").await.signed_in();
    for app in ["wx-mini", "wx-app"] {
        let code = stack.sdk("wechat", app, json!({ "session": "new" })).await;
        let (trips, reply) = stack.aws.round_trips(stack.post("/v1/login/wechat", code)).await;
        assert_eq!((trips, reply.outcome()), (3, "signedIn"));
    }
}

#[tokio::test]
async fn refused_codes_count_against_the_limit() {
    let stack = Stack::with("limits.attempts_per_ip_minute = 2").await;
    for outcome in ["provider_refused", "provider_refused", "rate_limited"] {
        stack.post("/v1/login/wechat", json!({ "appId": "wx-mini", "code": "guess" })).await.fails(outcome);
    }
}
