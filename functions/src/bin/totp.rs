menshen_functions::main!(factors::totp);
