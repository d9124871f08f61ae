//! Works out what the columns of a table mean, from their names and from a sample of rows.

use foldhash::HashSet;

use super::header::{
    CATEGORIES, Header, IDS, LABELS, NAMES, PARENTS, PATHS, SOURCES, TARGETS, WEIGHTS, same_name,
};
use crate::error::{Parsed, quote, quote_all, whole};
use crate::formats::paths::Separator;
use crate::job::Job;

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
