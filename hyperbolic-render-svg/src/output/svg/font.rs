use std::collections::BTreeSet;

use skera::{Plan, SubsetFlags, subset_font};
use skrifa::raw::collections::IntSet;
use skrifa::string::StringId;
use skrifa::{FontRef, Tag};

use crate::fonts::EMBEDDED;

/// The embedded font cut down to these characters, with what is needed to shape them.
pub(super) fn subset(characters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let font = FontRef::new(EMBEDDED()).ok().filter(|_| !characters.is_empty())?;
    let tags =
        |tags: &[&[u8; 4]]| -> IntSet<Tag> { tags.iter().map(|tag| Tag::new(tag)).collect() };
    let plan = Plan::new(
        &IntSet::empty(),
        &characters.iter().map(|&character| u32::from(character)).collect(),
        &font,
        SubsetFlags::SUBSET_FLAGS_NO_HINTING | SubsetFlags::SUBSET_FLAGS_NOTDEF_OUTLINE,
        &tags(&[b"MATH", b"FFTM", b"kern", b"gasp"]),
        &IntSet::all(),
        &tags(&[
            b"ccmp", b"locl", b"isol", b"init", b"medi", b"fina", b"rlig", b"liga", b"calt",
            b"kern", b"mark", b"mkmk",
        ]),
        &[StringId::COPYRIGHT_NOTICE, StringId::FAMILY_NAME, StringId::SUBFAMILY_NAME]
            .into_iter()
            .collect(),
        &[0x0409].into_iter().collect(),
    );
    subset_font(&font, &plan).ok()
}
