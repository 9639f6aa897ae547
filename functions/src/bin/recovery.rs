menshen_functions::main!(login::recovery);
