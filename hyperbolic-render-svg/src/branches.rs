//! Paints the frames of the disk and the ball: edges, fans, fringe, links and dots.

use std::collections::BTreeMap;

use hyperbolic_core::NodeId;
use hyperbolic_core::frame::{Backdrop, Fan, LinkRole, Node};
use hyperbolic_core::kurbo::{BezPath, Circle, CubicBez, ParamCurve, Point, Shape, Vec2};

use crate::labels::Memory;
use crate::legend::{Legend, Swatch};
use crate::renderer::Painter;
use crate::scene::{Item, Paint};
use crate::{Color, NodeStyle};

/// The ball is painted in this many slices, from the back.
const SLICES: f64 = 8.0;
/// A dot at least this large has a tooltip.
const POINTABLE: f64 = 1.7;

/// How one node of a frame is drawn.
pub(crate) struct Mark {
    pub(crate) style: NodeStyle,
    /// The size of its subtree on a log scale, from 0 for a leaf to 1 for the root.
    pub(crate) bulk: f64,
    /// The radius of its dot; 0 for none.
    pub(crate) radius: f64,
}

/// Shapes with the same look are drawn as one. The key is the slice, the layer within it, the
/// width in tenths of a pixel, and the colour.
#[derive(Default)]
struct Batches {
    strokes: foldhash::HashMap<Key, BezPath>,
    dots: foldhash::HashMap<Key, Vec<Point>>,
    single: Vec<(Key, Item)>,
}

type Key = (u8, Layer, u16, Color);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Layer {
    Fan,
    Glow,
    Edge,
    Path,
    Link,
    Speck,
    Node,
}

impl Batches {
    fn key(nearness: f64, layer: Layer, width: f64, color: Color) -> Key {
        // Thick lines are told apart by coarser steps than thin ones.
        let tenths = (width * 10.0 + 0.5) as u16;
        (
            slice(nearness) as u8,
            layer,
            if tenths > 10 { tenths / 3 * 3 } else { tenths.max(1) },
            color,
        )
    }

    #[inline]
    fn curve(&mut self, key: Key, curve: CubicBez) {
        let path = self.strokes.entry(key).or_default();
        path.move_to(curve.p0);
        let chord = curve.p3 - curve.p0;
        let bend =
            chord.cross(curve.p1 - curve.p0).abs().max(chord.cross(curve.p2 - curve.p0).abs());
        if bend * bend <= 0.04 * chord.hypot2() {
            path.line_to(curve.p3);
        } else {
            path.curve_to(curve.p1, curve.p2, curve.p3);
        }
    }

    fn into_items(self) -> impl Iterator<Item = Item> {
        let size = |key: &Key| f64::from(key.2) / 10.0;
        let strokes = self.strokes.into_iter().map(|(key, path)| {
            (key, Item::Stroke { path, color: key.3, width: size(&key), dashed: false })
        });
        let dots = self
            .dots
            .into_iter()
            .map(|(key, points)| (key, Item::Dots { color: key.3, radius: size(&key), points }));
        let mut items: Vec<(Key, Item)> = strokes.chain(dots).chain(self.single).collect();
        items.sort_by_key(|(key, _)| *key);
        items.into_iter().map(|(_, item)| item)
    }
}

#[inline]
fn slice(nearness: f64) -> f64 {
    f64::from((nearness * SLICES) as u8).min(SLICES - 1.0)
}

