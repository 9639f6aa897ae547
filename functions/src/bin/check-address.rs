menshen_functions::main!(codes::check_address);
