//! Which data a figure shows, and how: what its files say, and then its options.

use hyperbolic_core::Column;
use hyperbolic_core::column::{ColumnType, Kind};
use hyperbolic_core::style_attributes::{BRANCH_COLOR, WEIGHT};
use hyperbolic_core::text::Notation;
use hyperbolic_render_svg::ColorBy;
use hyperbolic_render_svg::hyperbolic_scene::{Encodings, LabelValues, ScaleRange, Support};

use super::Figure;
#[cfg(feature = "portable")]
use crate::data::Annotations;
use crate::data::series;
use crate::{Error, Layout};

/// What programs call the support of a split, from the likeliest.
const SUPPORTS: [&str; 6] = ["support", "bootstrap", "posterior", "prob", "confidence", "pp1"];

impl Figure {
    /// Those that a layout has a place for.
    pub(crate) fn encodings(&self, layout: Layout) -> Result<Encodings, Error> {
        let (options, given) = (&self.options, self.data.source.annotations.clone());
        let mut encodings = Encodings::default();
        (encodings.columns, encodings.legends) = (given.columns, given.legends);
        if layout == Layout::Wedge {
            (encodings.highlights, encodings.texts) = (given.highlights, given.texts);
            (encodings.rings, encodings.bars) = (given.rings, given.bars);
            self.add_rings(&mut encodings).map_err(self.of("rings"))?;
            self.add_bars(&mut encodings).map_err(self.of("bars"))?;
        }
        if layout != Layout::Cct {
            let size_by = options.size_by.as_ref().map(|name| self.attribute(name));
            encodings.size_by = size_by.transpose().map_err(self.of("size_by"))?;
            encodings.support = self.supports().map_err(self.of("support"))?;
        }
        encodings.values = self.label_values(layout)?;
        encodings.color_by = self.meaning_of_colors().map_err(|cause| self.blame(cause))?;
        encodings.palette.clone_from(&options.palette);
        encodings.legend_rows = options.legend_rows;
        encodings.legend_order = options.legend_order.clone().unwrap_or_default();
        self.add_styles(&mut encodings)?;
        Ok(encodings)
    }

    /// The same, where categories have the colours of the uncut tree. That takes a pass over both trees.
    pub(crate) fn encodings_to_draw(&self, layout: Layout) -> Result<Encodings, Error> {
        let (mut encodings, uncut) = (self.encodings(layout)?, self.data.source.uncut());
        if !uncut.has_nodes_of(self.tree()) {
            encodings.keep_colors(uncut, self.tree());
        }
        Ok(encodings)
    }

    /// What a tree that holds all or a part of this one needs, to be drawn in the same way.
    #[cfg(feature = "portable")]
    pub(crate) fn annotations_for(&self, tree: &crate::Tree) -> Annotations {
        let mut annotations = self.data.source.annotations.clone();
        let styles = self.encodings_to_draw(Layout::Wedge).unwrap_or_default().columns;
        for (column, style) in styles.into_iter().filter(|(_, style)| style.hues.is_some()) {
            annotations.columns.entry(column).or_default().hues = style.hues;
        }
        annotations.within(tree)
    }

    /// Whether anything could stand beside the tree.
    pub(crate) fn has_furniture(&self) -> bool {
        self.options.has_furniture() || self.data.source.annotations.has_furniture()
    }

    /// Tells of the bands that the layout has no place for.
    pub(crate) fn band_warnings(&self) -> Vec<String> {
        let (options, given) = (&self.options, &self.data.source.annotations);
        let place = match options.layout() {
            _ if self.is_unrolled() => "with `unroll`".to_owned(),
            Layout::Wedge => return Vec::new(),
            layout => format!("in the {} layout", layout.name()),
        };
        let of_files = given.bands().filter(|band| self.data.source.columns.contains(band));
        let of_files = of_files
            .filter(|band| !given.marked.contains_key(*band))
            .map(|band| format!("{band:?}"));
        let names = of_files.collect::<Vec<String>>().join(", ");
        let of_files = (!names.is_empty())
            .then(|| format!("the bands around the disk are not drawn {place}: {names}"));
        options
            .bands()
            .map(|option| format!("`{option}` does nothing {place}"))
            .chain(of_files)
            .collect()
    }

