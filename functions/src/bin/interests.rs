menshen_functions::main!(service::interests);
