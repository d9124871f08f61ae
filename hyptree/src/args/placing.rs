use std::path::PathBuf;

use clap::Args;
use hyperbolic_tree::{Arrangement, Error, Figure, Layout, Model, Rule};

use super::{Given, one_of, within};

const LAYOUTS: [Layout; 3] = [Layout::Wedge, Layout::H3, Layout::Cct];
const ARRANGEMENTS: [(&str, Arrangement); 4] = [
    ("auto", Arrangement::Auto),
    ("line", Arrangement::Line),
    ("rows", Arrangement::Rows),
    ("ring", Arrangement::Ring),
];

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Layout")]
pub(crate) struct Placing {
    /// Start from a saved view, which other flags change
    #[arg(long, value_name = "FILE")]
    pub(crate) view: Option<PathBuf>,
    /// The hyperbolic browser in a disk, H3 in a ball, or collapsible cylinders [default: wedge]
    #[arg(long, ignore_case = true, value_parser = one_of(&LAYOUTS.map(|layout| (layout.name(), layout))))]
    pub(crate) layout: Option<Layout>,
    /// The node in the centre [default: the root]
    #[arg(long, value_name = "NODE")]
    pub(crate) focus: Option<String>,
    /// Put away everything more than this many levels below the root
    #[arg(long, value_name = "N")]
    max_depth: Option<usize>,
    /// How children are placed (wedge, h3) [default: adaptive]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("adaptive", Rule::Adaptive), ("paper", Rule::Paper)]))]
    pub(crate) rule: Option<Rule>,
    /// The model of hyperbolic space [default: poincare for wedge, klein for h3]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("poincare", Model::Poincare), ("klein", Model::Klein)]))]
    model: Option<Model>,
    /// The room around each child, from 0.001 to 0.9 (wedge) [default: 0.12]
    #[arg(long, value_name = "S")]
    spacing: Option<f64>,
    /// Share wedges by the total of this numeric attribute, such as size (wedge)
    #[arg(long, value_name = "ATTRIBUTE")]
    weight: Option<String>,
    /// Make each edge's hyperbolic length proportional to this attribute, such as length (wedge)
    #[arg(long, value_name = "ATTRIBUTE", conflicts_with_all = ["rule", "spacing"])]
    lengths: Option<String>,
    /// Do not open the focus up (wedge)
    #[arg(long)]
    no_bloom: bool,
    /// The angle over which the root's children spread (wedge) [default: 360]
    #[arg(long, value_name = "DEGREES", value_parser = within(1.0, 360.0))]
    root_wedge: Option<f64>,
    /// Turn the focus's children this far clockwise from the right (wedge) [default: the root keeps its orientation]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, value_parser = within(-360.0, 360.0))]
    fan_out: Option<f64>,
    /// The hyperbolic radius of a leaf, from 0.001 to 1 (h3) [default: by the size of the tree]
    #[arg(long, value_name = "R")]
    leaf_radius: Option<f64>,
    /// A hemisphere's area over that of its children's discs (h3, paper rule) [default: 1.8]
    #[arg(long, value_name = "K")]
    area_scale: Option<f64>,
    /// Turn the ball by degrees about the x, y and z axes, in that order (h3)
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = angles)]
    rotate: Option<[f64; 3]>,
    /// How the root's cylinders stand (cct) [default: auto]
    #[arg(long, ignore_case = true, value_parser = one_of(&ARRANGEMENTS))]
    arrangement: Option<Arrangement>,
    /// Facets to a turn, from 8 to 100 (cct) [default: 20]
    #[arg(long, value_name = "N")]
    facets: Option<usize>,
    /// The width of a cylinder, from 40 to 2000 pixels (cct) [default: they share the picture's]
    #[arg(long, value_name = "PX")]
    cylinder_width: Option<f64>,
    /// A child cylinder's diameter as a part of its parent's, from 0.5 to 1 (cct) [default: 0.93 at first, and then nearer 1]
    #[arg(long, value_name = "FACTOR")]
    child_scale: Option<f64>,
}

impl Placing {
    pub(super) fn apply(&self, figure: Figure) -> Result<Figure, Error> {
        figure
            .each(self.layout, Figure::layout)
            .each(&self.focus, Figure::focus)
            .each(self.rule, Figure::rule)
            .each(self.model, Figure::model)
            .each(&self.weight, Figure::weight)
            .each(&self.lengths, Figure::lengths)
            .each(self.max_depth, Figure::max_depth)
            .each(self.no_bloom.then_some(false), Figure::bloom)
            .each(self.arrangement, Figure::arrangement)
            .try_each(self.spacing, Figure::spacing)?
            .try_each(self.root_wedge, Figure::root_wedge)?
            .try_each(self.fan_out, Figure::fan_out)?
            .try_each(self.leaf_radius, Figure::leaf_radius)?
            .try_each(self.area_scale, Figure::area_scale)?
            .try_each(self.rotate, Figure::rotate)?
            .try_each(self.cylinder_width, Figure::cylinder_width)?
            .try_each(self.child_scale, Figure::child_scale)?
            .try_each(self.facets, Figure::facets)
    }

    /// Each flag that only some layouts read, whether it was given, and those layouts.
    pub(super) fn special(&self) -> [(&'static str, bool, &'static [Layout]); 15] {
        use Layout::{Cct, H3, Wedge};
        [
            ("rule", self.rule.is_some(), &[Wedge, H3]),
            ("model", self.model.is_some(), &[Wedge, H3]),
            ("spacing", self.spacing.is_some(), &[Wedge]),
            ("weight", self.weight.is_some(), &[Wedge]),
            ("lengths", self.lengths.is_some(), &[Wedge]),
            ("no-bloom", self.no_bloom, &[Wedge]),
            ("root-wedge", self.root_wedge.is_some(), &[Wedge]),
            ("fan-out", self.fan_out.is_some(), &[Wedge]),
            ("leaf-radius", self.leaf_radius.is_some(), &[H3]),
            ("area-scale", self.area_scale.is_some(), &[H3]),
            ("rotate", self.rotate.is_some(), &[H3]),
            ("arrangement", self.arrangement.is_some(), &[Cct]),
            ("facets", self.facets.is_some(), &[Cct]),
            ("cylinder-width", self.cylinder_width.is_some(), &[Cct]),
            ("child-scale", self.child_scale.is_some(), &[Cct]),
        ]
    }
}

fn angles(text: &str) -> Result<[f64; 3], String> {
    let angles = text
        .split(',')
        .map(|part| within(-360.0, 360.0)(part.trim()))
        .collect::<Result<Vec<f64>, String>>()?;
    angles.try_into().map_err(|_| "give three angles, as in 0,90,0".to_owned())
}
