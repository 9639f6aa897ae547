menshen_functions::main!(codes::captcha);
