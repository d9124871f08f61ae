//! Every option for reading. The command's flags and Python's keywords are made of this list.

use hyperbolic_core::Spanning;
use hyperbolic_io::Format;

use super::field::{Field, Stage, fields, of};
use super::value::{Choice, Value};
use crate::Error;

const NAME: Field = of("NAME").unsaved();
const NAMES: Field = of("NAME,…").unsaved();
const PLAIN: Field = of("").unsaved();

/// How a graph becomes a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphTree {
    /// A spanning tree.
    Span(Spanning),
    /// An [endless one](crate::Figure::unroll).
    Unroll,
}

fields! {
    /// The settings of a [`Reader`](crate::Reader) by their names, for a program that offers them to its
    /// users. [`prepare`](Self::prepare) puts them to work.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions;

    Reading {
        /// The format. By default it is detected.
        format: Format, PLAIN;
        /// The text encoding, such as windows-1251. By default it is detected.
        encoding: String, of("ENCODING").unsaved();
        /// The column or key of ids.
        id: String, NAME;
        /// The column or key of parents' ids.
        parent: String, NAME;
        /// The columns, keys, attributes or joined columns of labels. Each node takes the first that it has.
        label: Vec<String>, NAMES;
        /// The JSON keys that hold children.
        children: Vec<String>, NAMES;
        /// The column or key of paths.
        path: String, NAME;
        /// What parts the steps of a path.
        separator: String, of("TEXT").unsaved();
        /// The columns that hold one level each, from the top.
        levels: Vec<String>, NAMES;
        /// Turns every edge round, for a list that has the child first; or every stack of a profile, to
        /// see it from the bottom up.
        reverse: bool, PLAIN;
        /// Hangs the tree from a node.
        root: String, of("NODE").unsaved();
        /// How a graph becomes a tree; unroll makes an endless one in the disk. By default the tree that
        /// it declares, or else bfs.
        spanning: GraphTree, PLAIN;
        /// One phylogeny of a file that has several, by name or by number from 1. By default all.
        tree: String, NAME;
        /// One sheet of a workbook, by name or by number from 1. By default the first with a hierarchy.
        sheet: String, NAME;
        /// Keeps only the files of a directory that git would list, less what .ignore files name.
        ignore_files: bool, PLAIN;
    }
}

impl ReadOptions {
    /// Sets an option from its text. A list grows.
    ///
    /// # Errors
    /// If there is no such option, or the text is no value of it.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let one = Self::parse(name, text).map_err(|cause| Field::refusal(name, cause))?;
        self.merge(one);
        Ok(())
    }

    /// Whether `spanning` asks to unroll, if it is set.
    pub fn unroll(&self) -> Option<bool> {
        self.spanning.map(|spanning| spanning == GraphTree::Unroll)
    }
}

impl Choice for Format {
    fn choices() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&format| (format.name(), format)).collect()
    }
}

impl Choice for GraphTree {
    fn choices() -> Vec<(&'static str, Self)> {
        vec![
            ("bfs", Self::Span(Spanning::BreadthFirst)),
            ("heaviest", Self::Span(Spanning::Heaviest)),
            ("url", Self::Span(Spanning::Url)),
            ("copies", Self::Span(Spanning::Copies)),
            ("unroll", Self::Unroll),
        ]
    }
}
