use std::time::Duration;

use hyperbolic_core::disk::Isometry;
use hyperbolic_core::layout::{Camera, Selection, SpaceNavigator};
use hyperbolic_core::{Event, Frame, Hierarchy, Navigator, NodeId, Renumbering, Report};

use crate::bloom::Extent;
use crate::plan::Plan;
use crate::plane::Plane;
use crate::whole::Whole;
use crate::{Mapping, WedgeLayout};

/// The hyperbolic browser of a whole tree, made by [`WedgeView::navigator`](crate::WedgeView::navigator).
///
/// ```
/// # use std::time::Duration;
/// # use hyperbolic_core::{Canvas, Event, Navigator, Tree};
/// # use hyperbolic_layout::WedgeLayout;
/// let tree = Tree::from_paths(["zoo/owl"], "/")?;
/// let mut browser = WedgeLayout::new(&tree).view().navigator(Canvas::default());
/// browser.handle(Event::Child, Duration::ZERO);
///
/// let grown = Tree::from_paths(["zoo/emu", "zoo/owl"], "/")?;
/// browser.set_layout(WedgeLayout::new(&grown));
/// assert_eq!(grown.label(browser.focus()), "owl");
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WedgeNavigator(pub(crate) SpaceNavigator<Plane<Whole>>);

impl WedgeNavigator {
    /// Goes on in another layout, usually of a changed tree. The focus, the pose, the history and
    /// what is collapsed stay, as far as a [`Renumbering`] finds their nodes.
    pub fn set_layout(&mut self, layout: WedgeLayout) {
        let (old, new) = (self.0.space().plan.nodes().clone(), layout.tree().clone());
        let renumbering = Renumbering::new(&old, &new);
        self.0.update(|plane| {
            plane.options = layout.options;
            plane.plan = Whole::new(layout);
            |node| renumbering.get(node)
        });
    }

    /// The focus, and what is collapsed or found.
    pub fn selection(&self) -> &Selection {
        self.0.selection()
    }

    /// Where the view is, or where its flight will end; `None` if that is the rest of the focus.
    pub fn camera(&self) -> Option<Camera<Isometry>> {
        self.0.camera()
    }

    /// The mapping, whose stretch the wheel changes.
    pub fn mapping(&self) -> Mapping {
        self.0.space().mapping
    }

    /// What [`WedgeView::open_relatives`](crate::WedgeView::open_relatives) was given.
    pub fn opens_relatives(&self) -> bool {
        self.0.space().extent == Extent::Relatives
    }

    /// Changes the mapping, and nothing else.
    pub fn set_mapping(&mut self, mapping: Mapping) {
        self.0.space_mut().mapping = mapping;
    }
}

impl Navigator for WedgeNavigator {
    fn handle(&mut self, event: Event, now: Duration) -> Option<Report> {
        self.0.handle(event, now)
    }

    fn frame(&mut self, now: Duration) -> Frame {
        self.0.frame(now)
    }

    fn is_moving(&self) -> bool {
        self.0.is_moving()
    }

    fn focus(&self) -> NodeId {
        self.0.focus()
    }

    fn hierarchy(&self) -> &dyn Hierarchy {
        self.0.hierarchy()
    }
}
