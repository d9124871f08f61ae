//! What `ls -R` prints: each folder's path and a colon, and then its entries, short or long.

use foldhash::HashSet;
use hyperbolic_core::TreeBuilder;
use hyperbolic_core::column::Declaration;

use crate::build::{Content, ReadContext};
use crate::detect::{Evidence, Sample, ordinary, share};
use crate::error::Parsed;
use crate::formats::terminal::{inside, is_mode, plain, size};
use crate::text::lines;

/// In a long listing, the time is at most this many words after the mode.
const TIME_WORD: usize = 8;
/// How many folders are checked for being entries of those above them.
const CHECKED_FOLDERS: usize = 50;

#[derive(Default)]
struct Entry<'a> {
    name: &'a str,
    size: Option<f64>,
    kind: &'a str,
    points_to: &'a str,
}

/// The flags that the listing was made with.
struct Style {
    /// Several names to a line.
    has_columns: bool,
    /// A sign of its kind after each name.
    has_signs: bool,
}

/// The path in a line that starts a folder. No entry has a slash, and a blank line ends a folder.
fn folder<'l>(text: &str, offset: usize, line: &'l str) -> Option<&'l str> {
    let path = unquoted(line.strip_suffix(':')?);
    let before = text[..offset].trim_end_matches([' ', '\t']);
    let follows_blank = before.strip_suffix('\n').is_none_or(|above| {
        above.trim_end_matches([' ', '\t']).ends_with('\n') || above.is_empty()
    });
    ((follows_blank || path.contains('/')) && long_entry(line).is_none()).then_some(path)
}

fn unquoted(name: &str) -> &str {
    inside(name, '\'').or_else(|| inside(name, '"')).unwrap_or(name)
}

/// A line of `ls -l`, `find -ls` or `tar -tv`: a mode, owners, a size, a date, and the name.
fn long_entry(line: &str) -> Option<Entry<'_>> {
    let mut words = line.split_whitespace().skip_while(|word| is_digits(word));
    let mode = words.next().filter(|word| is_mode(word))?;
    let words: Vec<&str> = words.take(TIME_WORD + 2).collect();
    let time = (3..words.len())
        .find(|&place| words[place].contains(':') || ends_with_year(&words[..=place]))?;
    let date = if words[time - 1].contains('-') { time - 1 } else { time - 2 };
    let zone = words.get(time + 1).filter(|_| words[time].contains('.'));
    let last = zone.unwrap_or(&words[time]);
    let rest = line[last.as_ptr().addr() - line.as_ptr().addr() + last.len()..].trim_start();
    let (name, points_to) =
        rest.split_once(" -> ").filter(|_| mode.starts_with('l')).unwrap_or((rest, ""));
    let kind = match mode.as_bytes()[0] {
        b'd' => "directory",
        b'l' => "symlink",
        b'-' | b'h' => "file",
        _ => "special",
    };
    let size = size(words[date - 1]).filter(|_| kind == "file");
    Some(Entry { name, size, kind, points_to: unquoted(points_to) })
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether words end with a size, a day and a month in either order, and a year. An old file has
/// its year in place of its time.
fn ends_with_year(words: &[&str]) -> bool {
    let &[.., bytes, first, second, year] = words else { return false };
    let is_month =
        |word: &str| word.chars().count() <= "sept.".len() && word.starts_with(char::is_alphabetic);
    let is_day = |word: &str| {
        word.len() <= "31.".len() && word.starts_with(|mark: char| mark.is_ascii_digit())
    };
    let is_date = (is_month(first) && is_day(second)) || (is_day(first) && is_month(second));
    year.len() == 4 && is_digits(year) && is_date && size(bytes).is_some()
}

/// `total 24` stands above the entries when they have sizes.
fn is_total(line: &str) -> bool {
    matches!(line.split_once(' '), Some(("total" | "insgesamt", blocks)) if size(blocks).is_some())
}

/// The folders and the other lines of a sample.
fn parts<'a>(sample: &Sample<'a>) -> (Vec<&'a str>, Vec<&'a str>) {
    let (mut folders, mut entries) = (Vec::new(), Vec::new());
    for (offset, line) in lines(sample.head) {
        match folder(sample.head, offset, line) {
            Some(path) => folders.push(path.trim_end_matches('/')),
            None if is_total(line) || line.starts_with("ls: ") => {}
            None => entries.push(line),
        }
    }
    (folders, entries)
}

pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    if sample.share(|line| long_entry(&plain(line)).is_some()) > 0.5 {
        return Evidence::Certain;
    }
    if !sample.head.contains(":\n") && !sample.head.contains(": \n") {
        return Evidence::None;
    }
    let (folders, entries) = parts(sample);
    let is_name = |line: &&str| {
        let words = plain(line);
        let has_path =
            words.split("  ").any(|name| name.trim_end_matches('/').contains(['/', '\\']));
        long_entry(&words).is_some() || !(has_path || line.starts_with('\t'))
    };
    if folders.is_empty() || share(&entries, is_name) < 0.9 {
        return Evidence::None;
    }
    let short: Vec<&str> = entries.iter().copied().filter(|it| long_entry(it).is_none()).collect();
    if ordinary::signs_in(&short).is_some_and(|signs| signs.are_plain) {
        return Evidence::None;
    }
    // macOS gives the first folder no line of its own.
    let has_own_line = sample.first_line().ends_with(':');
    let known: HashSet<&str> = folders.iter().copied().collect();
    let top = folders[0].rsplit_once('/').map(|(above, _)| above).filter(|_| !has_own_line);
    let is_below_known = |path: &&str| {
        path.rsplit_once('/').is_some_and(|(above, name)| {
            (known.contains(above.trim_end_matches('/')) || top == Some(above))
                && sample.head.matches(name).nth(1).is_some()
        })
    };
    if folders[0] == "."
        || share(&folders[..folders.len().min(CHECKED_FOLDERS)], is_below_known) >= 0.5
    {
        return Evidence::Certain;
    }
    Evidence::Doubtful(
        "each line that ends with a colon is read as a folder of the lines below it, as `ls -R` \
         prints them; `format` chooses another reading",
    )
    .when(has_own_line && !entries.iter().any(|line| line.starts_with([' ', '-', '*'])))
}

pub(super) fn read(cx: &mut ReadContext<'_>, sample: &Sample<'_>) -> Parsed<Content> {
    cx.detail("listing", "ls");
    let (folders, entries) = parts(sample);
    let is_short = |line: &str| long_entry(&plain(line)).is_none();
    let style = Style {
        has_columns: share(&entries, |line| {
            is_short(line) && (line.trim().contains("  ") || line.contains('\t'))
        }) > 0.3,
        has_signs: entries.iter().any(|line| line.ends_with('/') || line.contains("/ ")),
    };
    let top = folders.first().and_then(|path| path.rsplit_once('/'));
    let (mut tree, mut open) = (TreeBuilder::new(), top.map_or("", |(above, _)| above));
    let mut has_blocks = false;
    for (offset, line) in lines(cx.text) {
        if let Some(path) = folder(cx.text, offset, line) {
            (open, has_blocks) = (path, false);
            add(cx, &mut tree, offset, open, &Entry::default())?;
        } else if line.starts_with("ls: ") {
            cx.leave_out_complaint("complaints of ls", offset, line);
        } else if is_total(line) {
            has_blocks = true;
        } else {
            for entry in style.entries(&plain(line), has_blocks) {
                cx.expand(offset, "text", open.len())?;
                add(cx, &mut tree, offset, open, &entry)?;
            }
        }
    }
    tree.records_mut().declare("size", Declaration::BYTES);
    Ok(Content::Tree(tree))
}

impl Style {
    /// With `has_blocks`, a short entry starts with its size on the disk.
    fn entries<'l>(&self, line: &'l str, has_blocks: bool) -> Vec<Entry<'l>> {
        let short = |name: &'l str| {
            let sized = name
                .trim()
                .split_once(' ')
                .filter(|(blocks, _)| has_blocks && size(blocks).is_some());
            Entry { name: sized.map_or(name, |(_, name)| name), ..Entry::default() }
        };
        let mut entries: Vec<Entry<'l>> = match long_entry(line) {
            Some(entry) => vec![entry],
            None if self.has_columns => {
                line.split('\t').flat_map(|part| part.split("  ")).map(short).collect()
            }
            None => vec![short(line)],
        };
        for entry in &mut entries {
            let name = entry.name.trim();
            let unsigned = name.strip_suffix(['/', '*', '@', '=', '|']).filter(|_| self.has_signs);
            entry.name = unquoted(unsigned.unwrap_or(name));
        }
        entries.retain(|entry| !["", ".", ".."].contains(&entry.name));
        entries
    }
}

fn add(
    cx: &mut ReadContext<'_>,
    tree: &mut TreeBuilder,
    offset: usize,
    folder: &str,
    entry: &Entry<'_>,
) -> Parsed<()> {
    let steps = folder.split('/').chain(entry.name.split('/')).filter(|step| *step != ".");
    if let Some(row) = cx.add_path(tree, offset, steps)? {
        let size = entry.size.map(|size| size.to_string()).unwrap_or_default();
        for (name, value) in [("type", entry.kind), ("size", &size), ("points to", entry.points_to)]
        {
            tree.records_mut().set_attribute(row, name, value);
        }
    }
    Ok(())
}
