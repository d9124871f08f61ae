use clap::Args;
use hyperbolic_tree::{Color, Error, Figure};

use super::{Given, within};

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
}

impl Page {
    pub(super) fn apply(&self, figure: Figure) -> Result<Figure, Error> {
        figure
            .each(&self.title, Figure::title)
            .each(&self.caption, Figure::caption)
            .each(self.background, Figure::background)
            .try_each(self.font_size, Figure::font_size)
    }
}
