/// How sure a format is that a text is its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    None,
    /// It can be read so, by assuming this. The text also names the option that assumes otherwise.
    Doubtful(&'static str),
    /// It holds together as this format, as ordinary text sometimes does too.
    Likely,
    /// Nothing else looks like this.
    Certain,
}

impl Evidence {
    pub(crate) fn rank(self) -> u8 {
        match self {
            Self::None => 0,
            Self::Doubtful(_) => 1,
            Self::Likely => 2,
            Self::Certain => 3,
        }
    }

    /// This evidence if the condition holds, and otherwise none.
    pub(crate) fn when(self, holds: bool) -> Self {
        if holds { self } else { Self::None }
    }
}
