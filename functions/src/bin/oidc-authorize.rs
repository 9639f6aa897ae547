menshen_functions::main!(oidc::oidc_authorize);
