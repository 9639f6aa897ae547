menshen_functions::main!(providers::oauth_start);
