//! The layout that the options make.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use hyperbolic_core::{Frame, NodeId, Weights};

use super::Figure;
use crate::data::DepthLimit;
use crate::layouts::{self, LaidOut};
use crate::{Error, ErrorKind, Layout, Links, Options, Stage};

/// The last layout, and the earlier ones that a view still holds, with the options that made them.
#[derive(Default)]
pub(super) struct LastLayout(Mutex<Layouts>);

#[derive(Default)]
struct Layouts {
    last: Option<Arc<dyn LaidOut>>,
    known: Vec<(Options, Weak<dyn LaidOut>)>,
}

impl fmt::Debug for LastLayout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("LastLayout")
    }
}

impl Figure {
    /// The weights by which the disk shares its room, if it has any. While you hold them, a layout does not
    /// work them out again.
    ///
    /// # Errors
    /// If no node has their attribute.
    pub fn weights(&self) -> Result<Option<Arc<Weights>>, Error> {
        self.data.weights(&self.options).map_err(|cause| self.blame(cause))
    }

    /// Costs nothing if no option of the layout has changed since the last call. The lock is not
    /// held during the work, so that no thread waits for another's layout.
    pub(crate) fn lay_out(&self) -> Result<Arc<dyn LaidOut>, Error> {
        // A ring is read as a chart, so the disk is drawn to scale for it.
        let mut options =
            self.options.clone().only(|field| field.stage == Stage::Layout || field.is_band());
        options.layout = Some(options.layout());
        let layouts = || self.last_layout.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known =
            layouts().known.iter().filter(|it| it.0 == options).find_map(|it| it.1.upgrade());
        layouts().last.clone_from(&known);
        if let Some(layout) = known {
            return Ok(layout);
        }
        if options.layout() != Layout::Wedge {
            self.check_finite(&format!(
                "laid out in the {}",
                options.layout().title().to_lowercase()
            ))?;
        }
        // The module of the web page is built without the code for this, which would add 60 kB.
        if cfg!(hyptree_page) {
            self.check_finite("a web page")?;
        }
        let layout = match !cfg!(hyptree_page) && self.is_unrolled() {
            true => layouts::unroll(&self.data, &options),
            false => layouts::lay_out(&self.data, &options).map_err(|cause| self.blame(cause))?,
        };
        let mut layouts = layouts();
        layouts.known.retain(|it| it.1.strong_count() > 0);
        layouts.known.push((options, Arc::downgrade(&layout)));
        layouts.last = Some(Arc::clone(&layout));
        Ok(layout)
    }

    pub(crate) fn depth_limit(&self) -> Option<DepthLimit<'_>> {
        DepthLimit::new(self.tree(), self.options.max_depth.filter(|_| !self.is_unrolled()))
    }

    /// Marks the nodes whose children are cut off, or were pruned.
    pub(crate) fn marked(&self, mut frame: Frame) -> Frame {
        let (tree, cut) = (self.tree(), self.depth_limit());
        if !self.is_unrolled() && (cut.is_some() || tree.hidden(NodeId::ROOT) > 0) {
            for node in &mut frame.nodes {
                let is_pruned = tree.size(node.id) == 1 && tree.hidden(node.id) > 0;
                node.collapsed |= is_pruned || cut.is_some_and(|cut| cut.closes(node.id));
            }
        }
        frame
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
            format!("an endless tree cannot be {what}; `spanning = copies` gives a finite one");
        Err(Error::new(ErrorKind::Parameter, cause).at("`unroll`"))
    }

    /// Tells of the options that do nothing, with unrolling or for want of links to unroll.
    pub(crate) fn unrolling_warnings(&self) -> Vec<String> {
        let (options, nodes) = (&self.options, &self.nodes);
        if !self.is_unrolled() {
            let idle = "`unroll` does nothing, since every edge is in the tree".to_owned();
            return options.unroll().then_some(idle).into_iter().collect();
        }
        let given = [
            ("`weight`", options.weight.is_some()),
            ("`lengths`", options.lengths.is_some()),
            ("`second_focus`", nodes.second_focus.is_some()),
            ("`links`", options.links.is_some_and(|links| links != Links::None)),
            ("`links_of`", !nodes.linked.is_empty()),
        ];
        let idle = given.into_iter().filter(|&(_, is_given)| is_given);
        idle.map(|(option, _)| format!("{option} does nothing with `unroll`")).collect()
    }
}
