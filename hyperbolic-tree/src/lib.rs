#![doc = include_str!("../README.md")]

// From the top down: each module uses only those that come after it.

#[cfg(feature = "metrics")]
mod measuring;

#[cfg(feature = "read")]
mod reading;

mod diff;

mod output;

#[cfg(feature = "serde")]
mod stored;

mod view;

mod figure;

mod layouts;

mod data;

mod nodes;

mod options;

#[cfg(feature = "save")]
mod file;

mod error;

pub use diff::Diff;
pub use error::{Error, ErrorKind};
pub use figure::Figure;
#[cfg(feature = "save")]
pub use file::OutputFile;
pub use layouts::Positions;
#[cfg(all(feature = "metrics", feature = "read"))]
pub use measuring::OutsideLayout;
pub use nodes::NodeQuery;
pub use options::{Field, Layout, Options, Stage, ValueKind};
#[cfg(feature = "read")]
pub use options::{GraphTree, ReadOptions};
#[cfg(feature = "animation")]
pub use output::Film;
#[cfg(feature = "html")]
pub use output::WebPage;
pub use output::{Picture, PictureFormat};
#[cfg(feature = "read")]
pub use reading::Joining;
#[cfg(feature = "portable")]
pub use stored::PackedFigure;
#[cfg(feature = "serde")]
pub use stored::SavedView;
pub use view::{FigureNavigator, FigureView};

pub use cct_layout::Arrangement;
pub use hyperbolic_core::column::{Combine, Kind};
pub use hyperbolic_core::compare::{Change, Matching};
pub use hyperbolic_core::{
    Canvas, Event, Graph, Hierarchy, Links, Model, Navigator, NodeId, Rule, Tour, Tree, TreeBuilder,
};
#[cfg(feature = "read")]
pub use hyperbolic_io::{self, Document, ExportFormat, Join, Metadata, Reader, Series};
#[cfg(feature = "metrics")]
pub use hyperbolic_metrics::{self, Geometry, Quality};
#[cfg(feature = "animation")]
pub use hyperbolic_render_svg::{Animation, AnimationFormat};
pub use hyperbolic_render_svg::{Color, NodeStyle, Palette, Theme, hyperbolic_scene};
pub use {cct_layout, h3_layout, hyperbolic_core, hyperbolic_layout, hyperbolic_render_svg};
