//! From a figure to the file that a name asks for.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use crate::{Error, ErrorKind, Figure, Picture, PictureFormat, file};

/// The endings that need a feature, each with that feature.
const OPTIONAL: [(&str, &str); 4] =
    [("png", "png"), ("pdf", "pdf"), ("html", "html"), ("htm", "html")];

impl Figure {
    /// Draws the figure into a `.svg`, `.png`, `.pdf`, `.html` or `.json` file, and gives the
    /// [`warnings`](crate::Picture::warnings). An existing file is replaced only by a complete one.
    ///
    /// # Errors
    /// If the name has another ending, or the file is one of its [`files`](Self::files), or cannot be
    /// written; and as for [`draw`](Self::draw).
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        self.save_drawn(path.as_ref(), || self.draw().map(Cow::Owned))
    }

    fn save_drawn<'a>(
        &self,
        path: &Path,
        draw: impl FnOnce() -> Result<Cow<'a, Picture>, Error>,
    ) -> Result<Vec<String>, Error> {
        self.spare_inputs(path)?;
        #[cfg(feature = "html")]
        if crate::WebPage::ENDINGS.iter().any(|ending| has_ending(path, ending)) {
            return file::save(path, |out| {
                let page = self.web_page()?;
                page.write(out).map(|()| page.warnings().to_vec())
            });
        }
        let format = format_of(path)?;
        file::save(path, |out| {
            let picture = draw()?;
            picture.write(format, out).map(|()| picture.warnings().to_vec())
        })
    }

    /// [Writes](Self::write_export) the tree into a `.nwk`, `.csv`, `.tsv`, `.json`, `.dot` or `.txt`
    /// file, as safely as [`save`](Self::save) does a picture.
    ///
    /// # Errors
    /// As for those two.
    #[cfg(feature = "read")]
    pub fn export(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        let path = path.as_ref();
        self.spare_inputs(path)?;
        let format =
            by_ending(path, crate::ExportFormat::ENDINGS, ".nwk, .csv, .tsv, .json, .dot or .txt")?;
        file::save(path, |out| self.write_export(format, out))
    }

    /// [Films](Self::write_film) a tour into a `.gif`, `.png`, `.svg` or `.jsonl` file, as safely as
    /// [`save`](Self::save) writes a picture.
    ///
    /// # Errors
    /// As for those two.
    #[cfg(feature = "animation")]
    pub fn save_film(
        &self,
        film: &crate::Film,
        path: impl AsRef<Path>,
    ) -> Result<Vec<String>, Error> {
        let path = path.as_ref();
        self.spare_inputs(path)?;
        let format = by_ending(path, crate::Film::ENDINGS, ".gif, .png, .svg or .jsonl")?;
        file::save(path, |out| self.write_film(film, format, std::io::BufWriter::new(out)))
    }

    /// Only regular files are opened to compare them, since a named pipe would wait.
    fn spare_inputs(&self, path: &Path) -> Result<(), Error> {
        let is_same = |source: &PathBuf| {
            source.is_file() && same_file::is_same_file(source, path).unwrap_or(false)
        };
        if path.is_file() && self.files().iter().any(is_same) {
            return Err(file::unwritable(path, std::io::Error::other("it is the input")));
        }
        Ok(())
    }
}

impl Picture {
    /// As [`Figure::save`], without drawing it again.
    ///
    /// # Errors
    /// As for that.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<String>, Error> {
        self.view.figure.save_drawn(path.as_ref(), || Ok(Cow::Borrowed(self)))
    }
}

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn format_of(path: &Path) -> Result<PictureFormat, Error> {
    by_ending(path, PictureFormat::ENDINGS, ".svg, .png, .pdf, .html or .json").map_err(|error| {
        let optional = OPTIONAL.iter().find(|(ending, _)| has_ending(path, ending));
        optional
            .map_or(error, |it| refusal(path, format!("this build lacks the `{}` feature", it.1)))
    })
}

/// `usual` are the endings that an error names.
fn by_ending<T: Copy>(path: &Path, choices: &[(&str, T)], usual: &str) -> Result<T, Error> {
    let known = choices.iter().find(|(ending, _)| has_ending(path, ending));
    known.map(|it| it.1).ok_or_else(|| refusal(path, format!("the name must end in {usual}")))
}

fn refusal(path: &Path, cause: String) -> Error {
    Error::new(ErrorKind::Parameter, cause).at(path.display())
}
