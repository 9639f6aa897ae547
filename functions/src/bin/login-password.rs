// It asks for huge pages, on which a hash takes about a seventh less time. Elsewhere it would only add memory.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

menshen_functions::main!(login::login_password);
