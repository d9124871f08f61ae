//! OBO 1.2 and 1.4: stanzas of `tag: value` lines. A term hangs from its first `is_a`.

mod clause;

use std::borrow::Cow;

use foldhash::HashSet;
use hyperbolic_core::Graph;

use crate::build::{Content, ReadContext};
use crate::detect::Sample;
use crate::error::{Parsed, at, quote, whole};
use crate::text::lines;
use clause::{Clause, clause};

/// The relation that gives the tree of an ontology with no `is_a`, as some of anatomy are.
const PART_OF: &str = "part_of";

pub(crate) fn is_ontology(sample: &Sample<'_>) -> bool {
    // A header may be longer than the sample.
    sample.first_line().starts_with("format-version: 1.")
        || (sample.has("[Term]") && sample.has("id:") && !sample.first_line().starts_with('<'))
}

#[derive(Default)]
struct Term<'a> {
    offset: usize,
    id: Cow<'a, str>,
    name: Cow<'a, str>,
    is_obsolete: bool,
    /// The attributes, in the order of the file.
    facts: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    parents: Vec<Reference<'a>>,
}

struct Reference<'a> {
    offset: usize,
    is_part: bool,
    id: Cow<'a, str>,
    /// The comment after it, where editors write the name.
    name: &'a str,
}

#[derive(Default)]
struct Ontology<'a> {
    graph: Graph,
    /// Each with the row of the term that makes it.
    references: Vec<(usize, Reference<'a>)>,
    obsolete: HashSet<Cow<'a, str>>,
}

pub(crate) fn read<'a>(cx: &mut ReadContext<'a>) -> Parsed<Content> {
    let mut ontology = Ontology::default();
    let (mut term, mut is_header): (Option<Term<'a>>, bool) = (None, true);
    for (offset, line) in lines(cx.text).map(|(offset, line)| (offset, line.trim_start())) {
        if line.starts_with('[') {
            let Some((kind, _)) = line.split_once(']') else {
                return at(offset, "this stanza's name is never closed; the file may be cut off");
            };
            term.take().map_or(Ok(()), |term| ontology.add(cx, term))?;
            (term, is_header) =
                ((kind == "[Term").then(|| Term { offset, ..Term::default() }), false);
            if kind == "[Instance" {
                cx.warn_often(
                    "instances",
                    offset,
                    "this instance is left out; only terms are drawn",
                );
            }
        } else if !line.starts_with('!') {
            let clause = clause(offset, line)?;
            match &mut term {
                Some(term) => term.take(offset, clause),
                None if is_header && clause.tag == "ontology" => {
                    cx.title = Some(clause.text().into_owned());
                }
                None => {}
            }
        }
    }
    let may_be_cut = term.is_some() && cx.ends_mid_line();
    term.map_or(Ok(()), |term| ontology.add(cx, term))?;
    ontology.finish(cx, may_be_cut)
}

impl<'a> Term<'a> {
    fn take(&mut self, offset: usize, clause: Clause<'a>) {
        match clause.tag {
            "id" => self.id = clause.text(),
            "name" => self.name = clause.text(),
            "is_obsolete" => self.is_obsolete = clause.text() == "true",
            "is_a" | "relationship" if clause.is_conditional => {}
            "is_a" => self.parents.push(Reference {
                offset,
                is_part: false,
                id: clause.word(),
                name: clause.comment,
            }),
            "relationship" | "property_value" => {
                let (relation, rest) = clause.split_word();
                if relation == PART_OF {
                    self.parents.push(Reference {
                        offset,
                        is_part: true,
                        id: rest.word(),
                        name: rest.comment,
                    });
                }
                let value = if rest.comment.is_empty() { rest.text() } else { rest.comment.into() };
                self.facts.push((relation, value));
            }
            "intersection_of" | "union_of" => {}
            tag => self.facts.push((tag.into(), clause.text())),
        }
    }
}

impl<'a> Ontology<'a> {
    fn add(&mut self, cx: &mut ReadContext<'_>, mut term: Term<'a>) -> Parsed<()> {
        if term.id.is_empty() {
            return at(term.offset, "this term has no id; the file may be cut off");
        }
        if term.is_obsolete {
            self.obsolete.insert(term.id);
            return Ok(());
        }
        // Stanzas with one id are one term.
        let row = cx.node(&mut self.graph, term.offset, &term.id)?;
        let records = self.graph.records_mut();
        cx.label(records, term.offset, row, &term.name)?;
        term.facts.sort_by(|a, b| a.0.cmp(&b.0));
        for alike in term.facts.chunk_by(|a, b| a.0 == b.0) {
            let values: Vec<&str> = alike.iter().map(|(_, value)| &**value).collect();
            records.set_attribute(row, &alike[0].0, &values.join("; "));
        }
        self.references.extend(term.parents.into_iter().map(|parent| (row, parent)));
        Ok(())
    }

    fn finish(mut self, cx: &mut ReadContext<'_>, may_be_cut: bool) -> Parsed<Content> {
        if self.graph.records().is_empty() {
            return whole("it has no [Term] that is not obsolete");
        }
        let by_parts =
            self.references.iter().all(|(_, parent)| parent.is_part) && !self.references.is_empty();
        cx.detail("relation", if by_parts { PART_OF } else { "is_a" });
        let mut has_parent = vec![false; self.graph.records().len()];
        for (child, parent) in std::mem::take(&mut self.references) {
            if parent.is_part != by_parts {
                continue;
            }
            if self.obsolete.contains(&parent.id)
                && self.graph.records().row_of(&parent.id).is_none()
            {
                let message =
                    format_args!("the parent {} is obsolete, and is left out", quote(&parent.id));
                cx.warn_often("obsolete parents", parent.offset, message);
                continue;
            }
            let known = self.graph.records().len();
            let row = cx.node(&mut self.graph, parent.offset, &parent.id)?;
            if row == known {
                self.add_unknown(cx, row, child, &parent, may_be_cut)?;
            }
            if !std::mem::replace(&mut has_parent[child], true) {
                self.graph.declare_tree_edge(self.graph.edges().len());
            }
            cx.join(&mut self.graph, parent.offset, [row, child], None)?;
        }
        if !self.obsolete.is_empty() {
            let count = self.obsolete.len();
            cx.detail("obsolete", count.to_string());
            let terms = if count == 1 { "term is" } else { "terms are" };
            cx.warn(None, format_args!("{count} obsolete {terms} left out"));
        }
        Ok(Content::Graph(self.graph))
    }

    /// Keeps a parent that has no stanza. One from another ontology is usual; one with the prefix of
    /// its child, in a file that stops in the middle of a line, was cut off.
    fn add_unknown(
        &mut self,
        cx: &mut ReadContext<'_>,
        row: usize,
        child: usize,
        parent: &Reference<'_>,
        may_be_cut: bool,
    ) -> Parsed<()> {
        let child_id = self.graph.records().id(child).unwrap_or("");
        let flaw = format!("the parent {} has no stanza", quote(&parent.id));
        if may_be_cut && child_id.starts_with(parent.id.split(':').next().unwrap_or("")) {
            return at(parent.offset, format!("{flaw}; the file may be cut off"));
        }
        cx.warn_often(
            "parents with no stanza",
            parent.offset,
            format_args!("{flaw}, and is drawn as a root"),
        );
        cx.label(self.graph.records_mut(), parent.offset, row, parent.name)
    }
}
