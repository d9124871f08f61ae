//! Our SVG and PDF as other programs draw them, beside our own pixels.

use std::path::Path;
use std::process::Command;

use hyperbolic_core::kurbo::{Rect, Vec2};
use hyperbolic_core::{Canvas, Tree};
use hyperbolic_render_svg::{Label, Renderer, Scene};
use hyperbolic_tree::{Figure, Layout, Theme};
use hyptree_examples::sample;
use resvg::{tiny_skia, usvg};

use crate::{joined, outbreak};

const AWKWARD: &str = r#"A <b> & "c""#;
const NAMES: [&str; 8] = [
    "Latin    wide  gaps",
    "中华人民共和国",
    "مرحبا بالعالم",
    "שלום עולם",
    "हिन्दी विकिपीडिया",
    "اردو ہے ٹوٹا",
    "abc שלום (1)",
    "🦊🦉 fox",
];
/// Pixels of a drawing to each of the picture.
const SCALE: f64 = 2.0;

/// Rows of red, green and blue.
struct Raster {
    width: usize,
    pixels: Vec<[u8; 3]>,
}

impl Raster {
    fn of_png(file: &[u8]) -> Self {
        let mut reader = png::Decoder::new(std::io::Cursor::new(file)).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut samples).unwrap();
        let pixels = samples.chunks(frame.color_type.samples()).map(|it| [it[0], it[1], it[2]]);
        Self { width: frame.width as usize, pixels: pixels.collect() }
    }

    fn ours(scene: &Scene) -> Self {
        Self::of_png(&scene.to_png(SCALE).unwrap())
    }

    fn within(&self, area: Rect) -> impl Iterator<Item = (Vec2, [u8; 3])> {
        let Rect { x0, y0, x1, y1 } = area.scale_from_origin(SCALE);
        let places = (y0 as usize..y1 as usize)
            .flat_map(move |y| (x0 as usize..(x1 as usize).min(self.width)).map(move |x| (x, y)));
        places
            .map(|(x, y)| (Vec2::new(x as f64, y as f64) / SCALE, self.pixels[y * self.width + x]))
    }

    /// How much ink lies around a label, and where its centre of mass is.
    fn ink(&self, label: &Label) -> (f64, Vec2) {
        let area = Rect::from_points(label.corners()[0], label.corners()[2]).inset(4.0);
        let inked = self
            .within(area)
            .map(|(at, color)| (f64::from(230_u8.saturating_sub(color[2].min(color[0]))), at));
        let (sum, moment) = inked
            .fold((0.0, Vec2::ZERO), |(sum, moment), (ink, at)| (sum + ink, moment + ink * at));
        (sum, moment / sum)
    }

    /// The mean colour of each square of 10 pixels of the picture, which is deaf to antialiasing.
    fn blurred(&self, canvas: Canvas) -> Vec<f64> {
        let corners =
            (0..canvas.height() / 10).flat_map(|y| (0..canvas.width() / 10).map(move |x| (x, y)));
        let squares = corners.map(|(x, y)| {
            Rect::from_origin_size((10.0 * f64::from(x), 10.0 * f64::from(y)), (10.0, 10.0))
        });
        let mean = |square: Rect, channel: usize| {
            self.within(square).map(|it| f64::from(it.1[channel])).sum::<f64>()
                / (100.0 * SCALE * SCALE)
        };
        squares.flat_map(|square| [0, 1, 2].map(|channel| mean(square, channel))).collect()
    }
}

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output.unwrap_or_else(|cause| panic!("cannot run {program}: {cause}"));
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Inside a page whose own text runs the other way and looks otherwise.
fn in_chromium(scene: &Scene) -> Raster {
    let folder = tempfile::tempdir().unwrap();
    let style = "margin:0;font:italic bold 30px serif;letter-spacing:4px;text-transform:uppercase";
    let page = format!(
        "<!doctype html><html dir=rtl><meta charset=utf-8><body style='{style}'><div style='position:absolute;left:0;top:0'>{}",
        scene.to_svg()
    );
    std::fs::write(folder.path().join("page.html"), page).unwrap();
    let flags = format!(
        "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
         --disable-component-update --disable-sync --user-data-dir=profile --hide-scrollbars \
         --force-device-scale-factor={SCALE} --window-size={},{} --screenshot=page.png page.html",
        scene.canvas().width(),
        scene.canvas().height() + 300
    );
    // Chromium will not start as root in its sandbox.
    let as_root = (run(folder.path(), "id", &["-u"]).trim() == "0").then_some("--no-sandbox");
    run(
        folder.path(),
        "chromium",
        &as_root.into_iter().chain(flags.split(' ')).collect::<Vec<_>>(),
    );
    Raster::of_png(&std::fs::read(folder.path().join("page.png")).unwrap())
}

/// It reads no embedded font, so it is given DejaVu Sans, and no other.
fn in_resvg(scene: &Scene) -> Raster {
    let (mut options, font) = (usvg::Options::default(), Renderer::new().font_for('a').unwrap());
    options.fontdb_mut().load_font_data((*font.data).as_ref().to_vec());
    let tree = usvg::Tree::from_str(&scene.to_svg(), &options).unwrap();
    let size = scene.canvas().rect().size() * SCALE;
    let mut pixmap = tiny_skia::Pixmap::new(size.width as u32, size.height as u32).unwrap();
    resvg::render(
        &tree,
        tiny_skia::Transform::from_scale(SCALE as f32, SCALE as f32),
        &mut pixmap.as_mut(),
    );
    Raster::of_png(&pixmap.encode_png().unwrap())
}

