use super::bytes::Writer;
use super::{AS_LABEL, MARK, VERSION, column_type};
use crate::records::Part;
use crate::{NodeId, Records, Tree};

pub(super) fn tree(tree: &Tree) -> Vec<u8> {
    let mut out = Writer(MARK.to_vec());
    out.number(VERSION as usize);
    out.number(tree.node_count());
    tree.nodes().for_each(|node| out.number(tree.children(node).len()));
    out.number(tree.made_up_root().map_or(0, |node| node.index() + 1));
    out.number(tree.0.first_root.index());
    out.text(tree.title());
    pairs(&mut out, tree.links());
    pairs(&mut out, &tree.0.copies);

    let originals = tree.nodes().filter(|&node| tree.is_original(node));
    let rows: Vec<usize> = originals.filter_map(|node| tree.row(node)).collect();
    names(&mut out, tree.records(), &rows);
    let mut new_rows = vec![0; rows.len()];
    rows.iter().enumerate().for_each(|(new, &old)| new_rows[old] = new);
    attributes(&mut out, tree.records(), &new_rows);
    out.number(tree.records().hidden_counts().len());
    for &(row, count) in tree.records().hidden_counts() {
        out.number(new_rows[row as usize]);
        out.number(count as usize);
    }
    out.0
}

fn pairs(out: &mut Writer, pairs: &[(NodeId, NodeId)]) {
    out.number(pairs.len());
    for (first, second) in pairs {
        out.number(first.index());
        out.number(second.index());
    }
}

/// `rows` are those of the records, in their new order.
fn names(out: &mut Writer, records: &Records, rows: &[usize]) {
    rows.iter().for_each(|&row| out.text(records.label(row)));
    for &row in rows {
        match records.id(row) {
            Some(id) if id == records.label(row) => out.0.push(AS_LABEL),
            id => out.text(id.unwrap_or_default()),
        }
    }
}

/// `new_rows` has the new place of each row of the records.
fn attributes(out: &mut Writer, records: &Records, new_rows: &[usize]) {
    out.number(records.places().count());
    for place in records.places() {
        out.text(records.name_at(place));
        for part in Part::ALL {
            let cells = records.part(place, part).map(|(row, it)| (new_rows[row as usize], it));
            let mut cells: Vec<(usize, &str)> = cells.collect();
            cells.sort_by_key(|&(row, _)| row);
            out.number(cells.len());
            let mut last = 0;
            cells.iter().for_each(|&(row, _)| out.number(row - std::mem::replace(&mut last, row)));
            cells.iter().for_each(|(_, value)| out.text(value));
        }
        column_type::write(out, records.column_type(place));
    }
}
