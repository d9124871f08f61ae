use hyperbolic_scene::Note;
use hyperbolic_scene::text::printable;

/// Where a node leads, if that may be a link.
pub(super) fn target(note: &Note) -> Option<&str> {
    note.target.as_deref().map(str::trim).filter(|target| is_safe(target))
}

/// Whether a target is `http`, `https`, `mailto` or relative. Browsers skip control characters in
/// a scheme and read a leading `//` or `\\` as another host, so those are refused.
fn is_safe(target: &str) -> bool {
    let head = target.split(['/', '?', '#']).next().unwrap_or("");
    let allowed = match head.split_once(':') {
        Some((scheme, _)) => {
            ["http", "https", "mailto"].iter().any(|known| scheme.eq_ignore_ascii_case(known))
        }
        None => !target.is_empty() && !target.starts_with("//") && !target.contains('\\'),
    };
    allowed && printable(target) == target
}
