//! From a figure to the file that a name asks for.

use std::path::{Path, PathBuf};

use crate::{Error, ErrorKind, Figure, PictureFormat, file};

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
        let path = path.as_ref();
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
            let picture = self.draw()?;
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
        let known =
            crate::ExportFormat::ENDINGS.iter().find(|(ending, _)| has_ending(path, ending));
        let &(_, format) = known.ok_or_else(|| {
            let cause = "the name must end in .nwk, .csv, .tsv, .json, .dot or .txt";
            Error::new(ErrorKind::Parameter, cause).at(path.display())
        })?;
        file::save(path, |out| self.write_export(format, out))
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

fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

fn format_of(path: &Path) -> Result<PictureFormat, Error> {
    let known = PictureFormat::ENDINGS.iter().find(|(ending, _)| has_ending(path, ending));
    known.map(|&(_, format)| format).ok_or_else(|| {
        let cause = match OPTIONAL.iter().find(|(ending, _)| has_ending(path, ending)) {
            Some((_, feature)) => format!("this build lacks the `{feature}` feature"),
            None => "the name must end in .svg, .png, .pdf, .html or .json".to_owned(),
        };
        Error::new(ErrorKind::Parameter, cause).at(path.display())
    })
}
