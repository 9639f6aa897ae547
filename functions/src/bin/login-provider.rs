menshen_functions::main!(providers::login_provider);
