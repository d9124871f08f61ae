//! The stages in their order, for the plane and the ball.

use hyperbolic_core::frame::{Backdrop, Node};
use hyperbolic_core::{Frame, Hierarchy, NodeId};

use super::settings::Settings;
use crate::furniture::Page;
use crate::labels::{
    self, Anchor, LabelBounds, Memory, Placement, Policy, Request, Subject, Subjects,
};
use crate::marks::{Ball, Branches, Mark, Plane, faded, rings};
use crate::style::{Icons, Legend, Need, Styles};
use crate::text::Measure;
use crate::{DisplayList, Label};

/// The part of its node's colour that a label has, and that of a copy.
const TINT: f64 = 0.33;
const COPY_TINT: f64 = 0.7;
/// Text fades as if it were this much nearer, so that it can be read at the back.
const TEXT_NEARNESS: f64 = 0.3;
const HALO_OPACITY: f64 = 0.88;
/// Text must be legible on the backdrop with this much of the rim's colour, as in the ball's shade.
const SHADE: f64 = 0.55;
/// How far the halo of a match is dimmed on a dark page, so that its text can stay light.
const DIMMED_MARKER: f64 = 0.45;
/// The most characters on one line and on two, unless a length is given.
const LINE_LENGTH: usize = 25;
const WRAPPED_LENGTH: usize = 48;

pub(super) fn compose(
    frame: &Frame,
    styles: &Styles<'_>,
    settings: &Settings,
    measure: &mut Measure<'_>,
    icons: &mut Icons,
    memory: &mut Memory,
    list: &mut DisplayList,
) {
    let (mut branches, policy) = match &frame.backdrop {
        Backdrop::Ball(ball) => (Branches::new(&Ball(*ball), frame, styles), &Policy::DEEP),
        Backdrop::Plane(outline) => {
            (Branches::new(&Plane(Some(outline)), frame, styles), &Policy::FLAT)
        }
        _ => (Branches::new(&Plane(None), frame, styles), &Policy::FLAT),
    };
    branches.add_icons(frame, styles, |name| icons.get(name));
    let contents = settings.contents(frame, styles);
    list.legends.clone_from(&contents.legends);
    let page = Page::new(&contents, frame.canvas, measure);
    let entries = std::mem::take(&mut branches.legend_entries);
    let links = (!entries.is_empty()).then(|| Legend { entries, ..Legend::default() });
    let mut furniture = page.draw(frame, links, styles.inks, measure);
    let rim = frame.rim.as_ref().filter(|_| contents.rings > 0);
    let font_scale = settings.font_size.map(|size| size / labels::SMALLEST);
    let request = Request {
        policy,
        area: frame.canvas.stage(),
        obstacles: std::mem::take(&mut furniture.bounds),
        label_bounds: rim.map(|rim| LabelBounds::new(rim.clone(), frame.canvas.stage().center())),
        text_scale: font_scale.unwrap_or(frame.canvas.text_scale()),
        is_rounded: font_scale.is_none(),
        moving: frame.moving,
        is_whole: is_whole(frame, styles.hierarchy),
        length: settings.label_length.unwrap_or(LINE_LENGTH),
        wrapped_length: settings.label_length.unwrap_or(WRAPPED_LENGTH),
        is_long_text: settings.long_text,
    };
    if request.length > 0 {
        for placement in place(&request, frame, &branches.marks, styles, measure, memory) {
            let (node, mark) =
                (&frame.nodes[placement.anchor], &mut branches.marks[placement.anchor]);
            mark.radius = placement.radius;
            list.labels.push(label(placement, node, node.id == frame.focus, mark, styles));
        }
    }
    list.items = branches.finish(frame, styles);
    match rim.zip(styles.hierarchy.as_tree()) {
        Some((rim, tree)) if page.has_room_for_rings() => {
            list.items.extend(rings::draw(rim, tree, &styles.encoding.rings, page.ring_pitch));
        }
        Some(_) => list.warnings.push("the canvas has no margins for the rings".to_owned()),
        None => {}
    }
    furniture.add_to(list);
}

