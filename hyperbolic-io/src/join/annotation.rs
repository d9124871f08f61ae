//! What a joined file says of how its columns are to be drawn.

/// How an annotation file of iTOL asks to be drawn. Colours are written as `#rrggbb`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Annotation {
    /// Its columns, but for those that are [styles](hyperbolic_core::style_attributes) of nodes.
    pub tracks: Vec<Track>,
    /// The title of its legend.
    pub title: String,
    /// The rows of a legend that does not follow from the columns, each as a colour and a text.
    pub legend: Vec<(String, String)>,
    /// Whether those stand in place of the legends of the columns.
    pub replaces_legends: bool,
}

/// One column of an [`Annotation`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Track {
    /// The name of the attribute.
    pub column: String,
    /// What the file calls it.
    pub title: String,
    /// What it is for.
    pub role: Role,
    /// Whether the branches take its colours too.
    pub colors_branches: bool,
    /// Colours parted by commas, or pairs of a value and a colour.
    pub palette: Option<String>,
    /// The values at the low end, in the middle and at the high end of its scale.
    pub range: Option<(f64, Option<f64>, f64)>,
    /// The colour for no value, unless nothing is drawn there.
    pub missing: Option<String>,
    /// The categories that its legend lists.
    pub order: Vec<String>,
}

/// What a [`Track`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A band of colour around the tree.
    Ring,
    /// A band of bars.
    Bars,
    /// Texts around the tree.
    Texts,
    /// Clades that are shaded.
    Highlight,
    /// New labels.
    Label,
    /// The nodes that have a value are collapsed.
    Collapse,
    /// Only the nodes that have a value are kept, with their ancestors and descendants.
    Keep,
}

impl Track {
    pub(super) fn new(title: &str, role: Role) -> Self {
        Self {
            column: title.to_owned(),
            title: title.to_owned(),
            role,
            colors_branches: false,
            palette: None,
            range: None,
            missing: None,
            order: Vec::new(),
        }
    }
}
