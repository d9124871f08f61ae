use cct_layout::{CctLayout, CctOptions};
use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::{Error, Tree};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};

/// A way to lay a tree out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Layout {
    /// The hyperbolic browser, in a disk (Lamping and Rao 1996).
    #[default]
    Wedge,
    /// H3, in a ball (Munzner 1997).
    H3,
    /// Collapsible Cylindrical Trees (Dachselt and Ebert 2001).
    Cct,
}

impl Layout {
    /// What flags and saved views call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wedge => "wedge",
            Self::H3 => "h3",
            Self::Cct => "cct",
        }
    }
}

/// All that decides where the nodes of a tree stand.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Recipe {
    /// With the attribute that gives weights.
    Wedge(WedgeOptions, Option<String>),
    H3(H3Options),
    Cct(CctOptions),
}

#[derive(Clone, Debug)]
pub(crate) enum LaidOut {
    /// With the warnings of its weights.
    Wedge(WedgeLayout, Vec<String>),
    H3(H3Layout),
    Cct(CctLayout),
}

impl Recipe {
    pub(crate) fn lay_out(&self, tree: &Tree) -> Result<LaidOut, Error> {
        Ok(match self {
            Self::Wedge(options, Some(attribute)) => {
                let weights = tree.weights(attribute)?;
                let layout = options.weighted_layout(tree, |node| weights.of(node))?;
                LaidOut::Wedge(layout, weights.warnings().to_vec())
            }
            Self::Wedge(options, None) => LaidOut::Wedge(options.layout(tree), Vec::new()),
            Self::H3(options) => LaidOut::H3(options.layout(tree)),
            Self::Cct(options) => LaidOut::Cct(options.layout(tree)),
        })
    }
}

impl LaidOut {
    pub(crate) fn warnings(&self) -> &[String] {
        match self {
            Self::Wedge(_, warnings) => warnings,
            Self::H3(_) | Self::Cct(_) => &[],
        }
    }
}
