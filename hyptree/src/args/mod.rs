//! The command line. Doc comments here are the text of `--help`.

mod assets;
mod options;
mod reading;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use hyperbolic_tree::{ExportFormat, Figure, Film, Geometry, Layout, Matching, Stage};

use crate::failure::Failure;
use crate::terminal::tell;
use crate::wording::{flag, with_flags};
use assets::Assets;
use options::{ExportFlags, LayoutFlags, PageFlags, PictureFlags};
#[cfg(feature = "view")]
pub(crate) use reading::Input;
pub(crate) use reading::Reading;

const GEOMETRIES: [Geometry; 3] = [Geometry::Euclidean, Geometry::Poincare, Geometry::Klein];

const EXAMPLES: &str = "\
Examples:
  hyptree render . --gitignore -o project.svg          a directory
  hyptree render staff.csv --focus Sales -o sales.png  one part in detail
  hyptree render calls.dot --layout h3 --links all -o calls.svg
  git ls-files | hyptree render - --color-by type -o files.svg
  hyptree render life.nwk --metadata ranks.tsv --color-by phylum --ring kingdom -o life.pdf
  hyptree render life.nwk --metadata ranks.tsv --highlight phylum --bars size --size 180x150mm -o life.pdf
  hyptree render species.nwk -o species.html           a page to move through
  hyptree render Cargo.lock --paths-to serde -o why.svg
  hyptree export life.nwk --midpoint --subtree 'Rosa|Malus' -o roses.nwk
  hyptree diff monday.du friday.du -o growth.png       what changed
  hyptree info species.nwk                             what was read
  hyptree animate site.xml --to Shop --to About -o tour.gif
  hyptree view species.nwk                             a window

A NODE is an id from the file, a label, a path of labels such as vis/operator, or #INDEX.
A SELECTION is a NODE, A|B for the common ancestor of two, COLUMN=VALUE (or != < <= > >=),
COLUMN~REGEX, or @FILE with a node on each line.
The exit status is 1 for bad input and 2 for bad usage.";

/// Draws a huge hierarchy on one screen: detail at the focus, all the rest around it
#[derive(Debug, Parser)]
#[command(name = "hyptree", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Draw one picture, as SVG, PNG or PDF, or an interactive web page
    #[command(
        after_help = "Examples:\n  hyptree render src -o src.svg\n  hyptree render life.nwk --focus Rosa --theme dark --scale 2 -o roses.png"
    )]
    Render {
        /// A .svg, .png, .pdf, .html or .json file, or - for SVG on standard output [default: standard output if it is redirected, or else the input's name with .svg]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Write the tree, after any join and cut, as Newick, CSV, TSV, JSON, DOT or indented text
    #[command(
        after_help = "Examples:\n  hyptree export life.nwk --subtree Rosaceae -o roses.csv\n  hyptree export . --sort size --max-depth 1 | head -11",
        mut_arg("max_depth", |it| it.help("Leaves out all that is more than so many levels below the root; totals still count it")),
        mut_arg("collapse", |it| it.help("Leaves out the descendants of some nodes in the same way; may be repeated")),
        mut_arg("weight", |it| it.help("A column that adds up, for the totals of a text and for --sort size [default: the format's own]")),
        mut_arg("lengths", |it| it.help("The column that gives Newick its lengths; dates give the time from each parent [default: length]"))
    )]
    Export {
        #[command(flatten)]
        exporting: Exporting,
        #[command(flatten)]
        reading: Reading,
    },
    /// Compare two trees: print what differs, and draw or export them as one
    #[command(
        after_help = "Examples:\n  hyptree diff monday.du friday.du -o growth.png\n  hyptree diff old/Cargo.lock Cargo.lock --json\n  hyptree diff raxml.nwk iqtree.nwk --min-support 70 -o conflicts.html\n\nDifferences are no error: the exit status is 0.",
        mut_arg("input", |it| it.value_name("OLD").index(1).help("The first tree: a file, a directory, or - for standard input")),
        mut_arg("weight", |it| it.value_name("ATTRIBUTE|none").help("The column whose growth is shown [default: the format's own, or size]"))
    )]
    Diff {
        #[command(flatten)]
        comparing: Comparing,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Say what was read: the format, the columns and the counts
    #[command(after_help = "Example:\n  hyptree info places.csv --levels region,country --json")]
    Info {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        reading: Reading,
    },
    /// Print every node's position, as JSON Lines
    #[command(after_help = "Example:\n  hyptree layout life.nwk --layout h3 > points.jsonl")]
    Layout {
        #[command(flatten)]
        reading: Reading,
        #[command(flatten)]
        placing: Placing,
    },
    /// Film a tour from node to node
    #[command(
        after_help = "Examples:\n  hyptree animate site.xml --to Shop --to About -o tour.gif\n  hyptree animate src --layout h3 --turntable -o turn.png"
    )]
    Animate {
        #[command(flatten)]
        film: Filming,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Browse in a window
    #[command(
        after_help = "Examples:\n  hyptree view ~/Documents --weight size\n  hyptree view plan.yaml --watch --view plan.view.json\n\nIn the window, F1 lists the keys."
    )]
    View {
        /// Read the input again whenever it changes, and keep the view
        #[arg(long)]
        watch: bool,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Compare the layouts, and any of your own, by time and by quality
    #[command(
        after_help = "Examples:\n  hyptree bench life.nwk -o sheet.png\n  twopi -Tplain calls.dot > twopi.txt; hyptree bench calls.dot --positions twopi.txt",
        mut_arg("size", |size| size.help("The pictures' size in pixels, as 600 or 800x600 [default: 600]")),
        mut_arg("layout", |layout| layout.help("Measure only this layout of ours [default: all]")),
        mut_arg("rule", |rule| rule.help("Measure only this rule (wedge, h3) [default: both]"))
    )]
    Bench {
        #[command(flatten)]
        contest: Contest,
        #[command(flatten)]
        drawing: Drawing,
    },
    /// Print a completion script for a shell
    #[command(
        after_help = "Example:\n  hyptree completions bash > ~/.local/share/bash-completion/completions/hyptree"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

