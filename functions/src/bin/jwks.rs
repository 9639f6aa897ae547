menshen_functions::main!(service::jwks);
