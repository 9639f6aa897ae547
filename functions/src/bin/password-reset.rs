menshen_functions::main!(login::password_reset);
