use std::fs;

use hyperbolic_tree::cct_layout::CctOptions;
use hyperbolic_tree::h3_layout::H3Options;
use hyperbolic_tree::hyperbolic_core::generate::Shape;
use hyperbolic_tree::hyperbolic_layout::WedgeOptions;
use hyperbolic_tree::hyperbolic_render_svg::Renderer;
use hyperbolic_tree::{Canvas, Error, ErrorKind, Figure, Layout, Rule, hyperbolic_core};

use crate::{paths, zoo};

#[test]
fn a_figure_is_what_the_crates_beneath_it_draw() -> Result<(), Error> {
    let (tree, canvas) = (Shape::RandomRecursive.tree(300, 1)?, Canvas::new(700, 500)?);
    let focus = tree.find("n5")?;
    let figure = Figure::new(&tree).size(canvas).focus("n5").rule(Rule::Paper);
    let figure = figure.root_wedge(180.0)?.leaf_radius(0.1)?.facets(12)?;
    let disk = WedgeOptions::new().rule(Rule::Paper).root_wedge(std::f64::consts::PI)?;
    let ball = H3Options::new().rule(Rule::Paper).leaf_radius(0.1)?;
    for (layout, frame) in [
        (Layout::Wedge, disk.layout(&tree).view().focus(focus).frame(canvas)),
        (Layout::H3, ball.layout(&tree).view().focus(focus).frame(canvas)),
        (
            Layout::Cct,
            CctOptions::new().facets(12)?.layout(&tree).view().focus(focus).frame(canvas),
        ),
    ] {
        let expected = Renderer::new().scene(&tree, &frame).to_svg();
        assert_eq!(figure.clone().layout(layout).draw()?.to_svg(), expected, "{layout:?}");
    }
    Ok(())
}

#[test]
fn a_clone_with_other_options_does_not_get_the_layout_of_the_first() -> Result<(), Error> {
    let first = Figure::new(&zoo());
    let before = first.view()?.frame();
    let wide = Figure::new(&zoo()).spacing(0.3)?.view()?.frame();
    assert_ne!(wide, before);
    assert_eq!(first.clone().spacing(0.3)?.view()?.frame(), wide);
    assert_eq!(first.view()?.frame(), before);
    Ok(())
}

#[test]
fn a_file_becomes_the_picture_that_its_new_name_asks_for() -> Result<(), Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("t.nwk"), "((a,b)c,d)e;").unwrap();
    let figure = Figure::open(path("t.nwk"))?.search("z");
    for (name, start) in [("t.svg", &b"<svg"[..]), ("t.PNG", b"\x89PNG"), ("t.json", b"{\"width")] {
        assert_eq!(figure.save(path(name))?, [r#"`search`: no label holds "z""#]);
        assert!(fs::read(path(name)).unwrap().starts_with(start), "{name}");
    }
    Ok(())
}

#[test]
fn a_failed_save_says_why_and_leaves_every_file_as_it_was() -> Result<(), Error> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let text = r#"{"name": "a", "children": [{"name": "b"}]}"#;
    ["t.json", "old.png"].into_iter().for_each(|name| fs::write(path(name), text).unwrap());
    let figure = Figure::open(path("t.json"))?;
    let huge = figure.clone().scale(32.0)?;
    for (figure, name, kind, cause) in [
        (&figure, "t.json", ErrorKind::Output, "t.json: cannot write it: it is the input"),
        (&figure, "no/t.svg", ErrorKind::Output, "t.svg: cannot write it: its directory does not"),
        (&figure, "t.bmp", ErrorKind::Parameter, "t.bmp: the name must end in .svg, .png"),
        (&figure.clone().focus("c"), "old.png", ErrorKind::Input, "t.json: `focus`: no node"),
        (&figure.clone().color_by("c"), "old.png", ErrorKind::Input, "t.json: `color_by`: no node"),
        (&huge, "old.png", ErrorKind::Parameter, "this is 25600 by 25600"),
    ] {
        let error = figure.save(path(name)).unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(cause), "{error}");
    }
    let files = fs::read_dir(&folder).unwrap().map(|it| fs::read_to_string(it.unwrap().path()));
    assert_eq!(files.map(Result::unwrap).collect::<Vec<_>>(), [text, text]);
    Ok(())
}

#[test]
fn a_number_out_of_range_is_refused_in_any_layout() {
    let figure = || Figure::default().layout(Layout::Cct);
    for bad in [f64::NAN, f64::INFINITY, 400.0] {
        let setters = [Figure::spacing, Figure::root_wedge, Figure::fan_out, Figure::stretch];
        let more = [Figure::leaf_radius, Figure::area_scale, Figure::scale];
        let results = setters.into_iter().chain(more).map(|set| set(figure(), bad));
        for result in results.chain([figure().rotate([0.0, bad, 0.0]), figure().facets(1)]) {
            assert_eq!(result.unwrap_err().kind(), ErrorKind::Parameter);
        }
    }
}

#[test]
fn a_node_of_a_larger_tree_is_an_error_and_the_cause_can_be_read() {
    let small = Figure::new(&paths(&["a/b"]));
    let error = small.clone().collapse(zoo().find("snowy").unwrap()).draw().unwrap_err();
    assert_eq!(error.to_string(), "`collapse`: there is no node #7");
    let error = small.focus("c").draw().unwrap_err();
    assert!(matches!(error.inner().downcast_ref(), Some(hyperbolic_core::Error::NotFound { .. })));
}

#[test]
fn figures_and_navigators_cross_threads() -> Result<(), Error> {
    let figure = Figure::new(&zoo()).focus("emu");
    let browser =
        std::thread::scope(|scope| scope.spawn(|| figure.view()).join()).unwrap()?.navigator();
    let seen = std::thread::spawn(move || browser.figure().draw()).join().unwrap()?;
    assert_eq!(seen.to_svg(), figure.draw()?.to_svg());
    Ok(())
}

#[test]
fn a_composer_has_the_figures_options_and_a_match_stays_light_on_a_dark_page() {
    let figure = Figure::new(&zoo()).theme(hyperbolic_tree::Theme::Dark).title("Zoo").search("emu");
    let mut composer = figure.composer(|text: &str| 0.6 * text.len() as f64).unwrap();
    let bare = figure.view_on(Default::default()).unwrap().frame();
    let canvas = composer.fit(figure.tree(), &bare);
    let list = composer.compose(figure.tree(), &figure.view_on(canvas).unwrap().frame());
    assert!(
        list.captions()[0].text() == "Zoo" && list.captions()[0].corners()[2].y < canvas.stage().y0
    );

    let label = |text: &str| list.labels().iter().find(|label| label.text() == text).unwrap();
    assert!(label("emu").color().is_light() && label("emu").halo() != label("eel").halo());
}

#[test]
fn a_folder_that_could_not_be_read_is_marked_in_every_layout() {
    let tree = crate::paths(&["top/open", "top/locked"]).edited(|records| {
        records.set_attribute(2, "type", "directory");
        records.set_attribute(2, "unreadable", "permission denied");
    });
    for layout in crate::LAYOUTS {
        let svg = Figure::new(tree.as_ref().unwrap()).layout(layout).draw().unwrap().to_svg();
        assert!(svg.contains(">⊘ locked</text>") && svg.contains(">open</text>"), "{layout:?}");
    }
}
