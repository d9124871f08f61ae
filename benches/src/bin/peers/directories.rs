//! A directory: the whole of it to a file, and its first picture as the window makes that.

use std::fs;
use std::path::Path;

use hyperbolic_tree::{Figure, Reader};

use crate::Outcome;
use crate::duel::{Duel, HEADER, Threads};
use crate::programs::Program;

/// Each shape, and the files of a folder in it.
const SHAPES: [(&str, usize); 2] = [("20 files a folder", 20), ("all in one folder", usize::MAX)];
const SIZES: [usize; 3] = [2_000, 100_000, 200_000];
const SUBFOLDERS: usize = 6;

pub(crate) fn run(scratch: &Path) -> Outcome {
    let (ours, du) = (Program::ours(scratch)?, Program::new(scratch, "du"));
    println!("{HEADER}");
    for (shape, per_folder) in SHAPES {
        let top = |files: usize| scratch.join(format!("files{files}"));
        SIZES.into_iter().try_for_each(|files| fill(&top(files), files, per_folder))?;
        Duel::new(
            || du.time("-s files100000", Threads::All),
            |it| ours.time("render files100000 -o ours.svg", it),
        )?
        .print_time(&format!("100,000 files to SVG, {shape}: time against `du -s`"));
        let first = |files: usize, threads: Threads| -> Outcome<f64> {
            first_picture(&top(files))?;
            Ok(threads.time(|| first_picture(&top(files)).is_ok()))
        };
        Duel::new(|| first(2_000, Threads::All), |it| first(200_000, it))?.print_time(&format!(
            "The first picture, {shape}: 200,000 files against 2,000 with all threads"
        ));
        SIZES.into_iter().try_for_each(|files| fs::remove_dir_all(top(files)))?;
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
    fs::create_dir(top)?;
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
