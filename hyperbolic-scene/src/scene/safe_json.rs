//! JSON that is safe on a terminal.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

/// Writes a value as JSON on one line. Every character that could act on a terminal is escaped.
///
/// ```
/// let mut json = Vec::new();
/// hyperbolic_scene::write_json(&mut json, &["a\u{202e}"])?;
/// assert_eq!(json, br#"["a\u202e"]"#);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
/// If `out` fails.
pub fn write_json(out: impl Write, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, TerminalSafe))?)
}

struct TerminalSafe;

impl Formatter for TerminalSafe {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        let acts = |mark: char| {
            mark.is_control() || matches!(mark, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
        };
        for piece in text.split_inclusive(acts) {
            out.write_all(piece.trim_end_matches(acts).as_bytes())?;
            if let Some(last) = piece.chars().next_back().filter(|&last| acts(last)) {
                write!(out, "\\u{:04x}", u32::from(last))?;
            }
        }
        Ok(())
    }
}
