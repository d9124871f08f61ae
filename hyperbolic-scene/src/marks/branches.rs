//! Nodes as dots and edges as lines, on any [`Surface`].

use std::sync::Arc;

use hyperbolic_core::frame::{Guide, Node};
use hyperbolic_core::kurbo::{Circle, Line, Point, Rect, Shape, Vec2};
use hyperbolic_core::{Frame, NodeId};

use super::batches::{Batches, Key, Layer, faded, strengthened};
use super::{Fold, Surface, badges, breaks, chains, hidden, links, look};
use crate::style::{Inks, Styles, Swatch};
use crate::{Color, Image, Item, NodeStyle};

/// Rings are painted after all the specks of their slice.
const RING_RANK: u16 = 990;

/// How one node of a frame is drawn.
pub(crate) struct Mark {
    pub(crate) style: NodeStyle,
    /// The size of its subtree on a log scale, from 0 for a leaf to 1 for the root.
    pub(crate) bulk: f64,
    /// The radius of its dot; 0 for none.
    pub(crate) radius: f64,
    pub(crate) fold: Option<Fold>,
    /// Whether the area of the dot is a value, which nothing may change.
    is_sized: bool,
    /// The picture in the dot, which is then large enough for it.
    icon: Option<Arc<Image>>,
}

impl Mark {
    /// The radius that the dot takes if the node gets a label.
    pub(crate) fn named_radius(&self, node: &Node, text_scale: f64) -> f64 {
        let least = look::NAMED_DOT.at(self.bulk * node.scale) * text_scale;
        let least = if self.is_sized || self.fold.is_some() { 0.0 } else { least };
        self.radius.max(least * self.style.size.min(1.0))
    }
}

/// The shapes of a frame, all but its dots, whose sizes may yet change.
pub(crate) struct Branches {
    /// One for each node of the frame.
    pub(crate) marks: Vec<Mark>,
    pub(crate) legend_entries: Vec<(Swatch, String)>,
    /// The marks that no label may hide.
    pub(crate) obstacles: Vec<Rect>,
    backdrop: Vec<Item>,
    batches: Batches,
}

impl Branches {
    pub(crate) fn new<S: Surface>(surface: &S, frame: &Frame, styles: &Styles<'_>) -> Self {
        let text_scale = frame.canvas.text_scale();
        let mut backdrop = surface.backdrop(styles.inks);
        backdrop.extend(frame.guides.iter().map(|line| guide(line, styles)));
        let marks = marks::<S>(frame, styles);
        let mut batches = Batches::default();
        hidden::fans(&frame.fans, styles, &mut batches);
        hidden::fringe(&frame.fringe, text_scale, styles, &mut batches);
        edges::<S>(frame, &marks, styles, &mut batches);
        let obstacles = breaks::draw(frame, styles.inks, &mut batches);
        let legend_entries = links::draw(
            &frame.links,
            styles.hierarchy.as_tree(),
            text_scale,
            styles.inks,
            &mut batches,
        );
        Self { marks, legend_entries, obstacles, backdrop, batches }
    }

    /// Adds some shapes between the backdrop and the tree.
    pub(crate) fn underlay(&mut self, items: impl IntoIterator<Item = Item>) {
        self.backdrop.extend(items);
    }

    /// Shows the `icon` attributes of the nodes that have room. `load` is asked only for those.
    pub(crate) fn add_icons(
        &mut self,
        frame: &Frame,
        styles: &Styles<'_>,
        mut load: impl FnMut(&str) -> Option<Arc<Image>>,
    ) {
        let name = |node: &Node| styles.hierarchy.attribute(node.id, "icon");
        let wish = |(node, mark): (&Node, &Mark)| {
            name(node).filter(|_| !mark.is_sized)?;
            let usual = look::BADGE.at(node.scale) * look::BADGE_NEARNESS.at(node.nearness);
            let usual = usual * mark.style.size * frame.canvas.text_scale();
            Some(usual.min(look::BADGE_PER_ROOM * node.room))
        };
        let encodings: Vec<Option<f64>> = frame.nodes.iter().zip(&self.marks).map(wish).collect();
        if encodings.iter().all(Option::is_none) {
            return;
        }
        let dots: Vec<f64> = self.marks.iter().map(|mark| mark.radius).collect();
        let radii = badges::radii(frame, &dots, &encodings);
        for ((node, mark), radius) in frame.nodes.iter().zip(&mut self.marks).zip(radii) {
            mark.icon = radius.and_then(|_| load(name(node)?));
            mark.radius = radius.filter(|_| mark.icon.is_some()).unwrap_or(mark.radius);
        }
    }

