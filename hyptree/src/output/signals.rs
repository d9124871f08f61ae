//! Makes the signals that end a process wait for a short piece of work.

use std::ffi::c_int;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, LazyLock};

use signal_hook::{consts, flag, low_level};

#[cfg(unix)]
const ENDING: [c_int; 4] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP, consts::SIGQUIT];
#[cfg(not(unix))]
const ENDING: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

struct Gate {
    /// While it is open, signals act as they always do.
    open: Arc<AtomicBool>,
    /// The last signal that came, or 0.
    waiting: Arc<AtomicUsize>,
}

static GATE: LazyLock<Gate> = LazyLock::new(|| {
    let gate = Gate { open: Arc::default(), waiting: Arc::default() };
    for signal in ENDING {
        // Without a handler the work is only less tidy, which is no reason to leave it undone.
        let _ = flag::register_usize(signal, Arc::clone(&gate.waiting), signal as usize);
        let _ = flag::register_conditional_default(signal, Arc::clone(&gate.open));
    }
    gate
});

/// Does the work. An interrupt or termination that comes meanwhile ends the process afterwards.
pub(super) fn deferred<T>(work: impl FnOnce() -> T) -> T {
    GATE.open.store(false, SeqCst);
    let result = work();
    GATE.open.store(true, SeqCst);
    if let signal @ 1.. = GATE.waiting.load(SeqCst) {
        let _ = low_level::emulate_default_handler(signal as c_int);
    }
    result
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::process::ExitStatusExt;
    use std::process::Command;

    use super::*;

    /// The test runs itself again, as the process that is ended.
    #[test]
    fn a_signal_waits_for_the_work_and_then_ends_the_process() {
        if let Some(mark) = std::env::var_os("HYPTREE_TEST_MARK") {
            return deferred(|| {
                low_level::raise(consts::SIGTERM).unwrap();
                std::fs::write(mark, "done").unwrap();
            });
        }
        let mark = tempfile::NamedTempFile::new().unwrap();
        let child = Command::new(std::env::current_exe().unwrap())
            .arg("a_signal_waits_for_the_work")
            .env("HYPTREE_TEST_MARK", mark.path())
            .output()
            .unwrap();
        assert_eq!(child.status.signal(), Some(consts::SIGTERM));
        assert_eq!(std::fs::read(mark.path()).unwrap(), b"done");
    }
}
