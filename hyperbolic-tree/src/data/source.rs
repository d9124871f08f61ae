//! A tree as it was given, and as tables, types, other labels and cuts have changed it.

use hyperbolic_core::Tree;
#[cfg(feature = "read")]
use hyperbolic_io::{Completeness, Join, Metadata};

use super::typing::{self, Changes, Typing};
use super::{Annotations, Highlights, Shaping};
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
    pub(crate) highlights: Highlights,
    pub(crate) lists: Lists,
}

#[derive(Clone, Debug)]
pub(crate) struct SourceTree {
    bare: Tree,
    /// With the tables, or why they could not be joined.
    joined: Result<Tree, String>,
    /// What the files that were joined, or a packed figure, say of how it is drawn.
    given: Annotations,
    /// With types and labels, and those that made it of the joined one.
    uncut: Tree,
    finish: (Changes, Vec<String>),
    /// Cut, rooted and sorted, and what made it of the uncut one.
    shaped: Tree,
    shaping: (Shaping, Lists, Option<String>),
    shaping_warnings: Vec<String>,
    /// With the columns of the highlights, which the annotations have besides what is given.
    pub(crate) tree: Tree,
    pub(crate) annotations: Annotations,
    highlights: Highlights,
    highlight_warnings: Vec<String>,
    /// The attribute that its format means as weights.
    pub(crate) weight: Option<String>,
    /// Those of reading it.
    pub(crate) warnings: Vec<String>,
    #[cfg(feature = "read")]
    pub(crate) completeness: Option<Completeness>,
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
            given: Annotations::default(),
            shaped: tree.clone(),
            shaping: Default::default(),
            shaping_warnings: Vec::new(),
            tree: tree.clone(),
            annotations: Annotations::default(),
            highlights: Highlights::default(),
            highlight_warnings: Vec::new(),
            weight: None,
            warnings: Vec::new(),
            #[cfg(feature = "read")]
            completeness: None,
            #[cfg(feature = "read")]
            joins: Vec::new(),
            columns: Vec::new(),
            fault: None,
        }
    }

    /// For a tree that has no additions yet.
    pub(crate) fn annotated(self, annotations: Annotations) -> Self {
        Self { given: annotations.clone(), annotations, ..self }
    }

    /// With these additions in place of any that it had. `name` is what messages call the tree.
    pub(crate) fn with(self, additions: &Additions, name: &str) -> Self {
        let Self { weight, warnings, .. } = self;
        let given = Self { weight, warnings, ..Self::new(&self.bare) };
        #[cfg(feature = "read")]
        let given = Self { completeness: self.completeness, ..given }.with_tables(additions);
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

    /// Does again each step whose options have changed, and those after it.
    fn finish(&mut self, joined: &Tree, additions: &Additions) -> Result<(), Error> {
        let mut labels = additions.labels.clone();
        labels.extend(self.given.label.clone().filter(|_| additions.labels.is_empty()));
        let wanted = (additions.typing.changes(joined)?, labels);
        let shaping = (additions.shaping.clone(), additions.lists.clone(), self.given.keep.clone());
        let is_shaped = wanted == self.finish && shaping == self.shaping;
        if is_shaped && additions.highlights == self.highlights {
            return Ok(());
        }
        let mut next = self.clone();
        if wanted != self.finish {
            next.uncut = typing::changed(joined, &wanted.0)?;
            if !wanted.1.is_empty() {
                next.uncut = next
                    .uncut
                    .relabelled(&wanted.1)
                    .map_err(|it| Error::input(it).at("`label`"))?;
            }
        }
        if !is_shaped {
            (next.shaped, next.shaping_warnings) = shaping.0.apply(
                &next.uncut,
                &shaping.1,
                self.weight.as_deref(),
                shaping.2.as_deref(),
            )?;
        }
        next.annotations = self.given.clone();
        let marked = additions.highlights.apply(
            [&next.shaped, &next.uncut],
            &shaping.1,
            &mut next.annotations,
        );
        (next.tree, next.highlight_warnings) = marked.map_err(|error| error.at("`highlight`"))?;
        *self = Self { finish: wanted, shaping, highlights: additions.highlights.clone(), ..next };
        Ok(())
    }

    /// Whether it was made by comparing two.
    #[cfg(any(feature = "read", feature = "html"))]
    pub(crate) fn is_comparison(&self) -> bool {
        self.weight.as_deref() == Some(hyperbolic_core::style_attributes::WEIGHT)
    }

    /// What its files say of how it is drawn, for a tree that is made of it.
    pub(crate) fn given(&self) -> Annotations {
        Annotations { label: None, keep: None, ..self.given.clone() }
    }

    /// The tree in which the selections of cuts are looked for.
    pub(crate) fn uncut(&self) -> &Tree {
        &self.uncut
    }

    #[cfg(feature = "read")]
    fn with_tables(mut self, additions: &Additions) -> Self {
        let mut annotations = Annotations::default();
        let joined = additions.tables.iter().try_for_each(|table| {
            let join = table.join(&self.tree, additions.key_for(table))?;
            self.tree = join.tree().clone();
            self.columns.extend_from_slice(join.columns());
            join.annotation().into_iter().for_each(|it| annotations.add(it));
            self.joins.push(join);
            Ok::<(), Error>(())
        });
        (self.uncut, self.shaped) = (self.tree.clone(), self.tree.clone());
        self.joined = joined.map(|()| self.tree.clone()).map_err(|error| error.to_string());
        self.annotated(annotations)
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        self.fault.iter().try_for_each(|fault| Err(Error::input(fault.as_str())))
    }

    /// Whether anything about it differs from another that was made of the same joined tree.
    pub(crate) fn differs_from(&self, other: &Self) -> bool {
        !self.tree.is_same(&other.tree)
            || self.fault != other.fault
            || self.highlights != other.highlights
    }

    /// Whether a joined table has a column of this name.
    pub(crate) fn has_column(&self, name: &str) -> bool {
        self.columns.iter().any(|column| column.eq_ignore_ascii_case(name))
    }

    pub(crate) fn all_warnings(&self) -> Vec<String> {
        let warnings = self.warnings.iter();
        #[cfg(feature = "read")]
        let warnings = warnings.chain(self.joins.iter().flat_map(Join::warnings));
        warnings.chain(&self.shaping_warnings).chain(&self.highlight_warnings).cloned().collect()
    }
}

#[cfg(feature = "read")]
impl Additions {
    /// With a key for each table, they go in order. Otherwise a table takes the one that is its column.
    /// The files of iTOL need none, and do not count.
    fn key_for(&self, table: &Metadata) -> Option<&str> {
        let keys = || self.keys.iter().map(String::as_str);
        let tables = || self.tables.iter().filter(|it| it.tracks().is_none());
        let place = tables().position(|it| std::ptr::eq(it, table))?;
        if let Some(surplus) = self.keys.len().checked_sub(tables().count()) {
            return keys().nth(surplus + place);
        }
        let has =
            |table: &Metadata, key: &str| table.columns().any(|it| it.eq_ignore_ascii_case(key));
        // A key that is nobody's column goes to the first table, whose error says so.
        let stray = keys().find(|key| place == 0 && !tables().any(|it| has(it, key)));
        stray.or_else(|| keys().find(|key| has(table, key)))
    }
}
