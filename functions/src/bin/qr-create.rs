menshen_functions::main!(qr::qr_create);
