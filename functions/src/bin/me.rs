menshen_functions::main!(account::me);
