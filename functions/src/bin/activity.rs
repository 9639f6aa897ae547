menshen_functions::main!(account::activity);
