mod closure;
mod grow;
mod heaviest;
#[cfg(feature = "petgraph")]
mod petgraph;
mod roots;
mod url;

use std::sync::Arc;

use crate::edge::{Adjacency, Edge};
use crate::progress::Meter;
use crate::tree::{Draft, GivenEdges, NONE};
use crate::{Error, Records, Tree};
use grow::Forest;
use roots::Roots;

/// How each node of a [`Graph`] gets its one parent. Other edges become links.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Spanning {
    /// The tree that the graph declares; failing that, the direct parents of a graph that lists
    /// every ancestor of each node; failing that, breadth first.
    #[default]
    Auto,
    /// The parent nearest the root.
    BreadthFirst,
    /// The tree of the greatest total weight (Chu and Liu 1965, Edmonds 1967), for call graphs
    /// (Munzner 1997). A part with no source hangs from the node that makes it heaviest.
    Heaviest,
    /// Among the pages that link to a page, the index of its nearest directory (Munzner 1997).
    /// Orphans hang near the top.
    Url,
    /// Breadth first, and each further edge leads to a childless copy of its target in place of
    /// a link (Lamping and Rao 1996).
    Copies,
}

/// Nodes and edges, from which a spanning [`Tree`] is made. Nodes are known by their row.
///
/// ```
/// # use hyperbolic_core::{Graph, Spanning};
/// let mut calls = Graph::new();
/// for (caller, callee, time) in [("main", "log", 1.0), ("main", "run", 90.0), ("run", "log", 8.0)] {
///     let (caller, callee) = (calls.add_id(caller), calls.add_id(callee));
///     calls.add_edge(caller, callee, time);
/// }
/// let tree = calls.span(Spanning::Heaviest)?;
/// assert_eq!(tree.path_text(tree.find("log")?), "main/run/log");
/// assert_eq!(tree.links().len(), 1);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    records: Arc<Records>,
    edges: Vec<Edge>,
    declared: Vec<usize>,
    root: Option<usize>,
    undirected: bool,
    root_label: String,
}

impl Graph {
    /// A directed graph with no nodes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node and returns its row.
    pub fn add(&mut self, label: &str) -> usize {
        self.records_mut().push(label)
    }

    /// The row that this method returned for `id` before, or a new node with `id` as id and label.
    pub fn add_id(&mut self, id: &str) -> usize {
        self.records_mut().intern(id)
    }

    /// What [`add_id`](Self::add_id) gives for each id in turn. In a large graph a hundred at a
    /// time are found several times as fast, since their cache misses overlap.
    ///
    /// ```
    /// let mut graph = hyperbolic_core::Graph::new();
    /// assert_eq!(graph.add_ids(&["main", "log", "main", "run"]), [0, 1, 0, 2]);
    /// ```
    pub fn add_ids(&mut self, ids: &[impl AsRef<str>]) -> Vec<usize> {
        self.records_mut().intern_all(ids)
    }

    /// Adds an edge between two rows. Repeats and self-loops are kept.
    #[inline]
    pub fn add_edge(&mut self, from: usize, to: usize, weight: f64) {
        let narrow = |row: usize| row.min(NONE as usize) as u32;
        self.edges.push(Edge { from: narrow(from), to: narrow(to), weight });
    }

    /// Declares that the edge at this place in [`edges`](Self::edges) belongs to the spanning tree.
    pub fn declare_tree_edge(&mut self, edge: usize) {
        self.declared.push(edge);
    }

    /// Whether edges have a direction. If not, a tree follows them either way.
    pub fn set_directed(&mut self, directed: bool) {
        self.undirected = !directed;
    }

    /// What [`set_directed`](Self::set_directed) was given, or else true.
    pub fn is_directed(&self) -> bool {
        !self.undirected
    }

    /// Chooses the root. Without one, each connected part hangs from its sources if it has few
    /// and they reach most of it, and otherwise from its best-connected node.
    pub fn set_root(&mut self, row: Option<usize>) {
        self.root = row;
    }

    /// Names the root that is made up if there are several.
    pub fn set_root_label(&mut self, label: &str) {
        label.clone_into(&mut self.root_label);
    }

    /// Turns every edge round.
    pub fn reverse(&mut self) {
        for edge in &mut self.edges {
            (edge.from, edge.to) = (edge.to, edge.from);
        }
    }

    /// The edges, in the order they were added.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The labels, ids and attributes.
    pub fn records(&self) -> &Records {
        &self.records
    }

    /// The labels, ids and attributes, to change them.
    pub fn records_mut(&mut self) -> &mut Records {
        Arc::make_mut(&mut self.records)
    }

    /// How many nodes the edges lead to from a row, itself included.
    ///
    /// # Panics
    /// If the row, or one of an edge, has not been added.
    pub fn reach(&self, row: usize) -> usize {
        let mut queue = vec![row as u32];
        self.adjacency().flood(&mut queue, &mut vec![false; self.records.len()], self.undirected);
        queue.len()
    }

    /// A tree of every node, with the other edges as links.
    ///
    /// A node that no edge leads to from the root is reached against the direction of one.
    ///
    /// # Errors
    /// If there are no nodes or too many, a row is unknown, or a weight is not finite.
    pub fn span(&self, spanning: Spanning) -> Result<Tree, Error> {
        self.check()?;
        if spanning != Spanning::Url
            && let Some(tree) = self.as_forest()
        {
            return Ok(tree);
        }
        self.tree(self.forest(spanning)?, spanning == Spanning::Copies)
    }

