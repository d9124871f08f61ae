//! Seeded trees of known shapes, for tests and for benchmarking any layout on the same input.
//!
//! The same arguments give the same tree on every machine. Node `i` of the parent list is
//! labelled `n` and `i`, as in `n42`.

use std::fmt::Write;

use crate::{Error, Tree, TreeBuilder};

/// A family of trees.
///
/// ```
/// # use hyperbolic_core::generate::Shape;
/// let tree = Shape::Uniform(3).tree(1 + 3 + 9, 0)?;
/// assert_eq!(tree.children(tree.find("n1")?).len(), 3);
/// # Ok::<(), hyperbolic_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// Every inner node has this many children, filled level by level.
    Uniform(u32),
    /// The number of children follows a Poisson distribution with this mean, level by level.
    Poisson(f64),
    /// Each node hangs from an earlier one, chosen evenly.
    RandomRecursive,
    /// Each node hangs from an earlier one, chosen in proportion to its degree.
    Preferential,
    /// A spine with one leaf at each level.
    Ladder,
    /// A root and leaves.
    Star,
}

impl Shape {
    /// The parent of each of `nodes` nodes. Node 0 is the root, and parents come first.
    ///
    /// # Errors
    /// If there are no nodes or too many, or the branching is out of range.
    pub fn parents(self, nodes: usize, seed: u64) -> Result<Vec<Option<usize>>, Error> {
        Error::check(
            "the number of nodes",
            nodes as f64,
            1.0..=Tree::MAX_NODES as f64,
            "from 1 to 100 million",
        )?;
        let mut random = Random::new(seed);
        let mut parents: Vec<Option<usize>> = Vec::with_capacity(nodes);
        parents.push(None);
        match self {
            Self::Uniform(branching) => {
                Error::check("the branching", branching.into(), 1.0..=f64::MAX, "1 or more")?;
                parents.extend((1..nodes).map(|node| Some((node - 1) / branching as usize)));
            }
            Self::Poisson(mean) => {
                let floor =
                    (-Error::check("the mean branching", mean, 0.0..=500.0, "from 0 to 500")?)
                        .exp();
                let mut parent = 0;
                while parents.len() < nodes {
                    let (mut children, mut product) = (0, random.unit());
                    while product > floor {
                        (children, product) = (children + 1, product * random.unit());
                    }
                    // The last node in the queue must not let the tree die out.
                    let children = children.max(usize::from(parent + 1 == parents.len()));
                    parents.resize((parents.len() + children).min(nodes), Some(parent));
                    parent += 1;
                }
            }
            Self::RandomRecursive => {
                parents.extend((1..nodes).map(|node| Some(random.below(node))));
            }
            Self::Preferential => {
                for node in 1..nodes {
                    // Either end of a random edge is a node drawn by degree.
                    let end = random.below(2 * node - 1).div_ceil(2);
                    parents.push(if random.below(2) == 0 {
                        parents[end].or(Some(0))
                    } else {
                        Some(end)
                    });
                }
            }
            Self::Ladder => parents.extend((1..nodes).map(|node| Some((node - 1) & !1))),
            Self::Star => parents.resize(nodes, Some(0)),
        }
        Ok(parents)
    }

    /// A tree of this shape.
    ///
    /// # Errors
    /// As for [`parents`](Self::parents).
    pub fn tree(self, nodes: usize, seed: u64) -> Result<Tree, Error> {
        let mut builder = TreeBuilder::new();
        let mut label = String::new();
        for (node, parent) in self.parents(nodes, seed)?.into_iter().enumerate() {
            label.clear();
            let _ = write!(label, "n{node}");
            builder.add(parent, &label);
        }
        builder.build()
    }
}

/// Seeded random numbers, by the SplitMix generator of Steele, Lea and Flood (2014). It is ours, so
/// that no upgrade changes a tree or a sample.
///
/// ```
/// # use hyperbolic_core::generate::Random;
/// assert_eq!(Random::new(7).below(100), Random::new(7).below(100));
/// ```
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The numbers of a seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A whole number from 0 up to but not including `bound`; 0 if that is 0.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    /// A number from 0 up to but not including 1.
    pub fn unit(&mut self) -> f64 {
        (self.next() >> 11) as f64 / (1_u64 << 53) as f64
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }
}
