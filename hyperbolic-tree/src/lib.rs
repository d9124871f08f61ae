#![doc = include_str!("../README.md")]

#[cfg(feature = "portable")]
mod address;
mod cut;
mod data;
mod error;
mod figure;
mod given;
mod layout;
#[cfg(feature = "metrics")]
mod measuring;
mod navigator;
mod nodes;
mod options;
#[cfg(feature = "save")]
mod output;
#[cfg(feature = "portable")]
mod packed;
mod picture;
#[cfg(feature = "serde")]
mod saved;
mod typing;
mod unrolled;
mod view;
#[cfg(feature = "html")]
mod web;
#[cfg(feature = "save")]
mod writing;

pub use error::{Error, ErrorKind};
pub use figure::Figure;
pub use layout::Layout;
#[cfg(all(feature = "metrics", feature = "read"))]
pub use measuring::OutsideLayout;
pub use navigator::FigureNavigator;
pub use nodes::NodeQuery;
pub use options::Options;
#[cfg(feature = "save")]
pub use output::OutputFile;
#[cfg(feature = "portable")]
pub use packed::PackedFigure;
pub use picture::{Picture, PictureFormat};
#[cfg(feature = "serde")]
pub use saved::SavedView;
pub use view::{FigureView, Positions};
#[cfg(feature = "html")]
pub use web::WebPage;

pub use cct_layout::Arrangement;
pub use hyperbolic_core::column::{Combine, Kind};
pub use hyperbolic_core::{
    Canvas, Event, Graph, Hierarchy, Links, Model, Navigator, NodeId, Rule, Tour, Tree, TreeBuilder,
};
#[cfg(feature = "read")]
pub use hyperbolic_io::{self, Document, Join, Metadata, Reader};
#[cfg(feature = "metrics")]
pub use hyperbolic_metrics::{self, Geometry, Quality};
#[cfg(feature = "animation")]
pub use hyperbolic_render_svg::{Animation, AnimationFormat};
pub use hyperbolic_render_svg::{Color, NodeStyle, Palette, Theme, hyperbolic_scene};
pub use {cct_layout, h3_layout, hyperbolic_core, hyperbolic_layout, hyperbolic_render_svg};
