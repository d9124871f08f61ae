use std::path::{Path, PathBuf};

use clap::Args;
use hyperbolic_tree::{Error, Figure};

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Picture")]
pub(crate) struct Assets {
    /// A font for the glyphs that the embedded one lacks; may be repeated
    #[arg(long, value_name = "FILE")]
    pub(super) font: Vec<PathBuf>,
    /// Take no glyphs from this machine's fonts
    #[arg(long)]
    no_system_fonts: bool,
    /// A folder that icons may come from, besides the input's own; may be repeated
    #[arg(long, value_name = "FOLDER", value_parser = folder)]
    icon_dir: Vec<PathBuf>,
}

impl Assets {
    pub(super) fn apply(&self, figure: Figure) -> Result<Figure, Error> {
        let figure = self.icon_dir.iter().fold(figure, Figure::icon_dir);
        self.font.iter().try_fold(figure.system_fonts(!self.no_system_fonts), Figure::font)
    }
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    if Path::new(text).is_dir() { Ok(text.into()) } else { Err("there is no such folder") }
}
