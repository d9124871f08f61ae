//! Works out how a table is a hierarchy, from the names of its columns and a sample of its rows.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashSet;
use hyperbolic_core::text::plain_number;

use super::cells::Sample;
use super::header::{
    CATEGORIES, Header, IDS, LABELS, LINEAGES, PATH_WORDS, PATHS, SOURCES, TARGETS, WEIGHTS,
};
use super::levels::Levels;
use super::linkage::Linkage;
use super::matrix::{self, Matrix};
use super::outline::Outline;
use super::staircase;
use crate::Reader;
use crate::build::ReadContext;
use crate::build::separator::Separator;
use crate::error::{Parsed, quote_all, whole};

/// How many columns are searched for ids or lineages that the header does not point to.
const SEARCHED: usize = 200;

pub(super) enum Structure {
    Parents {
        id: usize,
        parent: usize,
        /// Whether the ids are names, which two leaves may share.
        are_names: bool,
    },
    Path {
        column: usize,
        separator: Separator,
    },
    Levels(Levels),
    Edges {
        source: usize,
        target: usize,
        weight: Option<usize>,
        /// Whether the header calls the ends parent and child.
        are_parents: bool,
    },
    Matrix(Matrix),
    Outline(Outline),
    Linkage(Linkage),
}

/// What there is to go by.
struct Clues<'c> {
    options: &'c Reader,
    header: Header<'c>,
    sample: Sample<'c>,
}

impl Structure {
    pub(super) fn choose(
        cx: &ReadContext<'_>,
        names: &[String],
        sample: Sample<'_>,
    ) -> Parsed<Self> {
        let clues = Clues { options: cx.options, header: Header::new(names), sample };
        let (options, header) = (cx.options, &clues.header);
        let [id, parent, path] =
            [("id", &options.id), ("parent", &options.parent), ("path", &options.path)].map(
                |(option, name)| name.as_deref().map(|it| header.named(option, it)).transpose(),
            );
        let (id, parent, path) = (id?, parent?, path?);

        let structure = if !options.levels.is_empty() {
            let columns = options.levels.iter().map(|name| header.named("levels", name));
            Some(Self::Levels(Levels::new(&columns.collect::<Parsed<Vec<_>>>()?, names, sample)))
        } else if let Some(column) = path {
            clues.path(column).or(Some(Self::Path { column, separator: Separator::Slash }))
        } else if !options.names_columns()
            && header.parent().is_none()
            && let Some(linkage) = Linkage::find(sample)
        {
            Some(Self::Linkage(linkage))
        } else if !options.names_columns() && matrix::has_named_rows(names, sample) {
            Some(Self::Matrix(Matrix::new(true)))
        } else if let Some(parent) = parent.or_else(|| header.parent()) {
            clues.parents(id, parent)
        } else {
            let is_square = names.len() == sample.width() && matrix::is_bare_square(sample);
            (clues.edges().or_else(|| clues.paths_or_levels(id, names)))
                .or_else(|| is_square.then(|| Self::Matrix(Matrix::new(false))))
                .or_else(|| clues.unnamed_levels(cx, names))
                .or_else(|| Outline::guess(header, sample).map(Self::Outline))
        };
        structure.map_or_else(|| unexplained(names), Ok)
    }

    /// The columns that it uses, by what they are for.
    pub(super) fn roles(&self) -> Vec<(&'static str, Vec<usize>)> {
        match self {
            Self::Parents { id, parent, .. } => vec![("id", vec![*id]), ("parent", vec![*parent])],
            Self::Path { column, .. } => vec![("path", vec![*column])],
            Self::Levels(levels) => vec![("levels", levels.columns().collect())],
            Self::Edges { source, target, weight, .. } => vec![
                ("source", vec![*source]),
                ("target", vec![*target]),
                ("weight", weight.iter().copied().collect()),
            ],
            Self::Outline(outline) => outline.roles(),
            Self::Matrix(_) | Self::Linkage(_) => Vec::new(),
        }
    }
}

fn unexplained<T>(names: &[String]) -> Parsed<T> {
    whole(format!(
        "cannot tell how these columns or keys form a hierarchy: {}; name them with `id` and \
         `parent`, `path`, or `levels`",
        quote_all(names.iter().map(String::as_str))
    ))
}

