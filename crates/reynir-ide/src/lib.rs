//! The languages that Reynir's tools serve.

#[doc(hidden)]
pub mod languages;
