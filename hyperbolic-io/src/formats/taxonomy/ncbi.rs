//! NCBI's taxonomy dump. `nodes.dmp` has each taxon's id, parent and rank, and `names.dmp` its names.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use hyperbolic_core::{Records, TreeBuilder};

use crate::error::{Error, Fault, Parsed, at, quote, whole};
use crate::evidence::Sample;
use crate::job::{Content, Job, lines};
use crate::memory::CELL_BYTES;
use crate::{Format, Reader, cut, cycles, decode, load};

/// The names of the file of nodes, in a folder that is a dump.
const NODES: [&str; 2] = ["nodes.dmp", "nodes.dmp.gz"];
/// The classes of name that are kept as attributes, each with the name of the attribute.
const OTHER_NAMES: [(&str, &str); 2] =
    [("genbank common name", "common name"), ("common name", "other common name")];

pub(crate) fn is_dump(sample: &Sample<'_>) -> bool {
    // A last line that is cut off must not hide the format.
    sample.first_line().contains("\t|\t")
        && sample.share(|line| line.split_once("\t|").is_some_and(|(id, _)| is_id(id))) >= 0.5
}

fn is_id(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The file of nodes, if a folder is to be read as a dump.
pub(crate) fn in_folder(folder: &Path, options: &Reader) -> Option<PathBuf> {
    let mut files = NODES.iter().map(|name| folder.join(name));
    if options.format == Some(Format::Ncbi) {
        return files.find(|file| file.is_file());
    }
    if options.format.is_some() || options.ignore_files || !cfg!(feature = "taxonomy") {
        return None;
    }
    let looks_like_dump = |file: &Path| {
        let mut head = Vec::new();
        let is_read =
            File::open(file).and_then(|file| file.take(64).read_to_end(&mut head)).is_ok();
        is_read && (head.starts_with(&load::GZIP_MAGIC) || head.contains(&b'|'))
    };
    files.find(|file| lies_in(file, folder) && looks_like_dump(file))
}

/// Whether a path leads to a regular file that is in a folder or below it.
fn lies_in(file: &Path, folder: &Path) -> bool {
    let real = file.canonicalize().ok().zip(folder.join(".").canonicalize().ok());
    real.is_some_and(|(file, folder)| file.starts_with(folder) && file.is_file())
}

/// The file of names: `names.dmp`, or `gtdb_names.dmp` beside `gtdb_nodes.dmp`. A link is followed
/// only within the folder of the nodes, or to where the nodes really are.
fn names_beside(nodes: &Path) -> Option<PathBuf> {
    let (folder, real) = (nodes.parent()?, nodes.canonicalize().ok()?);
    let own_name = nodes.file_name()?.to_string_lossy();
    let twin = own_name.contains("nodes").then(|| own_name.replace("nodes", "names"));
    let names = twin.iter().map(String::as_str).chain(["names.dmp", "names.dmp.gz"]);
    names
        .map(|name| folder.join(name))
        .find(|file| lies_in(file, folder) || real.parent().is_some_and(|home| lies_in(file, home)))
}

/// The first fields of a row. Each ends with a tab and a bar, and a tab parts it from the next.
#[inline]
fn fields<const N: usize>(offset: usize, line: &str) -> Parsed<[&str; N]> {
    let (mut found, mut rest) = ([""; N], line);
    for (place, field) in found.iter_mut().enumerate() {
        let mut bars = memchr::memchr_iter(b'|', rest.as_bytes());
        let end = bars.find(|&bar| rest[..bar].ends_with('\t'));
        if end.is_none() && (place + 1 < N || rest.is_empty()) {
            let cause = format!("this row has fewer than {N} fields; the file may be cut off");
            return at(offset, cause);
        }
        *field = cut::trim(end.map_or(rest, |bar| rest[..bar].trim_matches('\t')));
        rest = end.map_or("", |bar| &rest[bar + 1..]);
    }
    Ok(found)
}

/// Checks that the last row ends as the first does.
fn check_end(text: &str) -> Parsed<()> {
    let text = text.trim();
    let first = text.lines().next().unwrap_or("").trim_end();
    let last = text.rsplit('\n').next().unwrap_or("");
    let bars = |line: &str| line.matches("\t|").count();
    if first.ends_with('|') && (!last.ends_with('|') || bars(last) < bars(first).min(3)) {
        return at(text.len(), "the last row has no end; the file may be cut off");
    }
    Ok(())
}

pub(crate) fn read(job: &mut Job<'_>) -> Parsed<Content> {
    check_end(job.text)?;
    let mut tree = read_taxa(job)?;
    read_parents(job, &mut tree)?;
    match job.path.and_then(names_beside) {
        Some(path) => read_names(job, tree.records_mut(), &path)?,
        None => {
            job.warn(None, "there is no names.dmp beside it, so the taxa are shown by their ids");
        }
    }
    Ok(Content::Tree(tree))
}

fn read_taxa(job: &mut Job<'_>) -> Parsed<TreeBuilder> {
    const NOT_NODES: &str = "this is not a taxon's id, its parent's id and its rank; of NCBI's \
        dump, give nodes.dmp or its folder";
    let mut tree = TreeBuilder::new();
    for (offset, line) in lines(job.text) {
        let [id, _, rank] = match fields(offset, line) {
            Ok(row @ [id, parent, _]) if is_id(id) && is_id(parent) => row,
            Err(fault) if !tree.records().is_empty() => return Err(fault),
            _ => return at(offset, NOT_NODES),
        };
        let row = tree.records().len();
        job.admit(offset, row, id)?;
        if tree.add_id(id) != row {
            return at(offset, format!("the id {id} belongs to an earlier taxon too"));
        }
        job.memory.hold(CELL_BYTES)?;
        tree.records_mut().set_attribute(row, "rank", rank);
    }
    Ok(tree)
}

fn read_parents(job: &Job<'_>, tree: &mut TreeBuilder) -> Parsed<()> {
    for (row, (offset, line)) in lines(job.text).enumerate() {
        let [id, parent] = fields(offset, line)?;
        match tree.records().row_of(parent) {
            Some(above) => tree.set_parent(row, (above != row).then_some(above)),
            None if parent == "0" => {}
            None => {
                let cause =
                    format!("the parent {parent} of {id} has no row; the file may be cut off");
                return at(offset, cause);
            }
        }
    }
    cycles::refuse(tree, |row| lines(job.text).nth(row).map_or(0, |(offset, _)| offset))
}

/// Errors name the file of names, and their place in it.
fn read_names(job: &mut Job<'_>, records: &mut Records, path: &Path) -> Parsed<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let bytes = load::file(job.options, path).map_err(|fault| Error::new(&name, &[], fault));
    let read = bytes
        .and_then(|bytes| decode::decode(&name, bytes, job.options.encoding.as_deref()))
        .and_then(|decoded| {
            let placed = |fault: Fault| Error::new(&name, decoded.text.as_bytes(), fault);
            name_taxa(job.options, records, &decoded.text).map_err(placed)
        });
    let is_named = read.or_else(|error| whole(error.to_string()))?;
    if let Some(first) = is_named.iter().position(|&named| !named) {
        let (count, first) =
            (is_named.iter().filter(|&&named| !named).count(), records.label(first));
        let message = format_args!(
            "{name} has no scientific name for {count} of the taxa, such as {}; it may be cut off",
            quote(first)
        );
        job.warn(None, message);
    }
    job.detail("names", name);
    Ok(())
}

/// Says which taxa have got a scientific name.
fn name_taxa(options: &Reader, records: &mut Records, text: &str) -> Parsed<Vec<bool>> {
    check_end(text)?;
    let mut job = Job::new(text, options, Format::Ncbi);
    let mut is_named = vec![false; records.len()];
    for (offset, line) in lines(text) {
        let [id, name, _, class] = fields(offset, line)?;
        let other = OTHER_NAMES.iter().find(|other| other.0 == class);
        if class != "scientific name" && other.is_none() {
            continue;
        }
        // A part of the nodes may stand beside all the names.
        let Some(row) = records.row_of(id) else { continue };
        match other {
            Some((_, attribute)) => job.set(records, row, attribute, name)?,
            None => {
                job.label(records, offset, row, name)?;
                is_named[row] = true;
            }
        }
    }
    Ok(is_named)
}
