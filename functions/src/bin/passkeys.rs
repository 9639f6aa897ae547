menshen_functions::main!(factors::passkeys);
