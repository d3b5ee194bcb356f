//! Diagnostic codes, as users type them.

use std::{error::Error, fmt};

use reynir_core::{Code, wording::excerpt};

use crate::languages;

/// A word that is no diagnostic code. It displays as sentences that suggest the nearest one.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownCode {
    word: String,
    pub(super) hint: Option<String>,
}

impl fmt::Display for UnknownCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{}' is not a diagnostic code.", excerpt(&self.word))?;
        if let Some(hint) = &self.hint {
            write!(f, " The nearest is {hint}.")?;
        }
        write!(f, " `reynir explain` lists them all.")
    }
}

impl Error for UnknownCode {}

/// The code of a built-in language that `word` spells, in any letter case.
///
/// # Errors
///
/// There is none.
pub fn find_code(word: &str) -> Result<Code, UnknownCode> {
    find_among(word, &Vec::from_iter(languages::codes()))
}

pub(super) fn find_among(word: &str, codes: &[Code]) -> Result<Code, UnknownCode> {
    codes.iter().copied().find(|it| it.id().eq_ignore_ascii_case(word)).ok_or_else(|| UnknownCode {
        word: word.to_owned(),
        hint: nearest(word, codes).map(|code| format!("{} ({})", code.id(), code.title())),
    })
}

/// The code with the same letters and the closest number, or else one with the same number, or
/// else one that a slip of the hand would turn into `word`.
fn nearest<'a>(word: &str, codes: &'a [Code]) -> Option<&'a Code> {
    let by_number = |same_length: bool| {
        let (letters, number) = letters_and_number(word)?;
        let scored = codes.iter().filter_map(|code| {
            let (its_letters, its_number) = letters_and_number(code.id())?;
            let letters_differ = !its_letters.eq_ignore_ascii_case(letters);
            let gap = its_number.abs_diff(number);
            let is_near = !letters_differ && (!same_length || code.id().len() == word.len());
            (is_near || gap == 0).then_some(((letters_differ, gap), code))
        });
        scored.min_by_key(|&(distance, _)| distance).map(|(_, code)| code)
    };
    let by_spelling = || {
        let word = excerpt(word).to_ascii_uppercase();
        let slips = codes.iter().filter(|code| strsim::osa_distance(&word, code.id()) == 1);
        slips.max_by_key(|code| code.id().bytes().zip(word.bytes()).filter(|(a, b)| a == b).count())
    };
    by_number(true).or_else(by_spelling).or_else(|| by_number(false))
}

fn letters_and_number(code: &str) -> Option<(&str, u32)> {
    let (letters, digits) = code.split_at(code.find(|it: char| it.is_ascii_digit())?);
    Some((letters, digits.parse().ok()?))
}
