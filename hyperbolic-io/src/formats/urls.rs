//! A URL as a path: the host, then each directory.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;
use percent_encoding::percent_decode_str;

use crate::error::{Parsed, at, quote};
use crate::job::Job;

/// What follows the scheme of a URL.
pub(crate) fn split(url: &str) -> Option<&str> {
    let (scheme, rest) = url.split_once("://")?;
    (scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte)))
    .then_some(rest)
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
    let steps = path
        .split('/')
        .chain([query])
        .map(|step| percent_decode_str(step).decode_utf8().unwrap_or(Cow::Borrowed(step)));
    let row = job.add_path(tree, offset, [Cow::Owned(host)].into_iter().chain(steps))?;
    if let Some(row) = row {
        tree.records_mut().set_id(row, url);
        tree.records_mut().set_attribute(row, "url", if split(url).is_some() { url } else { "" });
    }
    Ok(row)
}