// All that decides a picture.
#[derive(Clone, Debug, Args)]
pub(crate) struct Drawing {
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) placing: Placing,
    #[command(flatten)]
    pub(crate) picture: PictureFlags,
    #[command(flatten)]
    assets: Assets,
    #[command(flatten)]
    page: PageFlags,
}

#[derive(Clone, Debug, Args)]
#[command(next_help_heading = "Layout")]
pub(crate) struct Placing {
    /// Start from a saved view, which other flags change
    #[arg(long, value_name = "FILE")]
    pub(crate) view: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) flags: LayoutFlags,
}

impl Drawing {
    /// With no flags for the picture.
    pub(crate) fn plain(reading: Reading, placing: Placing) -> Self {
        let (picture, assets, page) = Default::default();
        Self { reading, placing, picture, assets, page }
    }

    /// The figure that the flags ask for, before anything is read into it. Refuses values out of
    /// range, and warns of flags that do nothing.
    pub(crate) fn figure(&self) -> Result<Figure, Failure> {
        let figure = self.figure_for_any_layout()?;
        let layout = figure.options().layout();
        if layout != Layout::Wedge {
            check_finite(figure.options().unroll(), &format!("the {} layout", layout.name()))?;
        }
        let idle = self.placing.flags.0.idle_in(layout).chain(self.picture.0.idle_in(layout));
        idle.for_each(|warning| tell("warning", &with_flags(&warning)));
        Ok(figure)
    }

    /// As [`figure`](Self::figure), without the warnings.
    pub(crate) fn figure_for_any_layout(&self) -> Result<Figure, Failure> {
        let flags = [&self.placing.flags.0, &self.picture.0, &self.page.0];
        let figure = self.reading.figure(self.placing.view.as_deref(), &flags)?;
        // Another way to span only has to be set to overrule a saved view.
        let unroll = self.reading.unroll().filter(|&unroll| unroll != figure.options().unroll());
        let figure = unroll.into_iter().fold(figure, Figure::unroll);
        Ok(self.assets.apply(figure)?)
    }

    /// Warns of the flags that are only for a web page, where the output is none.
    pub(crate) fn warn_of_web_flags(&self) {
        for flag in self.page.0.given().filter(|field| field.stage == Stage::WebPage).map(flag) {
            tell("warning", &format!("{flag} does nothing, except in a web page"));
        }
    }

