//! What a page holds: the names, the shape, the links and the columns that its picture uses.

use hyperbolic_core::compare::columns;
use hyperbolic_core::text::Notation;
use hyperbolic_core::{Hierarchy, NodeId, Pruned, Pruning, TARGET_ATTRIBUTES, Tree};
use hyperbolic_render_svg::hyperbolic_scene::text::{link, thousands};
use hyperbolic_render_svg::hyperbolic_scene::{MEDIA_CLASS, media_class};
use hyperbolic_render_svg::{Color, ColorBy};

use crate::data::{Additions, SourceTree, Top, series};
use crate::figure::UNREADABLE;
use crate::nodes::{Nodes, Query};
use crate::{Error, Figure, Layout, Options, Stage};

/// How many of the columns that are left out a warning names.
const NAMED: usize = 12;
/// A link that starts so is a path on the machine of its author.
const LOCAL: [&str; 9] =
    ["/home/", "/Users/", "/root/", "/tmp/", "/var/", "/mnt/", "/Volumes/", "/private/", "~"];

/// A figure's tree without what is put away, and without the columns that nothing asks for.
pub(super) struct Contents<'a> {
    figure: &'a Figure,
    pruned: Pruned,
    nodes: Nodes<NodeId>,
    /// The columns that are shown or asked for, and so stay as they are.
    whole: Vec<String>,
    keeps_ids: bool,
    warnings: Vec<String>,
}

impl<'a> Contents<'a> {
    pub(super) fn of(figure: &'a Figure) -> Result<Self, Error> {
        // An error in the options should tell of all the columns that there are.
        figure.composer(|_: &str| 0.0)?;
        let ((mut nodes, warnings), tree) = (figure.found()?, figure.tree());
        let ((details, keeps_ids), weight) = (details(figure)?, weight(figure)?);
        let shown = [colors(figure)?, values(figure)].concat();
        let compared = of_comparison(figure, &nodes);
        let whole =
            [&details[..], &shown, weight.as_slice(), &other_columns(figure), &compared].concat();

        let mut pruning = Pruning { columns: whole.clone(), ..Pruning::default() };
        let given_colors = (figure.options.layout() == Layout::Cct).then_some("color");
        let trimmed = TARGET_ATTRIBUTES.into_iter().chain(["icon"]).chain(given_colors);
        pruning.columns.extend(trimmed.map(str::to_owned));
        let adds_up = |name: &String| tree.column_type(name).is_some_and(|it| it.is_amount());
        pruning.totals = details.into_iter().chain(shown).filter(adds_up).chain(weight).collect();
        pruning.totals.sort_unstable();
        pruning.totals.dedup();
        if figure.options.keep_hidden != Some(true) {
            pruning.collapsed = std::mem::take(&mut nodes.collapsed);
            pruning.max_depth = figure.options.max_depth;
        } else if let Some(cut) = figure.depth_limit() {
            nodes.collapsed.extend(tree.nodes().filter(|&node| cut.closes(node)));
        }
        nodes.put_away = nodes.collapsed.clone();
        Ok(Self { figure, pruned: tree.pruned(&pruning), nodes, whole, keeps_ids, warnings })
    }

    pub(super) fn tree(&self) -> &Tree {
        self.pruned.tree()
    }

    pub(super) fn into_pruned(self) -> Pruned {
        self.pruned
    }

    pub(super) fn has_whole(&self, column: &str) -> bool {
        self.whole.iter().any(|name| name == column)
    }

