//! A tree without what is put away, of which it knows no more than a count.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::{Column, Draft, NONE, Tree};
use crate::records::Part;
use crate::{NodeId, Records};

/// What [`Tree::pruned`] leaves out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Pruning {
    /// The node that becomes the root. All that is not under it goes, and is not counted.
    pub top: NodeId,
    /// The nodes whose descendants go.
    pub collapsed: Vec<NodeId>,
    /// The depth below which all goes.
    pub max_depth: Option<usize>,
    /// The attributes that stay, by their exact names.
    pub columns: Vec<String>,
    /// Those of them whose totals still count what has gone.
    pub totals: Vec<String>,
}

/// A pruned tree, and which nodes of the whole one it has. Made by [`Tree::pruned`].
#[derive(Clone, Debug)]
pub struct Pruned {
    tree: Tree,
    whole: Tree,
    /// For each of its nodes, that of the whole tree. They ascend.
    originals: Vec<NodeId>,
}

impl Pruned {
    /// What is left.
    pub fn tree(&self) -> &Tree {
        &self.tree
    }

    /// The whole tree's number for one of the nodes that are left.
    pub fn original(&self, node: NodeId) -> NodeId {
        self.originals[node.index()]
    }

    /// The new number of a node of the whole tree, if it is left.
    pub fn node(&self, original: NodeId) -> Option<NodeId> {
        self.originals.binary_search(&original).ok().map(|node| NodeId(node as u32))
    }

    /// The same, or else that of the ancestor under which it is put away, or else the root.
    pub fn shown_for(&self, original: NodeId) -> NodeId {
        let mut above = std::iter::successors(Some(original), |&node| self.whole.parent(node));
        above.find_map(|node| self.node(node)).unwrap_or_default()
    }
}

impl Tree {
    /// The tree without some subtrees and attributes. The nodes that are left keep their order and
    /// the columns their types. A link that led to a node that is gone leads to the last on the way.
    ///
    /// ```
    /// # use hyperbolic_core::{NodeId, Pruning, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// let pruned = tree.pruned(&Pruning { collapsed: vec![tree.find("birds")?], ..Pruning::default() });
    /// assert!(pruned.tree().find("owl").is_err() && pruned.tree().find("eel").is_ok());
    /// assert_eq!(pruned.tree().hidden(NodeId::ROOT), 2);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    pub fn pruned(&self, pruning: &Pruning) -> Pruned {
        let (originals, parents) = self.unpruned_nodes(pruning);
        let mut pruned = Pruned { tree: self.clone(), whole: self.clone(), originals };
        let Numbering { mut rows, given_rows, copies } = Numbering::new(&pruned);
        let columns =
            self.columns().filter(|it| pruning.columns.iter().any(|name| name == it.name()));
        let types: Vec<_> = columns.map(|column| (column.place, column.settled_type())).collect();
        let mut records = self.0.records.select(&given_rows, &types);

        let ends = pruned.ends(&parents);
        for &(node, _) in &ends {
            // A made-up root needs a row to keep its count in.
            if rows[node] == NONE {
                rows[node] = records.push(self.title()) as u32;
            }
        }
        let ends: Vec<(u32, NodeId)> = ends.iter().map(|&(node, it)| (rows[node], it)).collect();
        let count = |node: NodeId| (self.size(node) - 1 + self.hidden(node)) as u32;
        records.set_hidden_counts(ends.iter().map(|&(row, node)| (row, count(node))).collect());
        for column in pruning.totals.iter().filter_map(|name| self.column(name)) {
            self.keep_totals(column, &ends, &mut records);
        }
        records.sort();

