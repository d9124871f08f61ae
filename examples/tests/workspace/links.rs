//! Non-tree edges, where tree edges and other links would hide them.

use hyperbolic_core::frame::Link;
use hyperbolic_core::kurbo::{CubicBez, ParamCurve, ParamCurveNearest, Point, Shape};
use hyperbolic_scene::Item;
use hyperbolic_tree::{Figure, Layout, Links, Picture, Reader};

fn draw(edges: &str, layout: Layout) -> Picture {
    let dot = format!("digraph {{ {edges} }}");
    let document = Reader::new().root("a").read("t.dot", dot.as_bytes()).unwrap();
    Figure::default().with_document(&document).layout(layout).links(Links::All).draw().unwrap()
}

fn pieces(link: &Link) -> Vec<CubicBez> {
    link.path.segments().map(|piece| piece.to_cubic()).collect()
}

/// The greatest distance of a link from the nearest of some curves.
fn clearance(link: &Link, others: &[CubicBez]) -> f64 {
    let gap = |point: Point| {
        others.iter().map(|it| it.nearest(point, 0.01).distance_sq.sqrt()).fold(f64::MAX, f64::min)
    };
    let steps = || (0..=10).map(|step| f64::from(step) / 10.0);
    pieces(link).iter().flat_map(|piece| steps().map(|t| gap(piece.eval(t)))).fold(0.0, f64::max)
}

#[test]
fn a_link_stands_clear_of_the_edges_and_the_link_that_it_would_lie_on() {
    let graphs = [
        "a -> b -> a",
        "a -> b -> c -> d -> a",
        "a -> {b c}; b -> c",
        "a -> {b c d e}; b -> c -> b",
    ];
    for (edges, layout) in graphs.into_iter().flat_map(|it| [(it, Layout::Wedge), (it, Layout::H3)])
    {
        let picture = draw(edges, layout);
        let frame = picture.frame();
        assert!(!frame.links.is_empty());
        for link in &frame.links {
            let rivals = frame.links.iter().filter(|other| *other != link).flat_map(pieces);
            let others: Vec<CubicBez> =
                frame.edges.iter().map(|it| it.curve).chain(rivals).collect();
            assert!(clearance(link, &others) > 5.0, "{edges} in {layout:?}");

            let (course, place) = (pieces(link), |node| frame.node(node).unwrap().position);
            assert!(course[0].p0.distance(place(link.from)) < 1e-6);
            assert!(course[course.len() - 1].p3.distance(place(link.to)) < 1e-6);
        }
    }
}

#[test]
fn an_arrowhead_on_a_link_points_to_its_target() {
    for layout in [Layout::Wedge, Layout::H3] {
        let picture = draw("a -> b -> c -> a", layout);
        let link = &picture.frame().links[0];
        let head = picture.scene().display_list().items().iter().find_map(|item| match item {
            Item::Fill { path, .. } if path.elements().len() == 4 => Some(path),
            _ => None,
        });
        let corners: Vec<Point> = head.unwrap().segments().map(|side| side.start()).collect();
        let (tip, base) = (corners[0], corners[1].midpoint(corners[2]));
        let target = picture.frame().node(link.to).unwrap().position;
        assert!(tip.distance(target) < base.distance(target) - 5.0);
        assert!(link.path.bounding_box().inflate(2.0, 2.0).contains(tip));
    }
}
