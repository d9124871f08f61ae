use std::f64::consts::{PI, TAU};

use hyperbolic_core::disk::{Circle, Geodesic, Isometry, KleinPoint, Point};
use hyperbolic_core::kurbo::ParamCurve;
use hyperbolic_core::num_complex::Complex64;
use proptest::prelude::*;

pub(crate) fn point() -> impl Strategy<Value = Point> {
    (0.0..0.95_f64, 0.0..TAU).prop_map(|(radius, angle)| at(Complex64::from_polar(radius, angle)))
}

fn isometry() -> impl Strategy<Value = Isometry> {
    (point(), -PI..PI).prop_map(|(p, angle)| Isometry::new(p, angle).unwrap())
}

fn at(z: Complex64) -> Point {
    Point::new(z.re, z.im).unwrap()
}

proptest! {
    #[test]
    fn applying_follows_the_formula_of_the_paper(p in point(), angle in -PI..PI, z in point()) {
        let (theta, shift, w) = (Complex64::cis(angle), p.to_complex(), z.to_complex());
        let expected = (theta * w + shift) / (1.0 + shift.conj() * theta * w);
        let motion = Isometry::new(p, angle).unwrap();
        prop_assert!(((motion * z).to_complex() - expected).norm() < 1e-12);
        prop_assert!((motion.theta() - theta).norm() < 1e-12 && motion.p().distance(p) < 1e-12);
    }

    #[test]
    fn distance_follows_the_cosine_formula(a in point(), b in point()) {
        let (z, w) = (a.to_complex(), b.to_complex());
        let cosh = 1.0 + 2.0 * (z - w).norm_sqr() / ((1.0 - z.norm_sqr()) * (1.0 - w.norm_sqr()));
        prop_assert!((a.distance(b).cosh() / cosh - 1.0).abs() < 1e-12);
    }

    #[test]
    fn isometries_keep_distances(f in isometry(), a in point(), b in point()) {
        prop_assert!(((f * a).distance(f * b) - a.distance(b)).abs() < 1e-10);
    }

    #[test]
    fn composing_is_associative_and_applies_the_right_first(f in isometry(), g in isometry(), h in isometry(), z in point()) {
        let stepwise = f * (g * (h * z));
        prop_assert!(((f * g) * h * z).distance(stepwise) < 1e-8);
        prop_assert!((f * (g * h) * z).distance(stepwise) < 1e-8);
    }

    #[test]
    fn compose_with_inverse_is_identity(f in isometry(), z in point()) {
        prop_assert!((f * f.inverse() * z).distance(z) < 1e-11);
        prop_assert!((f.inverse() * (f * z)).distance(z) < 1e-11);
    }

    #[test]
    fn the_nth_root_applied_n_times_is_the_whole(f in isometry(), n in 1..40_u32, z in point()) {
        prop_assert!((0..n).fold(z, |z, _| f.nth_root(n) * z).distance(f * z) < 1e-8);
    }

    #[test]
    fn powers_add(f in isometry(), s in 0.0..1.0, t in 0.0..1.0, z in point()) {
        let power = |t| f.powf(t).unwrap();
        prop_assert!((power(s) * power(t) * z).distance(power(s + t) * z) < 1e-8);
    }

    #[test]
    fn a_translation_between_points_joins_them_without_turning(a in point(), b in point()) {
        let slide = Isometry::translation_between(a, b);
        prop_assert!((slide * a).distance(b) < 1e-9 && (slide.theta() - 1.0).norm() < 1e-12);
    }

    #[test]
    fn the_midpoint_halves_the_distance(a in point(), b in point()) {
        for end in [a, b] {
            prop_assert!((2.0 * a.midpoint(b).distance(end) - a.distance(b)).abs() < 1e-9);
        }
    }

    #[test]
    fn klein_points_round_trip_and_lie_at_tanh_of_their_distance(z in point()) {
        prop_assert!(z.to_klein().to_poincare().distance(z) < 1e-11);
        prop_assert!((z.to_klein().to_complex().norm() - z.distance(Point::ORIGIN).tanh()).abs() < 1e-12);
    }

    #[test]
    fn geodesics_meet_the_rim_squarely_and_make_no_detour(a in point(), b in point()) {
        let geodesic = Geodesic::new(a, b);
        if let Some(circle) = geodesic.circle() {
            prop_assert!((circle.center.to_vec2().hypot2() / (1.0 + circle.radius.powi(2)) - 1.0).abs() < 1e-6);
        }
        for on in geodesic.cubics().flat_map(|cubic| [0.2, 0.5, 0.9].map(|t| cubic.eval(t))) {
            let on = Point::new(on.x, on.y).unwrap();
            prop_assert!(a.distance(on) + on.distance(b) - a.distance(b) < 1e-4);
        }
    }

    #[test]
    fn a_drawn_circle_keeps_its_distance_from_the_centre(centre in point(), radius in 0.0..3.0, angle in 0.0..TAU) {
        let drawn = Circle::new(centre, radius).unwrap().to_euclidean();
        let on = at(Complex64::new(drawn.center.x, drawn.center.y) + Complex64::from_polar(drawn.radius, angle));
        prop_assert!((on.distance(centre) - radius).abs() < 1e-9);
    }
}

#[test]
fn a_motion_keeps_its_length_far_past_the_rim_of_doubles() {
    let unit = Isometry::translation(Point::new(0.5_f64.tanh(), 0.0).unwrap());
    let far = (0..500).fold(Isometry::IDENTITY, |far, _| far * unit);
    assert!((far.displacement() - 500.0).abs() < 1e-9);
    assert!((far.nth_root(500).displacement() - 1.0).abs() < 1e-9);
}

#[test]
fn points_outside_and_non_numbers_are_refused() {
    for (x, y) in [(1.0, 0.0), (0.8, 0.8), (f64::NAN, 0.0), (0.0, f64::INFINITY)] {
        assert!(Point::new(x, y).is_err() && KleinPoint::new(x, y).is_err(), "{x} {y}");
    }
    assert!(Isometry::rotation(f64::NAN).is_err());
    assert!(Isometry::IDENTITY.powf(f64::INFINITY).is_err());
    assert!(Circle::new(Point::ORIGIN, -1.0).is_err());
}
