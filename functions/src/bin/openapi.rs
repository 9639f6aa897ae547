menshen_functions::main!(service::openapi);
