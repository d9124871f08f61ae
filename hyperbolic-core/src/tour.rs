use std::collections::VecDeque;
use std::time::Duration;

use crate::{Event, Frame, Navigator};

/// Plays events to a [`Navigator`] one after another, and gives the frames of a film.
///
/// Each event waits for the motion before it to end. Only one frame exists at a time.
///
/// ```
/// # use hyperbolic_core::{Canvas, Event, Tour, Tree};
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?;
/// let mut browser = WedgeLayout::new(&tree).view().navigator(Canvas::default());
/// let mut tour = Tour::new([Event::Focus(tree.find("emu")?)]);
/// let (last, rest) = std::iter::from_fn(|| tour.next_frame(&mut browser)).last().unwrap();
/// assert_eq!((tree.label(last.focus), rest.as_secs()), ("emu", 1));
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Tour {
    events: VecDeque<Event>,
    interval: Duration,
    pause: Duration,
    now: Duration,
    started: bool,
    /// How long the closing turn takes, and how many of its frames have been given.
    turn: (Duration, u32),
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
            turn: (Duration::ZERO, 0),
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

    /// Ends the tour with one full turn of the ball, which takes this long.
    #[must_use]
    pub fn turntable(self, period: Duration) -> Self {
        Self { turn: (period, 0), ..self }
    }

    /// The next frame and how long it is shown; `None` when the tour is over.
    pub fn next_frame(&mut self, navigator: &mut dyn Navigator) -> Option<(Frame, Duration)> {
        if std::mem::replace(&mut self.started, true) {
            if !navigator.is_moving() {
                let Some(event) = self.events.pop_front() else {
                    return self.next_of_turn(navigator);
                };
                navigator.handle(event, self.now);
            }
            self.now += self.interval;
        }
        let frame = navigator.frame(self.now);
        Some((
            frame,
            if navigator.is_moving() { self.interval } else { self.pause.max(self.interval) },
        ))
    }

    /// The turn stops one step short, where the loop begins again.
    fn next_of_turn(&mut self, navigator: &mut dyn Navigator) -> Option<(Frame, Duration)> {
        const NOTCHES: f64 = 36.0;
        let steps = self.turn.0.div_duration_f64(self.interval).round();
        self.turn.1 = Some(self.turn.1 + 1).filter(|&step| f64::from(step) < steps)?;
        self.now += self.interval;
        navigator.handle(Event::Wheel(NOTCHES / steps), self.now);
        let mut frame = navigator.frame(self.now);
        frame.moving = true;
        Some((frame, self.interval))
    }
}
