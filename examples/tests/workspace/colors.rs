use std::collections::{BTreeSet, HashMap};

use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Event, NodeId, Tour, Tree};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::{Color, Scene, Theme};
use hyperbolic_tree::hyperbolic_scene::{Item, Paint};
use hyperbolic_tree::{Figure, Layout};

use crate::{canvas, frames, renderer};

/// The ratio of WCAG 2.
fn contrast(a: [u8; 4], b: [u8; 4]) -> f64 {
    let luminance = |rgba: [u8; 4]| {
        let [r, g, b, _] = rgba.map(|level| f64::from(level) / 255.0).map(|part| {
            if part <= 0.04045 { part / 12.92 } else { ((part + 0.055) / 1.055).powf(2.4) }
        });
        0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
    };
    (luminance(a) / luminance(b)).max(luminance(b) / luminance(a))
}

fn dot_colors(scene: &Scene) -> HashMap<NodeId, Color> {
    let dot = |item: &Item| {
        if let Item::Dot { node, color, .. } = item { Some((*node, *color)) } else { None }
    };
    scene.display_list().items().iter().filter_map(dot).collect()
}

/// A label's halo, or else its plate.
fn ground(scene: &Scene, node: NodeId) -> Option<Color> {
    scene.display_list().items().iter().rev().find_map(|item| match item {
        Item::Fill { paint: Paint::Solid(color), node: Some(own), .. } if *own == node => {
            Some(*color)
        }
        _ => None,
    })
}

#[test]
fn text_has_a_contrast_of_four_and_a_half_in_both_themes() {
    let tree = Shape::Poisson(5.0).tree(900, 2).unwrap();
    for theme in [Theme::Light, Theme::Dark] {
        for (layout, color_by) in [Layout::Wedge, Layout::H3, Layout::Cct]
            .into_iter()
            .flat_map(|layout| [(layout, "branch"), (layout, "depth")])
        {
            let figure = Figure::new(&tree).layout(layout).theme(theme).color_by(color_by);
            let picture = figure.focus(NodeId::new(9)).search("n1").draw().unwrap();
            let scene = picture.scene();
            for label in scene.labels() {
                let ground = label.halo().or_else(|| ground(scene, label.node())).unwrap();
                let ratio = contrast(label.color().to_rgba(), ground.to_rgba());
                assert!(
                    ratio >= 4.5 && label.color().opacity() == 1.0,
                    "{layout:?} {theme:?} {}: {ratio}",
                    label.text()
                );
            }
            let page = theme.background().to_rgba();
            assert!(
                scene
                    .display_list()
                    .captions()
                    .iter()
                    .all(|caption| contrast(caption.color().to_rgba(), page) >= 4.5)
            );
        }
    }
}

#[test]
fn the_branches_around_a_deep_focus_have_colours_of_their_own() {
    let tree = Shape::Uniform(2).tree(65_535, 0).unwrap();
    let frame = WedgeLayout::new(&tree).view().focus(NodeId::new(50_000)).frame(canvas());
    let colors = dot_colors(&renderer().scene(&tree, &frame));
    let near = colors.iter().filter(|(node, _)| tree.size(**node) == 1).map(|(_, color)| color);
    assert!(near.collect::<BTreeSet<_>>().len() >= 4);
}

#[test]
fn colours_change_gently_in_a_flight_and_end_as_in_the_still_picture() {
    let tree = Shape::Uniform(3).tree(3_280, 0).unwrap();
    let mut browser = WedgeLayout::new(&tree).view().navigator(canvas());
    let mut tour = Tour::new([50, 2_000, 2_001].map(|node| Event::Focus(NodeId::new(node))));
    let (mut live, mut last, mut changes) = (renderer(), HashMap::new(), 0);
    while let Some((frame, _)) = tour.next_frame(&mut browser) {
        let colors = dot_colors(&live.next_scene(&tree, &frame));
        for (color, before) in
            colors.iter().filter_map(|(node, color)| Some((color, last.get(node)?)))
        {
            let steps = color.to_rgba().into_iter().zip(Color::to_rgba(*before));
            assert!(
                steps.map(|(a, b)| a.abs_diff(b)).all(|step| step <= 16),
                "{before} to {color}"
            );
            changes += usize::from(color != before);
        }
        let still = dot_colors(&renderer().scene(&tree, &frame));
        assert!(
            frame.moving
                || colors.iter().all(|(node, color)| still.get(node).is_none_or(|it| it == color))
        );
        last = colors;
    }
    assert!(changes > 0);
}

#[test]
fn facets_are_pale_and_strong_in_turn_if_asked() {
    let tree =
        Tree::from_paths((0..12).map(|leaf| format!("site/{}/{leaf}", leaf / 6)), "/").unwrap();
    let frame = &frames(&tree, NodeId::ROOT, canvas())[2];
    let reds = |alternate: bool| -> Vec<u8> {
        let scene = renderer().alternate_colors(alternate).scene(&tree, frame);
        let facets = scene.display_list().items().iter().filter_map(|item| match item {
            Item::Fill { node: Some(node), paint: Paint::Solid(color), .. }
                if tree.parent(*node) == Some(NodeId::new(1)) =>
            {
                Some(color.to_rgba()[0])
            }
            _ => None,
        });
        facets.collect()
    };
    let (usual, alternating) = (reds(false), reds(true));
    assert_eq!(alternating, alternating[..2].repeat(3));
    assert!(alternating[0].abs_diff(alternating[1]) > 60 && usual[0].abs_diff(usual[1]) < 20);
}
