//! What names mean.

/// The description of a language's names.
pub trait Names: Send + Sync {}
