use hyperbolic_core::{Hierarchy, NodeId, Tree};

use super::data::{Axis, ColorBy, step_of};
use super::landmarks::Landmarks;
use super::look;
use crate::Color;

/// Colours that tell of the shape of a hierarchy.
#[derive(Clone, Debug)]
pub(crate) enum Coloring {
    /// Perhaps with those of the last focus, and how many frames of their fading have passed.
    Landmarks(Landmarks, Option<(Landmarks, u8)>),
    /// For a lazy tree, whose shape is unknown: a new hue every few levels.
    Bands,
    Depths(Axis),
    /// The colours are those of data, or there are none.
    None,
}

impl Coloring {
    /// `visible` sets the range of depths.
    pub(crate) fn new(
        by: &ColorBy,
        hierarchy: &dyn Hierarchy,
        focus: NodeId,
        visible: &[NodeId],
    ) -> Self {
        let tree = hierarchy.as_tree();
        match by {
            ColorBy::Branch => {
                tree.map_or(Self::Bands, |tree| Self::Landmarks(Landmarks::new(tree, focus), None))
            }
            // In a deep tree, a scale over all levels would make any one view a single colour.
            ColorBy::Depth => {
                let depths = || visible.iter().map(|&node| hierarchy.depth(node));
                Self::Depths(match tree.map(Tree::height) {
                    Some(height @ ..=look::WHOLE_DEPTH) => Axis::counting(0, height),
                    _ => Axis::counting(depths().min().unwrap_or(0), depths().max().unwrap_or(0)),
                })
            }
            _ => Self::None,
        }
    }

    /// Starts from the colours that `old` shows, if they differ.
    pub(crate) fn fade_from(&mut self, old: Self) {
        if let (Self::Landmarks(own, fading), Self::Landmarks(old, older)) = (self, old) {
            let shown = older
                .filter(|(_, frames)| 2 * frames < look::FADING_FRAMES)
                .map_or(old, |older| older.0);
            *fading = (shown != *own).then_some((shown, 0));
        }
    }

    /// Takes a fade a frame further, or at rest to its end.
    pub(crate) fn advance(&mut self, moving: bool) {
        if let Self::Landmarks(_, fading) = self {
            *fading = fading.take().map(|(old, frames)| (old, frames + 1));
            fading.take_if(|(_, frames)| !moving || *frames >= look::FADING_FRAMES);
        }
    }

    /// `colors` are the hues of branches, or the ramp of depths.
    #[inline]
    pub(crate) fn color(
        &self,
        colors: &[Color],
        neutral: Color,
        hierarchy: &dyn Hierarchy,
        node: NodeId,
    ) -> Option<Color> {
        let hue = |hue: usize| colors[hue % colors.len()];
        match self {
            Self::Landmarks(landmarks, fading) => {
                let tree = hierarchy.as_tree()?;
                let color =
                    |of: &Landmarks| of.hue(tree, node).map_or(neutral, |it| hue(it.into()));
                let Some((old, frames)) = fading else { return Some(color(landmarks)) };
                let done = f64::from(*frames) / f64::from(look::FADING_FRAMES);
                Some(color(old).mix(color(landmarks), done))
            }
            Self::Bands => {
                let below = hierarchy.depth(node).checked_sub(1)?;
                let top = std::iter::successors(Some(node), |&node| hierarchy.parent(node))
                    .nth(below % look::BAND_LEVELS)?;
                let place = hierarchy.children(hierarchy.parent(top)?).place_of(top)?;
                Some(hue(place + below / look::BAND_LEVELS * look::BAND_LEVELS))
            }
            Self::Depths(axis) => Some(colors[step_of(axis.place(hierarchy.depth(node) as f64))]),
            Self::None => None,
        }
    }
}
