//! JSON's values as a tape. Comments, trailing commas, `NaN` and `Infinity` are allowed.

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType, Peek};

use super::tape::{Kind, Tape};
use crate::build::ReadContext;
use crate::error::{Parsed, at};

struct Parser<'s> {
    source: &'s str,
    jiter: Jiter<'s>,
    tape: Tape,
    /// The token of each open container.
    open: Vec<(usize, Kind)>,
}

/// Reads any number of values, one after another.
pub(crate) fn parse(cx: &mut ReadContext<'_>) -> Parsed<Tape> {
    let mut stripped = cx.text.to_owned();
    // Spaces take the places of what it strips. Whatever it stops at, the parser reports with its place.
    let _ = json_strip_comments::strip(&mut stripped);
    let source = stripped.trim_ascii_end();
    let jiter = Jiter::new(source.as_bytes()).with_allow_inf_nan();
    let mut parser = Parser { source, jiter, tape: Tape::default(), open: Vec::new() };
    while parser.jiter.current_index() < source.len() || !parser.open.is_empty() {
        cx.admit(parser.jiter.current_index(), 0, "")?;
        parser.value().or_else(explain)?;
    }
    Ok(parser.tape.with_source(stripped))
}

impl Parser<'_> {
    /// Reads a scalar or the start of a container, and moves on to the next value.
    #[inline]
    fn value(&mut self) -> Result<(), JiterError> {
        let (peek, offset) = (self.jiter.peek()?, self.jiter.current_index());
        match peek {
            Peek::Array => return self.enter(offset, Kind::Array),
            Peek::Object => return self.enter(offset, Kind::Object),
            Peek::String => self.tape.push_string(self.source, offset, self.jiter.known_str()?),
            Peek::Null => self.jiter.known_null().map(|()| self.tape.push_bare(offset..offset))?,
            Peek::True | Peek::False => {
                self.jiter.known_bool(peek)?;
                self.tape.push_bare(offset..self.jiter.current_index());
            }
            _ => {
                // `NaN` and `Infinity` are no value, as `null` is.
                let number = self.jiter.known_number_bytes(peek)?;
                let is_finite = number.last().is_some_and(u8::is_ascii_digit);
                self.tape.push_bare(offset..offset + if is_finite { number.len() } else { 0 });
            }
        }
        self.step(false)
    }

    fn enter(&mut self, offset: usize, kind: Kind) -> Result<(), JiterError> {
        self.open.push((self.tape.open(offset, kind), kind));
        self.step(true)
    }

    /// Closes the containers that end here, and reads the key of the next value if it has one.
    #[inline]
    fn step(&mut self, mut is_first: bool) -> Result<(), JiterError> {
        while let Some(&(container, kind)) = self.open.last() {
            let offset = self.jiter.current_index();
            let push_key = |key: &str| self.tape.push_string(self.source, offset, key);
            let next = match (kind, std::mem::take(&mut is_first)) {
                (Kind::Object, true) => self.jiter.known_object()?.map(push_key),
                (Kind::Object, false) => self.jiter.next_key()?.map(push_key),
                (_, true) => self.jiter.known_array()?.map(drop),
                (_, false) => self.jiter.array_step()?.map(drop),
            };
            if next.is_some() {
                break;
            }
            self.tape.close(container);
            self.open.pop();
        }
        Ok(())
    }
}

fn explain(JiterError { error_type, index }: JiterError) -> Parsed<()> {
    use JsonErrorType::*;
    match error_type {
        JiterErrorType::JsonError(
            EofWhileParsingList
            | EofWhileParsingObject
            | EofWhileParsingString
            | EofWhileParsingValue,
        ) => at(index, "the JSON ends too soon; the file may be cut off"),
        JiterErrorType::JsonError(cause) => at(index, format!("not valid JSON: {cause}")),
        JiterErrorType::WrongType { .. } => at(index, "not valid JSON: expected a value"),
    }
}
