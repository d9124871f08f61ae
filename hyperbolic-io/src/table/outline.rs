//! A table that is an outline: its rows have numbers such as `2.1`, depths, or indented names.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;

use super::cells::{Cells, Sample};
use super::header::{DEPTHS, Header, IDS, LABELS, OUTLINE_NUMBERS};
use crate::build::ReadContext;
use crate::build::nesting::Nesting;
use crate::detect::share;
use crate::error::{Parsed, at, quote};

/// How many first columns are searched.
const SEARCHED: usize = 64;
/// The share of rows that keep to the pattern. The others are totals, or skip a level.
const REGULAR: f64 = 0.75;

/// What a column says of its row's place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    /// `2.1` lies under `2`. Some write the latter as `2.0`.
    Number { has_zeros: bool },
    /// A row lies under the nearest one above it that is less deep.
    Depth,
    /// The same, by how far its name is indented.
    Indent,
}

pub(super) struct Outline {
    key: Key,
    pub(super) column: usize,
    pub(super) names: usize,
    /// Under depths or indents, a column of ids.
    ids: Option<usize>,
    /// What was assumed, if the cells leave it in doubt.
    doubt: Option<&'static str>,
    nesting: Nesting,
    /// Under numbers: for each node that has had no row yet, the offset of one that lies under it.
    implied_at: Vec<Option<usize>>,
}

/// The steps of an outline number, without a last period. It may start with a letter, as `A.1` does.
fn number(text: &str, has_zeros: bool) -> Option<&str> {
    let mut number = text.strip_suffix('.').unwrap_or(text);
    while let Some(shorter) = number.strip_suffix(".0").filter(|_| has_zeros) {
        number = shorter;
    }
    let is_step = |step: &str| {
        let all = |test: fn(&u8) -> bool| step.as_bytes().iter().all(test);
        !step.is_empty()
            && (all(u8::is_ascii_digit) || step.len() == 1 && all(u8::is_ascii_alphabetic))
    };
    number.split('.').all(is_step).then_some(number)
}

/// Bills of materials put a dot for each level before its number, as in `..2`.
fn depth(text: &str) -> Option<usize> {
    hyperbolic_core::text::plain_number(text.trim_start_matches('.')).parse().ok()
}

/// Whether a column has outline numbers, and if so whether `2.0` means `2`. Unless it `is_named` as
/// such, it must show that they are no measures: by the rows of parents, and a first child.
fn as_numbers(sample: Sample<'_>, column: usize, is_named: bool) -> Option<Key> {
    let written: Vec<&str> = sample.values(column).filter_map(|text| number(text, false)).collect();
    let nested: Vec<(&str, &str)> = written.iter().filter_map(|it| it.rsplit_once('.')).collect();
    let distinct: HashSet<&str> = written.iter().copied().collect();
    if nested.is_empty() || (distinct.len() as f64) < REGULAR * sample.rows.len() as f64 {
        return None;
    }
    let listed: HashSet<&str> = written.iter().filter_map(|it| number(it, true)).collect();
    let has_parents = share(&nested, |(parent, _)| listed.contains(parent)) >= 0.5
        && nested.iter().any(|(_, step)| step.trim_start_matches('0') == "1");
    (is_named || has_parents).then_some(Key::Number { has_zeros: listed.len() == distinct.len() })
}

/// Whether a column with no header has outline numbers.
pub(super) fn has_numbers(sample: Sample<'_>, column: usize) -> bool {
    let is_first = |row: &Vec<String>| {
        number(row.cell(column), false).is_some_and(|it| it.contains(['0', '1']))
    };
    sample.rows.first().is_some_and(is_first) && as_numbers(sample, column, false).is_some()
}

/// Whether levels start at the top and go down, each time by one step that is as long as before.
fn is_nested(levels: &[usize], step: Option<usize>) -> bool {
    let downs: Vec<usize> =
        levels.windows(2).filter(|it| it[1] > it[0]).map(|it| it[1] - it[0]).collect();
    let step = step.or(downs.iter().copied().min());
    levels.first() == levels.iter().min() && share(&downs, |&down| Some(down) == step) >= REGULAR
}

