use hyperbolic_core::kurbo::Affine;
#[cfg(feature = "pdf")]
use hyperbolic_core::kurbo::BezPath;
use hyperbolic_scene::Label;
use hyperbolic_scene::text::Outline;

/// Each glyph of a label, with the map from its ems to the picture.
pub(super) fn placed(label: &Label) -> impl Iterator<Item = (&Outline, Affine)> {
    label.lines().flat_map(|(line, baseline)| {
        let place = baseline.pre_scale(label.size());
        line.glyphs().iter().map(move |glyph| (&*glyph.outline, place.pre_translate(glyph.offset)))
    })
}

/// Some part of every glyph of a label, as one path.
#[cfg(feature = "pdf")]
pub(super) fn joined(label: &Label, part: fn(&Outline) -> &BezPath) -> BezPath {
    placed(label)
        .flat_map(|(it, place)| part(it).iter().map(move |element| place * element))
        .collect()
}
