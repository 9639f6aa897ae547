menshen_functions::main!(links::check_link);
