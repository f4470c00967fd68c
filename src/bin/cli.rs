//! The command line.

fn main() -> std::process::ExitCode {
    saddlescope::cli::main()
}
