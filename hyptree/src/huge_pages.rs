//! Huge pages for a large input. With small ones, a third of its time goes to the kernel, as each is
//! touched for the first time.
//!
//! Many systems give huge pages only to a program that asks. glibc asks if its tunable says so, which
//! it reads as the program starts. So the command starts itself again, before it has done anything.
//! Another allocator would need no such step, but sets aside addresses that a cap on memory may lack.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::{env, fs, process};

use crate::args::Command;

/// A smaller input gains less than it costs to start again and to clear whole huge pages.
const LARGE_BYTES: u64 = 4 << 20;
const SYSTEM_SETTING: &str = "/sys/kernel/mm/transparent_hugepage/enabled";
const ON_REQUEST: &str = "[madvise]";
const TUNABLES: &str = "GLIBC_TUNABLES";
/// Blocks of up to 32 MiB stay in the heap, where they share huge pages and are used again.
const WANTED: &str = "glibc.malloc.hugetlb=1:\
    glibc.malloc.mmap_threshold=0x2000000:\
    glibc.malloc.trim_threshold=0x4000000";

/// Returns only if the command goes on as it is. Tunables of the user's own are left alone.
pub(crate) fn restart_for(command: &Command) {
    let is_large = |found: fs::Metadata| found.is_file() && found.len() >= LARGE_BYTES;
    let would_gain = env::var_os(TUNABLES).is_none()
        && input(command).is_some_and(|input| fs::metadata(input).is_ok_and(is_large))
        && fs::read_to_string(SYSTEM_SETTING).is_ok_and(|setting| setting.contains(ON_REQUEST));
    // Under a loader that was run by name, the program is that loader.
    let is_ours = |program: &Path| program.ends_with(env!("CARGO_BIN_NAME"));
    if would_gain && let Some(program) = env::current_exe().ok().filter(|it| is_ours(it)) {
        let mut again = process::Command::new(program);
        again.args(env::args_os().skip(1)).env(TUNABLES, WANTED);
        // It returns only with an error, and small pages will do then.
        let _ = again.exec();
    }
}

fn input(command: &Command) -> Option<&Path> {
    match command {
        Command::Info { reading, .. } | Command::Layout { reading, .. } => Some(&reading.input),
        Command::Render { drawing, .. }
        | Command::Animate { drawing, .. }
        | Command::Bench { drawing, .. } => Some(&drawing.reading.input),
        // The window would hand the tunable on to the browser that it opens.
        Command::View { .. } | Command::Completions { .. } => None,
    }
}
