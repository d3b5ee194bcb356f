//! What the messages of diagnostics are worded with: quotations, lists and "did you mean".

use std::borrow::{Borrow, Cow};

/// Source text cut to a length that fits in a message.
pub fn excerpt(text: &str) -> Cow<'_, str> {
    const MAX_CHARS: usize = 60;
    if text.chars().nth(MAX_CHARS).is_none() {
        return text.into();
    }
    text.chars().take(MAX_CHARS - 3).chain("...".chars()).collect()
}

/// Alternatives as a message lists them: "a", "a or b", "a, b, or c".
pub fn english_list(names: &[impl Borrow<str>]) -> String {
    match names {
        [first, second] => format!("{} or {}", first.borrow(), second.borrow()),
        [others @ .., last] if !others.is_empty() => {
            format!("{}, or {}", others.join(", "), last.borrow())
        }
        _ => names.concat(),
    }
}

/// Comparing two words takes the product of their lengths.
const MAX_WORD_BYTES: usize = 64;

/// The candidate whose key is fewest slips of the fingers away from `written`, if any is near.
///
/// A slip adds, drops or changes a letter, or swaps two. Longer words may have more of them.
/// Among equally near keys the least wins, so the order of the candidates does not matter.
///
/// ```
/// use reynir_core::wording::nearest;
///
/// let ports = [("http", 80), ("https", 443)];
/// assert_eq!(nearest("htpts", ports), Some(443));
/// assert_eq!(nearest("ftp", ports), None);
/// ```
pub fn nearest<K: AsRef<str>, T>(
    written: &str,
    candidates: impl IntoIterator<Item = (K, T)>,
) -> Option<T> {
    if written.len() > MAX_WORD_BYTES {
        return None;
    }
    let reach = written.len().div_ceil(4).min(3);
    let may_be_near = |key: &str| !key.is_empty() && key.len().abs_diff(written.len()) <= reach;
    candidates
        .into_iter()
        .filter(|(key, _)| may_be_near(key.as_ref()))
        .map(|(key, it)| (strsim::osa_distance(key.as_ref(), written), key, it))
        .filter(|&(slips, ..)| slips <= reach)
        .min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref())))
        .map(|(.., it)| it)
}
