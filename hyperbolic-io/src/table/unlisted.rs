//! Parents that have no row, as in the export of one department. Each becomes a root, unless it is a
//! slip for an id that has one.

use foldhash::HashMap;
use hyperbolic_core::TreeBuilder;

use crate::build::ReadContext;
use crate::error::{Parsed, at, quote};

/// So many parents are compared with so many ids for a mistyped letter. Larger tables are seldom typed.
const PROOFREAD: (usize, usize) = (50, 20_000);
/// A word of so many letters that is one letter off is mistyped. `Team A` and `Team B` are two teams.
const TYPED_WORD: std::ops::Range<usize> = 5..40;

#[derive(Default)]
pub(super) struct Unlisted {
    /// The row of each id that has one, by its [`essence`]. It is filled when first needed.
    listed: HashMap<String, usize>,
    added: usize,
}

impl Unlisted {
    /// Adds the parent that the row at `offset` names.
    pub(super) fn add(
        &mut self,
        cx: &mut ReadContext<'_>,
        tree: &mut TreeBuilder,
        offset: usize,
        parent: &str,
    ) -> Parsed<usize> {
        let flaw = || format!("the parent {} is not an id in this file", quote(parent));
        if let Some(id) = self.meant(tree, parent) {
            return at(offset, format!("{}; did you mean {}?", flaw(), quote(id)));
        }
        if is_cut_short(cx, tree, offset, parent) {
            return at(offset, format!("{}; the file may be cut off", flaw()));
        }
        let message =
            format_args!("the parent {} has no row, and is drawn as a root", quote(parent));
        cx.warn_often("parents that have no row", offset, message);
        self.added += 1;
        cx.admit(offset, tree.records().len(), parent).map(|()| tree.add_id(parent))
    }

    /// The id that a parent is a slip for.
    fn meant<'t>(&mut self, tree: &'t TreeBuilder, parent: &str) -> Option<&'t str> {
        let records = tree.records();
        let ids = (0..records.len() - self.added).filter_map(|row| Some((records.id(row)?, row)));
        if self.added == 0 {
            self.listed = ids.clone().rev().map(|(id, row)| (essence(id), row)).collect();
        }
        let compared = if self.added < PROOFREAD.0 { PROOFREAD.1 } else { 0 };
        let mistyped = || ids.take(compared).find(|(id, _)| is_mistyped(parent, id)).map(|it| it.1);
        records.id(self.listed.get(&essence(parent)).copied().or_else(mistyped)?)
    }
}

/// An id without letter case, spaces, the zeros before it and the punctuation around it.
fn essence(id: &str) -> String {
    let bare = id.trim_matches(['.', ',', '"', '\'']).trim_start_matches('0');
    bare.chars()
        .filter(|mark| !mark.is_whitespace() && *mark != '_')
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether two names differ by one letter of one long word. Codes that differ by a digit are two.
fn is_mistyped(name: &str, id: &str) -> bool {
    let mut differing = name.split(' ').zip(id.split(' ')).filter(|(a, b)| a != b);
    let is_word = |word: &str| word.len() < TYPED_WORD.end && word.chars().all(char::is_alphabetic);
    matches!([differing.next(), differing.next()], [Some((a, b)), None]
        if TYPED_WORD.contains(&a.chars().count().max(b.chars().count()))
            && is_word(a) && is_word(b)
            && name.len() - a.len() == id.len() - b.len()
            && strsim::osa_distance(a, b) == 1)
}

/// Whether the text stops with this parent, in the middle of what is an id.
fn is_cut_short(cx: &ReadContext<'_>, tree: &TreeBuilder, offset: usize, parent: &str) -> bool {
    let mut ids = (0..tree.records().len()).filter_map(|row| tree.records().id(row));
    cx.text.ends_with(parent)
        && !cx.text[offset..].contains('\n')
        && ids.any(|id| id.starts_with(parent))
}
