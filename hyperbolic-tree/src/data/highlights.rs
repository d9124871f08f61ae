//! Makes columns of the selections that are highlighted. So they follow the tree into a page, or one branch.

use std::cmp::Reverse;
use std::path::Path;

use hyperbolic_core::column::{Declaration, Kind};
use hyperbolic_core::{NodeId, Selected, Tree, sorting};
use hyperbolic_render_svg::Color;
use hyperbolic_render_svg::hyperbolic_scene::{ColumnStyle, Hues, list_name};

use super::annotations::Annotations;
use crate::nodes::Lists;
use crate::{Error, Options};

/// What the columns and their legend are called.
const NAME: &str = "highlight";
/// The most characters of a name that is made up.
const LONGEST_NAME: usize = 30;

/// The texts of the option, each with any title that it has been given.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Highlights(Vec<(String, Option<String>)>);

/// One selection.
struct Group {
    name: String,
    /// The tops of its parts.
    clades: Vec<NodeId>,
}

impl Highlights {
    pub(crate) fn new(options: &Options) -> Self {
        let title = |text: &String| options.titles.as_ref()?.get(text).cloned();
        Self(options.highlight.iter().flatten().map(|text| (text.clone(), title(text))).collect())
    }

    /// The tree with the new columns, which are added to the `annotations`, and any warnings. `uncut`
    /// may have what the tree has not.
    pub(super) fn apply(
        &self,
        [tree, uncut]: [&Tree; 2],
        lists: &Lists,
        annotations: &mut Annotations,
    ) -> Result<(Tree, Vec<String>), Error> {
        let (mut groups, mut warnings, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for (text, title) in &self.0 {
            if annotations.marked.contains_key(text) {
                continue;
            }
            if let Some(column) = column_of(tree, text)? {
                annotations.color_by.get_or_insert(column.to_owned());
                annotations.highlights.push(column.to_owned());
                annotations.marked.insert(text.clone(), text.clone());
                continue;
            }
            let name = match lists.select(tree, text) {
                Ok(selected) => {
                    warnings
                        .extend(selected.warnings().iter().map(|it| format!("`highlight`: {it}")));
                    let name = title.clone().unwrap_or_else(|| name(tree, text, &selected));
                    groups.push(Group {
                        name: name.clone(),
                        clades: tree.clades_of(selected.nodes()),
                    });
                    name
                }
                Err(_) if !tree.is_same(uncut) && lists.select(uncut, text).is_ok() => {
                    warnings
                        .push(format!("`highlight`: all that {text:?} selects has been cut off"));
                    String::new()
                }
                Err(error) => return Err(error),
            };
            annotations.marked.insert(text.clone(), name.clone());
            names.push(name);
        }
        let tree = if groups.is_empty() {
            tree.clone()
        } else {
            with_columns(tree, groups, &style(names), annotations)?
        };
        Ok((tree, warnings))
    }
}

/// The column that a text names, unless it names a node.
fn column_of<'a>(tree: &'a Tree, text: &str) -> Result<Option<&'a str>, Error> {
    match tree.find_column(text).ok().filter(|_| !tree.has_name(text)) {
        Some(column) if column.column_type().kind != Kind::Category => Err(Error::input(format!(
            "{text:?} has no categories; select some of its values, as in {:?}",
            format!("{text}>VALUE")
        ))),
        column => Ok(column.map(|column| column.name())),
    }
}

/// A node's own name, a list's file's, or the proper name that a column is compared with.
fn name(tree: &Tree, text: &str, selected: &Selected) -> String {
    let first = selected.nodes()[0];
    let value = text.split_once('=').filter(|(column, value)| {
        tree.find_column(column.trim()).is_ok() && value.trim().starts_with(char::is_uppercase)
    });
    match text.strip_prefix('@') {
        _ if tree.has_name(text) || selected.ends() != selected.nodes() => {
            list_name(tree, first, LONGEST_NAME)
        }
        _ if text.contains('\n') => "listed".to_owned(),
        Some(path) => {
            Path::new(path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
        }
        None => value.map_or(text, |(_, value)| value.trim()).to_owned(),
    }
}

/// Colours go in the order of the options. One that is cut off has its turn too, so the others keep theirs.
fn style(names: Vec<String>) -> ColumnStyle {
    let mut style = ColumnStyle::default();
    let places = names.iter().cloned().zip(0..u8::MAX).rev().collect();
    style.hues = Some(Hues { turn: None, count: names.len().min(u8::MAX.into()) as u8, places });
    (style.group, style.missing, style.order) =
        (Some(NAME.to_owned()), Some(Color::TRANSPARENT), names);
    style
}

/// Groups that share no leaf share a column. Of others, the smaller lies over the larger.
fn with_columns(
    tree: &Tree,
    mut groups: Vec<Group>,
    style: &ColumnStyle,
    annotations: &mut Annotations,
) -> Result<Tree, Error> {
    sorting::by_cached_key(&mut groups, |it| {
        Reverse(it.clades.iter().map(|&top| tree.size(top)).sum::<usize>())
    });
    let depth_first = tree.depth_first();
    let nodes = |top: &NodeId| &depth_first[tree.preorder(*top)..][..tree.size(*top)];
    let (mut layers, mut depths): (Vec<Vec<Option<&str>>>, _) =
        (Vec::new(), vec![0; tree.node_count()]);
    for Group { name, clades } in &groups {
        let layer =
            clades.iter().flat_map(nodes).map(|node| depths[node.index()]).max().unwrap_or(0);
        layers.resize_with(layers.len().max(layer + 1), || vec![None; tree.records().len()]);
        for &node in clades.iter().flat_map(nodes) {
            depths[node.index()] = layer + 1;
            tree.row(node).into_iter().for_each(|row| layers[layer][row] = Some(name));
        }
    }
    Ok(tree.edited(|records| {
        for layer in layers {
            let column = records.free_name(NAME);
            records.declare(&column, Declaration::CATEGORY);
            (0..)
                .zip(layer)
                .for_each(|(row, name)| records.set_attribute(row, &column, name.unwrap_or("")));
            annotations.columns.insert(column.clone(), style.clone());
            annotations.highlights.push(column);
        }
    })?)
}
