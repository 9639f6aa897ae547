menshen_functions::main!(account::export);
