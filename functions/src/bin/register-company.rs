menshen_functions::main!(register::register_company);