    /// Adds the dots, and gives everything in painting order.
    pub(crate) fn finish(mut self, frame: &Frame, styles: &Styles<'_>) -> Vec<Item> {
        for (node, mark) in frame.nodes.iter().zip(&self.marks) {
            let may_be_tiny = mark.is_sized || node.spacing.is_finite();
            let least = if may_be_tiny { look::VISIBLE_SIZED_DOT } else { look::VISIBLE_DOT };
            if mark.radius > least
                || (mark.is_sized && (node.id == frame.focus || node.matched || node.collapsed))
            {
                dot(node, mark, node.id == frame.focus, styles, &mut self.batches);
            }
        }
        self.backdrop.extend(self.batches.into_items());
        self.backdrop
    }
}

fn guide(guide: &Guide, styles: &Styles<'_>) -> Item {
    let own = guide.node.map(|node| styles.of(node).color.with_opacity(look::GUIDE_OPACITY));
    let color = own.unwrap_or(styles.inks.rim);
    let opacity = color.opacity() * look::GUIDE_CLEARNESS.at(guide.nearness);
    Item::stroke(guide.path.clone(), color.with_opacity(opacity), look::GUIDE_WIDTH)
}

fn marks<S: Surface>(frame: &Frame, styles: &Styles<'_>) -> Vec<Mark> {
    let (hierarchy, text_scale) = (styles.hierarchy, frame.canvas.text_scale());
    let bits = |size: usize| f64::from((size as f32).log2());
    let total = hierarchy
        .as_tree()
        .map_or(look::LAZY_BITS, |_| bits(styles.size(NodeId::ROOT)).max(look::LEAST_BITS));
    let mut lengths = vec![0.0; frame.nodes.len()];
    for edge in &frame.edges {
        lengths[edge.child] += (edge.curve.p3 - edge.curve.p0).hypot2().sqrt() / text_scale;
    }
    let mark = |(node, &length): (&Node, &f64)| {
        let (size, style) = (styles.size(node.id), styles.of(node.id));
        let bulk = if size == 1 { 0.0 } else { (bits(size) / total).min(1.0) };
        let is_marked = shows_collapse(node) || node.matched;
        let is_plain_fork = size > 1 && style.size == 1.0 && !is_marked && !node.collapsed;
        let radius = if node.id == frame.focus {
            look::FOCUS_DOT
        } else if is_plain_fork && styles.name(node.id).is_empty() {
            0.0
        } else {
            S::dot_radius(node, bulk, length, styles)
        };
        let radius = if is_marked { radius.max(look::MARKED_DOT) } else { radius };
        let sized =
            styles.encoding.fitted.sizes.as_ref().map(|sizes| sizes.radius(hierarchy, node.id));
        let radius = sized.unwrap_or(radius) * style.size * text_scale;
        Mark { radius, style, bulk, fold: None, is_sized: sized.is_some(), icon: None }
    };
    let mut marks: Vec<Mark> = frame.nodes.iter().zip(&lengths).map(mark).collect();
    for (place, fold) in
        hierarchy.as_tree().map_or_else(Vec::new, |tree| chains::folds(tree, frame, &lengths))
    {
        let mark = &mut marks[place];
        mark.fold = Some(fold);
        // A dot that is a value, or that a user has made larger, stays.
        if !mark.is_sized && mark.style.size <= 1.0 {
            mark.radius = 0.0;
        }
    }
    marks
}

/// A whole level may be put away, and its rings must not run together.
pub(super) fn shows_collapse(node: &Node) -> bool {
    node.collapsed && node.room >= look::COLLAPSED_ROOM
}

/// How much of the usual fading there is toward the back.
fn haze(styles: &Styles<'_>) -> f64 {
    let nodes =
        styles.hierarchy.as_tree().map_or(look::HAZY_NODES, |tree| tree.node_count() as f64);
    (nodes / look::HAZY_NODES).clamp(look::LEAST_HAZE, 1.0)
}

fn edges<S: Surface>(frame: &Frame, marks: &[Mark], styles: &Styles<'_>, batches: &mut Batches) {
    let (inks, text_scale) = (styles.inks, frame.canvas.text_scale());
    let haze = haze(styles);
    for edge in &frame.edges {
        let (node, Mark { style, bulk, .. }) = (&frame.nodes[edge.child], &marks[edge.child]);
        let flat = look::EDGE + edge.scale * (look::EDGE_GROWTH + look::EDGE_BULK * bulk * bulk);
        let flat = flat.min(look::EDGE_BY_ROOM.at(node.room)) * text_scale;
        let width = S::edge_width(flat, bulk * text_scale, edge.nearness);
        let width = width.min(look::EDGE_BY_SPACING.at(node.spacing));
        let key = |layer: Layer, width: f64, color: Color, strength: f64| {
            let strength = strengthened(styles, strength);
            Key::new(
                edge.nearness,
                if style.is_dashed { Layer::Dashed } else { layer },
                width * style.width,
                faded(inks, color, strength, 1.0 - haze * (1.0 - edge.nearness)),
            )
        };
        let crowding = usize::from(node.room <= look::ROOMY);
        let key = if node.on_path {
            let ink = inks.ink.mix(style.color, look::PATH_TINT);
            key(Layer::Path, width.max(look::PATH_WIDTH * text_scale), ink, look::PATH_STRENGTH)
        } else if *bulk > 0.0 {
            key(Layer::Edge, width, style.color, look::BRANCH_STRENGTHS[crowding])
        } else {
            let part = 1.0 - haze * (1.0 - S::LEAF_STRENGTH);
            key(Layer::Edge, width, style.color, part * look::LEAF_STRENGTHS[crowding])
        };
        batches.curve(key, edge.curve);
        if node.leads_to_match {
            batches.curve(
                Key::new(edge.nearness, Layer::Glow, width + look::GLOW, inks.found),
                edge.curve,
            );
        }
    }
}

