//! A whole figure as one block of bytes.
//!
//! After [`MARK`] and a byte for the [`VERSION`] come parts, each after its length in four bytes,
//! the lowest first: the tree, the saved view, the names of the joined columns as JSON, from version 2
//! the annotations as JSON, and then each icon's name and file. A figure with no annotations is of version 1.

use std::collections::{BTreeMap, BTreeSet};

use hyperbolic_core::Tree;
use hyperbolic_render_svg::read_icon;

use crate::data::{Annotations, SourceTree, Top};
use crate::{Error, Figure, SavedView};

const MARK: &[u8] = b"hyptree figure\n";
const VERSION: u8 = 2;

/// The most bytes of all icons together, which is some thousands of them.
const MOST_ICON_BYTES: usize = 32 << 20;

/// A figure with its whole tree, its joined columns and its icons, which needs no file. A web page
/// carries one of just what it shows.
///
/// ```
/// # use hyperbolic_tree::{Figure, PackedFigure, Tree};
/// let figure = Figure::new(&Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?).focus("emu");
/// let bytes = figure.pack()?.to_bytes()?;
/// assert_eq!(PackedFigure::from_bytes(&bytes)?.figure().draw()?.to_svg(), figure.draw()?.to_svg());
/// # Ok::<(), hyperbolic_tree::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PackedFigure {
    figure: Figure,
    icons: BTreeMap<String, Vec<u8>>,
    warnings: Vec<String>,
}

impl Figure {
    /// Reads every icon, to take the figure elsewhere. Fonts and a closure stay behind.
    ///
    /// # Errors
    /// If a table matches no node.
    pub fn pack(&self) -> Result<PackedFigure, Error> {
        self.data.source.check()?;
        let mut packed = PackedFigure::from(self.clone());
        packed.read_icons();
        if self.restyle.is_some() {
            packed.warnings.push("the closure that restyles nodes is left out".to_owned());
        }
        Ok(packed)
    }
}

/// Without icons, and so without reading a file.
impl From<Figure> for PackedFigure {
    fn from(figure: Figure) -> Self {
        Self { figure, icons: BTreeMap::new(), warnings: Vec::new() }
    }
}

impl PackedFigure {
    /// The figure. It shows no icons by itself, so give a renderer those of [`icon`](Self::icon).
    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// The PNG or JPEG file for a value of the attribute `icon`.
    pub fn icon(&self, value: &str) -> Option<&[u8]> {
        self.icons.get(value).map(Vec::as_slice)
    }

    /// What was left out in packing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The figure as bytes, with a version. Every release reads those of earlier ones.
    ///
    /// # Errors
    /// If a text matches no node or several, or the tree takes more than 4 GiB.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        let (given, mut figure) = (&self.figure.data.source, self.figure.clone());
        figure.options.weight = figure.options.weight.or(given.weight.clone());
        // The tree has the types that these gave it.
        (figure.options.types, figure.options.combine) = (None, None);
        // A value that many nodes share is written out for each.
        let too_large = || Error::input("it takes more than 4 GiB").at(&self.figure.name);
        u32::try_from(figure.tree().text_bytes()).map_err(|_| too_large())?;
        let annotations =
            Some(figure.annotations_for(figure.tree())).filter(|it| *it != Annotations::default());
        let annotations =
            annotations.map(|it| serde_json::to_vec(&it)).transpose().map_err(Error::input)?;
        // The tree has the columns that lists have given it.
        figure
            .options
            .highlight
            .iter_mut()
            .for_each(|all| all.retain(|it| !figure.additions.lists.has(it)));
        figure
            .options
            .titles
            .iter_mut()
            .for_each(|all| all.retain(|it, _| !figure.additions.lists.has(it)));
        let view = figure.saved_view()?.of_shaped_tree().to_json();
        let columns = serde_json::to_string(&given.columns).map_err(Error::input)?;
        let tree = figure.tree().to_bytes();

