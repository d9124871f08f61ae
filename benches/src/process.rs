//! Other programs, and our own command.

use std::path::PathBuf;
use std::process::Command;

/// The result of a benchmark, whose errors only need printing.
pub type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The standard output and standard error of a command that must succeed.
///
/// # Errors
/// If it does not.
pub fn run(command: &mut Command) -> Outcome<[String; 2]> {
    let name = command.get_program().display().to_string();
    let output =
        command.output().map_err(|cause| format!("cannot run {name}; is it installed? {cause}"))?;
    let [out, errors] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    if output.status.success() {
        Ok([out, errors])
    } else {
        Err(format!("{name} failed: {errors}").into())
    }
}

/// Builds the command, and gives its path.
///
/// # Errors
/// If it does not build.
pub fn hyptree() -> Outcome<PathBuf> {
    run(Command::new(env!("CARGO"))
        .args(["build", "--release", "--package", "hyptree", "--no-default-features"])
        .current_dir(env!("CARGO_MANIFEST_DIR")))?;
    Ok(std::env::current_exe()?.with_file_name("..").join("release/hyptree"))
}
