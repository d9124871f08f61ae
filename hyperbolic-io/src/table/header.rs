//! The names that people give to columns, and how a header is known by them.

use hyperbolic_core::text::canonical;

use super::cells::is_figure;
use crate::Reader;
use crate::error::{Parsed, quote, quote_all, whole};

// Names in order of preference, in lower case and without punctuation.
pub(super) const PARENTS: &[&str] = &[
    "parentid",
    "parent",
    "parents",
    "parentids",
    "pid",
    "parentkey",
    "parentcode",
    "parentnode",
    "parentname",
    "managerid",
    "manager",
    "reportsto",
    "supervisorid",
    "supervisor",
    "bossid",
    "boss",
    "broader",
];
pub(crate) const IDS: &[&str] =
    &["id", "ids", "nodeid", "uniqueid", "uid", "key", "code", "childid", "child", "node"];
pub(crate) const LABELS: &[&str] = &[
    "name",
    "label",
    "labels",
    "names",
    "displayname",
    "fullname",
    "title",
    "text",
    "topic",
    "caption",
];
/// How many of those say that they are names. In a staff list, a title is a job.
pub(super) const NAMES: usize = 6;
pub(super) const PATHS: &[&str] = &[
    "path",
    "paths",
    "fullpath",
    "filepath",
    "pathname",
    "lineage",
    "hierarchy",
    "taxonomy",
    "breadcrumb",
    "url",
    "loc",
    "file",
    "filename",
];
/// How many of those say that they are paths. The others may be links.
pub(super) const PATH_WORDS: usize = 9;
/// Columns that may hold whole lineages, or only the last names of them.
pub(super) const LINEAGES: &[&str] =
    &["taxon", "classification", "cladename", "gtdbtaxonomy", "consensuslineage", "otuid"];
pub(super) const OUTLINE_NUMBERS: &[&str] =
    &["outlinenumber", "wbs", "wbscode", "wbsnumber", "wbsid", "outline"];
pub(super) const DEPTHS: &[&str] = &[
    "depth",
    "outlinelevel",
    "hierarchylevel",
    "bomlevel",
    "indentlevel",
    "indent",
    "level",
    "lvl",
];
pub(crate) const SOURCES: &[&str] =
    &["source", "from", "src", "sourceid", "fromid", "caller", "fromnodeid", "node1"];
pub(crate) const TARGETS: &[&str] = &[
    "target",
    "to",
    "dst",
    "dest",
    "destination",
    "targetid",
    "toid",
    "callee",
    "tonodeid",
    "node2",
];
pub(crate) const WEIGHTS: &[&str] = &["weight", "value", "count", "calls", "time", "amount"];
const RANKS: &[&str] =
    &["domain", "kingdom", "phylum", "class", "order", "family", "genus", "species"];
pub(super) const CATEGORIES: &[&str] = &["category", "subcategory", "subsubcategory"];
/// What stands before the number in the name of a level.
const LEVELS: &[&str] = &["level", "lvl", "l", "tier", "category", "cat"];

/// A name without what people vary: letter case, spaces and punctuation.
fn letters(name: &str) -> String {
    if name.is_ascii() {
        let kept = name.bytes().filter(u8::is_ascii_alphanumeric);
        return kept.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    }
    let name = canonical(name);
    name.chars().filter(|mark| mark.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// Whether two names are the same but for letter case, spaces and punctuation.
#[inline]
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    let first = |name: &str| name.bytes().next().filter(u8::is_ascii_alphanumeric);
    // Most names that differ do so at once.
    if first(a).zip(first(b)).is_some_and(|(a, b)| !a.eq_ignore_ascii_case(&b)) {
        return false;
    }
    a == b || Some(letters(a)).is_some_and(|a| !a.is_empty() && a == letters(b))
}

/// Whether a column is of taxa of one rank.
pub(super) fn is_rank(name: &str) -> bool {
    RANKS.contains(&letters(name).as_str())
}

/// The names of a header, as written and reduced to their letters and digits.
pub(super) struct Header<'h> {
    written: Vec<&'h str>,
    letters: Vec<String>,
}

impl<'h> Header<'h> {
    pub(super) fn new(names: &'h [impl AsRef<str>]) -> Self {
        let written: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        Self { letters: written.iter().map(|name| letters(name)).collect(), written }
    }

    pub(super) fn len(&self) -> usize {
        self.letters.len()
    }

    pub(super) fn letters(&self, column: usize) -> &str {
        &self.letters[column]
    }

