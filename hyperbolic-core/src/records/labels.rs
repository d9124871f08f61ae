//! Labels that are taken from attributes.

use super::Records;
use super::texts::Text;
use crate::Error;
use crate::text::same_but_for_case;

/// What it takes to label the rows again when the root moves, if some labels belong to branches.
#[derive(Clone, Debug)]
pub(super) struct BranchLabels {
    pub(super) sources: Vec<String>,
    pub(super) original: Vec<Text>,
}

impl Records {
    /// Labels each row by the first of some attributes that it has, in any letter case. Unless they
    /// are attributes, `name` and `label` mean its label and `id` its id. A row with no id keeps
    /// its old label as one. Gives the names that were found, as the records spell them.
    ///
    /// # Errors
    /// If no row has any of them.
    pub fn relabel(&mut self, attributes: &[String]) -> Result<Vec<String>, Error> {
        let own = ["name", "label"].into_iter().chain((!self.ids.is_empty()).then_some("id"));
        let known: Vec<String> = self.attribute_names().chain(own).map(str::to_owned).collect();
        let find = |asked: &String| {
            let exact = known.iter().find(|name| *name == asked);
            exact.or_else(|| known.iter().find(|name| same_but_for_case(name, asked))).cloned()
        };
        let sources: Vec<String> = attributes.iter().filter_map(find).collect();
        if sources.is_empty() {
            return Err(Error::unknown_attribute(&attributes.join(","), known.iter()));
        }
        self.sort();
        let is_on_branch = sources.iter().any(|name| self.declaration(name).is_on_branch);
        self.branch_labels = is_on_branch
            .then(|| BranchLabels { sources: sources.clone(), original: self.labels.clone() });
        self.label_by(&sources, Some);
        Ok(sources)
    }

    pub(crate) fn has_branch_labels(&self) -> bool {
        self.branch_labels.is_some()
    }

    /// Labels the rows again. `branch_row` gives the row that holds the branch above each.
    pub(crate) fn move_branch_labels(&mut self, branch_row: impl Fn(usize) -> Option<usize>) {
        if let Some(BranchLabels { sources, original }) = self.branch_labels.clone() {
            self.labels[..original.len()].copy_from_slice(&original);
            self.label_by(&sources, branch_row);
        }
    }

    fn label_by(&mut self, sources: &[String], branch_row: impl Fn(usize) -> Option<usize>) {
        let places: Vec<Option<usize>> = sources.iter().map(|name| self.place_of(name)).collect();
        for row in 0..self.len() {
            let text = |(name, place): (&String, &Option<usize>)| {
                let value = place.and_then(|place| {
                    let holder = if self.is_on_branch(place) { branch_row(row)? } else { row };
                    self.attributes[place].get(holder)
                });
                value.or_else(|| self.own_text(row, name)).filter(|text| !text.is_empty())
            };
            let Some(new) = sources.iter().zip(&places).find_map(text) else { continue };
            let old = std::mem::replace(&mut self.labels[row], new);
            if self.id(row).is_none() && self.texts.get(old) != self.texts.get(new) {
                self.ids.resize(self.ids.len().max(row + 1), Text::default());
                self.ids[row] = old;
            }
        }
    }

    fn own_text(&self, row: usize, name: &str) -> Option<Text> {
        match name {
            "id" => self.ids.get(row).copied(),
            "name" | "label" => Some(self.labels[row]),
            _ => None,
        }
    }
}
