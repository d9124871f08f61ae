//! The tree that is drawn: one of the two, with the nodes that only the other has.

use std::fmt::{Display, Write};
use std::sync::Arc;

use super::columns;
use super::side::Side;
use crate::column::{ColumnType, Kind};
use crate::tree::{Draft, NONE};
use crate::{Error, NodeId, Records, Subject, Tree, threads};

/// The node that a graft hangs from, or that a link leaves.
#[derive(Clone, Copy)]
pub(super) enum Stock {
    /// `None` for what is above the nodes that are compared.
    Base(Option<NodeId>),
    /// An earlier graft, as a node of the other tree.
    Graft(NodeId),
}

/// What a node of the union is.
#[derive(Clone, Copy)]
pub(super) enum Origin {
    Base(NodeId),
    Graft(NodeId),
    /// It only leads to the nodes that are compared.
    Above,
}

pub(super) struct Union {
    /// Without its records.
    pub(super) shape: Tree,
    /// By node.
    pub(super) origins: Vec<Origin>,
}

/// The records of a [`Union`], as they get its columns.
pub(super) struct Table {
    records: Records,
    /// By row. The rows of copies and the like have none.
    nodes: Vec<Option<NodeId>>,
}

impl Union {
    /// `grafts` are nodes of the `other` tree, parents first, and `links` lead to nodes of the `base`. A made-up
    /// root can have no values, so it is an unnamed node if there are totals for it.
    pub(super) fn new(
        [base, other]: [&Side<'_>; 2],
        grafts: &[(NodeId, Stock)],
        links: &[(Stock, NodeId)],
        has_totals: bool,
    ) -> Result<(Self, Table), Error> {
        let mut entries = Entries::new(base, other.tree.node_count());
        grafts.iter().for_each(|&(node, stock)| entries.graft(node, stock));
        let links = links
            .iter()
            .map(|&(from, to)| (entries.of(from), entries.of_base[to.index()]))
            .collect();
        let Entries { parents, mut rows, origins, next_row, .. } = entries;
        let root_row =
            rows.iter_mut().find(|row| has_totals && **row == NONE).map(|row| *row = next_row);
        let mut by_row = vec![Origin::Above; next_row as usize + usize::from(root_row.is_some())];
        rows.iter()
            .zip(origins)
            .filter(|it| *it.0 != NONE)
            .for_each(|(&row, it)| by_row[row as usize] = it);

        let root_label = base.tree.title().to_owned();
        let draft = Draft {
            records: Arc::default(),
            parents,
            rows: Some(rows),
            links,
            copies: Vec::new(),
            root_label,
            first_root: None,
        };
        let (shape, mut records) =
            threads::join(|| draft.finish(), || grafted(base.tree, other.tree, grafts));
        let shape = shape?;
        if root_row.is_some() {
            records.push("");
        }
        let mut nodes = vec![None; by_row.len()];
        let origin = |node: NodeId| {
            shape.row(node).map_or(Origin::Above, |row| {
                nodes[row] = Some(node);
                by_row[row]
            })
        };
        Ok((Self { origins: shape.nodes().map(origin).collect(), shape }, Table { records, nodes }))
    }

    pub(super) fn finish(mut self, Table { mut records, .. }: Table) -> Result<Tree, Error> {
        records.check()?;
        records.sort();
        records.set_subject(Subject::Changes);
        Arc::make_mut(&mut self.shape.0).records = Arc::new(records);
        Ok(self.shape)
    }
}

/// The nodes of a union in the order in which they are added.
struct Entries {
    parents: Vec<u32>,
    rows: Vec<u32>,
    origins: Vec<Origin>,
    /// The entry of each node of either tree.
    of_base: Vec<u32>,
    of_other: Vec<u32>,
    /// The one above the nodes that are compared.
    top: u32,
    next_row: u32,
}

impl Entries {
    fn new(base: &Side<'_>, others: usize) -> Self {
        let (tree, (parents, rows, origins)) = (base.tree, Default::default());
        let (of_base, of_other) = (vec![NONE; tree.node_count()], vec![NONE; others]);
        let top = base.first.checked_sub(1).map_or(NONE, |top| top as u32);
        let mut entries = Self {
            parents,
            rows,
            origins,
            of_base,
            of_other,
            top,
            next_row: tree.records().len() as u32,
        };
        for node in tree.nodes().filter(|&node| tree.main_of(node).is_none()) {
            let parent = tree.parent(node).map_or(NONE, |it| entries.of_base[it.index()]);
            let origin = if node.index() < base.first { Origin::Above } else { Origin::Base(node) };
            entries.of_base[node.index()] =
                entries.add(parent, tree.row(node).map_or(NONE, |it| it as u32), origin);
        }
        entries
    }

    fn add(&mut self, parent: u32, row: u32, origin: Origin) -> u32 {
        self.parents.push(parent);
        self.rows.push(row);
        self.origins.push(origin);
        self.parents.len() as u32 - 1
    }

    fn graft(&mut self, node: NodeId, stock: Stock) {
        let parent = self.of(stock);
        self.of_other[node.index()] = self.add(parent, self.next_row, Origin::Graft(node));
        self.next_row += 1;
    }

    /// A root is made up once something needs one.
    fn of(&mut self, stock: Stock) -> u32 {
        match stock {
            Stock::Base(Some(node)) => self.of_base[node.index()],
            Stock::Graft(node) => self.of_other[node.index()],
            Stock::Base(None) => {
                if self.top == NONE {
                    self.top = self.add(NONE, NONE, Origin::Above);
                    self.parents[0] = self.top;
                }
                self.top
            }
        }
    }
}

/// A graft has no amounts, so that totals are still those of the base. No column of the input may pass
/// for one of the comparison.
fn grafted(base: &Tree, other: &Tree, grafts: &[(NodeId, Stock)]) -> Records {
    let mut records = base.records().to_extend();
    let is_kept = |name: &&str| base.column(name).is_some_and(|it| !it.column_type().is_amount());
    let names: Vec<&str> = other.attribute_names().filter(is_kept).collect();
    for &(node, _) in grafts {
        let row = records.push(other.label(node));
        other.id(node).into_iter().for_each(|id| records.set_id(row, id));
        for name in &names {
            records.set_attribute(row, name, other.attribute(node, name).unwrap_or(""));
        }
    }
    columns::ALL.into_iter().for_each(|name| records.vacate(name));
    records
}

impl Table {
    /// Adds a column with what `value` gives for each node.
    pub(super) fn add<T: Display>(
        &mut self,
        name: &str,
        column_type: ColumnType,
        value: impl Fn(NodeId) -> Option<T> + Sync,
    ) {
        self.records.add_column(name, column_type, &|row, text| {
            if let Some(value) = self.nodes[row].and_then(&value) {
                write!(text, "{value}").expect("a string takes any text");
            }
        });
    }

    pub(super) fn add_texts<T: Display>(
        &mut self,
        name: &str,
        value: impl Fn(NodeId) -> Option<T> + Sync,
    ) {
        self.add(name, ColumnType::default(), value);
    }

    pub(super) fn add_numbers<T: Display>(
        &mut self,
        name: &str,
        value: impl Fn(NodeId) -> Option<T> + Sync,
    ) {
        self.add(name, ColumnType { kind: Kind::Number, ..ColumnType::default() }, value);
    }
}