impl Painter<'_> {
    pub(crate) fn branches(&mut self, mut legend: Legend, memory: &mut Memory) {
        self.backdrop();
        let mut marks = self.marks();
        let mut batches = Batches::default();
        self.hidden(&mut batches);
        self.edges(&marks, &mut batches);
        self.links(&mut batches, &mut legend);

        // The legend is drawn last, but labels must know where it is.
        let below = self.scene.items.len();
        let taken = self.legend(&legend);
        let legend = self.scene.items.split_off(below);
        self.place_labels(&mut marks, taken, memory);
        self.dots(&marks, &mut batches);
        self.scene.items.extend(batches.into_items().chain(legend));
    }

    pub(crate) fn is_ball(&self) -> bool {
        matches!(self.frame.backdrop, Backdrop::Ball(_))
    }

    /// How many children a node's parent has.
    pub(crate) fn family_size(&self, node: NodeId) -> usize {
        self.hierarchy.parent(node).map_or(1, |parent| self.hierarchy.children(parent).len())
    }

    /// A colour thinned toward the backdrop, and more so the farther back it is.
    #[inline]
    pub(crate) fn faded(&self, color: Color, strength: f64, nearness: f64) -> Color {
        let clearness = 0.2 + 0.8 * ((slice(nearness) + 0.5) / (0.72 * SLICES)).min(1.0);
        self.palette.disk.mix(color, strength * clearness)
    }

    fn backdrop(&mut self) {
        let palette = self.palette;
        match &self.frame.backdrop {
            Backdrop::Plane(outline) => {
                self.fill(outline.clone(), palette.disk);
                self.stroke(outline.clone(), palette.rim, 0.8);
            }
            Backdrop::Ball(ball) => {
                let light = Circle::new(
                    ball.center - Vec2::new(0.3, 0.35) * ball.radius,
                    1.47 * ball.radius,
                );
                let (lit, shaded) = if palette.page.is_light() {
                    (palette.page, palette.disk.mix(palette.rim, 0.55))
                } else {
                    (palette.disk.mix(palette.rim, 0.3), palette.page)
                };
                let paint =
                    Paint::Radial(light, vec![(0.0, lit), (0.62, palette.disk), (1.0, shaded)]);
                self.scene.items.push(Item::Fill { path: ball.to_path(0.02), paint, node: None });
                self.stroke(ball.to_path(0.02), palette.rim, 0.8);
            }
            _ => {}
        }
        for guide in &self.frame.guides {
            let color =
                guide.node.map_or(palette.rim, |node| self.style(node).color.with_opacity(0.6));
            self.stroke(
                guide.path.clone(),
                color.with_opacity(color.opacity() * (0.3 + 0.6 * guide.nearness)),
                0.7,
            );
        }
    }

    fn marks(&self) -> Vec<Mark> {
        let bits = |size: usize| f64::from((size as f32).log2());
        let total = self.hierarchy.as_tree().map_or(8.0, |tree| bits(tree.node_count()).max(5.0));
        let ball = self.is_ball();
        // Dots shrink where edges are short or siblings many, so that they do not run together.
        let mut lengths = vec![0.0; self.frame.nodes.len()];
        self.frame.edges.iter().for_each(|edge| {
            lengths[edge.child] +=
                (edge.curve.p3 - edge.curve.p0).hypot2().sqrt() / self.text_scale;
        });
        let mark = |(node, length): (&Node, f64)| {
            let (size, style) = (self.hierarchy.size(node.id), self.style(node.id));
            let bulk = if size == 1 { 0.0 } else { (bits(size) / total).min(1.0) };

            let radius = if node.id == self.frame.focus {
                4.6
            } else if !ball
                && size > 1
                && style.size == 1.0
                && !node.collapsed
                && !node.matched
                && self.hierarchy.label(node.id).is_empty()
            {
                0.0
            } else if ball {
                ((0.75 + 1.6 * bulk + node.scale * (2.4 + bulk)) * (0.6 + 0.8 * node.nearness))
                    .min(0.4 + 0.17 * node.room + 2.6 * bulk)
                    .min(1.0 + 1.5 * bulk + 0.2 * length)
                    .min(0.7 + 3.0 * bulk + 16.0 / (self.family_size(node.id) as f64).sqrt())
            } else {
                (0.7 + node.scale * (2.0 + 2.0 * bulk))
                    .min(0.3 * node.room)
                    .min(if node.id == NodeId::ROOT { f64::MAX } else { 0.9 + 0.2 * length })
            };
            let radius = if node.collapsed || node.matched { radius.max(2.4) } else { radius };
            Mark { radius: radius * style.size * self.text_scale, style, bulk }
        };
        self.frame.nodes.iter().zip(lengths).map(mark).collect()
    }

    fn edges(&self, marks: &[Mark], batches: &mut Batches) {
        let ball = self.is_ball();
        for edge in &self.frame.edges {
            let (node, mark) = (&self.frame.nodes[edge.child], &marks[edge.child]);
            let width = (0.45 + edge.scale * (0.4 + 3.0 * mark.bulk * mark.bulk))
                .min(0.3 + 0.12 * node.room)
                * self.text_scale;
            let width = if ball {
                (width + mark.bulk * self.text_scale) * (0.55 + 0.6 * edge.nearness)
            } else {
                width
            };
            let key = if node.on_path {
                let color =
                    self.faded(self.palette.ink.mix(mark.style.color, 0.25), 0.9, edge.nearness);
                Batches::key(edge.nearness, Layer::Path, width.max(1.4 * self.text_scale), color)
            } else {
                let strength = match (mark.bulk > 0.0, node.room > 7.0) {
                    (true, true) => 0.8,
                    (false, true) => 0.5,
                    (true, false) => 0.6,
                    (false, false) => 0.4,
                };
                let strength = if ball && mark.bulk == 0.0 { 0.8 * strength } else { strength };
                Batches::key(
                    edge.nearness,
                    Layer::Edge,
                    width,
                    self.faded(mark.style.color, strength, edge.nearness),
                )
            };
            batches.curve(key, edge.curve);
            if node.leads_to_match {
                batches.curve(
                    Batches::key(edge.nearness, Layer::Glow, width + 3.0, self.palette.found),
                    edge.curve,
                );
            }
        }
    }

    fn hidden(&self, batches: &mut Batches) {
        let mut wide: BTreeMap<Color, BezPath> = BTreeMap::new();
        for fan in &self.frame.fans {
            let color = self.style(fan.node).color;
            if fan.tips.is_empty() {
                batches.curve(
                    Batches::key(
                        fan.nearness,
                        Layer::Fan,
                        0.4,
                        self.faded(color, 0.3, fan.nearness),
                    ),
                    fan.first,
                );
            } else {
                outline(fan, wide.entry(color).or_default());
                let tips = batches
                    .strokes
                    .entry(Batches::key(1.0, Layer::Edge, 0.9, self.faded(color, 0.55, 1.0)))
                    .or_default();
                tips.move_to(fan.tips[0]);
                fan.tips[1..].iter().for_each(|&tip| tips.line_to(tip));
            }
        }
        for (color, path) in wide {
            let paint = Paint::Solid(self.faded(color, 0.17, 1.0));
            batches.single.push((
                Batches::key(1.0, Layer::Fan, 0.0, color),
                Item::Fill { path, paint, node: None },
            ));
        }

        // On the rim, a mark's length tells the number of digits of the count that it stands for.
        let most = self
            .frame
            .fringe
            .iter()
            .map(|mark| mark.hidden)
            .max()
            .map_or(1.0, |most| (most as f64).ln_1p().max(6.0));
        for mark in &self.frame.fringe {
            let color = self.style(mark.node).color;
            if mark.outward == Vec2::ZERO {
                let radius = (0.55 + 0.4 * mark.nearness) * self.text_scale;
                let key = Batches::key(
                    mark.nearness,
                    Layer::Speck,
                    radius,
                    self.faded(color, 0.65, mark.nearness),
                );
                batches.dots.entry(key).or_default().push(mark.position);
            } else {
                let path = batches
                    .strokes
                    .entry(Batches::key(1.0, Layer::Edge, 1.5, self.faded(color, 0.6, 1.0)))
                    .or_default();
                path.move_to(mark.position + mark.outward * 0.14);
                path.line_to(
                    mark.position
                        + mark.outward * (0.14 + 0.74 * (mark.hidden as f64).ln_1p() / most),
                );
            }
        }
    }

    fn links(&self, batches: &mut Batches, legend: &mut Legend) {
        let palette = self.palette;
        let roles = [
            (LinkRole::Other, palette.outgoing.mix(palette.incoming, 0.45), "other link"),
            (LinkRole::Incoming, palette.incoming, "link in"),
            (LinkRole::Outgoing, palette.outgoing, "link out"),
        ];
        for (order, (role, color, name)) in roles.into_iter().enumerate() {
            let links: Vec<&BezPath> = self
                .frame
                .links
                .iter()
                .filter(|link| link.role == role)
                .map(|link| &link.path)
                .collect();
            if links.is_empty() {
                continue;
            }
            let (dashed, plain) = (role == LinkRole::Incoming, role == LinkRole::Other);
            legend.entries.push((Swatch::Line(color, dashed), name.to_owned()));
            // The more there are, the fainter each.
            let thinning = (30.0 / links.len() as f64).powf(0.35).min(1.0);
            let (color, width) = (
                color.with_opacity(thinning * if plain { 0.7 } else { 0.9 }),
                (0.4 + thinning * if plain { 0.5 } else { 0.9 }) * self.text_scale,
            );
            let key = (
                slice(1.0) as u8,
                if plain { Layer::Glow } else { Layer::Link },
                order as u16,
                color,
            );
            let path = links.iter().flat_map(|path| path.iter()).collect();
            batches.single.push((key, Item::Stroke { path, color, width, dashed }));
            if links.len() <= 200 {
                let path =
                    links.iter().flat_map(|path| arrowhead(path, 2.0 + 1.6 * width)).collect();
                batches
                    .single
                    .push((key, Item::Fill { path, paint: Paint::Solid(color), node: None }));
            }
        }
    }

    fn dots(&mut self, marks: &[Mark], batches: &mut Batches) {
        for (node, mark) in
            self.frame.nodes.iter().zip(marks).filter(|(_, mark)| mark.radius > 0.75)
        {
            // Nothing hides the focus.
            let nearness = if node.id == self.frame.focus { 1.0 } else { node.nearness };
            let color = self.faded(mark.style.color, 1.0, nearness);
            let ring = |batches: &mut Batches, radius: f64, color: Color, width: f64| {
                let item = Item::Stroke {
                    path: Circle::new(node.position, radius).to_path(0.05),
                    color,
                    width,
                    dashed: false,
                };
                batches.single.push((Batches::key(nearness, Layer::Speck, 99.0, color), item));
            };
            if node.matched {
                ring(batches, mark.radius + 1.5, self.palette.found, 3.0);
            }
            if node.id == self.frame.focus {
                ring(batches, mark.radius + 1.0, self.palette.disk, 2.6);
                ring(batches, mark.radius + 2.6, self.palette.ink, 1.3);
            } else if node.collapsed {
                ring(batches, mark.radius + 2.0, color, 1.0);
            }
            if mark.radius >= POINTABLE {
                let hollow = self.is_copy(node.id).then_some(self.palette.disk);
                let item = Item::Dot {
                    node: node.id,
                    circle: Circle::new(node.position, mark.radius),
                    color,
                    hollow,
                };
                batches
                    .single
                    .push((Batches::key(nearness, Layer::Node, mark.radius, color), item));
                self.note(node.id);
            } else {
                batches
                    .dots
                    .entry(Batches::key(node.nearness, Layer::Speck, mark.radius, color))
                    .or_default()
                    .push(node.position);
            }
        }
    }
}

fn outline(fan: &Fan, path: &mut BezPath) {
    path.move_to(fan.first.p0);
    path.curve_to(fan.first.p1, fan.first.p2, fan.first.p3);
    fan.tips.iter().skip(1).for_each(|&tip| path.line_to(tip));
    path.curve_to(fan.last.p2, fan.last.p1, fan.last.p0);
    path.close_path();
}

/// A triangle that points along a path, a little past its middle.
fn arrowhead(path: &BezPath, size: f64) -> BezPath {
    let mut head = BezPath::new();
    if let Some(segment) = path
        .segments()
        .nth(path.segments().count() / 2)
        .filter(|segment| segment.start().distance(segment.end()) > 3.0 * size)
    {
        let at = segment.eval(0.6);
        let along = (segment.eval(0.62) - at).normalize() * size;
        head.move_to(at + along);
        head.line_to(at - along + along.turn_90() * 0.7);
        head.line_to(at - along - along.turn_90() * 0.7);
        head.close_path();
    }
    head
}
