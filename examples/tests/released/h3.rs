//! `h3-layout`.

use std::fmt::Debug;

#[allow(unused_imports)]
use h3_layout::hyperbolic_core as _;
use h3_layout::{Cap, H3Layout, H3Navigator, H3Options, H3View};
use hyperbolic_core::{Canvas, Frame, Links, Model, Navigator, NodeId, Rule, Tree, ball, nalgebra};

use crate::Portable;

fn cap() {
    implements!(Cap: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(Cap) -> f64 = |it| it.polar_angle;
    let _: fn(Cap) -> f64 = |it| it.azimuth;
    let _: fn(Cap) -> f64 = |it| it.distance;
    let _: fn(Cap) -> f64 = |it| it.half_angle;
}

fn h3_layout() {
    implements!(H3Layout: Clone + Debug + Portable);
    let _: fn(&Tree) -> H3Layout = H3Layout::new;
    let _: fn(&H3Layout) -> &Tree = H3Layout::tree;
    let _: fn(&H3Layout) -> H3View = H3Layout::view;
    let _: fn(&H3Layout) -> f64 = H3Layout::leaf_radius;
    let _: fn(&H3Layout, NodeId) -> Cap = H3Layout::cap;
}

fn h3_navigator() {
    implements!(H3Navigator: Clone + Debug + Navigator + Portable);
}

fn h3_options() {
    implements!(H3Options: Clone + Copy + Debug + Default + PartialEq + Portable);
    let _: fn() -> H3Options = H3Options::new;
    let _: fn(H3Options, Rule) -> H3Options = H3Options::rule;
    let _: fn(H3Options, f64) -> Result<H3Options, hyperbolic_core::Error> = H3Options::leaf_radius;
    let _: fn(H3Options, f64) -> Result<H3Options, hyperbolic_core::Error> = H3Options::area_scale;
    let _: fn(&H3Options, &Tree) -> H3Layout = H3Options::layout;
}

fn h3_view() {
    implements!(H3View: Clone + Debug + Portable);
    let _: fn(H3View, NodeId) -> H3View = H3View::focus;
    let _: fn(H3View, nalgebra::Vector3<f64>, f64) -> Result<H3View, hyperbolic_core::Error> =
        H3View::rotate;
    let _: fn(H3View, Model) -> H3View = H3View::model;
    let _: fn(H3View, bool) -> H3View = H3View::hemispheres;
    let _: fn(H3View, Links) -> H3View = H3View::links;
    let _: fn(H3View, NodeId) -> H3View = H3View::links_of;
    let _: fn(H3View, NodeId) -> H3View = H3View::collapse;
    let _: fn(H3View, NodeId) -> H3View = H3View::expand;
    let _: fn(H3View, &str) -> H3View = H3View::search;
    let _: fn(H3View, f64) -> Result<H3View, hyperbolic_core::Error> = H3View::detail;
    let _: fn(H3View, usize) -> H3View = H3View::budget;
    let _: fn(&H3View, Canvas) -> Frame = H3View::frame;
    let _: fn(&H3View) -> Vec<ball::Point> = H3View::positions;
    let _: fn(&H3View, Canvas) -> H3Navigator = H3View::navigator;
}
