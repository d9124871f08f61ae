/// What has become of a node. It may have been moved, renamed and changed at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Only the new tree has it.
    Added,
    /// Only the old tree has it.
    Removed,
    /// It has another parent.
    Moved,
    /// It has another name.
    Renamed,
    /// It has other values or links. Of a clade: the new tree has no split that parts its tips from the rest.
    Changed,
}

impl Change {
    /// Every kind.
    pub const ALL: [Self; 5] =
        [Self::Added, Self::Removed, Self::Moved, Self::Renamed, Self::Changed];

    /// What the column [`CHANGE`](super::columns::CHANGE) and JSON call it.
    pub fn name(self) -> &'static str {
        ["added", "removed", "moved", "renamed", "changed"][self as usize]
    }

    /// What stands before the label of such a node.
    pub fn sign(self) -> &'static str {
        ["+", "−", "→", "≠", "Δ"][self as usize]
    }
}

/// Those of one node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Changes(u8);

impl Changes {
    #[inline]
    pub(super) fn with(self, change: Change, is_so: bool) -> Self {
        Self(self.0 | u8::from(is_so) << change as u8)
    }

    #[inline]
    pub(super) fn has(self, change: Change) -> bool {
        self.0 & 1 << change as u8 != 0
    }

    #[inline]
    pub(super) fn is_any(self) -> bool {
        self.0 != 0
    }

    /// Whether only one tree has the node.
    #[inline]
    pub(super) fn is_lone(self) -> bool {
        self.has(Change::Added) || self.has(Change::Removed)
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Change> {
        Change::ALL.into_iter().filter(move |&change| self.has(change))
    }
}

impl From<Change> for Changes {
    fn from(change: Change) -> Self {
        Self::default().with(change, true)
    }
}
