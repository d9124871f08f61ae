//! Columns that have a cell for each item of the input, and so need no keys.

use foldhash::HashSet;
use hyperbolic_core::Records;

use crate::build::finish::tidy_labels;
use crate::error::{Fault, quote};
use crate::table::LINKAGE;
use crate::{Document, Error, Series, credentials};

impl Document {
    /// Adds a column with a cell for each of the [items](Self::items). Where a node has several, they
    /// combine as repeated rows do.
    ///
    /// # Errors
    /// If it has another length.
    pub fn with_column(self, series: &Series) -> Result<Self, Error> {
        self.edited(series, |records, cells| {
            let mut counts = vec![0_u32; records.len()];
            cells.iter().for_each(|&(record, _)| counts[record] += 1);
            for &(record, cell) in cells {
                records.set_attribute(record, &series.name, cell);
                if counts[record] > 1 {
                    records.repeat_attribute(record, &series.name, cell);
                }
            }
            records.sort();
            records.declare(&series.name, series.declaration);
        })
    }

    /// Gives each of the [items](Self::items) a label. In a clustering, labels that all differ become
    /// the ids too.
    ///
    /// # Errors
    /// If there are too many or too few.
    pub fn with_labels(self, labels: &Series) -> Result<Self, Error> {
        let are_ids = self.is_clustering()
            && labels.cells().collect::<HashSet<&str>>().len() == labels.cells().len();
        self.edited(labels, |records, cells| {
            // The number of a cluster could be taken for a label that is a number.
            if are_ids && cells.iter().any(|(_, label)| label.parse::<usize>().is_ok()) {
                (0..records.len()).for_each(|row| records.set_id(row, ""));
            }
            for &(record, label) in cells {
                records.set_label(record, label);
                if are_ids {
                    records.set_id(record, label);
                }
            }
            tidy_labels(records);
        })
    }

    fn is_clustering(&self) -> bool {
        self.details().any(|detail| detail == ("table", LINKAGE))
    }

    /// `edit` is given the cells that are not empty, each after its record.
    fn edited(
        self,
        series: &Series,
        edit: impl FnOnce(&mut Records, &[(usize, &str)]),
    ) -> Result<Self, Error> {
        let (items, count) = (self.items(), series.cells().len());
        let refusal = |fault: Fault| Error::in_frame(&quote(&series.name), fault);
        if count != items.len() {
            let kind = if self.items.is_none() || self.is_clustering() { "leaves" } else { "rows" };
            let cause = format!("it has {count} values, and the data has {} {kind}", items.len());
            return Err(refusal(Fault { offset: None, cause }));
        }
        let cells = items.iter().zip(series.cells()).filter(|(_, cell)| !cell.is_empty());
        let cells: Vec<_> = cells.filter_map(|(&record, cell)| Some((record?, cell))).collect();
        let tree = self.tree.edited(|records| {
            edit(records, &cells);
            credentials::remove_from(records);
        });
        Ok(Self { tree: tree.map_err(|cause| refusal(cause.into()))?, ..self })
    }
}
