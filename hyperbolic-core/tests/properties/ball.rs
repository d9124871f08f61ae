use std::f64::consts::PI;

use hyperbolic_core::ball::{Isometry, Point};
use hyperbolic_core::disk;
use hyperbolic_core::nalgebra::{Matrix4, Vector3, Vector4};
use proptest::prelude::*;

fn vector() -> impl Strategy<Value = Vector3<f64>> {
    [-0.52..0.52, -0.52..0.52, -0.52..0.52_f64].prop_map(Vector3::from)
}

fn point() -> impl Strategy<Value = Point> {
    vector().prop_map(|vector| Point::from_poincare(vector).unwrap())
}

fn isometry() -> impl Strategy<Value = Isometry> {
    (point(), vector(), -PI..PI).prop_map(|(to, axis, angle)| {
        Isometry::translation(to) * Isometry::rotation(axis, angle).unwrap()
    })
}

fn in_plane(point: disk::Point) -> Point {
    Point::from_poincare(Vector3::new(point.to_complex().re, point.to_complex().im, 0.0)).unwrap()
}

proptest! {
    #[test]
    fn distance_follows_the_lorentz_product(a in point(), b in point()) {
        let (u, v) = (a.coordinates(), b.coordinates());
        prop_assert!((a.distance(b).cosh() / (u.w * v.w - u.xyz().dot(&v.xyz())) - 1.0).abs() < 1e-11);
    }

    #[test]
    fn isometries_keep_distances(f in isometry(), a in point(), b in point()) {
        prop_assert!(((f * a).distance(f * b) - a.distance(b)).abs() < 1e-10);
    }

    #[test]
    fn compose_with_inverse_is_identity(f in isometry()) {
        prop_assert!(((f * f.inverse()).matrix() - Matrix4::identity()).amax() < 1e-11);
    }

    #[test]
    fn the_nth_root_applied_n_times_is_the_whole(f in isometry(), n in 1..30_u32, z in point()) {
        prop_assert!((0..n).fold(z, |z, _| f.nth_root(n) * z).distance(f * z) < 1e-7);
    }

    #[test]
    fn half_a_translation_reaches_the_midpoint(a in point(), b in point()) {
        let slide = Isometry::translation_between(a, b);
        prop_assert!((slide * a).distance(b) < 1e-9);
        prop_assert!((slide.powf(0.5).unwrap() * a).distance(a.midpoint(b)) < 1e-7);
    }

    #[test]
    fn models_round_trip(z in point()) {
        prop_assert!(Point::from_klein(z.to_klein()).unwrap().distance(z) < 1e-11);
        prop_assert!((z.to_klein().norm() - z.distance(Point::ORIGIN).tanh()).abs() < 1e-12);
        prop_assert!((z.to_poincare().norm() - (z.distance(Point::ORIGIN) / 2.0).tanh()).abs() < 1e-12);
    }

    #[test]
    fn motions_of_a_plane_and_their_powers_agree_with_the_disk(p in crate::disk::point(), angle in -3.1..3.1, t in 0.0..1.0, z in crate::disk::point()) {
        let flat = disk::Isometry::new(p, angle).unwrap();
        let solid = Isometry::translation(in_plane(p)) * Isometry::rotation(Vector3::z(), angle).unwrap();
        prop_assert!((solid * in_plane(z)).distance(in_plane(flat * z)) < 1e-9);
        prop_assert!((solid.powf(t).unwrap() * in_plane(z)).distance(in_plane(flat.powf(t).unwrap() * z)) < 1e-7);
    }
}

#[test]
fn the_lorentz_form_is_kept_over_a_million_compositions() {
    // A turn about a point off the origin, whose powers stay near and have a closed form.
    let there = Isometry::translation(Point::from_klein(Vector3::new(0.5, -0.3, 0.2)).unwrap());
    let turn = |angle| {
        there * Isometry::rotation(Vector3::new(1.0, 2.0, 3.0), angle).unwrap() * there.inverse()
    };
    let (step, mut product) = (turn(0.75), Isometry::IDENTITY);
    for count in 1..=1_000_000 {
        product = if count % 100 == 0 { (product * step).renormalized() } else { product * step };
    }
    let form = Matrix4::from_diagonal(&Vector4::new(-1.0, -1.0, -1.0, 1.0));
    assert!((product.matrix().transpose() * form * product.matrix() - form).amax() < 1e-13);
    assert!((product.matrix() - turn(750_000.0).matrix()).amax() < 1e-7);
}

#[test]
fn points_outside_and_axes_of_no_length_are_refused() {
    assert!(Point::from_klein(Vector3::x()).is_err());
    assert!(Point::from_poincare(Vector3::new(0.0, f64::NAN, 0.0)).is_err());
    assert!(Isometry::rotation(Vector3::zeros(), 1.0).is_err());
}
