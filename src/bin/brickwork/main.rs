//! The `brickwork` command.

fn main() -> std::process::ExitCode {
    brickwork::cli::main()
}
