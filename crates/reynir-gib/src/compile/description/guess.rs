//! What a token is, to judge by its name, its use and a text that it matches.

use regex_syntax::hir::{self, Hir, HirKind};
use reynir_core::{Highlight, text::BREAKS};

use super::children::skipped;
use crate::{
    compile::tokens::Pattern,
    program::{Program, description::Description},
};

const OPERATOR_SIGNS: &str = "+-*/%<>=!&|^~?";
const LONGEST_SAMPLE: usize = 32;

pub(crate) fn guess(description: &mut Description, program: &Program, patterns: &[Pattern]) {
    let skipped = skipped(program);
    description.guesses = vec![None; program.kinds.all.len()];
    for pattern in patterns {
        let mut text = String::new();
        sample(&pattern.regex, &mut text);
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

/// Appends the start of a short text that `pattern` matches.
fn sample(pattern: &Hir, text: &mut String) {
    match pattern.kind() {
        HirKind::Literal(it) => *text += &String::from_utf8_lossy(&it.0),
        HirKind::Class(hir::Class::Unicode(class)) => {
            let has =
                |it: &char| class.iter().any(|range| (range.start()..=range.end()).contains(it));
            let usual = ['a', '\n'].into_iter().find(has);
            text.extend(usual.or(class.iter().next().map(|it| it.start())));
        }
        HirKind::Repetition(it) => {
            for _ in 0..it.min.min(3) {
                if text.len() < LONGEST_SAMPLE {
                    let before = text.len();
                    sample(&it.sub, text);
                    if text.len() == before {
                        break;
                    }
                }
            }
        }
        HirKind::Capture(it) => sample(&it.sub, text),
        HirKind::Concat(parts) => parts.iter().for_each(|it| sample(it, text)),
        HirKind::Alternation(branches) => branches.iter().take(1).for_each(|it| sample(it, text)),
        _ => {}
    }
}
