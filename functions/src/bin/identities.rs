menshen_functions::main!(providers::identities);
