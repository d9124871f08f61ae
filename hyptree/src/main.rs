//! The `hyptree` command.

fn main() -> std::process::ExitCode {
    hyptree::run(std::env::args_os()).into()
}
