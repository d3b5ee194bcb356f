//! A grammar's statements about tools, and its program, to a [`Description`].

mod anchors;
mod guess;
mod read;
mod shape;
pub(crate) mod words;

use reynir_core::{Diagnostic, syntax::Node};

use super::tokens::Pattern;
use crate::{
    SyntaxKind,
    program::{Program, description::Description},
};

pub(super) fn describe(
    root: Node<'_, SyntaxKind>,
    program: &Program,
    patterns: &[Pattern],
) -> Result<Description, Vec<Diagnostic>> {
    let mut description = read::read(root, program)?;
    guess::guess(&mut description, program, patterns);
    description.anchors = anchors::find(program);
    Ok(description)
}
