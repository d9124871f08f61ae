//! `hyperbolic-egui`.

use std::fmt::Debug;

use hyperbolic_core::{Event, Frame, Navigator, NodeId};
use hyperbolic_egui::{Browser, BrowserOutput, egui};
#[allow(unused_imports)]
use hyperbolic_egui::{egui as _, hyperbolic_core as _, hyperbolic_render_svg as _};
use hyperbolic_render_svg::{Renderer, Scene};

fn browser<N: Navigator>() {
    implements!(Browser<N>: Debug);
    let _: fn(N) -> Browser<N> = Browser::<N>::new;
    let _: fn(Browser<N>, bool) -> Browser<N> = Browser::<N>::tooltips;
    let _: fn(&Browser<N>) -> &N = Browser::<N>::navigator;
    let _: fn(&mut Browser<N>) -> &mut N = Browser::<N>::navigator_mut;
    let _: fn(&mut Browser<N>, Renderer) = Browser::<N>::set_renderer;
    let _: fn(&mut Browser<N>, Event) = Browser::<N>::send;
    let _: fn(&mut Browser<N>, NodeId) = Browser::<N>::highlight;
    let _: fn(&Browser<N>) -> Option<&Frame> = Browser::<N>::frame;
    let _: fn(&Browser<N>) -> Option<&Scene> = Browser::<N>::scene;
    let _: fn(&mut Browser<N>, &mut egui::Ui) -> BrowserOutput = Browser::<N>::show;
}

fn browser_output() {
    implements!(BrowserOutput: Debug + Send + Sync + Unpin);
    let _: fn(BrowserOutput) -> egui::Response = |it| it.response;
    let _: fn(BrowserOutput) -> Option<NodeId> = |it| it.hovered;
    let _: fn(BrowserOutput) -> Option<NodeId> = |it| it.selected;
    let _: fn(BrowserOutput) -> Option<NodeId> = |it| it.activated;
}

const _: fn(&egui::Context, &Renderer) = hyperbolic_egui::install_fonts;
