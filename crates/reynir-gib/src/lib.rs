//! Gibberish grammars.
