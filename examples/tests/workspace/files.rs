//! What the files hold besides the picture: ids, icons, a resolution and a duration.

use std::collections::BTreeSet;
use std::io::Cursor;
use std::time::Duration;

use cct_layout::CctLayout;
use hyperbolic_core::{Canvas, Event, NodeId, Tour, Tree, TreeBuilder};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::{Animation, AnimationFormat, Color, Renderer, Scene};
use hyperbolic_scene::Item;

use crate::renderer;

const RED: [u8; 4] = [255, 0, 0, 255];

fn png(side: [u32; 2], orientation: u8, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut info = png::Info::with_size(side[0], side[1]);
    let exif =
        [&b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"[..], &[orientation], &[0; 6]].concat();
    (info.color_type, info.exif_metadata) = (png::ColorType::Rgba, Some(exif.into()));
    let samples: Vec<u8> =
        (0..side[0] * side[1]).flat_map(|at| pixel(at % side[0], at / side[0])).collect();
    let mut file = Vec::new();
    png::Encoder::with_info(&mut file, info)
        .unwrap()
        .write_header()
        .unwrap()
        .write_image_data(&samples)
        .unwrap();
    file
}

/// A menu whose one facet has this icon.
fn menu(icon: Vec<u8>) -> Scene {
    let mut builder = TreeBuilder::new();
    let row = builder.add_path(["top", "group", "item"]).unwrap();
    builder.records_mut().set_attribute(row, "icon", "it");
    let layout = CctLayout::new(&builder.build().unwrap());
    renderer()
        .icons(move |_| Ok(icon.clone()))
        .scene(layout.tree(), &layout.view().frame(layout.canvas()))
}

/// The size of a menu's icon, and which of its corners are red, row by row.
fn red_corners(scene: &Scene) -> ([u16; 2], [bool; 4]) {
    let image = scene.display_list().items().iter().find_map(|item| match item {
        Item::Image { image, .. } => Some(image),
        _ => None,
    });
    let (size, rgba) = image.unwrap().pixels().unwrap();
    let [width, height] = size.map(usize::from);
    (size, [0, width - 1, width * (height - 1), width * height - 1].map(|at| rgba[4 * at] > 200))
}

fn film(
    format: AnimationFormat,
    mut renderer: Renderer,
    stops: &[u32],
    fps: u32,
) -> (Vec<u8>, Vec<String>) {
    let tree = Tree::from_paths(["top/a/b", "top/c"], "/").unwrap();
    let stops = stops.iter().map(|&stop| Event::Focus(NodeId::new(stop)));
    let tour =
        Tour::new(stops).interval(Duration::from_secs(1) / fps).pause(Duration::from_millis(300));
    let start = || WedgeLayout::new(&tree).view().navigator(Canvas::square(60).unwrap());
    let mut file = Vec::new();
    let warnings = Animation::new(format).write(&mut file, &mut renderer, &tour, start, |_, _| {});
    (file, warnings.unwrap())
}

fn ids(svg: &str) -> BTreeSet<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter_map(|node| node.attribute("id")).map(str::to_owned).collect()
}

#[test]
fn pictures_that_differ_in_anything_share_no_id() {
    let menus =
        [RED, [0, 0, 255, 255]].map(|color| ids(&menu(png([4, 4], 1, |_, _| color)).to_svg()));
    let tours = [[1, 2], [1, 3]].map(|stops| {
        ids(std::str::from_utf8(&film(AnimationFormat::Svg, renderer(), &stops, 10).0).unwrap())
    });
    for [one, other] in [menus, tours] {
        assert!(!one.is_empty() && one.is_disjoint(&other));
    }
}

#[test]
fn a_photograph_is_shrunk_turned_and_stripped() {
    let noise = |x: u32, y: u32| [x * 7 + y * y, x * x + y, x * y, 255].map(|it| it as u8);
    assert!(menu(png([1_200, 900], 1, noise)).to_svg().len() < 60_000);

    // Its left half is red, and it asks for a quarter turn clockwise.
    let scene = menu(include_bytes!("turned.jpg").to_vec());
    assert_eq!(red_corners(&scene), ([48, 96], [true, true, false, false]));
    let is_told = |item: &Item| matches!(item, Item::Image { image, .. } if image.data().windows(6).any(|it| it == b"Secret"));
    assert!(!scene.display_list().items().iter().any(is_told));
}

