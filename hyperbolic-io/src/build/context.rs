use std::borrow::Cow;
use std::fmt::Display;
use std::path::Path;

use hyperbolic_core::column::Declaration;
use hyperbolic_core::progress::Meter;
use hyperbolic_core::text::{Missing, Notation, canonical, missing, plain_number};
use hyperbolic_core::{Graph, Records, TreeBuilder};

use super::warnings::Warnings;
use crate::error::{Parsed, at, place, quote};
use crate::input::Sheet;
use crate::series::{Series, row_count};
use crate::{Format, Reader, limits};

/// Progress is reported after each this many bytes, or rows of a data frame.
const PROGRESS_BYTES: usize = 1 << 20;
const PROGRESS_ROWS: usize = 1 << 15;

/// What a format's reader gives.
#[allow(clippy::large_enum_variant, reason = "there is one for each read")]
pub(crate) enum Content {
    Tree(TreeBuilder),
    Graph(Graph),
}

impl Content {
    pub(crate) fn records_mut(&mut self) -> &mut Records {
        match self {
            Self::Tree(tree) => tree.records_mut(),
            Self::Graph(graph) => graph.records_mut(),
        }
    }
}

/// One read in progress: the text, the options, and what there is to tell. Limits are checked here.
pub(crate) struct ReadContext<'a> {
    pub(crate) text: &'a str,
    pub(crate) options: &'a Reader,
    pub(crate) format: Format,
    pub(crate) details: Vec<(&'static str, String)>,
    /// The file, if the input is one.
    pub(crate) path: Option<&'a Path>,
    /// The sheet, if the text is one.
    pub(crate) sheet: Option<&'a Sheet>,
    /// The columns, if the input is held in memory. There is no text then, and offsets count rows.
    pub(crate) frame: Option<&'a [Series]>,
    /// The record of each of the [items](crate::Document::items), unless those are the leaves.
    pub(crate) items: Option<Vec<Option<usize>>>,
    /// The attribute that the format means as weights.
    pub(crate) weight: Option<String>,
    /// What the input calls itself, which names a made-up root.
    pub(crate) title: Option<String>,
    /// Whether the reader has found an attribute that `--label` names.
    pub(crate) has_asked_label: bool,
    /// Whether the format is one in which a list with no nesting is to be expected.
    pub(crate) may_be_flat: bool,
    /// How numbers are written, where they could be read either way.
    pub(crate) notation: Notation,
    pub(crate) warnings: Warnings,
    /// The parts that could not be read, by us or by the program that wrote the input.
    pub(crate) gaps: Vec<String>,
    pub(crate) meter: Meter,
    /// Whether the ids are whole numbers, which are the same in any spelling.
    has_numeric_ids: bool,
    /// The last offset.
    end: usize,
    next_report: usize,
    /// The bytes that shorthands have added.
    expanded: u64,
}

impl<'a> ReadContext<'a> {
    pub(crate) fn new(text: &'a str, options: &'a Reader, format: Format) -> Self {
        Self::ending_at(text.len(), text, options, format)
    }

    fn ending_at(end: usize, text: &'a str, options: &'a Reader, format: Format) -> Self {
        Self {
            text,
            options,
            format,
            details: Vec::new(),
            path: None,
            sheet: None,
            frame: None,
            items: None,
            weight: None,
            title: None,
            has_asked_label: false,
            may_be_flat: false,
            notation: Notation::Point,
            warnings: Warnings::default(),
            gaps: Vec::new(),
            meter: Meter::start("reading", (end > 0).then_some(end)),
            has_numeric_ids: false,
            end,
            next_report: PROGRESS_BYTES,
            expanded: 0,
        }
    }

    pub(crate) fn of_sheet(sheet: &'a Sheet, options: &'a Reader, format: Format) -> Self {
        Self { sheet: Some(sheet), ..Self::new(&sheet.text, options, format) }
    }

    pub(crate) fn of_frame(frame: &'a [Series], options: &'a Reader, format: Format) -> Self {
        let cx = Self::ending_at(row_count(frame), "", options, format);
        Self { frame: Some(frame), next_report: PROGRESS_ROWS, ..cx }
    }

    /// What a sheet or a data frame says of the type of a column.
    pub(crate) fn declaration(&self, column: usize) -> Declaration {
        let of_frame = || Some(self.frame?.get(column)?.declaration);
        self.sheet.map(|sheet| sheet.declaration(column)).or_else(of_frame).unwrap_or_default()
    }