    /// The column that an option names.
    pub(super) fn named(&self, option: &str, wanted: &str) -> Parsed<usize> {
        let exact = self.written.iter().position(|name| *name == wanted);
        match exact.or_else(|| self.written.iter().position(|name| same_name(name, wanted))) {
            Some(column) => Ok(column),
            None => whole(format!(
                "`{option}`: there is no column or key {}; there are {}",
                quote(wanted),
                quote_all(self.written.iter().copied())
            )),
        }
    }

    /// Whether a column's name says that its values are ids, each of which is one node.
    pub(super) fn is_id(&self, column: usize) -> bool {
        ["id", "ids", "key", "code", "node"].iter().any(|end| self.letters[column].ends_with(end))
    }

    /// The columns that have some names. Of `Name` and `name`, the second is meant.
    pub(super) fn all(&self, wanted: &[&str]) -> Vec<usize> {
        let column = |wanted: &&str| {
            let exact = self.written.iter().position(|name| name == wanted);
            exact.or_else(|| self.letters.iter().position(|name| name == wanted))
        };
        wanted.iter().filter_map(column).collect()
    }

    pub(super) fn first(&self, wanted: &[&str]) -> Option<usize> {
        self.all(wanted).first().copied()
    }

    pub(super) fn parent(&self) -> Option<usize> {
        let like = |name: &String| {
            name.starts_with("parent")
                || ["parentid", "managerid", "parentcode"].iter().any(|end| name.ends_with(end))
        };
        self.first(PARENTS)
            .or_else(|| self.letters.iter().position(|name| like(name) && name.len() < 24))
    }

    pub(super) fn levels(&self) -> Vec<usize> {
        let numbered = |prefix: &&str| {
            let level = |(column, name): (usize, &String)| {
                Some((name.strip_prefix(prefix)?.parse::<u32>().ok()?, column))
            };
            let mut levels: Vec<(u32, usize)> =
                self.letters.iter().enumerate().filter_map(level).collect();
            levels.sort_unstable();
            levels.into_iter().map(|(_, column)| column).collect()
        };
        LEVELS
            .iter()
            .map(numbered)
            .chain([self.all(RANKS), self.all(CATEGORIES)])
            .find(|levels| levels.len() > 1)
            .unwrap_or_default()
    }
}

/// Whether a row is a header that says how the table is a hierarchy, or has the columns asked for.
pub(crate) fn is_known_header(cells: &[impl AsRef<str>], options: &Reader) -> bool {
    let mut asked = options
        .id
        .iter()
        .chain(&options.parent)
        .chain(&options.path)
        .chain(&options.levels)
        .peekable();
    if asked.peek().is_some() {
        return asked.any(|name| cells.iter().any(|cell| same_name(cell.as_ref(), name)));
    }
    let header = Header::new(cells);
    let several = header.letters.iter().filter(|name| !name.is_empty()).count() > 1;
    let linked = header.parent().is_some()
        || (header.first(SOURCES).is_some() && header.first(TARGETS).is_some());
    // In a table with no header, a row of data may hold a telling word.
    let is_counted = cells.first().is_some_and(|first| is_figure(first.as_ref()));
    several
        && !is_counted
        && (linked
            || header.first(PATHS).or(header.first(LINEAGES)).is_some()
            || header.first(&IDS[..2]).is_some()
            || header.first(OUTLINE_NUMBERS).is_some()
            || header.first(DEPTHS).and(header.first(LABELS)).is_some()
            || !header.levels().is_empty())
}

/// Whether a word is a usual name of a column of keys.
pub(crate) fn is_heading_word(cell: &str) -> bool {
    [IDS, LABELS, PATHS, LINEAGES, RANKS]
        .iter()
        .any(|names| names.contains(&letters(cell).as_str()))
}

/// Whether the first cell of a lone column is its name.
pub(crate) fn is_heading(cell: &str, options: &Reader) -> bool {
    options.names_columns()
        || [PATHS, LINEAGES, &IDS[..2]].iter().any(|names| names.contains(&letters(cell).as_str()))
}

/// Whether a header has a column of parents, by its name or by the options.
pub(crate) fn names_parents(names: &[String], options: &Reader) -> bool {
    let header = Header::new(names);
    options
        .parent
        .as_ref()
        .map_or(header.first(PARENTS).is_some(), |name| header.named("parent", name).is_ok())
}

/// Whether a header has a column of parents and none of ids.
pub(crate) fn lacks_ids(names: &[String]) -> bool {
    let header = Header::new(names);
    header.parent().is_some() && header.first(IDS).is_none()
}
