use hyperbolic_core::{ball, disk};

/// Where a navigator of any layout has been moved to. `N` is how a node is known.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case", deny_unknown_fields))]
pub(crate) enum Pose<N> {
    /// The parts of a camera.
    Wedge {
        anchor: N,
        motion: disk::Isometry,
    },
    H3 {
        anchor: N,
        motion: ball::Isometry,
    },
    /// The parts of a [`CctPose`](cct_layout::CctPose).
    Cct {
        fronts: Vec<(N, f64)>,
        scroll: f64,
    },
}

impl<N> Pose<N> {
    /// Refuses a pose from outside that no navigator could have.
    #[cfg(feature = "serde")]
    pub(crate) fn check(&self) -> Result<(), hyperbolic_core::Error> {
        use hyperbolic_core::{NodeId, layout::Camera};
        match self.map(|_| NodeId::ROOT) {
            Pose::Wedge { anchor, motion } => Camera { anchor, pose: motion }.checked().map(drop),
            Pose::H3 { anchor, motion } => Camera { anchor, pose: motion }.checked().map(drop),
            Pose::Cct { fronts, scroll } => cct_layout::CctPose::new(fronts, scroll).map(drop),
        }
    }

    /// The nodes that it is measured from.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &N> {
        let (anchor, fronts) = match self {
            Self::Wedge { anchor, .. } | Self::H3 { anchor, .. } => (Some(anchor), &[][..]),
            Self::Cct { fronts, .. } => (None, &fronts[..]),
        };
        anchor.into_iter().chain(fronts.iter().map(|(front, _)| front))
    }

    pub(crate) fn map<M>(&self, mut convert: impl FnMut(&N) -> M) -> Pose<M> {
        match *self {
            Self::Wedge { ref anchor, motion } => Pose::Wedge { anchor: convert(anchor), motion },
            Self::H3 { ref anchor, motion } => Pose::H3 { anchor: convert(anchor), motion },
            Self::Cct { ref fronts, scroll } => Pose::Cct {
                fronts: fronts.iter().map(|(front, past)| (convert(front), *past)).collect(),
                scroll,
            },
        }
    }
}
