//! A pose as a list of numbers: the anchor, and then the motion.

use hyperbolic_core::nalgebra::Matrix4;
use hyperbolic_core::num_complex::Complex64;
use hyperbolic_core::{NodeId, ball, disk};

use crate::nodes::Pose;

/// `None` for cylinders, which their focus turns as far as matters.
pub(super) fn to_numbers(pose: &Pose<NodeId>) -> Option<Vec<f64>> {
    let (anchor, motion) = match pose {
        Pose::Wedge { anchor, motion } => {
            let (a, b) = motion.coefficients();
            (anchor, vec![a.re, a.im, b.re, b.im])
        }
        Pose::H3 { anchor, motion } => (anchor, motion.matrix().as_slice().to_vec()),
        Pose::Cct { .. } => return None,
    };
    Some([vec![anchor.index() as f64], motion].concat())
}

/// `None` unless they are a pose in a tree of so many nodes.
pub(super) fn from_numbers(numbers: &[f64], nodes: usize) -> Option<Pose<NodeId>> {
    let (&anchor, motion) = numbers.split_first()?;
    let anchor = (0.0..nodes as f64).contains(&anchor).then(|| NodeId::new(anchor as u32))?;
    let pose = if let &[a_re, a_im, b_re, b_im] = motion {
        let (a, b) = (Complex64::new(a_re, a_im), Complex64::new(b_re, b_im));
        Pose::Wedge { anchor, motion: disk::Isometry::from_coefficients(a, b).ok()? }
    } else {
        let entries: [f64; 16] = motion.try_into().ok()?;
        let motion = ball::Isometry::from_matrix(Matrix4::from_column_slice(&entries)).ok()?;
        Pose::H3 { anchor, motion }
    };
    pose.check().is_ok().then_some(pose)
}
