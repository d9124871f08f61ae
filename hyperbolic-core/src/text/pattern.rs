/// A regular expression, in the syntax of the `regex` crate. Matching takes time in proportion to
/// the text. Only a build with the `patterns` feature can make one.
///
/// ```
/// # #[cfg(feature = "patterns")]
/// assert!(hyperbolic_core::text::Pattern::new(r"\.rs$").is_ok_and(|it| it.matches("lib.rs")));
/// ```
#[derive(Clone, Debug)]
pub struct Pattern(engine::Regex);

impl Pattern {
    /// Compiles a pattern.
    ///
    /// # Errors
    /// With the cause, if it is no regular expression or is too large.
    pub fn new(pattern: &str) -> Result<Self, String> {
        engine::compile(pattern).map(Self)
    }

    /// Whether it matches some part of a text.
    pub fn matches(&self, text: &str) -> bool {
        self.0.is_match(text)
    }
}

#[cfg(feature = "patterns")]
mod engine {
    pub(super) use regex_automata::meta::Regex;

    /// The time for each byte of text grows with the size of the automaton, so that is bounded.
    const MOST_BYTES: usize = 10 << 20;

    pub(super) fn compile(pattern: &str) -> Result<Regex, String> {
        let limits = Regex::config().nfa_size_limit(Some(MOST_BYTES));
        Regex::builder().configure(limits).build(pattern).map_err(|fault| {
            // The last line of the message has the cause, and the others repeat the pattern.
            let message = fault.syntax_error().map(ToString::to_string).unwrap_or_default();
            let cause = message.rsplit("error: ").next().filter(|it| !it.is_empty());
            format!("it is no regular expression: {}", cause.unwrap_or("it is too large"))
        })
    }
}

#[cfg(not(feature = "patterns"))]
mod engine {
    #[derive(Clone, Debug)]
    pub(super) enum Regex {}

    impl Regex {
        pub(super) fn is_match(&self, _: &str) -> bool {
            match *self {}
        }
    }

    pub(super) fn compile(_: &str) -> Result<Regex, String> {
        Err("this build has no regular expressions".to_owned())
    }
}
