//! Follows the endless Stern–Brocot tree of all fractions for 10,000 steps, in bounded memory.
//!
//! `cargo run --example stern_brocot` writes `stern-brocot.svg`.

use std::time::Duration;

use hyperbolic_core::{Canvas, Event, Navigator};
use hyperbolic_layout::{LazyTree, WedgeOptions};
use hyperbolic_render_svg::Renderer;

type Fraction = (u128, u128);

/// Each node is the mediant of the two fractions that bound it.
struct SternBrocot;

fn mediant([low, high]: [Fraction; 2]) -> Option<Fraction> {
    Some((low.0.checked_add(high.0)?, low.1.checked_add(high.1)?))
}

impl LazyTree for SternBrocot {
    type Node = [Fraction; 2];
    type Error = &'static str;

    fn root(&mut self) -> Self::Node {
        [(0, 1), (1, 0)]
    }

    fn children(&mut self, &[low, high]: &Self::Node) -> Result<Vec<Self::Node>, Self::Error> {
        let middle = mediant([low, high]).ok_or("the fraction needs more than 128 bits")?;
        Ok(vec![[low, middle], [middle, high]])
    }

    fn label(&mut self, &node: &Self::Node) -> String {
        mediant(node).map_or_else(String::new, |(above, below)| format!("{above}/{below}"))
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut browser, now) =
        (WedgeOptions::new().lazy_navigator(SternBrocot, Canvas::square(600)?), Duration::ZERO);
    browser.handle(Event::Animate(false), now);
    let mut frame = browser.frame(now);
    for step in 1..=10_000 {
        // Right and then left, which is the continued fraction [5000; 5001].
        let child = browser
            .hierarchy()
            .children(browser.focus())
            .get(usize::from(step <= 5_000))
            .ok_or("the tree has ended")?;
        browser.handle(Event::Focus(child), now);
        frame = browser.frame(now);
        if step % 2_000 == 0 {
            println!(
                "depth {step:>6}: {:>14}, {} nodes held",
                browser.hierarchy().label(child),
                browser.held()
            );
        }
    }
    assert_eq!(browser.hierarchy().label(browser.focus()), "25005001/5001");
    std::fs::write(
        "stern-brocot.svg",
        Renderer::new().scene(browser.hierarchy(), &frame).to_svg(),
    )?;
    Ok(())
}
