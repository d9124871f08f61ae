//! The first picture of a directory, as the window makes it.

use std::fs;
use std::path::Path;

use hyperbolic_tree::{Figure, Reader};

use crate::{HEADER, Outcome, best, compare};

/// Each shape, and the files of a folder in it.
const SHAPES: [(&str, usize); 2] = [("20 files a folder", 20), ("all in one folder", usize::MAX)];
const SUBFOLDERS: usize = 6;

pub(crate) fn run(scratch: &Path) -> Outcome {
    println!("{HEADER}");
    for (shape, per_folder) in SHAPES {
        let [small, large] = [2_000, 200_000].map(|files| -> Outcome<f64> {
            let top = tempfile::tempdir_in(scratch)?;
            fill(top.path(), files, per_folder)?;
            first_picture(top.path())?;
            Ok(best(|| first_picture(top.path())))
        });
        compare(&format!("First picture, {shape}: 200,000 files against 2,000"), large?, small?);
    }
    Ok(())
}

/// From the path to pixels, with a new renderer.
fn first_picture(top: &Path) -> Outcome {
    let mut scan = Reader::new().scan_directory(top)?.ok_or("it is not a directory")?;
    Figure::default().with_document(&scan.document()?).draw()?.scene().to_pixels(1.0)?;
    Ok(())
}

/// The folders form a uniform tree.
fn fill(top: &Path, files: usize, per_folder: usize) -> Outcome {
    let mut folders = vec![top.to_owned()];
    for file in 0..files {
        let own = file / per_folder;
        if own == folders.len() {
            folders.push(folders[(own - 1) / SUBFOLDERS].join(format!("folder{own:06}")));
            fs::create_dir(&folders[own])?;
        }
        fs::write(folders[own].join(format!("file{file:06}.txt")), "")?;
    }
    Ok(())
}
