use hyperbolic_core::{Error, NodeId};

/// How the cylinders are turned and scrolled: what a camera is to the hyperbolic layouts.
///
/// ```
/// # use std::time::Duration;
/// # use cct_layout::CctLayout;
/// # use hyperbolic_core::{Event, Navigator, generate::Shape};
/// let tree = Shape::Uniform(30).tree(931, 0)?;
/// let layout = CctLayout::new(&tree);
/// let view = layout.view().focus(tree.find("n40")?);
/// let mut browser = view.navigator(layout.canvas());
/// browser.handle(Event::Wheel(-12.0), Duration::ZERO);
///
/// let turned = browser.frame(Duration::from_secs(1));
/// assert_eq!(view.look_from(browser.pose()).frame(layout.canvas()).nodes, turned.nodes);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CctPose {
    pub(crate) fronts: Vec<(NodeId, f64)>,
    pub(crate) scroll: f64,
}

impl CctPose {
    /// A pose from what [`fronts`](Self::fronts) and [`scroll`](Self::scroll) gave.
    ///
    /// # Errors
    /// If a turn is more than half a facet, or the scroll is negative or not finite.
    pub fn new(fronts: Vec<(NodeId, f64)>, scroll: f64) -> Result<Self, Error> {
        for &(_, past) in &fronts {
            Error::check("the turn past a facet", past, -0.5..=0.5, "from -0.5 to 0.5")?;
        }
        Error::check("the scroll", scroll, 0.0..=f64::MAX, "a number of 0 or more")?;
        Ok(Self { fronts, scroll })
    }

    /// For each cylinder that is open or has been turned: the child at its front, and the part of a facet by
    /// which it has turned past that child. A child of the root is the middle column of a ring.
    pub fn fronts(&self) -> &[(NodeId, f64)] {
        &self.fronts
    }

    /// How many pixels the lines are scrolled.
    pub fn scroll(&self) -> f64 {
        self.scroll
    }
}
