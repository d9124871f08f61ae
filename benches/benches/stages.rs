//! Every stage from a file to a picture. Names run `stage/kind/shape/nodes`, for criterion's filter.

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use cct_layout::CctLayout;
use criterion::{BatchSize, Criterion};
use h3_layout::{H3Layout, H3Options};
use hyperbolic_core::generate::Shape;
use hyperbolic_core::nalgebra::Vector3;
use hyperbolic_core::{Cut, Error, Frame, Order, Rule, Tree, ball, disk};
use hyperbolic_io::{Document, Export, ExportFormat, Reader};
use hyperbolic_layout::{WedgeLayout, WedgeOptions};
use hyperbolic_render_svg::Renderer;
use hyptree_benches::{Drag, SEED, canvas, tree, writers};

const SHAPES: [(&str, Shape); 6] = [
    ("uniform", Shape::Uniform(3)),
    ("poisson", Shape::Poisson(3.0)),
    ("recursive", Shape::RandomRecursive),
    ("preferential", Shape::Preferential),
    ("ladder", Shape::Ladder),
    ("star", Shape::Star),
];
const SIZES: [usize; 5] = [1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// Times `work` on an input that is made only if the filter lets the benchmark run.
fn time<I, O>(
    criterion: &mut Criterion,
    name: String,
    input: impl FnOnce() -> I,
    mut work: impl FnMut(&mut I) -> O,
) {
    let mut input = LazyCell::new(input);
    criterion.bench_function(&name, |bencher| {
        let input = &mut *input;
        bencher.iter(|| work(black_box(input)));
    });
}

fn transforms(criterion: &mut Criterion) -> Result<(), Error> {
    let point = disk::Point::new(0.3, 0.4)?;
    let flat = disk::Isometry::new(point, 1.0)?;
    time(
        criterion,
        "transform/disk/apply".into(),
        || (flat, point),
        |&mut (motion, point)| motion * point,
    );
    time(
        criterion,
        "transform/disk/compose".into(),
        || (flat, flat),
        |&mut (first, second)| first * second,
    );
    time(criterion, "transform/disk/nth_root".into(), || flat, |motion| motion.nth_root(7));
    let point = ball::Point::from_klein(Vector3::new(0.3, 0.4, 0.5))?;
    let solid = ball::Isometry::translation(point) * ball::Isometry::rotation(Vector3::x(), 1.0)?;
    time(
        criterion,
        "transform/ball/apply".into(),
        || (solid, point),
        |&mut (motion, point)| motion * point,
    );
    time(
        criterion,
        "transform/ball/compose".into(),
        || (solid, solid),
        |&mut (first, second)| first * second,
    );
    time(criterion, "transform/ball/nth_root".into(), || solid, |motion| motion.nth_root(7));
    time(criterion, "transform/ball/renormalize".into(), || solid, |motion| motion.renormalized());
    Ok(())
}

/// Lays a tree out, and gives what makes its frame.
fn framer(layout: &str, tree: &Tree) -> Box<dyn Fn() -> Frame> {
    fn boxed<V: 'static>(
        view: V,
        frame: fn(&V, hyperbolic_core::Canvas) -> Frame,
    ) -> Box<dyn Fn() -> Frame> {
        Box::new(move || frame(&view, canvas()))
    }
    match layout {
        "wedge" => boxed(WedgeLayout::new(tree).view(), hyperbolic_layout::WedgeView::frame),
        "h3" => boxed(H3Layout::new(tree).view(), h3_layout::H3View::frame),
        _ => boxed(CctLayout::new(tree).view(), cct_layout::CctView::frame),
    }
}

