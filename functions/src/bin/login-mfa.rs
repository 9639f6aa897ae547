menshen_functions::main!(factors::login_mfa);
