//! The known name that is nearest to a misspelt one.

use reynir_core::engine;

/// `None` if `word` is itself known, or nothing is near. Case and underscores do not count.
pub(crate) fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let bare = |it: &str| it.replace('_', "").to_lowercase();
    let written = bare(word);
    // One letter is a slip away from any other.
    let keys = known.iter().map(|&it| (bare(it), it));
    let keys = keys.filter(|(key, _)| written.len() > 1 || *key == written);
    engine::nearest(&written, keys).filter(|_| !known.contains(&word))
}
