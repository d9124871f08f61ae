//! Colours by the class of a document.

use hyperbolic_core::TreeBuilder;
use hyperbolic_scene::Item;
use hyperbolic_tree::{Color, Figure, Picture};

/// A site of leaves, each with a name and perhaps an attribute as `name=value`.
fn site(leaves: &[(&str, &str)]) -> Picture {
    let mut builder = TreeBuilder::new();
    let root = builder.add(None, "site");
    for (label, attribute) in leaves {
        let row = builder.add(Some(root), label);
        if let Some((name, value)) = attribute.split_once('=') {
            builder.records_mut().set_attribute(row, name, value);
        }
    }
    Figure::new(&builder.build().unwrap()).color_by("media").draw().unwrap()
}

fn legend(picture: &Picture) -> Vec<&str> {
    picture
        .scene()
        .display_list()
        .captions()
        .iter()
        .skip(1)
        .map(|it| it.text())
        .filter(|&it| it != "mixed")
        .collect()
}

fn color_of_last(picture: &Picture) -> Color {
    let dots = picture.scene().display_list().items().iter().filter_map(|item| match item {
        Item::Dot { node, color, .. } => Some((*node, *color)),
        _ => None,
    });
    dots.max_by_key(|dot| dot.0).unwrap().1
}

#[test]
fn a_class_is_told_by_a_media_type_an_address_or_a_name() {
    let cases = [
        ("cat.jpg", "", "image"),
        ("CAT.JPEG", "", "image"),
        ("index.HTML", "", "page"),
        ("song.flac", "", "audio"),
        ("film.webm", "", "video"),
        ("README", "", "text"),
        ("all.tar.gz", "", "archive"),
        ("main.rs", "", "program"),
        ("Write to us", "url=mailto:me@example.org", "other scheme"),
        ("ftp://example.org/cat.jpg", "", "other scheme"),
        ("https://example.zip", "", "page"),
        ("Docs", "href=https://example.org/v1.2/?file=a.png", "page"),
        ("Logo", "target=art/logo.svg#top", "image"),
        ("download.php", "mime=audio/mpeg; rate=44100", "audio"),
        ("chart.js", "type=directory", "no value"),
        ("GO:0008150", "", "no value"),
    ];
    for (label, attribute, class) in cases {
        let picture = site(&[("home.html", ""), (label, attribute)]);
        assert_eq!(legend(&picture).last(), Some(&class), "{label}");
    }
}

#[test]
fn a_class_has_one_colour_whatever_else_is_in_the_picture() {
    let alone = color_of_last(&site(&[("a.zip", "")]));
    assert_eq!(color_of_last(&site(&[("a.png", ""), ("b.png", ""), ("c.7Z", "")])), alone);
    assert_ne!(color_of_last(&site(&[("a.png", "")])), alone);
}

#[test]
fn an_attribute_called_media_goes_first_and_a_tree_of_no_documents_gets_a_warning() {
    assert_eq!(legend(&site(&[("a.png", "media=print")])), ["print"]);
    assert!(site(&[("owl", "")]).warnings()[0].contains("tells its class"));
}
