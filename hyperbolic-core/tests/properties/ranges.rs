//! The range that each geometric type states.

use hyperbolic_core::nalgebra::{Matrix4, Vector3};
use hyperbolic_core::{ball, disk};
use proptest::prelude::*;

const ROUNDING: f64 = 1e-15;

fn flat(distance: f64, angle: f64) -> disk::Isometry {
    disk::Isometry::step(angle, distance.exp()) * disk::Isometry::rotation(2.0 * angle).unwrap()
}

fn solid(distance: f64, angle: f64) -> ball::Isometry {
    let turn = ball::Isometry::rotation(Vector3::new(1.0, 2.0, 3.0), angle).unwrap();
    ball::Isometry::step(angle, 2.0 * angle, distance.exp()) * turn
}

proptest! {
    #[test]
    fn a_displacement_keeps_its_precision_to_the_end_of_the_range(part in 0.01..1.0_f64, angle in 0.0..6.0) {
        prop_assert!((flat(700.0 * part, angle).displacement() / (700.0 * part) - 1.0_f64).abs() < 1e-14);
        prop_assert!((solid(350.0 * part, angle).displacement() / (350.0 * part) - 1.0_f64).abs() < 1e-14);
    }

    #[test]
    fn a_product_that_comes_back_is_as_true_as_stated(distance in 2.0..17.0_f64, angle in 0.0..6.0) {
        let (flat, solid) = (flat(2.0 * distance, angle), solid(distance, angle));
        let allowed = ROUNDING * (2.0 * distance).exp();
        prop_assert!((flat * flat.inverse()).displacement() < allowed);
        prop_assert!(((solid * solid.inverse()).matrix() - Matrix4::identity()).amax() < allowed);
    }

    #[test]
    fn points_are_as_true_as_stated(distance in 2.0..16.0_f64, angle in 0.0..6.0) {
        let allowed = ROUNDING * (2.0 * distance).exp();
        let far = flat(2.0 * distance, angle).p().distance(disk::Point::ORIGIN);
        prop_assert!((far - 2.0 * distance).abs() < allowed);
        let klein = flat(distance, angle).p().to_klein().to_complex().norm().atanh();
        prop_assert!((klein - distance).abs() < allowed);
        let motion = solid(2.0 * distance, angle);
        let near = ball::Point::from_klein(Vector3::new(0.0, 0.5, 0.0)).unwrap();
        prop_assert!(((motion * near).distance(motion.origin()) - 0.5_f64.atanh()).abs() < allowed);
    }

    #[test]
    fn the_numbers_of_a_motion_give_it_back(distance in 0.0..24.9, angle in 0.0..6.0) {
        let (flat, solid) = (flat(25.0 * distance, angle), solid(distance, angle));
        let (a, b) = flat.coefficients();
        prop_assert_eq!(disk::Isometry::from_coefficients(a, b), Ok(flat));
        prop_assert_eq!(ball::Isometry::from_matrix(*solid.matrix()), Ok(solid));
    }
}

#[test]
fn no_point_is_farther_out_than_stated() {
    let rim = flat(100.0, 1.0).p();
    assert!(rim.distance(disk::Point::ORIGIN) < 38.0);
    assert!(rim.to_klein().to_poincare().distance(disk::Point::ORIGIN) < 19.0);
}

#[test]
fn numbers_that_are_no_motion_are_refused() {
    let good = *solid(2.0, 1.0).matrix();
    let scaled = |factors: [f64; 4]| good * Matrix4::from_diagonal(&factors.into());
    let mirror = scaled([1.0, -1.0, 1.0, 1.0]);
    let sheared =
        good + Matrix4::from_fn(|row, column| if (row, column) == (0, 1) { 0.001 } else { 0.0 });
    let far = *solid(26.0, 1.0).matrix();
    for bad in [
        mirror,
        sheared,
        far,
        -good,
        good * 1.001,
        good * 0.0,
        good * f64::NAN,
        good * f64::INFINITY,
    ] {
        assert!(ball::Isometry::from_matrix(bad).is_err(), "{bad}");
    }
    for (a, b) in [(0.0, 0.0), (1.0, 1.0), (2.0, 0.0), (f64::NAN, 0.0), (f64::INFINITY, 0.0)] {
        assert!(disk::Isometry::from_coefficients(a.into(), b.into()).is_err(), "{a} {b}");
    }
}