    /// The figure of just these contents, and lines that say what it leaves out.
    pub(super) fn to_figure(&self) -> Result<(Figure, Vec<String>), Error> {
        let (tree, source) = (self.trimmed()?, &self.figure.data.source);
        let mut annotations = self.figure.annotations_for(&tree);
        // A selection that says more than its name in the picture is left out. Its column stays.
        let told = annotations
            .marked
            .extract_if(.., |text, name| name.is_empty() || !text.ends_with(&**name));
        let told: Vec<String> = told.map(|(text, _)| text).collect();
        let mut given = SourceTree::new(&tree).annotated(annotations);
        given.weight = source.weight.clone();
        given.warnings = self.warnings.clone();
        given.columns = source.columns.iter().filter(|it| self.has_whole(it)).cloned().collect();

        let mut nodes = self.nodes.clone();
        nodes.pose.take_if(|pose| pose.nodes().any(|&node| self.pruned.node(node).is_none()));
        let mut figure = self.figure.clone().with_data(given, Top::default());
        figure.nodes = nodes.map(|&node| Query::Number(self.pruned.shown_for(node)));
        (figure.additions, figure.options.max_depth) = (Additions::default(), None);
        figure.options = figure.options.only(|field| field.stage != Stage::Tree);
        let Options { highlight, titles, ranges, palettes, .. } = &mut figure.options;
        highlight.iter_mut().for_each(|all| all.retain(|text| !told.contains(text)));
        let is_held = |text: &String| series::columns(&tree, text).is_ok();
        [titles, ranges].into_iter().flatten().for_each(|all| all.retain(|text, _| is_held(text)));
        palettes.iter_mut().for_each(|all| all.retain(|text, _| is_held(text)));
        let mut notes = self.notes(&tree);
        // A list may name what the page leaves out, and its own name tells of the machine.
        let lists = &self.figure.additions.lists;
        if figure.options.search.take_if(|it| lists.expand(&tree, it).ok() != Some(it)).is_some() {
            notes.push("the page leaves out the list that `search` names".to_owned());
        }
        Ok((figure, notes))
    }

    /// Without the ids, and with only the links and colours among the values that may be those.
    fn trimmed(&self) -> Result<Tree, Error> {
        let (tree, whole) = (self.tree(), self.figure.tree());
        let is_by_media = self.figure.meaning_of_colors().is_ok_and(|it| it == ColorBy::Media);
        let rows = || tree.nodes().filter_map(|node| Some((node, tree.row(node)?)));
        Ok(tree.edited(|records| {
            for name in TARGET_ATTRIBUTES.into_iter().filter(|name| !self.has_whole(name)) {
                records.change_attribute(name, |text| public_link(text).map(str::to_owned));
            }
            if !self.has_whole("color") {
                let color = |text: &str| text.parse::<Color>().ok().map(|_| text.to_owned());
                records.change_attribute("color", color);
            }
            for (node, row) in rows().filter(|_| is_by_media) {
                let class = media_class(whole, self.pruned.original(node));
                records.set_attribute(row, MEDIA_CLASS, class.unwrap_or("none"));
            }
            for (_, row) in rows().filter(|&(node, _)| self.has_private_id(node)) {
                records.set_id(row, "");
            }
            records.forget_repeats();
        })?)
    }

    /// An id tells nothing more only if it is the name, the link, or the number of a row.
    fn has_private_id(&self, node: NodeId) -> bool {
        let (tree, rows) = (self.tree(), self.figure.tree().node_count());
        let is_public = |id: &str| {
            id == tree.label(node)
                || id.parse().is_ok_and(|number: usize| number <= rows)
                || tree.target(node).and_then(public_link) == Some(id)
        };
        !self.keeps_ids && tree.id(node).is_some_and(|id| !is_public(id))
    }

    fn notes(&self, held: &Tree) -> Vec<String> {
        let is_held = |name: &&str| held.nodes().any(|node| held.attribute(node, name).is_some());
        let names = self.figure.tree().attribute_names();
        let columns = names.filter(|name| {
            !self.has_whole(name) && (held.column(name).is_none() || !is_held(name))
        });
        let ids = self.tree().nodes().any(|node| self.has_private_id(node)).then_some("id");
        let mut left: Vec<String> =
            ids.into_iter().chain(columns).map(|it| format!("{it:?}")).collect();
        left.dedup();
        if left.len() > NAMED {
            let more = left.drain(NAMED..).count();
            left.push(format!("and {} more", thousands(more)));
        }
        let columns = (!left.is_empty()).then(|| {
            let names = left.join(", ");
            format!("the page leaves out {names}; `details = A,B` or `details = all` adds columns")
        });
        let hidden = self.figure.tree().node_count() - held.node_count();
        let hidden = (hidden > 0).then(|| {
            let count = thousands(hidden);
            format!(
                "the page has only a count of the {count} put away; `keep_hidden` adds those nodes"
            )
        });
        columns.into_iter().chain(hidden).collect()
    }
}

