//! Every option. The flags of the command, the fields of saved views, the types of the element and
//! the setters of a figure are all made of this list.

use std::collections::BTreeMap;

use cct_layout::Arrangement;
use hyperbolic_core::column::{Combine, Kind};
use hyperbolic_core::{Canvas, Links, Model, Rule};
use hyperbolic_render_svg::{Color, Palette, Theme};

use super::field::{Field, Stage, fields, of, options};
use super::layout::Layout;
use super::print;
use super::value::Value;
use crate::Error;

const DISK: &[Layout] = &[Layout::Wedge];
const BALL: &[Layout] = &[Layout::H3];
const CYLINDERS: &[Layout] = &[Layout::Cct];
const HYPERBOLIC: &[Layout] = &[Layout::Wedge, Layout::H3];
/// For an option whose values are listed, or that takes none.
const PLAIN: Field = of("");
const SELECTION: Field = of("SELECTION");

options! {
    /// How a [`Figure`](crate::Figure) is drawn. An option that is `None` has its default.
    ///
    /// Angles are in degrees. An option that the layout does not read is kept, and does nothing.
    /// Messages name an option as its field here, in backticks.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Layout, Options, Tree};
    /// let options: Options = serde_json::from_str(r#"{ "layout": "h3", "focus": "owl" }"#)?;
    /// let figure = Figure::new(&Tree::from_paths(["zoo/owl"], "/")?).with_options(options)?;
    /// assert_eq!(figure.options().layout(), Layout::H3);
    /// assert_eq!(figure.draw()?.scene().labels()[0].text(), "owl");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[derive(Clone, Debug, Default, PartialEq)]
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    #[cfg_attr(feature = "serde", serde(deny_unknown_fields))]
    #[non_exhaustive]
    pub struct Options;

    Data {
        /// What some columns hold: category, number or date. By default, what their values show.
        types: BTreeMap<String, Kind>, none, of("COLUMN=KIND").saved_since(2);
        /// How the values of some columns become one, over repeated rows and up the tree: sum, mean,
        /// min or max. By default sizes and weights add up, and other columns take the mean.
        combine: BTreeMap<String, Combine>, none, of("COLUMN=HOW").saved_since(2);
    }

    Tree {
        /// Keeps the smallest subtree that holds a selection. In a graph, all that can be reached
        /// from it.
        subtree: String, text, SELECTION.saved_since(3);
        /// Keeps only the nodes and links on some way from the root to a node, and draws those links.
        paths_to: String, text, of("NODE").saved_since(3);
        /// Keeps what a selection picks, with its ancestors and descendants. Each narrows further.
        keep: Vec<String>, none, SELECTION.saved_since(3);
        /// Leaves out what a selection picks, with its descendants.
        drop: Vec<String>, none, SELECTION.saved_since(3);
        /// Whether a phylogeny is rooted halfway between its two farthest tips.
        midpoint: bool, value, PLAIN.not_with(&["outgroup"]).saved_since(3);
        /// Roots a phylogeny on the branch above a clade.
        outgroup: String, text, SELECTION.saved_since(3);
        /// Dissolves the splits of a phylogeny that have less support.
        min_support: f64, checked, of("N").within(0.0, 1e9).saved_since(3);
        /// The order of siblings: size for the largest first, name, or a column. By default that of
        /// the input.
        sort: String, text, of("size|name|COLUMN").saved_since(3);
    }

    Layout {
        /// The hyperbolic browser in a disk, which is the default, H3 in a ball, or collapsible
        /// cylinders.
        layout: Layout, value, PLAIN;
        /// Puts away all that is more than so many levels below the root. What is left takes the room.
        max_depth: usize, value, of("N");
        /// How children are placed: by our rule, which is the default, or by the published one.
        rule: Rule, value, PLAIN.only(HYPERBOLIC);
        /// The room around each child, from 0.001 to 0.9. By default 0.12.
        spacing: f64, checked, of("S").only(DISK);
        /// Shares wedges by each subtree's total of a numeric attribute, such as size.
        weight: String, text, of("ATTRIBUTE").only(DISK);
        /// Makes each edge's hyperbolic length proportional to an attribute of its lower end, such as
        /// length, and adds a scale bar. Dates give the time from each node's parent.
        lengths: String, text, of("ATTRIBUTE").only(DISK).not_with(&["rule", "spacing"]);
        /// Whether a graph becomes an endless tree, in which every edge that leaves a node leads to a
        /// child. That works only in the disk, and gives no web page.
        unroll: bool, none, PLAIN;
        /// Whether the focus opens up so that its children can be read, as it does under our rule.
        bloom: bool, value, PLAIN.only(DISK);
        /// The angle over which the root's children spread, from 1 to 360, which is the default.
        root_wedge: f64, checked, of("DEGREES").only(DISK).within(1.0, 360.0);
        /// Turns the focus's children this far clockwise from the right. By default the root keeps
        /// its orientation.
        fan_out: f64, checked, of("DEGREES").only(DISK).within(-360.0, 360.0);
        /// The hyperbolic radius of a leaf, from 0.001 to 1. By default it suits the size of the tree.
        leaf_radius: f64, checked, of("R").only(BALL);
        /// Under the published rule, a hemisphere's area over that of the discs on it, from 1 to 10.
        /// By default 1.8.
        area_scale: f64, checked, of("K").only(BALL);
        /// How the root's cylinders stand. By default that suits the size of the picture.
        arrangement: Arrangement, value, PLAIN.only(CYLINDERS);
        /// How many facets go round a cylinder, from 8 to 100. By default 20.
        facets: usize, checked, of("N").only(CYLINDERS);
        /// The width of a cylinder, from 40 to 2000 pixels. By default they share the picture's.
        cylinder_width: f64, checked, of("PX").only(CYLINDERS);
        /// A child cylinder's diameter as a part of its parent's, from 0.5 to 1. By default 0.93 at
        /// first, and then nearer 1.
        child_scale: f64, checked, of("FACTOR").only(CYLINDERS);
    }

    Camera {
        /// The node in the centre. By default the root.
        focus: String, none, of("NODE").unsaved();
        /// The model of hyperbolic space. By default Poincaré's disk and Klein's ball.
        model: Model, none, PLAIN.only(HYPERBOLIC);
        /// Turns the ball by degrees about the x, y and z axes, in that order.
        rotate: [f64; 3], checked, of("X,Y,Z").only(BALL).within(-360.0, 360.0);
    }

    Picture {
        /// The size of the whole picture in pixels, as 600 or 800x600, or for print as 180x150mm. By
        /// default the tree has 800 a side, and 1200 across for cylinders or two foci. A larger picture shows more.
        size: Canvas, value, of("SIZE");
        /// The pixels of a PNG or GIF to each pixel of the picture, from 0.05 to 32. By default 1, or
        /// 300 dots an inch if the size is written for print.
        scale: f64, checked, of("SCALE").within(0.05, 32.0).unsaved();
        /// The colours of the page. By default light.
        theme: Theme, value, PLAIN;
        /// What the colours mean: branch, depth, type, media, none, or the name of an attribute. By
        /// default the attribute of a highlight or of the first ring, or else branch.
        color_by: String, text, of("WHAT");
        /// The colours of values: a name such as okabe-ito or magma, CSS colours parted by commas, or
        /// value=colour pairs, which rings take too.
        palette: Palette, value, of("PALETTE");
        /// The palettes of some columns, wherever they are shown.
        palettes: BTreeMap<String, Palette>, none, of("COLUMN=PALETTE").saved_since(5);
        /// The ends of the scales of some columns, as LOW,HIGH or LOW,MID,HIGH, perhaps with ,log after them.
        ranges: BTreeMap<String, String>, none, of("COLUMN=LOW,HIGH").saved_since(5);
        /// Shades the wedges of what a selection picks, and names it along the rim. An attribute
        /// stands for each of its commonest values.
        highlight: Vec<String>, none, SELECTION.only(DISK).saved_since(5);
        /// Bands around the disk, from the innermost, each with the leaves' values of an attribute.
        /// A pattern such as gene* makes a heat map of all that match.
        rings: Vec<String>, none, of("ATTRIBUTE").only(DISK);
        /// Bands of bars outside those, each for a numeric attribute.
        bars: Vec<String>, none, of("ATTRIBUTE").only(DISK).saved_since(5);
        /// Whether branches are marked by the support of their splits.
        support: bool, value, PLAIN.only(HYPERBOLIC).saved_since(5);
        /// The one or two supports from which a mark is darker, which turn the marks on. By default
        /// 70 and 95 in a hundred.
        support_limits: Vec<f64>, checked, of("N[,N]").only(HYPERBOLIC).within(0.0, 1e9).saved_since(5);
        /// Makes the area of each dot proportional to a numeric attribute. A node without it has none.
        size_by: String, text, of("ATTRIBUTE").only(HYPERBOLIC);
        /// An attribute that labels give after their names, or none. By default the disk gives its
        /// weight: in its unit if it has one, as bytes do, and otherwise as a share of the whole.
        values: String, text, of("ATTRIBUTE|none").only(HYPERBOLIC).saved_since(4);
        /// Which edges outside the tree are drawn: those into or out of the focus, or all. By default
        /// none.
        links: Links, value, PLAIN.only(HYPERBOLIC);
        /// The nodes whose links are drawn too.
        links_of: Vec<String>, none, SELECTION.only(HYPERBOLIC).unsaved();
        /// The nodes whose children are put away.
        collapse: Vec<String>, none, SELECTION.unsaved();
        /// Marks the nodes whose labels or paths hold a text, or else that it selects, and the ways to them.
        search: String, text, of("TEXT");
        /// The most characters in a label, up to 500, or 0 for no labels. By default 25 on one line
        /// and 48 on two.
        label_length: usize, value, of("N").within(0.0, 500.0);
        /// Whether labels are whole and level, and overlap a little where no spot is free.
        long_text: bool, value, PLAIN.only(HYPERBOLIC);
        /// Below 1, draws more of the tree into the middle. It may be from 0.1 to 10.
        stretch: f64, checked, of("FACTOR").only(DISK);
        /// Whether two foci fill a wide canvas.
        fill_width: bool, value, PLAIN.only(DISK);
        /// A node, usually an ancestor, to show as a second focus on the left.
        second_focus: String, none, of("NODE").only(DISK).not_with(&["fill_width"]).unsaved();
        /// How far apart a second focus has drawn the two.
        dual_focus: f64, none, PLAIN.only(DISK).internal();
        /// Whether the relatives of the focus open up with it, as they do without a second focus.
        open_relatives: bool, none, PLAIN.only(DISK).internal();
        /// Whether the hemispheres of the nearer nodes are drawn.
        hemispheres: bool, value, PLAIN.only(BALL);
        /// Whether facets are pale and strong in turn. Colours that a legend explains stay as they are.
        alternate_colors: bool, value, PLAIN.only(CYLINDERS);
    }

    Page {
        /// The text above the tree.
        title: String, text, of("TEXT");
        /// The text below the tree, which is wrapped to the page.
        caption: String, text, of("TEXT");
        /// What the picture calls some columns or highlights.
        titles: BTreeMap<String, String>, none, of("COLUMN=TEXT").saved_since(5);
        /// How many categories have a colour and a row of a legend, up to 30. By default a dozen.
        legend_rows: usize, checked, of("N").within(1.0, 30.0).saved_since(5);
        /// The order of categories: name, count, or the values that come first. By default the order
        /// of a palette's pairs, and then the commonest.
        legend_order: Vec<String>, none, of("VALUE,…").saved_since(5);
        /// The size of legends and of the smallest labels, from 3 to 200 pixels, or for print as 7pt.
        /// Other text is in proportion. By default about 10.
        font_size: f64, checked, of("SIZE").within(3.0, 200.0);
        /// The colour of the page, as in CSS, or transparent. By default the theme's. Text turns light
        /// or dark to be read on it.
        background: Color, value, of("COLOR");
    }

    WebPage {
        /// More columns for a web page to hold and show; id for the ids, and all for everything. By
        /// default it has only those that its picture uses.
        details: Vec<String>, none, of("COLUMN,…").unsaved();
        /// Whether a web page holds what is collapsed or too deep, for its reader to open.
        keep_hidden: bool, value, PLAIN.unsaved();
    }
}

