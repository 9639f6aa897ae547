menshen_functions::main!(account::reauth);
