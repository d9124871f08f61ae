//! A tree as it was given, and as tables, types, other labels and cuts have changed it.

use hyperbolic_core::Tree;
#[cfg(feature = "read")]
use hyperbolic_io::{Join, Metadata};

use super::Shaping;
use super::typing::{self, Changes, Typing};
use crate::Error;
use crate::nodes::Lists;

/// What is done to each tree that a figure is given, in this order.
#[derive(Clone, Debug, Default)]
pub(crate) struct Additions {
    #[cfg(feature = "read")]
    pub(crate) tables: Vec<Metadata>,
    #[cfg(feature = "read")]
    pub(crate) keys: Vec<String>,
    pub(crate) typing: Typing,
    pub(crate) labels: Vec<String>,
    pub(crate) shaping: Shaping,
    pub(crate) lists: Lists,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceTree {
    bare: Tree,
    /// With the tables, or why they could not be joined.
    joined: Result<Tree, String>,
    /// With all the additions but the last, and the types and labels that made it of the joined one.
    uncut: Tree,
    finish: (Changes, Vec<String>),
    /// With all the additions, and what made it of the uncut one.
    pub(crate) tree: Tree,
    shaping: (Shaping, Lists),
    shaping_warnings: Vec<String>,
    /// The attribute that its format means as weights.
    pub(crate) weight: Option<String>,
    /// Those of reading it.
    pub(crate) warnings: Vec<String>,
    #[cfg(feature = "read")]
    pub(crate) joins: Vec<Join>,
    /// Those of the joined tables.
    pub(crate) columns: Vec<String>,
    /// Why the additions could not be made, which is told when the figure is drawn.
    fault: Option<String>,
}

impl SourceTree {
    pub(crate) fn new(tree: &Tree) -> Self {
        Self {
            bare: tree.clone(),
            joined: Ok(tree.clone()),
            uncut: tree.clone(),
            finish: Default::default(),
            tree: tree.clone(),
            shaping: Default::default(),
            shaping_warnings: Vec::new(),
            weight: None,
            warnings: Vec::new(),
            #[cfg(feature = "read")]
            joins: Vec::new(),
            columns: Vec::new(),
            fault: None,
        }
    }

    /// With these additions in place of any that it had. `name` is what messages call the tree.
    pub(crate) fn with(self, additions: &Additions, name: &str) -> Self {
        let Self { weight, warnings, .. } = self;
        let given = Self { weight, warnings, ..Self::new(&self.bare) };
        #[cfg(feature = "read")]
        let given = given.with_tables(additions);
        given.finished(additions, name)
    }

    /// As [`with`](Self::with), where the tables are still the same.
    pub(crate) fn finished(mut self, additions: &Additions, name: &str) -> Self {
        self.fault = match self.joined.clone() {
            Ok(joined) => self.finish(&joined, additions).err().map(|it| it.at(name).to_string()),
            Err(fault) => Some(fault),
        };
        self
    }

    fn finish(&mut self, joined: &Tree, additions: &Additions) -> Result<(), Error> {
        let wanted = (additions.typing.changes(joined)?, additions.labels.clone());
        let shaping = (additions.shaping.clone(), additions.lists.clone());
        if wanted == self.finish && shaping == self.shaping {
            return Ok(());
        }
        let mut uncut = self.uncut.clone();
        if wanted != self.finish {
            uncut = typing::changed(joined, &wanted.0)?;
            if !wanted.1.is_empty() {
                uncut = uncut.relabelled(&wanted.1).map_err(|it| Error::input(it).at("`label`"))?;
            }
        }
        (self.tree, self.shaping_warnings) =
            shaping.0.apply(&uncut, &shaping.1, self.weight.as_deref())?;
        (self.uncut, self.finish, self.shaping) = (uncut, wanted, shaping);
        Ok(())
    }

    /// The tree in which the selections of cuts are looked for.
    #[cfg(feature = "serde")]
    pub(crate) fn uncut(&self) -> &Tree {
        &self.uncut
    }

    #[cfg(feature = "read")]
    fn with_tables(mut self, additions: &Additions) -> Self {
        let joined = additions.tables.iter().enumerate().try_for_each(|(place, table)| {
            let join = table.join(&self.tree, additions.key_for(place))?;
            self.tree = join.tree().clone();
            self.columns.extend_from_slice(join.columns());
            self.joins.push(join);
            Ok::<(), Error>(())
        });
        self.uncut = self.tree.clone();
        self.joined = joined.map(|()| self.tree.clone()).map_err(|error| error.to_string());
        self
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.fault.iter().try_for_each(|fault| Err(Error::input(fault.as_str())))
    }

    /// Whether anything about it differs from another that was made of the same joined tree.
    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        !self.tree.is_same(&other.tree) || self.fault != other.fault
    }

    /// Whether a joined table has a column of this name.
    pub(crate) fn has_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.eq_ignore_ascii_case(name))
    }

    pub(crate) fn all_warnings(&self) -> Vec<String> {
        let warnings = self.warnings.iter();
        #[cfg(feature = "read")]
        let warnings = warnings.chain(self.joins.iter().flat_map(Join::warnings));
        warnings.chain(&self.shaping_warnings).cloned().collect()
    }
}

#[cfg(feature = "read")]
impl Additions {
    /// With a key for each table, they go in order. Otherwise a table takes the one that is its column.
    fn key_for(&self, place: usize) -> Option<&str> {
        let keys = || self.keys.iter().map(String::as_str);
        if let Some(surplus) = self.keys.len().checked_sub(self.tables.len()) {
            return keys().nth(surplus + place);
        }
        let has =
            |table: &Metadata, key: &str| table.columns().any(|it| it.eq_ignore_ascii_case(key));
        // A key that is nobody's column goes to the first table, whose error says so.
        let stray = keys().find(|key| place == 0 && !self.tables.iter().any(|it| has(it, key)));
        stray.or_else(|| keys().find(|key| has(&self.tables[place], key)))
    }
}
