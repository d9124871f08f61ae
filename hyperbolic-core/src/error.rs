/// What can be wrong with a point, a parameter, a tree or a query.
///
/// Text that came from the user is quoted and escaped in the message.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A point lies on or outside the unit disk or ball, or is not a number.
    #[error("a point must lie inside the unit disk or ball, and this one is at radius {0}")]
    OutsideModel(f64),
    /// A parameter is not a number, or lies outside its range.
    #[error("{name} must be {expected}, not {value}")]
    #[non_exhaustive]
    Parameter {
        /// What the parameter is called.
        name: &'static str,
        /// The values that it may take, in words.
        expected: &'static str,
        /// The value given.
        value: f64,
    },
    /// A tree needs at least one node.
    #[error("there are no nodes")]
    Empty,
    /// The nodes or their text pass [`Tree::MAX_NODES`](crate::Tree::MAX_NODES) or 4 GiB.
    #[error("too large: the limits are 100 million nodes and 4 GiB of text")]
    TooLarge,
    /// A parent or an edge refers to a row that does not exist.
    #[error("there is no node in row {0}")]
    UnknownRow(usize),
    /// The node in this row is its own ancestor.
    #[error("the node in row {0} is its own ancestor")]
    Cycle(usize),
    /// Some bytes are not what [`Tree::to_bytes`](crate::Tree::to_bytes) gives.
    #[error("the packed tree cannot be read at byte {offset}: {cause}")]
    #[non_exhaustive]
    Packed {
        /// How many bytes had been read.
        offset: usize,
        /// What is wrong.
        cause: &'static str,
    },
    /// No node matches a query.
    #[error("no node is called {query:?}{}", did_you_mean(nearest))]
    #[non_exhaustive]
    NotFound {
        /// What was asked for.
        query: String,
        /// The most similar label or id, if one is close.
        nearest: Option<String>,
    },
    /// Several nodes match a query.
    #[error("{query:?} matches {count} nodes; choose one by its path or number:{}", list(matches, *count))]
    #[non_exhaustive]
    Ambiguous {
        /// What was asked for.
        query: String,
        /// How many nodes match.
        count: usize,
        /// The first few, each with its path.
        matches: Vec<(crate::NodeId, String)>,
    },
    /// A [selection](crate::Tree::select) cannot be read, or matches no node.
    #[error("{query:?} selects nothing: {cause}")]
    #[non_exhaustive]
    Selection {
        /// What was asked for. Of a list, its start.
        query: String,
        /// Why, with what comes near.
        cause: String,
    },
    /// A tree cannot be cut or rooted as was asked, for this cause.
    #[error("{0}")]
    Reshaping(String),
    /// Two trees cannot be compared as was asked, for this cause.
    #[error("{0}")]
    Comparing(String),
    /// No node has an attribute of this name.
    #[error("no node has the attribute {name:?}; the attributes are {known:?}")]
    #[non_exhaustive]
    UnknownAttribute {
        /// What was asked for.
        name: String,
        /// The first few attributes that exist.
        known: Vec<String>,
    },
    /// An attribute that should give weights holds something else.
    #[error("the {name:?} of {node:?} is {value:?}, and a weight must be a number of 0 or more")]
    #[non_exhaustive]
    NotAWeight {
        /// The attribute.
        name: String,
        /// The node's label.
        node: String,
        /// The value found.
        value: String,
    },
    /// A matrix, or a pair of coefficients, is not that of a rigid motion that keeps orientation.
    #[error("the numbers are not those of a rigid motion that keeps orientation")]
    NotAnIsometry,
}

impl Error {
    /// Passes `value` on if it lies in `range`, for options of your own that should fail as ours do.
    ///
    /// ```
    /// # use hyperbolic_core::Error;
    /// let refused = Error::check("the gap", 7.0, 0.0..=1.0, "from 0 to 1").unwrap_err();
    /// assert_eq!(refused.to_string(), "the gap must be from 0 to 1, not 7");
    /// ```
    ///
    /// # Errors
    /// If it does not, or is not a number. `expected` says the range in words.
    pub fn check(
        name: &'static str,
        value: f64,
        range: std::ops::RangeInclusive<f64>,
        expected: &'static str,
    ) -> Result<f64, Self> {
        if range.contains(&value) {
            Ok(value)
        } else {
            Err(Self::Parameter { name, expected, value })
        }
    }

    pub(crate) fn unknown_attribute(name: &str, known: impl Iterator<Item: ToString>) -> Self {
        const LISTED: usize = 20;
        let known = known.take(LISTED).map(|name| name.to_string()).collect();
        Self::UnknownAttribute { name: name.to_owned(), known }
    }

    pub(crate) fn finite(name: &'static str, value: f64) -> Result<f64, Self> {
        Self::check(name, value, f64::MIN..=f64::MAX, "a finite number")
    }
}

fn did_you_mean(nearest: &Option<String>) -> String {
    nearest.as_ref().map_or_else(String::new, |name| format!("; did you mean {name:?}?"))
}

fn list(matches: &[(crate::NodeId, String)], count: usize) -> String {
    let mut text: String =
        matches.iter().map(|(node, path)| format!("\n  {path:?} (#{node})")).collect();
    if count > matches.len() {
        text += &format!("\n  and {} more", count - matches.len());
    }
    text
}
