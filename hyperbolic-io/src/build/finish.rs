//! From a text to a [`Document`], in two steps, so that the text can go before the tree is built.

use std::borrow::Cow;

use hyperbolic_core::text::{canonical, is_printable_ascii, thousands};
use hyperbolic_core::{Graph, NodeId, Records, Spanning, Tree};

use super::{Content, ReadContext, review};
use crate::completeness::Ending;
use crate::error::{Parsed, quote, whole};
use crate::text::one_line;
use crate::{Document, Format, Reader, credentials};

/// A longer line is a whole document, and no row of a list.
const LONGEST_LINE: usize = 1 << 16;

/// What outlives the text of a [`ReadContext`].
pub(crate) struct Unbuilt {
    content: Content,
    format: Format,
    details: Vec<(&'static str, String)>,
    warnings: Vec<String>,
    weight: Option<String>,
    title: Option<String>,
    ending: Ending,
    items: Option<Vec<Option<usize>>>,
    /// Whether the tree is to be checked for being a hierarchy.
    is_reviewed: bool,
}

impl Unbuilt {
    pub(crate) fn new(mut cx: ReadContext<'_>, mut content: Content) -> Parsed<Self> {
        cx.format = cx.sheet.map_or(cx.format, |sheet| sheet.format);
        credentials::remove_from(content.records_mut());
        review::check_lone_node(&mut cx, content.records_mut())?;
        review::apply_options(&mut cx, &mut content)?;
        tidy_labels(content.records_mut());
        let open_line = cx.ends_mid_line().then(|| last_line(cx.text)).flatten();
        let open_line = open_line.map(|line| credentials::removed(line).into_owned());
        Ok(Self {
            content,
            is_reviewed: cx.is_detected() && !cx.may_be_flat && cx.frame.is_none(),
            items: cx.items,
            ending: Ending { gaps: cx.gaps, open_line },
            format: cx.format,
            details: cx.details,
            warnings: cx.warnings.finish(),
            weight: cx.weight,
            title: cx.title.map(|title| credentials::removed(&title).into_owned()),
        })
    }

    pub(crate) fn finish(self, options: &Reader, root_label: &str) -> Parsed<Document> {
        let Self {
            content,
            format,
            details,
            mut warnings,
            weight,
            title,
            ending,
            items,
            is_reviewed,
        } = self;
        let root_label = title.as_deref().unwrap_or(root_label);
        let (tree, graph, edges) = match content {
            Content::Tree(mut builder) => {
                builder.set_root_label(root_label);
                let tree = builder.build()?;
                let made_up = tree.made_up_root().map_or(0, |root| tree.children(root).len());
                let edges = tree.node_count() - 1 - made_up + tree.links().len();
                let root = find_root(&tree, options)?;
                (root.map_or_else(|| tree.clone(), |root| tree.rerooted(root)), None, edges)
            }
            Content::Graph(mut graph) => {
                graph.set_root_label(root_label);
                let (tree, edges) = (span(&mut graph, options)?, graph.edges().len());
                warnings.extend(options.root.as_ref().and_then(|_| unreached(&graph, &tree)));
                (tree, Some(graph), edges)
            }
        };
        warnings.extend(is_reviewed.then(|| review::doubt(&tree, format)).flatten());
        Ok(Document { tree, graph, format, details, warnings, weight, edges, ending, items })
    }
}

/// `None` if it is too long. Only the end of the text is looked at.
fn last_line(text: &str) -> Option<&str> {
    let from = text.len().saturating_sub(LONGEST_LINE + 1);
    let start = memchr::memrchr(b'\n', &text.as_bytes()[from..]).map_or(0, |end| from + end + 1);
    Some(&text[start..]).filter(|line| line.len() <= LONGEST_LINE)
}

/// A name that was wrapped to fit a box or a cell is one line, and names that look the same are.
pub(crate) fn tidy_labels(records: &mut Records) {
    for row in 0..records.len() {
        let label = records.label(row);
        if is_printable_ascii(label) {
            continue;
        }
        let tidy = canonical(label);
        let tidy = if tidy.contains(['\n', '\r']) { one_line(&tidy).into() } else { tidy };
        if let Cow::Owned(tidy) = tidy {
            records.set_label(row, &tidy);
        }
    }
}

fn find_root(tree: &Tree, options: &Reader) -> Parsed<Option<NodeId>> {
    let found = options.root.as_ref().map(|find| find.0(tree)).transpose();
    found.or_else(|cause| whole(format!("`root`: {cause}")))
}

/// Tells of the nodes that hang from a root only because all must.
fn unreached(graph: &Graph, tree: &Tree) -> Option<String> {
    let count = graph.records().len();
    let unreached = count - graph.reach(tree.row(NodeId::ROOT)?);
    let (root, [unreached_text, count]) =
        (quote(tree.label(NodeId::ROOT)), [unreached, count].map(thousands));
    (unreached > 0).then(|| {
        format!(
            "`root`: {unreached_text} of the {count} nodes cannot be reached from {root} along the edges, \
             and are drawn all the same; `subtree` keeps only what it leads to, and `paths_to` what leads to it"
        )
    })
}

fn span(graph: &mut Graph, options: &Reader) -> Parsed<Tree> {
    if options.reverse {
        graph.reverse();
    }
    if options.root.is_some() {
        let tree = graph.span(Spanning::BreadthFirst)?;
        graph.set_root(find_root(&tree, options)?.and_then(|root| tree.row(root)));
    }
    Ok(graph.span(options.spanning)?)
}
