//! What white space a language wants.

/// The description from which a language is formatted.
pub trait Layout: Send + Sync {}
