//! Tokens that lose to an earlier one.

use reynir_core::{Diagnostic, syntax::RawKind};

use super::{
    samples::samples,
    subject::{Subject, shown},
};
use crate::{codes, program::scanner::Pattern};

/// What is put around a sample, since an earlier pattern may match only at an anchor.
const SURROUNDINGS: [&str; 3] = ["", "\0", "a"];

pub(super) fn check(grammar: &Subject, token: &Pattern) -> Option<Diagnostic> {
    if token.is_contextual {
        return None;
    }
    let texts = samples(grammar, token)?;
    let losses: Vec<_> = texts.iter().filter_map(|text| loss(grammar, token, text)).collect();
    if losses.len() == texts.len() {
        return Some(warning(grammar, token, "is hidden by", losses.first()?));
    }
    // Two open-ended patterns often overlap on purpose, as numbers do with words.
    let is_list = token.regex.properties().maximum_len().is_some();
    let is_symbol = |it: &Pattern| !it.is_keyword && it.fixed_text.is_some();
    let is_mistake = |loss: &&Loss<'_>| {
        loss.length < loss.text.len()
            && (is_list || grammar.pattern(loss.winner).is_some_and(is_symbol))
    };
    Some(warning(grammar, token, "is partly hidden by", losses.iter().find(is_mistake)?))
}

/// An earlier token, or an earlier branch, takes the first `length` bytes of `text` wherever that stands.
struct Loss<'a> {
    text: &'a str,
    winner: RawKind,
    length: usize,
}

fn loss<'a>(grammar: &Subject, token: &Pattern, text: &'a str) -> Option<Loss<'a>> {
    let ends_with_match =
        token.closer.is_none() && token.regex.properties().explicit_captures_len() == 0;
    let mut losses = SURROUNDINGS.iter().map(|side| {
        let (kind, length) = grammar.read(token, &format!("{side}{text}{side}"), side.len())?;
        let is_earlier = kind < token.kind && grammar.pattern(kind).is_some();
        let is_cut = kind == token.kind && ends_with_match && length < text.len();
        (is_earlier || is_cut).then_some(Loss { text, winner: kind, length })
    });
    let alone = losses.next()??;
    losses.all(|it| it.is_some()).then_some(alone)
}

fn warning(grammar: &Subject, token: &Pattern, extent: &str, loss: &Loss<'_>) -> Diagnostic {
    let Loss { text, winner, length } = *loss;
    let [name, other] = [token.kind, winner].map(|it| grammar.name(it));
    let warn =
        |message| Diagnostic::new(codes::HIDDEN_TOKEN, grammar.name_range(token.kind), message);
    let (whole, start) = (shown(text), shown(&text[..length]));
    if winner == token.kind {
        return warn(format!("`{name}` takes only the {start} of {whole}"))
            .with_help("The earliest branch that matches wins. Put the longer one first.");
    }
    let example = match length == text.len() {
        true => format!("{whole} is read as `{other}`"),
        false => format!("the {start} of {whole} is read as `{other}`"),
    };
    warn(format!("`{name}` {extent} `{other}`: {example}"))
        .with_related(grammar.name_range(winner), "this is tried first")
        .with_help(format!(
            "The earliest token that matches wins, whatever its length. \
             Move `{name}` above `{other}`, or make it `.contextual()`."
        ))
}