impl Options {
    /// Sets an option from its text on a command line, such as `180x150mm` or `age=number`. A list grows.
    ///
    /// # Errors
    /// If there is no such option, or the text is no value of it.
    pub fn set(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let refusal = |cause| Field::refusal(name, cause);
        let in_pixels =
            ["size", "font_size"].contains(&name).then(|| print::in_pixels(text)).flatten();
        let text = in_pixels.as_deref().unwrap_or(text);
        let one = Self::parse(name, text).map_err(refusal)?;
        one.given()
            .try_for_each(|field| field.check(text.parse().ok().as_slice()))
            .map_err(refusal)?;
        self.scale = self.scale.or((in_pixels.is_some() && name == "size").then_some(print::SCALE));
        self.merge(one);
        Ok(())
    }

    /// The options that are set.
    pub fn given(&self) -> impl Iterator<Item = &'static Field> {
        Self::FIELDS.iter().zip(self.values()).filter_map(|(field, value)| value.map(|_| field))
    }

    /// A warning for each that is set and that a layout does not read. A figure itself tells of its
    /// bands, which a view or a file may ask for too.
    pub fn idle_in(&self, layout: Layout) -> impl Iterator<Item = String> {
        let idle = self.given().filter(move |it| !it.is_band() && !it.layouts.contains(&layout));
        idle.map(move |it| format!("`{}` does nothing in the {} layout", it.name, layout.name()))
    }

    /// Refuses a number that is outside the range in its declaration.
    pub(crate) fn check_ranges(&self) -> Result<(), Error> {
        Self::FIELDS.iter().zip(self.values()).try_for_each(|(field, numbers)| {
            field.check(numbers.unwrap_or_default()).map_err(|it| Field::refusal(field.name, it))
        })
    }
}
