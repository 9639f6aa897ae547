fn main() -> std::process::ExitCode {
    menshen_functions::authorizer::serve()
}
