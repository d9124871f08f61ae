//! Works out what the columns of a table mean, from their names and from a sample of rows.

use foldhash::HashSet;

use crate::Reader;
use crate::error::{Parsed, quote, quote_all, whole};
use crate::formats::paths::Separator;
use crate::job::{Job, lines, number};

// Names in order of preference, in lower case and without punctuation.
const PARENTS: &[&str] = &[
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
const IDS: &[&str] =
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
const NAMES: usize = 6;
const PATHS: &[&str] = &[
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
const CATEGORIES: &[&str] = &["category", "subcategory", "subsubcategory"];
/// What stands before the number in the name of a level.
const LEVELS: &[&str] = &["level", "lvl", "l", "tier", "category", "cat"];

pub(super) enum Structure {
    Parents {
        id: usize,
        parent: usize,
    },
    Path {
        column: usize,
        separator: Separator,
    },
    /// In a staircase, each row fills one level and hangs from the rows above it.
    Levels {
        columns: Vec<usize>,
        staircase: bool,
    },
    Edges {
        source: usize,
        target: usize,
        weight: Option<usize>,
    },
}

pub(crate) struct Columns {
    pub(super) names: Vec<String>,
    pub(super) structure: Structure,
    pub(super) labels: Vec<usize>,
    pub(super) attributes: Vec<usize>,
    pub(super) decimal_comma: bool,
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// Whether two names are the same but for letter case, spaces and punctuation.
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a == b || (letters(a).eq(letters(b)) && letters(a).next().is_some())
}

/// The names of a header, reduced to their letters and digits.
struct Header(Vec<String>);

impl Header {
    fn new(names: &[impl AsRef<str>]) -> Self {
        Self(names.iter().map(|name| letters(name.as_ref()).collect()).collect())
    }

    fn all(&self, wanted: &[&str]) -> Vec<usize> {
        wanted.iter().filter_map(|wanted| self.0.iter().position(|name| name == wanted)).collect()
    }

    fn first(&self, wanted: &[&str]) -> Option<usize> {
        self.all(wanted).first().copied()
    }

    fn parent(&self) -> Option<usize> {
        let like = |name: &String| {
            name.starts_with("parent")
                || ["parentid", "managerid", "parentcode"].iter().any(|end| name.ends_with(end))
        };
        self.first(PARENTS).or_else(|| self.0.iter().position(|name| like(name) && name.len() < 24))
    }

    fn levels(&self) -> Vec<usize> {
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

impl Columns {
    pub(super) fn choose(
        job: &mut Job<'_>,
        names: &[String],
        sample: &[Vec<String>],
    ) -> Parsed<Self> {
        let (options, header) = (job.options, Header::new(names));
        let listed = || quote_all(names.iter().map(String::as_str));
        let named = |wanted: &String| {
            let found = names
                .iter()
                .position(|name| name == wanted)
                .or_else(|| names.iter().position(|name| same_name(name, wanted)));
            found.map_or_else(
                || {
                    whole(format!(
                        "there is no column or key {}; there are {}",
                        quote(wanted),
                        listed()
                    ))
                },
                Ok,
            )
        };
        let [id, parent, path] = [&options.id, &options.parent, &options.path]
            .map(|name| name.as_ref().map(named).transpose());
        let (id, parent, path) = (id?, parent?, path?);
        let values = |column: usize| {
            sample
                .iter()
                .filter_map(move |row| row.get(column))
                .map(String::as_str)
                .filter(|value| !value.is_empty())
        };
        let levels = |columns: Vec<usize>| {
            let filled = |row: &Vec<String>| {
                columns
                    .iter()
                    .filter(|&&column| row.get(column).is_some_and(|cell| !cell.is_empty()))
                    .count()
            };
            let staircase = columns.len() > 1 && sample.iter().all(|row| filled(row) <= 1);
            Structure::Levels { columns, staircase }
        };
        let as_path = |column: usize| {
            Some(Structure::Path {
                column,
                separator: Separator::choose(options, values(column), true)?,
            })
        };

        let structure = if !options.levels.is_empty() {
            Some(levels(options.levels.iter().map(named).collect::<Parsed<_>>()?))
        } else if let Some(column) = path {
            as_path(column).or(Some(Structure::Path { column, separator: Separator::Slash }))
        } else if let Some(parent) = parent.or_else(|| header.parent()) {
            match header.first(&["child", "childid"]) {
                Some(child)
                    if id.is_none()
                        && options.parent.is_none()
                        && header.first(LABELS).is_none()
                        && values(parent).count() == sample.len() =>
                {
                    Some(Structure::Edges {
                        source: parent,
                        target: child,
                        weight: header.first(WEIGHTS),
                    })
                }
                _ => id
                    .or_else(|| id_column(&header, parent, &values))
                    .map(|id| Structure::Parents { id, parent }),
            }
        } else if let (Some(source), Some(target)) = (header.first(SOURCES), header.first(TARGETS))
        {
            Some(Structure::Edges { source, target, weight: header.first(WEIGHTS) })
        } else {
            let by_levels =
                || Some(header.levels()).filter(|columns| !columns.is_empty()).map(levels);
            let others = id
                .into_iter()
                .chain(header.all(IDS))
                .chain(header.all(LABELS))
                .chain(header.all(CATEGORIES))
                .chain((names.len() == 1).then_some(0));
            header
                .all(PATHS)
                .into_iter()
                .find_map(as_path)
                .or_else(by_levels)
                .or_else(|| others.into_iter().find_map(as_path))
        };
        let Some(structure) = structure else {
            return whole(format!(
                "cannot tell how these columns or keys form a hierarchy: {}; name them with --id and --parent, --path, or --levels",
                listed()
            ));
        };

        let mut labels: Vec<usize> = options.label.iter().map(named).collect::<Parsed<_>>()?;
        let used = structure.describe(job, names);
        if labels.is_empty()
            && matches!(structure, Structure::Parents { .. } | Structure::Path { .. })
        {
            let by_parents = matches!(structure, Structure::Parents { .. });
            let is_own_name = |name: &str| {
                name.ends_with("name") && !PARENTS.iter().any(|parent| name.starts_with(parent))
            };
            let endings = (0..names.len()).filter(|&column| {
                by_parents
                    && header.first(&LABELS[..NAMES]).is_none()
                    && is_own_name(&header.0[column])
            });
            let mut choices = header
                .all(&LABELS[..NAMES])
                .into_iter()
                .chain(endings)
                .chain(header.all(&LABELS[NAMES..]));
            // Where names are the ids, they are the labels too.
            labels.extend(
                choices.find(|column| !used.contains(column) || (by_parents && *column == used[0])),
            );
        }
        if !labels.is_empty() {
            job.detail(
                "label",
                labels
                    .iter()
                    .map(|&column| names[column].as_str())
                    .collect::<Vec<&str>>()
                    .join(", "),
            );
        }
        let is_url = |column: &usize| {
            matches!(structure, Structure::Path { separator: Separator::Url, .. })
                && used.contains(column)
        };
        let attributes = (0..names.len())
            .filter(|column| {
                !used.contains(column) && labels.first() != Some(column) && !is_url(column)
            })
            .collect();
        // Tooltips and cylinders look for these attributes in lower case, however the header writes them.
        let usual = |(column, name): (usize, &String)| match header.0[column].as_str() {
            known @ ("url" | "href" | "link" | "target" | "color" | "icon" | "type") => {
                known.to_owned()
            }
            _ if name.is_empty() => format!("column {}", column + 1),
            _ => name.clone(),
        };
        let decimal_comma =
            job.details.iter().any(|detail| *detail == ("delimiter", ";".to_owned()));
        Ok(Self {
            names: names.iter().enumerate().map(usual).collect(),
            structure,
            labels,
            attributes,
            decimal_comma,
        })
    }
}

/// The column that the parents refer to: the best named, unless only another holds their values.
fn id_column<'a, I: Iterator<Item = &'a str>>(
    header: &Header,
    parent: usize,
    values: &impl Fn(usize) -> I,
) -> Option<usize> {
    let ending = (0..header.0.len()).filter(|&column| header.0[column].ends_with("id"));
    let named: Vec<usize> = header
        .all(IDS)
        .into_iter()
        .chain(ending)
        .chain(header.all(LABELS))
        .filter(|&column| column != parent)
        .collect();
    let wanted: HashSet<&str> = values(parent).collect();
    let holds = |column: &usize| {
        values(*column).filter(|value| wanted.contains(value)).collect::<HashSet<&str>>().len()
    };
    let others = (0..header.0.len().min(200)).filter(|&column| column != parent);
    let candidates: Vec<(usize, usize)> =
        named.iter().copied().chain(others).map(|column| (column, holds(&column))).collect();
    let most = candidates
        .iter()
        .take(if candidates.iter().take(named.len()).any(|found| found.1 > 0) {
            named.len()
        } else {
            usize::MAX
        })
        .map(|found| found.1)
        .max()?;
    candidates.iter().find(|found| 2 * found.1 > most || most == 0).map(|found| found.0)
}

impl Structure {
    /// Tells the job which columns are used, and gives them.
    fn describe(&self, job: &mut Job<'_>, names: &[String]) -> Vec<usize> {
        let roles: Vec<(&'static str, Vec<usize>)> = match self {
            Self::Parents { id, parent } => vec![("id", vec![*id]), ("parent", vec![*parent])],
            Self::Path { column, separator } => {
                job.detail("separator", separator.to_string());
                vec![("path", vec![*column])]
            }
            Self::Levels { columns, .. } => vec![("levels", columns.clone())],
            Self::Edges { source, target, weight } => vec![
                ("source", vec![*source]),
                ("target", vec![*target]),
                ("weight", weight.iter().copied().collect()),
            ],
        };
        for (role, columns) in roles.iter().filter(|(_, columns)| !columns.is_empty()) {
            job.detail(
                role,
                columns
                    .iter()
                    .map(|&column| names[column].as_str())
                    .collect::<Vec<&str>>()
                    .join(", "),
            );
        }
        roles.into_iter().flat_map(|(_, columns)| columns).collect()
    }
}