    /// Checks a label that is about to be added at `offset`, when there are `nodes` already.
    #[inline]
    pub(crate) fn admit(&mut self, offset: usize, nodes: usize, label: &str) -> Parsed<()> {
        let is_usual = label.len() <= limits::LABEL_BYTES
            && nodes <= limits::NODES
            && offset < self.next_report;
        if is_usual { Ok(()) } else { self.check(offset, nodes, label) }
    }

    #[cold]
    fn check(&mut self, offset: usize, nodes: usize, label: &str) -> Parsed<()> {
        if label.len() > limits::LABEL_BYTES {
            return at(
                offset,
                format!(
                    "the label {} is longer than the limit of {} bytes",
                    quote(label),
                    limits::LABEL_BYTES
                ),
            );
        }
        if nodes > limits::NODES {
            return at(offset, format!("there are more nodes than the limit of {}", limits::NODES));
        }
        if offset >= self.next_report {
            self.next_report =
                offset + if self.frame.is_some() { PROGRESS_ROWS } else { PROGRESS_BYTES };
            self.meter.set(offset);
            self.options.report(offset as u64, Some(self.end as u64));
        }
        Ok(())
    }

    /// Counts the bytes of `what` a shorthand at `offset` adds, beyond what the text spells out.
    pub(crate) fn expand(&mut self, offset: usize, what: &str, bytes: usize) -> Parsed<()> {
        self.expanded = self.expanded.saturating_add(bytes as u64);
        let limit = limits::EXPANSION_FREE_BYTES + limits::EXPANSION_RATIO * self.text.len() as u64;
        if self.expanded > limit && self.frame.is_none() {
            return at(
                offset,
                format!(
                    "this expands to more {what} than the limit for a file of its size, {} MB",
                    limit / 1_000_000
                ),
            );
        }
        Ok(())
    }

    /// Adds a node to a tree.
    #[inline]
    pub(crate) fn add(
        &mut self,
        tree: &mut TreeBuilder,
        offset: usize,
        parent: Option<usize>,
        label: &str,
    ) -> Parsed<usize> {
        self.admit(offset, tree.records().len(), label).map(|()| tree.add(parent, label))
    }

