use std::sync::Arc;

use hyperbolic_core::kurbo::Vec2;

use super::{Letters, Line, Measure, printable};

/// The text of a label, on one line or two.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    One(Arc<Line>),
    Two(Arc<([Arc<Line>; 2], String)>),
}

impl Block {
    /// `None` if the text has no place to break.
    pub(crate) fn wrapped(text: &str, measure: &mut Measure<'_>) -> Option<Self> {
        let text = printable(text);
        let lines = Letters::new(text.trim())?.halves()?.map(measure);
        Some(Self::Two(Arc::new((lines, text.trim().to_owned()))))
    }

    pub(crate) fn lines(&self) -> &[Arc<Line>] {
        match self {
            Self::One(line) => std::slice::from_ref(line),
            Self::Two(both) => &both.0,
        }
    }

    pub(crate) fn text(&self) -> &str {
        match self {
            Self::One(line) => &line.text,
            Self::Two(both) => &both.1,
        }
    }

    /// Its width and height in ems.
    pub(crate) fn extent(&self) -> Vec2 {
        let add =
            |sum: Vec2, line: &Arc<Line>| Vec2::new(sum.x.max(line.width), sum.y + line.height);
        self.lines().iter().fold(Vec2::ZERO, add)
    }
}
