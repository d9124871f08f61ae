//! Looks at a finished read as its owner would: is this a hierarchy, and did every option act?

use hyperbolic_core::{Records, Spanning, Tree};

use super::{Content, ReadContext};
use crate::error::{Parsed, quote, whole};
use crate::{Format, Reader};

/// A file larger than this was not meant as one node.
const LARGE_BYTES: usize = 2_000;
/// A forest in which this share of the nodes are roots is a flat list.
const FLAT: f64 = 0.9;
/// The same for a list of edges, where pairs that share no id make half of the nodes roots.
const FLAT_EDGES: f64 = 0.45;

const OTHER_FORMAT: &str = "`format` chooses another reading";

/// What may give another tree, if the format is so general that any data may be in it.
fn advice(format: Format) -> Option<&'static str> {
    Some(match format {
        Format::Json | Format::JsonLines | Format::Yaml => {
            "`children`, `parent` or `levels` names the keys that nest"
        }
        Format::Csv | Format::Tsv | Format::Xlsx | Format::Ods => {
            "`id` and `parent`, `path` or `levels` names the columns that nest"
        }
        Format::Edges => "`reverse` turns the edges round, and `format` chooses another reading",
        Format::Paths => {
            "`separator` says what parts the steps, and `format` chooses another reading"
        }
        Format::Xml | Format::Outline => OTHER_FORMAT,
        _ => return None,
    })
}

/// One node from a large file in a detected format is a warning, or an error if the format is general.
pub(crate) fn check_lone_node(cx: &mut ReadContext<'_>, records: &Records) -> Parsed<()> {
    let (format, bytes) = (cx.format, cx.text.len());
    if records.len() == 1 && bytes > LARGE_BYTES && cx.is_detected() {
        let name = quote(records.label(0));
        let found = format!("as {format}, its {bytes} bytes give only one node, {name}");
        match advice(format) {
            Some(advice) => return whole(format!("{found}; {advice}")),
            None => cx.warn(None, format_args!("{found}; {OTHER_FORMAT}")),
        }
    }
    Ok(())
}

/// Why the tree is unlikely to be what a detected format was meant to give.
pub(crate) fn doubt(tree: &Tree, format: Format) -> Option<String> {
    let advice = advice(format).unwrap_or(OTHER_FORMAT);
    let (roots, nodes) = (tree.children(tree.made_up_root()?).len(), tree.node_count() - 1);
    let flat = if format == Format::Edges { FLAT_EDGES } else { FLAT };
    (roots as f64 >= flat * nodes as f64).then(|| {
        format!(
            "as {format} it is nearly flat: {roots} of its {nodes} nodes have no parent; {advice}"
        )
    })
}

/// Obeys `--label` where the reader has not, and warns of each option that did nothing.
pub(crate) fn apply_options(cx: &mut ReadContext<'_>, content: &mut Content) -> Parsed<()> {
    for option in idle_options(cx, matches!(content, Content::Graph(_))) {
        let format = cx.format;
        cx.warn(None, format_args!("{option} does nothing for this {format} input"));
    }
    if cx.options.label.is_empty() || cx.has_asked_label {
        return Ok(());
    }
    relabel(cx, content.records_mut())
}

fn idle_options(cx: &ReadContext<'_>, is_graph: bool) -> Vec<&'static str> {
    let Reader { id, parent, path, separator, tree, children, levels, .. } = cx.options;
    // A reader tells which columns, keys and marks it has used.
    let used = |name: &str| cx.details.iter().any(|detail| detail.0 == name);
    let options = [
        ("`format`", cx.options.format.is_some() && cx.frame.is_some()),
        ("`id`", id.is_some() && !used("id") && !used("path")),
        ("`parent`", parent.is_some() && !used("parent")),
        ("`path`", path.is_some() && !used("path")),
        ("`separator`", separator.is_some() && !used("separator")),
        ("`levels`", !levels.is_empty() && !used("levels")),
        ("`children`", !children.is_empty() && !used("children")),
        ("`tree`", tree.is_some() && !used("trees")),
        ("`sheet`", cx.options.sheet.is_some() && cx.sheet.is_none()),
        ("`reverse`", cx.options.reverse && !is_graph && !used("stacks")),
        ("`spanning`", cx.options.spanning != Spanning::Auto && !is_graph),
        ("`ignore_files`", cx.options.ignore_files && cx.format != Format::Directory),
        ("`encoding`", cx.options.encoding.is_some() && !used("encoding")),
    ];
    options.into_iter().filter(|(_, is_idle)| *is_idle).map(|(option, _)| option).collect()
}

/// Labels each node by the first attribute asked for that it has. Others keep their names.
fn relabel(cx: &mut ReadContext<'_>, records: &mut Records) -> Parsed<()> {
    let sources =
        records.relabel(&cx.options.label).or_else(|cause| whole(format!("`label`: {cause}")))?;
    (0..records.len()).try_for_each(|row| cx.admit(0, 0, records.label(row)))?;
    cx.details.retain(|detail| detail.0 != "label");
    cx.detail("label", sources.join(", "));
    Ok(())
}
