//! A figure that has been laid out, and whose nodes have been found.

mod navigator;

use std::fmt;
use std::sync::Arc;

use hyperbolic_core::{Canvas, Frame, Hierarchy, Model};
use hyperbolic_render_svg::Renderer;

use crate::layouts::{LaidOut, Positions, View};
use crate::{Error, Figure, Options};
pub use navigator::FigureNavigator;

/// A [`Figure`] that has been laid out, made by [`Figure::view`]. It gives frames, positions and
/// navigators.
///
/// ```
/// # use hyperbolic_tree::{Figure, Tree};
/// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/fish/eel"], "/")?;
/// let view = Figure::new(&tree).focus("fish").search("emu").view()?;
/// assert_eq!(view.frame().node_at((400.0, 400.0).into()), Some(tree.find("fish")?));
/// assert_eq!(view.warnings(), [r#"`search`: no label holds "emu""#]);
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone)]
pub struct FigureView {
    /// Its nodes are all of its own tree, so it keeps no earlier tree in memory.
    pub(crate) figure: Figure,
    pub(crate) layout: Arc<dyn LaidOut>,
    pub(crate) view: Arc<dyn View>,
    pub(crate) canvas: Canvas,
    warnings: Vec<String>,
}

impl Figure {
    /// Lays the tree out, and finds the nodes that the options name.
    ///
    /// # Errors
    /// If a text matches no node or several, a table matches none, an attribute is unknown, two foci
    /// are too far apart, or a graph is to be unrolled outside the disk.
    pub fn view(&self) -> Result<FigureView, Error> {
        // Options that cannot be drawn need no margins.
        let mut renderer = self.has_furniture().then(|| self.renderer().ok()).flatten();
        self.view_for(renderer.as_mut())
    }

    /// With the margins that a renderer needs.
    pub(crate) fn view_for(&self, renderer: Option<&mut Renderer>) -> Result<FigureView, Error> {
        let mut view = self.view_on(Canvas::default())?;
        let has_two_foci = self.nodes.second_focus.is_some() && !self.is_unrolled();
        let suited = || view.layout.canvas(has_two_foci || self.options.fill_width());
        view.resize(self.options.size.unwrap_or_else(suited));
        if let Some(renderer) = renderer.filter(|_| self.has_furniture()) {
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
        let ((nodes, mut warnings), layout) = (self.found()?, self.lay_out()?);
        let text = self.options.search();
        let search =
            self.additions.lists.expand(self.tree(), text).map_err(|it| it.at("`search`"))?;
        let options = Options { search: Some(search.to_owned()), ..self.options.clone() };
        let view = layout.view(&options, &nodes).map_err(|cause| self.blame(cause))?;
        let view = view.prepared(canvas).unwrap_or(view);
        if !text.is_empty() && layout.tree().search(search, 1).is_empty() {
            warnings.push(match layout.tree().select(search) {
                Err(cause @ hyperbolic_core::Error::Selection { .. }) => {
                    format!("`search`: {cause}")
                }
                _ => format!("`search`: no label holds {text:?}"),
            });
        }
        warnings.extend(self.unrolling_warnings());
        warnings.extend(self.band_warnings());
        warnings.extend(layout.warnings(nodes.focus));
        let mut figure = self.clone();
        figure.nodes = nodes.map(|&node| self.query_of(node));
        Ok(FigureView { figure, layout, view, canvas, warnings })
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
        self.view.own_hierarchy().unwrap_or(self.figure.tree())
    }

    /// What is visible. The cost does not depend on the size of the tree.
    pub fn frame(&self) -> Frame {
        self.figure.marked(self.view.frame(self.canvas))
    }

    /// Every node's point; `None` for cylinders or an unrolled graph, which have none. Points more than
    /// about 36 from the focus, or 18 in the Klein model, round to the rim. Nodes below the
    /// [greatest depth](Figure::max_depth), which come last, have none.
    pub fn positions(&self) -> Option<Positions> {
        self.view.positions(self.figure.options.model() == Model::Klein)
    }

    fn resize(&mut self, canvas: Canvas) {
        if std::mem::replace(&mut self.canvas, canvas) != canvas
            && let Some(prepared) = self.view.prepared(canvas)
        {
            self.view = prepared;
        }
    }
}

impl fmt::Debug for FigureView {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FigureView").field("figure", &self.figure).finish_non_exhaustive()
    }
}
