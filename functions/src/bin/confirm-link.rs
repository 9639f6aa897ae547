menshen_functions::main!(links::confirm_link);
