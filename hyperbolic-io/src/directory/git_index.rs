//! The paths in git's index file, of versions 2 to 4.

/// An entry starts with ten 32-bit fields of times, ids and sizes.
const STATUS_BYTES: usize = 40;
/// The bit of an entry's flags that says that 16 more follow.
const EXTENDED: u16 = 0x4000;
/// No system allows a longer path. Version 4 could otherwise make a small file fill the memory.
const LONGEST_PATH: usize = 4096;

/// The paths, sorted; `None` if the file is damaged, or is only one part of a split index.
pub(super) fn paths(index: &[u8], hash_bytes: usize) -> Option<Vec<Vec<u8>>> {
    let mut rest = index.strip_prefix(b"DIRC")?;
    let version = u32::from_be_bytes(take(&mut rest)?);
    let count = u32::from_be_bytes(take(&mut rest)?);
    if !(2..=4).contains(&version) {
        return None;
    }
    let mut paths: Vec<Vec<u8>> = Vec::new();
    for _ in 0..count {
        let start = rest.len();
        rest.split_off(..STATUS_BYTES + hash_bytes)?;
        if u16::from_be_bytes(take(&mut rest)?) & EXTENDED != 0 {
            rest.split_off(..2)?;
        }
        let mut path = Vec::new();
        if version == 4 {
            // A path is the one before it, less some bytes, and then an ending of its own.
            let last = paths.last().map_or(&[][..], Vec::as_slice);
            path.extend(&last[..last.len().checked_sub(varint(&mut rest)?)?]);
        }
        path.extend(rest.split_off(..memchr::memchr(0, rest)?)?);
        // Before version 4, one to eight NULs pad each entry to a multiple of eight bytes.
        let padding = if version == 4 { 1 } else { 8 - (start - rest.len()) % 8 };
        rest.split_off(..padding).filter(|_| path.len() <= LONGEST_PATH)?;
        paths.push(path);
    }
    paths.sort_unstable();
    (!rest.starts_with(b"link")).then_some(paths)
}

fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.try_into().ok()
}

/// Seven bits a byte, high ones first. Each further byte adds one, so no value has two spellings.
fn varint(rest: &mut &[u8]) -> Option<usize> {
    let mut value = 0_usize;
    loop {
        let byte = *rest.split_off_first()?;
        value = value.checked_add(usize::from(byte & 0x7f))?;
        if byte & 0x80 == 0 {
            return Some(value);
        }
        value = value.checked_add(1)?.checked_mul(128)?;
    }
}
