//! A figure that has been laid out, and whose nodes have been found.

mod any;

use hyperbolic_core::{Canvas, Frame, Hierarchy, Model, NodeId};

use crate::layout::LaidOut;
use crate::nodes::{Finder, Query};
use crate::{Error, Figure};
pub(crate) use any::AnyView;

/// The size of a disk with two foci, unless one is set.
const WIDE: (u32, u32) = (1200, 720);

/// A [`Figure`] that has been laid out, made by [`Figure::view`]. It gives frames, positions and
/// navigators.
///
/// ```
/// # use hyperbolic_tree::{Figure, Tree};
/// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/fish/eel"], "/")?;
/// let view = Figure::new(&tree).focus("fish").search("emu").view()?;
/// assert_eq!(view.frame().node_at((400.0, 400.0).into()), Some(tree.find("fish")?));
/// assert_eq!(view.warnings(), [r#"--search: no label holds "emu""#]);
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FigureView {
    /// Its nodes are all of its own tree, so it keeps no earlier tree in memory.
    pub(crate) figure: Figure,
    pub(crate) layout: LaidOut,
    pub(crate) view: AnyView,
    pub(crate) canvas: Canvas,
    warnings: Vec<String>,
}

/// Every node's point by its index, in the figure's model, with the focus at the origin.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Positions {
    /// In the unit disk.
    Disk(Vec<[f64; 2]>),
    /// In the unit ball.
    Ball(Vec<[f64; 3]>),
}

impl Figure {
    /// Lays the tree out, and finds the nodes that the options name.
    ///
    /// # Errors
    /// If a text matches no node or several, weights are not numbers, or two foci are too far apart.
    pub fn view(&self) -> Result<FigureView, Error> {
        let (data, mut finder) = (&self.data, Finder::new(self.tree()));
        let nodes = finder.find_all(&self.nodes).map_err(|error| error.at(&self.name))?;
        let recipe = self.options.recipe(data.given.weight.as_ref())?;
        let layout = data.lay_out(recipe).map_err(|cause| self.blame(cause))?;
        let view =
            AnyView::new(&layout, &self.options, &nodes).map_err(|cause| self.blame(cause))?;

        let has_two_foci = self.options.fill_width() || nodes.second_focus.is_some();
        let canvas = self.options.size.unwrap_or_else(|| match &layout {
            LaidOut::Cct(layout) => layout.canvas(),
            LaidOut::Wedge(..) if has_two_foci => Canvas::clamped(WIDE.0, WIDE.1),
            _ => Canvas::default(),
        });
        let warnings = [&self.own_warnings(), &finder.warnings, layout.warnings()].concat();
        let mut figure = self.clone();
        figure.nodes = nodes.map(|&node| self.query_of(node));
        Ok(FigureView { figure, layout, view, canvas, warnings })
    }

    pub(crate) fn query_of(&self, node: NodeId) -> Query {
        Query::Of(self.tree().clone(), node)
    }

    fn own_warnings(&self) -> Vec<String> {
        let mut warnings = self.data.given.warnings.clone();
        if self.data.is_root_gone {
            let root = self.data.root.to_string();
            warnings.push(format!(
                "the root {root:?} is gone, and its nearest ancestor takes its place"
            ));
        }
        let text = self.options.search();
        if !text.is_empty() && self.tree().search(text, 1).is_empty() {
            warnings.push(format!("--search: no label holds {text:?}"));
        }
        warnings
    }
}

impl FigureView {
    /// The figure that this is a view of.
    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// What the user should be told: what a reader assumed, and nodes or weights that are missing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// What is visible. The cost does not depend on the size of the tree.
    pub fn frame(&self) -> Frame {
        match &self.view {
            AnyView::Wedge(view) => view.frame(self.canvas),
            AnyView::H3(view) => view.frame(self.canvas),
            AnyView::Cct(view) => view.frame(self.canvas),
        }
    }

    /// Every node's point; `None` for cylinders, which have no fixed positions. Points more than
    /// about 36 from the focus, or 18 in the Klein model, round to the rim.
    pub fn positions(&self) -> Option<Positions> {
        let is_klein = self.figure.options.model() == Model::Klein;
        match &self.view {
            AnyView::Wedge(view) => {
                let points = view.positions().into_iter().map(|point| {
                    let z =
                        if is_klein { point.to_klein().to_complex() } else { point.to_complex() };
                    [z.re, z.im]
                });
                Some(Positions::Disk(points.collect()))
            }
            AnyView::H3(view) => {
                let points = view.positions().into_iter().map(|point| {
                    if is_klein { point.to_klein() } else { point.to_poincare() }.into()
                });
                Some(Positions::Ball(points.collect()))
            }
            AnyView::Cct(_) => None,
        }
    }
}
