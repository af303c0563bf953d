//! The `lexgen` command.

fn main() -> std::process::ExitCode {
    lexgen_cli::run(std::env::args_os().skip(1))
}
