//! The name of a package, within a label that has its version too.

/// What may stand between them.
const SEPARATORS: [char; 4] = [' ', '@', '=', ':'];

/// The name in `serde v1.0.2`, `zod@3.25.76` or `flask==3.1.3`, and the artifact in Maven's
/// `group:artifact:jar:1.2:compile`; `None` if the label has no version.
pub fn package_name(label: &str) -> Option<&str> {
    package_parts(label).map(|(name, _)| name)
}

/// The same, and the label from the version on.
pub fn package_parts(label: &str) -> Option<(&str, &str)> {
    let (place, separator) =
        label.match_indices(SEPARATORS).find(|(at, _)| is_version(&label[at + 1..]))?;
    let name = label[..place].trim_end_matches('=');
    // The number of a section has a title after it.
    let after = label[place + 1..].split_once(' ').map_or("(", |(_, after)| after);
    (!name.is_empty() && !name.contains(' ') && after.starts_with(['(', '[', '-'])).then_some(())?;
    let artifact = name.split(':').nth(1).filter(|_| separator == ":");
    Some((artifact.unwrap_or(name), &label[place + 1..]))
}

fn is_version(text: &str) -> bool {
    let text = text.trim_start_matches('v');
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let minor = rest.strip_prefix('.').filter(|_| rest.len() < text.len());
    minor.is_some_and(|minor| minor.starts_with(|letter: char| letter.is_ascii_digit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_told_from_other_numbers() {
        for (label, name) in [
            ("serde_json v1.0.145 (proc-macro)", Some("serde_json")),
            ("@types/node@20.19.43", Some("@types/node")),
            ("flask==3.1.3", Some("flask")),
            ("io.grpc:grpc-api:jar:1.7:compile (version managed from 1.6)", Some("grpc-api")),
            ("Section 1.2 Overview", None),
            ("Annual report 2.1", None),
            ("sample 12", None),
            ("ann@example.org", None),
        ] {
            assert_eq!(package_name(label), name);
        }
    }
}
