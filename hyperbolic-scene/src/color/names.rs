//! The names of colours: those of CSS, and those that Graphviz takes from X11.

use super::{Color, css};

/// The names of X11 that CSS lacks, without their numbered shades.
const X11_ONLY: [(&str, u32); 4] = [
    ("lightgoldenrod", 0xeedd82),
    ("lightslateblue", 0x8470ff),
    ("navyblue", 0x000080),
    ("violetred", 0xd02090),
];

/// How bright the shades 1 to 4 of a family are, out of 255. This gives X11's own values to within
/// a few levels.
const SHADES: [f64; 4] = [255.0, 238.0, 205.0, 139.0];

/// Shade 1 of each family of X11.
const FAMILIES: [(&str, u32); 78] = [
    ("antiquewhite", 0xffefdb),
    ("aquamarine", 0x7fffd4),
    ("azure", 0xf0ffff),
    ("bisque", 0xffe4c4),
    ("blue", 0x0000ff),
    ("brown", 0xff4040),
    ("burlywood", 0xffd39b),
    ("cadetblue", 0x98f5ff),
    ("chartreuse", 0x7fff00),
    ("chocolate", 0xff7f24),
    ("coral", 0xff7256),
    ("cornsilk", 0xfff8dc),
    ("cyan", 0x00ffff),
    ("darkgoldenrod", 0xffb90f),
    ("darkolivegreen", 0xcaff70),
    ("darkorange", 0xff7f00),
    ("darkorchid", 0xbf3eff),
    ("darkseagreen", 0xc1ffc1),
    ("darkslategray", 0x97ffff),
    ("deeppink", 0xff1493),
    ("deepskyblue", 0x00bfff),
    ("dodgerblue", 0x1e90ff),
    ("firebrick", 0xff3030),
    ("gold", 0xffd700),
    ("goldenrod", 0xffc125),
    ("green", 0x00ff00),
    ("honeydew", 0xf0fff0),
    ("hotpink", 0xff6eb4),
    ("indianred", 0xff6a6a),
    ("ivory", 0xfffff0),
    ("khaki", 0xfff68f),
    ("lavenderblush", 0xfff0f5),
    ("lemonchiffon", 0xfffacd),
    ("lightblue", 0xbfefff),
    ("lightcyan", 0xe0ffff),
    ("lightgoldenrod", 0xffec8b),
    ("lightpink", 0xffaeb9),
    ("lightsalmon", 0xffa07a),
    ("lightskyblue", 0xb0e2ff),
    ("lightsteelblue", 0xcae1ff),
    ("lightyellow", 0xffffe0),
    ("magenta", 0xff00ff),
    ("maroon", 0xff34b3),
    ("mediumorchid", 0xe066ff),
    ("mediumpurple", 0xab82ff),
    ("mistyrose", 0xffe4e1),
    ("navajowhite", 0xffdead),
    ("olivedrab", 0xc0ff3e),
    ("orange", 0xffa500),
    ("orangered", 0xff4500),
    ("orchid", 0xff83fa),
    ("palegreen", 0x9aff9a),
    ("paleturquoise", 0xbbffff),
    ("palevioletred", 0xff82ab),
    ("peachpuff", 0xffdab9),
    ("pink", 0xffb5c5),
    ("plum", 0xffbbff),
    ("purple", 0x9b30ff),
    ("red", 0xff0000),
    ("rosybrown", 0xffc1c1),
    ("royalblue", 0x4876ff),
    ("salmon", 0xff8c69),
    ("seagreen", 0x54ff9f),
    ("seashell", 0xfff5ee),
    ("sienna", 0xff8247),
    ("skyblue", 0x87ceff),
    ("slateblue", 0x836fff),
    ("slategray", 0xc6e2ff),
    ("snow", 0xfffafa),
    ("springgreen", 0x00ff7f),
    ("steelblue", 0x63b8ff),
    ("tan", 0xffa54f),
    ("thistle", 0xffe1ff),
    ("tomato", 0xff6347),
    ("turquoise", 0x00f5ff),
    ("violetred", 0xff3e96),
    ("wheat", 0xffe7ba),
    ("yellow", 0xffff00),
];

/// The colour of a name in any letter case. Where CSS and X11 differ, as on `green`, CSS wins.
pub(super) fn named(name: &str) -> Option<Color> {
    let name = name.to_ascii_lowercase().replace(' ', "").replace("grey", "gray");
    let family = name.trim_end_matches(|mark: char| mark.is_ascii_digit());
    if !family.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return None;
    }
    let find = |table: &[(&str, u32)]| {
        table.iter().find(|(known, _)| *known == family).map(|&(_, value)| Color::hex(value))
    };
    if family == name {
        return find(&X11_ONLY)
            .or_else(|| css(family).filter(|&color| color != Color::TRANSPARENT));
    }
    match (family, name[family.len()..].parse::<usize>().ok()?) {
        ("gray", percent @ ..=100) => Some(darkened(Color::WHITE, percent as f64 / 100.0)),
        (_, shade @ 1..=4) => Some(darkened(find(&FAMILIES)?, SHADES[shade - 1] / 255.0)),
        _ => None,
    }
}

fn darkened(color: Color, factor: f64) -> Color {
    let [red, green, blue, _] = color.0.map(|level| (f64::from(level) * factor).round() as u8);
    Color::rgb(red, green, blue)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are those that Graphviz 2.43 draws, except that `green` is that of CSS.
    #[test]
    fn names_give_their_colours() {
        let known = [
            ("Green", "#008000"),
            ("LightSlateGrey", "#778899"),
            ("navy blue", "#000080"),
            ("gray40", "#666666"),
            ("tan1", "#ffa54f"),
            ("red3", "#cd0000"),
            ("deepskyblue4", "#00688b"),
        ];
        for (name, value) in known {
            assert_eq!(named(name).unwrap().to_string(), value);
        }
        for name in ["transparent", "red5", "gray101", "navyblue1", "sales"] {
            assert_eq!(named(name), None);
        }
    }
}
