//! A JSON document as one flat list, so that no depth can overflow the stack.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A string, number or boolean as text, or `null` as no text. Keys are scalars too.
    Scalar,
    Array,
    Object,
}

/// Where a scalar's text is, and what a token's `end` means.
#[derive(Clone, Copy)]
enum Stored {
    /// In the source from the token's offset, up to `end`.
    Bare,
    /// The same, after a quote.
    Quoted,
    /// In [`Tape::rewritten`], where `end` is its number.
    Rewritten,
}

#[derive(Clone, Copy)]
struct Token {
    kind: Kind,
    stored: Stored,
    /// For a key, whether its member is passed over.
    is_hidden: bool,
    offset: u32,
    /// For a container, the token after its last.
    end: u32,
}

#[derive(Default)]
pub(crate) struct Tape {
    tokens: Vec<Token>,
    source: String,
    /// The texts that the source does not spell as they are, and where each of them ends.
    rewritten: String,
    rewritten_ends: Vec<usize>,
}

impl Tape {
    /// Gives it the text that its offsets are in.
    pub(super) fn with_source(self, source: String) -> Self {
        Self { source, ..self }
    }

    pub(crate) fn len(&self) -> usize {
        self.tokens.len()
    }

    pub(crate) fn push_scalar(&mut self, offset: usize, text: &str) {
        self.push(Kind::Scalar, Stored::Rewritten, offset..self.rewritten_ends.len());
        self.rewritten.push_str(text);
        self.rewritten_ends.push(self.rewritten.len());
    }

    /// Adds a scalar whose text is a stretch of the source.
    #[inline]
    pub(super) fn push_bare(&mut self, stretch: Range<usize>) {
        self.push(Kind::Scalar, Stored::Bare, stretch);
    }

    /// Adds a string that starts at or soon after `offset`. Unless it had escapes, `text` is a slice
    /// of the source, and is not copied.
    #[inline]
    pub(super) fn push_string(&mut self, source: &str, offset: usize, text: &str) {
        match text.as_ptr().addr().wrapping_sub(source.as_ptr().addr()) {
            start if (1..source.len()).contains(&start) => {
                self.push(Kind::Scalar, Stored::Quoted, start - 1..start + text.len());
            }
            _ => self.push_scalar(offset, text),
        }
    }

    /// Starts an array or an object, and gives its token.
    #[inline]
    pub(crate) fn open(&mut self, offset: usize, kind: Kind) -> usize {
        self.push(kind, Stored::Bare, offset..offset);
        self.tokens.len() - 1
    }

    #[inline]
    fn push(&mut self, kind: Kind, stored: Stored, Range { start, end }: Range<usize>) {
        let (offset, end) = (start as u32, end as u32);
        self.tokens.push(Token { kind, stored, is_hidden: false, offset, end });
    }

    /// Makes a container end with the last token.
    #[inline]
    pub(crate) fn close(&mut self, container: usize) {
        self.tokens[container].end = self.tokens.len() as u32;
    }

    #[inline]
    fn text(&self, token: Token) -> &str {
        let (offset, end) = (token.offset as usize, token.end as usize);
        match token.stored {
            _ if token.kind != Kind::Scalar => "",
            Stored::Bare => &self.source[offset..end],
            Stored::Quoted => &self.source[offset + 1..end],
            Stored::Rewritten => {
                let start = end.checked_sub(1).map_or(0, |last| self.rewritten_ends[last]);
                &self.rewritten[start..self.rewritten_ends[end]]
            }
        }
    }

    /// Adds whole values again. They share their texts.
    pub(crate) fn copy(&mut self, tokens: Range<usize>) {
        let (first, shift) = (self.tokens.len(), (self.tokens.len() - tokens.start) as u32);
        self.tokens.extend_from_within(tokens);
        let is_container = |token: &&mut Token| token.kind != Kind::Scalar;
        self.tokens[first..].iter_mut().filter(is_container).for_each(|token| token.end += shift);
    }

    pub(crate) fn text_bytes(&self, tokens: Range<usize>) -> usize {
        tokens.map(|index| self.value(index).text().len()).sum()
    }

    /// Takes a member out of its object, and leaves every token in its place.
    pub(crate) fn hide_member(&mut self, key: usize) {
        self.tokens[key].is_hidden = true;
    }

