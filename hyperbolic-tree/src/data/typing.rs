//! What the user says of the types of columns, outright or by weighing by them.

use std::collections::BTreeMap;

use hyperbolic_core::column::{Combine, Declaration, Kind, Unit};
use hyperbolic_core::{Column, Subject, Tree};

use super::series;
use crate::{Error, Options};

/// By the names of columns as the user wrote them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Typing {
    kinds: BTreeMap<String, Kind>,
    combines: BTreeMap<String, Combine>,
    /// The columns that give weights or sizes, and so add up.
    amounts: Vec<String>,
    /// Whether a column called `size` does too, outside a phylogeny.
    sorts_by_size: bool,
    /// What stands for columns that have bars or a range, and so are numbers; and for those of rings,
    /// which are if they match a pattern with one that is.
    measures: Vec<String>,
    rings: Vec<String>,
}

/// Columns by their exact names, with what to declare of them.
pub(crate) type Changes = Vec<(String, Declaration)>;

impl Typing {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            kinds: options.types.clone().unwrap_or_default(),
            combines: options.combine.clone().unwrap_or_default(),
            amounts: options.weight.iter().chain(&options.size_by).cloned().collect(),
            sorts_by_size: options.sorts_by_size(),
            measures: options
                .bars
                .iter()
                .flatten()
                .chain(options.ranges.iter().flat_map(BTreeMap::keys))
                .cloned()
                .collect(),
            rings: options.rings().iter().filter(|text| text.contains('*')).cloned().collect(),
        }
    }

    /// What has to be declared of a tree's columns.
    pub(crate) fn changes(&self, tree: &Tree) -> Result<Changes, Error> {
        let asked = self.kinds.iter().map(|it| ("`types`", it.0));
        for (option, name) in asked.chain(self.combines.iter().map(|it| ("`combine`", it.0))) {
            tree.find_attribute(name).map_err(|cause| Error::input(cause).at(option))?;
        }
        let measures = self.measures(tree);
        let change = |column: Column<'_>| {
            Some((
                column.name().to_owned(),
                self.of(tree, column, measures.contains(&column.name()))?,
            ))
        };
        Ok(tree.columns().filter_map(change).collect())
    }

    /// The columns that are numbers by the way they are shown, though their few values look like categories.
    fn measures<'a>(&self, tree: &'a Tree) -> Vec<&'a str> {
        let columns = |text: &String| series::columns(tree, text).unwrap_or_default();
        let patterns = self.rings.iter().filter(|text| series::is_pattern(tree, text)).map(columns);
        let of_numbers = patterns.filter(|all| {
            all.iter().any(|it| it.column_type().kind == Kind::Number)
                && all.iter().all(|&it| has_values(tree, it))
        });
        let is_unsettled = |&column: &Column<'_>| {
            column.column_type().kind == Kind::Category
                && tree.records().declaration(column.name()).kind.is_none()
                && has_values(tree, column)
        };
        self.measures
            .iter()
            .map(columns)
            .chain(of_numbers)
            .flatten()
            .filter(is_unsettled)
            .map(Column::name)
            .collect()
    }

    /// `None` if the column stays as it is.
    fn of(&self, tree: &Tree, column: Column<'_>, is_measure: bool) -> Option<Declaration> {
        let is_meant =
            |name: &String| tree.find_attribute(name).is_ok_and(|it| it == column.name());
        let kind = self.kinds.iter().rfind(|it| is_meant(it.0)).map(|it| *it.1);
        let combine = self.combines.iter().rfind(|it| is_meant(it.0)).map(|it| *it.1);
        let is_size =
            self.sorts_by_size && size_column(tree).is_some_and(|it| it.name() == column.name());
        let is_amount = (is_size || self.amounts.iter().any(is_meant))
            && kind.is_none_or(|kind| kind == Kind::Number)
            && may_add_up(tree, column);
        let combine = combine.or(is_amount.then_some(Combine::Sum));
        // What is combined is a measure, however few its values are.
        let own = || column.column_type();
        let is_date = || own().kind == Kind::Date || (is_measure && own().is_dated());
        let implied = || if is_date() { Kind::Date } else { Kind::Number };
        let kind = kind.or((combine.is_some() || is_measure).then(implied))?;
        let declared = tree.records().declaration(column.name());
        Some(Declaration { kind: Some(kind), combine: combine.or(declared.combine), ..declared })
    }
}

/// The size of a clade is the number of its tips, whatever is joined to those.
pub(super) fn size_column(tree: &Tree) -> Option<Column<'_>> {
    tree.find_column("size").ok().filter(|_| tree.records().subject() != Subject::Phylogeny)
}

/// Whether a column has numbers, and nothing yet says what they are.
fn may_add_up(tree: &Tree, column: Column<'_>) -> bool {
    let own = column.column_type();
    tree.records().declaration(column.name()).kind != Some(Kind::Category)
        && own.kind != Kind::Date
        && own.combine.is_none()
        && own.unit != Some(Unit::Percent)
        && !own.is_on_branch
        && has_values(tree, column)
}

/// Leaves come last, and are the likeliest to have one.
fn has_values(tree: &Tree, column: Column<'_>) -> bool {
    tree.nodes().rev().any(|node| column.value(node).is_some())
}

/// The tree with its columns declared anew. It is an error if their values cannot be read so.
pub(crate) fn changed(tree: &Tree, changes: &Changes) -> Result<Tree, Error> {
    if changes.is_empty() {
        return Ok(tree.clone());
    }
    let tree = tree.edited(|records| changes.iter().for_each(|it| records.declare(&it.0, it.1)))?;
    for column in changes.iter().filter_map(|(name, _)| tree.column(name)) {
        let (name, own) = (column.name(), column.column_type());
        let cause = match own.kind {
            Kind::Category => continue,
            Kind::Date if own.is_ambiguous() => format!(
                "no date in {name:?} tells the day from the month; write them as 2016-03-31"
            ),
            Kind::Date if own.combine == Some(Combine::Sum) => {
                format!("the dates in {name:?} have no sum")
            }
            Kind::Number if own.is_amount() && tree.records().declaration(name).is_shared => {
                format!(
                    "{name:?} has cells that are merged over several rows, which a sum would count for \
                 each; give each row its own amount, or pass `combine = {name}=mean`"
                )
            }
            kind if !has_values(&tree, column) => {
                format!("no value of {name:?} is a {}", kind.name())
            }
            _ => continue,
        };
        return Err(Error::input(cause));
    }
    Ok(tree)
}
