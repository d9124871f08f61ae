//! What the plain numbers of `du` count, which it does not say.

use hyperbolic_core::TreeBuilder;

use crate::build::sums;

/// Most file systems give out room, and keep folders, in pages of this many bytes.
const PAGE: f64 = 4_096.0;
/// The blocks of GNU's `du` and of `du -k`, and those of macOS and POSIX.
const KIBIBYTE: f64 = 1_024.0;
const SECTOR: f64 = 512.0;
/// So many different sizes are seldom all whole pages by chance, counted in kibibytes, in sectors and
/// in bytes. The files that programs make for tests and caches are often whole mebibytes.
const TELLING_KIBIBYTES: usize = 4;
const TELLING_SECTORS: usize = 6;
const TELLING_BYTES: usize = 12;
/// Few files have under this many bytes, and most have under this many blocks.
const SMALL_FILE: f64 = 64.0;

/// What a list's sizes show of their unit.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Counted {
    /// Blocks of so many bytes.
    In(f64),
    /// Folders hold totals, as in `du`, but in no unit that can be told.
    Unknown,
    /// It need not be about room at all.
    Things,
}

/// `sizes` are by row, and parents come before their children.
pub(super) fn counted(tree: &TreeBuilder, sizes: &[Option<f64>]) -> Counted {
    let mut different: Vec<f64> = sizes.iter().flatten().copied().filter(|&it| it > 0.0).collect();
    different.sort_unstable_by(f64::total_cmp);
    let median = different.get(different.len() / 2).copied().unwrap_or(0.0);
    different.dedup();
    let all_divide = |step: f64| different.iter().all(|size| size % step == 0.0);
    let folders = folders(tree, sizes);
    let are_totals = !folders.is_empty() && folders.iter().all(|(size, below)| size >= below);
    // Figures that people make up are round, and so divide by 4 too.
    let is_disk = are_totals || different.len() >= TELLING_KIBIBYTES;
    let is_disk = is_disk && !all_divide(10.0);

    let is_pages = |size: f64| size % PAGE == 0.0;
    let paged = folders.iter().filter(|&&(size, below)| is_pages(size - below) || is_pages(size));
    let has_byte_folders = 2 * paged.count() > folders.len() && median >= SMALL_FILE;
    let starts_with_page = different.first() == Some(&PAGE);
    let is_in_bytes = all_divide(PAGE) && starts_with_page
        || all_divide(SECTOR) && different.len() >= TELLING_BYTES;
    let is_in_sectors =
        all_divide(PAGE / SECTOR) && !all_divide(SECTOR) && different.len() >= TELLING_SECTORS;
    match () {
        () if is_disk && is_in_bytes => Counted::In(1.0),
        () if is_disk && is_in_sectors => Counted::In(SECTOR),
        () if is_disk && all_divide(PAGE / KIBIBYTE) => Counted::In(KIBIBYTE),
        () if has_byte_folders || (are_totals && starts_with_page) => Counted::In(1.0),
        () if are_totals => Counted::Unknown,
        () => Counted::Things,
    }
}

/// For each folder that has a size and contents: that size, and the sum of theirs.
fn folders(tree: &TreeBuilder, sizes: &[Option<f64>]) -> Vec<(f64, f64)> {
    let below = sums::of_children(tree, sizes);
    sizes.iter().zip(below).filter_map(|(size, below)| size.zip(below)).collect()
}
