/// A way to lay a tree out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Layout {
    /// The hyperbolic browser, in a disk (Lamping and Rao 1996).
    #[default]
    Wedge,
    /// H3, in a ball (Munzner 1997).
    H3,
    /// Collapsible Cylindrical Trees (Dachselt and Ebert 2001).
    Cct,
}

impl Layout {
    /// Every layout.
    pub const ALL: [Self; 3] = [Self::Wedge, Self::H3, Self::Cct];

    /// What flags and saved views call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wedge => "wedge",
            Self::H3 => "h3",
            Self::Cct => "cct",
        }
    }

    /// What a menu calls it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Wedge => "Disk",
            Self::H3 => "Ball",
            Self::Cct => "Cylinders",
        }
    }

    /// The layout of a [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|layout| layout.name() == name)
    }
}
