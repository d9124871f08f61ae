//! A figure that has been laid out, and whose nodes have been found.

mod any;

use hyperbolic_core::{Canvas, Frame, Hierarchy, Model, Navigator, NodeId};
use hyperbolic_render_svg::Renderer;

use crate::cut::Cut;
use crate::layout::LaidOut;
use crate::nodes::{Finder, Nodes, Query};
use crate::unrolled::Enabled;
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
    /// If a text matches no node or several, a table matches none, an attribute is unknown, two foci
    /// are too far apart, or a graph is to be unrolled outside the disk.
    pub fn view(&self) -> Result<FigureView, Error> {
        // Options that cannot be drawn need no margins.
        let mut renderer = self.options.has_furniture().then(|| self.renderer().ok()).flatten();
        self.view_for(renderer.as_mut())
    }

    /// With the margins that a renderer needs.
    pub(crate) fn view_for(&self, renderer: Option<&mut Renderer>) -> Result<FigureView, Error> {
        let mut view = self.view_on(Canvas::default())?;
        view.resize(self.bare_canvas(&view.layout));
        if let Some(renderer) = renderer.filter(|_| self.options.has_furniture()) {
            let fit = if self.options.size.is_some() { Renderer::fit } else { Renderer::enlarge };
            view.resize(fit(renderer, view.hierarchy(), &view.frame()));
        }
        Ok(view)
    }

    /// As [`view`](Self::view), on a canvas whose size and margins are yours to choose. It needs no
    /// font.
    ///
    /// # Errors
    /// As for [`view`](Self::view).
    pub fn view_on(&self, canvas: Canvas) -> Result<FigureView, Error> {
        let (data, (nodes, mut warnings)) = (&self.data, self.found()?);
        self.check_unrolling()?;
        let recipe = match Enabled::IN_THIS_BUILD.filter(|_| self.is_unrolled()) {
            Some(enabled) => self.options.unrolling(enabled)?,
            None => self.options.recipe(data.given.weight.as_ref())?,
        };
        let layout = data.lay_out(recipe).map_err(|cause| self.blame(cause))?;
        let mut view =
            AnyView::new(&layout, &self.options, &nodes).map_err(|cause| self.blame(cause))?;
        view.prepare(canvas);

        let text = self.options.search();
        if !text.is_empty() && layout.tree().search(text, 1).is_empty() {
            warnings.push(format!("--search: no label holds {text:?}"));
        }
        warnings.extend_from_slice(layout.warnings());
        warnings.extend(self.unrolling_warnings(&layout, nodes.focus));
        let mut figure = self.clone();
        figure.nodes = nodes.map(|&node| self.query_of(node));
        Ok(FigureView { figure, layout, view, canvas, warnings })
    }

    /// Without margins.
    fn bare_canvas(&self, layout: &LaidOut) -> Canvas {
        let wide = Canvas::clamped(WIDE.0, WIDE.1);
        self.options.size.unwrap_or_else(|| match layout {
            LaidOut::Cct(layout) => layout.canvas(),
            LaidOut::Wedge(..) if self.nodes.second_focus.is_some() => wide,
            LaidOut::Wedge(..) | LaidOut::Unrolled(..) if self.options.fill_width() => wide,
            _ => Canvas::default(),
        })
    }

    pub(crate) fn cut(&self) -> Option<Cut<'_>> {
        Cut::new(self.tree(), self.options.max_depth.filter(|_| !self.is_unrolled()))
    }

    pub(crate) fn query_of(&self, node: NodeId) -> Query {
        Query::Of(self.tree().clone(), node)
    }

    /// Marks the nodes whose children are cut off, or were pruned.
    pub(crate) fn marked(&self, mut frame: Frame) -> Frame {
        let (tree, cut) = (self.tree(), self.cut());
        if !self.is_unrolled() && (cut.is_some() || tree.hidden(NodeId::ROOT) > 0) {
            for node in &mut frame.nodes {
                let is_pruned = tree.size(node.id) == 1 && tree.hidden(node.id) > 0;
                node.collapsed |= is_pruned || cut.is_some_and(|cut| cut.closes(node.id));
            }
        }
        frame
    }

    /// The nodes that the options name, with the warnings of reading the tree and of finding them.
    pub(crate) fn found(&self) -> Result<(Nodes<NodeId>, Vec<String>), Error> {
        self.data.given.check()?;
        let (mut finder, mut warnings) = (Finder::new(self.tree()), self.data.given.all_warnings());
        let found = finder.find_all(&self.nodes).map_err(|error| error.at(&self.name))?;
        let nodes = self.cut().into_iter().fold(found.clone(), |nodes, cut| cut.nodes(nodes));
        if self.data.is_root_gone {
            let root = self.data.root.to_string();
            warnings.push(format!(
                "the root {root:?} is gone, and its nearest ancestor takes its place"
            ));
        }
        warnings.append(&mut finder.warnings);
        if nodes.focus != found.focus {
            warnings.push(
                "the focus lies below --max-depth, so its ancestor takes its place".to_owned(),
            );
        }
        Ok((nodes, warnings))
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

    /// The nodes that a frame refers to: the figure's tree, or the part in sight of a graph that is
    /// [unrolled](Figure::unroll).
    pub fn hierarchy(&self) -> &dyn Hierarchy {
        match &self.view {
            AnyView::Unrolled(unrolling, _) => unrolling.hierarchy(),
            _ => self.figure.tree(),
        }
    }

    /// What is visible. The cost does not depend on the size of the tree.
    pub fn frame(&self) -> Frame {
        self.figure.marked(self.view.frame(self.canvas))
    }

    /// Every node's point; `None` for cylinders or an unrolled graph, which have none. Points more than
    /// about 36 from the focus, or 18 in the Klein model, round to the rim. Nodes below the
    /// [greatest depth](Figure::max_depth), which come last, have none.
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
            AnyView::Cct(_) | AnyView::Unrolled(..) => None,
        }
    }

    fn resize(&mut self, canvas: Canvas) {
        if std::mem::replace(&mut self.canvas, canvas) != canvas {
            self.view.prepare(canvas);
        }
    }
}
