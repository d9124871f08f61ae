use std::time::Duration;

use hyperbolic_core::ball::Isometry;
use hyperbolic_core::layout::{Camera, Selection, SpaceNavigator};
use hyperbolic_core::{Event, Frame, Hierarchy, Model, Navigator, NodeId, Renumbering, Report};

use crate::H3Layout;
use crate::ball::Ball;

/// The browser of the ball, made by [`H3View::navigator`](crate::H3View::navigator). A notch of
/// the wheel turns it by 10°.
///
/// ```
/// # use std::time::Duration;
/// # use hyperbolic_core::{Canvas, Event, Navigator, Tree};
/// # use h3_layout::H3Layout;
/// let tree = Tree::from_paths(["zoo/owl"], "/")?;
/// let mut browser = H3Layout::new(&tree).view().navigator(Canvas::default());
/// browser.handle(Event::Child, Duration::ZERO);
///
/// let grown = Tree::from_paths(["zoo/emu", "zoo/owl"], "/")?;
/// browser.set_layout(H3Layout::new(&grown));
/// assert_eq!(grown.label(browser.focus()), "owl");
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct H3Navigator(pub(crate) SpaceNavigator<Ball>);

impl H3Navigator {
    /// Goes on in another layout, usually of a changed tree. The focus, the pose, the history and
    /// what is collapsed stay, as far as a [`Renumbering`] finds their nodes.
    pub fn set_layout(&mut self, layout: H3Layout) {
        let (old, new) = (self.0.space().layout.tree().clone(), layout.tree().clone());
        let renumbering = Renumbering::new(&old, &new);
        self.0.update(|ball| {
            (ball.layout, ball.rests) = (layout, Vec::new());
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

    /// Changes the model, and nothing else.
    pub fn set_model(&mut self, model: Model) {
        self.0.space_mut().model = model;
    }

    /// Changes whether the hemispheres of the nearer nodes are drawn.
    pub fn set_hemispheres(&mut self, drawn: bool) {
        self.0.space_mut().hemispheres = drawn;
    }
}

impl Navigator for H3Navigator {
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
