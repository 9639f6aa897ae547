menshen_functions::main!(admin::admin_statistics);
