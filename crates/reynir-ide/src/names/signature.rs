//! What the call under the cursor takes.

use reynir_core::{TextSize, names::Signature};

use super::hover::{comment_of, fenced};
use crate::{FileId, Workspace};

/// The signature of what is being called.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct SignatureHelp {
    /// Its label and parameters.
    pub signature: Signature,
    /// The number of the parameter that the cursor's argument is for, if there is one.
    pub active_parameter: Option<usize>,
    /// The comment above the declaration, or nothing.
    pub comment: String,
    /// That comment in a Markdown code block, or nothing.
    pub markdown: String,
}

impl Workspace {
    /// What the call around `offset` takes, and which parameter the cursor is at.
    pub fn signature_help(&self, file: FileId, offset: TextSize) -> Option<SignatureHelp> {
        let file = self.get(file).filter(|it| it.text().is_char_boundary(offset.into()))?;
        let names = file.language().names()?;
        let call = names.call_at(file, offset)?;
        let (signature, comment) = match &call.callee.targets()[..] {
            [] => (names.built_in_signature(call.callee)?, String::new()),
            meant => meant.iter().find_map(|&it| Some((names.signature(it)?, comment_of(it))))?,
        };
        let active_parameter = signature.parameter_for(call.argument);
        let markdown = if comment.is_empty() { String::new() } else { fenced(file, &comment) };
        Some(SignatureHelp { signature, active_parameter, comment, markdown })
    }
}
