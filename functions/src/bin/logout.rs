menshen_functions::main!(login::logout);
