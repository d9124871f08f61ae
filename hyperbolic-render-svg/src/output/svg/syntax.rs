//! The small pieces of SVG, each as something to format.

use std::fmt::{Display, Formatter, Result, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use hyperbolic_core::kurbo::{Affine, BezPath, PathEl, Point};
use hyperbolic_scene::Image;
use hyperbolic_scene::text::printable;

use crate::Color;

/// A user's text, safe in an element or an attribute.
pub(super) struct Escaped<'a>(pub(super) &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        printable(self.0).chars().try_for_each(|character| match character {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            _ => f.write_char(character),
        })
    }
}

/// A length, to a hundredth of a pixel.
pub(super) struct Number(pub(super) f64);

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// A `fill` or `stroke` attribute, with its opacity.
pub(super) struct Tint(pub(super) &'static str, pub(super) Color);

impl Display for Tint {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, r#" {}="{}""#, self.0, self.1)?;
        if self.1.opacity() < 1.0 {
            write!(f, r#" {}-opacity="{}""#, self.0, Number(self.1.opacity()))
        } else {
            Ok(())
        }
    }
}

/// The attribute that holds a picture's file.
pub(super) struct Embedded<'a>(pub(super) &'a Image);

impl Display for Embedded<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let data = BASE64_STANDARD.encode(self.0.data());
        write!(f, r#" xlink:href="data:{};base64,{data}""#, self.0.media_type())
    }
}

/// A `transform` attribute.
pub(super) struct Transform(pub(super) Affine);

impl Display for Transform {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let [a, b, c, d, x, y] = self.0.as_coeffs();
        match [a, b, c, d].map(|part| (part * 1e4).round() / 1e4 + 0.0) {
            [1.0, 0.0, 0.0, 1.0] => {
                write!(f, r#" transform="translate({} {})""#, Number(x), Number(y))
            }
            [a, b, c, d] => {
                write!(f, r#" transform="matrix({a} {b} {c} {d} {} {})""#, Number(x), Number(y))
            }
        }
    }
}

/// Path data in relative steps of whole tenths of a pixel, which cannot drift.
pub(super) struct Data<'a>(pub(super) &'a BezPath);

impl Display for Data<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let tenths =
            |point: &Point| [(point.x * 10.0).round() as i64, (point.y * 10.0).round() as i64];
        let (mut text, mut here, mut start) = (String::new(), [0, 0], [0, 0]);
        for element in self.0.elements() {
            let (command, points): (char, &[Point]) = match element {
                PathEl::MoveTo(to) => ('m', &[*to]),
                PathEl::LineTo(to) => ('l', &[*to]),
                PathEl::QuadTo(a, to) => ('q', &[*a, *to]),
                PathEl::CurveTo(a, b, to) => ('c', &[*a, *b, *to]),
                PathEl::ClosePath => ('z', &[]),
            };
            text.push(command);
            for (place, step) in points
                .iter()
                .map(tenths)
                .flat_map(|point| [point[0] - here[0], point[1] - here[1]])
                .enumerate()
            {
                text.extend(if step < 0 { Some('-') } else { (place > 0).then_some(' ') });
                match (step.abs() / 10, step.abs() % 10) {
                    (whole, 0) => write!(text, "{whole}")?,
                    (0, tenth) => write!(text, ".{tenth}")?,
                    (whole, tenth) => write!(text, "{whole}.{tenth}")?,
                }
            }
            here = points.last().map_or(start, tenths);
            start = if command == 'm' { here } else { start };
        }
        f.write_str(&text)
    }
}
