//! What a frame costs as the tree grows, and as the window does.

use std::path::Path;

use h3_layout::H3Layout;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Frame, Navigator, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::Renderer;
use hyptree_benches::{Drag, canvas, tree};

use crate::Outcome;
use crate::duel::{Duel, HEADER, Threads, seconds};

/// One turn of a drag's circle.
const PASSES: u32 = 63;

pub(crate) fn run(_: &Path) -> Outcome {
    let trees = [100_000, 10_000_000].map(|nodes| tree(Shape::RandomRecursive, nodes));
    let disks = trees.each_ref().map(|tree| WedgeLayout::new(tree).view());
    let balls = trees.each_ref().map(|tree| H3Layout::new(tree).view());
    println!("{HEADER}");
    stills("Disk", &trees, |size| disks[size].frame(canvas()))?;
    drags("Disk", |size| disks[size].navigator(canvas()))?;
    stills("Ball", &trees, |size| balls[size].frame(canvas()))?;
    drags("Ball", |size| balls[size].navigator(canvas()))
}

/// `frame` takes the place of a tree.
fn stills(name: &str, trees: &[Tree; 2], frame: impl Fn(usize) -> Frame + Sync) -> Outcome {
    let [mut small, mut large] = [Renderer::new(), Renderer::new()];
    let scene = small.scene(&trees[0], &frame(0));
    let mut usual = || Ok(seconds(|| small.scene(&trees[0], &frame(0))));
    Duel::new(&mut usual, |it| Ok(it.time(|| large.scene(&trees[1], &frame(1)))))?
        .print_time(&format!("{name}: a frame with labels, 10 million nodes against 100,000"));
    Duel::new(&mut usual, |it| Ok(it.time(|| scene.to_pixels(1.0))))?
        .print_time(&format!("{name}: its pixels against the frame"));
    Ok(())
}

fn drags<N: Navigator + Send>(name: &str, navigator: impl Fn(usize) -> N) -> Outcome {
    let turn = |drag: &mut Drag<N>, threads: Threads| {
        Ok(threads.time(|| (0..PASSES).for_each(|_| drag.pass())) / f64::from(PASSES))
    };
    let mut usual = Drag::new(navigator(0), 600.0, 1.0);
    for (measure, mut other) in [
        ("10 million nodes against 100,000", Drag::new(navigator(1), 600.0, 1.0)),
        ("1600 pixels against 600, as a larger window", Drag::new(navigator(0), 1600.0, 1.0)),
        (
            "1600 pixels against 600, as a finer screen",
            Drag::new(navigator(0), 600.0, 1600.0 / 600.0),
        ),
    ] {
        Duel::new(|| turn(&mut usual, Threads::All), |it| turn(&mut other, it))?
            .print_time(&format!("{name}: the widget in a drag, {measure}"));
    }
    Ok(())
}
