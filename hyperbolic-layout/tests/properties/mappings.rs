use std::f64::consts::TAU;

use hyperbolic_core::disk::Point;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Canvas, Model, NodeId};
use hyperbolic_layout::{Mapping, WedgeLayout};
use proptest::prelude::*;

use crate::canvas;

pub(crate) fn mapping() -> impl Strategy<Value = Mapping> {
    let model = prop::sample::select(vec![Model::Poincare, Model::Klein]);
    (model, prop_oneof![Just(1.0), 0.4..2.0], prop_oneof![Just(0.0), 0.0..0.9]).prop_map(
        |(model, stretch, alpha)| {
            Mapping::new().model(model).stretch(stretch).unwrap().dual_focus(alpha).unwrap()
        },
    )
}

pub(crate) fn point(reach: f64) -> impl Strategy<Value = Point> {
    (0.0..reach, 0.0..TAU)
        .prop_map(|(radius, angle)| Point::new(radius * angle.cos(), radius * angle.sin()).unwrap())
}

proptest! {
    #[test]
    fn each_mapping_inverts_and_stays_on_the_canvas(mapping in mapping(), fill: bool, point in point(0.99), width in 200..2_000_u32) {
        let (mapping, canvas) = (if fill { mapping.fill_width() } else { mapping }, Canvas::new(width, 500).unwrap());
        let pixel = mapping.to_pixel(point, canvas);
        prop_assert!(canvas.rect().contains(pixel));
        prop_assert!(mapping.to_point(pixel, canvas).unwrap().distance(point) < 1e-6);
        prop_assert_eq!(mapping.to_point((0.0, 0.0).into(), canvas), None);
    }

    #[test]
    fn a_stretch_multiplies_circumferences(point in point(0.95), factor in 0.1..10.0) {
        let moved = Mapping::new().to_point(Mapping::new().stretch(factor).unwrap().to_pixel(point, canvas()), canvas()).unwrap();
        prop_assert!((moved.distance(Point::ORIGIN).sinh() - factor * point.distance(Point::ORIGIN).sinh()).abs() < 1e-7);
    }
}

#[test]
fn the_foci_of_a_dual_focus_land_where_the_formula_puts_them() {
    let along = |x| {
        Mapping::new().dual_focus(0.9).unwrap().to_pixel(Point::new(x, 0.0).unwrap(), canvas()).x
            - 300.0
    };
    assert!((along(0.9) / along(1.0 - 1e-12) - 0.9 / 1.81).abs() < 1e-9);
}

#[test]
fn a_second_focus_mirrors_the_first() {
    let (focus, canvas) = (NodeId::new(300), Canvas::new(1_000, 600).unwrap());
    let view = WedgeLayout::new(&Shape::Uniform(3).tree(1_093, 0).unwrap()).view().focus(focus);
    let frame = view.second_focus(NodeId::ROOT).unwrap().frame(canvas);
    let [left, right] = [NodeId::ROOT, focus].map(|node| frame.node(node).unwrap().position);
    assert!(
        left.midpoint(right).distance(canvas.rect().center()) < 1e-6
            && right.x > 600.0
            && (right.y - 300.0).abs() < 1e-6
    );
}
