//! Finding the characters at fault, by parsing the text without them.
//!
//! Every line is tried in the same parse, so the number of parses does not grow with the text.

use std::ops::Range;

use foldhash::HashSet;

use super::swap::LineFix;
use crate::syntax::{Class, Node, RawKind};
use crate::{Diagnostic, Language, Severity};

/// How many changes of a line are tried one by one. A line that needs more gets no safe fix.
const MAX_TRIALS: usize = 12;

/// How a sound line is read.
#[derive(PartialEq)]
struct Reading {
    indentation: usize,
    tokens: Vec<RawKind>,
}

/// Which of a line's swaps are made in one trial.
#[derive(Clone, Copy)]
enum Attempt {
    /// None, to learn how the line reads as it was typed.
    AsTyped,
    /// Those outside quotes.
    Unquoted,
    /// The same, each with its second choice: `--` for a dash, and not `-`.
    SecondChoices,
    All,
}

impl Attempt {
    fn on(self, suspect: &LineFix) -> LineFix {
        let mut trial = suspect.clone();
        match self {
            Attempt::AsTyped => trial.swaps.clear(),
            Attempt::Unquoted => trial.retain(|swap| !swap.is_quoted()),
            Attempt::SecondChoices => {
                trial.retain(|swap| !swap.is_quoted());
                for swap in &mut trial.swaps {
                    swap.plain = swap.otherwise.take().unwrap_or_else(|| swap.plain.clone());
                }
            }
            Attempt::All => {}
        }
        trial
    }
}

/// Of `suspects`, whose lines are in order, those that make their line read differently and without
/// an error, each with only the changes that this takes.
pub fn minimal_fixes(language: &dyn Language, text: &str, suspects: Vec<LineFix>) -> Vec<LineFix> {
    let mut trials: Vec<_> = suspects.iter().map(|it| Attempt::AsTyped.on(it)).collect();
    let as_typed = read(language, text, &trials);
    // For each line, the first new and sound reading. Its trial then stays as it is.
    let mut goals: Vec<Option<Reading>> = suspects.iter().map(|_| None).collect();
    for attempt in [Attempt::Unquoted, Attempt::SecondChoices, Attempt::All] {
        let mut has_changed = false;
        for (line, suspect) in suspects.iter().enumerate() {
            if goals[line].is_none() {
                let trial = attempt.on(suspect);
                has_changed |= trial != trials[line];
                trials[line] = trial;
            }
        }
        if !has_changed {
            continue;
        }
        for (line, reading) in read(language, text, &trials).into_iter().enumerate() {
            if goals[line].is_none() && reading != as_typed[line] {
                goals[line] = reading;
            }
        }
    }
    let solved = trials.into_iter().zip(goals).filter_map(|(trial, goal)| Some((trial, goal?)));
    let (fixes, goals): (Vec<_>, Vec<_>) = solved.unzip();
    without_needless_swaps(language, text, fixes, &goals)
}

/// Leaves out each change that its line does not need to reach its goal.
fn without_needless_swaps(
    language: &dyn Language,
    text: &str,
    mut fixes: Vec<LineFix>,
    goals: &[Reading],
) -> Vec<LineFix> {
    // The changes of each line before this index have yet to be tried.
    let mut untried: Vec<_> = fixes.iter().map(|it| it.swaps.len()).collect();
    for _ in 0..MAX_TRIALS {
        if untried.iter().all(|&count| count == 0) {
            break;
        }
        let mut trials = fixes.clone();
        for (trial, count) in trials.iter_mut().zip(&mut untried).filter(|it| *it.1 > 0) {
            *count -= 1;
            trial.swaps.remove(*count);
        }
        let readings = read(language, text, &trials);
        for (line, (trial, reading)) in trials.into_iter().zip(readings).enumerate() {
            if reading.as_ref() == Some(&goals[line]) {
                fixes[line] = trial;
            }
        }
    }
    let needed = fixes.into_iter().zip(untried).filter(|(it, _)| !it.swaps.is_empty());
    needed.map(|(it, untried)| if untried == 0 { it } else { it.in_doubt() }).collect()
}

/// The text after `fixes`, and where their lines are in it.
fn apply(text: &str, fixes: &[LineFix]) -> (String, Vec<Range<usize>>) {
    let mut out = String::with_capacity(text.len());
    let mut lines = Vec::new();
    let mut done = 0;
    for fix in fixes {
        out += text.get(done..fix.line.start).unwrap_or_default();
        let start = out.len();
        out += &fix.mended(text);
        lines.push(start..out.len());
        done = fix.line.end;
    }
    (out + text.get(done..).unwrap_or_default(), lines)
}

/// How each line reads after its changes, or `None` if it has an error.
fn read(language: &dyn Language, text: &str, fixes: &[LineFix]) -> Vec<Option<Reading>> {
    let (text, lines) = apply(text, fixes);
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let blank = |line: &Range<usize>| {
        Some(Reading { indentation: indentation(&text[line.clone()]), tokens: Vec::new() })
    };
    let mut readings: Vec<_> = lines.iter().map(blank).collect();
    let line_of = |offset: usize| {
        let index = lines.partition_point(|line| line.end < offset);
        lines.get(index).filter(|line| line.start <= offset).map(|_| index)
    };
    let (green, errors) = language.build(&text);
    for error in errors.iter().filter(|it| it.severity() == Severity::Error) {
        if let Some(line) = line_of(error.range().start().into()) {
            readings[line] = None;
        }
    }
    for token in Node::<RawKind>::root(&green).leaves() {
        if let Some(reading) = line_of(token.start.into()).and_then(|it| readings[it].as_mut()) {
            reading.tokens.push(token.kind);
        }
    }
    readings
}

/// Casts doubt on each fix that opens a comment, as that hides the rest of its line.
pub(super) fn doubting_new_comments(
    language: &dyn Language,
    text: &str,
    mut fixes: Vec<LineFix>,
) -> Vec<LineFix> {
    if fixes.is_empty() {
        return fixes;
    }
    let (mended, lines) = apply(text, &fixes);
    let (green, _) = language.build(&mended);
    for token in Node::<RawKind>::root(&green).leaves() {
        let start = usize::from(token.start);
        let index = lines.partition_point(|line| line.end <= start);
        if lines.get(index).is_some_and(|line| line.start <= start)
            && language.kind(token.kind).class == Class::Trivia
            && let Some(opener) = token.text.split_whitespace().next()
            && !text[fixes[index].line()].contains(opener)
        {
            fixes[index] = fixes[index].clone().in_doubt();
        }
    }
    fixes
}

/// For each of `errors`, whether it is gone after `fixes`, and so only followed from them.
pub(super) fn echoes(
    language: &dyn Language,
    text: &str,
    fixes: &[LineFix],
    errors: &[Diagnostic],
) -> Vec<bool> {
    if fixes.is_empty() || errors.len() == 1 {
        return vec![false; errors.len()];
    }
    let (mended, lines) = apply(text, fixes);
    let start = |error: &Diagnostic| usize::from(error.range().start());
    let left: HashSet<_> = language.diagnose(&mended).iter().map(start).collect();
    let is_gone = |error: &Diagnostic| {
        let above = fixes.partition_point(|it| it.line.end < start(error)).checked_sub(1);
        let place = |line: usize| start(error) - fixes[line].line.end + lines[line].end;
        !left.contains(&above.map_or(start(error), place))
    };
    errors.iter().map(is_gone).collect()
}
