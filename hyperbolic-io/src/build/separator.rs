//! What parts the steps of a path, in a line or in a cell.

use std::borrow::Cow;
use std::fmt;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::text::{Missing, missing};

use super::lineages::has_rank;
use super::paths::PathInserter;
use super::{ReadContext, urls};
use crate::error::Parsed;
use crate::text::number;
use crate::{Reader, credentials};

/// The marks of lineages, whose unknown ranks are written out.
const LINEAGE_MARKS: [&str; 2] = [";", "|"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Slash,
    /// A backslash, and a slash too, as Windows takes them.
    Backslash,
    Url,
    Other(String),
}

impl Separator {
    /// The separator that was asked for, or that the values show.
    pub(crate) fn choose<'a>(
        options: &Reader,
        values: impl Iterator<Item = &'a str> + Clone,
        in_column: bool,
    ) -> Option<Self> {
        match options.separator.as_deref() {
            None | Some("") => Self::of(values, in_column),
            Some("/") => Some(Self::Slash),
            Some(asked) => Some(Self::Other(asked.replace("\\t", "\t"))),
        }
    }

    /// The separator that the values show. In a column, a few slashes are not enough.
    pub(crate) fn of<'a>(
        values: impl Iterator<Item = &'a str> + Clone,
        in_column: bool,
    ) -> Option<Self> {
        let total = values.clone().count();
        let marked: Vec<&str> = values.clone().filter(|value| may_have_steps(value)).collect();
        let count = |mark: &str| marked.iter().filter(|value| value.contains(mark)).count();
        if marked.iter().filter(|value| urls::split(value).is_some()).count() * 2 > total {
            return Some(Self::Url);
        }
        let other = |mark: &str| Self::Other(mark.to_owned());
        // `git` quotes an unusual name, with backslashes that are not separators.
        let backslashes =
            marked.iter().filter(|value| value.contains('\\') && !value.starts_with('"')).count();
        let usual = [
            (count("/"), Self::Slash),
            (backslashes, Self::Backslash),
            (count(" > "), other(" > ")),
        ];
        let (most, usual) = usual.into_iter().max_by_key(|(count, _)| *count)?;
        let leads_to_shared = |mark: &&str| {
            let uses = count(mark);
            let is_lineage = || {
                LINEAGE_MARKS.contains(mark)
                    && 2 * uses > total
                    && (values.clone().any(has_rank)
                        || share_first_steps(values.clone(), &other(mark)))
            };
            (uses > 2 * most
                && 4 * uses > total
                && 4 * joined(values.clone(), mark, in_column) > total)
                || (uses > most && is_lineage())
        };
        let unusual = ["::", ".", ";", "|", ">"].into_iter().find(leads_to_shared).map(other);
        unusual.or((most > 0 && (!in_column || most * 4 > total)).then_some(usual))
    }

    /// Whether it seldom stands inside a name, unlike a dot.
    pub(crate) fn is_plain_mark(&self) -> bool {
        !matches!(self, Self::Other(mark) if mark == "." || mark == "::")
    }

    pub(crate) fn is_of_lineages(&self) -> bool {
        matches!(self, Self::Other(mark) if LINEAGE_MARKS.contains(&mark.trim()))
    }

    /// The steps of a path, for looking at a sample. Those of a URL are not decoded.
    pub(crate) fn steps<'s, 'p: 's>(&'s self, path: &'p str) -> impl Iterator<Item = &'p str> {
        let steps: Box<dyn Iterator<Item = &'p str> + 's> = match self {
            Self::Other(mark) if self.is_of_lineages() => Box::new(lineage(path, mark)),
            Self::Other(mark) => Box::new(path.split(mark.as_str())),
            Self::Slash => Box::new(path.split('/')),
            Self::Backslash => Box::new(path.split(['\\', '/'])),
            Self::Url => Box::new(urls::split(path).unwrap_or(path).split('/')),
        };
        steps.map(str::trim).filter(|step| !step.is_empty())
    }

    pub(crate) fn first_step<'p>(&self, path: &'p str) -> &'p str {
        self.steps(path).next().unwrap_or("")
    }

    /// Adds a path, and gives its last node.
    pub(crate) fn add(
        &self,
        cx: &mut ReadContext<'_>,
        (tree, inserter): (&mut TreeBuilder, &mut PathInserter),
        offset: usize,
        path: &str,
    ) -> Parsed<Option<usize>> {
        fn file_name(step: &str, _: bool) -> Cow<'_, str> {
            Some(step.trim()).filter(|&name| name != ".").unwrap_or("").into()
        }
        // Once an address is cut into steps, nothing shows which of them were secret.
        let path = &*credentials::removed(path);
        match self {
            Self::Url => urls::add(cx, (tree, inserter), offset, path),
            Self::Slash => inserter.add(cx, tree, offset, (path, *b"/"), file_name),
            Self::Backslash => inserter.add(cx, tree, offset, (path, *b"\\/"), file_name),
            Self::Other(mark) if self.is_of_lineages() => {
                cx.add_path(tree, offset, lineage(path, mark))
            }
            Self::Other(mark) if let &[mark] = mark.as_bytes() => {
                inserter.add(cx, tree, offset, (path, [mark]), |step, _| step.trim().into())
            }
            Self::Other(mark) => {
                cx.add_path(tree, offset, path.split(mark.as_str()).map(str::trim))
            }
        }
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Slash | Self::Url => "/",
            Self::Backslash => "\\",
            Self::Other(mark) => mark,
        })
    }
}

