use std::sync::Arc;

use super::bytes::Reader;
use super::{AS_LABEL, MARK, VERSION, column_type};
use crate::records::Part;
use crate::tree::{Draft, NONE};
use crate::{Error, Records, Tree};

pub(super) fn tree(bytes: &[u8]) -> Result<Tree, Error> {
    let input = &mut Reader::new(bytes);
    let version = version(input)?;
    let parents = parents(input)?;
    let made_up = input.index(parents.len() + 1)?.checked_sub(1);
    let first_root = Some(input.index(parents.len())?);
    let root_label = input.text()?.to_owned();
    let links = pairs(input, parents.len())?;
    let copies = pairs(input, parents.len())?;

    let (rows, row_count) = rows(input, parents.len(), made_up, &copies)?;
    let mut records = names(input, row_count)?;
    for _ in 0..input.count()? {
        attribute(input, &mut records, version)?;
    }
    if version >= 2 {
        let counts = (0..input.count()?).map(|_| Ok((input.index(row_count)?, input.number()?)));
        records.set_hidden_counts(counts.collect::<Result<_, Error>>()?);
    }
    input.require(input.is_at_end(), "more follows its end")?;
    records.check()?;
    records.sort();
    let (records, rows) = (Arc::new(records), Some(rows));
    Draft { records, parents, rows, links, copies, root_label, first_root }.finish()
}

fn version(input: &mut Reader<'_>) -> Result<u32, Error> {
    let is_marked = input.skip(MARK);
    input.require(is_marked, "it does not start like one")?;
    let version = input.number()?;
    let is_known = (1..=VERSION).contains(&version);
    input.require(is_known, "it is of a version that only a newer release reads").map(|()| version)
}

fn parents(input: &mut Reader<'_>) -> Result<Vec<u32>, Error> {
    let count = input.count()?;
    let mut parents = Vec::with_capacity(count);
    input.require(count > 0, "it has no nodes")?;
    parents.push(NONE);
    for node in 0..count {
        input.require(node < parents.len(), "a node has no parent")?;
        let children = input.index(count - parents.len() + 1)?;
        parents.extend(std::iter::repeat_n(node as u32, children as usize));
    }
    Ok(parents)
}

fn pairs(input: &mut Reader<'_>, nodes: usize) -> Result<Vec<(u32, u32)>, Error> {
    (0..input.count()?).map(|_| Ok((input.index(nodes)?, input.index(nodes)?))).collect()
}

/// Each node's row, and how many rows there are.
fn rows(
    input: &Reader<'_>,
    nodes: usize,
    made_up: Option<u32>,
    copies: &[(u32, u32)],
) -> Result<(Vec<u32>, usize), Error> {
    let mut rows = vec![0; nodes];
    for node in made_up.into_iter().chain(copies.iter().map(|&(copy, _)| copy)) {
        let earlier = std::mem::replace(&mut rows[node as usize], NONE);
        input.require(earlier != NONE, "a node is a copy twice over")?;
    }
    let mut count = 0;
    for row in rows.iter_mut().filter(|row| **row != NONE) {
        *row = count;
        count += 1;
    }
    let has_row = |&(_, main): &(u32, u32)| rows[main as usize] != NONE;
    input.require(copies.iter().all(has_row), "a main node is a copy")?;
    for &(copy, main) in copies {
        rows[copy as usize] = rows[main as usize];
    }
    Ok((rows, count as usize))
}

fn names(input: &mut Reader<'_>, rows: usize) -> Result<Records, Error> {
    let mut records = Records::default();
    let labels = (0..rows).map(|_| input.text()).collect::<Result<Vec<&str>, Error>>()?;
    for label in labels {
        let row = records.push(label);
        let id = if input.skip(&[AS_LABEL]) { label } else { input.text()? };
        if !id.is_empty() {
            records.set_id(row, id);
        }
    }
    Ok(records)
}

fn attribute(input: &mut Reader<'_>, records: &mut Records, version: u32) -> Result<(), Error> {
    let (name, has_type) = (input.text()?, version >= 2);
    for &part in if has_type { &Part::ALL[..] } else { &[Part::Values] } {
        let mut row = 0;
        let rows = (0..input.count()?).map(|_| {
            row += input.index(records.len() - row)? as usize;
            Ok(row)
        });
        for row in rows.collect::<Result<Vec<usize>, Error>>()? {
            records.add_to_part(name, part, row, input.text()?);
        }
    }
    if has_type {
        records.set_type(name, column_type::read(input, version)?);
    }
    Ok(())
}
