//! A tree that changes while it is browsed. The focus stays put, although its number does not.
//!
//! `cargo run --example live_tree` writes `live.svg`.

use std::time::Duration;

use hyperbolic_core::{Canvas, Event, Navigator, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;

/// The jobs on a cluster that gains a machine each minute. The newest is listed first.
fn cluster(minute: u64) -> Result<Tree, hyperbolic_core::Error> {
    let jobs = (0..3 + minute).rev().flat_map(|machine| {
        (0..4 + machine).map(move |job| format!("cluster/machine {machine}/job {machine}.{job}"))
    });
    Tree::from_paths(jobs, "/")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut tree = cluster(0)?;
    let mut browser = WedgeLayout::new(&tree).view().navigator(Canvas::default());
    browser.handle(Event::Collapse(tree.find("machine 2")?), Duration::ZERO);
    browser.handle(Event::Focus(tree.find("machine 1")?), Duration::ZERO);

    for minute in 1..=5 {
        browser.frame(Duration::from_secs(60 * minute));
        tree = cluster(minute)?;
        browser.set_layout(WedgeLayout::new(&tree));

        assert_eq!(tree.label(browser.focus()), "machine 1");
        assert!(browser.selection().is_collapsed(tree.find("machine 2")?));
        println!("{} nodes; the focus is now #{}", tree.node_count(), browser.focus());
    }
    let frame = browser.frame(Duration::from_secs(360));
    Ok(std::fs::write("live.svg", Renderer::new().scene(&tree, &frame).to_svg())?)
}
