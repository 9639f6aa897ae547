menshen_functions::main!(service::fallback);
