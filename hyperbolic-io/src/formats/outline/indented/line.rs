//! One line of an outline: how far in it stands, what marks it, and its text.

/// Every heading lies above every other line.
pub(super) const HEADINGS: usize = 7;
const TAB_WIDTH: usize = 4;
/// The lines that run down past an entry of a drawing.
const TRUNKS: [char; 5] = ['│', '|', '┃', '║', '╎'];
const FORKS: [char; 11] = ['├', '└', '╰', '┣', '┗', '╠', '╚', '╟', '╙', '┝', '┕'];
const TWIGS: [char; 7] = ['─', '━', '═', '┬', '╼', '►', '▶'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    None,
    Heading,
    Bullet,
    /// The branch of a drawing leads to it.
    Branch,
    /// Only the trunks of a drawing pass it.
    Trunk,
}

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    /// A line is a child of the nearest one above it that has a lower level.
    pub(super) level: usize,
    pub(super) mark: Mark,
    pub(super) text: &'a str,
}

impl<'a> Line<'a> {
    /// Reads headings, bullets and branches.
    #[inline]
    pub(super) fn parse(line: &'a str) -> Self {
        let hashes = line.bytes().take_while(|&byte| byte == b'#').count();
        if (1..HEADINGS).contains(&hashes) && line[hashes..].starts_with([' ', '\u{a0}']) {
            let text = line[hashes..].trim();
            let closed = text.trim_end_matches('#').strip_suffix(' ');
            return Self { level: hashes, mark: Mark::Heading, text: closed.unwrap_or(text) };
        }
        let (mut width, mut mark, mut rest) = (0, Mark::None, line);
        while let Some(first) = rest.chars().next() {
            match first {
                ' ' | '\t' => width = after_space(width, first),
                'a'..='z' | 'A'..='Z' => break,
                _ if let Some(text) = after_branch(rest) => {
                    return Self { level: HEADINGS + width + 1, mark: Mark::Branch, text };
                }
                _ if TRUNKS.contains(&first) => (width, mark) = (width + 1, Mark::Trunk),
                _ if first.is_whitespace() => width += 1,
                _ => break,
            }
            rest = &rest[first.len_utf8()..];
        }
        match after_bullet(rest).filter(|_| mark == Mark::None) {
            Some(text) => Self { level: HEADINGS + width, mark: Mark::Bullet, text },
            None => Self { level: HEADINGS + width, mark, text: rest },
        }
    }

    pub(super) fn is_indented(&self) -> bool {
        self.level > HEADINGS
    }
}

/// How many columns of spaces and tabs a line starts with.
pub(crate) fn indent(line: &str) -> usize {
    line.chars().take_while(|mark| mark.is_whitespace()).fold(0, after_space)
}

#[inline]
fn after_space(width: usize, space: char) -> usize {
    width + if space == '\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 }
}

/// The text after `├── `, `+- `, `\---` and their like. The rule of a table is no branch.
fn after_branch(rest: &str) -> Option<&str> {
    let text = match rest.strip_prefix(FORKS) {
        Some(twig) => Some(twig.trim_start_matches(TWIGS).trim_start_matches('-'))
            .filter(|text| text.len() < twig.len())?,
        None => {
            rest.strip_prefix(['|', '`', '+', '\\'])?.strip_prefix('-')?.trim_start_matches('-')
        }
    };
    let is_rule = text.starts_with(['+', '|', ':', '┼', '┴', '┤', '┘']) && is_rule(text);
    Some(text.strip_prefix("> ").unwrap_or(text).trim_start())
        .filter(|text| !text.is_empty() && !is_rule)
}

#[inline]
fn after_bullet(rest: &str) -> Option<&str> {
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let marks: &[char] = if digits > 0 { &['.', ')'] } else { &['-', '*', '+', '•'] };
    rest[digits..]
        .strip_prefix(marks)
        .filter(|text| text.starts_with(char::is_whitespace))
        .map(str::trim_start)
}

/// Whether a text is only a line across the page, such as `---`, `* * *` or `+--+--+`.
pub(super) fn is_rule(text: &str) -> bool {
    text.chars().all(|mark| "-=*_+|: ".contains(mark) || ('─'..='╿').contains(&mark))
        && text.chars().filter(|&mark| mark != ' ').count() >= 3
}

/// The marks that open or close a block of code.
pub(super) fn fence(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let mark = line.bytes().next().filter(|mark| b"`~".contains(mark))?;
    let (marks, rest) = line.split_at(line.bytes().take_while(|&byte| byte == mark).count());
    (marks.len() >= 3 && !rest.contains('`')).then_some(marks)
}
