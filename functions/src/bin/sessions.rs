menshen_functions::main!(account::sessions);
