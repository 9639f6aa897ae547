menshen_functions::main!(service::avatar);
