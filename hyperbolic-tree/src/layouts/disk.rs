//! The hyperbolic browser.

use std::any::Any;
use std::sync::Arc;

use hyperbolic_core::layout::{Camera, Selection};
use hyperbolic_core::{Canvas, Error, Frame, Lengths, NodeId, Tree, Weights};
use hyperbolic_layout::{Mapping, WedgeLayout, WedgeNavigator, WedgeOptions, WedgeView};

use super::{Browser, Engine, LaidOut, Positions, View, links};
use crate::Options;
use crate::data::Data;
use crate::nodes::{Nodes, Pose};

/// The size of a disk with two foci, unless one is set.
const WIDE: (u32, u32) = (1200, 720);

pub(super) struct Disk;

struct DiskLayout {
    layout: WedgeLayout,
    /// Those of its weights and lengths.
    warnings: Vec<String>,
}

impl Engine for Disk {
    fn check(&self, options: &Options) -> Result<(), Error> {
        wedge_options(options).and(mapping(options)).map(drop)
    }

    fn lay_out(
        &self,
        tree: &Tree,
        data: &Data,
        options: &Options,
    ) -> Result<Arc<dyn LaidOut>, Error> {
        let weights = data.weights(options)?;
        let lengths = options.lengths.as_ref().map(|name| data.tree.lengths(name)).transpose()?;
        let is_chart = options.has_bands() || data.source.annotations.bands().next().is_some();
        Ok(Arc::new(place(
            &wedge_options(options)?.to_scale(is_chart),
            tree,
            weights.as_deref(),
            lengths.as_ref(),
        )?))
    }
}

impl LaidOut for DiskLayout {
    fn tree(&self) -> &Tree {
        self.layout.tree()
    }

    fn warnings(&self, _: NodeId) -> Vec<String> {
        self.warnings.clone()
    }

    fn canvas(&self, is_wide: bool) -> Canvas {
        canvas(is_wide)
    }

    fn view(&self, options: &Options, nodes: &Nodes<NodeId>) -> Result<Arc<dyn View>, Error> {
        let view = (self.layout.view().open_relatives(options.open_relatives.unwrap_or(true)))
            .focus(nodes.focus)
            .mapping(mapping(options)?)
            .links(links(options, nodes))
            .search(options.search())
            .collapse_all(&nodes.collapsed);
        let view = nodes.linked.iter().copied().fold(view, WedgeView::links_of);
        let view = nodes.second_focus.into_iter().try_fold(view, WedgeView::second_focus)?;
        Ok(Arc::new(match nodes.pose {
            Some(Pose::Wedge { anchor, motion }) => {
                view.look_from(Camera { anchor, pose: motion })?
            }
            _ => view,
        }))
    }
}

impl View for WedgeView {
    fn frame(&self, canvas: Canvas) -> Frame {
        Self::frame(self, canvas)
    }

    fn browser(&self, canvas: Canvas) -> Box<dyn Browser> {
        Box::new(self.navigator(canvas))
    }

    fn positions(&self, is_klein: bool) -> Option<Positions> {
        let points = Self::positions(self).into_iter().map(|point| {
            let z = if is_klein { point.to_klein().to_complex() } else { point.to_complex() };
            [z.re, z.im]
        });
        Some(Positions::Disk(points.collect()))
    }

    #[cfg(feature = "metrics")]
    fn distances(&self) -> Option<Box<dyn FnMut(NodeId, NodeId) -> f64>> {
        Some(Box::new(Self::distances(self)))
    }
}

impl Browser for WedgeNavigator {
    fn cloned(&self) -> Box<dyn Browser> {
        Box::new(self.clone())
    }

    fn selection(&self) -> &Selection {
        Self::selection(self)
    }

    fn pose(&self) -> Option<Pose<NodeId>> {
        self.camera().map(|Camera { anchor, pose }| Pose::Wedge { anchor, motion: pose })
    }

    fn go_on(&mut self, layout: &dyn Any, _: &dyn Any, options: &Options) -> bool {
        let Some(DiskLayout { layout, .. }) = layout.downcast_ref::<DiskLayout>() else {
            return false;
        };
        self.set_layout(layout.clone());
        self.set_mapping(mapping(options).unwrap_or_default());
        true
    }

    fn update(&self, options: &mut Options) {
        options.stretch = Some(self.mapping().stretch_factor()).filter(|&factor| factor != 1.0);
        options.dual_focus = self.mapping().dual_alpha().filter(|&alpha| alpha > 0.0);
        options.open_relatives = (!self.opens_relatives()).then_some(false);
    }
}

pub(super) fn canvas(is_wide: bool) -> Canvas {
    if is_wide { Canvas::clamped(WIDE.0, WIDE.1) } else { Canvas::default() }
}

pub(super) fn mapping(given: &Options) -> Result<Mapping, Error> {
    let mapping = Mapping::new().model(given.model());
    let mapping = given.stretch.into_iter().try_fold(mapping, Mapping::stretch)?;
    let mapping = given.dual_focus.into_iter().try_fold(mapping, Mapping::dual_focus)?;
    Ok(if given.fill_width() { mapping.fill_width() } else { mapping })
}

pub(super) fn wedge_options(given: &Options) -> Result<WedgeOptions, Error> {
    let mut options = WedgeOptions::new().rule(given.rule.unwrap_or_default());
    if let Some(bloom) = given.bloom {
        options = options.bloom(bloom);
    }
    if let Some(degrees) = given.root_wedge {
        options = options.root_wedge(degrees.to_radians())?;
    }
    if let Some(degrees) = given.fan_out {
        options = options.fan_out(degrees.to_radians())?;
    }
    given.spacing.into_iter().try_fold(options, WedgeOptions::spacing)
}

fn place(
    options: &WedgeOptions,
    tree: &Tree,
    weights: Option<&Weights>,
    lengths: Option<&Lengths>,
) -> Result<DiskLayout, Error> {
    let mut warnings = weights.map(Weights::warnings).unwrap_or_default().to_vec();
    let has_any = |lengths: &&Lengths| tree.nodes().any(|node| lengths.of(node) > 0.0);
    let usable = lengths.filter(has_any);
    let layout = match (usable, weights) {
        (Some(lengths), _) => options.layout_with_lengths(tree, lengths, weights),
        (None, Some(weights)) => options.weighted_layout(tree, |node| weights.of(node))?,
        (None, None) => options.layout(tree),
    };
    match (lengths, usable) {
        (Some(lengths), Some(_)) => {
            warnings.extend_from_slice(lengths.warnings());
            let count = tree.nodes().filter(|&node| layout.is_shortened(node)).count();
            warnings.extend((count > 0).then(|| {
                format!("`lengths`: {count} of the edges are too long for the scale, and are drawn broken")
            }));
        }
        (Some(_), None) => warnings
            .push("`lengths`: no edge has a length above 0, so none is drawn to scale".to_owned()),
        (None, _) => {}
    }
    Ok(DiskLayout { layout, warnings })
}
