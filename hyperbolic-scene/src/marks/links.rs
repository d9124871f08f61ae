use hyperbolic_core::Tree;
use hyperbolic_core::frame::{Link, LinkRole};
use hyperbolic_core::kurbo::{BezPath, ParamCurve, ParamCurveDeriv, PathSeg, Vec2};
use hyperbolic_core::style_attributes::LINK_NAME;

use super::batches::{Batches, Key, Layer};
use super::look;
use crate::Item;
use crate::style::{Inks, Swatch};

/// Draws the non-tree edges, and gives their entries in the legend.
pub(super) fn draw(
    links: &[Link],
    tree: Option<&Tree>,
    text_scale: f64,
    inks: &Inks,
    batches: &mut Batches,
) -> Vec<(Swatch, String)> {
    let is_directed = tree.is_none_or(Tree::is_directed);
    // Links that the data names are of one kind, wherever the focus is.
    let own_name = links.first().and_then(|link| tree?.attribute(link.to, LINK_NAME));
    let other = inks.outgoing.mix(inks.incoming, look::OTHER_LINK_MIX);
    let roles = [
        (LinkRole::Other, "other link", other, Layer::Glow, look::OTHER_LINK),
        (LinkRole::Incoming, "link in", inks.incoming, Layer::Link, look::CHOSEN_LINK),
        (
            LinkRole::Outgoing,
            own_name.unwrap_or(if is_directed { "link out" } else { "link" }),
            if own_name.is_some() { inks.incoming } else { inks.outgoing },
            Layer::Link,
            look::CHOSEN_LINK,
        ),
    ];
    let role_of = |link: &Link| match link.role {
        _ if own_name.is_some() => LinkRole::Outgoing,
        LinkRole::Incoming if !is_directed => LinkRole::Outgoing,
        role => role,
    };
    let mut entries = Vec::new();
    for ((role, name, color, layer, (opacity, width)), rank) in roles.into_iter().zip(0..) {
        let paths: Vec<&BezPath> =
            links.iter().filter(|link| role_of(link) == role).map(|link| &link.path).collect();
        if paths.is_empty() {
            continue;
        }
        let is_dashed = role == LinkRole::Incoming;
        entries.push((Swatch::Line { color, is_dashed }, name.to_owned()));
        let thinning = (look::FEW_LINKS / paths.len() as f64).powf(look::LINK_THINNING).min(1.0);
        let color = color.with_opacity(thinning * opacity);
        let width = width.at(thinning) * text_scale;
        let key = Key::ranked(1.0, layer, rank, color);
        let all = paths.iter().flat_map(|path| path.iter()).collect();
        batches.item(key, Item::line(all, color, width, is_dashed));
        if is_directed && paths.len() <= look::MOST_ARROWS {
            let size = look::ARROW.at(width) * thinning.sqrt();
            let heads = paths.iter().flat_map(|path| arrowhead(path, size));
            batches.item(key, Item::fill(heads.collect(), color));
        }
    }
    entries
}

/// A triangle that points along a path, a little past its middle. A short path has a small one.
fn arrowhead(path: &BezPath, size: f64) -> BezPath {
    let length = |piece: &PathSeg| piece.start().distance(piece.end());
    let total: f64 = path.segments().map(|piece| length(&piece)).sum();
    let size = size.min(total / look::LINK_PER_ARROW);
    let (mut head, mut left) = (BezPath::new(), look::ARROW_PLACE * total);
    let holder = path.segments().find_map(|piece| {
        let within = left / length(&piece);
        left -= length(&piece);
        (within <= 1.0).then_some((piece.to_cubic(), within))
    });
    if let Some((curve, within)) = holder.filter(|_| size >= look::SMALLEST_ARROW) {
        let at = curve.eval(within);
        let along = Vec2::from_angle(curve.deriv().eval(within).to_vec2().atan2()) * size;
        head.move_to(at + along);
        head.line_to(at - along + along.turn_90() * look::ARROW_WIDTH);
        head.line_to(at - along - along.turn_90() * look::ARROW_WIDTH);
        head.close_path();
    }
    head
}
