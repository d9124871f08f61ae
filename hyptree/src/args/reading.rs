use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;
use hyperbolic_core::Spanning;
use hyperbolic_io::{Document, Format, Reader};

use super::one_of;
use crate::failure::Failure;
use crate::terminal::{Progress, warn_all};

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

    /// The folder that the input lies in. A stream has none.
    pub(crate) fn folder(&self) -> Option<PathBuf> {
        let is_file = !self.is_piped() && self.input.is_file();
        self.input.parent().filter(|&folder| is_file && folder != "/dev").map(Path::to_owned)
    }

    /// A name for a file made from the input.
    pub(crate) fn output_name(&self, ending: &str) -> PathBuf {
        let stem = self.input.file_stem().filter(|_| !self.is_piped());
        format!("{}.{ending}", stem.map_or("tree".into(), |stem| stem.to_string_lossy())).into()
    }

    /// Reads the input, with progress and warnings on the terminal.
    pub(crate) fn read(&self) -> Result<Document, Failure> {
        let bar = Progress::new("reading");
        let document = self.read_with(move |done, total| bar.set(done, total))?;
        warn_all(&self.name(), document.warnings());
        Ok(document)
    }

    pub(crate) fn read_with(
        &self,
        progress: impl Fn(u64, Option<u64>) + Send + Sync + 'static,
    ) -> Result<Document, Failure> {
        type Setter = fn(Reader, String) -> Reader;
        let named: [(&Option<String>, Setter); 8] = [
            (&self.encoding, Reader::encoding),
            (&self.id, Reader::id),
            (&self.parent, Reader::parent),
            (&self.path, Reader::path),
            (&self.separator, Reader::separator),
            (&self.root, Reader::root),
            (&self.tree, Reader::tree),
            (&self.sheet, Reader::sheet),
        ];
        let reader = named
            .into_iter()
            .fold(Reader::new(), |reader, (value, set)| value.iter().cloned().fold(reader, set));
        let reader = self
            .format
            .into_iter()
            .fold(reader, Reader::format)
            .spanning(self.spanning.unwrap_or_default());
        let list = |names: &[String]| {
            names.iter().map(|name| name.trim().to_owned()).collect::<Vec<String>>()
        };
        let reader = reader
            .label(list(&self.label))
            .children(list(&self.children))
            .levels(list(&self.levels));
        let reader = reader.reverse(self.reverse).ignore_files(self.gitignore).progress(progress);
        if !self.is_piped() {
            return Ok(reader.read_path(&self.input)?);
        }
        if std::io::stdin().is_terminal() {
            crate::terminal::tell("note", "reading standard input; end it with Ctrl-D");
        }
        Ok(reader.read(&self.name(), std::io::stdin().lock())?)
    }
}
