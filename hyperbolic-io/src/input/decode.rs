//! Turns bytes into UTF-8 with `\n` line ends, so that no reader need think about either.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

use super::{cp437, tidy};
use crate::error::{Error, Fault, Parsed, at, quote, whole};
use crate::limits;

/// So many bytes are shown to the detector, from the first that is not UTF-8.
const DETECTED_BYTES: usize = 1 << 20;
/// A file declares its encoding within so many bytes.
const DECLARING_BYTES: usize = 2_048;

#[derive(Default)]
pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) encoding: &'static str,
    /// Whether nothing but the look of the bytes chose the encoding.
    pub(crate) guessed: bool,
}

/// A byte-order mark decides, or else the encoding that was `asked` for. Bytes that are not UTF-8
/// are then in the encoding that they declare, or else in the detector's.
pub(crate) fn decode(name: &str, bytes: Vec<u8>, asked: Option<&str>) -> Result<Decoded, Error> {
    let mut decoded = Decoded::default();
    match decoded.fill(bytes, asked).and_then(|()| tidy::tidy(&mut decoded.text, decoded.guessed)) {
        Ok(()) => Ok(decoded),
        Err(fault) => Err(Error::new(name, decoded.text.as_bytes(), fault)),
    }
}

impl Decoded {
    fn fill(&mut self, bytes: Vec<u8>, asked: Option<&str>) -> Parsed<()> {
        limits::check_memory(limits::memory_to_read(&bytes))?;
        if cp437::is_meant(asked, &bytes) {
            (self.text, self.encoding) = (cp437::decode(&bytes), cp437::NAME);
            self.guessed = asked.is_none();
            return Ok(());
        }
        let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
        let mut known = marked.or(asked.map(by_name).transpose()?);
        let (bytes, encoding) = match (String::from_utf8(bytes), known) {
            (Ok(text), _) if known.is_none_or(|known| known == UTF_8) => {
                (self.text, self.encoding) = (text, UTF_8.name());
                return Ok(());
            }
            (Ok(text), known) => (text.into_bytes(), known.unwrap_or(UTF_8)),
            (Err(error), _) => {
                known = known.or_else(|| declared(error.as_bytes()));
                let sample = error.utf8_error().valid_up_to() + DETECTED_BYTES;
                let encoding = known.unwrap_or_else(|| detect(error.as_bytes(), sample));
                (error.into_bytes(), encoding)
            }
        };
        let (text, _, is_damaged) = encoding.decode(&bytes);
        (self.text, self.encoding) = (text.into_owned(), encoding.name());
        self.guessed = known.is_none();
        match self.text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged) {
            None => Ok(()),
            Some(offset) => {
                let advice = "the file is damaged or cut off, or needs `encoding`";
                at(offset, format!("these bytes are not {}; {advice}", self.encoding))
            }
        }
    }
}

fn by_name(label: &str) -> Result<&'static Encoding, Fault> {
    Encoding::for_label_no_replacement(label.as_bytes()).map_or_else(
        || {
            let label = quote(label);
            whole(format!("{label} is not a known encoding; try utf-8, utf-16le or windows-1252"))
        },
        Ok,
    )
}

/// What XML's `encoding` or DOT's `charset` says.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARING_BYTES)]);
    let key = match head.trim_start().starts_with("<?xml") {
        true => "encoding",
        false => head.contains("graph").then_some("charset")?,
    };
    let value = head.split_once(key)?.1.trim_start().strip_prefix('=')?;
    let label =
        value.split([' ', '"', '\'', ',', ';', ']', '\r', '\n']).find(|it| !it.is_empty())?;
    // Programs write "UTF-8" out of habit, and no text that could be searched like this is UTF-16.
    by_name(label).ok().filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// The detector is not told where the text ends, so UTF-8 that is cut off is still UTF-8.
fn detect(bytes: &[u8], sample: usize) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(sample)], false);
    detector.guess(None, Utf8Detection::Allow)
}
