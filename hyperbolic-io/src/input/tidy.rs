//! Takes off what saving or copying has added to a text, and refuses one that is binary.

use crate::error::{Parsed, at, whole};
use crate::limits;

/// Those whose output we read.
const COMMANDS: [&str; 14] = [
    "cargo",
    "cat",
    "du",
    "find",
    "git",
    "ls",
    "mvn",
    "npm",
    "pipdeptree",
    "pnpm",
    "poetry",
    "tree",
    "uv",
    "yarn",
];

/// `is_guessed` says that the bytes were in no certain encoding.
pub(super) fn tidy(text: &mut String, is_guessed: bool) -> Parsed<()> {
    if text.len() as u64 > limits::BYTES {
        return whole(format!("as UTF-8 it is larger than the limit of {} bytes", limits::BYTES));
    }
    // DOS ends a file with Ctrl-Z, and a file that was marked twice starts with a second mark.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if memchr::memchr2(0, b'\r', text.as_bytes()).is_some() {
        check_nuls(text)?;
        *text = text.replace("\r\n", "\n").replace(['\r', '\0'], "\n");
    }
    remove_wrapping(text);
    let head = &text.as_bytes()[..text.len().min(4096)];
    let controls = head.iter().filter(|it| it.is_ascii_control() && !it.is_ascii_whitespace());
    if is_guessed && controls.count() * 30 > head.len() {
        return whole("it is binary data, not text");
    }
    Ok(())
}

/// `find -print0` and `du -0` end each path with a NUL, and have no other control but tabs.
fn check_nuls(text: &str) -> Parsed<()> {
    let Some(offset) = text.find('\0') else { return Ok(()) };
    let is_control = |byte: u8| (1..0x20).contains(&byte) && byte != b'\t';
    // In UTF-16 nearly every other byte is one.
    let head = &text.as_bytes()[..text.len().min(1 << 16)];
    let are_few = 3 * memchr::memchr_iter(0, head).count() <= head.len();
    if are_few && !text.contains("\0\0") && !head.iter().copied().any(is_control) {
        Ok(())
    } else if text.trim_end_matches('\0').len() == offset {
        at(offset, "from here on there are only NUL bytes; the file is damaged")
    } else {
        let advice = "UTF-16 with no byte-order mark needs `encoding = utf-16le`";
        at(
            offset,
            format!("there is a NUL byte here, so this is binary data, or damaged; {advice}"),
        )
    }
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
