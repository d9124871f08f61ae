//! The bands around the disk: their marks, and the text that goes with them.

use std::ops::Range;

use hyperbolic_core::frame::Rim;
use hyperbolic_core::{Frame, NodeId, Tree};

use crate::furniture::{Furniture, Page, RimText};
use crate::marks::rim::highlights::{self, Highlight};
use crate::marks::rim::{Sectors, bars, leaders, rings};
use crate::style::{Styles, Texts};
use crate::text::Measure;
use crate::{Color, Item};

#[derive(Default)]
pub(super) struct Bands<'a> {
    /// What lies under the tree, and what lies around it.
    pub(super) underlay: Vec<Item>,
    pub(super) around: Furniture,
    /// The categories that are named along the rim.
    pub(super) named: Vec<&'a str>,
}

struct Drawing<'a, 'm> {
    frame: &'a Frame,
    tree: &'a Tree,
    sectors: Sectors<'a>,
    page: &'a Page<'a>,
    measure: &'a mut Measure<'m>,
}

pub(super) fn compose<'a>(
    frame: &Frame,
    (rim, tree): (&Rim, &Tree),
    styles: &Styles<'a>,
    page: &Page<'_>,
    measure: &mut Measure<'_>,
) -> Bands<'a> {
    let (encoding, inks, mut out) = (styles.encoding, styles.inks, Bands::default());
    if !page.has_room_for_rings() {
        out.around.warnings.push("the canvas has no margins for the rings".to_owned());
        return out;
    }
    let mut drawing = Drawing { frame, tree, sectors: Sectors::new(rim, tree), page, measure };
    let mut depths = page.bands.depths.iter();
    drawing.highlights(styles, &mut depths, &mut out);
    for (scale, band) in encoding.rings.iter().zip(&mut depths) {
        rings::draw(&drawing.sectors, scale, band, &mut out.around.items);
    }
    // The numbers of neighbouring axes stand on opposite sides, or their ends would meet.
    let sides = [1.0, -1.0].into_iter().cycle();
    for ((bars, band), side) in encoding.fitted.bars.iter().zip(&mut depths).zip(sides) {
        bars::draw(&drawing.sectors, bars, band, inks, &mut out.around.items);
        page.draw_axis(
            (rim, band, side),
            &bars.axis.ticks(),
            inks,
            drawing.measure,
            &mut out.around,
        );
    }
    for (texts, band) in encoding.fitted.texts.iter().zip(depths) {
        let texts = drawing.texts(texts, inks.ink).unwrap_or_default();
        page.write_around(rim, band, texts, inks, drawing.measure, &mut out.around);
    }
    page.name_rings(rim, inks, drawing.measure, &mut out.around);
    let is_to_scale = frame.pixels_per_length.is_some() || !frame.time_circles.is_empty();
    if is_to_scale && page.bands.depths.len() > encoding.highlights.len() {
        out.underlay.push(leaders::draw(frame, rim, styles));
    }
    out
}

impl<'a> Drawing<'a, '_> {
    fn highlights<'s>(
        &mut self,
        styles: &Styles<'s>,
        depths: &mut std::slice::Iter<'_, Range<f64>>,
        out: &mut Bands<'s>,
    ) {
        let (scales, inks) = (&styles.encoding.highlights, styles.inks);
        let positions =
            if scales.is_empty() { Default::default() } else { highlights::positions(self.frame) };
        for (scale, band) in scales.iter().zip(depths) {
            let highlight = Highlight::new(&self.sectors, scale, &positions);
            let arcs = highlight.arcs();
            out.underlay.extend(highlight.shading(styles));
            out.around.items.extend(highlight.line(&arcs, self.page.highlight_line(band)));
            let texts = arcs.into_iter().filter_map(|arc| {
                let (color, name) = scale.category(arc.category);
                Some(RimText { text: name?, color, angles: arc.angles })
            });
            let texts: Vec<RimText<'s>> = texts.collect();
            for (text, label) in
                self.page.name_highlights(self.sectors.rim, band, &texts, inks, self.measure)
            {
                out.named.push(texts[text].text);
                out.around.captions.push(label);
            }
        }
    }

    /// Those of the forks that are drawn, and the first in each sector.
    fn texts(&self, texts: &Texts, ink: Color) -> Option<Vec<RimText<'a>>> {
        let (tree, column) = (self.tree, self.tree.column(&texts.attribute)?);
        let forks = self.frame.nodes.iter().map(|node| node.id).filter(|&node| tree.size(node) > 1);
        let sectors = self.sectors.all.iter().filter(|sector| !sector.is_rest);
        let (nodes, colors) =
            (forks.chain(sectors.filter_map(|it| texts.first(tree, it.ends))), column.colors());
        let text = |node: NodeId| {
            let (text, angles) = (column.text(node)?, self.sectors.angles_of(node)?);
            let color = colors.and_then(|it| Color::parse(it.text(node)?));
            Some(RimText { text, color: color.unwrap_or(ink), angles })
        };
        Some(nodes.filter_map(text).collect())
    }
}
