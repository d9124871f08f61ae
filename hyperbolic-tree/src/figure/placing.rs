//! The options that say where nodes are drawn.

use cct_layout::Arrangement;
use hyperbolic_core::ball::Isometry;
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Model, Rule};

use super::Figure;
use crate::nodes::Pose;
use crate::{Error, Layout, NodeQuery};

/// # Layout
impl Figure {
    /// Chooses the disk, which is the default, the ball or the cylinders.
    #[must_use]
    pub fn layout(mut self, layout: Layout) -> Self {
        if layout != self.options.layout() {
            self.nodes.pose = None;
            self.options.drop_two_foci();
        }
        self.set(|options| options.layout = Some(layout))
    }

    /// Puts a node at rest in the centre. In the cylinders, opens the path to it.
    #[must_use]
    pub fn focus(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.focus = node.into().tied_to(self.tree());
        self.nodes.pose = None;
        self
    }

    /// Puts a node's children away. If the focus is among them, the node becomes the focus. Legends,
    /// rings and made-up names take no account of them, and a web page has only their count.
    #[must_use]
    pub fn collapse(mut self, node: impl Into<NodeQuery>) -> Self {
        let node = node.into().tied_to(&self.data.tree);
        self.nodes.collapsed.push(node.clone());
        self.nodes.put_away.push(node);
        self
    }

    /// Puts away everything that is more than so many levels below the root, as
    /// [`collapse`](Self::collapse) does. What is left takes the room.
    #[must_use]
    pub fn max_depth(self, levels: usize) -> Self {
        self.set(|options| options.max_depth = Some(levels))
    }

    /// Chooses our rule, which is the default, or the published one (disk and ball).
    #[must_use]
    pub fn rule(self, rule: Rule) -> Self {
        self.set(|options| options.rule = Some(rule))
    }

    /// Chooses the model, or with `None` the layout's own: Poincaré's disk and Klein's ball.
    #[must_use]
    pub fn model(self, model: impl Into<Option<Model>>) -> Self {
        self.set(|options| options.model = model.into())
    }
}

/// # The disk
impl Figure {
    /// Sets the room around each child: 0.12 by default.
    ///
    /// # Errors
    /// If it is outside 0.001 to 0.9.
    pub fn spacing(self, spacing: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.spacing = Some(spacing))
    }

    /// Shares wedges by each subtree's total of a numeric attribute, such as `size`.
    #[must_use]
    pub fn weight(self, attribute: impl Into<String>) -> Self {
        self.set(|options| options.weight = Some(attribute.into())).with_amounts()
    }

    /// Makes every edge's hyperbolic length proportional to an attribute of its lower end, such as
    /// `length`, in place of the [`rule`](Self::rule). The picture gets a scale bar. Dates give the
    /// time from each node's parent.
    #[must_use]
    pub fn lengths(self, attribute: impl Into<String>) -> Self {
        self.set(|options| options.lengths = Some(attribute.into()))
    }

    /// Whether the focus opens up so that its children can be read, as it does under our rule.
    #[must_use]
    pub fn bloom(self, bloom: bool) -> Self {
        self.set(|options| options.bloom = Some(bloom))
    }

    /// Sets the angle over which the root's children spread.
    ///
    /// # Errors
    /// If it is outside 1 to 360.
    pub fn root_wedge(self, degrees: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.root_wedge = Some(degrees))
    }

    /// Turns the focus's children this far clockwise from the right. Without it, the root keeps its
    /// orientation.
    ///
    /// # Errors
    /// If it is outside −360 to 360.
    pub fn fan_out(mut self, degrees: f64) -> Result<Self, Error> {
        self.nodes.pose.take_if(|pose| matches!(pose, Pose::Wedge { .. }));
        self.set_checked(|options| options.fan_out = Some(degrees))
    }

    /// Below 1, draws more of the tree into the middle.
    ///
    /// # Errors
    /// If it is outside 0.1 to 10.
    pub fn stretch(self, factor: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.stretch = Some(factor))
    }

    /// Whether two foci fill a wide canvas.
    #[must_use]
    pub fn fill_width(mut self, fill: bool) -> Self {
        self.nodes.second_focus.take_if(|_| fill);
        self.options.drop_two_foci();
        self.set(|options| options.fill_width = Some(fill))
    }

    /// Shows a node, usually an ancestor, as a second focus on the left. Drawing fails if it is more
    /// than 11.9 from the first.
    #[must_use]
    pub fn second_focus(mut self, node: impl Into<NodeQuery>) -> Self {
        self.nodes.second_focus = Some(node.into().tied_to(self.tree()));
        self.nodes.pose.take_if(|pose| matches!(pose, Pose::Wedge { .. }));
        self
    }
}

