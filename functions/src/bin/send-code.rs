menshen_functions::main!(codes::send_code);
