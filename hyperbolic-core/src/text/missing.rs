//! What R, pandas, SQL and spreadsheets write where there is no value.

/// How surely a cell stands for no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Missing {
    /// It is a value.
    No,
    /// It may also be a name: `NA` is North America, and Namibia.
    Perhaps,
    /// It is empty, or a word such as `#N/A`.
    Surely,
}

/// How surely a cell stands for no value, without a look at its neighbours.
#[inline]
pub fn missing(text: &str) -> Missing {
    match text.as_bytes() {
        b"" | b"#N/A" | b"<NA>" | b"N/A" | b"n/a" | b"NaN" | b"\\N" | b"(null)" | b"(blank)" => {
            Missing::Surely
        }
        // A rank with no taxon, such as `g__`, or QIIME's bare `__`.
        [b'a'..=b'z', b'_', b'_'] | b"__" => Missing::Surely,
        b"NA" | b"na" | b"nan" | b"null" | b"Null" | b"NULL" | b"None" | b"none" | b"nil"
        | b"undefined" | b"-" => Missing::Perhaps,
        _ => Missing::No,
    }
}
