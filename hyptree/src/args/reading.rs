use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;
use hyperbolic_tree::hyperbolic_core::Spanning;
use hyperbolic_tree::hyperbolic_io::Format;
use hyperbolic_tree::{Document, Figure, Reader};

use super::{Given, one_of};
use crate::failure::Failure;
use crate::terminal::{Progress, Warner, tell};

const SPANNINGS: [(&str, Spanning); 4] = [
    ("bfs", Spanning::BreadthFirst),
    ("heaviest", Spanning::Heaviest),
    ("url", Spanning::Url),
    ("copies", Spanning::Copies),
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
    /// The columns, keys or attributes of labels; each node takes the first that it has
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
    /// Turn every edge round, for a list that has the child first
    #[arg(long)]
    reverse: bool,
    /// Hang the tree from this node
    #[arg(long, value_name = "NODE")]
    root: Option<String>,
    /// How a graph becomes a tree [default: the tree that it declares, or else bfs]
    #[arg(long, ignore_case = true, value_parser = one_of(&SPANNINGS))]
    spanning: Option<Spanning>,
    /// One phylogeny of a file that has several, by name or by number from 1 [default: all]
    #[arg(long, value_name = "NAME")]
    tree: Option<String>,
    /// One sheet of a workbook, by name or by number from 1 [default: the first with a hierarchy]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Keep only the files of a directory that git would list, less what .ignore files name
    #[arg(long)]
    gitignore: bool,
}

impl Reading {
    pub(crate) fn is_piped(&self) -> bool {
        self.input == Path::new("-")
    }

    /// What messages call the input.
    pub(crate) fn name(&self) -> String {
        if self.is_piped() { "standard input".to_owned() } else { self.input.display().to_string() }
    }

    /// A figure that knows where its tree will come from.
    pub(crate) fn figure(&self) -> Figure {
        let figure = Figure::default();
        if self.is_piped() { figure.name(self.name()) } else { figure.source(&self.input) }
    }

    /// A name for a file made from the input.
    pub(crate) fn output_name(&self, ending: &str) -> PathBuf {
        let stem = self.input.file_stem().filter(|_| !self.is_piped());
        format!("{}.{ending}", stem.map_or("tree".into(), |stem| stem.to_string_lossy())).into()
    }

    /// Reads the input, with progress and warnings on the terminal. Also gives what prints later
    /// warnings about it.
    pub(crate) fn read(&self) -> Result<(Document, Warner), Failure> {
        let bar = Progress::new("reading");
        let document = self.read_with(move |done, total| bar.set(done, total))?;
        let mut warner = Warner::new(self.name());
        warner.warn(document.warnings());
        Ok((document, warner))
    }

    /// As [`read`](Self::read), into a figure. The rest of the document is let go.
    pub(crate) fn read_into(&self, figure: Figure) -> Result<(Figure, Warner), Failure> {
        self.read().map(|(document, warner)| (figure.with_document(&document), warner))
    }

    pub(crate) fn read_with(
        &self,
        progress: impl Fn(u64, Option<u64>) + Send + Sync + 'static,
    ) -> Result<Document, Failure> {
        let reader = self.reader().progress(progress);
        if !self.is_piped() {
            return Ok(reader.read_path(&self.input)?);
        }
        if std::io::stdin().is_terminal() {
            tell("note", "reading standard input; end it with Ctrl-D");
        }
        Ok(reader.read(&self.name(), std::io::stdin().lock())?)
    }

    fn reader(&self) -> Reader {
        Reader::new()
            .each(self.format, Reader::format)
            .each(&self.encoding, Reader::encoding)
            .each(&self.id, Reader::id)
            .each(&self.parent, Reader::parent)
            .each(&self.path, Reader::path)
            .each(&self.separator, Reader::separator)
            .each(&self.root, Reader::root)
            .each(&self.tree, Reader::tree)
            .each(&self.sheet, Reader::sheet)
            .each(self.spanning, Reader::spanning)
            .label(self.label.iter().map(|name| name.trim()))
            .children(self.children.iter().map(|name| name.trim()))
            .levels(self.levels.iter().map(|name| name.trim()))
            .reverse(self.reverse)
            .ignore_files(self.gitignore)
    }
}