        // The title is often the name of a file, and matters only for a root with no name of its own.
        let is_titled = self.made_up_root().is_some_and(|it| self.is_within(it, pruning.top))
            || (pruning.top == NodeId::ROOT && self.label(NodeId::ROOT).is_empty());
        let draft = Draft {
            records: Arc::new(records),
            parents,
            rows: Some(rows),
            links: pruned.links(),
            copies,
            root_label: if is_titled { self.title() } else { "" }.to_owned(),
            first_root: Some(pruned.shown_for(self.0.first_root).0),
        };
        pruned.tree = draft.finish().expect("the top of a tree is a tree");
        pruned
    }

    /// How many nodes were [pruned](Self::pruned) from a subtree.
    #[inline]
    pub fn hidden(&self, node: NodeId) -> usize {
        let counts = self.0.records.hidden_counts();
        if counts.is_empty() {
            return 0;
        }
        let hidden = self.0.derived.hidden.get_or_init(|| {
            let mut hidden = vec![0_u32; self.node_count()];
            for node in self.nodes().rev() {
                let row = self.row(node).filter(|_| self.main_of(node).is_none());
                let place =
                    row.and_then(|row| counts.binary_search_by_key(&(row as u32), |it| it.0).ok());
                let below = hidden[self.children(node).indices()].iter();
                let own = place.map_or(0, |place| counts[place].1);
                hidden[node.index()] = below.fold(own, |sum, &count| sum.saturating_add(count));
            }
            hidden
        });
        hidden[node.index()] as usize
    }

    /// The nodes that are left, level by level, and the place of each one's parent among them.
    fn unpruned_nodes(&self, pruning: &Pruning) -> (Vec<NodeId>, Vec<u32>) {
        let collapsed: HashSet<NodeId> = pruning.collapsed.iter().copied().collect();
        let (mut nodes, mut parents, mut next) = (vec![pruning.top], vec![NONE], 0);
        while let Some(&node) = nodes.get(next) {
            let is_deep = pruning.max_depth.is_some_and(|depth| self.depth(node) >= depth);
            if !is_deep && !collapsed.contains(&node) {
                nodes.extend(self.children(node));
                parents.resize(nodes.len(), next as u32);
            }
            next += 1;
        }
        (nodes, parents)
    }

    /// `ends` are new rows, each with the node here whose children have gone.
    fn keep_totals(&self, column: Column<'_>, ends: &[(u32, NodeId)], records: &mut Records) {
        let totals = if ends.is_empty() { Vec::new() } else { column.totals().by_node };
        for &(row, node) in ends {
            let given = totals[self.children(node).indices()].iter().filter(|it| !it.is_nan());
            if let Some(total) = given.copied().reduce(|sum, total| sum + total) {
                let total = format!("{total:e}");
                records.add_to_part(column.name(), Part::HiddenTotals, row as usize, &total);
            }
        }
    }
}

impl Pruned {
    /// The nodes that have lost their children, now or in an earlier pruning: each one's new index,
    /// and its node in the whole tree.
    fn ends(&self, parents: &[u32]) -> Vec<(usize, NodeId)> {
        let mut is_parent = vec![false; parents.len()];
        parents[1..].iter().for_each(|&parent| is_parent[parent as usize] = true);
        let has_lost = |&(node, original): &(usize, NodeId)| {
            !is_parent[node] && self.whole.size(original) + self.whole.hidden(original) > 1
        };
        self.originals.iter().copied().enumerate().filter(has_lost).collect()
    }

    /// Those that both ends are left of stay as they are. The others merge, and none is a loop.
    fn links(&self) -> Vec<(u32, u32)> {
        let whole = &self.whole;
        let mut shown: Vec<(u32, bool)> = Vec::new();
        for node in whole.nodes().take_while(|_| !whole.links().is_empty()) {
            let above = || whole.parent(node).map_or(NONE, |parent| shown[parent.index()].0);
            shown.push(self.node(node).map_or_else(|| (above(), false), |new| (new.0, true)));
        }
        let ends = whole.links().iter().map(|(from, to)| (shown[from.index()], shown[to.index()]));
        let mut seen = HashSet::default();
        let is_kept = |&(from, to): &((u32, bool), (u32, bool))| {
            let is_outside = from.0 == NONE || to.0 == NONE;
            (from.1 && to.1) || (!is_outside && from.0 != to.0 && seen.insert((from.0, to.0)))
        };
        ends.filter(is_kept).map(|(from, to)| (from.0, to.0)).collect()
    }
}

/// The rows of the nodes that are left.
#[derive(Default)]
struct Numbering {
    /// Each node's new row, and each new row's in the whole tree.
    rows: Vec<u32>,
    given_rows: Vec<usize>,
    /// Each copy and its main node. Where that is gone, its first copy takes its place.
    copies: Vec<(u32, u32)>,
}

impl Numbering {
    fn new(pruned: &Pruned) -> Self {
        let (whole, mut numbering) = (&pruned.whole, Self::default());
        let mut stand_ins: HashMap<NodeId, u32> = HashMap::default();
        for (node, &original) in (0..).zip(&pruned.originals) {
            let main = whole.main_of(original).map_or(node, |main| match pruned.node(main) {
                Some(main) => main.0,
                None => *stand_ins.entry(main).or_insert(node),
            });
            let row = whole.row(original).filter(|_| main == node);
            numbering.rows.push(row.map_or(NONE, |_| numbering.given_rows.len() as u32));
            numbering.given_rows.extend(row);
            numbering.copies.extend((main != node).then_some((node, main)));
        }
        for &(copy, main) in &numbering.copies {
            numbering.rows[copy as usize] = numbering.rows[main as usize];
        }
        numbering
    }
}
