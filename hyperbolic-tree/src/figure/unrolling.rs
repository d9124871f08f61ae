//! The option that unrolls a graph, and what it rules out.

use hyperbolic_core::NodeId;
use hyperbolic_render_svg::hyperbolic_scene::text::thousands;

use super::Figure;
use crate::layout::LaidOut;
use crate::unrolled::{Enabled, Walks};
use crate::{Error, ErrorKind, Layout, Links};

const FLAG: &str = "--spanning unroll";

/// # Graphs
impl Figure {
    /// Whether every edge that leaves a node leads to a child, so that a cycle goes on for ever, as
    /// `--spanning unroll` does. Where a file's edges have no direction, every edge does but the one
    /// just taken.
    ///
    /// It needs the feature `unroll`, and works only in the disk. There is no web page, no measure
    /// of quality and no list of positions, and options that need the whole tree give a warning. A
    /// node then occurs many times, so the numbers in a frame are those of the view's
    /// [`hierarchy`](crate::FigureView::hierarchy).
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, TreeBuilder};
    /// let mut cycle = TreeBuilder::new();
    /// let hen = cycle.add(None, "hen");
    /// let egg = cycle.add(Some(hen), "egg");
    /// cycle.add_link(egg, hen);
    /// let picture = Figure::new(&cycle.build()?).unroll(true).draw()?;
    /// assert!(picture.scene().labels().iter().filter(|label| label.text() == "egg").count() > 2);
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    #[must_use]
    pub fn unroll(mut self, unroll: bool) -> Self {
        self.nodes.pose.take_if(|_| unroll);
        self.set(|options| options.unroll = Some(unroll))
    }

    /// A tree with no links is drawn as it is.
    pub(crate) fn is_unrolled(&self) -> bool {
        self.options.unroll() && !self.tree().links().is_empty()
    }

    /// Refuses to make `what` of a figure that is to be unrolled.
    pub(crate) fn check_finite(&self, what: &str) -> Result<(), Error> {
        if !self.options.unroll() {
            return Ok(());
        }
        let cause =
            format!("an endless tree cannot be {what}; --spanning copies gives a finite one");
        Err(Error::new(ErrorKind::Parameter, cause).at(FLAG))
    }

    pub(crate) fn check_unrolling(&self) -> Result<(), Error> {
        match self.options.layout() {
            _ if self.options.unroll() && Enabled::IN_THIS_BUILD.is_none() => {
                Err(Error::new(ErrorKind::Parameter, "this build lacks the `unroll` feature")
                    .at(FLAG))
            }
            Layout::Wedge => Ok(()),
            Layout::H3 => self.check_finite("laid out in the ball"),
            Layout::Cct => self.check_finite("laid out as cylinders"),
        }
    }

    pub(crate) fn unrolling_warnings(&self, layout: &LaidOut, focus: NodeId) -> Vec<String> {
        let (options, nodes) = (&self.options, &self.nodes);
        let LaidOut::Unrolled(walks, _) = layout else {
            let idle = format!("{FLAG} does nothing, since every edge is in the tree");
            return options.unroll().then_some(idle).into_iter().collect();
        };
        let flags = [
            ("--weight", options.weight.is_some()),
            ("--lengths", options.lengths.is_some()),
            ("--ring", !options.rings().is_empty()),
            ("--second-focus", nodes.second_focus.is_some()),
            ("--links", options.links.is_some_and(|links| links != Links::None)),
            ("--links-of", !nodes.linked.is_empty()),
        ];
        let idle = flags.into_iter().filter(|&(_, is_given)| is_given);
        let idle = idle.map(|(flag, _)| format!("{flag} does nothing with {FLAG}"));
        idle.chain(out_of_reach(walks, focus)).collect()
    }
}

/// Tells of the nodes that no walk from the root comes to, the focus first.
fn out_of_reach(walks: &Walks, focus: NodeId) -> Option<String> {
    let tree = &walks.tree;
    let is_missed = |&node: &NodeId| tree.is_original(node) && !walks.reaches(node);
    let example = tree.label([focus].into_iter().chain(tree.nodes()).find(is_missed)?);
    let count = thousands(tree.nodes().filter(is_missed).count());
    Some(format!(
        "{FLAG} leaves out {count} of the nodes, such as {example:?}, since no edges lead to them \
         from the root; --root chooses another"
    ))
}
