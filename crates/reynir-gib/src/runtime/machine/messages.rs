//! The wording of what is wrong with a text.

use reynir_core::{
    Diagnostic,
    engine::{MAX_DEPTH, text_range},
    syntax::RawKind,
    text::{breaks, lines},
    wording::{english_list, excerpt},
};

use super::{Machine, State, stack::MAX_OPEN_RULES};
use crate::{codes, program::UNMATCHED};

/// A longer list of what was expected is cut.
const MAX_NAMED: usize = 4;

impl Machine<'_> {
    fn current_range(&self, state: &State) -> reynir_core::TextRange {
        text_range(state.at.start as usize, state.at.end as usize)
    }

    /// The current token in words.
    fn found(&self, state: &mut State) -> String {
        match (self.current(state), self.program.kinds.indentation) {
            (kind, Some([indent, _])) if kind == indent => "deeper indentation".to_owned(),
            _ if state.at.kind == RawKind::EOF => "the end of the text".to_owned(),
            (kind, Some([_, dedent])) if kind == dedent => {
                "the end of an indented block".to_owned()
            }
            _ => quoted(&self.text[self.current_range(state)]),
        }
    }

    pub(super) fn report_unexpected(&mut self, state: &mut State) {
        let help = match self.current(state) {
            UNMATCHED => "No token of the grammar matches here.".to_owned(),
            kind => {
                format!(
                    "The grammar reads the token `{}` here.",
                    excerpt(self.program.kinds.name(kind))
                )
            }
        };
        let message = format!("unexpected {}", self.found(state));
        let error = Diagnostic::new(codes::UNEXPECTED, self.current_range(state), message);
        self.diagnostics.push(error.with_help(help));
    }

    /// Extends the report of unexpected tokens that the current one touches.
    pub(super) fn widen_report(&mut self, state: &State) {
        let range = self.current_range(state);
        let touches =
            |it: &mut Diagnostic| it.is(codes::UNEXPECTED) && it.range().end() == range.start();
        if let Some(error) = self.diagnostics.pop_if(touches) {
            let range = error.range().cover(range);
            self.diagnostics.push(error.at(range));
        }
    }

    pub(super) fn report_missing(&mut self, state: &mut State, expected: u16) {
        let kinds = &self.program.kinds.expected[usize::from(expected)];
        let shown = if kinds.len() > MAX_NAMED { MAX_NAMED - 1 } else { kinds.len() };
        let name = |&kind: &RawKind| match self.program.kinds.fixed_text(kind) {
            Some(text) if !text.contains(char::is_whitespace) => format!("`{}`", excerpt(text)),
            _ => excerpt(self.program.kinds.name(kind)).into_owned(),
        };
        let mut names: Vec<_> = kinds[..shown].iter().map(name).collect();
        names.extend((shown < kinds.len()).then(|| format!("one of {} more", kinds.len() - shown)));
        let range = match state.at.kind {
            RawKind::EOF => text_range(state.at.last_end as usize, state.at.last_end as usize),
            _ => self.current_range(state),
        };
        let message = format!("expected {}, found {}", english_list(&names), self.found(state));
        self.diagnostics.push(Diagnostic::new(codes::ABSENT, range, message));
    }

    pub(super) fn report_depth(&mut self, state: &State) {
        let message = match self.stack.top(state) {
            Some(top) if top.depth == MAX_OPEN_RULES => {
                format!("more than {MAX_OPEN_RULES} parsers are open at once")
            }
            _ => format!("nesting exceeds {MAX_DEPTH} levels"),
        };
        self.diagnostics.push(Diagnostic::new(codes::TOO_DEEP, self.current_range(state), message));
    }

    /// Says of the report at `index`, which is the last, that the text may be valid after all.
    pub(super) fn admit_doubt(&mut self, index: usize) {
        let help = "The grammar reads this text in so many ways that not all were tried, so it may \
            be valid. Make the alternatives of the grammar differ earlier.";
        let doubtful = self.diagnostics.split_off(index);
        self.diagnostics.extend(doubtful.into_iter().map(|it| it.with_help(help)));
    }
}

fn quoted(text: &str) -> String {
    match lines(text.trim()).next() {
        Some(line) if !line.is_empty() => format!("`{}`", excerpt(line)),
        _ if breaks(text).next().is_none() => "space".to_owned(),
        // This is what is left of a CRLF where a grammar knows only LF.
        _ if breaks(text).all(|it| it == "\r") => "carriage return".to_owned(),
        _ => "line break".to_owned(),
    }
}
