//! What stands around the tree.

use std::time::Duration;

use hyperbolic_core::kurbo::{Point, Rect};
use hyperbolic_core::{Canvas, Event, Navigator, NodeId};
use hyperbolic_scene::Label;
use hyperbolic_tree::{Color, Figure, Layout, Picture, SavedView};
use proptest::prelude::*;

use crate::{joined, outbreak};

fn bounds(label: &Label) -> Rect {
    let corners = label.corners();
    corners
        .iter()
        .fold(Rect::from_points(corners[0], corners[0]), |it, &corner| it.union_pt(corner))
}

fn captions(picture: &Picture) -> &[Label] {
    picture.scene().display_list().captions()
}

proptest! {
    #[test]
    fn captions_are_on_the_page_and_never_on_the_tree_or_one_another(
        (width, height) in (400..1_400_u32, 400..1_100_u32),
        color_by in prop::sample::select(vec!["branch", "depth", "lineage", "date", "sample"]),
        layout in prop::sample::select(vec![Layout::Wedge, Layout::H3]),
        (rings, words) in (0..3_usize, 0..40_usize),
        (has_lengths, is_sized) in any::<(bool, bool)>(),
    ) {
        let figure = outbreak().layout(layout).color_by(color_by).title("Title ".repeat(words / 4)).caption("a word ".repeat(words));
        let rings = if layout == Layout::Wedge { rings } else { 0 };
        let figure = ["region", "growth"][..rings].iter().copied().fold(figure, Figure::ring);
        let figure = if has_lengths { figure.lengths("length") } else { figure };
        let figure = if is_sized { figure.size(Canvas::new(width, height).unwrap()) } else { figure };
        let picture = figure.draw().unwrap();
        let canvas = picture.scene().canvas();
        let side = canvas.stage().size().min_side();
        prop_assert!(!is_sized || (canvas.width(), canvas.height()) == (width, height));
        prop_assert!(is_sized || side >= 795.0);

        let ring_depth = 13.0 * rings as f64;
        let (centre, reach) = (canvas.stage().center(), 0.485 * side + ring_depth);
        for (place, caption) in captions(&picture).iter().enumerate() {
            let own = bounds(caption);
            let nearest = Point::new(centre.x.clamp(own.x0, own.x1), centre.y.clamp(own.y0, own.y1));
            prop_assert!(canvas.rect().contains_rect(own) && nearest.distance(centre) > reach, "{}", caption.text());
            let others = captions(&picture)[..place].iter().map(bounds);
            prop_assert!(!others.into_iter().any(|other| other.inset(-1.0).overlaps(own)), "{}", caption.text());
        }
        for corner in picture.scene().labels().iter().flat_map(Label::corners).filter(|_| ring_depth > 0.0) {
            prop_assert!(corner.distance(centre) <= side / 2.0);
        }
        prop_assert!(is_sized || picture.warnings().is_empty(), "{:?}", picture.warnings());
    }
}

#[test]
fn cylinders_keep_to_their_stage_and_answer_the_pointer_there() {
    let figure = joined("((a,b)x,(c,d)y)top;", "name,kind\na,one\nb,two\n").layout(Layout::Cct);
    let view = figure.clone().color_by("kind").title("Menu").view().unwrap();
    let frame = view.frame();
    assert!(
        frame.canvas.stage().y0 > 30.0 && frame.canvas.stage().x1 < frame.canvas.rect().x1 - 30.0
    );
    assert!(frame.cylinders.iter().all(|it| frame.canvas.stage().contains_rect(it.bounds)));
    let node = figure.tree().find("c").unwrap();
    let mut browser = view.navigator();
    browser.handle(Event::Click(frame.node(node).unwrap().position), Duration::ZERO);
    assert_eq!(browser.focus(), node);
}

#[test]
fn a_long_caption_wraps_and_one_that_cannot_fit_is_cut_with_a_warning() {
    let figure = joined("(a,b);", "name,x\na,1\n").size(Canvas::square(500).unwrap());
    for text in ["some words ".repeat(20), "字".repeat(150)] {
        let picture = figure.clone().caption(&text).draw().unwrap();
        let lines: Vec<&str> = captions(&picture).iter().map(Label::text).collect();
        assert!(lines.len() > 1);
        assert_eq!(lines.concat().replace(' ', ""), text.replace(' ', ""));
    }
    let picture = figure.title("words ".repeat(100_000)).draw().unwrap();
    assert!(
        captions(&picture).last().unwrap().text().ends_with('…')
            && picture.warnings()[0].contains("title is too long")
    );
}

