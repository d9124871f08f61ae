use std::fmt;
use std::sync::Arc;

use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{NodeId, Spanning, Tree};

use crate::Format;

/// Options for reading. With none set, the format, the encoding and the columns are detected.
///
/// Messages name an option as its method here, in backticks. Names of columns and keys match in any
/// letter case, where none matches exactly.
///
/// ```
/// # use hyperbolic_io::Reader;
/// let table = "Region;Country\nEurope;Norway\nEurope;Spain\n";
/// let document = Reader::new().levels(["region", "country"]).read("places.csv", table.as_bytes())?;
/// assert_eq!(document.summary().leaves, 2);
/// # Ok::<(), hyperbolic_io::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) format: Option<Format>,
    pub(crate) encoding: Option<String>,
    pub(crate) id: Option<String>,
    pub(crate) parent: Option<String>,
    pub(crate) path: Option<String>,
    pub(crate) separator: Option<String>,
    pub(crate) tree: Option<String>,
    pub(crate) sheet: Option<String>,
    pub(crate) root: Option<Callback<FindRoot>>,
    pub(crate) label: Vec<String>,
    pub(crate) children: Vec<String>,
    pub(crate) levels: Vec<String>,
    pub(crate) skip: Vec<String>,
    pub(crate) reverse: bool,
    pub(crate) ignore_files: bool,
    pub(crate) spanning: Spanning,
    progress: Option<Callback<Progress>>,
}

type Progress = dyn Fn(u64, Option<u64>) + Send + Sync;
type FindRoot = dyn Fn(&Tree) -> Result<NodeId, String> + Send + Sync;

pub(crate) struct Callback<F: ?Sized>(pub(crate) Arc<F>);

impl<F: ?Sized> Clone for Callback<F> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<F: ?Sized> fmt::Debug for Callback<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
    }
}

macro_rules! names {
    ($($(#[$doc:meta])* $field:ident,)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $field(self, $field: impl Into<String>) -> Self {
            Self { $field: Some($field.into()), ..self }
        }
    )*};
}

macro_rules! lists {
    ($($(#[$doc:meta])* $field:ident,)*) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $field(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
            Self { $field: names.into_iter().map(Into::into).collect(), ..self }
        }
    )*};
}

impl Reader {
    /// A reader that detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the format.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    names! {
        /// Sets the encoding, by a name such as `windows-1251` or `shift_jis`. A byte-order mark wins.
        encoding,
        /// Names the column or key of ids.
        id,
        /// Names the column or key of parents' ids.
        parent,
        /// Names the column or key of paths.
        path,
        /// Sets what parts the steps of a path.
        separator,
        /// Chooses one phylogeny of a file that has several, by its name or its number from 1.
        tree,
        /// Chooses one sheet of a workbook, by its name or its number from 1.
        sheet,
    }

    lists! {
        /// Names the columns, keys or attributes of labels. Each node takes the first that it has.
        label,
        /// Names the JSON keys that hold children.
        children,
        /// Names the columns that hold one level each, from the top.
        levels,
        /// Gives the [selections](hyperbolic_core::Tree::select) that a cut is going to drop. A folder
        /// that one picks by its name, its path or a pattern of its name is not walked, and stays empty.
        skip,
    }

    /// Hangs the tree from a node, given as [`Tree::select_one`] takes it. In a graph, a warning tells
    /// how many nodes no edges lead to from there.
    #[must_use]
    pub fn root(self, root: impl Into<String>) -> Self {
        let root = root.into();
        self.root_by(move |tree| tree.select_one(&root).map_err(|cause| cause.to_string()))
    }

    /// As [`root`](Self::root), for the node that you find in the tree as it would be without.
    #[must_use]
    pub fn root_by(
        self,
        find: impl Fn(&Tree) -> Result<NodeId, String> + Send + Sync + 'static,
    ) -> Self {
        Self { root: Some(Callback(Arc::new(find))), ..self }
    }

    /// Turns every edge of a graph round, for a file that lists the child first. In a profile, turns
    /// every stack round, which gives the view from the bottom up.
    #[must_use]
    pub fn reverse(self, reverse: bool) -> Self {
        Self { reverse, ..self }
    }

    /// Chooses how a graph becomes a tree.
    #[must_use]
    pub fn spanning(self, spanning: Spanning) -> Self {
        Self { spanning, ..self }
    }

    /// Keeps of a directory what git tracks or would offer to add, less what `.ignore` files name.
    #[must_use]
    pub fn ignore_files(self, ignore_files: bool) -> Self {
        Self { ignore_files, ..self }
    }

    /// Calls `report` now and then with the work done, and the total if that is known. The work is
    /// in bytes, or in entries of a directory, and starts again from 0 for each pass.
    #[must_use]
    pub fn progress(self, report: impl Fn(u64, Option<u64>) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Callback(Arc::new(report))), ..self }
    }

    pub(crate) fn report(&self, done: u64, total: Option<u64>) {
        self.progress.iter().for_each(|progress| progress.0(done, total));
    }

    /// Whether the options say which columns or keys make the hierarchy.
    pub(crate) fn names_columns(&self) -> bool {
        self.id.is_some() || self.parent.is_some() || self.path.is_some() || !self.levels.is_empty()
    }

    /// Whether `label` names this key.
    pub(crate) fn asks_for_label(&self, key: &str) -> bool {
        self.label.iter().any(|asked| same_but_for_case(asked, key))
    }
}
