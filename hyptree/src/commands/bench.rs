use std::hint::black_box;
use std::time::{Duration, Instant};

use hyperbolic_tree::{Canvas, Document, Figure, Layout, Rule};

use crate::args::Reading;
use crate::failure::Failure;
use crate::output::Output;
use crate::terminal::Warner;

const STAGES: [&str; 5] = ["layout", "frame", "label", "svg", "png"];
const CONTESTANTS: [(Layout, Rule); 5] = [
    (Layout::Wedge, Rule::Adaptive),
    (Layout::Wedge, Rule::Paper),
    (Layout::H3, Rule::Adaptive),
    (Layout::H3, Rule::Paper),
    (Layout::Cct, Rule::Adaptive),
];

struct Row {
    layout: &'static str,
    rule: &'static str,
    milliseconds: [f64; STAGES.len()],
    drawn: usize,
    labels: usize,
}

pub(super) fn run(reading: &Reading, canvas: Canvas, json: bool) -> Result<(), Failure> {
    let start = Instant::now();
    let (document, mut warner) = reading.read()?;
    let (read, nodes) = (start.elapsed().as_secs_f64() * 1e3, document.tree().node_count());
    let blank = reading.figure().size(canvas);
    let rows = CONTESTANTS
        .into_iter()
        .map(|(layout, rule)| measure(&blank, &document, layout, rule, &mut warner))
        .collect::<Result<Vec<Row>, Failure>>()?;
    Output::standard().write(|out| {
        if json {
            let object = |Row { layout, rule, milliseconds, drawn, labels }: &Row| {
                let times: String = STAGES.iter().zip(milliseconds).map(|(stage, time)| format!(r#""{stage}_ms":{time:.4},"#)).collect();
                format!(r#"{{"layout":"{layout}","rule":"{rule}",{times}"drawn":{drawn},"labels":{labels}}}"#)
            };
            let layouts = rows.iter().map(object).collect::<Vec<String>>().join(",");
            return Ok(writeln!(out, r#"{{"nodes":{nodes},"read_ms":{read:.4},"layouts":[{layouts}]}}"#)?);
        }
        writeln!(out, "{nodes} nodes, read in {read:.1} ms. Best times in ms, at {} by {} pixels:\n", canvas.width(), canvas.height())?;
        writeln!(out, "{:15}{}{:>9}{:>9}", "", STAGES.map(|stage| format!("{stage:>9}")).concat(), "nodes", "labels")?;
        for Row { layout, rule, milliseconds, drawn, labels } in rows {
            writeln!(out, "{layout:<6}{rule:<9}{}{drawn:>9}{labels:>9}", milliseconds.map(|time| format!("{time:>9.2}")).concat())?;
        }
        Ok(())
    })
}

fn measure(
    blank: &Figure,
    document: &Document,
    layout: Layout,
    rule: Rule,
    warner: &mut Warner,
) -> Result<Row, Failure> {
    let blank = blank.clone().layout(layout).rule(rule);
    // A figure keeps its last layout until it is given a tree.
    let (view, laying) = best(|| blank.clone().with_document(document).view());
    let view = view?;
    warner.warn(view.warnings());
    let (frame, framing) = best(|| view.frame());
    let mut renderer = view.figure().renderer()?;
    let (scene, labelling) = best(|| renderer.scene(document.tree(), &frame));
    Ok(Row {
        layout: layout.name(),
        rule: match (layout, rule) {
            (Layout::Cct, _) => "",
            (_, Rule::Paper) => "paper",
            _ => "adaptive",
        },
        milliseconds: [
            laying,
            framing,
            labelling,
            best(|| scene.to_svg()).1,
            best(|| scene.to_png(1.0)).1,
        ],
        drawn: frame.nodes.len(),
        labels: scene.labels().len(),
    })
}

/// The result, and the least milliseconds of up to 20 runs in about a tenth of a second.
fn best<T>(mut work: impl FnMut() -> T) -> (T, f64) {
    let (begun, mut least, mut runs) = (Instant::now(), Duration::MAX, 0);
    loop {
        let start = Instant::now();
        let result = black_box(work());
        (least, runs) = (least.min(start.elapsed()), runs + 1);
        if runs == 20 || (runs > 1 && begun.elapsed() > Duration::from_millis(100)) {
            return (result, least.as_secs_f64() * 1e3);
        }
    }
}
