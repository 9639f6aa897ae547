fn main() -> std::process::ExitCode {
    menshen_functions::stream::serve()
}