    /// The files that no picture may replace, as far as those are known before anything is read.
    pub(crate) fn inputs(&self) -> impl Iterator<Item = &PathBuf> {
        let others =
            self.reading.metadata.iter().chain(&self.placing.view).chain(&self.assets.font);
        [&self.reading.input].into_iter().chain(others)
    }
}

/// Refuses, before anything is read, to unroll a graph for what needs a whole tree.
pub(crate) fn check_finite(is_unrolled: bool, what: &str) -> Result<(), Failure> {
    if !is_unrolled {
        return Ok(());
    }
    Err(Failure::Usage(format!(
        "--spanning unroll makes an endless tree, and {what} needs a whole one; unroll in the disk \
         with render, animate or view, or use --spanning copies"
    )))
}

#[derive(Debug, Args)]
pub(crate) struct Exporting {
    /// A .nwk, .csv, .tsv, .json, .dot or .txt file, or - for standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    pub(crate) output: PathBuf,
    /// The format to write [default: by the name's ending, and txt on standard output]
    #[arg(long = "as", value_name = "ENDING", ignore_case = true, value_parser = one_of(ExportFormat::ENDINGS))]
    pub(crate) written: Option<ExportFormat>,
    /// Start from the cuts of a saved view, which other flags change
    #[arg(long, value_name = "FILE")]
    pub(crate) view: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) flags: ExportFlags,
}

#[derive(Debug, Args)]
pub(crate) struct Comparing {
    /// The second tree, in any format
    #[arg(index = 2)]
    pub(crate) new: PathBuf,
    /// How nodes are matched [default: tips for phylogenies, id if the ids are stable, or else path]
    #[arg(long = "match", value_name = "BY", ignore_case = true, value_parser = one_of(&Matching::ALL.map(|it| (it.name(), it))))]
    pub(crate) matching: Option<Matching>,
    /// Print one JSON object, with every change
    #[arg(long)]
    pub(crate) json: bool,
    /// Also write any file that render or export does, or - for that alone on standard output
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,
    /// Export the tree in this format; a .json file is otherwise a picture's
    #[arg(long = "as", value_name = "ENDING", requires = "output", ignore_case = true, value_parser = one_of(ExportFormat::ENDINGS))]
    pub(crate) written: Option<ExportFormat>,
}

#[derive(Debug, Args)]
pub(crate) struct Contest {
    /// Also measure another program's layout: a table with a name or id and x, y and perhaps z, the output of `hyptree layout`, or Graphviz's -Tplain; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(crate) positions: Vec<PathBuf>,
    /// What the coordinates of --positions mean, except Graphviz's [default: euclidean for a table, and as `hyptree layout` writes them]
    #[arg(long, ignore_case = true, requires = "positions", value_parser = one_of(&GEOMETRIES.map(|it| (it.name(), it))))]
    pub(crate) geometry: Option<Geometry>,
    /// Also draw the pictures side by side, each with its figures, as a .svg or .png file
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Filming {
    /// A .gif, .png, .svg or .jsonl file, or - for JSON Lines on standard output
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// The nodes to visit, in order
    #[arg(long, value_name = "NODE", num_args = 1.., required_unless_present = "turntable")]
    to: Vec<String>,
    /// End with one full turn of the ball (h3)
    #[arg(long)]
    turntable: bool,
    /// Frames a second
    #[arg(long, default_value_t = Film::default().fps)]
    fps: u32,
    /// How long to rest at each node
    #[arg(long, value_name = "SECONDS", default_value_t = Film::default().pause)]
    pause: f64,
}

impl Filming {
    pub(crate) fn film(&self) -> Film {
        let mut film = Film::default();
        (film.to, film.turntable) = (self.to.clone(), self.turntable);
        (film.fps, film.pause) = (self.fps, self.pause);
        film
    }
}

/// Reads one of some names, which `--help` and completions list.
fn one_of<T: Clone + Send + Sync + 'static>(
    choices: &[(&'static str, T)],
) -> impl clap::builder::TypedValueParser<Value = T> + use<T> {
    let (names, choices) = (
        clap::builder::PossibleValuesParser::new(choices.iter().map(|choice| choice.0)),
        choices.to_vec(),
    );
    clap::builder::TypedValueParser::try_map(names, move |name| {
        choices
            .iter()
            .find(|choice| choice.0.eq_ignore_ascii_case(&name))
            .map(|choice| choice.1.clone())
            .ok_or("unknown")
    })
}
