//! The `schedcert` command. All that it does, the library can do.

mod cli;

fn main() -> std::process::ExitCode {
    cli::run()
}
