//! The language server of Calc, on standard input and output.

fn main() -> std::process::ExitCode {
    reynir_lsp::Server::new(&[&calc::LANGUAGE]).run()
}
