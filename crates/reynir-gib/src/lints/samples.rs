//! Texts that a pattern matches, as far as its anchors allow.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};

use super::subject::Subject;
use crate::program::scanner::Pattern;

const TEXT_COST: usize = 64;
const MAX_SAMPLES: usize = 1024;
const MAX_BYTES: usize = 256;

/// The plainest text, and then those that differ from it in one choice. None is empty or long.
pub(super) fn samples(grammar: &Subject, token: &Pattern) -> Option<Vec<String>> {
    grammar.spend(0)?;
    grammar.spend(cost(&token.regex))?;
    let mut texts = variants(&token.regex);
    texts.retain(|it| !it.is_empty() && it.len() <= MAX_BYTES);
    Some(texts)
}

/// In the unit of [`Subject::spend`]. Each level copies the texts of those below it.
fn cost(regex: &Hir) -> usize {
    match (regex.kind(), regex.kind().subs().iter().map(cost).sum::<usize>()) {
        (HirKind::Class(class), _) => TEXT_COST * members(class).count(),
        (_, below) => TEXT_COST + below + below.min(TEXT_COST * MAX_SAMPLES),
    }
}

fn variants(regex: &Hir) -> Vec<String> {
    match regex.kind() {
        HirKind::Class(class) => members(class).map(String::from).collect(),
        HirKind::Capture(it) => variants(&it.sub),
        HirKind::Alternation(branches) => in_turn(branches.iter().map(variants).collect()),
        HirKind::Repetition(it) => {
            let (items, count) = (variants(&it.sub), (it.min as usize).clamp(1, MAX_BYTES + 1));
            let none = (it.min == 0).then(String::new);
            let Some(item) = items.first() else { return Vec::from_iter(none) };
            let longer = it.max.is_none_or(|max| max as usize > count);
            let rest = item.repeat(count - 1);
            let others = items.iter().map(|first| format!("{first}{rest}"));
            let all = none.into_iter().chain(others);
            let all = all.chain(longer.then(|| item.repeat(count + 1)));
            all.filter(|it| it.len() <= MAX_BYTES).take(MAX_SAMPLES).collect()
        }
        HirKind::Concat(parts) => {
            let mut each: Vec<_> = parts.iter().map(variants).collect();
            let plain: Option<Vec<_>> = each.iter().map(|it| it.first().cloned()).collect();
            let Some(plain) = plain.filter(|it| it.concat().len() <= MAX_BYTES) else {
                return Vec::new();
            };
            for (index, texts) in each.iter_mut().enumerate() {
                let (before, after) = (plain[..index].concat(), plain[index + 1..].concat());
                let new = texts.drain(usize::from(index > 0)..);
                let whole = new.map(|it| format!("{before}{it}{after}"));
                *texts = whole.filter(|it| it.len() <= MAX_BYTES).collect();
            }
            in_turn(each)
        }
        HirKind::Literal(literal) => Vec::from_iter(String::from_utf8(literal.0.to_vec())),
        HirKind::Empty | HirKind::Look(_) => vec![String::new()],
    }
}

/// The first of each list, then the second of each, and so on, so that no list crowds out another.
fn in_turn(lists: Vec<Vec<String>>) -> Vec<String> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    let rows = (0..longest).flat_map(|row| lists.iter().filter_map(move |it| it.get(row)));
    rows.take(MAX_SAMPLES).cloned().collect()
}

/// All of a class that is ASCII, the most readable first, and a few others.
fn members(class: &Class) -> impl Iterator<Item = char> {
    let class = match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class().unwrap_or_else(ClassUnicode::empty),
    };
    let ends = class.iter().flat_map(|it| [it.start(), it.end()]).filter(|it| !it.is_ascii());
    let ends: Vec<_> = ends.take(4).collect();
    let others = (' '..='\x7f').chain('\0'..' ').filter(|it| !it.is_ascii_alphanumeric());
    let common = ('a'..='z').chain('0'..='9').chain('A'..='Z').chain(others).chain(['é', 'ж']);
    let has = move |c: &char| {
        let ranges = class.ranges();
        ranges.get(ranges.partition_point(|it| it.end() < *c)).is_some_and(|it| it.start() <= *c)
    };
    common.filter(has).chain(ends)
}
