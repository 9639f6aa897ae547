menshen_functions::main!(oidc::oidc_token);
