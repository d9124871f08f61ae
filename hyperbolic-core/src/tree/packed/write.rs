use super::bytes::Writer;
use super::{AS_LABEL, MARK, VERSION};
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
    attributes(&mut out, tree.records(), &rows);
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

fn attributes(out: &mut Writer, records: &Records, rows: &[usize]) {
    let mut new_rows = vec![None; records.len()];
    for (new, &old) in rows.iter().enumerate() {
        new_rows[old] = Some(new);
    }
    out.number(records.attribute_names().count());
    for (name, cells) in records.columns() {
        let mut cells: Vec<(usize, &str)> =
            cells.filter_map(|(row, value)| Some((new_rows[row as usize]?, value))).collect();
        // The last value given for a row counts, and those that it replaced must not be passed on.
        cells.reverse();
        cells.sort_by_key(|&(row, _)| row);
        cells.dedup_by_key(|&mut (row, _)| row);

        out.text(name);
        out.number(cells.len());
        let mut last = 0;
        cells.iter().for_each(|&(row, _)| out.number(row - std::mem::replace(&mut last, row)));
        cells.iter().for_each(|(_, value)| out.text(value));
    }
}
