//! Graphviz's ways to write a colour that mean something else, or nothing, elsewhere.

use std::borrow::Cow;

/// A colour as a name or `#rrggbb`. Of a list such as `red;0.3:blue`, it is the first.
pub(super) fn plain(value: &str) -> Cow<'_, str> {
    let first = value.split([':', ';']).find(|part| !part.is_empty()).unwrap_or(value).trim();
    let name =
        ["/x11/", "/X11/", "/svg/", "//"].iter().find_map(|scheme| first.strip_prefix(scheme));
    from_hsv(first).map_or(Cow::Borrowed(name.unwrap_or(first)), Cow::Owned)
}

/// Hue, saturation, value and perhaps opacity, each from 0 to 1.
fn from_hsv(text: &str) -> Option<String> {
    let parts = text.split([',', ' ']).filter(|part| !part.is_empty());
    let parts: Vec<f64> = parts.map(crate::text::number).collect::<Option<_>>()?;
    let ([hue, saturation, value] | [hue, saturation, value, _]) = parts[..] else { return None };
    let [hue, saturation, value] = [hue, saturation, value].map(|part| part.clamp(0.0, 1.0));
    // Each channel follows the same trapezium around the six sectors of hue, from its own start.
    let [red, green, blue] = [5.0, 3.0, 1.0].map(|start: f64| {
        let sector = (start + 6.0 * hue) % 6.0;
        let loss = sector.min(4.0 - sector).clamp(0.0, 1.0);
        (255.0 * value * (1.0 - saturation * loss)).round() as u8
    });
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}
