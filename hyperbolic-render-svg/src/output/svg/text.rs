//! Labels that stand in the same place in every viewer.
//!
//! Plain text is left to the viewer. Another's font is not ours to embed, and viewers disagree on
//! text that runs from right to left or along a curve, so those lines are drawn as shapes under clear text.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{Result, Write};
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use hyperbolic_core::kurbo::Affine;
use hyperbolic_scene::text::{Line, Outline};
use hyperbolic_scene::{Color, Label};
use unicode_bidi::{BidiClass, bidi_class};

use super::font;
use super::syntax::{Data, Embedded, Escaped, Number, Tint, Transform};

/// The units to an em in which shapes are defined.
const EM: f64 = 100.0;

/// What the text of a document needs defined at its end.
#[derive(Default)]
pub(super) struct Lettering {
    characters: BTreeSet<char>,
    glyphs: BTreeMap<(usize, u32), Arc<Outline>>,
}

impl Lettering {
    /// `prefix` starts every id.
    pub(super) fn label(&mut self, out: &mut String, prefix: &str, label: &Label) -> Result {
        let is_shaped = |line: &Line| label.is_bent() || needs_shapes(line);
        for (piece, baseline) in label.pieces().filter(|(piece, _)| is_shaped(piece)) {
            self.shapes(out, prefix, label, piece, baseline)?;
        }
        for (line, baseline) in label.lines() {
            let (size, is_shaped) = (label.size(), is_shaped(line));
            write!(out, r#"<text{} font-size="{}""#, Transform(baseline), Number(size))?;
            if line.text().contains("  ") {
                write!(out, r#" xml:space="preserve" style="white-space:pre""#)?;
            }
            if is_shaped {
                clear(out, line, size)?;
            } else {
                self.characters.extend(line.text().chars());
                write!(out, "{}", Tint("fill", label.color()))?;
                label.halo().into_iter().try_for_each(|color| halo(out, color, size))?;
            }
            write!(out, ">{}</text>", Escaped(line.text()))?;
        }
        Ok(())
    }

    /// All the halos go first, or each would paint over the glyph before it.
    fn shapes(
        &mut self,
        out: &mut String,
        prefix: &str,
        label: &Label,
        line: &Line,
        baseline: Affine,
    ) -> Result {
        let mut uses = String::new();
        for glyph in line.glyphs() {
            let (face, id) = (glyph.outline.face(), glyph.outline.id());
            self.glyphs.entry((face, id)).or_insert_with(|| Arc::clone(&glyph.outline));
            let (x, y) = (Number(EM * glyph.offset.x), Number(EM * glyph.offset.y));
            write!(uses, r##"<use xlink:href="#{prefix}g{face}-{id}" x="{x}" y="{y}"/>"##)?;
        }
        write!(out, "<g{}>", Transform(baseline.pre_scale(label.size() / EM)))?;
        if let Some(color) = label.halo() {
            write!(out, r#"<g fill="none""#)?;
            halo(out, color, EM)?;
            write!(out, ">{uses}</g>")?;
        }
        write!(out, "<g{}>{uses}</g></g>", Tint("fill", label.color()))
    }

    pub(super) fn define(self, out: &mut String, prefix: &str) -> Result {
        if let Some(subset) = font::subset(&self.characters) {
            let data = BASE64_STANDARD.encode(subset);
            writeln!(
                out,
                "<style>@font-face{{font-family:{prefix};src:url(data:font/ttf;base64,{data})}}</style>"
            )?;
        }
        for ((face, glyph), outline) in self.glyphs {
            let id = format!(r#"id="{prefix}g{face}-{glyph}""#);
            if let Some((image, bounds)) = outline.picture() {
                let [x, y, side] = [bounds.x0, bounds.y0, bounds.width()].map(|it| Number(EM * it));
                writeln!(
                    out,
                    r#"<image {id} x="{x}" y="{y}" width="{side}" height="{side}"{}/>"#,
                    Embedded(image)
                )?;
            } else {
                writeln!(
                    out,
                    r#"<path {id} d="{}"/>"#,
                    Data(&(Affine::scale(EM) * outline.path()))
                )?;
            }
        }
        Ok(())
    }
}

fn needs_shapes(line: &Line) -> bool {
    let is_backward = |mark: char| matches!(bidi_class(mark), BidiClass::R | BidiClass::AL);
    line.glyphs().iter().any(|glyph| glyph.outline.face() > 0)
        || (!line.text().is_ascii() && line.text().contains(is_backward))
}

/// The attributes of text that is only there to be selected. Its middle is the one anchor that
/// means the same in both directions.
fn clear(out: &mut String, line: &Line, size: f64) -> Result {
    let width = line.width() * size;
    if line.is_right_to_left() {
        write!(out, r#" direction="rtl" text-anchor="middle" x="{}""#, Number(width / 2.0))?;
    }
    write!(
        out,
        r#" fill-opacity="0" textLength="{}" lengthAdjust="spacingAndGlyphs""#,
        Number(width)
    )
}

/// The attributes of a halo, where an em is `size` long.
fn halo(out: &mut String, color: Color, size: f64) -> Result {
    write!(
        out,
        r#"{} stroke-width="{}""#,
        Tint("stroke", color),
        Number(Outline::HALO_WIDTH * size)
    )
}