#[test]
fn the_font_size_is_that_of_legends_and_of_the_smallest_labels() {
    for size in [6.0, 14.3] {
        let picture = outbreak().color_by("lineage").font_size(size).unwrap().draw().unwrap();
        for texts in [picture.scene().labels(), captions(&picture)] {
            assert!((texts.iter().map(Label::size).fold(f64::MAX, f64::min) - size).abs() < 1e-9);
        }
    }
}

#[test]
fn the_scale_bar_is_as_long_as_it_says() {
    let picture = joined("(a:0.02,b:3,c:3);", "name,x\na,1\n").lengths("length").draw().unwrap();
    let texts: Vec<&str> = captions(&picture).iter().map(Label::text).collect();
    assert_eq!(texts, ["0.5", "branch length", "at the centre"]);
    let Some(hyperbolic_scene::Item::Stroke { path, .. }) =
        picture.scene().display_list().items().last()
    else {
        panic!()
    };
    let edge =
        picture.frame().node(NodeId::new(1)).unwrap().position.distance((400.0, 400.0).into());
    assert!((hyperbolic_core::kurbo::Shape::bounding_box(path).width() / edge - 25.0).abs() < 0.01);
}

#[test]
fn text_can_be_read_on_any_background_and_a_clear_one_stays_clear() {
    let figure = joined("(a,b)top;", "name,x\na,1\n").title("Title");
    for (background, is_text_light) in [("navy", true), ("#fdf6e3", false), ("transparent", false)]
    {
        let color: Color = background.parse().unwrap();
        let picture = figure.clone().background(color).draw().unwrap();
        let texts = picture.scene().labels().iter().chain(captions(&picture));
        assert!(texts.into_iter().all(|text| text.color().is_light() == is_text_light));
        assert_eq!(picture.scene().to_pixels(1.0).unwrap().rgba()[..4], color.to_rgba());
        assert_eq!(picture.to_svg().contains("<rect"), color != Color::TRANSPARENT);
    }
}

#[test]
fn nothing_below_the_greatest_depth_is_drawn_or_reached_or_gives_a_colour() {
    let figure =
        joined("(((a,b)x,c)y,(d)z)top;", "name,kind\na,R\nb,R\n").color_by("kind").max_depth(2);
    let [a, x] = ["a", "x"].map(|name| figure.tree().find(name).unwrap());
    for layout in [Layout::Wedge, Layout::H3, Layout::Cct] {
        let figure = figure.clone().layout(layout).palette("red".parse().unwrap());
        let picture = figure.clone().focus(a).collapse(a).draw().unwrap();
        assert!(picture.frame().nodes.iter().all(|node| figure.tree().depth(node.id) <= 2));
        assert!(picture.frame().focus == x && picture.frame().node(x).unwrap().collapsed);
        assert!(
            picture.warnings()[0].contains("`max_depth`") && !picture.to_svg().contains("#ff0000")
        );

        let mut browser = figure.view().unwrap().navigator();
        for event in
            [Event::Focus(a), Event::Expand(x), Event::Child, Event::Collapse(a), Event::Expand(a)]
        {
            browser.handle(event, Duration::ZERO);
            assert_eq!(browser.focus(), x);
        }
        assert!(figure.clone().max_depth(0).quality().is_ok());
    }
}

#[test]
fn a_saved_view_keeps_the_page() {
    let figure = outbreak()
        .ring("region")
        .size_by("cases")
        .lengths("length")
        .max_depth(9)
        .title("T")
        .caption("C");
    let figure = figure
        .palette("Asia=red".parse().unwrap())
        .background(Color::TRANSPARENT)
        .font_size(12.0)
        .unwrap();
    let saved = SavedView::from_json(&figure.saved_view().unwrap().to_json()).unwrap();
    assert!(outbreak().restore(&saved).draw().unwrap().to_svg() == figure.draw().unwrap().to_svg());
}
