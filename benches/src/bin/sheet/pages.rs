//! Tiles pictures onto pages that fit a screen.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use hyptree_benches::Outcome;

/// The most pixels of a page, unless one picture has more.
const PAGE_WIDTH: usize = 2_000;
const PAGE_HEIGHT: usize = 1_500;
/// The bytes of a pixel, as the command writes it.
const RGB: usize = 3;

pub(crate) struct Image {
    width: usize,
    height: usize,
    bytes: Vec<u8>,
}

impl Image {
    pub(crate) fn open(path: &Path) -> Outcome<Self> {
        let mut reader = png::Decoder::new(BufReader::new(File::open(path)?)).read_info()?;
        let mut bytes = vec![0; reader.output_buffer_size().ok_or("the picture is too large")?];
        let frame = reader.next_frame(&mut bytes)?;
        Ok(Self { width: frame.width as usize, height: frame.height as usize, bytes })
    }

    fn save(&self, path: &Path) -> Outcome {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header()?.write_image_data(&self.bytes)?;
        Ok(fs::write(path, file)?)
    }
}

pub(crate) struct Pages {
    directory: PathBuf,
    written: usize,
    /// Those of the page being filled. The same flags give them all one size.
    pictures: Vec<Image>,
}

impl Pages {
    pub(crate) fn new(directory: &Path) -> Outcome<Self> {
        fs::create_dir_all(directory)
            .map_err(|cause| format!("{}: {cause}", directory.display()))?;
        Ok(Self { directory: directory.to_owned(), written: 0, pictures: Vec::new() })
    }

    /// Gives the number of the picture's page.
    pub(crate) fn add(&mut self, picture: Image) -> Outcome<usize> {
        let fits = |first: &Image| {
            let room = (PAGE_WIDTH / first.width).max(1) * (PAGE_HEIGHT / first.height).max(1);
            self.pictures.len() < room
                && (first.width, first.height) == (picture.width, picture.height)
        };
        if !self.pictures.first().is_none_or(fits) {
            self.turn()?;
        }
        self.pictures.push(picture);
        Ok(self.written + 1)
    }

    pub(crate) fn finish(mut self) -> Outcome {
        if self.pictures.is_empty() {
            return Err("no file could be drawn".into());
        }
        self.turn()
    }

    fn turn(&mut self) -> Outcome {
        let pictures = std::mem::take(&mut self.pictures);
        let (cell_width, cell_height) = (pictures[0].width, pictures[0].height);
        let columns = (PAGE_WIDTH / cell_width).clamp(1, pictures.len());
        let (width, height) =
            (columns * cell_width, pictures.len().div_ceil(columns) * cell_height);
        // A picture's first pixel is of its background.
        let mut bytes = pictures[0].bytes[..RGB].repeat(width * height);
        for (place, picture) in pictures.iter().enumerate() {
            let (left, top) = (place % columns * cell_width, place / columns * cell_height);
            for (y, row) in picture.bytes.chunks_exact(RGB * cell_width).enumerate() {
                bytes[RGB * ((top + y) * width + left)..][..row.len()].copy_from_slice(row);
            }
        }
        self.written += 1;
        Image { width, height, bytes }
            .save(&self.directory.join(format!("page-{:02}.png", self.written)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_fill_a_page_row_by_row_and_then_the_next() {
        let directory = tempfile::tempdir().unwrap();
        let mut pages = Pages::new(directory.path()).unwrap();
        let grey =
            |level: u8| Image { width: 900, height: 700, bytes: vec![level; RGB * 900 * 700] };
        assert_eq!([1, 2, 3, 4, 5].map(|level| pages.add(grey(level)).unwrap()), [1, 1, 1, 1, 2]);
        pages.finish().unwrap();

        let [first, second] = ["page-01.png", "page-02.png"]
            .map(|name| Image::open(&directory.path().join(name)).unwrap());
        let corners = [(899, 699), (900, 0), (0, 700), (1799, 1399)];
        assert_eq!(corners.map(|(x, y)| first.bytes[RGB * (y * first.width + x)]), [1, 2, 3, 4]);
        assert_eq!((second.width, second.bytes[0]), (900, 5));
    }
}
