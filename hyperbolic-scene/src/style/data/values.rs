//! What the codes of a column stand for.

use super::axis::Axis;
use super::ramp::STEPS;

/// The code of no value. Those of values follow, and then that of all the other categories.
pub(super) const MISSING: u8 = 0;

#[derive(Clone, Debug)]
pub(super) enum Values {
    Numbers(Axis),
    /// Those that have a code, and how many others there are.
    Categories(Vec<String>, usize),
    /// The commonest.
    Colors(Vec<String>),
}

impl Values {
    /// The categories that have a code.
    pub(super) fn names(&self) -> &[String] {
        if let Self::Categories(names, _) = self { names } else { &[] }
    }

    /// How many categories there are, with a code of their own or not.
    pub(super) fn category_count(&self) -> usize {
        if let Self::Categories(names, others) = self { names.len() + others } else { 0 }
    }

    /// How many codes there are.
    pub(super) fn width(&self) -> usize {
        match self {
            Self::Numbers(_) => 1 + STEPS,
            Self::Categories(names, _) | Self::Colors(names) => 2 + names.len(),
        }
    }
}
