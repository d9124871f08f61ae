//! Turns a lack of memory into an error.
//!
//! A collection that cannot grow aborts the process, and a read grows many of them. So as the read
//! goes on we ask the system, in a way that may fail, for as much as they could want next, and give
//! it back untouched. That finds a cap on address space; it cannot foresee a system that promises
//! memory and then ends the process.

use crate::error::{Parsed, whole};

/// What a node may ask for at once, as its arrays double or as the tree and its layout are built.
pub(crate) const NODE_BYTES: usize = 64;
/// The same for an edge, which is also indexed from both ends and kept as a link.
pub(crate) const EDGE_BYTES: usize = 48;
/// The same for a value of an attribute, without its text.
pub(crate) const CELL_BYTES: usize = 12;
/// The same for a short text that is a string of its own, in a list or a table.
pub(crate) const STRING_BYTES: usize = 64;
/// The same for an attribute with a new name.
pub(crate) const ATTRIBUTE_BYTES: usize = 4 * STRING_BYTES;
/// A read that holds less than this is not worth a call to the system.
const SMALL: usize = 1 << 20;
/// Every check asks for this much more, on behalf of all that is too small to be checked.
const SPARE: usize = 4 * SMALL;

/// An estimate of what a read holds.
pub(crate) struct Memory {
    held: usize,
    next_check: usize,
}

impl Memory {
    pub(crate) fn new() -> Self {
        Self { held: 0, next_check: SMALL }
    }

    /// Counts bytes that are about to be stored.
    #[inline]
    pub(crate) fn hold(&mut self, bytes: usize) -> Parsed<()> {
        self.held = self.held.saturating_add(bytes);
        if self.held < self.next_check {
            return Ok(());
        }
        self.next_check = self.held.saturating_add(self.held / 16);
        ensure(self.held)
    }
}

/// Checks that this many more bytes can be had.
#[cold]
pub(crate) fn ensure(bytes: usize) -> Parsed<()> {
    if bytes >= SMALL { probe(bytes.saturating_add(SPARE)) } else { Ok(()) }
}

/// Checks, each time that a list of `count` items has doubled, that it could double again.
#[inline]
pub(crate) fn ensure_growth(count: usize, item_bytes: usize) -> Parsed<()> {
    let bytes = count.saturating_mul(2 * item_bytes);
    if bytes >= SMALL && count.is_power_of_two() { ensure(bytes) } else { Ok(()) }
}

/// Makes room for exactly `more` bytes, and checks that their read can begin.
pub(crate) fn reserve(bytes: &mut Vec<u8>, more: usize) -> Parsed<()> {
    grow(bytes, more)?;
    probe(SPARE)
}

fn probe(bytes: usize) -> Parsed<()> {
    let mut block: Vec<u8> = Vec::new();
    grow(&mut block, bytes)?;
    // The compiler may drop an allocation that it sees no use for.
    std::hint::black_box(&mut block);
    // Were it freed whole, glibc would keep blocks of that size in its heap, and copy them as they grow.
    block.shrink_to(1);
    Ok(())
}

fn grow(bytes: &mut Vec<u8>, more: usize) -> Parsed<()> {
    bytes.try_reserve_exact(more).or_else(|_| {
        whole(format!(
            "there is not enough memory to read it: the system refused {} MB more",
            more.div_ceil(1_000_000)
        ))
    })
}
