//! The stages in their order, for the cylinders.

use hyperbolic_core::Frame;

use super::settings::Settings;
use crate::furniture::{Furniture, legend, progress};
use crate::labels::plate::Strip;
use crate::marks::cylinders;
use crate::style::{Icons, Styles};
use crate::text::Measure;
use crate::{Color, DisplayList, Item};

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
    let (hierarchy, palette) = (styles.hierarchy, styles.palette);
    let length = settings.label_length.unwrap_or(PLATE_LABEL_LENGTH);
    list.items.extend(frame.guides.iter().map(|guide| cylinders::track(guide, palette)));
    for cylinder in &frame.cylinders {
        let plates = cylinders::plates(cylinder, styles);
        let color = styles.inherited(cylinder.node).color;
        cylinders::surface(cylinder, &plates, color, palette, &mut list.items);
        for (plate, fill) in plates {
            cylinders::plate(plate, fill, frame.focus, palette, &mut list.items);
            let Some(mut strip) = Strip::of(plate, frame.canvas.text_scale()) else { continue };
            let ink = if fill.is_light() { DARK_INK } else { Color::WHITE };
            if !plate.heading && hierarchy.size(plate.node) > 1 {
                list.items.push(cylinders::marker(strip.take_marker(), strip.squash, ink));
            }
            let icon = strip.take_icon(|| {
                icons.get(hierarchy.attribute(plate.node, "icon")?, &mut list.warnings)
            });
            list.items.extend(icon.map(|(image, bounds)| Item::Image { image, bounds }));

            if !frame.canvas.rect().contains_rect(plate.content) {
                continue;
            }
            let caption = styles.caption(plate.node, &styles.inherited(plate.node), true);
            if let Some(mut label) =
                caption.and_then(|caption| strip.fit(&caption, length, [ink, fill], measure))
            {
                label.node = plate.node;
                list.labels.push(label);
            }
        }
        add(progress::draw(cylinder, color, palette, measure), list);
    }
    add(legend::draw(&styles.legend(), frame.canvas, palette, measure), list);
}

fn add(furniture: Furniture, list: &mut DisplayList) {
    list.items.extend(furniture.items);
    list.captions.extend(furniture.captions);
}