fn pictures(criterion: &mut Criterion, name: &str, shape: Shape, nodes: usize) {
    let (tree, case) = (LazyCell::new(|| tree(shape, nodes)), format!("{name}/{nodes}"));
    let parents = || shape.parents(nodes, SEED).unwrap_or_default();
    time(criterion, format!("tree/parents/{case}"), parents, |parents| {
        Tree::from_parents(parents.iter().map(|&parent| ("", parent)))
    });
    for (rule_name, rule) in [("adaptive", Rule::Adaptive), ("paper", Rule::Paper)] {
        time(
            criterion,
            format!("layout/wedge-{rule_name}/{case}"),
            || &*tree,
            |tree| WedgeOptions::new().rule(rule).layout(tree),
        );
        time(
            criterion,
            format!("layout/h3-{rule_name}/{case}"),
            || &*tree,
            |tree| H3Options::new().rule(rule).layout(tree),
        );
    }
    for layout in ["wedge", "h3", "cct"] {
        let frame = LazyCell::new(|| framer(layout, &tree));
        let scene = || Renderer::new().scene(&*tree, &frame());
        time(criterion, format!("frame/{layout}/{case}"), || &*frame, |frame| frame());
        time(
            criterion,
            format!("labels/{layout}/{case}"),
            || (Renderer::new(), frame()),
            |(renderer, frame)| renderer.scene(&*tree, frame),
        );
        time(criterion, format!("svg/{layout}/{case}"), scene, |scene| scene.to_svg());
        time(criterion, format!("png/{layout}/{case}"), scene, |scene| scene.to_png(1.0));
    }
    time(
        criterion,
        format!("drag/wedge/{case}"),
        || Drag::new(WedgeLayout::new(&tree).view().navigator(canvas()), 600.0, 1.0),
        Drag::pass,
    );
    time(
        criterion,
        format!("drag/h3/{case}"),
        || Drag::new(H3Layout::new(&tree).view().navigator(canvas()), 600.0, 1.0),
        Drag::pass,
    );
}

fn readers(criterion: &mut Criterion, nodes: usize) {
    let tree = LazyCell::new(|| tree(Shape::RandomRecursive, nodes));
    for format in writers::formats() {
        time(
            criterion,
            format!("read/{format}/recursive/{nodes}"),
            || writers::write(format, &tree),
            |text| Reader::new().read("input", text.as_bytes()),
        );
    }
}

/// Newick with a name and a length at each node.
fn phylogeny(nodes: usize) -> String {
    let length = |row: usize| format!("0.{:06}", row * 7_919 % 1_000_000);
    let lengths = |records: &mut hyperbolic_core::Records| {
        (1..nodes).for_each(|row| records.set_attribute(row, "length", &length(row)));
    };
    let tree =
        tree(Shape::RandomRecursive, nodes).edited(lengths).expect("it is within the limits");
    let mut text = Vec::new();
    Export::new(&tree).write(ExportFormat::Newick, &mut text).expect("memory takes it");
    String::from_utf8_lossy(&text).into_owned()
}

/// Each is to be set against reading the same tree, which is `reshape/read`.
fn reshaping(criterion: &mut Criterion, nodes: usize) {
    let text = LazyCell::new(|| phylogeny(nodes));
    let read = |text: &str| Reader::new().read("input", text.as_bytes()).map(Document::into_tree);
    let tree = LazyCell::new(|| read(&text).expect("it is Newick"));
    time(criterion, format!("reshape/read/{nodes}"), || &*text, |text| read(text));
    let mut step = |name: &str, work: &dyn Fn(&Tree) -> Result<Tree, Error>| {
        // A tree remembers what has been worked out about it, so each run gets its own.
        criterion.bench_function(&format!("reshape/{name}/{nodes}"), |bencher| {
            let fresh = || read(&text).expect("it is Newick");
            bencher.iter_batched_ref(fresh, |tree| work(tree), BatchSize::PerIteration);
        });
    };
    let selected = |tree: &Tree, text: &str| Ok::<_, Error>(tree.select(text)?.nodes().to_vec());
    step("subtree", &|tree| {
        Ok(tree.cut(&Cut { subtree: selected(tree, "n1")?, ..Cut::default() })?.tree)
    });
    step("drop", &|tree| {
        Ok(tree.cut(&Cut { drop: selected(tree, "n99")?, ..Cut::default() })?.tree)
    });
    step("keep", &|tree| {
        Ok(tree.cut(&Cut { keep: vec![selected(tree, "name~77$")?], ..Cut::default() })?.tree)
    });
    step("midpoint", &|tree| tree.rooted_at_midpoint("length"));
    step("outgroup", &|tree| Ok(tree.rooted_above(&selected(tree, "n99")?, "length")?.tree));
    step("sort", &|tree| tree.sorted(Order::Leaves));
    for &(ending, format) in
        ExportFormat::ENDINGS.iter().filter(|it| !["newick", "gv"].contains(&it.0))
    {
        let export = |tree: &mut &Tree| Export::new(tree).write(format, std::io::sink());
        time(criterion, format!("reshape/export-{ending}/{nodes}"), || &*tree, export);
    }
}

fn main() -> Result<(), Error> {
    let quick = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    let mut criterion = quick.configure_from_args();
    transforms(&mut criterion)?;
    for nodes in SIZES {
        SHAPES.into_iter().for_each(|(name, shape)| pictures(&mut criterion, name, shape, nodes));
        readers(&mut criterion, nodes);
        reshaping(&mut criterion, nodes);
    }
    criterion.final_summary();
    Ok(())
}
