//! Labels that mislead.

use foldhash::HashMap;
use hyperbolic_core::kurbo::Point;

use crate::Drawing;
use crate::drawing::Label;

/// A node is covered if its centre is more than this many pixels inside a label's box.
const INSET: f64 = 1.0;

impl Drawing {
    /// How many labels have, more than a pixel inside their box, the centre of a node outside their
    /// own subtree. `None` if there are no labels.
    pub fn covering(&self) -> Option<usize> {
        self.labels.first()?;
        let mut nodes = self.nodes.clone();
        nodes.sort_unstable_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let covers = |label: &&Label| {
            let xs = label.corners.map(|corner| corner.x);
            let first = nodes.partition_point(|node| xs.iter().all(|&x| node.1.x < x));
            let beside = nodes[first..].iter().take_while(|node| xs.iter().any(|&x| node.1.x <= x));
            beside
                .filter(|&&(_, centre)| is_well_inside(centre, label.corners))
                .any(|&(node, _)| !self.tree.is_within(node, label.node))
        };
        Some(self.labels.iter().filter(covers).count())
    }

    /// How many cut labels read like another whose node has a different name. `None` if there are no
    /// labels.
    pub fn alike(&self) -> Option<usize> {
        self.labels.first()?;
        let name = |label: &Label| self.tree.label(label.node);
        // The one name that each text stands for, if there is only one.
        let mut names: HashMap<&str, Option<&str>> = HashMap::default();
        for label in &self.labels {
            let only = names.entry(&label.text).or_insert(Some(name(label)));
            only.take_if(|only| *only != name(label));
        }
        let cut = self
            .labels
            .iter()
            .filter(|label| label.text.contains('…') && label.text != name(label));
        Some(cut.filter(|label| names[label.text.as_str()].is_none()).count())
    }
}

fn is_well_inside(point: Point, [origin, right, _, below]: [Point; 4]) -> bool {
    [right - origin, below - origin].into_iter().all(|side| {
        let along = (point - origin).dot(side) / side.hypot();
        along > INSET && along < side.hypot() - INSET
    })
}
