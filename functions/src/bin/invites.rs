menshen_functions::main!(account::invites);
