//! Further rows for a node that has had one: their amounts add up, and their texts are listed.

use std::collections::BTreeMap;

use hyperbolic_core::Records;

use crate::error::{Parsed, quote};
use crate::job::Job;
use crate::missing::{Missing, missing};
use crate::sums::format_sum;

/// How many different texts of one column are listed for a node.
const LISTED: usize = 5;
/// The last words in the names of columns whose numbers are not amounts.
const NOT_AMOUNTS: [&str; 19] = [
    "id",
    "taxid",
    "code",
    "key",
    "index",
    "zip",
    "year",
    "month",
    "day",
    "date",
    "rank",
    "level",
    "depth",
    "version",
    "lat",
    "latitude",
    "lon",
    "longitude",
    "confidence",
];

/// The values that one column has had for one node.
#[derive(Default)]
struct Merged {
    sum: Option<f64>,
    texts: Vec<String>,
}

#[derive(Default)]
pub(super) struct Repeats {
    /// By row and column.
    cells: BTreeMap<(usize, usize), Merged>,
    /// Whether each column holds amounts. It is filled at the first repeat.
    is_amount: Vec<bool>,
    rows: usize,
}

impl Repeats {
    pub(super) fn is_empty(&self) -> bool {
        self.rows == 0
    }

    /// Takes a further row of `node`, as columns and their texts.
    pub(super) fn add<'c>(
        &mut self,
        job: &mut Job<'_>,
        names: &[String],
        node: usize,
        cells: impl Iterator<Item = (usize, &'c str)>,
    ) -> Parsed<()> {
        self.is_amount.extend(names[self.is_amount.len()..].iter().map(|name| is_amount(name)));
        self.rows += 1;
        let known = self.cells.len();
        for (column, text) in cells {
            self.cells.entry((node, column)).or_default().take(job, text, self.is_amount[column]);
        }
        job.memory.hold((self.cells.len() - known) * 2 * size_of::<Merged>())
    }

    /// Merges them with the values of each node's first row.
    pub(super) fn finish(self, job: &mut Job<'_>, names: &[String], records: &mut Records) {
        if self.rows == 0 {
            return;
        }
        job.detail("rows added up", self.rows.to_string());
        // All are looked up before any is set, while the attributes are in order.
        records.sort();
        let merge = |((node, column), later): ((usize, usize), Merged)| {
            let mut merged = Merged { sum: later.sum, texts: Vec::new() };
            let first = records.attribute(node, &names[column]);
            for text in first.into_iter().chain(later.texts.iter().map(String::as_str)) {
                merged.take(job, text, self.is_amount[column]);
            }
            (node, column, merged.text(job, &names[column], records.label(node)))
        };
        let values: Vec<(usize, usize, String)> = self.cells.into_iter().map(merge).collect();
        for (node, column, value) in values {
            records.set_attribute(node, &names[column], &value);
        }
    }
}

impl Merged {
    fn take(&mut self, job: &Job<'_>, text: &str, is_amount: bool) {
        if let Some(value) = is_amount.then(|| job.notation.parse(text)).flatten() {
            self.sum = Some(self.sum.unwrap_or(0.0) + value);
        } else if !text.is_empty()
            && self.texts.len() <= LISTED
            && !self.texts.iter().any(|known| known == text)
        {
            self.texts.push(text.to_owned());
        }
    }

    fn text(mut self, job: &mut Job<'_>, column: &str, node: &str) -> String {
        let Some(sum) = self.sum else {
            self.texts.iter_mut().skip(LISTED).for_each(|more| *more = "…".to_owned());
            return self.texts.join(", ");
        };
        if let Some(text) = self.texts.iter().find(|text| missing(text) == Missing::No)
            && job.warnings.is_news("sums that leave out a value")
        {
            let [column, node, text] = [column, node, text].map(quote);
            job.warn(
                None,
                format_args!("the {column} of {node} leaves out {text}, which is not a number"),
            );
        }
        format_sum(sum, job.notation)
    }
}

pub(super) fn is_amount(name: &str) -> bool {
    let last_word = name.rsplit(|mark: char| !mark.is_alphanumeric()).next().unwrap_or(name);
    !name.ends_with("Id")
        && !name.ends_with("ID")
        && !NOT_AMOUNTS.iter().any(|known| known.eq_ignore_ascii_case(last_word))
}
