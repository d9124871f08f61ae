use cct_layout::{CctLayout, CctOptions};
use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::{Error, Lengths, Tree, Weights};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};

use crate::cut::Cut;
use crate::unrolled::{Edges, Enabled, Walks};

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

    /// The layout of a [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Wedge, Self::H3, Self::Cct].into_iter().find(|layout| layout.name() == name)
    }
}

/// Nothing is drawn beyond an edge that is longer than this, so none is.
const LONGEST_EDGE: f64 = 20.0;

/// All that decides where the nodes of a tree stand.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Recipe {
    pub(crate) method: Method,
    pub(crate) max_depth: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    /// With the attributes that give weights and lengths.
    Wedge {
        options: WedgeOptions,
        weight: Option<String>,
        lengths: Option<String>,
    },
    H3(H3Options),
    Cct(CctOptions),
    Unrolled(Enabled, WedgeOptions),
}

#[derive(Clone, Debug)]
pub(crate) enum LaidOut {
    /// With the warnings of its weights and lengths.
    Wedge(WedgeLayout, Vec<String>),
    H3(H3Layout),
    Cct(CctLayout),
    /// Laid out only as it comes into view.
    Unrolled(Walks, WedgeOptions),
}

impl Recipe {
    pub(crate) fn lay_out(&self, whole: &Tree, edges: Option<&Edges>) -> Result<LaidOut, Error> {
        let is_cut = !matches!(self.method, Method::Unrolled(..));
        let top = Cut::new(whole, self.max_depth.filter(|_| is_cut)).map(Cut::top);
        let tree = top.as_ref().unwrap_or(whole);
        match &self.method {
            Method::Wedge { options, weight, lengths } => {
                let weights = weight.as_ref().map(|name| whole.weights(name)).transpose()?;
                let lengths = lengths.as_ref().map(|name| whole.lengths(name)).transpose()?;
                disk(options, tree, weights.as_ref(), lengths.as_ref())
            }
            Method::H3(options) => Ok(LaidOut::H3(options.layout(tree))),
            Method::Cct(options) => Ok(LaidOut::Cct(options.layout(tree))),
            &Method::Unrolled(enabled, options) => {
                Ok(LaidOut::Unrolled(Walks::new(enabled, tree, edges, self.max_depth), options))
            }
        }
    }
}

fn disk(
    options: &WedgeOptions,
    tree: &Tree,
    weights: Option<&Weights>,
    lengths: Option<&Lengths>,
) -> Result<LaidOut, Error> {
    let mut warnings = weights.map(Weights::warnings).unwrap_or_default().to_vec();
    let has_any = |lengths: &&Lengths| tree.nodes().any(|node| lengths.of(node) > 0.0);
    let layout = match (lengths.filter(has_any), weights) {
        (Some(lengths), _) => options.layout_with_lengths(tree, lengths, weights),
        (None, Some(weights)) => options.weighted_layout(tree, |node| weights.of(node))?,
        (None, None) => options.layout(tree),
    };
    match (lengths, layout.length_scale()) {
        (Some(lengths), Some(scale)) => {
            warnings.extend_from_slice(lengths.warnings());
            let longest = LONGEST_EDGE / scale;
            let count =
                tree.nodes().filter(|&node| lengths.of(node) > longest.next_up().next_up()).count();
            warnings.extend((count > 0).then(|| format!("--lengths: {count} of the edges would end beyond the rim, and are shortened to {longest:.3e}")));
        }
        (Some(_), None) => warnings
            .push("--lengths: no edge has a length above 0, so none is drawn to scale".to_owned()),
        (None, _) => {}
    }
    Ok(LaidOut::Wedge(layout, warnings))
}

impl LaidOut {
    /// The nodes that have a place.
    pub(crate) fn tree(&self) -> &Tree {
        match self {
            Self::Wedge(layout, _) => layout.tree(),
            Self::H3(layout) => layout.tree(),
            Self::Cct(layout) => layout.tree(),
            Self::Unrolled(walks, _) => &walks.tree,
        }
    }

    pub(crate) fn warnings(&self) -> &[String] {
        match self {
            Self::Wedge(_, warnings) => warnings,
            Self::H3(_) | Self::Cct(_) | Self::Unrolled(..) => &[],
        }
    }
}
