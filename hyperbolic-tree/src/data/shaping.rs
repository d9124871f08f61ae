//! The options that make another tree, and the order in which they act.

use hyperbolic_core::column::Kind;
use hyperbolic_core::{Column, Cut, NodeId, Order, Reshaped, Selected, Tree};

use super::typing::size_column;
use crate::nodes::Lists;
use crate::{Error, Options, Stage};

/// Those options, with the weight and the lengths where they matter to them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shaping(Options);

/// One run of the steps.
struct Steps<'a> {
    options: &'a Options,
    lists: &'a Lists,
    /// The column whose nodes a file asks to keep.
    keep: Option<&'a str>,
    warnings: Vec<String>,
}

impl Shaping {
    pub(crate) fn new(options: &Options) -> Self {
        let is_rooted = options.midpoint == Some(true) || options.outgroup.is_some();
        Self(options.clone().only(|field| match field.name {
            "weight" => options.sorts_by_size(),
            "lengths" => is_rooted,
            _ => field.stage == Stage::Tree,
        }))
    }

    pub(crate) fn is_none(&self) -> bool {
        self.0.given().next().is_none()
    }

    /// Cuts, roots, dissolves weak splits and sorts. `weight` is the one of the tree's format, and
    /// `keep` a column whose nodes are kept.
    pub(super) fn apply(
        &self,
        tree: &Tree,
        lists: &Lists,
        weight: Option<&str>,
        keep: Option<&str>,
    ) -> Result<(Tree, Vec<String>), Error> {
        if self.is_none() && keep.is_none() {
            return Ok((tree.clone(), Vec::new()));
        }
        // The module of the web page is built without the code for this, as a page is cut before it is made.
        if cfg!(hyptree_page) {
            return Err(Error::input("the element cannot cut, root or sort its data"));
        }
        let mut steps = Steps { options: &self.0, lists, keep, warnings: Vec::new() };
        let mut tree = steps.cut_and_rooted(tree)?;
        if let Some(least) = self.0.min_support {
            tree = tree.without_weak_splits(least).map_err(of("min_support"))?;
        }
        let amount = Self::amount(&tree, self.0.weight.as_deref().or(weight));
        let order = self.0.sort.as_deref().map(|order| match order {
            _ if self.0.sorts_by_size() => amount.map_or(Order::Leaves, Order::Column),
            _ if order.eq_ignore_ascii_case("name") => Order::Name,
            column => Order::Column(column),
        });
        let sorted = order.map(|order| tree.sorted(order)).transpose().map_err(of("sort"))?;
        Ok((sorted.unwrap_or_else(|| tree.clone()), steps.warnings))
    }

    /// The column that says how large a subtree is.
    pub(crate) fn amount<'a>(tree: &'a Tree, weight: Option<&'a str>) -> Option<&'a str> {
        weight.or_else(|| {
            size_column(tree).filter(|it| it.column_type().is_amount()).map(|it| it.name())
        })
    }
}

/// Puts the name of an option before an error.
fn of(option: &str) -> impl Fn(hyperbolic_core::Error) -> Error {
    move |cause| Error::input(cause).at(format!("`{option}`"))
}

