menshen_functions::main!(pages::site);
