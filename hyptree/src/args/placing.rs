use cct_layout::{Arrangement, CctOptions};
use clap::{Args, ValueEnum};
use h3_layout::H3Options;
use hyperbolic_core::{Error, Model, Rule};
use hyperbolic_layout::WedgeOptions;

use super::{one_of, within};

const ARRANGEMENTS: [(&str, Arrangement); 4] = [
    ("auto", Arrangement::Auto),
    ("line", Arrangement::Line),
    ("rows", Arrangement::Rows),
    ("ring", Arrangement::Ring),
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Layout {
    /// The hyperbolic browser, in a disk
    #[default]
    Wedge,
    /// H3, in a ball
    H3,
    /// Collapsible cylinders
    Cct,
}

impl Layout {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Wedge => "wedge",
            Self::H3 => "h3",
            Self::Cct => "cct",
        }
    }
}

#[derive(Clone, Debug, Default, Args)]
#[command(next_help_heading = "Layout")]
pub(crate) struct Placing {
    /// The layout
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(crate) layout: Layout,
    /// The node in the centre [default: the root]
    #[arg(long, value_name = "NODE")]
    pub(crate) focus: Option<String>,
    /// How children are placed (wedge, h3) [default: adaptive]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("adaptive", Rule::Adaptive), ("paper", Rule::Paper)]))]
    pub(crate) rule: Option<Rule>,
    /// The model of hyperbolic space [default: poincare for wedge, klein for h3]
    #[arg(long, ignore_case = true, value_parser = one_of(&[("poincare", Model::Poincare), ("klein", Model::Klein)]))]
    pub(crate) model: Option<Model>,
    /// The room around each child, from 0.001 to 0.9 (wedge) [default: 0.12]
    #[arg(long, value_name = "S")]
    spacing: Option<f64>,
    /// Share wedges by the total of this numeric attribute, such as size (wedge)
    #[arg(long, value_name = "ATTRIBUTE")]
    pub(crate) weight: Option<String>,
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
    pub(crate) rotate: Option<[f64; 3]>,
    /// How the root's cylinders stand (cct) [default: auto]
    #[arg(long, ignore_case = true, value_parser = one_of(&ARRANGEMENTS))]
    arrangement: Option<Arrangement>,
    /// Facets to a turn, from 8 to 100 (cct) [default: 20]
    #[arg(long, value_name = "N")]
    facets: Option<usize>,
}

impl Placing {
    pub(crate) fn wedge(&self) -> Result<WedgeOptions, Error> {
        let options = WedgeOptions::new().rule(self.rule.unwrap_or_default());
        let options = if self.no_bloom { options.bloom(false) } else { options };
        let options = self.spacing.into_iter().try_fold(options, WedgeOptions::spacing)?;
        let options = self
            .root_wedge
            .map(f64::to_radians)
            .into_iter()
            .try_fold(options, WedgeOptions::root_wedge)?;
        self.fan_out.map(f64::to_radians).into_iter().try_fold(options, WedgeOptions::fan_out)
    }

    pub(crate) fn h3(&self) -> Result<H3Options, Error> {
        let options = self.leaf_radius.into_iter().try_fold(
            H3Options::new().rule(self.rule.unwrap_or_default()),
            H3Options::leaf_radius,
        )?;
        self.area_scale.into_iter().try_fold(options, H3Options::area_scale)
    }

    pub(crate) fn cct(&self) -> Result<CctOptions, Error> {
        self.facets.into_iter().try_fold(
            CctOptions::new().arrangement(self.arrangement.unwrap_or_default()),
            CctOptions::facets,
        )
    }

    /// Each flag that only some layouts read, whether it was given, and those layouts.
    pub(crate) fn special(&self) -> [(&'static str, bool, &'static [Layout]); 12] {
        use Layout::{Cct, H3, Wedge};
        [
            ("rule", self.rule.is_some(), &[Wedge, H3]),
            ("model", self.model.is_some(), &[Wedge, H3]),
            ("spacing", self.spacing.is_some(), &[Wedge]),
            ("weight", self.weight.is_some(), &[Wedge]),
            ("no-bloom", self.no_bloom, &[Wedge]),
            ("root-wedge", self.root_wedge.is_some(), &[Wedge]),
            ("fan-out", self.fan_out.is_some(), &[Wedge]),
            ("leaf-radius", self.leaf_radius.is_some(), &[H3]),
            ("area-scale", self.area_scale.is_some(), &[H3]),
            ("rotate", self.rotate.is_some(), &[H3]),
            ("arrangement", self.arrangement.is_some(), &[Cct]),
            ("facets", self.facets.is_some(), &[Cct]),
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
