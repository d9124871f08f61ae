use std::cmp::Ordering;

use crate::column::Kind;
use crate::text::natural_order;
use crate::tree::{Column, NONE, Tree};
use crate::{Error, NodeId};

/// What siblings are [sorted](Tree::sorted) by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order<'a> {
    /// The most leaves first, which ladderises a phylogeny.
    Leaves,
    /// The alphabet, in any letter case and with `9` before `10`. An unnamed clade goes by a tip.
    Name,
    /// What a column [combines](Column::combined) to: the greatest number first, and the earliest
    /// date. Categories go as names do, and an inner node without one goes by a leaf. Nodes with no value come last.
    Column(&'a str),
}

impl Tree {
    /// The same nodes, with siblings in another order. Those that are equal keep theirs. Node ids
    /// change and [`row`](Self::row)s do not.
    ///
    /// ```
    /// # use hyperbolic_core::{NodeId, Order, Tree};
    /// let tree = Tree::from_paths(["v/10", "v/9"], "/")?.sorted(Order::Name)?;
    /// assert!(tree.children(NodeId::ROOT).map(|node| tree.label(node)).eq(["9", "10"]));
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no node has the column.
    pub fn sorted(&self, order: Order<'_>) -> Result<Self, Error> {
        let name = |node: NodeId| {
            Some(self.label(node))
                .filter(|it| !it.is_empty())
                .unwrap_or_else(|| self.tip_name(node))
        };
        Ok(match order {
            Order::Leaves => self.sorted_by(&|a, b| self.leaf_count(b).cmp(&self.leaf_count(a))),
            Order::Name => self.sorted_by(&|a, b| natural_order(name(a), name(b))),
            Order::Column(name) => self.sorted_by_column(self.find_column(name)?),
        })
    }

    fn sorted_by_column(&self, column: Column<'_>) -> Self {
        fn missing_last<T>(values: [Option<T>; 2], order: impl Fn(T, T) -> Ordering) -> Ordering {
            match values {
                [Some(a), Some(b)] => order(a, b),
                [a, b] => a.is_none().cmp(&b.is_none()),
            }
        }
        let kind = column.column_type().kind;
        if kind == Kind::Category {
            let text =
                |node: NodeId| column.text(node).or_else(|| column.text(self.representative(node)));
            return self.sorted_by(&|a, b| missing_last([a, b].map(text), natural_order));
        }
        let order =
            |a: f64, b: f64| if kind == Kind::Date { a.total_cmp(&b) } else { b.total_cmp(&a) };
        self.sorted_by(&|a, b| missing_last([a, b].map(|node| column.combined(node)), order))
    }

    fn sorted_by(&self, order: &dyn Fn(NodeId, NodeId) -> Ordering) -> Self {
        // Sorting each family in its place keeps every parent before its children.
        let mut nodes: Vec<NodeId> = self.nodes().collect();
        for parent in self.nodes() {
            nodes[self.children(parent).indices()].sort_by(|&a, &b| order(a, b));
        }
        let mut entries = vec![0; nodes.len()];
        (0..).zip(&nodes).for_each(|(entry, node)| entries[node.index()] = entry);
        let parents =
            nodes.iter().map(|&node| self.parent(node).map_or(NONE, |it| entries[it.index()]));
        let rows = nodes.iter().map(|&node| self.row(node).map_or(NONE, |row| row as u32));
        self.rearranged(parents.collect(), rows.collect(), |node| entries[node.index()])
    }
}
