//! `hyperbolic-layout`.

use std::convert::Infallible;
use std::fmt::Debug;

use hyperbolic_core::{Canvas, Frame, Links, Model, Navigator, NodeId, Rule, Tree, disk, kurbo};
#[allow(unused_imports)]
use hyperbolic_layout::hyperbolic_core as _;
use hyperbolic_layout::{
    LazyNavigator, LazyTree, Mapping, Region, Unrolled, Wedge, WedgeLayout, WedgeNavigator,
    WedgeOptions, WedgeView,
};

use crate::Portable;

fn lazy_navigator<T: LazyTree>() {
    implements!(LazyNavigator<T>: Debug + Navigator);
    let _: fn(&LazyNavigator<T>, NodeId) -> Option<&T::Node> = LazyNavigator::<T>::node;
    let _: fn(&LazyNavigator<T>) -> usize = LazyNavigator::<T>::held;
    let _: fn(&mut LazyNavigator<T>) -> Vec<(String, T::Error)> = LazyNavigator::<T>::take_errors;
    let _: fn(&LazyNavigator<T>) -> Mapping = LazyNavigator::<T>::mapping;
    let _: fn(&mut LazyNavigator<T>, Mapping) = LazyNavigator::<T>::set_mapping;
}

fn lazy_tree<T: LazyTree>() {
    let _: fn(&mut T) -> T::Node = T::root;
    let _: fn(&mut T, &T::Node) -> Result<Vec<T::Node>, T::Error> = T::children;
    let _: fn(&mut T, &T::Node) -> String = T::label;
    let _: fn(&mut T, &T::Node) -> Vec<(String, String)> = T::attributes;
    let _: fn(&mut T, &T::Node) -> Result<usize, T::Error> = T::child_count;
    let _: fn(&mut T, &T::Node) -> Option<usize> = T::size;
    struct Outside;
    impl LazyTree for Outside {
        type Node = ();
        type Error = ();
        fn root(&mut self) -> Self::Node {
            unreachable!()
        }
        fn children(&mut self, _: &Self::Node) -> Result<Vec<Self::Node>, Self::Error> {
            unreachable!()
        }
        fn label(&mut self, _: &Self::Node) -> String {
            unreachable!()
        }
    }
}

fn mapping() {
    implements!(Mapping: Clone + Copy + Debug + Default + PartialEq + Portable);
    let _: fn() -> Mapping = Mapping::new;
    let _: fn(Mapping, Model) -> Mapping = Mapping::model;
    let _: fn(Mapping, f64) -> Result<Mapping, hyperbolic_core::Error> = Mapping::stretch;
    let _: fn(Mapping, f64) -> Result<Mapping, hyperbolic_core::Error> = Mapping::dual_focus;
    let _: fn(Mapping) -> Mapping = Mapping::fill_width;
    let _: fn(Mapping, disk::Point, Canvas) -> kurbo::Point = Mapping::to_pixel;
    let _: fn(Mapping, kurbo::Point, Canvas) -> Option<disk::Point> = Mapping::to_point;
}

fn region() {
    implements!(Region: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(Region) -> NodeId = |it| it.node;
    let _: fn(Region) -> kurbo::Circle = |it| it.circle;
    let _: fn(Region) -> kurbo::Ellipse = |it| it.ellipse;
}

fn unrolled() {
    implements!(Unrolled: Clone + Debug + LazyTree<Node = NodeId, Error = Infallible> + Portable);
    let _: fn(&Tree) -> Unrolled = Unrolled::new;
}

fn wedge() {
    implements!(Wedge: Clone + Copy + Debug + PartialEq + Portable);
    let _: fn(Wedge) -> f64 = |it| it.direction;
    let _: fn(Wedge) -> f64 = |it| it.distance;
    let _: fn(Wedge) -> f64 = |it| it.sub_half_angle;
    let _: fn(Wedge) -> f64 = |it| it.half_angle;
}

fn wedge_layout() {
    implements!(WedgeLayout: Clone + Debug + Portable);
    let _: fn(&Tree) -> WedgeLayout = WedgeLayout::new;
    let _: fn(&WedgeLayout) -> &Tree = WedgeLayout::tree;
    let _: fn(&WedgeLayout) -> WedgeView = WedgeLayout::view;
    let _: fn(&WedgeLayout, NodeId) -> Wedge = WedgeLayout::wedge;
}

fn wedge_navigator() {
    implements!(WedgeNavigator: Clone + Debug + Navigator + Portable);
    let _: fn(&WedgeNavigator) -> Mapping = WedgeNavigator::mapping;
    let _: fn(&mut WedgeNavigator, Mapping) = WedgeNavigator::set_mapping;
}

fn wedge_options() {
    implements!(WedgeOptions: Clone + Copy + Debug + Default + PartialEq + Portable);
    let _: fn() -> WedgeOptions = WedgeOptions::new;
    let _: fn(WedgeOptions, Rule) -> WedgeOptions = WedgeOptions::rule;
    let _: fn(WedgeOptions, f64) -> Result<WedgeOptions, hyperbolic_core::Error> =
        WedgeOptions::spacing;
    let _: fn(WedgeOptions, f64) -> Result<WedgeOptions, hyperbolic_core::Error> =
        WedgeOptions::root_wedge;
    let _: fn(WedgeOptions, bool) -> WedgeOptions = WedgeOptions::bloom;
    let _: fn(WedgeOptions, f64) -> Result<WedgeOptions, hyperbolic_core::Error> =
        WedgeOptions::fan_out;
    let _: fn(&WedgeOptions, &Tree) -> WedgeLayout = WedgeOptions::layout;
    fn weighted_layout(
        this: &WedgeOptions,
        tree: &Tree,
        weight: impl FnMut(NodeId) -> f64,
    ) -> Result<WedgeLayout, hyperbolic_core::Error> {
        WedgeOptions::weighted_layout(this, tree, weight)
    }
    fn lazy_navigator<T: LazyTree>(
        this: &WedgeOptions,
        tree: T,
        canvas: Canvas,
    ) -> LazyNavigator<T> {
        WedgeOptions::lazy_navigator(this, tree, canvas)
    }
}

fn wedge_view() {
    implements!(WedgeView: Clone + Debug + Portable);
    let _: fn(WedgeView, NodeId) -> WedgeView = WedgeView::focus;
    let _: fn(WedgeView, NodeId) -> Result<WedgeView, hyperbolic_core::Error> =
        WedgeView::second_focus;
    let _: fn(WedgeView, Mapping) -> WedgeView = WedgeView::mapping;
    let _: fn(WedgeView, Links) -> WedgeView = WedgeView::links;
    let _: fn(WedgeView, NodeId) -> WedgeView = WedgeView::links_of;
    let _: fn(WedgeView, NodeId) -> WedgeView = WedgeView::collapse;
    let _: fn(WedgeView, NodeId) -> WedgeView = WedgeView::expand;
    let _: fn(WedgeView, &str) -> WedgeView = WedgeView::search;
    let _: fn(WedgeView, f64) -> Result<WedgeView, hyperbolic_core::Error> = WedgeView::detail;
    let _: fn(WedgeView, usize) -> WedgeView = WedgeView::budget;
    let _: fn(&WedgeView, Canvas) -> Frame = WedgeView::frame;
    let _: fn(&WedgeView, Canvas) -> Vec<Region> = WedgeView::regions;
    let _: fn(&WedgeView) -> Vec<disk::Point> = WedgeView::positions;
    let _: fn(&WedgeView, Canvas) -> WedgeNavigator = WedgeView::navigator;
}
