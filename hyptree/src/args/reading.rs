use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use clap::Args;
#[cfg(feature = "view")]
use hyperbolic_tree::hyperbolic_io::DirectoryScan;
use hyperbolic_tree::{Document, Figure, Joining, Metadata, Options, Reader, SavedView};

use super::options::{DataFlags, ReadFlags, TreeFlags};
use crate::failure::Failure;
use crate::terminal::{Warner, tell};

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct Reading {
    /// A file, a directory, or - for standard input
    #[arg(help_heading = None::<&str>)]
    pub(crate) input: PathBuf,
    #[command(flatten)]
    options: ReadFlags,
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

impl Input {
    /// Gives a figure the tree and the tables.
    pub(crate) fn fill(&self, figure: Figure) -> Figure {
        self.joining.fill(figure, &self.document)
    }
}

impl Reading {
    pub(crate) fn is_piped(&self) -> bool {
        self.input == Path::new("-")
    }

    /// Whether `--spanning` asks to unroll, if it was given.
    pub(crate) fn unroll(&self) -> Option<bool> {
        self.options.0.unroll()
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
            figure = options.lists().fold(figure, Figure::list).with_options(options.clone())?;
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
        if self.is_piped() || self.options.0.root.is_some() || is_cut || !self.input.is_dir() {
            return Ok(None);
        }
        let (reader, joining) = self.prepare()?;
        Ok(reader.scan_directory(&self.input)?.map(|scan| (scan, joining)))
    }

    /// The tables go first, since they are the quicker to fail, and say where labels come from.
    fn prepare(&self) -> Result<(Reader, Joining), Failure> {
        let tables: Vec<Metadata> =
            self.metadata.iter().map(Metadata::open).collect::<Result<_, _>>()?;
        let (reader, joining) = self.options.0.prepare(tables, &self.key);
        let skipped = self.input.is_dir().then(|| self.options.0.skipped(&self.shaping.0));
        Ok((reader.skip(skipped.into_iter().flatten()), joining))
    }
}
