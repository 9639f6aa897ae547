menshen_functions::main!(codes::check_code);
