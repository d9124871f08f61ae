//! The sets and ramps that a palette can be named for.

use colorous::Gradient;

/// Tol's light and muted sets, in orders that put the most unlike first.
pub(super) const TOL_LIGHT: &[u32] =
    &[0x77aadd, 0xee8866, 0xeedd88, 0x44bb99, 0xffaabb, 0x99ddff, 0xbbcc33, 0xaaaa00];
pub(super) const TOL_MUTED: &[u32] =
    &[0xddcc77, 0x882255, 0x44aa99, 0xcc6677, 0x117733, 0x88ccee, 0xaa4499, 0x999933, 0x332288];

pub(super) const SETS: [(&str, &[u32]); 5] = [
    (
        "okabe-ito",
        &[0xe69f00, 0x56b4e9, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x000000],
    ),
    ("tol-bright", &[0x4477aa, 0xee6677, 0x228833, 0xccbb44, 0x66ccee, 0xaa3377]),
    ("tol-muted", TOL_MUTED),
    ("tol-light", TOL_LIGHT),
    (
        "tableau10",
        &[
            0x4e79a7, 0xf28e2b, 0xe15759, 0x76b7b2, 0x59a14f, 0xedc948, 0xb07aa1, 0xff9da7,
            0x9c755f, 0xbab0ac,
        ],
    ),
];

/// The ramps with a pale middle.
pub(super) const DIVERGING: [&str; 4] = ["rdbu", "brbg", "puor", "spectral"];

pub(super) const GRADIENTS: [(&str, Gradient); 16] = [
    ("viridis", colorous::VIRIDIS),
    ("magma", colorous::MAGMA),
    ("inferno", colorous::INFERNO),
    ("plasma", colorous::PLASMA),
    ("cividis", colorous::CIVIDIS),
    ("turbo", colorous::TURBO),
    ("blues", colorous::BLUES),
    ("greens", colorous::GREENS),
    ("greys", colorous::GREYS),
    ("oranges", colorous::ORANGES),
    ("purples", colorous::PURPLES),
    ("reds", colorous::REDS),
    ("rdbu", colorous::RED_BLUE),
    ("brbg", colorous::BROWN_GREEN),
    ("puor", colorous::PURPLE_ORANGE),
    ("spectral", colorous::SPECTRAL),
];
