//! Columns that hold one level each.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Kind;
use hyperbolic_core::text::{Missing, missing};

use super::cells::{Cells, Sample};
use super::header::is_rank;
use super::summaries::summed;
use crate::build::ReadContext;
use crate::error::Parsed;

/// What a word such as `NA` means in a column.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Words {
    /// It is a name if a name follows it, as in `NA` above `Canada`.
    EndPaths,
    /// The column is of taxa, and none is called so.
    AreGaps,
    /// The column is of two-letter codes, and `NA` is one.
    AreCodes,
    /// The column is of a data frame, which has a mark of its own for no value.
    AreNames,
    /// The same, of floats. pandas keeps whole numbers with gaps so, and `2020.0` is the year 2020.
    AreFloats,
}

#[derive(Clone, Copy)]
struct Level {
    column: usize,
    words: Words,
}

pub(super) struct Levels {
    levels: Vec<Level>,
    /// In a staircase, a row's empty first levels are those of the rows above it.
    is_staircase: bool,
    /// Whether it is one only because each group is named once, as in a pivot table.
    pub(super) is_pivot: bool,
    /// For a staircase of codes: the column that says what they stand for.
    pub(super) titles: Option<usize>,
    /// For a staircase: the last node at each level.
    stairs: Vec<Option<usize>>,
}

impl Level {
    fn new(column: usize, name: &str, sample: Sample<'_>) -> Self {
        let is_code = |value: &&str| {
            let all = |test: fn(&u8) -> bool| value.as_bytes().iter().all(test);
            value.len() == 2 && (all(u8::is_ascii_uppercase) || all(u8::is_ascii_lowercase))
        };
        let names = || sample.values(column).filter(|value| missing(value) == Missing::No);
        let words = if is_rank(name) {
            Words::AreGaps
        } else if names().next().is_some() && names().all(|value| is_code(&value)) {
            Words::AreCodes
        } else {
            Words::EndPaths
        };
        Self { column, words }
    }

    #[inline]
    fn missing(self, text: &str) -> Missing {
        match (missing(text), self.words) {
            (_, Words::AreNames | Words::AreFloats) if !text.is_empty() => Missing::No,
            (Missing::Perhaps, Words::AreGaps) => Missing::Surely,
            (Missing::Perhaps, Words::AreCodes) if text.len() == 2 => Missing::No,
            (Missing::Perhaps, _) if text == "-" => Missing::Surely,
            (found, _) => found,
        }
    }
}

impl Levels {
    pub(super) fn new(columns: &[usize], names: &[String], sample: Sample<'_>) -> Self {
        let level = |&column: &usize| Level::new(column, &names[column], sample);
        let mut levels = Self {
            levels: columns.iter().map(level).collect(),
            is_staircase: false,
            is_pivot: false,
            titles: None,
            stairs: Vec::new(),
        };
        if let [top, _, ..] = *columns {
            let has_one_each = sample.rows.iter().all(|row| levels.steps(row).count() <= 1);
            levels.is_pivot = !has_one_each && names_groups_once(sample, top);
            levels.is_staircase = has_one_each || levels.is_pivot;
            levels.titles = has_one_each
                .then(|| super::staircase::titles(sample, columns))
                .flatten()
                .filter(|&column| column < names.len());
        }
        levels
    }

    /// Goes by the types of a data frame. A word such as `NA` is a name there, except among taxa.
    pub(super) fn take_types(&mut self, cx: &ReadContext<'_>) {
        for level in self.levels.iter_mut().filter(|level| level.words != Words::AreGaps) {
            let is_float = cx.declaration(level.column).kind == Some(Kind::Number);
            level.words = if is_float { Words::AreFloats } else { Words::AreNames };
        }
    }

    pub(super) fn columns(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.column)
    }

    /// Adds a level below the others.
    pub(super) fn push(&mut self, column: usize) {
        self.levels.push(Level { column, words: Words::EndPaths });
    }

    /// The names in a row, each with its level.
    #[inline]
    pub(super) fn steps<'r>(&self, row: &'r impl Cells) -> impl Iterator<Item = (usize, &'r str)> {
        let is_name = |level: &Level| level.missing(row.cell(level.column)) == Missing::No;
        let end = self.levels.iter().rposition(is_name).map_or(0, |last| last + 1);
        self.levels[..end].iter().enumerate().filter_map(|(place, level)| {
            let text = row.cell(level.column);
            let whole = text.strip_suffix(".0").filter(|_| level.words == Words::AreFloats);
            (level.missing(text) != Missing::Surely).then_some((place, whole.unwrap_or(text)))
        })
    }

    /// The whole path of each row of a sample.
    pub(super) fn paths<'s>(&self, sample: Sample<'s>) -> Vec<Vec<&'s str>> {
        let mut open: Vec<(usize, &str)> = Vec::new();
        let path = |row: &'s Vec<String>| {
            let first = self.steps(row).next().filter(|_| self.is_staircase);
            open.retain(|&(level, _)| first.is_some_and(|(first, _)| level < first));
            open.extend(self.steps(row));
            open.iter().map(|&(_, name)| name).collect()
        };
        sample.rows.iter().map(path).collect()
    }

    /// Adds a row's path, and gives its last node.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<Option<usize>> {
        if !self.is_staircase {
            return cx.add_path(tree, offset, self.steps(row).map(|(_, name)| name));
        }
        let (mut stairs, mut node) = (std::mem::take(&mut self.stairs), None);
        for (level, name) in self.steps(row) {
            stairs.resize(level, None);
            let parent = stairs.iter().rev().find_map(|&above| above);
            node = Some(cx.add(tree, offset, parent, name)?);
            stairs.push(node);
        }
        self.stairs = stairs;
        Ok(node)
    }
}

/// Whether the first row names a group, no group is named twice, and many rows name none.
fn names_groups_once(sample: Sample<'_>, column: usize) -> bool {
    let groups: Vec<&str> = sample.values(column).filter(|name| summed(name).is_none()).collect();
    let unnamed = sample.rows.len() - sample.values(column).count();
    sample.rows.first().is_some_and(|row| !row.cell(column).is_empty())
        && 2 * unnamed >= groups.len()
        && groups.iter().collect::<HashSet<_>>().len() == groups.len()
        && unnamed > 0
}
