//! Turns bytes into UTF-8 with `\n` line ends, so that no reader need think about either.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Fault, quote};
use crate::{dos, limits, memory};

/// Those whose output we read.
const COMMANDS: [&str; 10] =
    ["cargo", "cat", "du", "find", "git", "ls", "mvn", "npm", "pipdeptree", "tree"];

pub(crate) struct Decoded {
    pub(crate) text: String,
    pub(crate) encoding: &'static str,
    /// Whether nothing but the look of the bytes chose the encoding.
    pub(crate) guessed: bool,
}

pub(crate) fn decode(
    name: &str,
    mut bytes: Vec<u8>,
    asked: Option<&str>,
) -> Result<Decoded, Error> {
    let fail = |before: Option<&[u8]>, cause: String| {
        Error::new(name, before.unwrap_or(&[]), Fault { offset: before.map(<[u8]>::len), cause })
    };
    if dos::is_meant(asked, &bytes) {
        memory::ensure(3 * bytes.len()).map_err(|fault| Error::new(name, &[], fault))?;
        return finish(name, dos::decode(&bytes), dos::NAME, asked.is_none());
    }
    let asked = asked.map(|label| {
        by_name(label).ok_or_else(|| {
            fail(
                None,
                format!(
                    "{} is not a known encoding; try utf-8, utf-16le or windows-1252",
                    quote(label)
                ),
            )
        })
    });
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(fail(None, "it is UTF-32; save it as UTF-8".to_owned()));
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    let known = marked.or(asked.transpose()?).or_else(|| utf16_without_mark(&bytes));

    let (bytes, encoding, guessed) = match (known.filter(|&known| known != UTF_8), known) {
        (Some(encoding), _) => (bytes, encoding, false),
        (None, certain) => match String::from_utf8(bytes) {
            Ok(text) => return finish(name, text, UTF_8.name(), false),
            Err(error) => match declared(error.as_bytes()).filter(|_| certain.is_none()) {
                Some(encoding) => (error.into_bytes(), encoding, false),
                None if certain.is_some() || is_mostly_utf8(error.as_bytes()) => {
                    (error.into_bytes(), UTF_8, false)
                }
                None => {
                    let encoding = guess(error.as_bytes(), error.utf8_error().valid_up_to());
                    (error.into_bytes(), encoding, true)
                }
            },
        },
    };
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0);
    memory::ensure(room).map_err(|fault| Error::new(name, &[], fault))?;
    let mut text = String::with_capacity(room);
    match decoder.decode_to_string_without_replacement(&bytes, &mut text, true).0 {
        DecoderResult::InputEmpty => finish(name, text, encoding.name(), guessed),
        _ => Err(fail(
            Some(text.as_bytes()),
            format!(
                "these bytes are not {}; the file is damaged or cut off, or needs --encoding",
                encoding.name()
            ),
        )),
    }
}

fn by_name(label: &str) -> Option<&'static Encoding> {
    let label = label.to_lowercase();
    let spellings = [
        label.clone(),
        label.replace('_', "-"),
        label.replace(['-', '_'], ""),
        label.replace("cp", "windows-"),
    ];
    let alias = match label.as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "macroman" | "mac-roman" | "mac_roman" => "macintosh",
        "utf-8-sig" => "utf-8",
        _ => "",
    };
    spellings
        .iter()
        .map(String::as_str)
        .chain([alias])
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()))
}

/// In UTF-16, the Latin letters and punctuation that every format has leave every other byte 0.
fn utf16_without_mark(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let [even, odd] = [0, 1].map(|side| units.iter().filter(|unit| unit[side] == 0).count());
    (even.max(odd) * 4 > units.len() && even.min(odd) * 8 < even.max(odd))
        .then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The encoding that an XML declaration or a DOT `charset` names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(2048)]);
    let key = if head.trim_start().starts_with("<?xml") {
        "encoding"
    } else {
        head.contains("graph").then_some("charset")?
    };
    let value = head
        .split_once(key)?
        .1
        .trim_start()
        .strip_prefix('=')?
        .trim_start_matches([' ', '"', '\'']);
    by_name(
        value
            .split(|character: char| {
                !character.is_ascii_alphanumeric() && !"-_".contains(character)
            })
            .next()?,
    )
    .filter(|encoding| encoding.is_ascii_compatible() && *encoding != UTF_8)
}

