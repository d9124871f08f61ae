//! Gets the bytes of an input, unpacked and within the limits.

use std::io::Read;

use crate::error::{Parsed, whole};
use crate::{Reader, limits};

const CHUNK: u64 = 1 << 22;

/// `size` is the length of the input if that is known, and otherwise 0.
pub(crate) fn load(options: &Reader, size: u64, input: impl Read) -> Parsed<Vec<u8>> {
    let too_large = || format!("it is larger than the limit of {} bytes", limits::BYTES);
    if size > limits::BYTES {
        return whole(too_large());
    }
    let bytes =
        read_up_to(options, input, size, limits::BYTES)?.map_or_else(|| whole(too_large()), Ok)?;
    if bytes.starts_with(&[0x1f, 0x8b]) { unpack(options, &bytes) } else { Ok(bytes) }
}

#[cfg(feature = "gzip")]
fn unpack(options: &Reader, packed: &[u8]) -> Parsed<Vec<u8>> {
    let limit =
        (packed.len() as u64 * limits::GZIP_RATIO).clamp(limits::GZIP_FREE_BYTES, limits::BYTES);
    match read_up_to(options, flate2::bufread::MultiGzDecoder::new(packed), 0, limit) {
        Ok(Some(bytes)) => Ok(bytes),
        Ok(None) => whole(format!(
            "it unpacks to more than the limit of {limit} bytes for a gzip file of its size"
        )),
        Err(fault) => whole(format!(
            "cannot unpack it; the gzip data may be cut off or damaged: {}",
            fault.cause
        )),
    }
}

#[cfg(not(feature = "gzip"))]
fn unpack(_: &Reader, _: &[u8]) -> Parsed<Vec<u8>> {
    whole("it is gzipped, and this build lacks the `gzip` feature")
}

/// `None` if there is more than `limit`.
fn read_up_to(
    options: &Reader,
    mut input: impl Read,
    size: u64,
    limit: u64,
) -> Parsed<Option<Vec<u8>>> {
    let mut bytes = Vec::with_capacity(size as usize + 1);
    while input.by_ref().take(CHUNK).read_to_end(&mut bytes)? > 0 {
        if bytes.len() as u64 <= CHUNK {
            refuse_binary(&bytes)?;
        }
        if bytes.len() as u64 > limit {
            return Ok(None);
        }
        options.report(bytes.len() as u64, (size > 0).then_some(size));
    }
    Ok(Some(bytes))
}

/// Says what a file is that is plainly not text, before much of it has been read.
fn refuse_binary(head: &[u8]) -> Parsed<()> {
    let kinds: [(&[u8], &str); 9] = [
        (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
        (b"SQLite format 3\0", "an SQLite database; export a table as CSV"),
        (b"%PDF-", "a PDF document"),
        (b"\x89PNG", "a picture"),
        (b"\xff\xd8\xff", "a picture"),
        (b"\xfd7zXZ", "packed with xz; unpack it first"),
        (b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
        (&[0; 16], "binary data, not text"),
    ];
    kinds
        .iter()
        .find(|(magic, _)| head.starts_with(magic))
        .map_or(Ok(()), |(_, kind)| whole(format!("it is {kind}")))
}