#[test]
fn every_orientation_puts_the_first_pixel_where_exif_says() {
    for (orientation, corner) in (1..).zip([0, 1, 3, 2, 0, 1, 3, 2]) {
        let icon = png([6, 4], orientation, |x, y| if x + y == 0 { RED } else { [0, 0, 0, 255] });
        let size = if orientation <= 4 { [6, 4] } else { [4, 6] };
        assert_eq!(
            red_corners(&menu(icon)),
            (size, [0, 1, 2, 3].map(|it| it == corner)),
            "{orientation}"
        );
    }
}

#[test]
fn a_png_is_as_large_on_paper_at_any_scale() {
    for (scale, dots_an_inch) in [(1.0, 96.0), (3.125, 300.0)] {
        let file = menu(Vec::new()).to_png(scale).unwrap();
        let density =
            png::Decoder::new(Cursor::new(file)).read_info().unwrap().info().pixel_dims.unwrap();
        assert!(
            density.unit == png::Unit::Meter
                && (f64::from(density.xppu) * 0.0254 - dots_an_inch).abs() < 0.02
        );
    }
}

#[test]
fn a_fast_film_keeps_its_duration_in_frames_that_viewers_honour() {
    for fps in [25, 50, 60, 120] {
        let lines = String::from_utf8(film(AnimationFormat::JsonLines, renderer(), &[1, 3], fps).0)
            .unwrap();
        let last: serde_json::Value = serde_json::from_str(lines.lines().last().unwrap()).unwrap();
        let duration = 1_000.0 * last["time"].as_f64().unwrap() + 300.0;

        let (file, warnings) = film(AnimationFormat::Gif, renderer(), &[1, 3], fps);
        let gif = gif::Decoder::new(Cursor::new(file))
            .unwrap()
            .into_iter()
            .map(|it| 10 * it.unwrap().delay);
        let file = film(AnimationFormat::Png, renderer(), &[1, 3], fps).0;
        let chunks = file.windows(28).filter(|it| it.starts_with(b"fcTL"));
        let png = chunks.map(|it| u16::from_be_bytes([it[24], it[25]]));
        for delays in [gif.collect::<Vec<u16>>(), png.collect()] {
            assert!(delays.iter().all(|&delay| delay >= 20), "{fps}: {delays:?}");
            assert!((f64::from(delays.iter().sum::<u16>()) - duration).abs() <= 20.0, "{fps}");
        }
        assert_eq!(warnings.len(), usize::from(fps > 50));
    }
}

#[test]
fn a_clear_background_stays_clear_in_every_frame() {
    let clear = || renderer().settings(|it| it.background = Some(Color::TRANSPARENT));
    let decoder = gif::Decoder::new(Cursor::new(film(AnimationFormat::Gif, clear(), &[1], 10).0));
    for frame in decoder.unwrap().into_iter().map(Result::unwrap) {
        let is_clear = |at: usize| Some(frame.buffer[at]) == frame.transparent;
        assert!(
            is_clear(0)
                && !is_clear(60 * 30 + 30)
                && frame.dispose == gif::DisposalMethod::Background
        );
    }
    let png = png::Decoder::new(Cursor::new(film(AnimationFormat::Png, clear(), &[1], 10).0));
    assert_eq!(png.read_info().unwrap().info().color_type, png::ColorType::Rgba);
}

#[test]
fn a_png_holds_its_pixels() {
    let animals = hyperbolic_io::read(hyptree_examples::sample("animals.nwk")).unwrap();
    for tree in [animals, Tree::from_paths(["top/a/b", "top/c"], "/").unwrap()] {
        for frame in crate::frames(&tree, NodeId::ROOT, crate::canvas()) {
            let scene = renderer().scene(&tree, &frame);
            let (ours, pixels) = (scene.to_png(1.0).unwrap(), scene.to_pixels(1.0).unwrap());
            let mut reader = png::Decoder::new(Cursor::new(&ours)).read_info().unwrap();
            let mut samples = vec![0; reader.output_buffer_size().unwrap()];
            reader.next_frame(&mut samples).unwrap();
            assert!(pixels.rgba().chunks(4).flat_map(|pixel| &pixel[..3]).eq(&samples));
        }
    }
}
