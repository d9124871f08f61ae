//! Two things that are timed in turns, so that a busy moment of the machine slows both.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use hyptree_benches::Outcome;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// A comparison has at least so many rounds, and more while it is quick.
const LEAST_ROUNDS: usize = 5;
const MOST_ROUNDS: usize = 41;
const QUICK: Duration = Duration::from_secs(4);

pub(crate) const HEADER: &str = "| Measure | Against | One thread | All threads | Ratio, one | Ratio, all |\n|---|--:|--:|--:|--:|--:|";
/// For work that uses no threads.
pub(crate) const SHORT_HEADER: &str = "| Measure | Against | Ours | Ratio |\n|---|--:|--:|--:|";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Threads {
    One,
    All,
}

impl Threads {
    /// For `RAYON_NUM_THREADS`, where 0 means all.
    pub(crate) fn count(self) -> usize {
        usize::from(self == Self::One)
    }

    /// The seconds that some work of our libraries takes, not counting the drop of what it gives.
    pub(crate) fn time<T>(self, work: impl FnOnce() -> T + Send) -> f64 {
        static ALONE: LazyLock<ThreadPool> = LazyLock::new(|| {
            ThreadPoolBuilder::new().num_threads(1).build().expect("a thread can be had")
        });
        if self == Self::One { ALONE.install(|| seconds(work)) } else { seconds(work) }
    }
}

pub(crate) fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = std::hint::black_box(work());
    start.elapsed().as_secs_f64()
}

/// The seconds of each round: of the other side, and then of ours in each way that it is run.
pub(crate) struct Duel(pub(crate) Vec<Vec<f64>>);

impl Duel {
    /// Each side gives its seconds. Ours runs with one thread and with all.
    pub(crate) fn new(
        mut other: impl FnMut() -> Outcome<f64>,
        mut ours: impl FnMut(Threads) -> Outcome<f64>,
    ) -> Outcome<Self> {
        Self::of_rounds(|| Ok(vec![other()?, ours(Threads::One)?, ours(Threads::All)?]))
    }

    /// `round` gives the seconds of the other side, and then ours.
    pub(crate) fn of_rounds(mut round: impl FnMut() -> Outcome<Vec<f64>>) -> Outcome<Self> {
        let (begun, mut rounds) = (Instant::now(), Vec::new());
        while rounds.len() < LEAST_ROUNDS || (rounds.len() < MOST_ROUNDS && begun.elapsed() < QUICK)
        {
            rounds.push(round()?);
        }
        Ok(Self(rounds))
    }

    /// Prints the table of a script's JSON: each row's measure, whether it is one of speed, and its rounds.
    pub(crate) fn print_all(rows: &str) -> Outcome {
        println!("{SHORT_HEADER}");
        for (measure, is_speed, rounds) in serde_json::from_str::<Vec<(String, bool, _)>>(rows)? {
            let print = if is_speed { Self::print_speed } else { Self::print_time };
            print(&Self(rounds), &measure);
        }
        Ok(())
    }

    /// Prints how many times as fast as the other side ours is.
    pub(crate) fn print_speed(&self, measure: &str) {
        self.print(measure, |other, ours| other / ours);
    }

    /// Prints how many times as long as the other side ours takes.
    pub(crate) fn print_time(&self, measure: &str) {
        self.print(measure, |other, ours| ours / other);
    }

    fn print(&self, measure: &str, ratio: fn(f64, f64) -> f64) {
        let sides = 0..self.0[0].len();
        let times = sides.clone().map(|side| {
            let [_, median, _] = quartiles(self.0.iter().map(|round| round[side]));
            format!("{} ms", rounded(median * 1e3))
        });
        let ratios = sides.skip(1).map(|side| {
            let [low, median, high] =
                quartiles(self.0.iter().map(|round| ratio(round[0], round[side])));
            format!("{}× ({}–{})", rounded(median), rounded(low), rounded(high))
        });
        println!("| {measure} | {} |", times.chain(ratios).collect::<Vec<String>>().join(" | "));
    }
}

/// The values that a quarter, a half and three quarters of all lie below.
fn quartiles(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarters| values[((values.len() - 1) * quarters + 2) / 4])
}

/// With two or three digits that matter.
fn rounded(value: f64) -> String {
    let decimals = match value {
        ..0.1 => 3,
        ..3.0 => 2,
        ..30.0 => 1,
        _ => 0,
    };
    format!("{value:.decimals$}")
}
