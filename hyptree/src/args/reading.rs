use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;
use hyperbolic_tree::hyperbolic_core::Spanning;
use hyperbolic_tree::hyperbolic_core::text::same_but_for_case;
#[cfg(feature = "view")]
use hyperbolic_tree::hyperbolic_io::DirectoryScan;
use hyperbolic_tree::hyperbolic_io::{Format, read_list};
use hyperbolic_tree::{Document, Figure, Metadata, Options, Reader, SavedView};

use super::one_of;
use super::options::{DataFlags, TreeFlags};
use crate::failure::Failure;
use crate::terminal::{Warner, tell};

/// How a graph becomes a tree.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Treeing {
    Span(Spanning),
    Unroll,
}

const SPANNINGS: [(&str, Treeing); 5] = [
    ("bfs", Treeing::Span(Spanning::BreadthFirst)),
    ("heaviest", Treeing::Span(Spanning::Heaviest)),
    ("url", Treeing::Span(Spanning::Url)),
    ("copies", Treeing::Span(Spanning::Copies)),
    ("unroll", Treeing::Unroll),
];

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// A file, a directory, or - for standard input
    #[arg(help_heading = None::<&str>)]
    pub(crate) input: PathBuf,
    /// The format [default: detected]
    #[arg(long, ignore_case = true, value_parser = one_of(&Format::ALL.iter().map(|&format| (format.name(), format)).collect::<Vec<_>>()))]
    format: Option<Format>,
    /// The text encoding, such as windows-1251 [default: detected]
    #[arg(long)]
    encoding: Option<String>,
    /// The column or key of ids
    #[arg(long, value_name = "NAME")]
    id: Option<String>,
    /// The column or key of parents' ids
    #[arg(long, value_name = "NAME")]
    parent: Option<String>,
    /// The columns, keys, attributes or joined columns of labels; each node takes the first that it has
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    label: Vec<String>,
    /// The JSON keys that hold children
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    children: Vec<String>,
    /// The column or key of paths
    #[arg(long, value_name = "NAME")]
    path: Option<String>,
    /// What parts the steps of a path
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    separator: Option<String>,
    /// The columns that hold one level each, from the top
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    levels: Vec<String>,
    /// Turn every edge round, for a list that has the child first; or every stack of a profile, to see it from the bottom up
    #[arg(long)]
    reverse: bool,
    /// Hang the tree from this node
    #[arg(long, value_name = "NODE")]
    root: Option<String>,
    /// How a graph becomes a tree; unroll makes an endless one in the disk [default: the tree that it declares, or else bfs]
    #[arg(long, ignore_case = true, value_parser = one_of(&SPANNINGS))]
    spanning: Option<Treeing>,
    /// One phylogeny of a file that has several, by name or by number from 1 [default: all]
    #[arg(long, value_name = "NAME")]
    tree: Option<String>,
    /// One sheet of a workbook, by name or by number from 1 [default: the first with a hierarchy]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Keep only the files of a directory that git would list, less what .ignore files name
    #[arg(long = "gitignore")]
    ignore_files: bool,
    /// A table to join to the nodes, whose columns become attributes, or an annotation file of iTOL; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) metadata: Vec<PathBuf>,
    /// The column of such a table that holds ids, labels or paths; may be repeated [default: the one that matches]
    #[arg(long, value_name = "COLUMN", requires = "metadata")]
    key: Vec<String>,
    #[command(flatten)]
    flags: DataFlags,
    #[command(flatten)]
    shaping: TreeFlags,
}

/// All that was read.
#[derive(Debug)]
pub(crate) struct Input {
    pub(crate) document: Document,
    pub(crate) joining: Joining,
}

/// What is added to a tree once it is read.
#[derive(Clone, Debug)]
pub(crate) struct Joining {
    tables: Vec<Metadata>,
    /// What to label the nodes by once the tables are joined.
    labels: Vec<String>,
}

impl Input {
    /// Gives a figure the tree and the tables.
    pub(crate) fn fill(&self, figure: Figure) -> Figure {
        self.joining.add_to(figure).with_document(&self.document)
    }
}

impl Joining {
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

impl Reading {
    pub(crate) fn is_piped(&self) -> bool {
        self.input == Path::new("-")
    }

    /// Whether `--spanning` asks to unroll, if it was given.
    pub(crate) fn unroll(&self) -> Option<bool> {
        self.spanning.map(|spanning| spanning == Treeing::Unroll)
    }

    /// What messages call the input.
    pub(crate) fn name(&self) -> String {
        if self.is_piped() { "standard input".to_owned() } else { self.input.display().to_string() }
    }

    /// A figure that knows where its tree will come from. It starts from a saved `view`, which the
    /// flags for reading change, and then the `others`.
    pub(crate) fn figure(
        &self,
        view: Option<&Path>,
        others: &[&Options],
    ) -> Result<Figure, Failure> {
        if self.key.len() > self.metadata.len() {
            return Err(Failure::Usage("there are more of --key than of --metadata".to_owned()));
        }
        let view = view.map(SavedView::open).transpose()?;
        let mut figure = view.iter().fold(Figure::default(), Figure::restore);
        for &options in [&self.flags.0, &self.shaping.0].iter().chain(others) {
            figure = lists(options).fold(figure, Figure::list).with_options(options.clone())?;
        }
        let figure = self.key.iter().fold(figure, Figure::key);
        Ok(if self.is_piped() { figure.name(self.name()) } else { figure.source(&self.input) })
    }

