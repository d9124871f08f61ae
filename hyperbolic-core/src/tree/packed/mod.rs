//! A [`Tree`] as bytes that compress well and are quick to read.
//!
//! Like things stand together, in the order of the nodes. After [`MARK`] and [`VERSION`] come:
//!
//! 1. the number of nodes, and each one's number of children;
//! 2. one more than the made-up root, or 0; the root before any rerooting; and the title;
//! 3. the links and then the copies, each as a count and pairs of nodes;
//! 4. the label of each node that is neither made up nor a copy, and then the id of each;
//! 5. the number of attributes, and for each its name, its number of values, the steps from one
//!    value's row to the next, and the values. Since version 2, the values of repeated rows and the
//!    totals of what was pruned follow in the same way, and then the attribute's type, which has
//!    one number more since version 3;
//! 6. since version 2, the rows that were pruned, as a count and pairs of a row and what it lost.

mod bytes;
mod column_type;
mod read;
mod write;

use super::Tree;
use crate::Error;
use crate::records::Part;

const MARK: &[u8] = b"hyptree tree\n";
const VERSION: u32 = 3;
/// Stands for an id that is the same as the label. UTF-8 never holds it.
const AS_LABEL: u8 = 0xfe;

impl Tree {
    /// The tree as compact bytes, with a version. Every release reads those of earlier ones.
    ///
    /// ```
    /// # use hyperbolic_core::Tree;
    /// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?;
    /// assert_eq!(Tree::from_bytes(&tree.to_bytes())?.find("emu")?, tree.find("emu")?);
    /// # Ok::<(), hyperbolic_core::Error>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        write::tree(self)
    }

    /// How many bytes its labels, ids and values take in [`to_bytes`](Self::to_bytes). A text that
    /// many nodes share counts for each, so this may be far more than the tree takes in memory.
    pub fn text_bytes(&self) -> u64 {
        let records = self.records();
        let ids = (0..records.len())
            .filter_map(|row| records.id(row).filter(|&it| it != records.label(row)));
        let parts = records.places().flat_map(|place| Part::ALL.map(|it| records.part(place, it)));
        let labels = (0..records.len()).map(|row| records.label(row));
        let texts = labels.chain(ids).chain(parts.flatten().map(|(_, text)| text));
        texts.map(|text| text.len() as u64).sum()
    }

    /// The tree that [`to_bytes`](Self::to_bytes) was given. Its nodes have the same numbers, and
    /// its [`row`](Self::row)s are counted anew in their order.
    ///
    /// # Errors
    /// If the bytes are damaged, or of a newer version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        read::tree(bytes)
    }
}
