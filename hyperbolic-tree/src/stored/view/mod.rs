//! Views that outlast a run, and edits to the data.

mod json;

use std::io::Read;
use std::path::{Path, PathBuf};

use hyperbolic_core::{NameIndex, NodeName};

use crate::data::Top;
use crate::nodes::{Nodes, Query};
use crate::{Error, Field, Figure, Options, Stage};

/// The largest file that is read. A name takes some 30 bytes a level, so this holds hundreds of
/// nodes at depth 10,000.
const MOST_BYTES: u64 = 128 << 20;

/// A way of looking at a tree, without the tree: the cuts, the layout, the options, the focus, the pose and
/// the collapsed nodes.
///
/// It knows nodes by their ids in the file or their paths, so it outlasts edits to the data. It
/// names no file, and so holds no table, fonts, icon folders or options for reading.
///
/// ```
/// # use hyperbolic_tree::{Figure, Layout, SavedView, Tree};
/// let old = Tree::from_paths(["zoo/birds/owl", "zoo/fish"], "/")?;
/// let json = Figure::new(&old).layout(Layout::H3).focus("owl").saved_view()?.to_json();
///
/// let new = Tree::from_paths(["zoo/fish", "zoo/birds/emu"], "/")?;
/// let picture = Figure::new(&new).restore(&SavedView::from_json(&json)?).draw()?;
/// assert_eq!(new.label(picture.frame().focus), "birds");
/// assert_eq!(picture.warnings(), [r#"the focus "zoo/birds/owl" is gone, and "zoo/birds" takes its place"#]);
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SavedView {
    options: Options,
    top: Top,
    nodes: Nodes<NodeName>,
    /// The file that it was read from, which is not stored.
    file: Option<PathBuf>,
}

impl PartialEq for SavedView {
    fn eq(&self, other: &Self) -> bool {
        (&self.options, &self.top, &self.nodes) == (&other.options, &other.top, &other.nodes)
    }
}

impl Figure {
    /// The figure's view, to store it. For that of a navigator, take its
    /// [`figure`](crate::FigureNavigator::figure) first.
    ///
    /// # Errors
    /// If a text matches no node, or several.
    pub fn saved_view(&self) -> Result<SavedView, Error> {
        let found = self.finder().find_all(&self.nodes);
        let names = NameIndex::new(self.tree());
        let found = Nodes { put_away: Vec::new(), ..found.map_err(|error| error.at(&self.name))? };
        let options = self.options_with_lists().only(|it| it.saved_since.is_some());
        Ok(SavedView {
            options,
            top: self.data.top.clone(),
            nodes: found.map(|&node| names.name(node)),
            file: None,
        })
    }

    /// Takes up a saved view, in place of all that one holds but the types of other columns.
    /// Options set afterwards change it.
    ///
    /// A focus that is gone gives way to its nearest ancestor, and a collapsed node that is gone is
    /// left out. Either gives a warning when the figure is drawn.
    #[must_use]
    pub fn restore(mut self, saved: &SavedView) -> Self {
        let kept = |field: &Field| field.saved_since.is_none() || field.stage == Stage::Data;
        self.options = self.options.only(kept);
        self.options.merge(saved.options.clone());
        self.nodes = saved.nodes.map(|name| Query::Name(name.clone()));
        self.nodes.put_away = self.nodes.collapsed.clone();
        self.other_files.extend(saved.file.clone());
        if self.data.top == saved.top {
            return self.prepared();
        }
        let given = self.data.source.clone();
        self.with_data(given, saved.top.clone()).prepared()
    }
}

impl SavedView {
    /// The latest version of the format. All are read, and a view is written in the first that holds it.
    pub const VERSION: u32 = json::VERSION;

    /// The view as JSON.
    pub fn to_json(&self) -> String {
        json::write(self)
    }

    /// A view from its JSON.
    ///
    /// # Errors
    /// If it is not a saved view, is of a newer version, or has a field unknown or out of range.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        json::read(text.trim_start_matches('\u{feff}'))
    }

    /// Reads a file of UTF-8, or of UTF-16 with its byte-order mark.
    ///
    /// # Errors
    /// If it cannot be read or is over 128 MiB, and as for [`from_json`](Self::from_json).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        text_of(path)
            .and_then(|text| Self::from_json(&text))
            .map(|view| Self { file: Some(path.to_owned()), ..view })
            .map_err(|error| error.at(path.display()))
    }

    /// For a tree that has the shape which this view gave it. What was cut must not even be named.
    #[cfg(feature = "portable")]
    pub(crate) fn of_shaped_tree(self) -> Self {
        let options = self.options.only(|field| field.stage != Stage::Tree);
        Self { options, top: Top::default(), ..self }
    }

    /// Writes a file. An existing one is replaced only by a complete one.
    ///
    /// # Errors
    /// If it cannot be written.
    #[cfg(feature = "save")]
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        crate::file::save(path.as_ref(), |out| {
            let written = std::io::Write::write_all(out, self.to_json().as_bytes());
            written.map_err(Error::output)
        })
    }
}

fn text_of(path: &Path) -> Result<String, Error> {
    let too_large = || Error::input("it is over 128 MiB, which no saved view may be");
    let file = std::fs::File::open(path).map_err(Error::input)?;
    if file.metadata().is_ok_and(|found| found.len() > MOST_BYTES) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    if file.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(Error::input)? as u64 > MOST_BYTES
    {
        return Err(too_large());
    }
    let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
    if is_damaged {
        let line =
            1 + text.chars().take_while(|&it| it != '\u{fffd}').filter(|&it| it == '\n').count();
        return Err(Error::input(format!("line {line} is not UTF-8, as a saved view must be")));
    }
    Ok(text.into_owned())
}
