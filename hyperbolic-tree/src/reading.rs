//! From options for reading to a reader, and to what is added once that has read.

use hyperbolic_core::text::same_but_for_case;
use hyperbolic_io::{Document, Metadata, Reader, read_list};

use crate::{Figure, GraphTree, Options, ReadOptions};

/// The tables and the labels that wait for a tree. Made by [`ReadOptions::prepare`].
#[derive(Clone, Debug)]
pub struct Joining {
    tables: Vec<Metadata>,
    /// What to label the nodes by once the tables are joined.
    labels: Vec<String>,
}

impl Joining {
    /// Gives a figure the tree that was read, and the tables.
    #[must_use]
    pub fn fill(&self, figure: Figure, document: &Document) -> Figure {
        self.add_to(figure).with_document(document)
    }

    /// The figure has no tree of its own afterwards, unless there are no tables.
    fn add_to(&self, figure: Figure) -> Figure {
        if self.tables.is_empty() {
            return figure;
        }
        // Each table would be joined to whatever tree the figure has.
        let empty = figure.with_tree(Figure::default().tree()).label(&self.labels);
        self.tables.iter().cloned().fold(empty, Figure::with_metadata)
    }
}

impl ReadOptions {
    /// The reader, and what is left to do after it. Labels and the root may come from the `tables`,
    /// whose `keys` are as for [`Figure::key`].
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Metadata, ReadOptions};
    /// let mut options = ReadOptions::default();
    /// options.set("label", "english")?;
    /// let names = Metadata::read("names.csv", "genus,english\nTyto,owl\n".as_bytes())?;
    /// let (reader, joining) = options.prepare(vec![names], &[]);
    /// let document = reader.read("birds.nwk", "(Tyto,Corvus);".as_bytes())?;
    /// assert!(joining.fill(Figure::default(), &document).find("owl").is_ok());
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    pub fn prepare(&self, tables: Vec<Metadata>, keys: &[String]) -> (Reader, Joining) {
        let is_joined = |name: &String| {
            // A join may give a column another name than it has in its table.
            let is_renamed = name.starts_with("column ") || name.starts_with("trait ");
            let mut columns = tables.iter().flat_map(Metadata::columns);
            columns.any(|column| is_renamed || same_but_for_case(column, name))
        };
        let labels = self.label.iter().flatten();
        let is_late = labels.clone().any(is_joined);
        let (late, early): (Vec<String>, Vec<String>) = labels.cloned().partition(|_| is_late);
        let (reader, joining) = (self.reader().label(early), Joining { tables, labels: late });
        let hung = |reader, root: &String| hung_from(reader, root, &joining, keys);
        (self.root.iter().fold(reader, hung), joining)
    }

    /// What the reader of a directory can [skip](Reader::skip): all that a figure is to drop, unless
    /// other labels replace the names of the folders.
    pub fn skipped(&self, options: &Options) -> Vec<String> {
        let listed = |text: &str| read_list(text.strip_prefix('@')?).ok();
        let selections = options.drop.iter().flatten().filter(|_| self.label.is_none());
        selections.map(|text| listed(text).unwrap_or(text.clone())).collect()
    }

    fn reader(&self) -> Reader {
        let spanning = if let Some(GraphTree::Span(it)) = self.spanning { Some(it) } else { None };
        Reader::new()
            .each(self.format, Reader::format)
            .each(&self.encoding, Reader::encoding)
            .each(&self.id, Reader::id)
            .each(&self.parent, Reader::parent)
            .each(&self.path, Reader::path)
            .each(&self.separator, Reader::separator)
            .each(&self.tree, Reader::tree)
            .each(&self.sheet, Reader::sheet)
            .each(spanning, Reader::spanning)
            .each(&self.children, Reader::children)
            .each(&self.levels, Reader::levels)
            .each(self.reverse, Reader::reverse)
            .each(self.ignore_files, Reader::ignore_files)
    }
}

/// A root may be known by what the tables say of its clade.
fn hung_from(reader: Reader, root: &str, joining: &Joining, keys: &[String]) -> Reader {
    let figure = keys.iter().fold(Figure::default(), Figure::key);
    let figure = joining.add_to(root.strip_prefix('@').into_iter().fold(figure, Figure::list));
    let root = root.to_owned();
    reader.root_by(move |tree| {
        let joined = || figure.clone().with_tree(tree).find(&root).map_err(|it| it.to_string());
        tree.find(&root).or_else(|_| joined())
    })
}

/// Calls a setter with the value that an option has, if any.
trait Each: Sized {
    fn each<T>(self, values: impl IntoIterator<Item = T>, set: fn(Self, T) -> Self) -> Self {
        values.into_iter().fold(self, set)
    }
}

impl Each for Reader {}
