use super::texts::Text;

/// Texts by row. Sparse, so that a file with many rare keys costs only what it holds.
#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    pub(super) list: Vec<(u32, Text)>,
    is_unsorted: bool,
}

impl Cells {
    /// The last text that was given for a row.
    #[inline]
    pub(super) fn get(&self, row: u32) -> Option<Text> {
        if self.is_unsorted {
            return self.list.iter().rfind(|cell| cell.0 == row).map(|cell| cell.1);
        }
        // In a column with no gaps, a row's cell is at its own place, or one earlier without a root's.
        if let Some(&[(own, text), (next, _)]) = self.list.get(row as usize..row as usize + 2)
            && own == row
            && next > row
        {
            return Some(text);
        }
        let place = (row as usize).saturating_sub(1);
        let near =
            self.list.get(place..place + 3).filter(|near| near[0].0 <= row && row < near[2].0);
        let cells = near.unwrap_or(&self.list);
        let cell = cells[..cells.partition_point(|cell| cell.0 <= row)].last();
        cell.filter(|cell| cell.0 == row).map(|cell| cell.1)
    }

    /// Every text that was given for a row. They must be sorted.
    pub(super) fn all(&self, row: u32) -> &[(u32, Text)] {
        let from = &self.list[self.list.partition_point(|cell| cell.0 < row)..];
        &from[..from.partition_point(|cell| cell.0 == row)]
    }

    /// Each row's last text. They must be sorted.
    pub(super) fn latest(&self) -> impl Iterator<Item = (u32, Text)> + Clone {
        self.list.chunk_by(|a, b| a.0 == b.0).map(|given| given[given.len() - 1])
    }

    #[inline]
    pub(super) fn push(&mut self, row: u32, text: Text) {
        self.is_unsorted |= self.list.last().is_some_and(|cell| cell.0 > row);
        self.list.push((row, text));
    }

    pub(super) fn is_sorted(&self) -> bool {
        !self.is_unsorted
    }

    pub(super) fn sort(&mut self) {
        if std::mem::take(&mut self.is_unsorted) {
            self.list.sort_by_key(|cell| cell.0);
        }
    }
}

impl FromIterator<(u32, Text)> for Cells {
    fn from_iter<I: IntoIterator<Item = (u32, Text)>>(cells: I) -> Self {
        let mut cells = Self { list: cells.into_iter().collect(), is_unsorted: true };
        cells.sort();
        cells
    }
}