impl Clues<'_> {
    fn path(&self, column: usize) -> Option<Structure> {
        let separator = Separator::choose(self.options, self.sample.values(column), true)?;
        Some(Structure::Path { column, separator })
    }

    fn edges(&self) -> Option<Structure> {
        let (source, target) = (self.header.first(SOURCES)?, self.header.first(TARGETS)?);
        let weight = self.header.first(WEIGHTS);
        Some(Structure::Edges { source, target, weight, are_parents: false })
    }

    fn parents(&self, id: Option<usize>, parent: usize) -> Option<Structure> {
        let header = &self.header;
        // With no row for a root and no labels, parents and children are a list of edges.
        if let Some(child) = header.first(&["child", "childid"])
            && !self.options.names_columns()
            && header.first(LABELS).is_none()
            && self.sample.values(parent).count() == self.sample.rows.len()
        {
            let weight = header.first(WEIGHTS);
            return Some(Structure::Edges {
                source: parent,
                target: child,
                weight,
                are_parents: true,
            });
        }
        let id = id.or_else(|| self.id_column(parent))?;
        let are_names = !header.is_id(id) && !self.sample.is_numeric(id);
        Some(Structure::Parents { id, parent, are_names })
    }

    fn paths_or_levels(&self, id: Option<usize>, names: &[String]) -> Option<Structure> {
        let header = &self.header;
        let levels = || {
            let columns = header.levels();
            (!columns.is_empty())
                .then(|| Structure::Levels(Levels::new(&columns, names, self.sample)))
        };
        let named =
            [IDS, LABELS, CATEGORIES, LINEAGES].into_iter().flat_map(|list| header.all(list));
        let mut others = id.into_iter().chain(named).chain((names.len() == 1).then_some(0));
        let mut any = (0..names.len().min(SEARCHED)).filter_map(|column| self.path(column));
        let is_lineage = |found: &Structure| match found {
            Structure::Path { separator, .. } => separator.is_of_lineages(),
            _ => false,
        };
        let outline = || {
            let by_ids = id.and_then(|id| Outline::by_numbers(header, self.sample, id));
            by_ids
                .or_else(|| Outline::find(header, self.sample))
                .filter(|_| self.options.separator.is_none())
        };
        let path_among =
            |words: &[&str]| header.all(words).into_iter().find_map(|column| self.path(column));
        // A link beside an outline says nothing of the nesting.
        path_among(&PATHS[..PATH_WORDS])
            .or_else(|| header.levels().is_empty().then(outline).flatten().map(Structure::Outline))
            .or_else(|| path_among(&PATHS[PATH_WORDS..]))
            .or_else(levels)
            .or_else(|| others.find_map(|column| self.path(column)))
            .or_else(|| any.find(is_lineage).filter(|_| self.options.separator.is_none()))
    }

    /// Levels that no name points to: a staircase, merged cells, or a pivot table.
    fn unnamed_levels(&self, cx: &ReadContext<'_>, names: &[String]) -> Option<Structure> {
        let levels = |columns: Range<usize>| {
            (columns.end <= names.len())
                .then(|| Levels::new(&columns.collect::<Vec<usize>>(), names, self.sample))
        };
        let has_groups = cx.sheet.is_some_and(|sheet| sheet.has_groups());
        let grouped = || {
            levels(staircase::groups(self.sample)?).filter(|levels| has_groups || levels.is_pivot)
        };
        staircase::columns(self.sample).and_then(levels).or_else(grouped).map(Structure::Levels)
    }

    /// The column that the parents refer to: the best named, unless only another holds their values.
    fn id_column(&self, parent: usize) -> Option<usize> {
        let header = &self.header;
        let ending = (0..header.len()).filter(|&column| header.letters(column).ends_with("id"));
        let named =
            header.all(IDS).into_iter().chain(ending.take(SEARCHED)).chain(header.all(LABELS));
        let values = |column: usize| self.sample.values(column).map(plain_number);
        let wanted: HashSet<Cow<'_, str>> = values(parent).collect();
        let with_count = |column: usize| {
            let held = values(column).filter(|value| wanted.contains(value));
            (column, held.collect::<HashSet<Cow<'_, str>>>().len())
        };
        let mut candidates: Vec<(usize, usize)> =
            named.filter(|&column| column != parent).map(with_count).collect();
        if candidates.iter().all(|&(_, count)| count == 0) {
            let others = (0..header.len().min(SEARCHED)).filter(|&column| column != parent);
            candidates.extend(others.map(with_count));
        }
        let most = candidates.iter().map(|&(_, count)| count).max()?;
        candidates.iter().find(|&&(_, count)| 2 * count > most || most == 0).map(|found| found.0)
    }
}
