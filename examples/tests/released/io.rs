//! `hyperbolic-io`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::path::Path;

use hyperbolic_core::{Graph, Spanning, Tree};
#[allow(unused_imports)]
use hyperbolic_io::hyperbolic_core as _;
use hyperbolic_io::{Document, Error, Format, Reader, Summary, limits};

use crate::Portable;

fn document() {
    implements!(Document: Clone + Debug + Portable);
    let _: fn(&Document) -> &Tree = Document::tree;
    let _: fn(Document) -> Tree = Document::into_tree;
    let _: fn(&Document) -> Option<&Graph> = Document::graph;
    let _: fn(&Document) -> Format = Document::format;
    fn details(this: &Document) -> impl Iterator<Item = (&str, &str)> {
        Document::details(this)
    }
    let _: fn(&Document) -> &[String] = Document::warnings;
    let _: fn(&Document) -> Option<&str> = Document::weight_attribute;
    let _: fn(&Document) -> Summary = Document::summary;
}

fn error() {
    implements!(Error: Debug + Display + std::error::Error + Portable);
    let _: fn(&Error) -> &str = Error::input;
    let _: fn(&Error) -> Option<usize> = Error::line;
    let _: fn(&Error) -> Option<usize> = Error::column;
    let _: fn(&Error) -> &str = Error::reason;
}

fn format() {
    implements!(Format: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + Portable);
    let _ = [
        Format::Json,
        Format::JsonLines,
        Format::Csv,
        Format::Tsv,
        Format::Paths,
        Format::Urls,
        Format::Folded,
        Format::Outline,
        Format::Edges,
        Format::Newick,
        Format::Nexus,
        Format::Dot,
        Format::GraphMl,
        Format::LibSea,
        Format::Xml,
        Format::Opml,
        Format::Sitemap,
        Format::Directory,
    ];
    const _: &[Format] = Format::ALL;
    let _: fn(Format) -> &'static str = Format::name;
    let _: fn(&str) -> Option<Format> = Format::from_name;
}

fn reader() {
    implements!(Reader: Clone + Debug + Default + Send + Sync + Unpin);
    let _: fn() -> Reader = Reader::new;
    let _: fn(Reader, Format) -> Reader = Reader::format;
    fn encoding(this: Reader, encoding: impl Into<String>) -> Reader {
        Reader::encoding(this, encoding)
    }
    fn id(this: Reader, id: impl Into<String>) -> Reader {
        Reader::id(this, id)
    }
    fn parent(this: Reader, parent: impl Into<String>) -> Reader {
        Reader::parent(this, parent)
    }
    fn path(this: Reader, path: impl Into<String>) -> Reader {
        Reader::path(this, path)
    }
    fn separator(this: Reader, separator: impl Into<String>) -> Reader {
        Reader::separator(this, separator)
    }
    fn tree(this: Reader, tree: impl Into<String>) -> Reader {
        Reader::tree(this, tree)
    }
    fn root(this: Reader, root: impl Into<String>) -> Reader {
        Reader::root(this, root)
    }
    fn label(this: Reader, names: impl IntoIterator<Item = impl Into<String>>) -> Reader {
        Reader::label(this, names)
    }
    fn children(this: Reader, names: impl IntoIterator<Item = impl Into<String>>) -> Reader {
        Reader::children(this, names)
    }
    fn levels(this: Reader, names: impl IntoIterator<Item = impl Into<String>>) -> Reader {
        Reader::levels(this, names)
    }
    let _: fn(Reader, bool) -> Reader = Reader::reverse;
    let _: fn(Reader, Spanning) -> Reader = Reader::spanning;
    let _: fn(Reader, bool) -> Reader = Reader::ignore_files;
    fn progress(this: Reader, report: impl Fn(u64, Option<u64>) + Send + Sync + 'static) -> Reader {
        Reader::progress(this, report)
    }
    fn read_path(this: &Reader, path: impl AsRef<Path>) -> Result<Document, Error> {
        Reader::read_path(this, path)
    }
    fn read(this: &Reader, name: &str, input: impl io::Read) -> Result<Document, Error> {
        Reader::read(this, name, input)
    }
}

fn summary() {
    implements!(Summary: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _: fn(Summary) -> usize = |it| it.nodes;
    let _: fn(Summary) -> usize = |it| it.edges;
    let _: fn(Summary) -> usize = |it| it.links;
    let _: fn(Summary) -> usize = |it| it.roots;
    let _: fn(Summary) -> usize = |it| it.leaves;
    let _: fn(Summary) -> usize = |it| it.depth;
    let _: fn(Summary) -> usize = |it| it.max_children;
}

const _: u64 = limits::BYTES;

const _: usize = limits::DEFAULTS;

const _: usize = limits::EDGES;

const _: u64 = limits::GZIP_FREE_BYTES;

const _: u64 = limits::GZIP_RATIO;

const _: usize = limits::LABEL_BYTES;

const _: usize = limits::NODES;

fn read(path: impl AsRef<Path>) -> Result<Tree, Error> {
    hyperbolic_io::read(path)
}
