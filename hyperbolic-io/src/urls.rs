//! A URL as a path: the host, then each directory.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;
use percent_encoding::percent_decode_str;

use crate::Format;
use crate::error::{Parsed, at, quote};
use crate::evidence::{Evidence, Sample};
use crate::job::Job;

/// What follows the scheme of a URL.
pub(crate) fn split(url: &str) -> Option<&str> {
    let (scheme, rest) = url.split_once("://")?;
    (scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte)))
    .then_some(rest)
}

/// Lines that are one URL each.
pub(crate) fn evidence(sample: &Sample<'_>) -> Evidence {
    let is_url = |line: &str| {
        split(line).is_some() && !line.contains([' ', '\t']) && line.matches("://").count() == 1
    };
    let is_table = matches!(sample.hint, Some(Format::Csv | Format::Tsv));
    Evidence::Certain.when(!is_table && sample.share(|line| is_url(line.trim())) > 0.5)
}

/// Adds the page, with the URL as its id and its `url`. A query is a child of its page.
pub(crate) fn add(
    job: &mut Job<'_>,
    tree: &mut TreeBuilder,
    offset: usize,
    url: &str,
) -> Parsed<Option<usize>> {
    let bare =
        url.split('/').next().is_some_and(|host| host.contains('.') && !host.contains([' ', ':']));
    let Some(rest) = split(url).or(bare.then_some(url)) else {
        return at(offset, format!("{} is not a URL", quote(url)));
    };
    let rest = rest.split('#').next().unwrap_or(rest);
    let (address, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
    let (authority, path) = address.split_once('/').unwrap_or((address, ""));
    // A password has no place in a label.
    let host = authority.rsplit('@').next().unwrap_or(authority).to_lowercase();
    let steps = path.split('/').chain([query]);
    let row = if rest.contains('%') {
        let decode = |step| percent_decode_str(step).decode_utf8().unwrap_or(Cow::Borrowed(step));
        let decoded: Vec<Cow<'_, str>> = steps.map(decode).collect();
        job.add_path(tree, offset, [&*host].into_iter().chain(decoded.iter().map(|step| &**step)))?
    } else {
        job.add_path(tree, offset, [&*host].into_iter().chain(steps))?
    };
    if let Some(row) = row {
        tree.records_mut().set_id(row, url);
        tree.records_mut().set_attribute(row, "url", if split(url).is_some() { url } else { "" });
    }
    Ok(row)
}
