use std::collections::VecDeque;
use std::time::Duration;

use crate::{Event, Frame, Navigator};

/// Plays events to a [`Navigator`] one after another, and gives the frames of a film.
///
/// Each event waits for the motion before it to end. Only one frame exists at a time.
#[derive(Clone, Debug)]
pub struct Tour {
    events: VecDeque<Event>,
    interval: Duration,
    pause: Duration,
    now: Duration,
    started: bool,
}

impl Tour {
    /// A tour at 25 frames a second that rests for a second at each stop.
    pub fn new(events: impl IntoIterator<Item = Event>) -> Self {
        Self {
            events: events.into_iter().collect(),
            interval: Duration::from_millis(40),
            pause: Duration::from_secs(1),
            now: Duration::ZERO,
            started: false,
        }
    }

    /// Sets the time between frames, which is at least a millisecond.
    #[must_use]
    pub fn interval(self, interval: Duration) -> Self {
        Self { interval: interval.max(Duration::from_millis(1)), ..self }
    }

    /// Sets how long the picture rests at each stop.
    #[must_use]
    pub fn pause(self, pause: Duration) -> Self {
        Self { pause, ..self }
    }

    /// The next frame and how long it is shown; `None` when the tour is over.
    pub fn next_frame(&mut self, navigator: &mut dyn Navigator) -> Option<(Frame, Duration)> {
        if std::mem::replace(&mut self.started, true) {
            if !navigator.is_moving() {
                navigator.handle(self.events.pop_front()?, self.now);
            }
            self.now += self.interval;
        }
        let frame = navigator.frame(self.now);
        Some((frame, if navigator.is_moving() { self.interval } else { self.pause.max(self.interval) }))
    }
}
