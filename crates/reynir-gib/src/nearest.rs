//! The known name that is nearest to a misspelt one.

/// Comparing two words takes the product of their lengths.
const MAX_WORD_BYTES: usize = 48;

/// `None` if `word` is itself known, or nothing is near. Case and underscores hardly count.
pub(crate) fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    if word.len() > MAX_WORD_BYTES || known.contains(&word) {
        return None;
    }
    let bare = |it: &str| it.replace('_', "").to_lowercase();
    let (word, reach) = (bare(word), word.len().div_ceil(4).min(3));
    let near = known.iter().filter_map(|&name| {
        let other = Some(bare(name)).filter(|it| it.len().abs_diff(word.len()) <= reach)?;
        Some((strsim::osa_distance(&word, &other), name))
    });
    let is_near = |distance| distance <= reach && distance < word.len();
    near.filter(|it| is_near(it.0)).min_by_key(|it| it.0).map(|it| it.1)
}
