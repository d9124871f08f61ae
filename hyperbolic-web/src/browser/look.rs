//! The theme and the background, which an author and a reader both have a say in.

use std::io;
use std::sync::Arc;

use hyperbolic_scene::text::TextMeasure;
use hyperbolic_scene::{Color, Composer, Image, Theme};
use hyperbolic_tree::{Error, Figure, PackedFigure};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Look {
    theme: Theme,
    /// That of the options.
    background: Option<Color>,
    /// Whether the theme was chosen after that was given.
    is_chosen: bool,
}

impl Look {
    pub(super) fn of(figure: &Figure) -> Self {
        Self {
            theme: figure.options().theme(),
            background: figure.options().background,
            is_chosen: false,
        }
    }

    pub(super) fn set_theme(&mut self, theme: Theme, is_chosen: bool) {
        (self.theme, self.is_chosen) = (theme, self.is_chosen || is_chosen);
    }

    pub(super) fn set_background(&mut self, background: Option<Color>) {
        self.is_chosen &= std::mem::replace(&mut self.background, background) == background;
    }

    /// That which suits the background.
    pub(super) fn theme(self) -> Theme {
        match self.background() {
            color if color.opacity() < 1.0 => self.theme,
            color if color.is_light() => Theme::Light,
            _ => Theme::Dark,
        }
    }

    fn background(self) -> Color {
        let usual = self.theme.background();
        let suits = |it: &Color| it.opacity() < 1.0 || it.is_light() == usual.is_light();
        self.background.filter(|it| !self.is_chosen || suits(it)).unwrap_or(usual)
    }

    pub(super) fn apply<M: TextMeasure>(self, composer: Composer<M>) -> Composer<M> {
        composer.settings(|it| (it.theme, it.background) = (self.theme(), Some(self.background())))
    }

    pub(super) fn dress(self, figure: Figure) -> Figure {
        let background = self.background.map(|_| self.background());
        background.into_iter().fold(figure.theme(self.theme()), Figure::background)
    }
}

/// That of a figure of the `packed` tree, before it has a look.
pub(super) fn composer<M: TextMeasure>(
    packed: &Arc<PackedFigure>,
    figure: &Figure,
    measure: M,
) -> Result<Composer<M>, Error> {
    let packed = Arc::clone(packed);
    let icon = move |value: &str| {
        let image = packed.icon(value).and_then(|file| Image::new(file.to_vec()));
        image.ok_or(io::ErrorKind::NotFound.into())
    };
    Ok(figure.composer(measure)?.icons(icon).settings(|it| it.legends_open = true))
}