/// Whether the bad bytes are a flaw in UTF-8, which no other encoding would read rightly.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let count = |chunk: std::str::Utf8Chunk<'_>| {
        (chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count(), chunk.invalid().len().min(1))
    };
    let (good, bad) = bytes
        .utf8_chunks()
        .map(count)
        .fold((0, 0), |sum, chunk| (sum.0 + chunk.0, sum.1 + chunk.1));
    good >= 3 * bad
}

fn guess(bytes: &[u8], first_bad: usize) -> &'static Encoding {
    let sample = &bytes[memchr::memrchr(b'\n', &bytes[..first_bad]).unwrap_or(0)
        ..bytes.len().min(first_bad + (1 << 20))];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, first_bad + (1 << 20) >= bytes.len());
    let guess = detector.guess(None, Utf8Detection::Deny);
    // A few lone accents say too little to tell the Latin code pages apart; the Western is likeliest.
    let western = |byte: &u8| {
        b"\x80\x85\x91\x92\x93\x94\x96\x97\xa0\xa3\xa9\xb0\xc0\xc4\xc5\xc7\xc9\xd1\xd6\xd8\xdc\xdf\xe0\xe1\xe2\xe3\xe4\xe5\xe7\xe8\xe9\xea\xeb\xed\xee\xef\xf1\xf3\xf4\xf5\xf6\xf8\xfa\xfb\xfc".contains(byte)
    };
    let high: Vec<u8> = sample.iter().copied().filter(|byte| !byte.is_ascii()).take(40).collect();
    let lone = !sample.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
    if high.len() < 40 && lone && high.iter().all(western) { WINDOWS_1252 } else { guess }
}

fn finish(
    name: &str,
    mut text: String,
    encoding: &'static str,
    guessed: bool,
) -> Result<Decoded, Error> {
    let fail = |text: &str, offset: Option<usize>, cause: &str| {
        Err(Error::new(name, text.as_bytes(), Fault { offset, cause: cause.to_owned() }))
    };
    if text.len() as u64 > limits::BYTES {
        return fail(
            "",
            None,
            &format!("as UTF-8 it is larger than the limit of {} bytes", limits::BYTES),
        );
    }
    // DOS ends a file with Ctrl-Z, and a file that was marked twice starts with a second mark.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    let has_other_ends = memchr::memchr2(0, b'\r', text.as_bytes()).is_some();
    if has_other_ends {
        // Replacing them makes a copy, which grows by doubling.
        memory::ensure(2 * text.len()).map_err(|fault| Error::new(name, &[], fault))?;
    }
    if has_other_ends && let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        // `find -print0` and `du -0` end each path with a NUL, and have no other control but tabs.
        if text.contains("\0\0")
            || text.bytes().take(1 << 16).any(|byte| (1..0x20).contains(&byte) && byte != b'\t')
        {
            let end = text.trim_end_matches('\0').len();
            let cause = match end == offset {
                true => "from here on there are only NUL bytes; the file is damaged",
                false => "there is a NUL byte here, so this is binary data, or damaged",
            };
            return fail(&text, Some(offset), cause);
        }
        text = text.replace('\0', "\n");
    }
    if has_other_ends && memchr::memchr(b'\r', text.as_bytes()).is_some() {
        text = text.replace("\r\n", "\n");
        text = text.replace('\r', "\n");
    }
    remove_wrapping(&mut text);
    let head = &text.as_bytes()[..text.len().min(4096)];
    if guessed
        && head.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count()
            * 30
            > head.len()
    {
        return fail("", None, "it is binary data, not text");
    }
    Ok(Decoded { text, encoding, guessed })
}

/// Text copied from a chat or a README comes in a Markdown fence, and text from a terminal under
/// the command that printed it. The other lines keep their numbers.
fn remove_wrapping(text: &mut String) {
    let fenced = text.trim_end().strip_prefix("```").and_then(|rest| rest.strip_suffix("\n```"));
    if let Some(inside) = fenced {
        let (first, end) = (3 + inside.find('\n').unwrap_or(inside.len()), 4 + inside.len());
        text.truncate(end);
        text.drain(..first);
    }
    let start = usize::from(text.starts_with('\n'));
    let prompt = text[start..].strip_prefix("$ ").and_then(|rest| rest.split_once('\n'));
    let is_command =
        |command: &str| COMMANDS.iter().any(|known| command.split(' ').next() == Some(known));
    if let Some(length) =
        prompt.filter(|(command, _)| is_command(command)).map(|(command, _)| command.len())
    {
        text.drain(start..start + 2 + length);
    }
}
