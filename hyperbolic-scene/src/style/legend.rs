use crate::Color;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Swatch {
    Dot(Color),
    Line { color: Color, is_dashed: bool },
}

/// What the colours and lines mean.
#[derive(Clone, Debug, Default)]
pub(crate) struct Legend {
    pub(crate) title: Option<String>,
    pub(crate) entries: Vec<(Swatch, String)>,
}
