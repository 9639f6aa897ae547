menshen_functions::main!(account::certification);
