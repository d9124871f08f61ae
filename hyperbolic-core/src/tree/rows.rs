//! Which row of the input each node is.

/// No parent, or no row.
pub(crate) const NONE: u32 = u32::MAX;

/// A made-up root has [`NONE`].
#[derive(Clone)]
pub(super) enum Rows {
    Listed(Vec<u32>),
    /// The input is depth first, as every nested format is. A row is then a place in preorder, less
    /// one for a made-up root.
    DepthFirst {
        made_up: u32,
    },
}

impl Rows {
    pub(super) fn new(rows: Vec<u32>, preorder: &[u32]) -> Self {
        let short = Self::DepthFirst { made_up: u32::from(rows[0] == NONE) };
        let agrees = rows.iter().enumerate().all(|(node, &row)| short.of(node, preorder) == row);
        if agrees { short } else { Self::Listed(rows) }
    }

    #[inline]
    pub(super) fn of(&self, node: usize, preorder: &[u32]) -> u32 {
        match self {
            Self::Listed(rows) => rows[node],
            Self::DepthFirst { made_up } => preorder[node].checked_sub(*made_up).unwrap_or(NONE),
        }
    }
}
