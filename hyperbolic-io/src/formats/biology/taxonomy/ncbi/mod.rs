//! NCBI's taxonomy dump. `nodes.dmp` has each taxon's id, parent and rank, and `names.dmp` its names.

mod files;
mod rows;

use std::path::Path;

use hyperbolic_core::{Records, TreeBuilder};

use crate::build::{Content, ReadContext, cycles};
use crate::detect::Sample;
use crate::error::{Error, Fault, Parsed, at, quote, whole};
use crate::input::{decode, load};
use crate::text::lines;
use crate::{Format, Reader};
pub(crate) use files::in_folder;
use rows::{Index, check_end, fields};

/// The classes of name that are kept as attributes, each with the name of the attribute.
const OTHER_NAMES: [(&str, &str); 2] =
    [("genbank common name", "common name"), ("common name", "other common name")];

const NOT_NODES: &str = "this is not a taxon's id, its parent's id and its rank; of NCBI's dump, give \
    nodes.dmp or its folder";

pub(crate) fn is_dump(sample: &Sample<'_>) -> bool {
    let has_id =
        |line: &str| line.split_once("\t|").is_some_and(|(id, _)| id.parse::<u64>().is_ok());
    // A last line that is cut off must not hide the format.
    sample.first_line().contains("\t|\t") && sample.share(has_id) >= 0.5
}

#[derive(Default)]
struct Taxa {
    tree: TreeBuilder,
    index: Index,
    /// The id of each row's parent.
    parents: Vec<u64>,
}

pub(crate) fn read(cx: &mut ReadContext<'_>) -> Parsed<Content> {
    check_end(cx.text)?;
    let mut taxa = Taxa::default();
    for (offset, line) in lines(cx.text) {
        taxa.add(cx, offset, line)?;
    }
    taxa.hang(cx.text)?;
    match cx.path.and_then(files::names_beside) {
        Some(path) => read_names(cx, taxa.tree.records_mut(), &taxa.index, &path)?,
        None => {
            cx.warn(None, "there is no names.dmp beside it, so the taxa are shown by their ids");
        }
    }
    Ok(Content::Tree(taxa.tree))
}

impl Taxa {
    fn add(&mut self, cx: &mut ReadContext<'_>, offset: usize, line: &str) -> Parsed<()> {
        let is_first = self.parents.is_empty();
        let [id, parent, rank] = fields(offset, line)
            .or_else(|fault| if is_first { at(offset, NOT_NODES) } else { Err(fault) })?;
        let (Ok(number), Ok(parent)) = (id.parse(), parent.parse()) else {
            return at(offset, NOT_NODES);
        };
        let row = cx.add(&mut self.tree, offset, None, id)?;
        if !self.index.insert(number, row) {
            return at(offset, format!("the id {id} belongs to an earlier taxon too"));
        }
        self.parents.push(parent);
        self.tree.records_mut().set_id(row, id);
        self.tree.records_mut().set_attribute(row, "rank", rank);
        Ok(())
    }

    /// The root is its own parent.
    fn hang(&mut self, text: &str) -> Parsed<()> {
        let offset_of = |row: usize| lines(text).nth(row).map_or(0, |(offset, _)| offset);
        for (row, parent) in std::mem::take(&mut self.parents).into_iter().enumerate() {
            match self.index.row(parent) {
                Some(above) => self.tree.set_parent(row, (above != row).then_some(above)),
                None if parent == 0 => {}
                None => {
                    let id = self.tree.records().label(row);
                    return at(
                        offset_of(row),
                        format!("the parent {parent} of {id} has no row; the file may be cut off"),
                    );
                }
            }
        }
        cycles::refuse(&self.tree, offset_of)
    }
}

/// Errors name the file of names, and their place in it.
fn read_names(
    cx: &mut ReadContext<'_>,
    records: &mut Records,
    index: &Index,
    path: &Path,
) -> Parsed<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let bytes = load::file(cx.options, path).map_err(|fault| Error::new(&name, &[], fault));
    let read = bytes
        .and_then(|bytes| decode::decode(&name, bytes, cx.options.encoding.as_deref()))
        .and_then(|decoded| {
            let placed = |fault: Fault| Error::new(&name, decoded.text.as_bytes(), fault);
            name_taxa(cx.options, records, index, &decoded.text).map_err(placed)
        });
    let is_named = read.or_else(|error| whole(error.to_string()))?;
    if let Some(first) = is_named.iter().position(|&named| !named) {
        let (count, first) =
            (is_named.iter().filter(|&&named| !named).count(), records.label(first));
        let message = format_args!(
            "{name} has no scientific name for {count} of the taxa, such as {}; it may be cut off",
            quote(first)
        );
        cx.warn(None, message);
    }
    cx.detail("names", name);
    Ok(())
}

/// Says which taxa have got a scientific name.
fn name_taxa(
    options: &Reader,
    records: &mut Records,
    index: &Index,
    text: &str,
) -> Parsed<Vec<bool>> {
    check_end(text)?;
    let mut cx = ReadContext::new(text, options, Format::Ncbi);
    let mut is_named = vec![false; records.len()];
    for (offset, line) in lines(text) {
        let [id, name, _, class] = fields(offset, line)?;
        let other = OTHER_NAMES.iter().find(|other| other.0 == class);
        if class != "scientific name" && other.is_none() {
            continue;
        }
        // A part of the nodes may stand beside all the names.
        let Some(row) = id.parse().ok().and_then(|id| index.row(id)) else { continue };
        match other {
            Some((_, attribute)) => records.set_attribute(row, attribute, name),
            None => {
                cx.label(records, offset, row, name)?;
                is_named[row] = true;
            }
        }
    }
    Ok(is_named)
}