/// The page as Poppler draws it, and its text.
fn in_poppler(scene: &Scene) -> (Raster, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("it.pdf"), scene.to_pdf().unwrap()).unwrap();
    let resolution = (96.0 * SCALE).to_string();
    run(folder.path(), "pdftoppm", &["-r", &resolution, "-png", "-singlefile", "it.pdf", "it"]);
    let raster = Raster::of_png(&std::fs::read(folder.path().join("it.png")).unwrap());
    (raster, run(folder.path(), "pdftotext", &["it.pdf", "-"]))
}

fn scene_of(names: &[&str]) -> Scene {
    let tree = Tree::from_paths(names.iter().map(|name| format!("top/{name}")), "/").unwrap();
    Figure::new(&tree).draw().unwrap().scene().clone()
}

fn scripts() -> Scene {
    let scene = scene_of(&NAMES);
    assert_eq!((scene.labels().len(), scene.warnings()), (NAMES.len() + 1, &[][..]));
    scene
}

/// A halo that paints over its neighbour takes ink away, and a shift moves its centre.
#[track_caller]
fn assert_same_labels(scene: &Scene, theirs: &Raster) {
    let ours = Raster::ours(scene);
    for label in scene.labels() {
        let [(ink, centre), (their_ink, their_centre)] = [&ours, theirs].map(|it| it.ink(label));
        let (ratio, shift) = (their_ink / ink, (their_centre - centre).hypot());
        assert!(
            (0.9..1.15).contains(&ratio) && shift < 1.0,
            "{}: {ratio} of the ink, {shift} away",
            label.text()
        );
    }
}

#[test]
#[ignore = "needs Chromium, and Noto's fonts with Chinese and emoji"]
fn labels_in_every_script_stand_in_chromium_where_they_do_in_our_png() {
    let scene = scripts();
    assert_same_labels(&scene, &in_chromium(&scene));
}

#[test]
#[ignore = "needs Noto's fonts with Chinese and emoji"]
fn labels_in_every_script_stand_in_resvg_where_they_do_in_our_png() {
    let scene = scripts();
    assert_same_labels(&scene, &in_resvg(&scene));
}

#[test]
#[ignore = "needs Poppler, and Noto's fonts with Chinese and emoji"]
fn labels_in_every_script_are_text_in_a_pdf() {
    let scene = scripts();
    let (raster, text) = in_poppler(&scene);
    assert_same_labels(&scene, &raster);
    for word in NAMES.iter().flat_map(|name| name.split_whitespace()).filter(|it| *it != "(1)") {
        assert!(text.contains(word), "{word} in {text}");
    }
}

#[test]
#[ignore = "needs Poppler"]
fn a_pdf_looks_like_our_png_and_holds_its_labels() {
    let site = Figure::open(sample("site/site.xml")).unwrap().layout(Layout::Cct).focus("Bramley");
    let figures = [
        outbreak()
            .color_by("lineage")
            .ring("region")
            .ring("growth")
            .size_by("cases")
            .title(AWKWARD),
        outbreak().color_by("date").layout(Layout::H3).theme(Theme::Dark),
        joined("(a:1,b:2);", "name,x\na,\"A <b> & \"\"c\"\"\"\n").color_by("x").lengths("length"),
        site,
    ];
    for (place, figure) in figures.into_iter().enumerate() {
        let scene = figure.draw().unwrap().scene().clone();
        let (raster, text) = in_poppler(&scene);
        assert!(raster.width.abs_diff(Raster::ours(&scene).width) <= 1);
        let [ours, theirs] = [Raster::ours(&scene), raster].map(|it| it.blurred(scene.canvas()));
        let differences: Vec<f64> = ours.iter().zip(theirs).map(|(a, b)| (a - b).abs()).collect();
        let mean = differences.iter().sum::<f64>() / differences.len() as f64;
        let worst = differences.into_iter().fold(0.0, f64::max);
        assert!(mean < 2.0 && worst < 40.0, "figure {place}: {mean} levels, and at worst {worst}");

        let text: String = text.split_whitespace().collect();
        let labels = scene.labels().iter().chain(scene.display_list().captions());
        for (line, _) in labels.flat_map(Label::lines) {
            assert!(
                text.contains(&line.text().replace(' ', "")),
                "figure {place}: {}",
                line.text()
            );
        }
    }
}

#[test]
#[ignore = "needs Noto's emoji font"]
fn an_emoji_has_its_colours() {
    let scene = scene_of(&["🦊"]);
    let [corner, _, opposite, _] = scene.labels()[1].corners();
    let raster = Raster::ours(&scene);
    let orange = raster
        .within(Rect::from_points(corner, opposite))
        .filter(|(_, it)| it[0] > 200 && it[2] < 100);
    assert!(orange.count() > 100 && scene.warnings().is_empty());
}

#[test]
#[ignore = "needs Noto's fonts"]
fn a_character_that_no_font_has_does_not_hide_its_neighbours() {
    // The first is unassigned, in the middle of Bengali.
    let mut renderer = Renderer::new();
    assert!(renderer.font_for('\u{984}').is_none() && renderer.font_for('\u{985}').is_some());
}

#[test]
#[ignore = "needs Noto's fonts"]
fn the_letters_of_an_urdu_word_come_from_one_font_and_so_join() {
    let scene = scene_of(&["ٹوٹا"]);
    let (line, _) = scene.labels()[1].lines().next().unwrap();
    assert!(line.glyphs().iter().all(|it| it.outline.face() == line.glyphs()[0].outline.face()));
}
