use std::io::{self, Read};
use std::path::{Path, PathBuf};

use hyperbolic_scene::Image;

/// The largest icon file, in bytes.
const LARGEST: u64 = 4 << 20;

/// The picture in a file: upright, no larger than it could be shown, and without its metadata.
/// A build that cannot decode it takes the file as it is.
pub(crate) fn image(data: Vec<u8>) -> io::Result<Image> {
    let image = Image::new(data).ok_or_else(|| io::Error::other("it is not a PNG or JPEG file"))?;
    #[cfg(feature = "png")]
    let image = {
        // An icon is some 24 pixels a side, so this is sharp at 380 dots an inch.
        const LONGEST_SIDE: usize = 96;
        crate::bitmap::decode(&image, LONGEST_SIDE)?.into_image()?
    };
    Ok(image)
}

/// The picture that [`Renderer::icon_directory`](crate::Renderer::icon_directory) shows for a
/// value of `icon`.
///
/// # Errors
/// If it is not under one of the directories, or is not a PNG or JPEG file of at most 4 MiB.
pub fn read_icon(directories: &[PathBuf], value: &str) -> io::Result<Image> {
    image(read_under(directories, value)?)
}

/// Reads the file that `name` leads to from one of `directories`, if it lies under one of them.
///
/// Names come from the input, and what they name is published with the picture.
fn read_under(directories: &[PathBuf], name: &str) -> io::Result<Vec<u8>> {
    // Joined to `.`, an empty path is the current directory.
    let resolve = |directory: &PathBuf| Path::new(".").join(directory).canonicalize().ok();
    let allowed: Vec<PathBuf> = directories.iter().filter_map(resolve).collect();
    let mut cause = outside();
    for directory in &allowed {
        match directory.join(name).canonicalize() {
            Ok(path) if allowed.iter().any(|top| path.starts_with(top)) => return read_file(&path),
            Ok(_) => return Err(outside()),
            Err(error) => cause = error,
        }
    }
    Err(cause)
}

fn outside() -> io::Error {
    io::Error::new(
        io::ErrorKind::PermissionDenied,
        "it is not under the input's folder; `icon_dir` names another folder that may be read",
    )
}

/// Reads a regular file of at most [`LARGEST`] bytes. A pipe or a device could block for ever.
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = std::fs::metadata(path)?;
    if !metadata.is_file() || metadata.len() > LARGEST {
        return Err(io::Error::other("it is not a file of at most 4 MiB"));
    }
    let mut data = Vec::new();
    std::fs::File::open(path)?.take(LARGEST).read_to_end(&mut data)?;
    Ok(data)
}
