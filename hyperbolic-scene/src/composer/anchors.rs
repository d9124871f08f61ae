//! The nodes of a frame, as label placement asks about them.

use hyperbolic_core::{Column, Frame, Hierarchy, NodeId, Tree};

use crate::labels::{Anchor, Standing, Subject, Subjects};
use crate::marks::{Fold, Mark};
use crate::style::{Caption, Emphasis, Need, Styles};

/// A node is quite new if it differs by this part from its parent, or from each child. It is never less
/// new than this, and the count of a folded chain is this new.
const NOVEL_PART: f64 = 0.3;
const LEAST_NOVELTY: f64 = 0.1;
const COUNT_NOVELTY: f64 = 0.5;
/// A node with more children than this is a fork, however large one of them is.
const MOST_ON_RUNG: usize = 32;
/// A category of less than this part of the leaves waits its turn, as any clade does.
const LEAST_CATEGORY: f64 = 0.01;

pub(super) struct Drawn<'f, 'a> {
    pub(super) anchors: Vec<Anchor<'f>>,
    marks: &'f [Mark],
    styles: &'f Styles<'a>,
    /// The categories that are named elsewhere in the picture.
    named: &'f [&'a str],
    text_scale: f64,
}

impl<'f, 'a> Drawn<'f, 'a> {
    pub(super) fn new(
        frame: &'f Frame,
        marks: &'f [Mark],
        styles: &'f Styles<'a>,
        named: &'f [&'a str],
    ) -> Self {
        let hierarchy = styles.hierarchy;
        let has_focus = hierarchy.contains(frame.focus);
        let children = if has_focus { hierarchy.children(frame.focus) } else { Default::default() };
        let tree = hierarchy.as_tree().filter(|_| has_focus);
        let parent = tree.and_then(|tree| tree.parent(frame.focus));
        let host = parent.filter(|_| children.is_empty()).unwrap_or(frame.focus);
        let family = if has_focus { hierarchy.children(host) } else { Default::default() };
        let weights = styles.weights();
        let anchors = frame.nodes.iter().zip(marks).map(|(node, mark)| Anchor {
            node,
            radius: mark.radius,
            bulk: if node.collapsed { 0.0 } else { mark.bulk },
            is_weighed_leaf: weights.is_some() && mark.bulk == 0.0,
            is_focus: node.id == frame.focus,
            standing: match styles.emphasis(node.id) {
                Emphasis { is_ranked: true, .. } => Standing::Ranked,
                Emphasis { note: Some(_), .. } => Standing::Noted,
                _ => Standing::Usual,
            },
            is_below_focus: tree.is_some_and(|tree| tree.is_within(node.id, host)),
            is_next: family.place_of(node.id).is_some(),
            novelty: match tree {
                _ if mark.fold.is_some() => COUNT_NOVELTY,
                Some(tree) if mark.bulk > 0.0 && !node.collapsed => novelty(tree, weights, node.id),
                _ => 1.0,
            },
            category_part: None,
        });
        let mut anchors: Vec<Anchor<'_>> = anchors.collect();
        mark_categories(&mut anchors, styles);
        Self { anchors, marks, styles, named, text_scale: frame.canvas.text_scale() }
    }
}

fn novelty(tree: &Tree, weights: Option<Column<'_>>, node: NodeId) -> f64 {
    let amount = |node: NodeId| match weights {
        Some(column) => column.combined(node).unwrap_or(0.0).max(f64::MIN_POSITIVE),
        None => tree.leaf_count(node) as f64,
    };
    let children = tree.children(node);
    let Some(parent) = tree.parent(node).filter(|_| children.len() <= MOST_ON_RUNG) else {
        return 1.0;
    };
    let largest = children.map(amount).fold(0.0, f64::max);
    let difference = 1.0 - (amount(node) / amount(parent)).min(largest / amount(node));
    (difference / NOVEL_PART).clamp(LEAST_NOVELTY, 1.0)
}

/// Finds for each category the clade with the most room.
fn mark_categories(anchors: &mut [Anchor<'_>], styles: &Styles<'_>) {
    let mut best: Vec<(&str, f64, usize)> = Vec::new();
    for (place, anchor) in anchors.iter().enumerate() {
        let Some((category, part)) = styles.category(anchor.node.id) else { continue };
        match best.iter_mut().find(|known| known.0 == category) {
            Some(known) if anchors[known.2].node.room < anchor.node.room => known.2 = place,
            Some(_) => {}
            None => best.push((category, part, place)),
        }
    }
    for (_, part, place) in best {
        anchors[place].category_part = Some(part).filter(|&part| part >= LEAST_CATEGORY);
    }
}

impl<'a> Subjects<'a> for Drawn<'_, 'a> {
    fn subject(&self, place: usize) -> Option<Subject<'a>> {
        let (Anchor { node, is_focus, is_next, novelty, standing, .. }, mark) =
            (self.anchors[place], &self.marks[place]);
        let is_large = self.anchors[place].is_large(self.text_scale);
        let need = match () {
            () if node.matched || (is_focus && node.id != NodeId::ROOT) => Need::OwnName,
            () if standing != Standing::Usual && (node.sought || is_large) => Need::OwnName,
            () if is_focus || is_next || node.collapsed => Need::AnyName,
            () => Need::None,
        };
        let caption = match mark.fold {
            None => self.styles.caption(node.id, &mark.style, need)?,
            Some(Fold::Counts(steps)) => Caption::of_steps(steps),
            Some(Fold::Silent) => return None,
        };
        if need != Need::OwnName && caption.category().is_some_and(|it| self.named.contains(&it)) {
            return None;
        }
        let is_rung_by_weight = novelty <= LEAST_NOVELTY && self.styles.weights().is_some();
        Some(Subject {
            is_shaded: caption.category().is_some() && self.styles.encoding.shades_branches(),
            caption,
            radius: mark.named_radius(node, self.text_scale),
            siblings: self.styles.family_size(node.id),
            is_on_chain: mark.bulk > 0.0
                && !node.collapsed
                && (is_rung_by_weight || is_on_chain(self.styles.hierarchy, node.id)),
        })
    }

    fn is_within(&self, node: NodeId, top: NodeId) -> bool {
        let hierarchy = self.styles.hierarchy;
        let by_climbing = || {
            let levels = hierarchy.depth(node).saturating_sub(hierarchy.depth(top));
            std::iter::successors(Some(node), |&node| hierarchy.parent(node)).nth(levels)
                == Some(top)
        };
        hierarchy.as_tree().map_or_else(by_climbing, |tree| tree.is_within(node, top))
    }
}

fn is_on_chain(hierarchy: &dyn Hierarchy, node: NodeId) -> bool {
    let (mut children, size) = (hierarchy.children(node), hierarchy.size(node));
    size > 4 && children.len() <= 2 && children.any(|child| hierarchy.size(child) >= size - 2)
}
