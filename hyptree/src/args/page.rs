use clap::Args;
use hyperbolic_tree::{Color, Error, Figure};

use super::{Given, within};
use crate::terminal::tell;

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Page")]
pub(crate) struct Page {
    /// The text above the tree
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
    /// The text below the tree
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    caption: Option<String>,
    /// The size of legends and of the smallest labels; other text is in proportion [default: about 10]
    #[arg(long, value_name = "PX", value_parser = within(3.0, 200.0))]
    font_size: Option<f64>,
    /// The colour of the page, as in CSS, or transparent [default: the theme's]
    #[arg(long, value_name = "COLOR")]
    background: Option<Color>,
    /// More columns for a web page to hold and show, or all [default: only those that its picture uses]
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',')]
    details: Vec<String>,
    /// Put what is collapsed or too deep into a web page, for its reader to open
    #[arg(long)]
    keep_hidden: bool,
}

impl Page {
    pub(super) fn apply(&self, figure: Figure) -> Result<Figure, Error> {
        figure
            .each(&self.title, Figure::title)
            .each(&self.caption, Figure::caption)
            .each(self.background, Figure::background)
            .details(self.details.iter().map(|name| name.trim()))
            .keep_hidden(self.keep_hidden)
            .try_each(self.font_size, Figure::font_size)
    }

    /// Warns of the flags that are only for a web page, where the output is none.
    pub(crate) fn warn_of_web_flags(&self) {
        let flags = [("--details", !self.details.is_empty()), ("--keep-hidden", self.keep_hidden)];
        for (flag, _) in flags.into_iter().filter(|&(_, is_given)| is_given) {
            tell("warning", &format!("{flag} does nothing, except in a web page"));
        }
    }
}
