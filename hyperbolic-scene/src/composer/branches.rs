//! The stages in their order, for the plane and the ball.

use hyperbolic_core::frame::{Backdrop, Node};
use hyperbolic_core::kurbo::{Line, Shape};
use hyperbolic_core::{Frame, Hierarchy};

use super::anchors::Drawn;
use super::bands;
use super::settings::Settings;
use crate::furniture::Page;
use crate::labels::{self, LabelBounds, Memory, Placement, Policy, Request};
use crate::marks::{Ball, Branches, Mark, Plane, faded, support};
use crate::style::{Icons, Legend, Styles};
use crate::text::Measure;
use crate::{DisplayList, Item, Label, NodeStyle};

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
/// The same for a label that is not to be cut. More could not be read.
const UNCUT_LENGTH: usize = 200;
/// The part of its strength that a minor label has, so that the eye finds the others first.
const MINOR_STRENGTH: f64 = 0.72;
/// The width of the line to a label that stands apart, in pixels.
const CALLOUT_WIDTH: f64 = 0.7;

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
    let rim = frame.rim.as_ref().filter(|_| !contents.bands.is_empty());
    let around = rim.zip(styles.hierarchy.as_tree());
    let bands =
        around.map(|it| bands::compose(frame, it, styles, &page, measure)).unwrap_or_default();
    branches.underlay(bands.underlay);
    branches.underlay(page.draw_time(&frame.time_circles, styles.inks, measure, &mut furniture));
    let font_scale = settings.font_size.map(|size| size / labels::SMALLEST);
    let request = Request {
        policy,
        area: frame.canvas.stage(),
        obstacles: [&furniture.bounds[..], &branches.obstacles].concat(),
        label_bounds: rim.map(|rim| LabelBounds::new(rim.clone(), frame.canvas.stage().center())),
        text_scale: font_scale.unwrap_or(frame.canvas.text_scale()),
        is_rounded: font_scale.is_none(),
        moving: frame.moving,
        is_whole: is_whole(frame, styles.hierarchy),
        length: settings.label_length.unwrap_or(LINE_LENGTH),
        wrapped_length: settings.label_length.unwrap_or(WRAPPED_LENGTH),
        uncut_length: settings.label_length.unwrap_or(UNCUT_LENGTH),
        is_long_text: settings.long_text,
    };
    if request.length > 0 {
        let drawn = Drawn::new(frame, &branches.marks, styles, &bands.named);
        for placement in labels::place(&request, &drawn.anchors, &drawn, measure, memory) {
            let (node, mark) =
                (&frame.nodes[placement.anchor], &mut branches.marks[placement.anchor]);
            mark.radius = placement.radius;
            let line = placement.leader.map(|end| Line::new(node.position, end).to_path(0.0));
            furniture.items.extend(line.map(|it| Item::stroke(it, styles.inks.ink, CALLOUT_WIDTH)));
            list.labels.push(label(placement, node, node.id == frame.focus, mark, styles));
        }
    }
    list.items = branches.finish(frame, styles);
    list.items.extend(support::draw(frame, styles).unwrap_or_default());
    bands.around.add_to(list);
    furniture.add_to(list);
}

/// A tree that is barely larger than the frame counts too, so that the answer holds in motion.
fn is_whole(frame: &Frame, hierarchy: &dyn Hierarchy) -> bool {
    let is_nearly =
        hierarchy.as_tree().is_some_and(|tree| tree.node_count() <= 2 * frame.nodes.len());
    is_nearly || (frame.fans.is_empty() && frame.fringe.is_empty())
}

fn label(
    placement: Placement,
    node: &Node,
    is_focus: bool,
    mark: &Mark,
    styles: &Styles<'_>,
) -> Label {
    let Placement { block, size, place, alignment, is_made_up, opacity, is_minor, .. } = placement;
    let inks = styles.inks;
    let tint = if styles.is_copy(node.id) { COPY_TINT } else { TINT };
    let NodeStyle { label_color, label_background, is_italic, .. } = mark.style;
    let ink = if node.on_path { inks.ink } else { inks.ink.mix(mark.style.color, tint) };
    let marker =
        if inks.page.is_light() { inks.found } else { inks.found.mix(inks.disk, DIMMED_MARKER) };
    let backing = node.matched.then_some(marker).or(label_background);
    let (halo, ground) = backing.map_or((inks.disk, inks.disk.mix(inks.rim, SHADE)), |it| (it, it));
    let nearness = if is_focus { 1.0 } else { TEXT_NEARNESS + node.nearness };
    let usual = faded(inks, ink, if is_minor { MINOR_STRENGTH } else { 1.0 }, nearness);
    let color = label_color.unwrap_or(usual).legible_on(ground);
    let mut label = Label::of_block(block, size, place, color.with_opacity(opacity));
    (label.node, label.alignment, label.is_slanted) = (node.id, alignment, is_made_up || is_italic);
    label.halo = Some(halo.with_opacity(HALO_OPACITY * opacity));
    label
}