    pub(crate) fn value(&self, index: usize) -> Value<'_> {
        Value { tape: self, index }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Value<'_>> + Clone {
        self.between(0, self.tokens.len())
    }

    fn between(&self, start: usize, end: usize) -> impl Iterator<Item = Value<'_>> + Clone {
        let value = move |index: usize| (index < end).then_some(Value { tape: self, index });
        std::iter::successors(value(start), move |last| value(last.after()))
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Value<'t> {
    tape: &'t Tape,
    index: usize,
}

impl<'t> Value<'t> {
    #[inline]
    fn token(self) -> Token {
        self.tape.tokens[self.index]
    }

    pub(crate) fn kind(self) -> Kind {
        self.token().kind
    }

    pub(crate) fn is_scalar(self) -> bool {
        self.kind() == Kind::Scalar
    }

    pub(crate) fn offset(self) -> usize {
        self.token().offset as usize
    }

    /// A scalar's text; empty for a container.
    #[inline]
    pub(crate) fn text(self) -> &'t str {
        self.tape.text(self.token())
    }

    /// Whether it is a list of one or more scalars.
    pub(crate) fn is_tuple(self) -> bool {
        self.items().next().is_some() && self.items().all(Self::is_scalar)
    }

    /// The text of an id. Python writes a tuple as a list, and prints it as `(1, 'a')`.
    #[inline]
    pub(crate) fn name(self) -> Cow<'t, str> {
        if self.is_scalar() || !self.is_tuple() {
            return Cow::Borrowed(self.text().trim());
        }
        let printed = |item: Self| match crate::text::number(item.text()) {
            Some(_) => item.text().to_owned(),
            None => format!("'{}'", item.text()),
        };
        Cow::Owned(format!("({})", self.items().map(printed).collect::<Vec<String>>().join(", ")))
    }

    /// The texts of an array's items, with a mark between them.
    pub(crate) fn join(self, mark: &str) -> String {
        self.items().map(Self::text).collect::<Vec<&str>>().join(mark)
    }

    /// The tokens of a member's value, and the one of its key before them.
    pub(crate) fn tokens_with_key(self) -> Range<usize> {
        self.index - 1..self.after()
    }

    /// An array's items; none for anything else.
    pub(crate) fn items(self) -> impl Iterator<Item = Self> + Clone {
        self.tape.between(self.index + 1, if self.kind() == Kind::Array { self.after() } else { 0 })
    }

    /// The token after this value and all that it holds.
    #[inline]
    fn after(self) -> usize {
        if self.is_scalar() { self.index + 1 } else { self.token().end as usize }
    }

    /// An object's keys, each with its value; none for anything else.
    #[inline]
    fn pairs(self) -> impl Iterator<Item = (Self, Self)> + Clone {
        let end = if self.kind() == Kind::Object { self.after() } else { 0 };
        let pair = move |index: usize| {
            (index < end).then_some((Self { index, ..self }, Self { index: index + 1, ..self }))
        };
        std::iter::successors(pair(self.index + 1), move |(_, value)| pair(value.after()))
            .filter(|(key, _)| !key.token().is_hidden)
    }

    /// An object's keys and values; none for anything else.
    pub(crate) fn members(self) -> impl Iterator<Item = (&'t str, Self)> + Clone {
        self.pairs().map(|(key, value)| (key.text(), value))
    }

    /// The member that has a key, or else the first that has it in another letter case.
    #[inline]
    pub(crate) fn member(self, wanted: &str) -> Option<(&'t str, Self)> {
        crate::text::find_named(self.members(), wanted)
    }

    /// The value of a [`member`](Self::member).
    #[inline]
    pub(crate) fn get(self, wanted: &str) -> Option<Self> {
        self.member(wanted).map(|(_, value)| value)
    }

    /// The text of a [`member`](Self::member), which is empty if there is none.
    pub(crate) fn text_of(self, wanted: &str) -> &'t str {
        self.get(wanted).map_or("", Self::text)
    }

    /// The items of a [`member`](Self::member).
    pub(crate) fn items_of(self, wanted: &str) -> impl Iterator<Item = Self> + Clone + use<'t> {
        self.get(wanted).into_iter().flat_map(Self::items)
    }

    /// The first of some keys that has text, as the object spells it, with that text.
    pub(crate) fn first_text<'k>(
        self,
        wanted: impl IntoIterator<Item = &'k str>,
    ) -> Option<(&'t str, &'t str)> {
        wanted.into_iter().find_map(|key| {
            let (key, value) = self.member(key)?;
            Some((key, value.text().trim())).filter(|(_, text)| !text.is_empty())
        })
    }
}