    /// Adds a path to a tree. Steps that look the same are the same.
    pub(crate) fn add_path<'s>(
        &mut self,
        tree: &mut TreeBuilder,
        offset: usize,
        labels: impl Iterator<Item = &'s str>,
    ) -> Parsed<Option<usize>> {
        let (mut checked, nodes) = (Ok(()), tree.records().len());
        let row = tree.add_path(labels.enumerate().map_while(|(level, label)| {
            checked = self.admit(offset, nodes + level, label);
            checked.is_ok().then(|| canonical(label))
        }));
        checked.map(|()| row)
    }

    /// Adds one step of a path, unless it is empty, and gives the node that the path has reached.
    #[inline]
    pub(crate) fn add_step(
        &mut self,
        tree: &mut TreeBuilder,
        offset: usize,
        parent: Option<usize>,
        label: &str,
    ) -> Parsed<Option<usize>> {
        self.admit(offset, tree.records().len(), label)?;
        let label = canonical(label);
        Ok(if label.is_empty() { parent } else { Some(tree.add_step(parent, &label)) })
    }

    /// Looks at a sample of the ids. Among other names, `2.0` is a version and not the number 2.
    pub(crate) fn note_ids(&mut self, ids: impl IntoIterator<Item = impl AsRef<str>>) {
        let is_number = |id: &str| {
            missing(id) != Missing::No || plain_number(id).bytes().all(|it| it.is_ascii_digit())
        };
        self.has_numeric_ids = ids.into_iter().all(|id| is_number(id.as_ref()));
    }

    /// An id in the one spelling of all that are the same.
    #[inline]
    pub(crate) fn id<'i>(&self, id: &'i str) -> Cow<'i, str> {
        match self.has_numeric_ids.then(|| plain_number(id)) {
            Some(Cow::Owned(number)) => Cow::Owned(number),
            _ => canonical(id),
        }
    }

    /// The row of a graph's node, which is added if it is new.
    #[inline]
    pub(crate) fn node(&mut self, graph: &mut Graph, offset: usize, id: &str) -> Parsed<usize> {
        self.admit(offset, graph.records().len(), id).map(|()| graph.add_id(&self.id(id)))
    }

    /// Gives a node another label, unless that is empty.
    pub(crate) fn label(
        &mut self,
        records: &mut Records,
        offset: usize,
        row: usize,
        label: &str,
    ) -> Parsed<()> {
        self.admit(offset, 0, label)?;
        if !label.is_empty() {
            records.set_label(row, label);
        }
        Ok(())
    }

    /// Says what the format knows of a column, whose numbers are in the notation of the text.
    pub(crate) fn declare(&self, records: &mut Records, name: &str, declaration: Declaration) {
        records.declare(name, Declaration { notation: self.notation, ..declaration });
    }

    /// Checks the number of default attributes.
    pub(crate) fn admit_defaults(offset: usize, count: usize) -> Parsed<()> {
        if count <= limits::DEFAULTS {
            Ok(())
        } else {
            at(
                offset,
                format!("there are more default attributes than the limit of {}", limits::DEFAULTS),
            )
        }
    }

    /// Checks that a graph of `edges` has room for `more`.
    #[inline]
    pub(crate) fn admit_edges(offset: usize, edges: usize, more: usize) -> Parsed<()> {
        if edges.saturating_add(more) > limits::EDGES {
            return at(offset, format!("there are more edges than the limit of {}", limits::EDGES));
        }
        Ok(())
    }

    /// Adds an edge between two rows, with its weight as it is written if the input gives weights.
    #[inline]
    pub(crate) fn join(
        &mut self,
        graph: &mut Graph,
        offset: usize,
        [from, to]: [usize; 2],
        weight: Option<&str>,
    ) -> Parsed<()> {
        Self::admit_edges(offset, graph.edges().len(), 1)?;
        let weight = self.edge_weight(offset, graph, [from, to], weight);
        graph.add_edge(from, to, weight);
        Ok(())
    }

    /// The value of an edge's weight. One that is flawed gets a warning that names the edge.
    #[inline]
    pub(crate) fn edge_weight(
        &mut self,
        offset: usize,
        graph: &Graph,
        ends: [usize; 2],
        text: Option<&str>,
    ) -> f64 {
        let Some(text) = text else { return 1.0 };
        let value = self.notation.parse(text);
        if value.is_none_or(|value| value < 0.0)
            && self.warnings.is_news("edges with a negative, missing or non-numeric weight")
        {
            let flaw = match value {
                Some(_) => format!("is {}, which is negative, and is taken as it is", quote(text)),
                None if text.is_empty() => "is missing, and counts as 1".to_owned(),
                None => format!("is {}, which is not a number, and counts as 1", quote(text)),
            };
            let [from, to] = ends.map(|row| quote(graph.records().label(row)));
            self.warn(
                Some(offset),
                format_args!("the weight of the edge from {from} to {to} {flaw}"),
            );
        }
        value.unwrap_or(1.0)
    }

    /// Whether the format was detected, and not given.
    pub(crate) fn is_detected(&self) -> bool {
        self.options.format.is_none()
    }

    pub(crate) fn detail(&mut self, name: &'static str, value: impl Into<String>) {
        self.details.push((name, value.into()));
    }

    pub(crate) fn warn(&mut self, offset: Option<usize>, message: impl Display) {
        let places = self.places();
        self.warnings.add(|| match offset {
            Some(offset) => format!("{}: {message}", places(offset)),
            None => message.to_string(),
        });
    }

    /// As [`warn`](Self::warn), for what may happen on every line. `topic` names those in the plural.
    pub(crate) fn warn_often(&mut self, topic: &'static str, offset: usize, message: impl Display) {
        if self.warnings.is_news(topic) {
            self.warn(Some(offset), message);
        }
    }

    /// Tells of a line in which a program says what it could not list.
    pub(crate) fn leave_out_complaint(&mut self, topic: &'static str, offset: usize, line: &str) {
        self.warn_often(topic, offset, format_args!("{} is left out", quote(line)));
        self.gaps.push(format!("it says {}", quote(line)));
    }

    /// Whether the text stops in the middle of a line, as one that is cut off nearly always does.
    pub(crate) fn ends_mid_line(&self) -> bool {
        !self.text.ends_with('\n')
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        place(self.text.as_bytes(), offset).0
    }

    /// Gives what a message calls an offset, such as `line 12`.
    pub(crate) fn places(&self) -> impl Fn(usize) -> String + use<'a> {
        let (text, is_frame) = (self.text.as_bytes(), self.frame.is_some());
        let unit = if is_frame || self.sheet.is_some() { "row" } else { "line" };
        move |offset| format!("{unit} {}", if is_frame { offset } else { place(text, offset).0 })
    }
}
