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
}

/// The colours of a ramp from the least value, and the places and texts of its ticks.
pub(crate) type Ramp = (Vec<Color>, Vec<(f64, String)>);

/// What some colours, sizes or lines mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    /// It may be empty.
    pub(crate) title: String,
    /// What it is shown by, and on what scale.
    pub(crate) notes: Vec<String>,
    pub(crate) ramp: Option<Ramp>,
    pub(crate) entries: Vec<(Swatch, String)>,
    /// The swatch of the values that have no entry, and how many they are.
    pub(crate) others: Option<(Swatch, usize)>,
    pub(crate) missing: Option<Swatch>,
}

impl Legend {
    pub(crate) fn new(title: &str) -> Self {
        Self { title: title.to_owned(), ..Self::default() }
    }
}
