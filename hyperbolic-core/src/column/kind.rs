use crate::text::Notation;

/// What a column's values are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Kind {
    /// Names or codes, which are only the same or not.
    #[default]
    Category,
    /// Measures.
    Number,
    /// Points in time.
    Date,
}

impl Kind {
    /// Every kind. Packed trees rely on the order.
    pub const ALL: [Self; 3] = [Self::Category, Self::Number, Self::Date];

    /// What flags and JSON call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Category => "category",
            Self::Number => "number",
            Self::Date => "date",
        }
    }
}

/// What a column's numbers count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Unit {
    /// Sizes of data.
    Bytes,
    /// Hundredths.
    Percent,
}

impl Unit {
    /// Every unit. Packed trees rely on the order.
    pub const ALL: [Self; 2] = [Self::Bytes, Self::Percent];

    /// What JSON calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Bytes => "bytes",
            Self::Percent => "percent",
        }
    }
}

/// How several values become one: those of a node's repeated rows, and those below a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Combine {
    /// For amounts, such as sizes and counts.
    Sum,
    /// For rates, and whatever is not known to add up.
    #[default]
    Mean,
    /// The least, or the earliest.
    Min,
    /// The greatest, or the latest.
    Max,
}

impl Combine {
    /// Every way. Packed trees rely on the order.
    pub const ALL: [Self; 4] = [Self::Sum, Self::Mean, Self::Min, Self::Max];

    /// What flags and JSON call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Mean => "mean",
            Self::Min => "min",
            Self::Max => "max",
        }
    }
}

/// What a reader knows of a column, whatever its values. The values decide the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declaration {
    /// The kind, if the format fixes it.
    pub kind: Option<Kind>,
    /// The unit, if the format gives one.
    pub unit: Option<Unit>,
    /// How values combine, if the format says.
    pub combine: Option<Combine>,
    /// Whether a value belongs to the branch above its node.
    pub is_on_branch: bool,
    /// How the file writes numbers, for a column whose own could be read either way.
    pub notation: Notation,
    /// Whether the file has cells for numbers, and holds these values as text all the same.
    pub is_text: bool,
    /// Whether one value may stand in several rows, as a merged cell does. A sum would count it for each.
    pub is_shared: bool,
}

impl Declaration {
    /// Nothing is known.
    pub const NONE: Self = Self {
        kind: None,
        unit: None,
        combine: None,
        is_on_branch: false,
        notation: Notation::Point,
        is_text: false,
        is_shared: false,
    };
    /// Names or codes, even if they look like numbers.
    pub const CATEGORY: Self = Self { kind: Some(Kind::Category), ..Self::NONE };
    /// Measures, however few there are.
    pub const NUMBER: Self = Self { kind: Some(Kind::Number), ..Self::NONE };
    /// Numbers that add up.
    pub const AMOUNT: Self = Self { combine: Some(Combine::Sum), ..Self::NUMBER };
    /// Sizes in bytes.
    pub const BYTES: Self = Self { unit: Some(Unit::Bytes), ..Self::AMOUNT };
    /// Numbers that belong to branches, such as lengths and supports.
    pub const BRANCH: Self = Self { is_on_branch: true, ..Self::NUMBER };
}

impl Default for Declaration {
    fn default() -> Self {
        Self::NONE
    }
}
