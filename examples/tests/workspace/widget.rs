use std::time::Duration;

use cct_layout::CctLayout;
use eframe::egui::{self, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use hyperbolic_core::generate::Shape;
use hyperbolic_core::{Navigator, NodeId, kurbo};
use hyperbolic_egui::Browser;
use hyperbolic_layout::{Unrolled, WedgeOptions};

use crate::canvas;

/// The widget, and all that it has reported.
struct App {
    browser: Browser<Box<dyn Navigator>>,
    corner: Pos2,
    hovered: Option<NodeId>,
    selected: Vec<NodeId>,
    activated: Vec<NodeId>,
}

impl App {
    fn start(navigator: impl Navigator + 'static) -> Harness<'static, Self> {
        let app = Self {
            browser: Browser::new(Box::new(navigator)),
            corner: Pos2::ZERO,
            hovered: None,
            selected: Vec::new(),
            activated: Vec::new(),
        };
        let show = |ui: &mut egui::Ui, app: &mut Self| {
            let output = app.browser.show(ui);
            (app.corner, app.hovered) = (output.response.rect.min, output.hovered);
            app.selected.extend(output.selected);
            app.activated.extend(output.activated);
        };
        Harness::builder()
            .with_size((500.0, 400.0))
            .with_step_dt(0.1)
            .with_max_steps(60)
            .allow_missing_glyphs()
            .build_ui_state(show, app)
    }

    fn on_screen(&self, point: kurbo::Point) -> Pos2 {
        self.corner + egui::vec2(point.x as f32, point.y as f32)
    }
}

fn click(harness: &mut Harness<'_, App>, point: kurbo::Point) {
    let at = harness.state().on_screen(point);
    harness.hover_at(at);
    harness.drag_at(at);
    harness.drop_at(at);
    harness.run();
}

#[test]
fn a_lazy_tree_is_hovered_and_chosen_by_a_label_and_then_rests() {
    let mut harness = App::start(
        WedgeOptions::new()
            .lazy_navigator(Unrolled::new(&Shape::Uniform(3).tree(121, 0).unwrap()), canvas()),
    );
    let label = harness
        .state()
        .browser
        .scene()
        .unwrap()
        .labels()
        .iter()
        .find(|label| label.text() == "n2")
        .unwrap()
        .clone();
    let middle = label.corners()[0].midpoint(label.corners()[2]);
    harness.hover_at(harness.state().on_screen(middle));
    harness.run_steps(12);
    assert!(
        harness.state().hovered == Some(label.node())
            && harness.query_by_label("depth 1").is_some()
    );
    click(&mut harness, middle);
    assert_eq!(harness.state().selected, [label.node()]);
    assert_eq!(harness.run(), 1, "a picture at rest asks for no repaint");
}

#[test]
fn one_click_on_a_facet_activates_it() {
    let mut harness = App::start(
        CctLayout::new(&Shape::Uniform(3).tree(13, 0).unwrap()).view().navigator(canvas()),
    );
    let facet = *harness.state().browser.frame().unwrap().node(NodeId::new(8)).unwrap();
    click(&mut harness, facet.position);
    assert_eq!(harness.state().activated, [facet.id]);
}

#[test]
fn the_picture_follows_the_size_of_the_window() {
    let mut harness = App::start(
        WedgeOptions::new().layout(&Shape::Star.tree(9, 0).unwrap()).view().navigator(canvas()),
    );
    let before = harness.state().browser.frame().unwrap().canvas;
    harness.set_size(egui::vec2(700.0, 400.0));
    harness.run();
    assert_eq!(
        harness.state_mut().browser.navigator_mut().frame(Duration::ZERO).canvas.width(),
        before.width() + 200
    );
}
