//! The stages in their order, for the cylinders.

use hyperbolic_core::kurbo::{Point, Shape};
use hyperbolic_core::{Canvas, Frame};

use super::settings::Settings;
use crate::furniture::{Page, progress};
use crate::labels::plate::Strip;
use crate::marks::cylinders;
use crate::style::{Icons, Need, Styles};
use crate::text::Measure;
use crate::{Color, DisplayList, Item, Label};

/// A wide plate has room for this many characters, unless a length is given.
const PLATE_LABEL_LENGTH: usize = 60;
const DARK_INK: Color = Color::hex(0x16191f);

pub(super) fn compose(
    frame: &Frame,
    styles: &Styles<'_>,
    settings: &Settings,
    measure: &mut Measure<'_>,
    icons: &mut Icons,
    list: &mut DisplayList,
) {
    let (hierarchy, inks) = (styles.hierarchy, styles.inks);
    let length = settings.label_length.unwrap_or(PLATE_LABEL_LENGTH);
    list.items.extend(frame.guides.iter().map(|guide| cylinders::track(guide, inks)));
    for cylinder in &frame.cylinders {
        let plates = cylinders::plates(cylinder, styles, settings.alternate_colors);
        let color = styles.inherited(cylinder.node).color;
        cylinders::surface(cylinder, &plates, color, inks, &mut list.items);
        for (plate, fill) in plates {
            cylinders::plate(plate, fill, frame.focus, inks, &mut list.items);
            let Some(mut strip) = Strip::of(plate, frame.canvas.text_scale(), settings.font_size)
            else {
                continue;
            };
            let ink = if fill.is_light() { DARK_INK } else { Color::WHITE };
            if !plate.heading && styles.size(plate.node) > 1 {
                list.items.push(cylinders::marker(strip.take_marker(), strip.squash, ink));
            }
            let icon = strip.take_icon(|| icons.get(hierarchy.attribute(plate.node, "icon")?));
            list.items.extend(icon.map(|(image, bounds)| Item::Image { image, bounds }));

            if !frame.canvas.stage().contains_rect(plate.content) {
                continue;
            }
            let caption = styles.caption(plate.node, &styles.inherited(plate.node), Need::OwnName);
            // A name is worth more than its note.
            let fitted = caption.and_then(|mut caption| {
                let with_note = strip.fit(&caption, length, [ink, fill], measure);
                with_note.or_else(|| {
                    caption
                        .value
                        .take()
                        .and_then(|_| strip.fit(&caption, length, [ink, fill], measure))
                })
            });
            if let Some(mut label) = fitted {
                label.node = plate.node;
                list.labels.push(label);
            }
        }
        let progress = progress::draw(cylinder, color, inks, measure);
        if progress.captions.iter().flat_map(Label::corners).all(|it| is_shown(frame.canvas, it)) {
            progress.add_to(list);
        }
    }
    list.items.extend(cover(frame.canvas, inks.background));
    let contents = settings.contents(frame, styles);
    list.legends.clone_from(&contents.legends);
    Page::new(&contents, frame.canvas, measure).draw(frame, None, inks, measure).add_to(list);
}

/// Whether a point is in none of the margins.
fn is_shown(canvas: Canvas, point: Point) -> bool {
    canvas.stage().contains(point) || !canvas.rect().contains(point)
}

/// Hides the lines that scroll out of the stage and into its margins.
fn cover(canvas: Canvas, background: Color) -> Option<Item> {
    let (page, stage) = (canvas.rect(), canvas.stage());
    (stage != page).then(|| {
        let mut margins = page.to_path(0.1);
        margins.extend(stage.to_path(0.1).reverse_subpaths());
        Item::fill(margins, background)
    })
}
