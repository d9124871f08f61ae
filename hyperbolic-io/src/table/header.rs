//! The names that people give to columns, and how a header is known by them.

use crate::Reader;
use crate::job::{lines, number};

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
pub(super) const IDS: &[&str] =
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
pub(crate) const WEIGHTS: &[&str] = &["weight", "value", "count", "calls", "time"];
const RANKS: &[&str] =
    &["domain", "kingdom", "phylum", "class", "order", "family", "genus", "species"];
pub(super) const CATEGORIES: &[&str] = &["category", "subcategory", "subsubcategory"];
/// What stands before the number in the name of a level.
const LEVELS: &[&str] = &["level", "lvl", "l", "tier", "category", "cat"];

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// Whether two names are the same but for letter case, spaces and punctuation.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a == b || (letters(a).eq(letters(b)) && letters(a).next().is_some())
}

/// The names of a header, reduced to their letters and digits.
pub(super) struct Header(pub(super) Vec<String>);

impl Header {
    pub(super) fn new(names: &[impl AsRef<str>]) -> Self {
        Self(names.iter().map(|name| letters(name.as_ref()).collect()).collect())
    }

    pub(super) fn all(&self, wanted: &[&str]) -> Vec<usize> {
        wanted.iter().filter_map(|wanted| self.0.iter().position(|name| name == wanted)).collect()
    }

    pub(super) fn first(&self, wanted: &[&str]) -> Option<usize> {
        self.all(wanted).first().copied()
    }

    pub(super) fn parent(&self) -> Option<usize> {
        let like = |name: &String| {
            name.starts_with("parent")
                || ["parentid", "managerid", "parentcode"].iter().any(|end| name.ends_with(end))
        };
        self.first(PARENTS).or_else(|| self.0.iter().position(|name| like(name) && name.len() < 24))
    }

    pub(super) fn levels(&self) -> Vec<usize> {
        let numbered = |prefix: &&str| {
            let level = |(column, name): (usize, &String)| {
                Some((name.strip_prefix(prefix)?.parse::<u32>().ok()?, column))
            };
            let mut levels: Vec<(u32, usize)> =
                self.0.iter().enumerate().filter_map(level).collect();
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
    let several = header.0.iter().filter(|name| !name.is_empty()).count() > 1;
    let linked = header.parent().is_some()
        || (header.first(SOURCES).is_some() && header.first(TARGETS).is_some());
    several
        && (linked
            || header.first(PATHS).is_some()
            || header.first(&IDS[..2]).is_some()
            || !header.levels().is_empty())
}

/// The delimiter that makes one of the first lines a known header.
pub(crate) fn delimiter_of_known_header(text: &str, options: &Reader) -> Option<u8> {
    let first: Vec<&str> = lines(text).map(|(_, line)| line).take(31).collect();
    first.iter().take(30).enumerate().find_map(|(place, line)| {
        let splits = [b'\t', b',', b';', b'|']
            .map(|mark| (line.split(char::from(mark)).collect::<Vec<&str>>(), mark));
        let (cells, mark) = splits.into_iter().rev().max_by_key(|(cells, _)| cells.len())?;
        // A stack, a path or an indented line can hold a telling word by chance; a header has only names.
        let names = cells.iter().all(|cell| {
            cell.len() <= 120
                && number(cell.rsplit(' ').next().unwrap_or(""))
                    .is_none_or(|value| value < 20.0 || cells.len() > 2)
        });
        let followed = first.get(place + 1).is_none_or(|next| {
            next.contains(char::from(mark))
                || first.len() > place + 2 && first[place + 2].contains(char::from(mark))
        });
        (cells.len() > 1 && names && followed && is_known_header(&cells, options)).then_some(mark)
    })
}
