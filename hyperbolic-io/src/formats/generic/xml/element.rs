use std::borrow::Cow;

use smallvec::SmallVec;

use crate::error::{Parsed, at};
use crate::text::find_named;

/// The start of an element. Names are without their namespace prefixes.
pub(crate) struct Element<'a> {
    pub(crate) name: &'a str,
    /// Most elements have at most two, which then need no allocation.
    pub(crate) attributes: SmallVec<[(&'a str, Cow<'a, str>); 2]>,
    pub(crate) offset: usize,
}

impl<'a> Element<'a> {
    /// Whether it has this name, in any letter case.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The value of an [`attribute`](Self::attribute).
    #[inline]
    pub(crate) fn get(&self, wanted: &str) -> Option<&str> {
        self.attribute(wanted).map(|(_, value)| value.trim())
    }

    /// The value of an attribute that the element must have.
    #[inline]
    pub(crate) fn required(&self, name: &str) -> Parsed<&str> {
        self.get(name).map_or_else(|| self.lacks(name), Ok)
    }

    /// As [`required`](Self::required), for longer than the element lasts.
    #[inline]
    pub(crate) fn to_keep(&self, name: &str) -> Parsed<Cow<'a, str>> {
        self.attribute(name).map_or_else(|| self.lacks(name), |it| Ok(trimmed(it.1.clone())))
    }

    /// The attribute that has a name, or else the first that has it in another letter case.
    #[inline]
    pub(super) fn attribute(&self, wanted: &str) -> Option<(&'a str, &Cow<'a, str>)> {
        find_named(self.attributes.iter().map(|(name, value)| (*name, value)), wanted)
    }

    #[cold]
    fn lacks<T>(&self, name: &str) -> Parsed<T> {
        at(self.offset, format!("this <{}> has no {name}", self.name))
    }
}

#[inline]
pub(super) fn trimmed(text: Cow<'_, str>) -> Cow<'_, str> {
    match text {
        Cow::Borrowed(text) => text.trim().into(),
        Cow::Owned(text) => text.trim().to_owned().into(),
    }
}
