//! Graphviz's `-Tplain`: a line for the graph, one for each node and each edge, and `stop`.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};
use hyperbolic_core::kurbo::{CubicBez, Point};
use hyperbolic_core::{NodeId, Tree};

use super::listing::Listing;
use crate::build::ReadContext;
use crate::error::{Parsed, at, quote, unclosed};
use crate::formats::scanner::Scanner;
use crate::table::Grid;
use crate::{Format, Reader};

/// An edge is bent if it strays from the line between its nodes by more than this part of its
/// length, and more than Graphviz's rounding: to a point or so, in inches, and to five digits.
const BENT: f64 = 0.01;
const ROUNDED_INCHES: f64 = 0.03;
const ROUNDED_PART: f64 = 2e-4;

/// An edge as it is drawn, from tail to head.
pub(super) struct Spline<'a> {
    ends: [Cow<'a, str>; 2],
    /// The control points of its cubic curves.
    points: Vec<Point>,
}

/// Whether the text starts with `graph`, a scale, a width and a height.
pub(super) fn is_announced(text: &str) -> bool {
    let words: Vec<&str> =
        text.lines().next().unwrap_or_default().split_whitespace().take(5).collect();
    matches!(words[..], ["graph", _, _, _])
        && words[1..].iter().all(|word| word.parse::<f64>().is_ok())
        && text.lines().nth(1).is_none_or(|line| line.starts_with("node ") || line == "stop")
}

/// The nodes, with y growing downward.
pub(super) fn read<'a>(text: &'a str, splines: &mut Vec<Spline<'a>>) -> Parsed<Grid> {
    let options = Reader::new();
    let mut cx = ReadContext::new(text, &options, Format::Dot);
    let (mut fields, mut grid) =
        (Fields(Scanner::new(text)), Grid::new(&["name", "label", "x", "y"]));
    loop {
        fields.0.skip_space();
        let offset = fields.0.offset;
        match &*fields.next()?.unwrap_or_default() {
            "graph" => {}
            "node" => {
                let (name, Point { x, y }) = (fields.text("a name")?, fields.point()?);
                let (_size, label) = (fields.point()?, fields.text("a label")?);
                grid.push(
                    &mut cx,
                    offset,
                    &vec![name, label, x.to_string().into(), y.to_string().into()],
                )?;
            }
            "edge" => {
                let ends = [fields.text("a tail")?, fields.text("a head")?];
                let points = (0..fields.number()? as usize).map(|_| fields.point());
                splines.push(Spline { ends, points: points.collect::<Parsed<Vec<Point>>>()? });
            }
            "stop" => break,
            "" => return at(offset, "there is no `stop` line; the file may be cut off"),
            other => {
                return at(offset, format!("a line of -Tplain cannot start with {}", quote(other)));
            }
        }
        while fields.next()?.is_some() {}
    }
    fields.0.skip_space();
    if fields.0.rest().is_empty() {
        Ok(grid)
    } else {
        at(fields.0.offset, "a second graph starts here")
    }
}

/// The bent edges of the tree. `nodes` has the node of each row. Graphviz cuts a straight edge at its
/// nodes' outlines, and that is not kept, since no other layout has outlines.
pub(super) fn routes(
    splines: Vec<Spline<'_>>,
    listing: &Listing<'_>,
    nodes: &[Option<NodeId>],
    tree: &Tree,
) -> Vec<(NodeId, Vec<CubicBez>)> {
    if splines.is_empty() {
        return Vec::new();
    }
    let rows: HashMap<&str, usize> = listing.column(0).zip(0..).collect();
    let find = |name: &str| {
        let row = *rows.get(name)?;
        let [x, y, _] = listing.points[row]?;
        Some((nodes[row]?, Point::new(x, y)))
    };
    let mut seen = HashSet::default();
    let route = |Spline { ends, mut points }: Spline<'_>| {
        let ((tail, from), (head, to)) = (find(&ends[0])?, find(&ends[1])?);
        let child = if tree.parent(head) == Some(tail) { head } else { tail };
        if child == tail {
            tree.parent(tail).filter(|&parent| parent == head)?;
            points.reverse();
        }
        let curves =
            points.windows(4).step_by(3).map(|it| CubicBez::new(it[0], it[1], it[2], it[3]));
        (seen.insert(child) && is_bent(&points, from, to)).then(|| (child, curves.collect()))
    };
    splines.into_iter().filter_map(route).collect()
}

fn is_bent(points: &[Point], from: Point, to: Point) -> bool {
    let (line, farthest) = (to - from, from.to_vec2().hypot().max(to.to_vec2().hypot()));
    let allowed = (BENT * line.hypot()).max(ROUNDED_INCHES + ROUNDED_PART * farthest);
    points.iter().any(|&point| line.cross(point - from).abs() > allowed * line.hypot())
}

struct Fields<'a>(Scanner<'a>);

impl<'a> Fields<'a> {
    /// The next field of the line: a word, a quoted text, or HTML in angle brackets.
    fn next(&mut self) -> Parsed<Option<Cow<'a, str>>> {
        self.0.take_while(|byte| byte == b' ' || byte == b'\t');
        Ok(match self.0.peek() {
            None | Some(b'\n') => None,
            Some(b'"') => Some(self.quoted()?),
            Some(b'<') => Some(self.0.take_nested(*b"<>", "HTML label")?.into()),
            Some(_) => Some(self.0.take_while(|byte| !matches!(byte, b' ' | b'\t' | b'\n')).into()),
        })
    }

    /// A backslash keeps a quote in the text, and a long line out of it.
    fn quoted(&mut self) -> Parsed<Cow<'a, str>> {
        let (start, rest) = (self.0.offset, &self.0.rest()[1..]);
        let mut is_escaped = false;
        let end = rest.bytes().position(|byte| {
            let ends = byte == b'"' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            ends
        });
        let Some(text) = end.map(|end| &rest[..end]) else { return unclosed(start, "quote") };
        self.0.offset += text.len() + 2;
        Ok(if text.contains('\\') {
            text.replace("\\\n", "").replace("\\\"", "\"").into()
        } else {
            text.into()
        })
    }

    fn text(&mut self, what: &str) -> Parsed<Cow<'a, str>> {
        let field = self.next()?;
        field.map_or_else(
            || at(self.0.offset, format!("{what} is missing here; the file may be cut off")),
            Ok,
        )
    }

    fn number(&mut self) -> Parsed<f64> {
        let (offset, text) = (self.0.offset + 1, self.text("a number")?);
        let value = text.parse().ok().filter(|value: &f64| value.is_finite());
        value.map_or_else(|| at(offset, format!("{} is not a number", quote(&text))), Ok)
    }

    fn point(&mut self) -> Parsed<Point> {
        Ok(Point::new(self.number()?, -self.number()?))
    }
}
