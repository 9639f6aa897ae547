menshen_functions::main!(login::refresh);
