//! The columns that are not part of a table's structure: labels and attributes.

use hyperbolic_core::Records;

use super::cells::Cells;
use super::grid::{distinct_names, numbered};
use super::header::{Header, LABELS, NAMES, PARENTS};
use super::linkage::LINKAGE;
use super::structure::Structure;
use crate::build::ReadContext;
use crate::error::Parsed;

/// Tooltips and cylinders look for these attributes in lower case, however the header writes them.
const LOWER_CASE: [&str; 7] = ["url", "href", "link", "target", "color", "icon", "type"];

pub(super) struct Columns {
    /// As attributes are called.
    pub(super) names: Vec<String>,
    labels: Vec<usize>,
    /// In ascending order.
    pub(super) attributes: Vec<usize>,
}

impl Columns {
    /// Also tells the context which columns are used for what.
    pub(super) fn new(
        cx: &mut ReadContext<'_>,
        names: &[String],
        structure: &Structure,
    ) -> Parsed<Self> {
        let header = Header::new(names);
        let mut roles = structure.roles();
        let mut is_used = vec![false; names.len()];
        roles.iter().flat_map(|(_, columns)| columns).for_each(|&column| is_used[column] = true);

        let asked = cx.options.label.iter().map(|name| header.named("label", name));
        let asked: Parsed<Vec<usize>> = asked.collect();
        // Some attributes, such as `scientific name`, are there only once all rows are read.
        let is_for_later = match structure {
            Structure::Path { separator, .. } => separator.is_of_lineages() && asked.is_err(),
            _ => matches!(structure, Structure::Linkage(_)),
        };
        let mut labels = if is_for_later { Vec::new() } else { asked? };
        cx.has_asked_label =
            !is_for_later && !matches!(structure, Structure::Edges { .. } | Structure::Matrix(_));
        if labels.is_empty() {
            labels.extend(usual_label(&header, structure, &is_used));
        }
        labels.iter().take(1).for_each(|&column| is_used[column] = true);

        match structure {
            Structure::Path { separator, .. } => cx.detail("separator", separator.to_string()),
            Structure::Matrix(_) => cx.detail("table", "adjacency matrix"),
            Structure::Linkage(_) => cx.detail("table", LINKAGE),
            _ => {}
        }
        roles.push(("label", labels.clone()));
        for (role, columns) in roles.into_iter().filter(|(_, columns)| !columns.is_empty()) {
            let names: Vec<String> =
                columns.iter().map(|&column| title(column, &names[column])).collect();
            cx.detail(role, names.join(", "));
        }
        let as_attribute = |(column, name): (usize, &String)| match header.letters(column) {
            known if LOWER_CASE.contains(&known) => known.to_owned(),
            _ => title(column, name),
        };
        let mut names: Vec<String> = names.iter().enumerate().map(as_attribute).collect();
        let attributes: Vec<usize> = (0..names.len()).filter(|&column| !is_used[column]).collect();
        let distinct = distinct_names(attributes.iter().map(|&column| (column, &*names[column])));
        attributes.iter().zip(distinct).for_each(|(&column, name)| names[column] = name);
        Ok(Self { names, labels, attributes })
    }

    /// Gives the attributes the order of the header, and what the file says of their types.
    pub(super) fn declare(&self, cx: &ReadContext<'_>, records: &mut Records) {
        for &column in &self.attributes {
            cx.declare(records, &self.names[column], cx.declaration(column));
        }
    }

    #[inline]
    pub(super) fn label<'r>(&self, row: &'r impl Cells) -> Option<&'r str> {
        self.labels.iter().map(|&column| row.cell(column)).find(|label| !label.is_empty())
    }

    /// A row's attributes, as columns and their texts.
    #[inline]
    pub(super) fn values<'r>(&self, row: &'r impl Cells) -> impl Iterator<Item = (usize, &'r str)> {
        let present = self.attributes.iter().take_while(|&&column| column < row.count());
        present.map(|&column| (column, row.cell(column)))
    }
}

/// A column with no name is called by its number.
fn title(column: usize, name: &str) -> String {
    if name.is_empty() { numbered(column) } else { name.to_owned() }
}

fn usual_label(header: &Header<'_>, structure: &Structure, is_used: &[bool]) -> Option<usize> {
    let id = match *structure {
        Structure::Parents { id, .. } => Some(id),
        Structure::Path { .. } => None,
        Structure::Levels(ref levels) => return levels.titles,
        Structure::Outline(ref outline) => return Some(outline.names),
        _ => return None,
    };
    let names = header.all(&LABELS[..NAMES]);
    let is_own_name = |&column: &usize| {
        let name = header.letters(column);
        name.ends_with("name") && !PARENTS.iter().any(|parent| name.starts_with(parent))
    };
    let searched = if id.is_some() && names.is_empty() { header.len() } else { 0 };
    let endings = (0..searched).filter(is_own_name);
    let mut choices = names.into_iter().chain(endings).chain(header.all(&LABELS[NAMES..]));
    // Where names are the ids, they are the labels too.
    choices.find(|&column| !is_used[column] || Some(column) == id)
}
