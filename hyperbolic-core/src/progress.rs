//! How far long work has come: reading, building a tree, laying it out, and painting it.
//!
//! ```
//! # use hyperbolic_core::{Tree, progress};
//! let show = |now: progress::Progress| eprintln!("{}: {} of {:?}", now.stage, now.done, now.total);
//! let tree = progress::observe(show, || Tree::from_paths(["zoo/owl"], "/"))?;
//! # Ok::<(), hyperbolic_core::Error>(())
//! ```

use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, MutexGuard};

type Listener = Arc<dyn Fn(Progress) + Send + Sync>;

thread_local! {
    /// A running [`Meter`] has taken it away.
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// The state of one stage of some work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, such as `laying out`. It is for people to read, and may change.
    pub stage: &'static str,
    /// How much of it is done, in units of the stage's own.
    pub done: u64,
    /// How much there is, if that is known.
    pub total: Option<u64>,
    /// Whether this is the last word of the stage, even if that has failed.
    pub is_over: bool,
}

/// Does some work, and tells `listener` of the stages that it starts on this thread. The listener
/// may be called from other threads that help with them.
pub fn observe<T>(
    listener: impl Fn(Progress) + Send + Sync + 'static,
    work: impl FnOnce() -> T,
) -> T {
    /// Puts the earlier listener back, even after a panic.
    struct Earlier(Option<Listener>);
    impl Drop for Earlier {
        fn drop(&mut self) {
            LISTENER.set(self.0.take());
        }
    }
    let _earlier = Earlier(LISTENER.replace(Some(Arc::new(listener))));
    work()
}

/// Reports a stage until it is dropped. Stages inside it are not reported, so that a film counts
/// its frames and not the rows of each.
pub struct Meter {
    listener: Option<Listener>,
    stage: &'static str,
    done: AtomicU64,
    total: Option<u64>,
    /// Other threads may use it, but it gives the listener back to its own.
    stays: PhantomData<MutexGuard<'static, ()>>,
}

impl Meter {
    /// Starts a stage.
    pub fn start(stage: &'static str, total: Option<usize>) -> Self {
        let (listener, total) = (LISTENER.take(), total.map(|total| total as u64));
        let meter = Self { listener, stage, done: AtomicU64::new(0), total, stays: PhantomData };
        meter.report(0, false);
        meter
    }

    /// Says how much is done in all.
    pub fn set(&self, done: usize) {
        self.done.store(done as u64, Ordering::Relaxed);
        self.report(done as u64, false);
    }

    /// Says how much more is done.
    pub fn add(&self, more: usize) {
        self.report(self.done.fetch_add(more as u64, Ordering::Relaxed) + more as u64, false);
    }

    fn report(&self, done: u64, is_over: bool) {
        if let Some(listener) = &self.listener {
            listener(Progress { stage: self.stage, done, total: self.total, is_over });
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.report(self.done.load(Ordering::Relaxed), true);
        if let Some(listener) = self.listener.take() {
            LISTENER.set(Some(listener));
        }
    }
}

impl std::fmt::Debug for Meter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Meter").field("stage", &self.stage).finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn only_outer_stages_are_heard_and_only_while_observed() {
        let (sender, heard) = mpsc::channel();
        let listener = move |it: Progress| sender.send((it.stage, it.done, it.is_over)).unwrap();
        observe(listener, || {
            let outer = Meter::start("film", Some(2));
            Meter::start("frame", None).add(7);
            std::thread::scope(|scope| drop(scope.spawn(|| outer.add(2))));
            drop(outer);
            Meter::start("next", None);
        });
        Meter::start("later", None);
        let film = [("film", 0, false), ("film", 2, false), ("film", 2, true)];
        assert!(heard.iter().eq(film.into_iter().chain([("next", 0, false), ("next", 0, true)])));
    }
}
