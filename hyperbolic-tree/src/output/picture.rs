use std::io::Write;

use hyperbolic_core::Frame;
use hyperbolic_render_svg::{Renderer, Scene};

use crate::{Error, Figure, FigureView};

/// A kind of file that a [`Picture`] can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureFormat {
    /// SVG with selectable text, which carries the glyphs that it needs.
    Svg,
    /// PNG, at the figure's [`scale`](Figure::scale).
    #[cfg(feature = "png")]
    Png,
    /// PDF of one page, with vectors and selectable text.
    #[cfg(feature = "pdf")]
    Pdf,
    /// What the picture shows, as [`Scene::to_json`] gives it.
    Json,
}

impl PictureFormat {
    /// Each format of this build, after the ending of its files.
    pub const ENDINGS: &[(&str, Self)] = &[
        ("svg", Self::Svg),
        #[cfg(feature = "png")]
        ("png", Self::Png),
        #[cfg(feature = "pdf")]
        ("pdf", Self::Pdf),
        ("json", Self::Json),
    ];
}

/// A [`Figure`] that has been drawn, made by [`Figure::draw`].
///
/// ```
/// # use hyperbolic_tree::{Figure, PictureFormat, Tree};
/// let picture = Figure::new(&Tree::from_paths(["zoo/owl"], "/")?).draw()?;
/// let mut file = Vec::new();
/// picture.write(PictureFormat::Png, &mut file)?;
/// assert!(file.starts_with(b"\x89PNG") && picture.warnings().is_empty());
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    pub(crate) view: FigureView,
    frame: Frame,
    scene: Scene,
    warnings: Vec<String>,
}

impl Figure {
    /// Lays the tree out, and colours and labels what is visible.
    ///
    /// # Errors
    /// As for [`renderer`](Self::renderer) and [`view`](Self::view).
    pub fn draw(&self) -> Result<Picture, Error> {
        let mut renderer = self.renderer()?;
        Ok(Picture::of(&self.view_for(Some(&mut renderer))?, &mut renderer))
    }
}

impl Picture {
    pub(crate) fn of(view: &FigureView, renderer: &mut Renderer) -> Self {
        let frame = view.frame();
        let scene = renderer.scene(view.hierarchy(), &frame);
        let warnings = [view.warnings(), scene.warnings()].concat();
        Self { view: view.clone(), frame, scene, warnings }
    }

    /// The view that it shows.
    pub fn view(&self) -> &FigureView {
        &self.view
    }

    /// What is drawn and where, before colours and labels.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The labels, the pixels, and the display list for a painter of your own.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// What the user should be told: the [view's warnings](FigureView::warnings), glyphs that
    /// no font has, and icons that could not be read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The picture as an SVG document.
    pub fn to_svg(&self) -> String {
        self.scene.to_svg()
    }

    /// Writes the picture as a file of some format.
    ///
    /// # Errors
    /// If it would have too many pixels, or `out` fails.
    pub fn write(&self, format: PictureFormat, mut out: impl Write) -> Result<(), Error> {
        let written = match format {
            PictureFormat::Svg => out.write_all(self.to_svg().as_bytes()),
            #[cfg(feature = "png")]
            PictureFormat::Png => {
                out.write_all(&self.scene.to_png(self.view.figure.options.scale.unwrap_or(1.0))?)
            }
            #[cfg(feature = "pdf")]
            PictureFormat::Pdf => out.write_all(&self.scene.to_pdf()?),
            PictureFormat::Json => {
                writeln!(out, "{}", self.scene.to_json(self.view.hierarchy(), &self.frame))
            }
        };
        written.map_err(Error::output)
    }
}
