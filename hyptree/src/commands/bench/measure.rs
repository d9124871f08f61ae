//! Times and measures one layout.

use std::hint::black_box;
use std::time::{Duration, Instant};

use hyperbolic_tree::hyperbolic_metrics::Placement;
use hyperbolic_tree::hyperbolic_render_svg::Scene;
use hyperbolic_tree::hyperbolic_scene::text::thousands;
use hyperbolic_tree::{Canvas, Document, Figure, Layout, Quality, Rule};

use crate::failure::Failure;
use crate::terminal::Warner;

/// A stage is run twice, and then until it has had this many runs or this long.
const MOST_RUNS: usize = 20;
const ENOUGH: Duration = Duration::from_millis(100);

pub(super) struct Report {
    pub(super) input: String,
    pub(super) nodes: usize,
    pub(super) read_ms: f64,
    pub(super) canvas: Canvas,
    pub(super) rows: Vec<Row>,
}

impl Report {
    /// The number of nodes, in words.
    pub(super) fn size(&self) -> String {
        format!("{} node{}", thousands(self.nodes), if self.nodes == 1 { "" } else { "s" })
    }
}

pub(super) struct Row {
    pub(super) layout: String,
    /// Empty where there is no choice.
    pub(super) rule: &'static str,
    /// Of the layout, the frame, the labels, SVG and PNG. Another program's are not known.
    pub(super) milliseconds: Option<[f64; 5]>,
    pub(super) drawn: usize,
    pub(super) labels: Option<usize>,
    pub(super) quality: Quality,
    pub(super) scene: Option<Scene>,
}

impl Row {
    pub(super) fn ours(
        figure: &Figure,
        document: &Document,
        layout: Layout,
        rule: Option<Rule>,
        warner: &mut Warner,
    ) -> Result<Self, Failure> {
        let figure = figure.clone().layout(layout).rule(rule.unwrap_or_default());
        // A figure keeps its last layout until it is given a tree.
        let (view, laying) = best(|| figure.clone().with_document(document).view());
        let view = view?;
        warner.warn(view.warnings());
        let (frame, framing) = best(|| view.frame());
        let (figure, mut renderer) = (view.figure(), view.figure().renderer()?);
        let (scene, labelling) = best(|| renderer.scene(figure.tree(), &frame));
        let (as_svg, as_png) = (best(|| scene.to_svg()).1, best(|| scene.to_png(1.0)).1);
        Ok(Self {
            layout: layout.name().to_owned(),
            rule: rule.map_or("", |rule| if rule == Rule::Paper { "paper" } else { "adaptive" }),
            milliseconds: Some([laying, framing, labelling, as_svg, as_png]),
            drawn: frame.nodes.len(),
            labels: Some(scene.labels().len()),
            quality: figure.quality()?,
            scene: Some(scene),
        })
    }

    /// Its picture has the figure's colours and no labels, and is made only if it `is_shown`.
    pub(super) fn outside(
        name: String,
        placement: &Placement,
        figure: &Figure,
        canvas: Canvas,
        is_shown: bool,
    ) -> Result<Self, Failure> {
        let mut renderer = figure.clone().label_length(0).renderer()?;
        Ok(Self {
            layout: name,
            rule: "",
            milliseconds: None,
            drawn: placement.count(),
            labels: None,
            quality: placement.quality(canvas),
            scene: is_shown.then(|| renderer.scene(figure.tree(), &placement.frame(canvas))),
        })
    }

    /// What a table or a sheet calls it.
    pub(super) fn name(&self) -> String {
        format!("{} {}", self.layout, self.rule).trim_end().to_owned()
    }

    pub(super) fn has_estimate(&self) -> bool {
        self.quality.crossings.is_some_and(|crossings| crossings.is_estimate)
    }
}

/// The result, and the least milliseconds of some runs.
fn best<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let (begun, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        (least, runs) = (least.min(start.elapsed()), runs + 1);
        if runs == MOST_RUNS || (runs > 1 && begun.elapsed() > ENOUGH) {
            return (result, least.as_secs_f64() * 1e3);
        }
    }
}