impl Steps<'_> {
    /// An outgroup that the cuts take away roots the tree before them.
    fn cut_and_rooted(&mut self, whole: &Tree) -> Result<Tree, Error> {
        let cut = self.cut(whole);
        let Some(outgroup) = &self.options.outgroup else {
            let rooted =
                |tree: Tree| tree.rooted_at_midpoint(self.lengths(&tree)).map_err(of("midpoint"));
            return if self.options.midpoint == Some(true) { cut.and_then(rooted) } else { cut };
        };
        match cut {
            Ok(cut) if cut.is_same(whole) || self.lists.select(&cut, outgroup).is_ok() => {
                self.rooted(&cut, outgroup)
            }
            _ => {
                self.warnings.clear();
                let rooted = self.rooted(whole, outgroup)?;
                self.cut(&rooted)
            }
        }
    }

    fn rooted(&mut self, tree: &Tree, outgroup: &str) -> Result<Tree, Error> {
        let selected =
            self.select(tree, "outgroup", outgroup)?.unambiguous().map_err(of("outgroup"))?;
        // The common ancestor of two tips is not their clade if the root lies between them.
        let nodes =
            if selected.nodes() == [NodeId::ROOT] { selected.ends() } else { selected.nodes() };
        let rooted = tree.rooted_above(nodes, self.lengths(tree)).map_err(of("outgroup"))?;
        Ok(self.take(rooted))
    }

    /// A table may call the lengths of its branches otherwise.
    fn lengths<'t>(&self, tree: &'t Tree) -> &'t str {
        let asked = self.options.lengths.as_ref().filter(|_| tree.column("length").is_none());
        let column = asked.and_then(|name| tree.find_column(name).ok());
        column.filter(|it| it.column_type().kind != Kind::Date).map_or("length", |it| it.name())
    }

    /// All selections are looked for in the same tree, so none depends on what another takes away.
    fn cut(&mut self, tree: &Tree) -> Result<Tree, Error> {
        let (options, mut cut) = (self.options, Cut::default());
        if let Some(text) = &options.subtree {
            let selected =
                self.find(tree, "subtree", text)?.unambiguous().map_err(of("subtree"))?;
            cut.subtree = self.noted("subtree", selected.largest(tree)).nodes().to_vec();
            self.warnings.extend(stray_leaves(tree, &cut.subtree));
        }
        if let Some(text) = &options.paths_to {
            cut.paths_to = self.all(tree, "paths_to", text)?;
        }
        for text in options.drop.iter().flatten() {
            cut.drop.extend(self.all(tree, "drop", text)?);
        }
        for text in options.keep.iter().flatten() {
            let nodes = self.all(tree, "keep", text)?;
            let idle = || format!("`keep`: {text:?} selects the root, and so all that is under it");
            self.warnings.extend((nodes[0] == NodeId::ROOT && tree.node_count() > 1).then(idle));
            cut.keep.push(nodes);
        }
        let listed =
            |it: Column<'_>| tree.nodes().filter(|&node| it.text(node).is_some()).collect();
        cut.keep.extend(self.keep.and_then(|name| tree.column(name)).map(listed));
        if cut == Cut::default() {
            return Ok(tree.clone());
        }
        Ok(self.take(tree.cut(&cut)?))
    }

    /// For the options that take every node of a name.
    fn all(&mut self, tree: &Tree, option: &str, text: &str) -> Result<Vec<NodeId>, Error> {
        let selected = self.select(tree, option, text)?;
        let nodes = selected.nodes().to_vec();
        if selected.unambiguous().is_err() {
            let (count, path) = (nodes.len(), tree.path_text(nodes[0]));
            self.warnings.push(format!("`{option}` takes all {count} nodes called {text:?}; a path such as {path:?} names one"));
        }
        Ok(nodes)
    }

    fn select(&mut self, tree: &Tree, option: &str, text: &str) -> Result<Selected, Error> {
        Ok(self.noted(option, self.find(tree, option, text)?))
    }

    fn find(&self, tree: &Tree, option: &str, text: &str) -> Result<Selected, Error> {
        self.lists.select(tree, text).map_err(|it| it.at(format!("`{option}`")))
    }

    fn noted(&mut self, option: &str, selected: Selected) -> Selected {
        self.warnings.extend(selected.warnings().iter().map(|it| format!("`{option}`: {it}")));
        selected
    }

    fn take(&mut self, reshaped: Reshaped) -> Tree {
        self.warnings.extend(reshaped.warnings);
        reshaped.tree
    }
}

/// Tells of a group that is no clade, whose subtree may be far more than was meant.
fn stray_leaves(tree: &Tree, nodes: &[NodeId]) -> Option<String> {
    let clades = (nodes.len() > 1 && tree.links().is_empty()).then(|| tree.clades_of(nodes))?;
    let selected: usize = clades.iter().map(|&clade| tree.leaf_count(clade)).sum();
    let others = tree.leaf_count(tree.common_ancestor(nodes)) - selected;
    (others > 0).then(|| {
        format!("`subtree` holds {others} leaves besides the {selected} that are selected; `keep` leaves those out")
    })
}
