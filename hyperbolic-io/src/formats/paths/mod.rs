//! One path or URL a line, with a size before it if `du` wrote the list.

use std::borrow::Cow;
use std::fmt;

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;

use super::urls;
use crate::error::Parsed;
use crate::job::{Content, Job, lines, number};
use crate::{Format, Reader};

/// What parts the steps of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Slash,
    /// A backslash, and a slash too, as Windows takes them.
    Backslash,
    Url,
    Other(String),
}

impl Separator {
    /// The separator that was asked for, or that the values show. In a column, other marks than
    /// slashes count as well.
    pub(crate) fn choose<'a>(
        options: &Reader,
        values: impl Iterator<Item = &'a str> + Clone,
        in_column: bool,
    ) -> Option<Self> {
        if let Some(asked) = options.separator.as_ref().filter(|asked| !asked.is_empty()) {
            return Some(if asked == "/" {
                Self::Slash
            } else {
                Self::Other(asked.replace("\\t", "\t"))
            });
        }
        let (total, count) = (values.clone().count(), |mark: &str| {
            values.clone().filter(|value| value.contains(mark)).count()
        });
        if values.clone().filter(|value| urls::split(value).is_some()).count() * 2 > total {
            return Some(Self::Url);
        }
        let other = |mark: &str| Self::Other(mark.to_owned());
        // `git` quotes an unusual name, with backslashes that are not separators.
        let backslashes =
            values.clone().filter(|value| value.contains('\\') && !value.starts_with('"')).count();
        let usual = [
            (count("/"), Self::Slash),
            (backslashes, Self::Backslash),
            (count(" > "), other(" > ")),
        ];
        let (most, usual) = usual.into_iter().max_by_key(|(count, _)| *count)?;
        // Dots make paths only if they lead to shared beginnings, unlike those of file names or decimals.
        let shared = |mark: &&str| {
            let (whole, mut heads): (HashSet<&str>, HashSet<&str>) =
                (values.clone().collect(), HashSet::default());
            let split = values
                .clone()
                .filter_map(|value| value.rsplit_once(*mark))
                .filter(|(head, _)| !head.is_empty());
            let joined = split
                .filter(|(head, _)| {
                    whole.contains(head)
                        || (!heads.insert(head) && (in_column || head.contains(*mark)))
                })
                .count();
            count(mark) > 2 * most && joined * 4 > total
        };
        ["::", ".", ";", "|", ">"]
            .into_iter()
            .find(shared)
            .map(other)
            .or((most > 0 && (!in_column || most * 4 > total)).then_some(usual))
    }

    /// Adds a path, and gives its last node.
    pub(crate) fn add(
        &self,
        job: &mut Job<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        path: &str,
    ) -> Parsed<Option<usize>> {
        let step = |step: &&str| *step != ".";
        match self {
            Self::Url => urls::add(job, tree, offset, path),
            Self::Slash => job.add_path(tree, offset, path.split('/').map(str::trim).filter(step)),
            Self::Backslash => {
                job.add_path(tree, offset, path.split(['\\', '/']).map(str::trim).filter(step))
            }
            Self::Other(mark) => {
                job.add_path(tree, offset, path.split(mark.as_str()).map(str::trim))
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

/// The size and the path of a line of `du`. A size such as `4.0K` is in bytes.
pub(crate) fn sized(line: &str) -> Option<(f64, &str)> {
    let (size, path) = line.split_once('\t').filter(|(_, path)| {
        number(path).is_none() && (path.contains('/') || !path.contains('\t'))
    })?;
    let unit = size.chars().next_back().and_then(|last| "KMGTP".find(last));
    let figure = number(&size[..size.len() - usize::from(unit.is_some())].replace(',', "."))?;
    Some((unit.map_or(figure, |unit| (figure * 1024_f64.powi(1 + unit as i32)).round()), path))
}

/// The id and the path of a line such as `3237 - Animals > Pets`, as product taxonomies have them.
fn numbered(line: &str) -> Option<(&str, &str)> {
    line.split_once(" - ").filter(|(id, _)| id.parse::<u64>().is_ok())
}

pub(super) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    let is_url_list = job.format == Format::Urls;
    let listed = lines(job.text).map(|(offset, line)| (offset, line.trim_start()));
    let listed = listed
        .skip_while(|(_, line)| line.starts_with("# "))
        .filter(|(_, line)| !(is_url_list && line.starts_with('#')));
    // A sorted list may start with many lines that have no separator, so the sample is spread out.
    let sample: Vec<&str> = listed
        .clone()
        .map(|(_, line)| line)
        .enumerate()
        .filter(|(place, _)| *place < 1_000 || place % 97 == 0)
        .take(5_000)
        .map(|(_, line)| line)
        .collect();
    let with_sizes = sample.iter().all(|line| sized(line).is_some());
    let separator = if is_url_list {
        Some(Separator::Url)
    } else {
        Separator::choose(job.options, sample.iter().copied(), false)
    };
    if separator.is_none() && sample.len() > 1 {
        job.warn(None, "no line has a / or \\, so each is read as one name; if that is wrong, pass --separator or --format");
    }
    let separator = separator.unwrap_or(Separator::Slash);
    job.detail("separator", separator.to_string());

    let with_ids = separator == Separator::Other(" > ".to_owned())
        && sample.iter().all(|line| numbered(line).is_some());
    let mut tree = TreeBuilder::new();
    for (offset, line) in listed {
        let (id, line) = numbered(line).filter(|_| with_ids).unwrap_or(("", line));
        let (size, path) = sized(line)
            .filter(|_| with_sizes)
            .map_or((String::new(), line), |(size, path)| (size.to_string(), path));
        if let Some(row) =
            separator.add(job, &mut tree, offset, &unquote(path, separator == Separator::Slash))?
        {
            tree.records_mut().set_attribute(row, "size", &size);
            if with_ids {
                tree.records_mut().set_id(row, id);
            }
        }
    }
    Ok(Content::Tree(tree))
}

/// Takes off the quotes that Explorer or a spreadsheet adds, or those of `git` with their escapes.
fn unquote(path: &str, escapes: bool) -> Cow<'_, str> {
    let Some(inside) = path.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) else {
        return Cow::Borrowed(path);
    };
    if !escapes || !inside.contains('\\') {
        return Cow::Owned(inside.replace("\"\"", "\""));
    }
    let (mut bytes, mut rest) = (Vec::new(), inside.as_bytes());
    while let [first, tail @ ..] = rest {
        let (byte, tail) = match (first, tail) {
            (b'\\', [a @ b'0'..=b'3', b @ b'0'..=b'7', c @ b'0'..=b'7', tail @ ..]) => {
                ((a - b'0') << 6 | (b - b'0') << 3 | (c - b'0'), tail)
            }
            (b'\\', [b't', tail @ ..]) => (b'\t', tail),
            (b'\\', [b'n', tail @ ..]) => (b'\n', tail),
            (b'\\', [escaped, tail @ ..]) => (*escaped, tail),
            _ => (*first, tail),
        };
        bytes.push(byte);
        rest = tail;
    }
    Cow::Owned(String::from_utf8_lossy(&bytes).into_owned())
}
