menshen_functions::main!(links::send_link);
