menshen_functions::main!(providers::wechat_phone);
