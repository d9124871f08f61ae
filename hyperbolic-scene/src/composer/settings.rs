use crate::{ColorBy, Theme};

pub(super) const USUAL_LABEL_LENGTH: usize = 25;

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) theme: Theme,
    pub(super) color_by: ColorBy,
    pub(super) label_length: usize,
    pub(super) long_text: bool,
}
