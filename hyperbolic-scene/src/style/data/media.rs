//! The class of a document, by which Munzner (1997) colours the nodes of a web site.

use std::sync::LazyLock;

use foldhash::HashMap;
use hyperbolic_core::{Hierarchy, NodeId};

const PAGE: &str = "page";
const IMAGE: &str = "image";
const AUDIO: &str = "audio";
const VIDEO: &str = "video";
const TEXT: &str = "text";
const ARCHIVE: &str = "archive";
const PROGRAM: &str = "program";
const OTHER_SCHEME: &str = "other scheme";

/// In the order of the legend and of the colours, so that a class looks the same in every picture.
pub(super) const CLASSES: [&str; 8] =
    [PAGE, IMAGE, TEXT, VIDEO, AUDIO, ARCHIVE, PROGRAM, OTHER_SCHEME];

/// The attribute that states a node's [`media_class`] outright.
pub const MEDIA_CLASS: &str = "media class";

/// The attributes that may hold a class, or a media type such as `image/png`.
pub(super) const TYPE_ATTRIBUTES: [&str; 9] = [
    MEDIA_CLASS,
    "mime",
    "mimetype",
    "mime_type",
    "media_type",
    "content_type",
    "content-type",
    "Content-Type",
    "type",
];
/// Schemes that are written without `//`. Any other word before a colon may be a name, as in `GO:01`.
const BARE_SCHEMES: [&str; 8] =
    ["mailto", "tel", "sms", "news", "magnet", "javascript", "data", "urn"];
/// The most letters in an ending that has a class.
const LONGEST_ENDING: usize = 10;

/// The class that [`ColorBy::Media`](crate::ColorBy::Media) gives a node: by its media type, or else by its address, or else by its name.
pub fn media_class(hierarchy: &dyn Hierarchy, node: NodeId) -> Option<&'static str> {
    if hierarchy.attribute(node, "type") == Some("directory") {
        return None;
    }
    if let Some(stated) = hierarchy.attribute(node, MEDIA_CLASS) {
        return CLASSES.into_iter().find(|&class| class == stated);
    }
    let mut types = TYPE_ATTRIBUTES[1..].iter().filter_map(|name| hierarchy.attribute(node, name));
    if let Some(class) = types.find_map(of_media_type) {
        return Some(class);
    }
    let (label, id) = (hierarchy.label(node), hierarchy.as_tree().and_then(|tree| tree.id(node)));
    let mut addresses = [hierarchy.target(node), id, Some(label)].into_iter().flatten();
    if let Some(class) = addresses.find_map(of_address) {
        return Some(class);
    }
    if let Some(relative) = hierarchy.target(node).filter(|it| it.contains(['.', '/', '#'])) {
        return Some(of_web_path(relative));
    }
    // A folder may be called `chart.js`, and only a page leads on to others.
    let class = of_name(label).or_else(|| of_name(id?));
    class.filter(|&class| class == PAGE || hierarchy.size(node) == 1)
}

fn of_media_type(text: &str) -> Option<&'static str> {
    let (kind, rest) = text.trim().split_once('/')?;
    let subtype = rest.split(';').next()?.trim().to_ascii_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| subtype.contains(word));
    match kind.to_ascii_lowercase().as_str() {
        "image" => Some(IMAGE),
        "audio" => Some(AUDIO),
        "video" => Some(VIDEO),
        "text" | "application" if has(&["html"]) => Some(PAGE),
        "text" | "application" if has(&["javascript", "ecmascript"]) => Some(PROGRAM),
        "text" => Some(TEXT),
        "application" if has(&["epub", "pdf", "json", "xml", "document", "word"]) => Some(TEXT),
        "application" if has(&["zip", "tar", "compressed", "rar", "xz", "zstd"]) => Some(ARCHIVE),
        "application" if has(&["executable", "sharedlib", "msdownload", "wasm"]) => Some(PROGRAM),
        _ => None,
    }
}

/// `None` for a text that has no scheme.
fn of_address(text: &str) -> Option<&'static str> {
    let (scheme, rest) = text.trim().split_once(':')?;
    let is_any_of = |schemes: &[&str]| schemes.iter().any(|it| it.eq_ignore_ascii_case(scheme));
    let is_scheme =
        scheme.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+-".contains(&byte));
    match rest.strip_prefix("//").filter(|_| is_scheme) {
        Some(rest) if is_any_of(&["http", "https"]) => {
            Some(of_web_path(&rest[rest.find(['/', '?', '#']).unwrap_or(rest.len())..]))
        }
        Some(rest) if is_any_of(&["file"]) => of_name(rest),
        Some(_) => Some(OTHER_SCHEME),
        None => (is_any_of(&BARE_SCHEMES) && !rest.starts_with([' ', ':'])).then_some(OTHER_SCHEME),
    }
}

/// What follows the host. A server answers with a page unless the ending says otherwise.
fn of_web_path(path: &str) -> &'static str {
    let path = path.split(['?', '#']).next().unwrap_or(path);
    ending(path).and_then(|ending| of_ending(&ending)).unwrap_or(PAGE)
}

/// The ending of the last step of a path, in lower case.
fn ending(path: &str) -> Option<String> {
    let (stem, ending) = last_step(path).rsplit_once('.')?;
    (!stem.is_empty() && ending.len() <= LONGEST_ENDING).then(|| ending.to_ascii_lowercase())
}

fn last_step(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn of_name(path: &str) -> Option<&'static str> {
    match last_step(path) {
        "README" | "LICENSE" | "LICENCE" | "COPYING" | "NOTICE" | "AUTHORS" => Some(TEXT),
        "Makefile" | "Dockerfile" | "configure" => Some(PROGRAM),
        name => of_ending(&ending(name)?),
    }
}

fn of_ending(ending: &str) -> Option<&'static str> {
    static BY_ENDING: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
        let pairs = ENDINGS.map(|(class, endings)| endings.split(' ').map(move |it| (it, class)));
        pairs.into_iter().flatten().collect()
    });
    BY_ENDING.get(ending).copied()
}

/// Documents and data count as text, and source code as programs.
const ENDINGS: [(&str, &str); 7] = [
    (PAGE, "html htm xhtml shtml php asp aspx jsp cfm"),
    (
        IMAGE,
        "svg png jpg jpeg gif webp avif heic bmp ico icns tif tiff svgz eps psd xcf xpm raw dng cr2 nef",
    ),
    (AUDIO, "mp3 wav flac ogg oga opus m4a aac aif aiff au wma mid midi"),
    (VIDEO, "mp4 m4v mov mkv webm avi mpg mpeg ogv wmv flv 3gp"),
    (
        TEXT,
        "txt md rst adoc tex bib pdf ps rtf doc docx odt epub xls xlsx ods ppt pptx odp csv tsv \
         json jsonl xml rss atom yaml yml toml ini cfg conf log lock css scss",
    ),
    (ARCHIVE, "zip tar gz tgz bz2 xz zst 7z rar z deb rpm apk whl crate jar iso dmg"),
    (
        PROGRAM,
        "rs py js mjs cjs ts jsx tsx c h cc cpp hpp cs go java kt swift rb pl lua r jl hs scala sql \
         sh bash ps1 bat exe msi dll so dylib a o rlib wasm class pyc",
    ),
];
