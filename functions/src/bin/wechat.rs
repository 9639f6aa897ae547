menshen_functions::main!(providers::wechat);
