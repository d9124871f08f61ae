use std::borrow::Cow;

use hyperbolic_core::text::same_but_for_case;
use smallvec::SmallVec;

use crate::error::{Parsed, at};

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

    /// The value of an attribute, named in any letter case.
    #[inline]
    pub(crate) fn get(&self, wanted: &str) -> Option<&str> {
        self.value(wanted).map(|value| value.trim())
    }

    /// The value of an attribute that the element must have.
    #[inline]
    pub(crate) fn required(&self, name: &str) -> Parsed<&str> {
        self.get(name).map_or_else(|| self.lacks(name), Ok)
    }

    /// As [`required`](Self::required), for longer than the element lasts.
    #[inline]
    pub(crate) fn to_keep(&self, name: &str) -> Parsed<Cow<'a, str>> {
        self.value(name).map_or_else(|| self.lacks(name), |value| Ok(trimmed(value.clone())))
    }

    #[inline]
    fn value(&self, wanted: &str) -> Option<&Cow<'a, str>> {
        let mut attributes = self.attributes.iter();
        attributes.find(|(name, _)| same_but_for_case(name, wanted)).map(|(_, value)| value)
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
