//! From a text to a [`Document`], in two steps, so that the text can go before the tree is built.

use hyperbolic_core::{Graph, Spanning, Tree};

use crate::error::Parsed;
use crate::job::{Content, Job};
use crate::{Document, Format, Reader, credentials, formats, memory, review};

/// What outlives the text of a [`Job`].
pub(crate) struct Reading {
    content: Content,
    format: Format,
    details: Vec<(&'static str, String)>,
    warnings: Vec<String>,
    weight: Option<String>,
    title: Option<String>,
    /// The length of the text, if the tree is to be checked for being a hierarchy.
    bytes_to_review: Option<usize>,
}

impl Reading {
    /// `doubt` is what detection has assumed.
    pub(crate) fn of_text(mut job: Job<'_>, doubt: Option<String>) -> Parsed<Self> {
        doubt.iter().for_each(|doubt| job.warn(None, doubt));
        let content = formats::read(&mut job)?;
        job.may_be_flat |= doubt.is_some();
        Self::new(job, content)
    }

    pub(crate) fn new(mut job: Job<'_>, mut content: Content) -> Parsed<Self> {
        job.format = job.sheet.map_or(job.format, |sheet| sheet.format);
        credentials::remove_from(content.records_mut());
        review::apply_options(&mut job, &mut content)?;
        Ok(Self {
            content,
            bytes_to_review: (job.is_detected() && !job.may_be_flat).then_some(job.text.len()),
            format: job.format,
            details: job.details,
            warnings: job.warnings.finish(),
            weight: job.weight,
            title: job.title.map(|title| credentials::removed(&title).into_owned()),
        })
    }

    pub(crate) fn finish(self, options: &Reader, root_label: &str) -> Parsed<Document> {
        let Self { content, format, details, mut warnings, weight, title, bytes_to_review } = self;
        let root_label = title.as_deref().unwrap_or(root_label);
        let (tree, graph, edges) = match content {
            Content::Tree(mut builder) => {
                memory::ensure(builder.records().len() * memory::NODE_BYTES)?;
                builder.set_root_label(root_label);
                let tree = builder.build()?;
                let made_up = tree.made_up_root().map_or(0, |root| tree.children(root).len());
                let edges = tree.node_count() - 1 - made_up + tree.links().len();
                let root = options.root.as_ref().map(|root| tree.find(root)).transpose()?;
                (root.map_or_else(|| tree.clone(), |root| tree.rerooted(root)), None, edges)
            }
            Content::Graph(mut graph) => {
                graph.set_root_label(root_label);
                let (tree, edges) = (span(&mut graph, options)?, graph.edges().len());
                (tree, Some(graph), edges)
            }
        };
        warnings.extend(bytes_to_review.and_then(|bytes| review::doubt(&tree, format, bytes)));
        Ok(Document { tree, graph, format, details, warnings, weight, edges })
    }
}

fn span(graph: &mut Graph, options: &Reader) -> Parsed<Tree> {
    let bytes =
        graph.records().len() * memory::NODE_BYTES + graph.edges().len() * memory::EDGE_BYTES;
    // The other ways rank edges in a heap, or make nodes of them.
    let is_plain = matches!(options.spanning, Spanning::Auto | Spanning::BreadthFirst);
    memory::ensure(if is_plain { bytes } else { 3 * bytes })?;
    if options.reverse {
        graph.reverse();
    }
    if let Some(root) = &options.root {
        let tree = graph.span(Spanning::BreadthFirst)?;
        graph.set_root(tree.row(tree.find(root)?));
    }
    Ok(graph.span(options.spanning)?)
}