/// The columns that the user has asked for, and whether the ids are among them.
fn details(figure: &Figure) -> Result<(Vec<String>, bool), Error> {
    let (tree, mut columns, mut keeps_ids) = (figure.tree(), Vec::new(), false);
    for name in figure.options.details.iter().flatten() {
        keeps_ids |= name.eq_ignore_ascii_case("id");
        match tree.find_attribute(name) {
            Ok(column) => columns.push(column.to_owned()),
            Err(_) if name.eq_ignore_ascii_case("id") => {}
            Err(_) if name.eq_ignore_ascii_case("all") => {
                columns.extend(tree.attribute_names().map(str::to_owned));
                keeps_ids = true;
            }
            Err(cause) => return Err(Error::input(cause).at("`details`").at(&figure.name)),
        }
    }
    Ok((columns, keeps_ids))
}

fn weight(figure: &Figure) -> Result<Option<String>, Error> {
    let options = &figure.options;
    let find = |name: &str| figure.tree().find_attribute(name).map(str::to_owned);
    if options.layout() == Layout::Wedge {
        let mut names = options.weight.iter().chain(&options.lengths);
        names.try_for_each(|name| find(name).map(drop)).map_err(|cause| figure.blame(cause))?;
    }
    Ok(figure.data.weight(options).and_then(|it| find(it).ok()))
}

/// The column that labels have been asked to give.
fn values(figure: &Figure) -> Vec<String> {
    let name = figure.options.values.iter().filter(|name| *name != "none");
    name.filter_map(|name| figure.tree().find_attribute(name).ok()).map(str::to_owned).collect()
}

/// The columns that the tree is coloured by.
fn colors(figure: &Figure) -> Result<Vec<String>, Error> {
    Ok(match figure.meaning_of_colors().map_err(|cause| figure.blame(cause))? {
        ColorBy::Attribute(name) => with_colors(figure.tree(), &name),
        ColorBy::Type => vec!["type".to_owned()],
        _ => Vec::new(),
    })
}

/// Those of the other options, which a reader may turn to another layout for, and the mark of a
/// folder that could not be read.
fn other_columns(figure: &Figure) -> Vec<String> {
    let (tree, options) = (figure.tree(), &figure.options);
    let mut encodings = figure
        .encodings(Layout::Wedge)
        .or_else(|_| figure.encodings(options.layout()))
        .unwrap_or_default();
    (encodings.color_by, encodings.values) = (ColorBy::Branch, None);
    let lengths = options.lengths.iter().flat_map(|name| with_colors(tree, name));
    let is_directory = |node: NodeId| tree.attribute(node, "type") == Some("directory");
    let has_faults = tree.column(UNREADABLE).is_some_and(|faults| {
        tree.nodes().any(|node| faults.text(node).is_some() && is_directory(node))
    });
    let marks = [UNREADABLE, "type"].into_iter().filter(|_| has_faults).map(str::to_owned);
    encodings.attributes(tree).into_iter().chain(lengths).chain(marks).collect()
}

/// Those that say how two trees differ, but not with what values. Those that name other nodes could
/// tell of what the page leaves out.
fn of_comparison(figure: &Figure, nodes: &Nodes<NodeId>) -> Vec<String> {
    let source = &figure.data.source;
    let hides = figure.options.keep_hidden != Some(true)
        && (!nodes.collapsed.is_empty() || figure.depth_limit().is_some());
    let is_part = hides || figure.tree().node_count() < source.uncut().node_count();
    let is_held = |name: &&str| match *name {
        columns::DIFFERENCES => false,
        columns::OLD_PARENT | columns::BEST_MATCH => !is_part,
        _ => true,
    };
    columns::ALL
        .into_iter()
        .filter(|_| source.is_comparison())
        .filter(is_held)
        .map(str::to_owned)
        .collect()
}

/// A column's exact name, and that of the column of its colours.
fn with_colors(tree: &Tree, name: &str) -> Vec<String> {
    let column = tree.find_column(name).ok();
    let both = column.into_iter().chain(column.and_then(|column| column.colors()));
    both.map(|column| column.name().to_owned()).collect()
}

/// A value as a link, if it looks like an address, and not like a word, a number or a local path.
fn public_link(text: &str) -> Option<&str> {
    link(text).filter(|link| {
        link.contains(['.', '/', ':', '#'])
            && Notation::Point.parse(link).is_none()
            && !LOCAL.iter().any(|start| link.starts_with(start))
    })
}
