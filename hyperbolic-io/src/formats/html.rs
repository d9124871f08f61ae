//! The plain text of the HTML that labels and notes may be written in.

/// Tags that may stand inside a word.
const INLINE_TAGS: [&str; 13] =
    ["a", "b", "i", "u", "o", "s", "em", "font", "span", "strike", "strong", "sub", "sup"];

pub(crate) fn is_inline(tag: &str) -> bool {
    INLINE_TAGS.iter().any(|inline| inline.eq_ignore_ascii_case(tag))
}

/// The text, with its entities as they are, and a line break for each `<br>`.
pub(crate) fn without_tags(mut html: &str) -> String {
    let mut plain = String::new();
    while let Some((before, rest)) = html.split_once('<') {
        plain.push_str(&before.replace('\n', " "));
        let is_comment = rest.starts_with("!--");
        let (tag, after) =
            rest.split_once(if is_comment { "-->" } else { ">" }).unwrap_or((rest, ""));
        let name = tag.trim_start_matches('/').split([' ', '\n', '/']).next().unwrap_or("");
        if name.eq_ignore_ascii_case("br") {
            plain.push('\n');
        } else if !is_comment && !is_inline(name) {
            plain.push(' ');
        }
        html = after;
    }
    plain + &html.replace('\n', " ")
}
