use hyperbolic_core::column::{Combine, Kind, Unit};

use crate::Color;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Swatch {
    Dot(Color),
    Square(Color),
    /// Its radius is in pixels on a canvas of 600.
    Circle {
        color: Color,
        radius: f64,
    },
    Line {
        color: Color,
        is_dashed: bool,
    },
    Diamond {
        fill: Color,
        line: Color,
    },
    Sign(Sign, Color),
}

/// A mark of the tree that is no value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Sign {
    Ticks,
    Specks,
    Ringed,
    Hollow,
    Break,
}

/// The colours of a ramp from the least value, and the places and texts of its ticks.
pub(crate) type Ramp = (Vec<Color>, Vec<(f64, String)>);

/// A column, what the picture calls it, and what it is shown by and on what scale.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    pub(crate) column: String,
    pub(crate) title: String,
    pub(crate) notes: Vec<String>,
}

/// What a legend of numbers or dates covers, for programs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) kind: Kind,
    /// At the low end, at the middle if it diverges, and at the high end.
    pub(crate) values: (f64, Option<f64>, f64),
    pub(crate) unit: Option<Unit>,
    pub(crate) combined: Option<Combine>,
}

/// What some colours, sizes or lines mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    /// One for each column that it explains.
    pub(crate) headings: Vec<Heading>,
    /// What stands in their place, if they are many or have a name together.
    pub(crate) title: Option<Heading>,
    pub(crate) span: Option<Span>,
    pub(crate) ramp: Option<Ramp>,
    pub(crate) entries: Vec<(Swatch, String)>,
    /// Whether their texts are values of the columns.
    pub(crate) has_values: bool,
    /// How many of those are listed, if not all.
    pub(crate) most: Option<usize>,
    /// The swatch of the values that have no entry, and how many they are.
    pub(crate) others: Option<(Swatch, usize)>,
    pub(crate) missing: Option<Swatch>,
    /// The marks that stand for no one value.
    pub(crate) keys: Vec<(Swatch, &'static str)>,
}

impl Legend {
    pub(crate) fn of(column: &str, title: &str) -> Self {
        let heading =
            Heading { column: column.to_owned(), title: title.to_owned(), notes: Vec::new() };
        Self { headings: vec![heading], ..Self::default() }
    }

    /// How many entries have a row, if there is room.
    pub(crate) fn listed(&self) -> usize {
        self.entries.len().min(self.most.unwrap_or(usize::MAX))
    }

    /// With a note before the others of its heading.
    pub(crate) fn noted(mut self, note: &str) -> Self {
        self.headings.iter_mut().for_each(|heading| heading.notes.insert(0, note.to_owned()));
        self
    }
}

impl Swatch {
    pub(crate) fn color(self) -> Color {
        let (Self::Dot(color)
        | Self::Square(color)
        | Self::Sign(_, color)
        | Self::Diamond { fill: color, .. }
        | Self::Circle { color, .. }
        | Self::Line { color, .. }) = self;
        color
    }
}

/// What a legend or a card calls a value that was combined from others.
pub(crate) fn word_for(combine: Combine, kind: Kind) -> &'static str {
    match (combine, kind) {
        (Combine::Sum, _) => "total",
        (Combine::Min, Kind::Date) => "earliest",
        (Combine::Max, Kind::Date) => "latest",
        (Combine::Min, _) => "least",
        (Combine::Max, _) => "greatest",
        _ => "mean",
    }
}
