//! What a token is, to judge by its name, its use and a text that it matches.

use regex_syntax::hir::{self, Hir, HirKind};
use reynir_core::{Highlight, text::BREAKS};

use super::skipped;
use crate::program::{Program, description::Description, scanner::Pattern};

const OPERATOR_SIGNS: &str = "+-*/%<>=!&|^~?";
/// A longer part of a sample is not repeated, so that nested repetitions stay short.
const LONGEST_SAMPLE: usize = 32;

pub(crate) fn guess(description: &mut Description, program: &Program, patterns: &[Pattern]) {
    let skipped = skipped(program);
    description.guesses = vec![None; program.kinds.all.len()];
    for pattern in patterns {
        let text = sample(&pattern.regex);
        let name = program.kinds.name(pattern.kind).to_lowercase();
        let is_named = |words: &[&str]| name.split('_').any(|it| words.contains(&it));
        let digits = text.trim_start_matches(['+', '-', '.']);
        let colour = match () {
            _ if pattern.is_keyword => Some(Highlight::Keyword),
            _ if text.trim().is_empty() => None,
            _ if is_named(&["comment"]) => Some(Highlight::Comment),
            // A skipped `,` or `;` is no comment.
            _ if skipped.contains(pattern.kind) && pattern.fixed_text.is_none() => {
                Some(Highlight::Comment)
            }
            _ if text.starts_with(['"', '\'', '`']) => Some(Highlight::String),
            _ if text.chars().all(|it| OPERATOR_SIGNS.contains(it)) => Some(Highlight::Operator),
            _ if pattern.fixed_text.is_some() => {
                text.chars().all(char::is_alphabetic).then_some(Highlight::Keyword)
            }
            _ if is_named(&["string", "str", "char"]) => Some(Highlight::String),
            _ if is_named(&["number", "num", "int", "integer", "float"])
                || digits.starts_with(|it: char| it.is_ascii_digit()) =>
            {
                Some(Highlight::Number)
            }
            _ => None,
        };
        description.guesses[usize::from(pattern.kind.0)] = colour;
        if colour.is_none() && text.contains(BREAKS) && text.trim().is_empty() {
            description.breaks.replace(pattern.kind, true);
        }
        if colour == Some(Highlight::Comment) && name == "comment" {
            description.comment_opener = Some(text);
        }
    }
}

/// A short text that starts as a match of `pattern` does.
fn sample(pattern: &Hir) -> String {
    match pattern.kind() {
        HirKind::Literal(it) => String::from_utf8_lossy(&it.0).into_owned(),
        HirKind::Class(hir::Class::Unicode(class)) => {
            let has = |c: &char| class.iter().any(|it| (it.start()..=it.end()).contains(c));
            let usual = ['a', '\n'].into_iter().find(has);
            String::from_iter(usual.or(class.iter().next().map(|it| it.start())))
        }
        HirKind::Repetition(it) => {
            let item = sample(&it.sub);
            let most = if item.len() < LONGEST_SAMPLE { 3 } else { 1 };
            item.repeat(it.min.min(most) as usize)
        }
        HirKind::Alternation(branches) => branches.iter().take(1).map(sample).collect(),
        other => other.subs().iter().map(sample).collect(),
    }
}
