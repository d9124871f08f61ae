//! Where the files of a dump are.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::input::load;
use crate::{Format, Reader};

/// The names of the file of nodes, in a folder that is a dump.
const NODES: [&str; 2] = ["nodes.dmp", "nodes.dmp.gz"];

/// The file of nodes, if a folder is to be read as a dump.
pub(crate) fn in_folder(folder: &Path, options: &Reader) -> Option<PathBuf> {
    let mut files = NODES.iter().map(|name| folder.join(name));
    if options.format == Some(Format::Ncbi) {
        return files.find(|file| file.is_file());
    }
    if options.format.is_some() || options.ignore_files {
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
pub(super) fn names_beside(nodes: &Path) -> Option<PathBuf> {
    let (folder, real) = (nodes.parent()?, nodes.canonicalize().ok()?);
    let own_name = nodes.file_name()?.to_string_lossy();
    let twin = own_name.contains("nodes").then(|| own_name.replace("nodes", "names"));
    let names = twin.iter().map(String::as_str).chain(["names.dmp", "names.dmp.gz"]);
    names
        .map(|name| folder.join(name))
        .find(|file| lies_in(file, folder) || real.parent().is_some_and(|home| lies_in(file, home)))
}