/// # The ball
impl Figure {
    /// Sets the hyperbolic radius of a leaf. By default it suits the size of the tree.
    ///
    /// # Errors
    /// If it is outside 0.001 to 1.
    pub fn leaf_radius(self, radius: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.leaf_radius = Some(radius))
    }

    /// Sets the paper rule's ratio of a hemisphere's area to that of the discs on it: 1.8 by default.
    ///
    /// # Errors
    /// If it is outside 1 to 10.
    pub fn area_scale(self, scale: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.area_scale = Some(scale))
    }

    /// Turns the ball about the x, y and z axes, in that order. It replaces an earlier rotation.
    ///
    /// # Errors
    /// If an angle is outside −360 to 360.
    pub fn rotate(self, degrees: [f64; 3]) -> Result<Self, Error> {
        let earlier = self.options.rotate.unwrap_or_default();
        let mut turned = self.set_checked(|options| options.rotate = Some(degrees))?;
        if let Some(Pose::H3 { motion, .. }) = &mut turned.nodes.pose {
            *motion = rotation(degrees)? * rotation(earlier)?.inverse() * *motion;
        }
        Ok(turned)
    }

    /// Whether the hemispheres of the nearer nodes are drawn.
    #[must_use]
    pub fn hemispheres(self, drawn: bool) -> Self {
        self.set(|options| options.hemispheres = Some(drawn))
    }
}

/// # The cylinders
impl Figure {
    /// Chooses how the root's cylinders stand.
    #[must_use]
    pub fn arrangement(self, arrangement: Arrangement) -> Self {
        self.set(|options| options.arrangement = Some(arrangement))
    }

    /// Sets how many facets go round a cylinder: 20 by default.
    ///
    /// # Errors
    /// If it is outside 8 to 100.
    pub fn facets(self, facets: usize) -> Result<Self, Error> {
        self.set_checked(|options| options.facets = Some(facets))
    }

    /// Sets the width of a cylinder in pixels. By default they share the width of the picture.
    ///
    /// # Errors
    /// If it is outside 40 to 2000.
    pub fn cylinder_width(self, pixels: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.cylinder_width = Some(pixels))
    }

    /// Sets the diameter of a child cylinder as a part of its parent's.
    ///
    /// # Errors
    /// If it is outside 0.5 to 1.
    pub fn child_scale(self, scale: f64) -> Result<Self, Error> {
        self.set_checked(|options| options.child_scale = Some(scale))
    }

    /// Whether facets are pale and strong in turn. Colours that a legend explains stay as they are.
    #[must_use]
    pub fn alternate_colors(self, alternate: bool) -> Self {
        self.set(|options| options.alternate_colors = Some(alternate))
    }
}

/// The axes and radians of a [`Figure::rotate`], in the order in which they apply.
pub(crate) fn turns(degrees: [f64; 3]) -> impl Iterator<Item = (Vector3<f64>, f64)> {
    [Vector3::x(), Vector3::y(), Vector3::z()].into_iter().zip(degrees.map(f64::to_radians))
}

fn rotation(degrees: [f64; 3]) -> Result<Isometry, Error> {
    turns(degrees).try_fold(Isometry::IDENTITY, |so_far, (axis, angle)| {
        Ok(Isometry::rotation(axis, angle)? * so_far)
    })
}
