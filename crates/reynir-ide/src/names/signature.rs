//! What the call under the cursor takes.

use reynir_core::{
    TextSize,
    names::{File, Signature},
};

use super::hover::{comment_of, fenced};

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

pub(crate) fn signature_help(file: File<'_>, offset: TextSize) -> Option<SignatureHelp> {
    let names = file.language().names().filter(|_| file.text().is_char_boundary(offset.into()))?;
    let call = names.call_at(file, offset)?;
    let (signature, comment) = match &call.callee.targets()[..] {
        [] => (names.built_in_signature(call.callee)?, String::new()),
        targets => targets.iter().find_map(|&it| Some((names.signature(it)?, comment_of(it))))?,
    };
    Some(SignatureHelp {
        active_parameter: signature.parameter_for(call.argument),
        signature,
        markdown: if comment.is_empty() { String::new() } else { fenced(file, &comment) },
        comment,
    })
}