    /// A name for a file made from the input.
    pub(crate) fn output_name(&self, ending: &str) -> PathBuf {
        let stem = self.input.file_stem().filter(|_| !self.is_piped());
        format!("{}.{ending}", stem.map_or("tree".into(), |stem| stem.to_string_lossy())).into()
    }

    /// The files that are read.
    #[cfg(feature = "view")]
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        [&self.input].into_iter().chain(&self.metadata).cloned().collect()
    }

    /// Reads the input, with warnings on the terminal. Also gives what prints later
    /// warnings about it.
    pub(crate) fn read(&self) -> Result<(Input, Warner), Failure> {
        let input = self.read_with(|_, _| {})?;
        let mut warner = Warner::new(self.name());
        warner.warn(input.document.warnings());
        Ok((input, warner))
    }

    /// As [`read`](Self::read), into a figure. The rest of the document is let go.
    pub(crate) fn read_into(&self, figure: Figure) -> Result<(Figure, Warner), Failure> {
        let (input, mut warner) = self.read()?;
        let figure = input.fill(figure);
        warner.tell_of_join(&figure)?;
        Ok((figure, warner))
    }

    pub(crate) fn read_with(
        &self,
        progress: impl Fn(u64, Option<u64>) + Send + Sync + 'static,
    ) -> Result<Input, Failure> {
        let (reader, joining) = self.prepare()?;
        let reader = reader.progress(progress);
        let document = if self.is_piped() {
            if std::io::stdin().is_terminal() {
                tell("note", "reading standard input; end it with Ctrl-D");
            }
            reader.read(&self.name(), std::io::stdin().lock())?
        } else {
            reader.read_path(&self.input)?
        };
        Ok(Input { document, joining })
    }

    /// Starts on a directory, if the input is one and no flag picks nodes that may not have been read yet.
    #[cfg(feature = "view")]
    pub(crate) fn scan(&self) -> Result<Option<(DirectoryScan, Joining)>, Failure> {
        let is_cut = self.shaping.0.selections().next().is_some();
        if self.is_piped() || self.root.is_some() || is_cut || !self.input.is_dir() {
            return Ok(None);
        }
        let (reader, joining) = self.prepare()?;
        Ok(reader.scan_directory(&self.input)?.map(|scan| (scan, joining)))
    }

    /// The tables go first, since they are the quicker to fail, and say where labels come from.
    fn prepare(&self) -> Result<(Reader, Joining), Failure> {
        let tables: Vec<Metadata> =
            self.metadata.iter().map(Metadata::open).collect::<Result<_, _>>()?;
        let labels = self.label.iter().map(|name| name.trim().to_owned());
        let is_joined = |name: String| {
            // A join may give a column another name than it has in its table.
            let is_renamed = name.starts_with("column ") || name.starts_with("trait ");
            let mut columns = tables.iter().flat_map(Metadata::columns);
            columns.any(|column| is_renamed || same_but_for_case(column, &name))
        };
        let is_late = labels.clone().any(is_joined);
        let (late, early): (Vec<String>, Vec<String>) = labels.partition(|_| is_late);
        let (reader, joining) = (self.reader().label(early), Joining { tables, labels: late });
        Ok((
            self.root.iter().fold(reader, |reader, root| self.hung_from(root, &joining, reader)),
            joining,
        ))
    }

    /// A root may be known by what the tables say of its clade.
    fn hung_from(&self, root: &str, joining: &Joining, reader: Reader) -> Reader {
        let figure = self.key.iter().fold(Figure::default(), Figure::key);
        let figure = joining.add_to(root.strip_prefix('@').into_iter().fold(figure, Figure::list));
        let root = root.to_owned();
        reader.root_by(move |tree| {
            let joined = || figure.clone().with_tree(tree).find(&root).map_err(|it| it.to_string());
            tree.find(&root).or_else(|_| joined())
        })
    }

    /// What `--drop` is sure to select by the names of folders, which other labels would replace.
    fn dropped(&self) -> impl Iterator<Item = String> {
        let selections = self
            .shaping
            .0
            .drop
            .iter()
            .flatten()
            .filter(|_| self.label.is_empty() && self.input.is_dir());
        selections.map(|text| {
            text.strip_prefix('@').and_then(|path| read_list(path).ok()).unwrap_or(text.clone())
        })
    }

    fn reader(&self) -> Reader {
        let spanning = if let Some(Treeing::Span(it)) = self.spanning { Some(it) } else { None };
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
            .children(self.children.iter().map(|name| name.trim()))
            .levels(self.levels.iter().map(|name| name.trim()))
            .skip(self.dropped())
            .reverse(self.reverse)
            .ignore_files(self.ignore_files)
    }
}

/// The files that the selections of some flags name.
fn lists(flags: &Options) -> impl Iterator<Item = &str> {
    let is_list =
        |text: &&str| flags.search.as_deref() != Some(*text) || Path::new(&text[1..]).is_file();
    flags.selections().filter(|text| text.starts_with('@')).filter(is_list).map(|text| &text[1..])
}

/// Calls a setter for each value that a flag was given.
trait Each: Sized {
    fn each<T>(self, values: impl IntoIterator<Item = T>, set: fn(Self, T) -> Self) -> Self {
        values.into_iter().fold(self, set)
    }
}

impl Each for Reader {}
