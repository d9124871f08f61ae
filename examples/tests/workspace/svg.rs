use hyperbolic_core::generate::Shape;
use hyperbolic_core::{NodeId, Tree, TreeBuilder};
use hyperbolic_layout::WedgeLayout;
use hyperbolic_render_svg::{Color, ColorBy, Renderer};
use proptest::prelude::*;
use roxmltree::Document;

use crate::{canvas, frames, renderer};

/// A root and leaves that have values of one attribute.
fn star(label: &str, attribute: &str, values: &[&str]) -> Tree {
    let mut builder = TreeBuilder::new();
    let root = builder.add(None, label);
    for value in values {
        let row = builder.add(Some(root), label);
        builder.records_mut().set_attribute(row, attribute, value);
    }
    builder.build().unwrap()
}

fn disk(mut renderer: Renderer, tree: &Tree) -> String {
    renderer.scene(tree, &WedgeLayout::new(tree).view().frame(canvas())).to_svg()
}

fn texts(svg: &str) -> Vec<String> {
    Document::parse(svg)
        .unwrap()
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .map(str::to_owned)
        .collect()
}

proptest! {
    #[test]
    fn any_text_stays_text(text in r#"(<script>|</text>|\]\]>|<!--|&amp;|["'<>&\x00-\x1f\x7f\u{202e}\u{ffff}]|\PC){1,8}"#) {
        let tree = star(&text, "url", &[&text, &format!("https://x.org/{text}")]);
        for frame in frames(&tree, NodeId::ROOT, canvas()) {
            let svg = renderer().color_by(ColorBy::Attribute("url".into())).scene(&tree, &frame).to_svg();
            prop_assert!(Document::parse(&svg).unwrap().descendants().all(|node| !node.has_tag_name("script") && !node.is_comment()));
            prop_assert!(svg.chars().all(|mark| mark == '\n' || !mark.is_control()));
        }
    }
}

#[test]
fn labels_are_real_text_with_tooltips() {
    let svg = disk(renderer(), &star("a <b> & \"c\"", "", &[""]));
    assert_eq!(texts(&svg), ["a <b> & \"c\""; 2]);
    assert!(
        Document::parse(&svg).unwrap().descendants().any(
            |node| node.has_tag_name("title") && node.text() == Some("a <b> & \"c\" (2 nodes)")
        )
    );
}

#[test]
fn only_web_mail_and_relative_targets_become_links() {
    let safe = ["HTTP://x.org", "https://x.org/?a=1&b=2", "mailto:a@x.org", "../page.html#a:b"];
    let others = [
        "javascript:f()",
        " JavaScript:f()",
        "java\tscript:f()",
        "\u{1}javascript:f()",
        "data:text/html,x",
        "file:///x",
        "//x.org",
        "\\\\x.org",
    ];
    for target in safe.iter().chain(&others) {
        let tree = star("n", "target", &[target]);
        for frame in frames(&tree, NodeId::ROOT, canvas()) {
            let svg = renderer().scene(&tree, &frame).to_svg();
            let link = Document::parse(&svg)
                .unwrap()
                .descendants()
                .find(|node| node.has_tag_name("a"))
                .map(|node| node.attributes().next().unwrap().value().to_owned());
            assert_eq!(link.as_deref(), safe.contains(target).then_some(*target));
        }
    }
}

#[test]
fn a_legend_lists_categories_by_frequency_and_numbers_by_range() {
    let legend = |values: &[&str]| {
        texts(&disk(
            renderer()
                .settings(|it| it.label_length = Some(0))
                .color_by(ColorBy::Attribute("k".into())),
            &star("n", "k", values),
        ))
    };
    assert_eq!(legend(&["ant", "bee", "bee"]), ["k", "bee", "ant", "mixed"]);
    assert_eq!(
        legend(&["0", "1", "2", "3", "4", "5", "6", "7", "8"]),
        ["k", "mean", "0", "2", "4", "6", "8"]
    );
    let files = Tree::from_paths(["d/a.rs", "d/b.rs", "d/c.md"], "/").unwrap();
    assert_eq!(
        texts(&disk(
            renderer().settings(|it| it.label_length = Some(0)).color_by(ColorBy::Type),
            &files
        )),
        ["type", "rs", "md", "mixed"]
    );
}

#[test]
fn a_closure_restyles_nodes() {
    let restyled = renderer().style(|tree, node, style| {
        if tree.attribute(node, "state") == Some("bad") {
            (style.color, style.label) = (Color::rgb(1, 2, 3), Some("alarm".to_owned()));
        }
    });
    let svg = disk(restyled, &star("n", "state", &["good", "bad"]));
    assert!(
        texts(&svg).contains(&"alarm".to_owned()) && svg.matches("fill=\"#010203\"").count() == 1
    );
}

#[test]
fn a_large_tree_gives_the_same_small_file_every_time() {
    let files = || {
        let tree = Shape::Preferential.tree(300_000, 1).unwrap();
        frames(&tree, NodeId::ROOT, canvas()).map(|frame| renderer().scene(&tree, &frame).to_svg())
    };
    let first = files();
    assert!(first == files() && first.iter().all(|svg| svg.len() < 500_000));
}

#[test]
fn icons_are_embedded_once_each() {
    let site = hyperbolic_io::read(hyptree_examples::sample("site/site.xml")).unwrap();
    let scene = renderer()
        .icon_directory(hyptree_examples::sample("site"))
        .scene(&site, &frames(&site, NodeId::ROOT, canvas())[2]);
    let svg = scene.to_svg();
    assert!(
        scene.warnings().is_empty()
            && (1..svg.matches("<use ").count())
                .contains(&svg.matches("data:image/png;base64,").count())
    );
}