    /// Puts the names of the tree and of an option before an error.
    fn of(&self, option: &str) -> impl Fn(Error) -> Error {
        move |error| error.at(format!("`{option}`")).at(&self.name)
    }

    fn attribute(&self, name: &str) -> Result<String, Error> {
        Ok(self.tree().find_attribute(name)?.to_owned())
    }

    /// The columns of a pattern have one legend, if they are of one kind.
    fn add_rings(&self, encodings: &mut Encodings) -> Result<(), Error> {
        for text in self.options.rings() {
            let columns = series::columns(self.tree(), text)?;
            let is_one_kind =
                columns.windows(2).all(|it| it[0].column_type().kind == it[1].column_type().kind);
            if let ([first, .., last], true) =
                (&columns[..], is_one_kind && series::is_pattern(self.tree(), text))
            {
                for column in &columns {
                    let style = encodings.columns.entry(column.name().to_owned()).or_default();
                    style.group = Some(format!("{} to {}", first.name(), last.name()));
                }
            }
            add_new(&mut encodings.rings, &columns);
        }
        Ok(())
    }

    fn add_bars(&self, encodings: &mut Encodings) -> Result<(), Error> {
        for text in self.options.bars.iter().flatten() {
            let columns = series::columns(self.tree(), text)?;
            columns.iter().try_for_each(|&column| measure_type(column).map(drop))?;
            add_new(&mut encodings.bars, &columns);
        }
        Ok(())
    }

    fn supports(&self) -> Result<Option<Support>, Error> {
        if !self.options.marks_support() {
            return Ok(None);
        }
        let limits = self.options.support_limits.clone().unwrap_or_default();
        let mut columns =
            SUPPORTS.into_iter().filter_map(|name| self.tree().find_column(name).ok());
        match columns.find(|column| column.column_type().kind == Kind::Number) {
            _ if limits.len() > 2 => Err(Error::input("`support_limits` takes one number or two")),
            Some(column) => Ok(Some(Support { attribute: column.name().to_owned(), limits })),
            None => {
                Err(Error::input(format!("the tree has no numbers called {}", SUPPORTS.join(", "))))
            }
        }
    }

    /// The palettes, ranges and titles of single columns. Several with one title have one legend.
    fn add_styles(&self, encodings: &mut Encodings) -> Result<(), Error> {
        let (options, styles) = (&self.options, &mut encodings.columns);
        let columns = |text: &str, option: &str| {
            series::columns(self.tree(), text).map_err(|it| self.of(option)(it.into()))
        };
        for (text, palette) in options.palettes.iter().flatten() {
            for column in columns(text, "palettes")? {
                styles.entry(column.name().to_owned()).or_default().palette = Some(palette.clone());
            }
        }
        for (text, range) in options.ranges.iter().flatten() {
            for column in columns(text, "ranges")? {
                let range = scale_range(range, column).map_err(self.of("ranges"))?;
                styles.entry(column.name().to_owned()).or_default().range = Some(range);
            }
        }
        let is_selection = |text: &str| {
            self.data.source.annotations.marked.contains_key(text)
                && self.tree().find_column(text).is_err()
        };
        for (text, title) in options.titles.iter().flatten().filter(|(text, _)| !is_selection(text))
        {
            let columns = columns(text, "titles")?;
            for column in &columns {
                let style = styles.entry(column.name().to_owned()).or_default();
                *if columns.len() > 1 { &mut style.group } else { &mut style.title } =
                    Some(title.clone());
            }
        }
        Ok(())
    }

    fn label_values(&self, layout: Layout) -> Result<Option<LabelValues>, Error> {
        Ok(match (self.options.values.as_deref(), layout) {
            (Some("none"), _) | (_, Layout::Cct) => None,
            (Some(name), _) => {
                Some(LabelValues::Of(self.attribute(name).map_err(self.of("values"))?))
            }
            (None, Layout::Wedge) => self
                .data
                .weight(&self.options)
                .filter(|name| *name != WEIGHT)
                .and_then(|name| self.attribute(name).ok())
                .map(LabelValues::ShareOf),
            (None, _) => None,
        })
    }

