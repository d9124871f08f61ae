//! Which frames of a tour are shown, and when.

use std::ops::Range;
use std::time::Duration;

/// Viewers of GIF and animated PNG show a shorter frame for a tenth of a second.
const SHORTEST: Duration = Duration::from_millis(20);

/// The time of each frame of a tour; `None` for one that is left out.
pub(super) type Schedule = Vec<Option<Range<Duration>>>;

/// Every frame in turn, given how long each lasts.
pub(super) fn whole(lengths: &[Duration]) -> Schedule {
    let times = lengths.iter().scan(Duration::ZERO, |now, &length| {
        *now += length;
        Some(Some(*now - length..*now))
    });
    times.collect()
}

/// No more than 50 frames a second, in the same time. Of those that start in one step, the last
/// stays, so that no stop is lost.
pub(super) fn thinned(lengths: &[Duration]) -> Schedule {
    let mut schedule = whole(lengths);
    if lengths.iter().all(|&length| length >= SHORTEST) {
        return schedule;
    }
    let step = |time: Duration| SHORTEST * (time.as_millis() / SHORTEST.as_millis()) as u32;
    for (place, time) in schedule.iter_mut().enumerate() {
        let least = if place + 1 == lengths.len() { SHORTEST } else { Duration::ZERO };
        let stepped =
            time.take().map(|it| step(it.start)..step(it.end).max(step(it.start) + least));
        *time = stepped.filter(|time| !time.is_empty());
    }
    schedule
}