fn depths(sample: Sample<'_>, column: usize) -> Option<Vec<usize>> {
    let depths: Vec<usize> = sample.values(column).filter_map(depth).collect();
    (depths.len() as f64 >= REGULAR * sample.rows.len() as f64 && is_nested(&depths, Some(1)))
        .then_some(depths)
}

fn skips(depths: &[usize]) -> bool {
    depths.windows(2).any(|pair| pair[1].saturating_sub(pair[0]) > 1)
}

/// One stray space is no indent.
fn is_indented(sample: Sample<'_>, column: usize) -> bool {
    let rows = sample.rows.iter().zip(sample.indents);
    let named = rows.filter(|(row, _)| !row.cell(column).is_empty());
    let indents: Vec<usize> = named.map(|(_, indents)| indents[column]).collect();
    let top = indents.first().copied().unwrap_or(0);
    indents.iter().any(|&indent| indent > top + 1)
        && !sample.is_numeric(column)
        && is_nested(&indents, None)
}

/// The column of names: one that is called so, or else the first of texts that mostly differ.
fn names(header: &Header<'_>, sample: Sample<'_>, key: usize) -> Option<usize> {
    let others = || (0..header.len().min(SEARCHED)).filter(|&column| column != key);
    let texts =
        || others().filter(|&it| !sample.is_numeric(it) && sample.values(it).next().is_some());
    let differs = |&column: &usize| {
        2 * sample.values(column).collect::<HashSet<&str>>().len() > sample.rows.len()
    };
    (header.first(LABELS))
        .or_else(|| others().find(|&column| header.letters(column).ends_with("name")))
        .or_else(|| texts().filter(|&column| !header.is_id(column)).find(differs))
        .or_else(|| texts().next())
}

impl Outline {
    fn new(header: &Header<'_>, sample: Sample<'_>, key: Key, column: usize) -> Option<Self> {
        let (ids, names) = (header.first(IDS), names(header, sample, column));
        let (ids, names) = match key {
            Key::Number { .. } => (None, names.unwrap_or(column)),
            Key::Depth => (ids, names.or(ids)?),
            Key::Indent => (ids, column),
        };
        let (doubt, nesting, implied_at) = Default::default();
        Some(Self { key, column, names, ids, doubt, nesting, implied_at })
    }

    /// The outline that a column's numbers make, if it has such.
    pub(super) fn by_numbers(
        header: &Header<'_>,
        sample: Sample<'_>,
        column: usize,
    ) -> Option<Self> {
        let is_named = OUTLINE_NUMBERS.contains(&header.letters(column));
        Self::new(header, sample, as_numbers(sample, column, is_named)?, column)
    }

    /// The outline that the header points to, or that the cells plainly show.
    pub(super) fn find(header: &Header<'_>, sample: Sample<'_>) -> Option<Self> {
        let all = || 0..header.len().min(SEARCHED);
        let by_numbers = |column: usize| Self::by_numbers(header, sample, column);
        let is_first_or_ids = |&column: &usize| column < 2 || header.is_id(column);
        (header.all(OUTLINE_NUMBERS).into_iter().find_map(by_numbers))
            .or_else(|| {
                let column = all().find(|&column| is_indented(sample, column))?;
                Self::new(header, sample, Key::Indent, column)
            })
            .or_else(|| all().filter(is_first_or_ids).find_map(by_numbers))
            .or_else(|| {
                header.all(DEPTHS).into_iter().find_map(|it| Self::by_depths(header, sample, it))
            })
    }

    /// The outline in a column that only looks like one of depths: it has three levels, skips none,
    /// and comes back up.
    pub(super) fn guess(header: &Header<'_>, sample: Sample<'_>) -> Option<Self> {
        let is_like_depths = |&column: &usize| {
            depths(sample, column).is_some_and(|it| {
                it[0] <= 1 && it.contains(&(it[0] + 2)) && !it.is_sorted() && !skips(&it)
            })
        };
        let column = (0..header.len().min(SEARCHED)).find(is_like_depths)?;
        let doubt =
            Some("it is read as the depths of an outline, as no other column nests the rows");
        Some(Self { doubt, ..Self::new(header, sample, Key::Depth, column)? })
    }

