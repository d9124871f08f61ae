//! Data that a program holds, read with the same options and checks as a file.

use hyperbolic_core::{Graph, Subject, TreeBuilder};

use crate::build::finish::Unbuilt;
use crate::build::{Content, ReadContext};
use crate::error::Parsed;
use crate::formats::biology::phylogeny;
use crate::table::{Linkage, data_frame};
use crate::{Document, Error, Format, Reader, Series};

/// What a root is called that is made up, or has no name.
const ROOT_LABEL: &str = "all";

/// # Data in memory
///
/// `name` is for messages, which count rows from 0.
impl Reader {
    /// Reads a data frame as it would a table in a file, but with the types that its columns have.
    ///
    /// ```
    /// # use hyperbolic_io::{Reader, Series, hyperbolic_core::column::Declaration};
    /// let frame = [
    ///     Series::new("region", Declaration::CATEGORY, ["Africa", "Africa", "Europe"]),
    ///     Series::new("country", Declaration::CATEGORY, ["Kenya", "Mali", "Malta"]),
    ///     Series::new("shops", Declaration::AMOUNT, ["2", "2", "1"]),
    /// ];
    /// let document = Reader::new().levels(["region", "country"]).read_frame("shops", &frame)?;
    /// let tree = document.tree();
    /// assert_eq!(tree.find_column("shops")?.combined(tree.find("Africa")?), Some(4.0));
    /// assert_eq!(document.items()[2], tree.row(tree.find("Malta")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it is no hierarchy, or is past the [`limits`](crate::limits).
    pub fn read_frame(&self, name: &str, frame: &[Series]) -> Result<Document, Error> {
        self.read_held(name, frame, |cx| data_frame::read_hierarchy(cx, frame))
    }

    /// Reads the rows of SciPy's linkage matrix. If their heights are NaN, the tree has none.
    ///
    /// # Errors
    /// If they are no merges of clusters, or do not end with one cluster.
    pub fn read_linkage(&self, name: &str, merges: &[[f64; 4]]) -> Result<Document, Error> {
        self.read_held(name, &[], |cx| Linkage::read(cx, merges).map(Content::Tree))
    }

    /// Finishes a tree. In one whose subject is a phylogeny, `length` and `support` belong to
    /// branches. A number in place of a fork's name, and a `comment` of NHX or BEAST, are read as in Newick.
    ///
    /// # Errors
    /// As for [`TreeBuilder::build`], and if the root or the labels asked for are not found.
    pub fn read_tree(&self, name: &str, mut tree: TreeBuilder) -> Result<Document, Error> {
        if tree.records().subject() == Subject::Phylogeny {
            phylogeny::interpret(&mut tree);
        }
        self.read_held(name, &[], |_| Ok(Content::Tree(tree)))
    }

    /// Spans a graph.
    ///
    /// # Errors
    /// As for [`Graph::span`], and if the root or the labels asked for are not found.
    pub fn read_graph(&self, name: &str, graph: Graph) -> Result<Document, Error> {
        self.read_held(name, &[], |cx| {
            cx.items = Some((0..graph.records().len()).map(Some).collect());
            Ok(Content::Graph(graph))
        })
    }

    fn read_held(
        &self,
        name: &str,
        frame: &[Series],
        read: impl FnOnce(&mut ReadContext<'_>) -> Parsed<Content>,
    ) -> Result<Document, Error> {
        let mut cx = ReadContext::of_frame(frame, self, Format::Memory);
        let unbuilt = read(&mut cx).and_then(|content| Unbuilt::new(cx, content));
        unbuilt.and_then(|it| it.finish(self, ROOT_LABEL)).map_err(|it| Error::in_frame(name, it))
    }
}
