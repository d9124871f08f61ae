//! Geometry as serde stores it: plain numbers, which come back through the checked constructors.

use nalgebra::{Matrix4, Vector4};
use num_complex::Complex64;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Canvas, Error, ball, disk};

/// Stores a type in another form, given the way there and the way back, which may fail.
macro_rules! stored_as {
    ($type:ty, $form:ty, $store:expr, $check:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let store: fn($type) -> $form = $store;
                store(*self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let check: fn($form) -> Result<$type, Error> = $check;
                check(<$form>::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    };
}

fn pair(z: Complex64) -> [f64; 2] {
    [z.re, z.im]
}

fn point([x, y]: [f64; 2]) -> Result<disk::Point, Error> {
    disk::Point::new(x, y)
}

fn klein_point([x, y]: [f64; 2]) -> Result<disk::KleinPoint, Error> {
    disk::KleinPoint::new(x, y)
}

fn circle((centre, radius): (disk::Point, f64)) -> Result<disk::Circle, Error> {
    disk::Circle::new(centre, radius)
}

fn geodesic([from, to]: [[f64; 2]; 2]) -> Result<disk::Geodesic, Error> {
    Ok(disk::Geodesic::new(point(from)?, point(to)?))
}

fn on_hyperboloid(coordinates: [f64; 4]) -> Result<ball::Point, Error> {
    let coordinates = Vector4::from(coordinates);
    let ratio = coordinates.w / (1.0 + coordinates.xyz().norm_squared()).sqrt();
    Error::check("a point's w over that of the hyperboloid", ratio, 0.999_999..=1.000_001, "1")?;
    Ok(ball::Point(coordinates))
}

stored_as!(Canvas, [u32; 2], |it| [it.width(), it.height()], |[x, y]| Canvas::new(x, y));
stored_as!(disk::Point, [f64; 2], |it| pair(it.to_complex()), point);
stored_as!(disk::KleinPoint, [f64; 2], |it| pair(it.to_complex()), klein_point);
stored_as!(disk::Circle, (disk::Point, f64), |it| (it.centre(), it.radius()), circle);
stored_as!(disk::Geodesic, [[f64; 2]; 2], |it| [it.from, it.to].map(pair), geodesic);
stored_as!(
    disk::Isometry,
    [[f64; 2]; 2],
    |it| <[Complex64; 2]>::from(it.coefficients()).map(pair),
    |pairs| {
        let [a, b] = pairs.map(|[re, im]| Complex64::new(re, im));
        disk::Isometry::from_coefficients(a, b)
    }
);
stored_as!(ball::Point, [f64; 4], |it| it.coordinates().into(), on_hyperboloid);
// Row by row, as a matrix is written.
stored_as!(ball::Isometry, [[f64; 4]; 4], |it| it.matrix().transpose().into(), |rows| {
    ball::Isometry::from_matrix(Matrix4::from(rows).transpose())
});