    fn by_depths(header: &Header<'_>, sample: Sample<'_>, column: usize) -> Option<Self> {
        let depths = depths(sample, column)?;
        // Sorted by depth, a table no longer says which row of a level the next level lies under.
        let mut inner = depths.windows(2).filter(|pair| Some(&pair[0]) != depths.last());
        let may_be_sorted = depths.is_sorted() && inner.any(|pair| pair[0] == pair[1]);
        let doubt = (may_be_sorted || skips(&depths)).then_some(
            "each row hangs from the nearest above it that is less deep; if the rows were sorted or \
             filtered, that is wrong",
        );
        Some(Self { doubt, ..Self::new(header, sample, Key::Depth, column)? })
    }

    /// The columns that it uses, by what they are for.
    pub(super) fn roles(&self) -> Vec<(&'static str, Vec<usize>)> {
        let role = match self.key {
            Key::Number { .. } => {
                return vec![("outline", vec![self.column]), ("id", vec![self.column])];
            }
            Key::Depth => "depth",
            Key::Indent => "indents",
        };
        vec![(role, vec![self.column]), ("id", self.ids.into_iter().collect())]
    }

    pub(super) fn warn_of_doubt(&self, cx: &mut ReadContext<'_>, header: &[String]) {
        let column = quote(&header[self.column]);
        self.doubt
            .iter()
            .for_each(|doubt| cx.warn(None, format_args!("by the column {column}, {doubt}")));
    }

    /// Whether a row has no place in the outline, as one of totals has not.
    pub(super) fn is_outside(&self, row: &impl Cells) -> bool {
        match self.key {
            Key::Number { .. } => number(row.cell(self.column), false).is_none(),
            Key::Depth => depth(row.cell(self.column)).is_none(),
            Key::Indent => row.indent(self.column) == 0,
        }
    }

    /// Adds a row's node, unless it has neither a place nor a name.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        row: &impl Cells,
    ) -> Parsed<Option<usize>> {
        let (cell, name) = (row.cell(self.column), row.cell(self.names));
        let level = match self.key {
            _ if cell.is_empty() && name.is_empty() => return Ok(None),
            Key::Number { has_zeros } => {
                return self.add_numbered(cx, tree, offset, cell, has_zeros).map(Some);
            }
            Key::Depth => depth(cell),
            Key::Indent => Some(row.indent(self.column)),
        };
        let Some(level) = level else {
            return at(offset, format!("the depth {} is not a whole number", quote(cell)));
        };
        let node = self.nesting.add(cx, tree, offset, level, name)?;
        self.ids.iter().for_each(|&ids| tree.records_mut().set_id(node, row.cell(ids)));
        Ok(Some(node))
    }

    fn add_numbered(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        cell: &str,
        has_zeros: bool,
    ) -> Parsed<usize> {
        let Some(mut id) = number(cell, has_zeros) else {
            return at(offset, format!("{} is not an outline number, such as 2.1", quote(cell)));
        };
        cx.admit(offset, tree.records().len(), id)?;
        let node = tree.add_id(id);
        if self.implied_at.get_mut(node).is_some_and(|implied| implied.take().is_none()) {
            let advice = "a spreadsheet turns 1.10 into 1.1, unless the column is text";
            return at(
                offset,
                format!("the number {} has an earlier row too; {advice}", quote(cell)),
            );
        }
        self.implied_at.resize(tree.records().len(), None);
        let mut child = node;
        while let Some((above, _)) = id.rsplit_once('.').filter(|_| tree.parent(child).is_none()) {
            cx.expand(offset, "text", above.len())?;
            let parent = tree.add_id(above);
            self.implied_at.resize(tree.records().len(), Some(offset));
            tree.set_parent(child, Some(parent));
            (child, id) = (parent, above);
        }
        Ok(node)
    }

    /// Warns of the numbers that have no row.
    pub(super) fn finish(&self, cx: &mut ReadContext<'_>, tree: &TreeBuilder) {
        for (node, offset) in
            self.implied_at.iter().enumerate().filter_map(|it| Some((it.0, (*it.1)?)))
        {
            let id = quote(tree.records().label(node));
            cx.warn_often(
                "parents that have no row",
                offset,
                format_args!("the parent {id} has no row"),
            );
        }
    }
}
