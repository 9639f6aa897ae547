menshen_functions::main!(account::bind_address);
