//! Runs the library on other threads, so that Python's own go on and can be interrupted.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use hyperbolic_tree::hyperbolic_core::progress::{Progress, observe};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::Outcome;

/// How often Python is asked whether it has been interrupted.
const POLL: Duration = Duration::from_millis(20);

/// An interrupt raises its exception at once, and the work stops at its next report of progress.
///
/// Each call has threads of its own. Rayon's global ones would be missing in a forked process.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let pool = rayon::ThreadPoolBuilder::new().build();
    let pool = pool.map_err(|cause| PyRuntimeError::new_err(cause.to_string()))?;
    let (is_given_up, (sender, mut receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let stop = stopper(Arc::clone(&is_given_up));
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| observe(stop, work))))));
    loop {
        let receiver = &mut receiver;
        if let Ok(ending) = py.detach(move || receiver.recv_timeout(POLL)) {
            return Ok(ending.map_err(|panic| fault(&*panic))??);
        }
        py.check_signals().inspect_err(|_| is_given_up.store(true, Ordering::Relaxed))?;
    }
}

/// For short work, or what must stay on Python's thread. A panic is an ordinary exception here too.
pub(crate) fn guarded<T>(work: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| fault(&*panic))?
}

/// The end of a stage is reported by a destructor, which must not unwind.
fn stopper(is_given_up: Arc<AtomicBool>) -> impl Fn(Progress) + Send + Sync {
    move |progress| {
        if is_given_up.load(Ordering::Relaxed) && !progress.is_over {
            resume_unwind(Box::new(()));
        }
    }
}

fn fault(panic: &(dyn Any + Send)) -> PyErr {
    let owned = || panic.downcast_ref::<String>().map(String::as_str);
    let message = panic.downcast_ref::<&str>().copied().or_else(owned).unwrap_or("unknown");
    PyRuntimeError::new_err(format!("this is a fault in hyptree: {message}"))
}