    fn forest(&self, spanning: Spanning) -> Result<Forest, Error> {
        // Its steps are the neighbours, the roots and the parents.
        let meter = Meter::start("choosing parents", Some(3));
        let adjacency = self.adjacency();
        meter.set(1);
        let roots = || {
            let roots = self.roots(&adjacency);
            meter.set(2);
            roots
        };
        Ok(match spanning {
            Spanning::Auto if !self.declared.is_empty() => {
                let mut ranks = vec![0.0; self.edges.len()];
                for &edge in &self.declared {
                    *ranks.get_mut(edge).ok_or(Error::UnknownRow(edge))? = 1.0;
                }
                Forest::ranked(&adjacency, &roots(), |edge, _, _| ranks[edge])
            }
            Spanning::Auto if let Some(levels) = closure::levels(&adjacency) => {
                Forest::ranked(&adjacency, &roots(), |_, from, _| levels[from].into())
            }
            // Without direction, Prim's greedy choice is the best one.
            Spanning::Heaviest if self.undirected => {
                Forest::ranked(&adjacency, &roots(), |edge, _, _| self.edges[edge].weight)
            }
            Spanning::Heaviest => heaviest::forest(&adjacency, &self.edges, &roots()),
            Spanning::Url => url::forest(self, &adjacency),
            _ => Forest::breadth_first(&adjacency, &roots()),
        })
    }

    /// As [`span`](Self::span), where each node's parent is the incoming edge that you rank highest
    /// among those that form no cycle.
    ///
    /// # Errors
    /// As for [`span`](Self::span).
    pub fn span_by(&self, rank: impl Fn(Edge) -> f64) -> Result<Tree, Error> {
        self.check()?;
        let adjacency = self.adjacency();
        let rank = |edge: usize, from: usize, to: usize| {
            rank(Edge { from: from as u32, to: to as u32, ..self.edges[edge] })
        };
        self.tree(Forest::ranked(&adjacency, &self.roots(&adjacency), rank), false)
    }

    /// The graph itself, if its edges already lead down from roots. That is most large graphs, and
    /// leaves nothing to choose.
    fn as_forest(&self) -> Option<Tree> {
        let are_all_declared = self.declared.iter().copied().eq(0..self.edges.len());
        if self.root.is_some() || !(self.declared.is_empty() || are_all_declared) {
            return None;
        }
        let mut parents = vec![NONE; self.records.len()];
        for edge in &self.edges {
            if std::mem::replace(&mut parents[edge.to()], edge.from) != NONE {
                return None;
            }
        }
        let has_weights = self.edges.iter().any(|edge| edge.weight != 1.0);
        Some(
            self.draft(parents, Vec::new())
                .finish()
                .ok()?
                .with_edges(self.given_edges(has_weights)),
        )
    }

    fn roots(&self, adjacency: &Adjacency) -> Roots {
        if self.declared.is_empty() || self.root.is_some() || self.undirected {
            return roots::choose(adjacency, self.root);
        }
        let mut entries = vec![NONE; self.records.len()];
        for (place, edge) in
            self.declared.iter().filter_map(|&place| Some((place, self.edges.get(place)?)))
        {
            entries[edge.to()] = place as u32;
        }
        roots::of_declared(adjacency, &entries)
    }

    fn adjacency(&self) -> Adjacency {
        Adjacency::new(self.records.len(), &self.edges, self.undirected)
    }

    fn check(&self) -> Result<(), Error> {
        self.records.check()?;
        if self.edges.len() >= NONE as usize {
            return Err(Error::TooLarge);
        }
        let mut rows = self.edges.iter().flat_map(|edge| [edge.from(), edge.to()]).chain(self.root);
        if let Some(row) = rows.find(|&row| row >= self.records.len()) {
            return Err(Error::UnknownRow(row));
        }
        self.edges
            .iter()
            .try_for_each(|edge| Error::finite("the weight of an edge", edge.weight).map(drop))
    }

    fn draft(&self, parents: Vec<u32>, links: Vec<(u32, u32)>) -> Draft {
        let mut records = Arc::clone(&self.records);
        if !records.is_sorted() {
            Arc::make_mut(&mut records).sort();
        }
        Draft {
            first_root: None,
            records,
            parents,
            rows: None,
            links,
            copies: Vec::new(),
            root_label: self.root_label.clone(),
        }
    }

    fn tree(&self, forest: Forest, copy: bool) -> Result<Tree, Error> {
        let mut in_tree = vec![false; self.edges.len()];
        for &edge in forest.edges.iter().filter(|&&edge| edge != NONE) {
            in_tree[edge as usize] = true;
        }
        let links = self
            .edges
            .iter()
            .zip(in_tree)
            .filter(|(_, in_tree)| !in_tree)
            .map(|(edge, _)| (edge.from, edge.to));
        let mut draft = self.draft(forest.parents, links.collect());
        if copy {
            draft.turn_links_into_copies();
        }
        Ok(draft.finish()?.with_edges(self.given_edges(true)))
    }

    fn given_edges(&self, are_listed: bool) -> GivenEdges {
        GivenEdges { list: are_listed.then(|| self.edges[..].into()), undirected: self.undirected }
    }
}
