//! A URL as a path: the host, then each directory.

use std::borrow::Cow;

use hyperbolic_core::TreeBuilder;
use percent_encoding::percent_decode_str;

use super::ReadContext;
use super::paths::PathInserter;
use crate::detect::{Evidence, Sample};
use crate::error::{Parsed, at, quote};
use crate::{Format, credentials};

/// What follows the scheme of a URL.
pub(crate) fn split(url: &str) -> Option<&str> {
    let (scheme, rest) = url.split_once(':')?;
    let rest = rest.strip_prefix("//")?;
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
    cx: &mut ReadContext<'_>,
    (tree, inserter): (&mut TreeBuilder, &mut PathInserter),
    offset: usize,
    url: &str,
) -> Parsed<Option<usize>> {
    let url = &*credentials::removed(url);
    let after_scheme = split(url);
    let is_host = |host: &str| host.contains('.') && !host.contains([' ', ':']);
    let bare = || url.split('/').next().is_some_and(is_host).then_some(url);
    let Some(rest) = after_scheme.or_else(bare) else {
        return at(offset, format!("{} is not a URL", quote(url)));
    };
    let (address, more) =
        rest.split_at(memchr::memchr2(b'?', b'#', rest.as_bytes()).unwrap_or(rest.len()));
    let query = more.split('#').next().unwrap_or(more);
    let page = inserter.add(cx, tree, offset, (address, *b"/"), name_of_step)?;
    let row = cx.add_step(tree, offset, page, &name_of_step(query, false))?;
    if let Some(row) = row {
        tree.records_mut().set_id(row, url);
        tree.records_mut().set_attribute(row, "url", if after_scheme.is_some() { url } else { "" });
    }
    Ok(row)
}

fn name_of_step(step: &str, is_host: bool) -> Cow<'_, str> {
    if is_host {
        return step.to_lowercase().into();
    }
    percent_decode_str(step).decode_utf8().unwrap_or(Cow::Borrowed(step))
}
