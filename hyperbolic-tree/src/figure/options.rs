//! Setting the options of a figure, and what a change does to where it has been moved to.

use cct_layout::Arrangement;
use hyperbolic_core::column::{Combine, Kind};
use hyperbolic_core::{Canvas, Links, Model, Rule};
use hyperbolic_render_svg::{Color, Palette, Theme};

use super::Figure;
use crate::nodes::Pose;
use crate::options::setters;
use crate::{Error, Layout, Options, layouts};

macro_rules! setter {
    (none $($rest:tt)*) => {};
    (value $name:ident: $type:ty, $($doc:literal)+) => {
        $(#[doc = $doc])+
        #[must_use]
        pub fn $name(self, $name: $type) -> Self {
            self.changed(Options { $name: Some($name), ..Options::default() })
        }
    };
    (text $name:ident: $type:ty, $($doc:literal)+) => {
        $(#[doc = $doc])+
        #[must_use]
        pub fn $name(self, $name: impl Into<String>) -> Self {
            self.changed(Options { $name: Some($name.into()), ..Options::default() })
        }
    };
    (checked $name:ident: $type:ty, $($doc:literal)+) => {
        $(#[doc = $doc])+
        ///
        /// # Errors
        /// If it is out of range.
        pub fn $name(self, $name: $type) -> Result<Self, Error> {
            self.with_options(Options { $name: Some($name), ..Options::default() })
        }
    };
}

/// # Options
impl Figure {
    /// Takes up the options that are set. Lists grow, and other values are replaced.
    ///
    /// # Errors
    /// If a number is out of range.
    pub fn with_options(self, options: Options) -> Result<Self, Error> {
        layouts::check(&options).map(|()| self.changed(options))
    }

    setters!();

    /// Chooses the model, or with `None` the layout's own: Poincaré's disk and Klein's ball.
    #[must_use]
    pub fn model(mut self, model: impl Into<Option<Model>>) -> Self {
        self.options.model = model.into();
        self
    }

    /// Adds a band around the disk, outside any earlier ones, with each leaf's value of an attribute.
    #[must_use]
    pub fn ring(self, attribute: impl Into<String>) -> Self {
        self.changed(Options { rings: Some(vec![attribute.into()]), ..Options::default() })
    }

    /// Adds a band of bars outside the rings, for a numeric attribute.
    #[must_use]
    pub fn bars(self, attribute: impl Into<String>) -> Self {
        self.changed(Options { bars: Some(vec![attribute.into()]), ..Options::default() })
    }

    /// Shades the wedges of what a [selection](crate::Tree::select) picks, and names it along the rim.
    /// An attribute stands for each of its commonest values.
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, Tree};
    /// let tree = Tree::from_paths(["zoo/birds/owl", "zoo/birds/emu", "zoo/fish/eel"], "/")?;
    /// let picture = Figure::new(&tree).highlight("owl|emu").title_of("owl|emu", "Aves").draw()?;
    /// let captions = picture.scene().display_list().captions();
    /// assert!(captions.iter().any(|it| it.text() == "Aves" && it.is_bent()));
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    #[must_use]
    pub fn highlight(self, selection: impl Into<String>) -> Self {
        self.changed(Options { highlight: Some(vec![selection.into()]), ..Options::default() })
    }

    /// Sets the ends of a column's scale, as `30,70`, `-2,0,5`, `1,1e6,log` or `2020-01,2021-06`.
    #[must_use]
    pub fn range(self, column: impl Into<String>, range: impl Into<String>) -> Self {
        self.changed(Options {
            ranges: Some([(column.into(), range.into())].into()),
            ..Options::default()
        })
    }

    /// Gives one column a palette, wherever it is shown.
    #[must_use]
    pub fn palette_of(self, column: impl Into<String>, palette: Palette) -> Self {
        self.changed(Options {
            palettes: Some([(column.into(), palette)].into()),
            ..Options::default()
        })
    }

    /// Says what the picture calls a column or a highlight.
    #[must_use]
    pub fn title_of(self, column: impl Into<String>, title: impl Into<String>) -> Self {
        self.changed(Options {
            titles: Some([(column.into(), title.into())].into()),
            ..Options::default()
        })
    }

    /// Lists the categories that come first in any legend; or only `name` or `count`, to sort by that.
    #[must_use]
    pub fn legend_order(self, values: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let legend_order = Some(values.into_iter().map(Into::into).collect());
        self.changed(Options { legend_order, ..Options::default() })
    }

    /// Puts more columns into a web page, where its cards show them. `id` stands for the nodes' ids,
    /// and `all` for those and every column.
    #[must_use]
    pub fn details(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let details = Some(columns.into_iter().map(Into::into).collect());
        self.changed(Options { details, ..Options::default() })
    }

    /// Says what a column's values are, in place of what they look like.
    #[must_use]
    pub fn column_type(self, column: impl Into<String>, kind: Kind) -> Self {
        self.changed(Options { types: Some([(column.into(), kind)].into()), ..Options::default() })
    }

    /// Says how a column's values become one, over repeated rows and up the tree. Without it they
    /// add up if the format says so or they give weights or sizes, and otherwise take the mean.
    ///
    /// ```
    /// # use hyperbolic_tree::{Combine, Figure, NodeId, Tree};
    /// let tree = Tree::from_paths(["zoo/owl", "zoo/emu"], "/")?.edited(|records| {
    ///     records.set_attribute(1, "age", "3");
    ///     records.set_attribute(2, "age", "11");
    /// })?;
    /// let figure = Figure::new(&tree).combine("age", Combine::Max);
    /// assert_eq!(figure.tree().find_column("age")?.combined(NodeId::ROOT), Some(11.0));
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    #[must_use]
    pub fn combine(self, column: impl Into<String>, combine: Combine) -> Self {
        let combine = Some([(column.into(), combine)].into());
        self.changed(Options { combine, ..Options::default() })
    }

    /// Whether every edge that leaves a node leads to a child, so that a cycle goes on for ever. Where
    /// a file's edges have no direction, every edge does but the one just taken.
    ///
    /// It works only in the disk. There is no web page, no measure
    /// of quality and no list of positions, and options that need the whole tree give a warning. A
    /// node then occurs many times, so the numbers in a frame are those of the view's
    /// [`hierarchy`](crate::FigureView::hierarchy).
    ///
    /// ```
    /// # use hyperbolic_tree::{Figure, TreeBuilder};
    /// let mut cycle = TreeBuilder::new();
    /// let hen = cycle.add(None, "hen");
    /// let egg = cycle.add(Some(hen), "egg");
    /// cycle.add_link(egg, hen);
    /// let picture = Figure::new(&cycle.build()?).unroll(true).draw()?;
    /// assert!(picture.scene().labels().iter().filter(|label| label.text() == "egg").count() > 2);
    /// # Ok::<(), hyperbolic_tree::Error>(())
    /// ```
    #[must_use]
    pub fn unroll(self, unroll: bool) -> Self {
        self.changed(Options { unroll: Some(unroll), ..Options::default() })
    }

    pub(super) fn changed(mut self, mut given: Options) -> Self {
        self.adjust_pose(&given);
        given.size = given.size.map(|canvas| canvas.with_margins([0; 4]));
        self = given.focus.take().into_iter().fold(self, Self::focus);
        self = given.second_focus.take().into_iter().fold(self, Self::second_focus);
        self = given.collapse.take().into_iter().flatten().fold(self, Self::collapse);
        self = given.links_of.take().into_iter().flatten().fold(self, Self::links_of);
        self.options.legend_order.take_if(|_| given.legend_order.is_some());
        // One way of rooting replaces the other.
        self.options.midpoint.take_if(|_| given.outgroup.is_some());
        self.options.outgroup.take_if(|_| given.midpoint == Some(true));
        self.options.links = self.options.links.or(given.paths_to.as_ref().map(|_| Links::All));
        self.options.merge(given);
        self.prepared()
    }

    /// Gives up as much of the pose and the second focus as new options contradict.
    fn adjust_pose(&mut self, given: &Options) {
        let (options, nodes) = (&mut self.options, &mut self.nodes);
        let is_other_layout = given.layout.is_some_and(|layout| layout != options.layout());
        if is_other_layout || given.fill_width.is_some() {
            options.drop_two_foci();
        }
        nodes.second_focus.take_if(|_| given.fill_width());
        nodes.pose.take_if(|pose| {
            let is_turned = given.fan_out.is_some() && matches!(pose, Pose::Wedge { .. });
            is_other_layout || given.unroll() || is_turned
        });
        let [old, new] = [options.rotate.or(Some([0.0; 3])), given.rotate]
            .map(|degrees| layouts::rotation(degrees?).ok());
        if let (Some(Pose::H3 { motion, .. }), Some(old), Some(new)) = (&mut nodes.pose, old, new) {
            *motion = new * old.inverse() * *motion;
        }
    }
}
