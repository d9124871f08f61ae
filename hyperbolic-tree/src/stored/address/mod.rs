//! A view as the part of an address after `#`. A field that changes its meaning needs a new
//! [`VERSION`].

mod fields;
mod node;
mod pose;

use hyperbolic_core::{Hierarchy, NodeId};

use crate::{Error, Figure, Layout};
use fields::Fields;
use node::{BRANCH, FOCUS};

const VERSION: u32 = 1;
/// The fields that are written only where they differ from the start.
const OPTIONAL: [&str; 6] = ["layout", "search", "stretch", "dual", "relatives", "collapsed"];

impl Figure {
    /// Where a reader has gone from `start`, a figure of the same tree, as the part of an address
    /// after `#`. It is empty if they have not moved.
    ///
    /// It holds the layout, the focus, the pose, the stretch, the search, what is collapsed, and
    /// the branch if only that is shown.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Layout, Tree};
    /// let start = Figure::new(&Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?);
    /// let address = start.clone().layout(Layout::H3).focus("emu").address(&start)?;
    /// assert_eq!(address, "focus=zoo/emu&node=2&of=3&layout=h3&v=1");
    ///
    /// let (figure, warnings) = start.at_address(&address);
    /// assert!(figure.options().layout() == Layout::H3 && warnings.is_empty());
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a text matches no node, or several.
    pub fn address(&self, start: &Self) -> Result<String, Error> {
        let (mut fields, first) = (self.fields()?, start.fields()?);
        if fields == first {
            return Ok(String::new());
        }
        // The numbers in the last are those of one branch.
        let is_other_branch = self.data.top != start.data.top;
        fields.drop_shared(&OPTIONAL[..OPTIONAL.len() - usize::from(is_other_branch)], &first);
        fields.push("v", VERSION);
        Ok(fields.to_text())
    }

    /// The figure that an [`address`](Self::address) leads to from this one, with warnings for what
    /// could not be found. In a changed tree, the focus is found by its name and comes to the
    /// centre. Fields that are unknown or out of range are passed over.
    pub fn at_address(&self, address: &str) -> (Self, Vec<String>) {
        let (fields, mut warnings) = (Fields::parse(address), Vec::new());
        if fields.value("v").is_some_and(|version: u32| version > VERSION) {
            return (self.clone(), vec!["the address is from a newer release".to_owned()]);
        }
        let mut figure = self.clone().with_options_of(&fields);
        if fields.get(BRANCH.name).is_some() || fields.get("v").is_some() {
            let whole = &self.data.whole;
            let top = BRANCH
                .numbered(whole, &fields)
                .or_else(|| BRANCH.named(whole, &fields, &mut warnings));
            if top.unwrap_or_default() != self.in_whole(NodeId::ROOT) {
                figure = figure.only_branch(None).only_branch(top);
            }
        }
        let figure = match FOCUS.numbered(figure.tree(), &fields) {
            Some(focus) => figure.focus(focus).with_nodes_of(&fields),
            None => {
                let focus = FOCUS.named(figure.tree(), &fields, &mut warnings);
                focus.into_iter().fold(figure, Self::focus)
            }
        };
        (figure, warnings)
    }

    fn fields(&self) -> Result<Fields, Error> {
        let nodes = self.finder().find_all(&self.nodes)?;
        let (options, mut fields) = (&self.options, Fields::default());
        if self.is_branch() {
            BRANCH.write(&self.data.whole, self.in_whole(NodeId::ROOT), &mut fields);
        }
        FOCUS.write(self.tree(), nodes.focus, &mut fields);
        fields.push("layout", options.layout().name());
        fields.push("search", options.search());
        fields.push("stretch", options.stretch.unwrap_or(1.0));
        fields.push("dual", options.dual_focus.unwrap_or(0.0));
        fields.push("relatives", options.open_relatives.unwrap_or(true));
        fields.push_list("collapsed", &nodes.collapsed);
        if let Some(numbers) = nodes.pose.as_ref().and_then(pose::to_numbers) {
            fields.push_list("pose", numbers);
        }
        Ok(fields)
    }

    fn with_options_of(self, fields: &Fields) -> Self {
        let layout = fields.get("layout").and_then(Layout::from_name);
        let figure = layout.into_iter().fold(self, Self::layout);
        let mut figure = fields.get("search").into_iter().fold(figure, Self::search);

        let mut options = figure.options.clone();
        options.stretch = fields.value("stretch").or(options.stretch);
        options.dual_focus = fields.value("dual").or(options.dual_focus).filter(|&it| it != 0.0);
        options.open_relatives = fields.value("relatives").or(options.open_relatives);
        if crate::layouts::check(&options).is_ok() {
            figure.options = options;
        }
        figure
    }

    /// Takes the fields that hold the numbers of nodes.
    fn with_nodes_of(mut self, fields: &Fields) -> Self {
        let tree = self.tree().clone();
        if let Some(numbers) = fields.list("collapsed") {
            let nodes = numbers.into_iter().map(NodeId::new).filter(|&node| tree.contains(node));
            self.nodes.collapsed = nodes.map(|node| self.query_of(node)).collect();
        }
        let pose = fields.list("pose").and_then(|it| pose::from_numbers(&it, tree.node_count()));
        self.nodes.pose = pose.map(|pose| pose.map(|&node| self.query_of(node)));
        self
    }
}
