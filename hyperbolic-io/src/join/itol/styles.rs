//! `TREE_COLORS`, `DATASET_STYLE` and `DATASET_TEXT`: the looks of branches and labels, ranges, and texts.

use hyperbolic_core::column::Declaration;
use hyperbolic_core::style_attributes::{
    BRANCH_COLOR, BRANCH_LINE, BRANCH_TEXT, BRANCH_WIDTH, LABEL_BACKGROUND, LABEL_COLOR, LABEL_FONT,
};

use super::categories::Colored;
use super::dataset::{Column, Dataset, Reach, Table};
use super::lists::note_tags;
use super::syntax::{File, Line};
use crate::error::Parsed;
use crate::join::annotation::{Role, Track};

const LINES: [&str; 2] = ["normal", "dashed"];
const FONTS: [&str; 4] = ["normal", "italic", "bold", "bold-italic"];

/// The places of a row's fields.
#[derive(Clone, Copy)]
struct Fields {
    color: usize,
    style: usize,
    factor: usize,
}

impl Fields {
    /// Either may be left out. The kinds have them in different orders, and files mix those up.
    fn style_and_factor(
        self,
        row: &Line<'_>,
        styles: &[&'static str],
    ) -> Parsed<(&'static str, f64)> {
        let is_swapped = row.number(self.style).is_ok()
            || (row.get(self.factor).is_some() && row.choice(self.factor, styles).is_ok());
        let (style, factor) =
            if is_swapped { (self.factor, self.style) } else { (self.style, self.factor) };
        Ok((
            styles[row.choice(style, styles)?],
            row.get(factor).map_or(Ok(1.0), |_| row.number(factor))?,
        ))
    }
}

struct Styles {
    branches: Table,
    labels: Table,
    backgrounds: Table,
}

impl Styles {
    fn new() -> Self {
        let on_branch = Declaration { is_on_branch: true, ..Declaration::CATEGORY };
        let table = |names: &[&str], declared| {
            Table::new(names.iter().map(|it| Column::style(it, declared)))
        };
        Self {
            branches: table(&[BRANCH_COLOR, BRANCH_LINE, BRANCH_WIDTH], on_branch),
            labels: table(&[LABEL_COLOR, LABEL_FONT], Declaration::CATEGORY),
            backgrounds: table(&[LABEL_BACKGROUND], Declaration::CATEGORY),
        }
    }

    fn branch(&mut self, row: &Line<'_>, at: Fields, reach: Reach) -> Parsed<()> {
        let color = row.color(at.color)?.unwrap_or_default();
        let (line, width) = at.style_and_factor(row, &LINES)?;
        self.branches.push(row.fields[0], reach, [color.as_str(), line, &width.to_string()]);
        Ok(())
    }

    fn label(
        &mut self,
        file: &mut File<'_>,
        row: &Line<'_>,
        at: Fields,
        reach: Reach,
    ) -> Parsed<()> {
        let (color, font) = (row.color(at.color)?.unwrap_or_default(), font(file, row, at)?);
        self.labels.push(row.fields[0], reach, [color.as_str(), font]);
        Ok(())
    }

    fn background(&mut self, row: &Line<'_>, place: usize, reach: Reach) -> Parsed<()> {
        self.backgrounds.push(
            row.fields[0],
            reach,
            [row.color(place)?.unwrap_or_default().as_str()],
        );
        Ok(())
    }

    fn add_to(self, dataset: &mut Dataset) {
        dataset.tables.extend([self.branches, self.labels, self.backgrounds]);
    }
}

/// Upright or italic. Labels have one weight, and their sizes follow their importance.
fn font(file: &mut File<'_>, row: &Line<'_>, at: Fields) -> Parsed<&'static str> {
    let (font, size) = at.style_and_factor(row, &FONTS)?;
    file.ignore("bold text", font.starts_with("bold"));
    file.ignore("the sizes of texts", size != 1.0);
    Ok(if font.ends_with("italic") { "italic" } else { "normal" })
}

pub(super) fn tree_colors(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    const TYPES: [&str; 5] = ["range", "clade", "branch", "label", "label_background"];
    let at = Fields { color: 2, style: 3, factor: 4 };
    let (mut styles, mut ranges) =
        (Styles::new(), Colored::new(Track::new("range", Role::Highlight)));
    for row in file.rows() {
        row.needed(1, "type")?;
        match TYPES[row.choice(1, &TYPES)?] {
            "range" => ranges.push(&row, at.color, Reach::Clade)?,
            "clade" => styles.branch(&row, at, Reach::Clade)?,
            "branch" => styles.branch(&row, at, Reach::Node)?,
            "label" => styles.label(file, &row, at, Reach::Node)?,
            _ => styles.background(&row, at.color, Reach::Node)?,
        }
    }
    styles.add_to(dataset);
    dataset.tables.push(ranges.finish(&[]));
    Ok(())
}

pub(super) fn style(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    const BACKGROUND: usize = 6;
    let (at, mut styles) = (Fields { color: 3, factor: 4, style: 5 }, Styles::new());
    for row in file.rows() {
        row.needed(1, "type")?;
        let is_label = row.choice(1, &["branch", "label"])? == 1;
        let is_clade = row.choice(2, &["node", "clade"])? == 1;
        let reach = if is_clade { Reach::Clade } else { Reach::Node };
        if !is_label {
            styles.branch(&row, at, reach)?;
            continue;
        }
        styles.label(file, &row, at, reach)?;
        if row.get(BACKGROUND).is_some() {
            styles.background(&row, BACKGROUND, reach)?;
        }
    }
    styles.add_to(dataset);
    Ok(())
}

/// A text with a negative position stands outside the tree. Any other joins its node's label.
pub(super) fn text(file: &mut File<'_>, dataset: &mut Dataset) -> Parsed<()> {
    const POSITION: usize = 2;
    const ROTATION: usize = 6;
    let at = Fields { color: 3, style: 4, factor: 5 };
    let names = [BRANCH_TEXT, LABEL_COLOR, LABEL_FONT];
    let mut inside = Table::new(names.map(|name| Column::style(name, Declaration::CATEGORY)));
    let mut outside =
        Table::new([Column::of(Track::new(&dataset.label, Role::Texts), Declaration::CATEGORY)]);
    // The texts of forks are always shown.
    file.take("SHOW_INTERNAL");
    for row in file.rows() {
        if row.fields.len() < 2 {
            return row.lacks(1, "text");
        }
        let color = row
            .get(at.color)
            .map(|_| row.color(at.color))
            .transpose()?
            .flatten()
            .unwrap_or_default();
        let (text, font) = (row.fields[1], font(file, &row, at)?);
        file.ignore("the rotation of texts", row.get(ROTATION).is_some_and(|it| it != "0"));
        note_tags(file, &row);
        if row.get(POSITION).is_none() || row.number(POSITION)? < 0.0 {
            file.ignore("italics outside the tree", font != FONTS[0]);
            outside.push(row.fields[0], Reach::Node, [text]);
            outside.columns[0].colors.push(&color);
        } else {
            inside.push(row.fields[0], Reach::Node, [text, &color, font]);
        }
    }
    dataset.tables.extend([inside, outside]);
    Ok(())
}
