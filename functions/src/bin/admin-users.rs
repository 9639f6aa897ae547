menshen_functions::main!(admin::admin_users);
