menshen_functions::main!(admin::admin_audit);
