use std::path::Path;

use hyperbolic_core::{NodeId, Tree};
use hyperbolic_io::{PositionFile, PositionFormat};
use hyperbolic_metrics::{Geometry, Placement};

use crate::Error;

/// A layout that another program has made of a tree, read from a [`PositionFile`].
///
/// ```
/// # use hyperbolic_tree::{Canvas, OutsideLayout, Tree};
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("mine.csv");
/// std::fs::write(&path, "name,x,y\nzoo,0,0\nowl,1,0\nemu,0,1\n")?;
/// let mine = OutsideLayout::open(&path, &Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?, None)?;
/// assert_eq!(mine.placement().quality(Canvas::default()).angular_resolution, Some(90.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct OutsideLayout {
    placement: Placement,
    warnings: Vec<String>,
}

impl OutsideLayout {
    /// Reads the positions of a tree's nodes.
    ///
    /// Graphviz's are Euclidean. Others are in `geometry`, if that is given. Otherwise a table is
    /// Euclidean, and the output of `hyptree layout` is in Poincaré's disk or Klein's ball.
    ///
    /// # Errors
    /// As for [`PositionFile::open`], or if a hyperbolic point is outside the unit disk or ball.
    pub fn open(
        path: impl AsRef<Path>,
        tree: &Tree,
        geometry: Option<Geometry>,
    ) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = PositionFile::open(path, tree)?;
        let mut warnings = file.warnings().to_vec();
        let placement = match (file.format(), geometry) {
            (PositionFormat::Hyptree, None) => {
                let ours = if file.has_z() { Geometry::Klein } else { Geometry::Poincare };
                place(&file, tree, ours).or_else(|_| {
                    warnings.push(
                        "it has points outside the unit disk or ball, so it is read as Euclidean"
                            .to_owned(),
                    );
                    place(&file, tree, Geometry::Euclidean)
                })
            }
            (PositionFormat::Plain, _) | (_, None) => place(&file, tree, Geometry::Euclidean),
            (_, Some(geometry)) => place(&file, tree, geometry),
        };
        let placement = placement.map_err(|error| error.at(path.display()))?;
        if let Some(first) = placement.on_rim().next() {
            let (count, first) = (placement.on_rim().count(), name(tree, first));
            warnings.push(format!(
                "the distortion leaves out the nodes that have rounded to the rim: {count}, such as {first}"
            ));
        }
        Ok(Self { placement, warnings })
    }

    /// The layout, to measure it or to get its frame.
    pub fn placement(&self) -> &Placement {
        &self.placement
    }

    /// What the user should be told: nodes that are missing or unknown, and what was assumed.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

fn place(file: &PositionFile, tree: &Tree, geometry: Geometry) -> Result<Placement, Error> {
    let mut placement = Placement::new(tree, geometry);
    for node in tree.nodes() {
        if let Some(point) = file.point(node) {
            placement.set(node, point).map_err(|cause| Error::input(cause).at(name(tree, node)))?;
        }
    }
    file.routes().for_each(|(child, curves)| placement.set_route(child, curves.to_vec()));
    Ok(placement)
}

fn name(tree: &Tree, node: NodeId) -> String {
    if tree.label(node).is_empty() {
        format!("#{node}")
    } else {
        format!("{:?}", tree.path_text(node))
    }
}