    /// One of our own meanings, or an attribute. An attribute goes first if it is a ring's or a joined
    /// column, if it is called `media`, or if the name is in another letter case than ours.
    pub(crate) fn meaning_of_colors(&self) -> Result<ColorBy, hyperbolic_core::Error> {
        let Some(name) = &self.options.color_by else { return Ok(self.usual_colors()) };
        let own = |name: &str| match name {
            "branch" => Some(ColorBy::Branch),
            "depth" => Some(ColorBy::Depth),
            "type" => Some(ColorBy::Type),
            "media" => Some(ColorBy::Media),
            "none" => Some(ColorBy::Nothing),
            _ => None,
        };
        let is_theirs = name == "media"
            || self.options.rings().contains(name)
            || self.data.source.has_column(name);
        match (own(name).filter(|_| !is_theirs), self.tree().find_attribute(name)) {
            (Some(meaning), _) => Ok(meaning),
            (None, Ok(attribute)) => Ok(ColorBy::Attribute(attribute.to_owned())),
            (None, Err(unknown)) => own(&name.to_lowercase()).ok_or(unknown),
        }
    }

    /// Those that the branches have been given, or that a file or a highlight names, or the first ring's.
    /// Beside other colours of data, the hues of branches would pass for data too.
    fn usual_colors(&self) -> ColorBy {
        let (tree, given) = (self.tree(), &self.data.source.annotations);
        let is_disk = self.options.layout() == Layout::Wedge;
        let first_ring = self.options.rings().first().filter(|_| is_disk);
        let has_colors = first_ring.is_some()
            || (is_disk && !(given.rings.is_empty() && given.highlights.is_empty()));
        let of_ring = || {
            let text = first_ring.filter(|text| !series::is_pattern(tree, text))?;
            series::columns(tree, text).ok()?.first().copied()
        };
        let named = tree.column(BRANCH_COLOR).or_else(|| tree.column(given.color_by.as_ref()?));
        match named.or_else(of_ring) {
            Some(column) => ColorBy::Attribute(column.name().to_owned()),
            None if has_colors => ColorBy::Nothing,
            None => ColorBy::Branch,
        }
    }
}

fn add_new(names: &mut Vec<String>, columns: &[Column<'_>]) {
    for name in columns.iter().map(|column| column.name().to_owned()) {
        names.extend((!names.contains(&name)).then_some(name));
    }
}

fn measure_type(column: Column<'_>) -> Result<ColumnType, Error> {
    let own = Some(column.column_type()).filter(|own| own.kind != Kind::Category);
    own.ok_or_else(|| {
        Error::input(format!("{:?} holds categories, and not numbers or dates", column.name()))
    })
}

/// Its values are written as the column's are, but always with a decimal point.
fn scale_range(text: &str, column: Column<'_>) -> Result<ScaleRange, Error> {
    let mut column_type = measure_type(column)?;
    column_type.notation = Notation::Point;
    let mut parts: Vec<&str> = text.split(',').map(str::trim).collect();
    let is_logarithmic = parts.pop_if(|last| *last == "log").is_some();
    let value = |part: &&str| {
        column_type
            .parse(part)
            .ok_or_else(|| Error::input(format!("{part:?} is not a {}", column_type.kind.name())))
    };
    let range = match parts.iter().map(value).collect::<Result<Vec<f64>, Error>>()?[..] {
        [low, high] => Some(ScaleRange { low, mid: None, high, is_logarithmic }),
        [low, mid, high] => Some(ScaleRange { low, mid: Some(mid), high, is_logarithmic }),
        _ => None,
    };
    range.filter(ScaleRange::is_sound).ok_or_else(|| {
        Error::input(format!(
            "{text:?} must be LOW,HIGH or LOW,MID,HIGH in rising order, or LOW,HIGH,log above 0, or LOW,0,HIGH,log"
        ))
    })
}
