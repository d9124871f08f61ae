use super::printable;

/// A node's [`target`](hyperbolic_core::Hierarchy::target) as the address of a link, if it is `http`,
/// `https`, `mailto` or relative.
///
/// ```
/// # use hyperbolic_scene::text::link;
/// assert_eq!(link(" about.html"), Some("about.html"));
/// assert_eq!(link("javascript:alert(1)"), None);
/// ```
pub fn link(target: &str) -> Option<&str> {
    Some(target.trim()).filter(|target| is_safe(target))
}

/// Browsers skip control characters in a scheme and read a leading `//` or `\\` as another host, so
/// those are refused.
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