/// Whether a value has a character that one of the usual separators has.
pub(crate) fn may_have_steps(value: &str) -> bool {
    value.bytes().any(|byte| matches!(byte, b'/' | b'\\' | b'>' | b':' | b'.' | b';' | b'|'))
}

/// Whether some values have several steps, and most of those start as another value does.
pub(crate) fn share_first_steps<'a>(
    values: impl Iterator<Item = &'a str>,
    separator: &Separator,
) -> bool {
    let paths: Vec<Vec<&str>> =
        values.map(|value| separator.steps(value).take(2).collect()).collect();
    let mut uses: HashMap<&str, usize> = HashMap::default();
    paths
        .iter()
        .filter_map(|steps| steps.first())
        .for_each(|first| *uses.entry(first).or_default() += 1);
    let nested = || paths.iter().filter(|steps| steps.len() > 1);
    let shared = nested().filter(|steps| uses[steps[0]] > 1).count();
    shared > 0 && 2 * shared >= nested().count()
}

/// How many values lie under another, or beside one. Dots make paths only if they lead to shared
/// beginnings, unlike those of file names or decimals.
fn joined<'a>(values: impl Iterator<Item = &'a str> + Clone, mark: &str, in_column: bool) -> usize {
    let whole: HashSet<&str> = values.clone().collect();
    let mut seen: HashSet<&str> = HashSet::default();
    let heads = values.filter_map(|value| value.rsplit_once(mark)).map(|(head, _)| head);
    let is_joined = |head: &&'a str| {
        whole.contains(head) || (!seen.insert(head) && (in_column || head.contains(mark)))
    };
    heads.filter(|head| !head.is_empty()).filter(is_joined).count()
}

/// The names of a lineage, without its unknown ranks.
pub(crate) fn lineage<'p>(mut path: &'p str, mark: &str) -> impl Iterator<Item = &'p str> {
    while let Some((above, _)) =
        path.rsplit_once(mark).filter(|(_, last)| missing(last.trim()) != Missing::No)
    {
        path = above;
    }
    let names = path.split(mark).map(|step| without_confidence(step.trim()));
    names.filter(|name| missing(name) != Missing::Surely)
}

/// mothur writes its confidence after each name, as in `Bacteria(100)`.
fn without_confidence(name: &str) -> &str {
    let split = name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
    let split = split.filter(|(name, share)| {
        !name.is_empty() && !name.ends_with(' ') && number(share).is_some()
    });
    split.map_or(name, |(name, _)| name)
}