        let icons = self.icons.iter().flat_map(|(name, file)| [name.as_bytes(), file]);
        let mut bytes = [MARK, &[if annotations.is_some() { VERSION } else { 1 }]].concat();
        for part in [&tree, view.as_bytes(), columns.as_bytes()]
            .into_iter()
            .chain(annotations.as_deref())
            .chain(icons)
        {
            bytes.extend(u32::try_from(part.len()).map_err(|_| too_large())?.to_le_bytes());
            bytes.extend_from_slice(part);
        }
        Ok(bytes)
    }

    /// The figure that [`to_bytes`](Self::to_bytes) was given.
    ///
    /// # Errors
    /// If the bytes are damaged, or of a newer version.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (version, mut rest) = after_header(bytes)?;
        let rest = &mut rest;
        let mut given = SourceTree::new(&Tree::from_bytes(part(rest)?)?);
        let view = SavedView::from_json(text(rest)?)?;
        given.columns = serde_json::from_str(text(rest)?).map_err(Error::input)?;
        if version > 1 {
            given = given.annotated(serde_json::from_str(text(rest)?).map_err(Error::input)?);
        }
        let figure = Figure::default().with_data(given, Top::default()).restore(&view);

        let mut packed = Self::from(figure);
        while !rest.is_empty() {
            packed.icons.insert(text(rest)?.to_owned(), part(rest)?.to_vec());
        }
        Ok(packed)
    }

    /// With numbers in place of the icons' paths, which tell of the machine that it was packed on.
    #[cfg(feature = "html")]
    pub(crate) fn with_numbered_icons(mut self) -> Result<Self, Error> {
        if self.figure.tree().column("icon").is_none() {
            return Ok(self);
        }
        let names: Vec<&String> = self.icons.keys().collect();
        let number = |name: &str| names.binary_search_by(|it| it.as_str().cmp(name)).ok();
        let rename = |name: &str| number(name).map(|number| number.to_string());
        let mut given = self.figure.data.source.clone();
        given.tree = given.tree.edited(|records| records.change_attribute("icon", rename))?;
        self.figure = self.figure.with_same_nodes(given);
        self.icons = (0..).map(|it: u32| it.to_string()).zip(self.icons.into_values()).collect();
        Ok(self)
    }

    /// Those nearest the root go first, in case there are too many.
    fn read_icons(&mut self) {
        let (tree, directories) = (self.figure.tree(), self.figure.icon_directories());
        let (mut seen, mut total, mut failures) = (BTreeSet::new(), 0, Vec::new());
        let values = tree.nodes().filter_map(|node| tree.attribute(node, "icon"));
        for value in values.filter(|&value| seen.insert(value)) {
            if total > MOST_ICON_BYTES {
                self.warnings.push("the icons after the first 32 MiB are left out".to_owned());
                break;
            }
            match read_icon(&directories, value) {
                Ok(image) => {
                    total += image.data().len();
                    self.icons.insert(value.to_owned(), image.data().to_vec());
                }
                Err(cause) => failures.push((value, cause)),
            }
        }
        self.warnings.extend(failures.first().map(|(value, cause)| match failures.len() {
            1 => format!("the icon {value:?} is left out: {cause}"),
            count => format!("{count} icons are left out, such as {value:?}: {cause}"),
        }));
    }
}

fn after_header(bytes: &[u8]) -> Result<(u8, &[u8]), Error> {
    match bytes.strip_prefix(MARK).and_then(<[u8]>::split_first) {
        Some((&version @ 1..=VERSION, rest)) => Ok((version, rest)),
        Some((other, _)) => Err(Error::input(format!(
            "it is a packed figure of version {other}, and this release reads up to version {VERSION}"
        ))),
        None => Err(Error::input("it is not a packed figure")),
    }
}

fn part<'a>(rest: &mut &'a [u8]) -> Result<&'a [u8], Error> {
    let cut_short = || Error::input("the packed figure is cut short");
    let (&length, tail) = rest.split_first_chunk().ok_or_else(cut_short)?;
    *rest = tail;
    rest.split_off(..u32::from_le_bytes(length) as usize).ok_or_else(cut_short)
}

fn text<'a>(rest: &mut &'a [u8]) -> Result<&'a str, Error> {
    str::from_utf8(part(rest)?).map_err(|cause| Error::input(cause).at("the packed figure"))
}
