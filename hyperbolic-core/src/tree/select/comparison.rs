//! `COLUMN=VALUE`, and the other comparisons.

use std::borrow::Cow;
use std::cmp::Ordering;

use foldhash::HashSet;

use super::operand::Operand;
use super::{Form, Selected};
use crate::column::{ColumnType, Kind, Unit, date};
use crate::text::{Notation, Pattern, loose, natural_order, same_but_for_case};
use crate::tree::find::distances;
use crate::{Column, NodeId, Subject, Tree, sorting};

/// How many values an error shows, and among how many different ones it chooses.
const SHOWN: usize = 5;
const COMPARED: usize = 50_000;

/// Longer signs come before those that they start with.
const OPERATORS: [(&str, Operator); 8] = [
    ("==", Operator::Equal),
    ("!=", Operator::Unequal),
    ("<=", Operator::Not(Ordering::Greater)),
    (">=", Operator::Not(Ordering::Less)),
    ("=", Operator::Equal),
    ("<", Operator::Is(Ordering::Less)),
    (">", Operator::Is(Ordering::Greater)),
    ("~", Operator::Matches),
];

#[derive(Clone, Copy, PartialEq)]
enum Operator {
    Equal,
    Unequal,
    Is(Ordering),
    Not(Ordering),
    Matches,
}

/// What is compared. A column of the tree goes before the others.
#[derive(Clone, Copy)]
enum Field<'a> {
    Column(Column<'a>),
    Name,
    Id,
    Depth,
}

pub(super) struct Comparison<'a> {
    tree: &'a Tree,
    field: Field<'a>,
    operator: Operator,
    value: &'a str,
}

/// Each way to part a text at a sign.
fn readings(text: &str) -> impl Iterator<Item = (&str, Operator, &str)> {
    text.match_indices(['=', '!', '<', '>', '~']).filter_map(|(place, _)| {
        let (sign, operator) = OPERATORS.into_iter().find(|it| text[place..].starts_with(it.0))?;
        Some((text[..place].trim(), operator, &text[place + sign.len()..]))
    })
}

/// The column that a text would compare, if there were one of that name.
pub(super) fn column_of(text: &str) -> Option<&str> {
    readings(text).next().map(|it| it.0).filter(|name| !name.is_empty() && !text.contains('|'))
}

impl Operator {
    fn accepts(self, order: Ordering) -> bool {
        match self {
            Self::Equal | Self::Matches => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Is(wanted) => order == wanted,
            Self::Not(refused) => order != refused,
        }
    }
}

