//! From the flags to a view of whichever layout they choose.

use std::sync::{Arc, Once};

use cct_layout::{CctLayout, CctView};
use h3_layout::{H3Layout, H3View};
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Canvas, Frame, Hierarchy, Links, Model, Navigator, NodeId, Tree};
use hyperbolic_io::Document;
use hyperbolic_layout::{WedgeLayout, WedgeView};

use crate::args::{Layout, Picture, Placing};
use crate::failure::Failure;
use crate::terminal::{tell, warn_all};

pub(crate) type AnyNavigator = Box<dyn Navigator + Send>;

/// A tree, and what messages call it.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub(crate) tree: Tree,
    pub(crate) name: String,
    /// The attribute that the format means as weights.
    weight: Option<String>,
    /// Flawed weights are told of once, however often the tree is laid out.
    warned: Arc<Once>,
}

#[derive(Clone, Debug)]
pub(crate) enum LaidOut {
    Wedge(WedgeLayout),
    H3(H3Layout),
    Cct(CctLayout),
}

#[derive(Clone, Debug)]
pub(crate) enum View {
    Wedge(WedgeView),
    H3(H3View),
    Cct(CctView),
}

/// The nodes that the flags name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Chosen {
    pub(crate) focus: NodeId,
    pub(crate) second_focus: Option<NodeId>,
    pub(crate) collapsed: Vec<NodeId>,
    linked: Vec<NodeId>,
}

/// Refuses values out of range before anything is read, and warns of flags that do nothing.
pub(crate) fn check(placing: &Placing, picture: &Picture) -> Result<(), Failure> {
    placing.wedge().and(placing.h3()).and(placing.cct()).and(picture.mapping(None))?;
    for (flag, given, layouts) in placing.special().into_iter().chain(picture.special()) {
        if given && !layouts.contains(&placing.layout) {
            tell(
                "warning",
                &format!("--{flag} does nothing in the {} layout", placing.layout.name()),
            );
        }
    }
    Ok(())
}

impl Subject {
    pub(crate) fn new(document: Document, name: String) -> Self {
        Self {
            weight: document.weight_attribute().map(str::to_owned),
            tree: document.into_tree(),
            name,
            warned: Arc::new(Once::new()),
        }
    }

    pub(crate) fn find(&self, flag: &str, query: &str) -> Result<NodeId, Failure> {
        self.tree
            .find(query)
            .map_err(|cause| Failure::of(&self.name, format_args!("--{flag}: {cause}")))
    }

    pub(crate) fn chosen(&self, placing: &Placing, picture: &Picture) -> Result<Chosen, Failure> {
        let all = |flag: &str, queries: &[String]| {
            queries
                .iter()
                .map(|query| self.find(flag, query))
                .collect::<Result<Vec<NodeId>, Failure>>()
        };
        let unfound = |text: &&String| self.tree.search(text, 1).is_empty();
        if let Some(text) = picture.search.as_ref().filter(unfound) {
            warn_all(&self.name, &[format!("--search: no label holds {text:?}")]);
        }
        Ok(Chosen {
            focus: all("focus", placing.focus.as_slice())?.pop().unwrap_or_default(),
            second_focus: all("second-focus", picture.second_focus.as_slice())?.pop(),
            collapsed: all("collapse", &picture.collapse)?,
            linked: all("links-of", &picture.links_of)?,
        })
    }

    pub(crate) fn lay_out(&self, placing: &Placing) -> Result<LaidOut, Failure> {
        Ok(match (placing.layout, placing.weight.as_ref().or(self.weight.as_ref())) {
            (Layout::Wedge, Some(attribute)) => {
                let blame = |cause| Failure::of(&self.name, cause);
                let weights = self.tree.weights(attribute).map_err(blame)?;
                self.warned.call_once(|| warn_all(&self.name, weights.warnings()));
                LaidOut::Wedge(
                    placing
                        .wedge()?
                        .weighted_layout(&self.tree, |node| weights.of(node))
                        .map_err(blame)?,
                )
            }
            (Layout::Wedge, None) => LaidOut::Wedge(placing.wedge()?.layout(&self.tree)),
            (Layout::H3, _) => LaidOut::H3(placing.h3()?.layout(&self.tree)),
            (Layout::Cct, _) => LaidOut::Cct(placing.cct()?.layout(&self.tree)),
        })
    }

    /// The view that the flags ask for, and its canvas.
    pub(crate) fn view(
        &self,
        placing: &Placing,
        picture: &Picture,
    ) -> Result<(View, Canvas), Failure> {
        let (chosen, layout) = (self.chosen(placing, picture)?, self.lay_out(placing)?);
        let natural = match &layout {
            LaidOut::Cct(layout) => layout.canvas(),
            LaidOut::Wedge(_) if picture.fill_width || chosen.second_focus.is_some() => {
                Canvas::clamped(1200, 720)
            }
            _ => Canvas::default(),
        };
        let view = layout
            .view(placing, picture, &chosen)
            .map_err(|cause| Failure::of(&self.name, cause))?;
        Ok((view, picture.size.map_or(natural, |size| size.0)))
    }
}

impl LaidOut {
    pub(crate) fn view(
        &self,
        placing: &Placing,
        picture: &Picture,
        chosen: &Chosen,
    ) -> Result<View, hyperbolic_core::Error> {
        let (collapsed, linked) = (chosen.collapsed.iter().copied(), chosen.linked.iter().copied());
        let links = picture.links.unwrap_or(if chosen.linked.is_empty() {
            Links::None
        } else {
            Links::Both
        });
        let search = picture.search.as_deref().unwrap_or("");
        Ok(match self {
            Self::Wedge(layout) => {
                let view = layout
                    .view()
                    .focus(chosen.focus)
                    .mapping(picture.mapping(placing.model)?)
                    .links(links)
                    .search(search);
                let view =
                    linked.fold(collapsed.fold(view, WedgeView::collapse), WedgeView::links_of);
                View::Wedge(
                    chosen.second_focus.into_iter().try_fold(view, WedgeView::second_focus)?,
                )
            }
            Self::H3(layout) => {
                let view = layout
                    .view()
                    .focus(chosen.focus)
                    .model(placing.model.unwrap_or(Model::Klein))
                    .links(links)
                    .search(search);
                let view = linked.fold(
                    collapsed.fold(view.hemispheres(picture.hemispheres), H3View::collapse),
                    H3View::links_of,
                );
                let mut turns = [Vector3::x(), Vector3::y(), Vector3::z()]
                    .into_iter()
                    .zip(placing.rotate.into_iter().flatten());
                View::H3(turns.try_fold(view, |view, (axis, degrees)| {
                    view.rotate(axis, degrees.to_radians())
                })?)
            }
            Self::Cct(layout) => View::Cct(
                collapsed.fold(layout.view().focus(chosen.focus).search(search), CctView::collapse),
            ),
        })
    }
}

impl View {
    pub(crate) fn frame(&self, canvas: Canvas) -> Frame {
        match self {
            Self::Wedge(view) => view.frame(canvas),
            Self::H3(view) => view.frame(canvas),
            Self::Cct(view) => view.frame(canvas),
        }
    }

    pub(crate) fn navigator(&self, canvas: Canvas) -> AnyNavigator {
        match self {
            Self::Wedge(view) => Box::new(view.navigator(canvas)),
            Self::H3(view) => Box::new(view.navigator(canvas)),
            Self::Cct(view) => Box::new(view.navigator(canvas)),
        }
    }
}
