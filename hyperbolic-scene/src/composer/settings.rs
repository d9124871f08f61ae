use crate::{ColorBy, Theme};

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) theme: Theme,
    pub(super) color_by: ColorBy,
    /// The most characters in a label, if the user has said.
    pub(super) label_length: Option<usize>,
    pub(super) long_text: bool,
}