fn place(
    request: &Request,
    frame: &Frame,
    marks: &[Mark],
    styles: &Styles<'_>,
    measure: &mut Measure<'_>,
    memory: &mut Memory,
) -> Vec<Placement> {
    let hierarchy = styles.hierarchy;
    let has_focus = hierarchy.contains(frame.focus);
    let children = if has_focus { hierarchy.children(frame.focus) } else { Default::default() };
    let tree = hierarchy.as_tree().filter(|_| has_focus);
    let parent = tree.and_then(|tree| tree.parent(frame.focus));
    let host = parent.filter(|_| children.is_empty()).unwrap_or(frame.focus);
    let family = if has_focus { hierarchy.children(host) } else { Default::default() };
    let anchors = frame.nodes.iter().zip(marks).map(|(node, mark)| Anchor {
        node,
        radius: mark.radius,
        bulk: if node.collapsed { 0.0 } else { mark.bulk },
        is_focus: node.id == frame.focus,
        is_below_focus: tree.is_some_and(|tree| tree.is_within(node.id, host)),
        is_next: family.place_of(node.id).is_some(),
    });
    let anchors: Vec<Anchor<'_>> = anchors.collect();
    let subjects =
        Drawn { anchors: &anchors, marks, styles, text_scale: frame.canvas.text_scale() };
    labels::place(request, &anchors, &subjects, measure, memory)
}

/// The nodes of a frame, as label placement asks about them.
struct Drawn<'f, 'a> {
    anchors: &'f [Anchor<'f>],
    marks: &'f [Mark],
    styles: &'f Styles<'a>,
    text_scale: f64,
}

impl<'a> Subjects<'a> for Drawn<'_, 'a> {
    fn subject(&self, place: usize) -> Option<Subject<'a>> {
        let (Anchor { node, is_focus, is_next, .. }, mark) =
            (self.anchors[place], &self.marks[place]);
        let need = match () {
            () if node.matched || (is_focus && node.id != NodeId::ROOT) => Need::OwnName,
            () if is_focus || is_next || node.collapsed => Need::AnyName,
            () => Need::None,
        };
        Some(Subject {
            caption: self.styles.caption(node.id, &mark.style, need)?,
            radius: mark.named_radius(node, self.text_scale),
            siblings: self.styles.family_size(node.id),
            is_on_chain: mark.bulk > 0.0
                && !node.collapsed
                && is_on_chain(self.styles.hierarchy, node.id),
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

/// A tree that is barely larger than the frame counts too, so that the answer holds in motion.
fn is_whole(frame: &Frame, hierarchy: &dyn Hierarchy) -> bool {
    let is_nearly =
        hierarchy.as_tree().is_some_and(|tree| tree.node_count() <= 2 * frame.nodes.len());
    is_nearly || (frame.fans.is_empty() && frame.fringe.is_empty())
}

fn is_on_chain(hierarchy: &dyn Hierarchy, node: NodeId) -> bool {
    let (mut children, size) = (hierarchy.children(node), hierarchy.size(node));
    size > 4 && children.len() <= 2 && children.any(|child| hierarchy.size(child) >= size - 2)
}

fn label(
    placement: Placement,
    node: &Node,
    is_focus: bool,
    mark: &Mark,
    styles: &Styles<'_>,
) -> Label {
    let Placement { block, size, place, alignment, is_made_up, opacity, .. } = placement;
    let inks = styles.inks;
    let tint = if styles.is_copy(node.id) { COPY_TINT } else { TINT };
    let ink = if node.on_path { inks.ink } else { inks.ink.mix(mark.style.color, tint) };
    let marker =
        if inks.page.is_light() { inks.found } else { inks.found.mix(inks.disk, DIMMED_MARKER) };
    let halo = if node.matched { marker } else { inks.disk };
    let ground = if node.matched { halo } else { halo.mix(inks.rim, SHADE) };
    let nearness = if is_focus { 1.0 } else { TEXT_NEARNESS + node.nearness };
    let color = faded(inks, ink, 1.0, nearness).legible_on(ground);
    let mut label = Label::of_block(block, size, place, color.with_opacity(opacity));
    (label.node, label.alignment, label.is_made_up) = (node.id, alignment, is_made_up);
    label.halo = Some(halo.with_opacity(HALO_OPACITY * opacity));
    label
}
