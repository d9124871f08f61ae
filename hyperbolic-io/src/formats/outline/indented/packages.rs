//! The lines in the listings of package managers: uv, pipdeptree, Poetry, npm, pnpm, Yarn and Cargo.

/// How the lines start that such tools print around their trees.
const TALK: [&str; 16] = [
    "(*)",
    "Done in ",
    "Legend: ",
    "Resolved ",
    "Using ",
    "WARN ",
    "Warning: ",
    "error ",
    "info ",
    "npm ERR! ",
    "npm WARN ",
    "npm error ",
    "npm notice ",
    "npm warn ",
    "warning",
    "yarn list ",
];

/// Whether a text starts with a name and a version: `a@1.0`, `a==1.0`, `a v1.0`, `a 1.0` or `a >=1.0`.
pub(super) fn is_package(text: &str) -> bool {
    let name = text.trim_start_matches('@');
    name.find(['@', '=', ' ']).is_some_and(|end| {
        let version = name[end..].trim_start_matches(['@', '=', ' ', 'v', '^', '~', '<', '>']);
        version.starts_with(|first: char| first.is_ascii_digit()) || version.starts_with("[requi")
    })
}

/// Whether a line is a heading, a footnote or a count, such as `12 packages`.
pub(super) fn is_talk(text: &str) -> bool {
    let is_count =
        |(count, rest): (&str, &str)| count.parse::<u64>().is_ok() && rest.starts_with("package");
    let text = text.trim_start_matches(['✨', ' ']);
    // There are packages called `error` and `warning`, and `Resolved 9 packages` is none.
    let is_message = !is_package(text) || text.contains(" package");
    (is_message && TALK.iter().any(|opening| text.starts_with(opening)))
        || text.split_once(' ').is_some_and(is_count)
}

/// Whether a line shows that the text is a listing, even if it has no branches.
pub(super) fn is_telling(line: &str) -> bool {
    line.starts_with("Legend: production dependency") || line.contains(" [required: ")
}

/// The kind of the dependencies below a heading: Cargo's `[dev-dependencies]`, pnpm's `devDependencies:`.
pub(super) fn section(text: &str) -> Option<&str> {
    let name = text.strip_suffix(':').or_else(|| text.strip_prefix('[')?.strip_suffix(']'))?;
    (name.ends_with("ependencies") && !name.contains(' ')).then_some(name)
}

/// Whether a line is that of one of pnpm's projects, which has its folder.
pub(super) fn is_project(text: &str) -> bool {
    text.split(' ').any(|word| word.starts_with('/') || word.get(1..3) == Some(":\\"))
}
