//! Sizes on paper. A pixel is that of CSS, a 96th of an inch.

/// The scale at which a PNG has 300 dots an inch.
pub(super) const SCALE: f64 = 300.0 / 96.0;
/// What parts a width from a height.
pub(super) const TIMES: [char; 3] = ['x', 'X', '×'];
const UNITS: [(&str, f64); 4] =
    [("mm", 96.0 / 25.4), ("cm", 96.0 / 2.54), ("in", 96.0), ("pt", 96.0 / 72.0)];

/// Lengths such as `7pt`, `180x150mm` or `18cm x 150mm`, written in pixels; `None` for any other text.
pub(super) fn in_pixels(text: &str) -> Option<String> {
    let text = text.trim().to_ascii_lowercase();
    let (_, last) = unit(&text)?;
    let pixels = |length: &str| {
        let (number, factor) = unit(length.trim()).unwrap_or((length, last));
        Some((number.trim().parse::<f64>().ok()? * factor).to_string())
    };
    Some(text.split(TIMES).map(pixels).collect::<Option<Vec<String>>>()?.join("x"))
}

fn unit(length: &str) -> Option<(&str, f64)> {
    UNITS.into_iter().find_map(|(name, pixels)| Some((length.strip_suffix(name)?, pixels)))
}