fn dot(node: &Node, mark: &Mark, is_focus: bool, styles: &Styles<'_>, batches: &mut Batches) {
    let inks = styles.inks;
    // Nothing hides the focus or an icon.
    let nearness = if is_focus || mark.icon.is_some() { 1.0 } else { node.nearness };
    let color = faded(inks, mark.style.color, 1.0, 1.0 - haze(styles) * (1.0 - nearness));
    let mut ring = |(gap, width): (f64, f64), color: Color| {
        let path = Circle::new(node.position, mark.radius + gap).to_path(look::RING_TOLERANCE);
        batches.item(
            Key::ranked(nearness, Layer::Speck, RING_RANK, color),
            Item::stroke(path, color, width),
        );
    };
    if node.matched {
        ring(look::FOUND_RING, inks.found);
    }
    if is_focus {
        ring(look::FOCUS_MOAT, inks.disk);
        ring(look::FOCUS_RING, inks.ink);
    } else if shows_collapse(node) {
        ring(look::COLLAPSED_RING, color);
    }
    if is_focus && node.collapsed {
        plus(node.position, mark, inks, batches);
    }
    let circle = Circle::new(node.position, mark.radius);
    if let Some(image) = &mark.icon {
        return badge(node, circle, color, Arc::clone(image), batches);
    }
    if mark.is_sized {
        // Large dots go under small ones, and show through one another.
        let rank = u16::MAX - (10.0 * mark.radius) as u16;
        let outline = Some((color, look::SIZED_OUTLINE.min(mark.radius / 2.0)));
        let item = Item::Dot {
            node: node.id,
            circle,
            color: color.with_opacity(look::SIZED_OPACITY),
            outline,
        };
        return batches.item(Key::ranked(nearness, Layer::Node, rank, color), item);
    }
    if mark.radius < look::POINTABLE_DOT {
        return batches
            .dot(Key::new(node.nearness, Layer::Speck, mark.radius, color), node.position);
    }
    // A copy is hollow.
    let outline = styles.is_copy(node.id).then_some((color, look::HOLLOW_WIDTH));
    let fill = if outline.is_some() { inks.disk } else { color };
    let item = Item::Dot { node: node.id, circle, color: fill, outline };
    batches.item(Key::new(nearness, Layer::Node, mark.radius, color), item);
}

/// The ring of the focus would hide that of a collapsed node, so it has the sign that lists give one.
/// That stands in its dot, or on its edge where the dot shows something.
fn plus(centre: Point, mark: &Mark, inks: &Inks, batches: &mut Batches) {
    let (is_taken, key) =
        (mark.is_sized || mark.icon.is_some(), Key::ranked(1.0, Layer::Sign, 0, inks.ink));
    let radius = if is_taken { look::FOCUS_DOT } else { mark.radius };
    let centre = centre + Vec2::new(1.0, -1.0) * if is_taken { mark.radius } else { 0.0 };
    let arm = look::PLUS.0 * radius;
    let arms = [(arm, 0.0), (0.0, arm)].map(|arm| Line::new(centre - arm, centre + arm));
    let strokes = arms.iter().flat_map(|line| line.path_elements(0.0)).collect();
    batches.item(
        key,
        Item::fill(Circle::new(centre, radius).to_path(look::RING_TOLERANCE), inks.disk),
    );
    batches.item(key, Item::stroke(strokes, inks.ink, look::PLUS.1 * radius));
}

/// An icon in a ring of its node's colour. Most icons are drawn for a white page.
fn badge(node: &Node, circle: Circle, color: Color, image: Arc<Image>, batches: &mut Batches) {
    let key = Key::new(1.0, Layer::Node, circle.radius, color);
    let outline = Some((color, look::BADGE_OUTLINE.at(circle.radius)));
    batches.item(key, Item::Dot { node: node.id, circle, color: Color::WHITE, outline });
    let side = look::ICON_SIDE * circle.radius;
    let bounds = Rect::from_center_size(circle.center, (side, side));
    batches.item(key, Item::Image { image, bounds });
}
