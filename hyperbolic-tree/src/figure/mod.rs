//! [`Figure`]: its tree, its options, and what they make of a renderer and a layout.

mod assets;
mod comparing;
mod data;
mod encodings;
mod nodes;
mod options;
mod placing;
mod rendering;
mod shaping;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use hyperbolic_core::text::same_but_for_case;
use hyperbolic_core::{Error as TreeError, Tree};
#[cfg(feature = "read")]
use hyperbolic_io::{Document, Reader};
use hyperbolic_render_svg::Renderer;

use crate::data::{Additions, Data, SourceTree, Top};
use crate::nodes::{Nodes, Query};
use crate::{Error, Options};
use assets::Restyle;
use placing::LastLayout;
#[cfg(feature = "html")]
pub(crate) use rendering::UNREADABLE;

/// A tree, and how to draw it.
///
/// It has a method for each of its [`Options`]. Nodes and attributes are looked for when it is drawn.
///
/// Cloning is cheap, and clones share their last layout, so another focus or style needs no new one.
/// A search, or a node given as text, still takes a pass over the tree.
///
/// ```
/// # use hyperbolic_tree::{Figure, Layout, Theme, Tree};
/// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
/// let figure = Figure::new(&tree).layout(Layout::H3).focus("birds").theme(Theme::Dark);
/// let picture = figure.draw()?;
/// assert_eq!(picture.scene().labels()[0].text(), "birds");
/// assert!(picture.to_svg().contains(">owl</text>"));
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) data: Arc<Data>,
    last_layout: Arc<LastLayout>,
    /// What messages call the tree. It may be empty.
    pub(crate) name: String,
    pub(crate) source: Option<PathBuf>,
    /// The files of the fonts, the lists and the saved view.
    pub(crate) other_files: Vec<PathBuf>,
    pub(crate) options: Options,
    pub(crate) nodes: Nodes<Query>,
    /// A renderer with nothing but the fonts. It is made when first needed, so that a program
    /// that measures text itself links no font.
    fonts: Arc<OnceLock<Renderer>>,
    pub(crate) restyle: Option<Restyle>,
    icon_folders: Vec<PathBuf>,
    pub(crate) additions: Additions,
}

impl Figure {
    /// A figure of a tree in the disk, with the root at the centre.
    pub fn new(tree: &Tree) -> Self {
        Self {
            data: Arc::new(Data::new(SourceTree::new(tree), Top::default())),
            last_layout: Arc::default(),
            name: String::new(),
            source: None,
            other_files: Vec::new(),
            options: Options::default(),
            nodes: Nodes::default(),
            fonts: Arc::default(),
            restyle: None,
            icon_folders: Vec::new(),
            additions: Additions::default(),
        }
    }

    /// A figure of a file or a directory, whatever its format.
    ///
    /// # Errors
    /// If it cannot be read as a tree.
    #[cfg(feature = "read")]
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(path, &Reader::new())
    }

    /// As [`open`](Self::open), with options for reading.
    ///
    /// # Errors
    /// If it cannot be read as a tree.
    #[cfg(feature = "read")]
    pub fn open_with(path: impl AsRef<Path>, reader: &Reader) -> Result<Self, Error> {
        Ok(Self::default().with_document(&reader.read_path(&path)?).source(path))
    }

    /// The same figure of another tree, usually a changed one. A focus that is gone gives way to its
    /// nearest ancestor, with a warning, unless it was given as text.
    #[must_use]
    pub fn with_tree(self, tree: &Tree) -> Self {
        self.with_source(SourceTree::new(tree))
    }

    /// As [`with_tree`](Self::with_tree), with the warnings and the weights of what was read.
    #[cfg(feature = "read")]
    #[must_use]
    pub fn with_document(self, document: &Document) -> Self {
        let mut given = SourceTree::new(document.tree());
        given.weight = document.weight_attribute().map(str::to_owned);
        given.warnings = document.warnings().to_vec();
        given.completeness = Some(document.completeness());
        self.with_source(given)
    }

    /// Says which file the tree came from. Errors name it, icons may come from its folder, and it is
    /// never saved over.
    #[must_use]
    pub fn source(self, path: impl AsRef<Path>) -> Self {
        let path = path.as_ref();
        Self { name: path.display().to_string(), source: Some(path.to_owned()), ..self }
    }

    /// Sets what errors call the tree.
    #[must_use]
    pub fn name(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// The tree that is drawn, after any cut.
    pub fn tree(&self) -> &Tree {
        &self.data.tree
    }

    /// The options, as they have been set.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// The files that it is made from, which no output should replace: the source, the tables, the
    /// lists, the fonts, the saved view, and wherever an icon may lie.
    pub fn files(&self) -> Vec<PathBuf> {
        let mut files: Vec<PathBuf> =
            self.source.iter().chain(&self.other_files).cloned().collect();
        #[cfg(feature = "read")]
        files.extend(self.additions.tables.iter().filter_map(|it| it.path()).map(Path::to_owned));
        if let Some(icons) = self.tree().column("icon") {
            let names: BTreeSet<&str> =
                self.tree().nodes().filter_map(|it| icons.text(it)).collect();
            for folder in self.icon_directories() {
                files.extend(names.iter().map(|name| folder.join(name)));
            }
        }
        files
    }

    fn with_source(self, given: SourceTree) -> Self {
        let (given, top) = (given.with(&self.additions, &self.name), self.data.top.clone());
        self.with_data(given, top)
    }

    pub(crate) fn with_data(self, given: SourceTree, top: Top) -> Self {
        Self { data: Arc::new(Data::new(given, top)), last_layout: Arc::default(), ..self }
    }

    /// An error in what was asked of the tree. If an attribute is at fault, it names the option.
    pub(crate) fn blame(&self, cause: TreeError) -> Error {
        let attribute = match &cause {
            TreeError::UnknownAttribute { name, .. } | TreeError::NotAWeight { name, .. } => {
                Some(name)
            }
            _ => None,
        };
        let Options { weight, lengths, color_by, .. } = &self.options;
        let options = [("`weight`", weight), ("`lengths`", lengths), ("`color_by`", color_by)];
        let is_at_fault = |(_, value): &(&str, &Option<String>)| {
            value
                .as_ref()
                .zip(attribute)
                .is_some_and(|(value, name)| same_but_for_case(value, name))
        };
        let option = options.into_iter().find(is_at_fault).map_or("", |it| it.0);
        Error::input(cause).at(option).at(&self.name)
    }
}

/// A figure of one unnamed node, to set options on before a tree is read.
impl Default for Figure {
    fn default() -> Self {
        Self::new(&Tree::from_parents([("", None)]).expect("one node is a tree"))
    }
}
