use std::thread::JoinHandle;

use eframe::egui::Context;

use crate::failure::Failure;

/// Work on another thread, so that the window keeps answering.
pub(super) struct Task<T> {
    done: std::sync::mpsc::Receiver<Result<T, Failure>>,
    thread: JoinHandle<()>,
}

impl<T: Send + 'static> Task<T> {
    pub(super) fn spawn(
        context: &Context,
        work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
    ) -> Self {
        let ((sender, done), context) = (std::sync::mpsc::channel(), context.clone());
        let thread = std::thread::spawn(move || {
            // If the task was dropped, nobody wants the result.
            if sender.send(work()).is_ok() {
                context.request_repaint();
            }
        });
        Self { done, thread }
    }

    /// The result, once there is one. The slot is then empty.
    pub(super) fn take(slot: &mut Option<Self>) -> Option<Result<T, Failure>> {
        let task = slot.as_ref()?;
        let ended = task
            .thread
            .is_finished()
            .then(|| Err(Failure::Input("the work stopped unexpectedly".to_owned())));
        task.done.try_recv().ok().or(ended).inspect(|_| *slot = None)
    }
}
