//! `cct-layout`.

use std::fmt::Debug;

#[allow(unused_imports)]
use cct_layout::hyperbolic_core as _;
use cct_layout::{Arrangement, CctLayout, CctNavigator, CctOptions, CctView};
use hyperbolic_core::{Canvas, Frame, Navigator, NodeId, Tree};

use crate::Portable;

fn arrangement() {
    implements!(Arrangement: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _ = [Arrangement::Auto, Arrangement::Line, Arrangement::Rows, Arrangement::Ring];
}

fn cct_layout() {
    implements!(CctLayout: Clone + Debug + Portable);
    let _: fn(&Tree) -> CctLayout = CctLayout::new;
    let _: fn(&CctLayout) -> &Tree = CctLayout::tree;
    let _: fn(&CctLayout) -> CctView = CctLayout::view;
    let _: fn(&CctLayout) -> Canvas = CctLayout::canvas;
}

fn cct_navigator() {
    implements!(CctNavigator: Clone + Debug + Navigator + Portable);
}

fn cct_options() {
    implements!(CctOptions: Clone + Copy + Debug + Default + Eq + PartialEq + Portable);
    let _: fn() -> CctOptions = CctOptions::new;
    let _: fn(CctOptions, usize) -> Result<CctOptions, hyperbolic_core::Error> = CctOptions::facets;
    let _: fn(CctOptions, Arrangement) -> CctOptions = CctOptions::arrangement;
    let _: fn(&CctOptions, &Tree) -> CctLayout = CctOptions::layout;
}

fn cct_view() {
    implements!(CctView: Clone + Debug + Portable);
    let _: fn(CctView, NodeId) -> CctView = CctView::focus;
    let _: fn(CctView, NodeId) -> CctView = CctView::collapse;
    let _: fn(CctView, NodeId) -> CctView = CctView::expand;
    let _: fn(CctView, &str) -> CctView = CctView::search;
    let _: fn(&CctView, Canvas) -> Frame = CctView::frame;
    let _: fn(&CctView, Canvas) -> CctNavigator = CctView::navigator;
}
