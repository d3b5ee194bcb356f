//! Conditions on the text of captures.

use regex_automata::meta::Regex;
use reynir_core::TextRange;

use super::{
    PatternError,
    scanner::{Mention, Scanner},
};

const NAMES: [&str; 6] = ["#eq?", "#not-eq?", "#match?", "#not-match?", "#any-of?", "#not-any-of?"];

/// Bounds the memory, and the time for each byte, of one regular expression.
const REGEX_SIZE_LIMIT: usize = 2 << 20;

#[derive(Debug)]
pub(super) struct Predicate {
    pub(super) capture: Mention,
    pub(super) condition: Condition,
    pub(super) is_negated: bool,
}

#[derive(Debug)]
pub(super) enum Condition {
    AnyOf(Vec<String>),
    Matches(Regex),
    SameAs(Mention),
}

impl Predicate {
    /// Reads from the `#` through the `)` that closes `opener`.
    pub(super) fn parse(s: &mut Scanner<'_>, opener: TextRange) -> Result<Self, PatternError> {
        let start = s.here();
        let name = s.word("#-?!");
        if !NAMES.contains(&name) {
            let mut error = PatternError::unknown(s.since(start), "predicate", name, NAMES);
            error.help.get_or_insert_with(|| format!("There are `{}`.", NAMES.join("`, `")));
            return Err(error);
        }
        let capture = s.capture()?.ok_or_else(|| s.expected("a capture such as `@name`"))?;
        let condition = match name.trim_start_matches('#').trim_start_matches("not-") {
            "eq?" => match s.capture()? {
                Some(other) => Condition::SameAs(other),
                None => Condition::AnyOf(vec![text(s)?]),
            },
            "match?" => Condition::Matches(regex(s)?),
            _ => {
                let mut texts = vec![text(s)?];
                while !matches!(s.peek(), None | Some(')')) {
                    texts.push(text(s)?);
                }
                Condition::AnyOf(texts)
            }
        };
        if !s.closes(opener, ')')? {
            return Err(s.expected(&format!("`)` after the two arguments of `{name}`")));
        }
        Ok(Predicate { capture, condition, is_negated: name.starts_with("#not-") })
    }

    /// Whether its capture may have this text, whatever the other captures have.
    pub(super) fn allows(&self, text: &str) -> bool {
        match &self.condition {
            Condition::AnyOf(texts) => texts.iter().any(|it| it == text) != self.is_negated,
            Condition::Matches(regex) => regex.is_match(text) != self.is_negated,
            Condition::SameAs(_) => true,
        }
    }
}

/// A string, or a bare word, which means the same.
fn text(s: &mut Scanner<'_>) -> Result<String, PatternError> {
    if let Some(text) = s.string()? {
        return Ok(text);
    }
    match s.word(".-") {
        "" => Err(s.expected("a string")),
        word => Ok(word.to_owned()),
    }
}

fn regex(s: &mut Scanner<'_>) -> Result<Regex, PatternError> {
    let (start, source) = (s.here(), text(s)?);
    let config = Regex::config().nfa_size_limit(Some(REGEX_SIZE_LIMIT));
    Regex::builder().configure(config).build(&source).map_err(|error| {
        // A syntax error draws the expression, and gives its cause on the last line.
        let drawn = error.syntax_error().map(ToString::to_string);
        let cause = drawn.as_deref().and_then(|it| it.lines().last()).unwrap_or("it is too large");
        let message = format!("bad regular expression: {}", cause.trim_start_matches("error: "));
        PatternError::new(s.since(start), message)
    })
}
