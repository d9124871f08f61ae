//! Gets the bytes of an input, unpacked and within the limits.

use std::io::Read;
use std::path::Path;

use hyperbolic_core::progress::Meter;

use crate::error::{Parsed, whole};
use crate::{Reader, limits};

/// How much is read between checks.
const CHUNK: u64 = 1 << 22;
pub(crate) const GZIP_MAGIC: [u8; 2] = [0x1f, 0x8b];
pub(crate) const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// Files that are not text: where their signature stands, the signature, and what they are.
const BINARY: [(usize, &[u8], &str); 22] = [
    (0, b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
    (0, b"\xbfncduEX1", "ncdu's binary export; `ncdu -f FILE -o OUT.json` converts it"),
    (
        0,
        b"\xd0\xcf\x11\xe0",
        "an old Excel workbook, or one with a password; save it as plain xlsx",
    ),
    (0, b"SQLite format 3\0", "an SQLite database; export a table as CSV"),
    (0, b"PAR1\x15", "a Parquet table; export it as CSV"),
    (0, b"ARROW1\0", "an Arrow table; export it as CSV"),
    (0, b"\x89HDF", "an HDF5 file; export a table as CSV"),
    (0, b"\x80\x04\x95", "a Python pickle; export it as JSON or CSV"),
    (0, b"\x80\x05\x95", "a Python pickle; export it as JSON or CSV"),
    (0, b"%PDF-", "a PDF document"),
    (0, b"\x89PNG", "a picture"),
    (0, b"\xff\xd8\xff", "a picture"),
    (0, b"GIF89a", "a picture"),
    (0, b"\x7fELF", "a program"),
    (0, b"\xfd7zXZ", "packed with xz; unpack it first"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it first"),
    (0, b"7z\xbc\xaf\x27\x1c", "packed with 7-Zip; unpack it first"),
    (4, b"1AY&SY", "packed with bzip2; unpack it first"),
    (257, b"ustar\0", "a tar archive; `tar -tf` lists its paths, which can be read"),
    (257, b"ustar  \0", "a tar archive; `tar -tf` lists its paths, which can be read"),
    (0, &[0; 16], "binary data, not text"),
];

pub(crate) fn file(options: &Reader, path: &Path) -> Parsed<Vec<u8>> {
    let file = std::fs::File::open(path)?;
    load(options, file.metadata()?.len(), file)
}

/// How many bytes an input of this size may unpack to.
pub(crate) fn unpacked_limit(packed: usize) -> u64 {
    (packed as u64 * limits::GZIP_RATIO).clamp(limits::GZIP_FREE_BYTES, limits::BYTES)
}

/// `size` is the length of the input if that is known, and otherwise 0.
pub(crate) fn load(options: &Reader, size: u64, input: impl Read) -> Parsed<Vec<u8>> {
    let mut bytes = Vec::new();
    if size > limits::BYTES || !append(options, input, size, limits::BYTES, &mut bytes)? {
        return whole(format!("it is larger than the limit of {} bytes", limits::BYTES));
    }
    if bytes.starts_with(&GZIP_MAGIC) {
        bytes = unpack(options, &bytes)?;
    }
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// Unpacks each member. Tapes and block devices pad the last with zeros.
#[cfg(feature = "gzip")]
fn unpack(options: &Reader, mut packed: &[u8]) -> Parsed<Vec<u8>> {
    let limit = unpacked_limit(packed.len());
    let mut bytes = Vec::new();
    while packed.iter().any(|&byte| byte != 0) {
        let member = Gzip(flate2::bufread::GzDecoder::new(&mut packed));
        if !append(options, member, 0, limit, &mut bytes)? {
            return whole(format!(
                "it unpacks to more than the limit of {limit} bytes for a gzip file of its size"
            ));
        }
    }
    Ok(bytes)
}

/// A decoder whose errors say what they mean to the user.
#[cfg(feature = "gzip")]
struct Gzip<R>(R);

#[cfg(feature = "gzip")]
impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(buffer).map_err(|cause| {
            std::io::Error::other(format!(
                "cannot unpack it; the gzip data may be cut off or damaged: {cause}"
            ))
        })
    }
}

#[cfg(not(feature = "gzip"))]
fn unpack(_: &Reader, _: &[u8]) -> Parsed<Vec<u8>> {
    whole("it is gzipped, and this build lacks the `gzip` feature")
}

/// Appends the input to `bytes`, and says whether they are still within `limit`.
fn append(
    options: &Reader,
    mut input: impl Read,
    size: u64,
    limit: u64,
    bytes: &mut Vec<u8>,
) -> Parsed<bool> {
    let meter = Meter::start("loading", (size > 0).then_some(size as usize));
    bytes.try_reserve_exact(size as usize).map_err(std::io::Error::from)?;
    while bytes.len() as u64 <= limit {
        let before = bytes.len();
        if size == 0 {
            // `read_to_end` may abort if it finds the vector full.
            bytes.try_reserve(CHUNK as usize + 1).map_err(std::io::Error::from)?;
        }
        if input.by_ref().take(CHUNK).read_to_end(bytes)? == 0 {
            return Ok(true);
        }
        if before == 0 {
            refuse_binary(bytes)?;
        }
        meter.set(bytes.len());
        options.report(bytes.len() as u64, (size > 0).then_some(size));
    }
    Ok(false)
}

/// Says what a file is that is plainly not text, before much of it has been read.
fn refuse_binary(head: &[u8]) -> Parsed<()> {
    BINARY
        .iter()
        .find(|(start, magic, _)| head.get(*start..).is_some_and(|rest| rest.starts_with(magic)))
        .map_or(Ok(()), |(.., kind)| whole(format!("it is {kind}")))
}
