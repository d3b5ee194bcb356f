//! What a grammar tells the tools, from its statements and from its program.

pub(super) mod anchors;
mod children;
pub(super) mod guess;
pub(super) mod statements;
