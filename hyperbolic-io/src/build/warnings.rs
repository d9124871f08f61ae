//! What the user is told of a read, kept short however flawed the input is.

/// Further warnings are only counted.
const MOST: usize = 20;
/// How many warnings on one topic are spelled out.
const MOST_ALIKE: usize = 3;

#[derive(Default)]
pub(crate) struct Warnings {
    shown: Vec<String>,
    unshown: usize,
    /// How often each topic has come up.
    topics: Vec<(&'static str, usize)>,
}

impl Warnings {
    /// The message is made only if it is shown, since finding a line takes a pass over the text.
    pub(crate) fn add(&mut self, message: impl FnOnce() -> String) {
        match self.shown.len() < MOST {
            true => self.shown.push(message()),
            false => self.unshown += 1,
        }
    }

    /// Counts a warning on a topic, and says whether it should be spelled out.
    pub(crate) fn is_news(&mut self, topic: &'static str) -> bool {
        let place = self.topics.iter().position(|known| known.0 == topic).unwrap_or_else(|| {
            self.topics.push((topic, 0));
            self.topics.len() - 1
        });
        self.topics[place].1 += 1;
        self.topics[place].1 <= MOST_ALIKE
    }

    pub(crate) fn finish(mut self) -> Vec<String> {
        for (topic, count) in self.topics.into_iter().filter(|(_, count)| *count > MOST_ALIKE) {
            self.shown.push(format!("there are {count} {topic} in all"));
        }
        if self.unshown > 0 {
            self.shown.push(format!("{} more warnings are not shown", self.unshown));
        }
        self.shown
    }
}