impl<'a> Comparison<'a> {
    /// `None` unless the text starts with a column and a sign.
    pub(super) fn parse(tree: &'a Tree, text: &'a str) -> Option<Self> {
        readings(text).find_map(|(name, operator, value)| {
            let own = [("name", Field::Name), ("id", Field::Id), ("depth", Field::Depth)];
            let own = own.into_iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1);
            let field = tree.find_column(name).ok().map(Field::Column).or(own)?;
            let value = if operator == Operator::Matches { value } else { value.trim() };
            Some(Self { tree, field, operator, value })
        })
    }

    /// The error is the cause.
    pub(super) fn select(&self) -> Result<Selected, String> {
        let mut warnings = Vec::new();
        let nodes = if self.operator == Operator::Matches {
            let pattern = Pattern::new(self.value)?;
            self.by_text(&|text| pattern.matches(text), false)
        } else if self.value.is_empty() {
            self.by_text(&|_| self.operator == Operator::Unequal, self.operator == Operator::Equal)
        } else if self.column_type().kind == Kind::Category {
            self.by_category()
        } else {
            let operand = Operand::parse(self.value, self.column_type())?;
            if operand.is_bytes && self.column_type().unit != Some(Unit::Bytes) {
                warnings.push(format!(
                    "to compare it with {:?}, the column is taken to count bytes",
                    self.value
                ));
            }
            self.by_number(operand)
        };
        if nodes.is_empty() {
            Err(self.near_values())
        } else {
            Ok(Selected { nodes, warnings, form: Form::Set })
        }
    }

    fn column_type(&self) -> ColumnType {
        match self.field {
            Field::Column(column) => column.column_type(),
            Field::Depth => ColumnType { kind: Kind::Number, ..ColumnType::default() },
            Field::Name | Field::Id => ColumnType::default(),
        }
    }

    fn text(&self, node: NodeId) -> Option<Cow<'a, str>> {
        match self.field {
            Field::Column(column) => column.text(node).map(Cow::Borrowed),
            Field::Name => {
                Some(self.tree.label(node)).filter(|it| !it.is_empty()).map(Cow::Borrowed)
            }
            Field::Id => self.tree.id(node).map(Cow::Borrowed),
            Field::Depth => Some(self.tree.depth(node).to_string().into()),
        }
    }

    /// `passes` is `None` for a node with no value. Of those, only leaves are ever selected, since
    /// inner nodes would bring all that is under them.
    fn nodes(&self, passes: &dyn Fn(NodeId) -> Option<bool>, takes_missing: bool) -> Vec<NodeId> {
        let is_selected =
            |&node: &NodeId| passes(node).unwrap_or(takes_missing && self.tree.size(node) == 1);
        let nodes =
            self.tree.nodes().filter(is_selected).filter(|&node| self.tree.is_original(node));
        self.without_mixed_clades(nodes.collect(), passes)
    }

    /// The trait of an ancestor is inferred, and must not bring tips that were found to have another.
    fn without_mixed_clades(
        &self,
        mut nodes: Vec<NodeId>,
        passes: &dyn Fn(NodeId) -> Option<bool>,
    ) -> Vec<NodeId> {
        let (tree, is_tip) = (self.tree, |node: &NodeId| self.tree.size(*node) == 1);
        let is_trait = matches!(self.field, Field::Column(it) if !it.column_type().is_on_branch)
            && tree.records().subject() == Subject::Phylogeny;
        if is_trait && nodes.iter().any(is_tip) && !nodes.iter().all(is_tip) {
            let mut has_other = vec![false; tree.node_count()];
            for node in tree.nodes().rev() {
                let fails = is_tip(&node) && passes(node) == Some(false);
                has_other[node.index()] =
                    fails || has_other[tree.children(node).indices()].contains(&true);
            }
            nodes.retain(|node| !has_other[node.index()]);
        }
        nodes
    }

    /// A node that had several rows passes if any of them does, and is unequal if all are.
    fn by_text(&self, passes: &dyn Fn(&str) -> bool, takes_missing: bool) -> Vec<NodeId> {
        let outcomes = self.outcomes(passes);
        let repeated = match self.field {
            Field::Column(column) if column.has_repeats() => Some(column),
            _ => None,
        };
        let test = |node: NodeId| {
            let (own, Some(column)) = (outcomes[node.index()]?, repeated) else {
                return outcomes[node.index()];
            };
            let mut rows = column.repeats(node);
            Some(if self.operator == Operator::Unequal {
                own && rows.all(passes)
            } else {
                own || rows.any(passes)
            })
        };
        self.nodes(&test, takes_missing)
    }

    /// By node. Texts are tested in the order in which they lie, which saves a cache miss for each.
    fn outcomes(&self, passes: &dyn Fn(&str) -> bool) -> Vec<Option<bool>> {
        let (tree, records, column_type) = (self.tree, self.tree.records(), self.column_type());
        let of_row = |row: usize| match self.field {
            Field::Column(column) => {
                records.value_at(row, column.place).filter(|it| !column_type.is_missing(it))
            }
            Field::Name => Some(records.label(row)).filter(|label| !label.is_empty()),
            Field::Id | Field::Depth => records.id(row),
        };
        let by_row = (0..records.len()).map(|row| of_row(row).map(passes)).collect::<Vec<_>>();
        let of_node = |node: NodeId| match self.field {
            Field::Column(column) => by_row[tree.row_with(node, column.place)?],
            Field::Name | Field::Id => by_row[tree.row(node)?],
            Field::Depth => self.text(node).map(|depth| passes(&depth)),
        };
        tree.nodes().map(of_node).collect()
    }

    fn by_category(&self) -> Vec<NodeId> {
        let Self { operator, value, .. } = *self;
        if let Operator::Is(_) | Operator::Not(_) = operator {
            return self.by_text(&|text| operator.accepts(category_order(text, value)), false);
        }
        // Another spelling counts only if no node has this one.
        let is_unequal = operator == Operator::Unequal;
        let is_exact =
            self.tree.nodes().rev().any(|node| self.text(node).is_some_and(|it| it == value));
        let loosely = loose(value);
        let is_same =
            |text: &str| text == value || (!is_exact && same_but_for_case(&loose(text), &loosely));
        self.by_text(&|text| is_same(text) != is_unequal, is_unequal)
    }

    fn by_number(&self, operand: Operand) -> Vec<NodeId> {
        let (tree, takes_missing) = (self.tree, self.operator == Operator::Unequal);
        let passes =
            |value: f64| (!value.is_nan()).then(|| self.operator.accepts(operand.compare(value)));
        let Field::Column(column) = self.field else {
            return self.nodes(&|node| passes(tree.depth(node) as f64), false);
        };
        let Some(totals) = column.sums() else {
            let values = column.values();
            return self.nodes(&|node| passes(values[node.index()]), takes_missing);
        };
        let both = |node: NodeId| {
            let own = totals.own(tree, node);
            // A folder with nothing of its own is less than any size, and otherwise has none.
            let has_own = own != 0.0
                || tree.size(node) == 1
                || self.operator.accepts(Ordering::Less) && !takes_missing;
            Some(passes(totals.by_node[node.index()])? && has_own && passes(own)?)
        };
        self.nodes(&both, takes_missing)
    }

    /// What an error says of the values that there are.
    fn near_values(&self) -> String {
        let column_type = self.column_type();
        let texts = || self.tree.nodes().filter_map(|node| self.text(node));
        let values = texts().filter_map(|text| column_type.parse(&text));
        if column_type.kind != Kind::Category && self.operator != Operator::Matches {
            let (low, high) =
                values.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
            let write =
                |it: f64| if column_type.is_dated() { date::to_text(it) } else { it.to_string() };
            let of_folders = if column_type.is_amount() {
                ", and a node counts only with what it holds itself"
            } else {
                ""
            };
            return format!("the values run from {} to {}{of_folders}", write(low), write(high));
        }
        let sample: Vec<Cow<'_, str>> = texts().take(COMPARED).collect();
        let mut seen: HashSet<&str> = HashSet::default();
        let different = sample.iter().map(|it| &**it).filter(|&it| seen.insert(it));
        let mut near: Vec<_> = distances(self.value, different.map(|it| (it, ()))).collect();
        sorting::by(&mut near, Ord::cmp);
        match near.iter().take(SHOWN).map(|it| format!("{:?}", it.2)).collect::<Vec<String>>() {
            none if none.is_empty() => "no value is like it".to_owned(),
            some => format!("the nearest values are {}", some.join(", ")),
        }
    }
}

/// Whole numbers go by value, and all else as names do, so that version 4.9 comes before 4.10.
fn category_order(a: &str, b: &str) -> Ordering {
    let whole = |text: &str| Notation::Point.parse(text).filter(|_| !text.contains('.'));
    match (whole(a), whole(b).or_else(|| whole(a).and(Notation::Point.parse(b)))) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        _ => natural_order(a, b),
    }
}
