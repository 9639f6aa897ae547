menshen_functions::main!(account::password_set);
