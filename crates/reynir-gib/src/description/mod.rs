//! What a grammar tells the tools: by its statements, and by what can be guessed from it.
#![cfg_attr(not(feature = "tools"), allow(dead_code, reason = "names and layout are only checked"))]

mod anchors;
mod guess;
mod path;
mod read;
mod shape;
pub(crate) mod words;

use reynir_core::{
    Diagnostic, Highlight, SymbolKind,
    syntax::{Node, RawKind},
};

#[cfg(feature = "tools")]
pub(crate) use self::path::code_range;
pub(crate) use self::path::{Path, Spot, plain};
use crate::{
    SyntaxKind,
    program::{FIRST_TOKEN, Pattern, Program, Set},
};

/// Of several entries that fit, the last one counts.
#[derive(Default)]
pub(crate) struct Description {
    /// The colour of each token that no statement names.
    guesses: Vec<Option<Highlight>>,
    highlights: Vec<(Path, Option<Highlight>)>,
    pub(crate) outline: Vec<(Path, SymbolKind)>,
    pub(crate) scopes: Vec<Path>,
    pub(crate) mentions: Vec<(Path, Mention)>,
    pub(crate) layout: Vec<(Path, Arrangement)>,
    pub(crate) width: Option<usize>,
    /// The tokens that are line breaks.
    pub(crate) breaks: Set,
    /// How the first token that is a comment starts.
    pub(crate) comment_opener: Option<String>,
    pub(crate) anchors: anchors::Anchors,
}

/// A declaration or a use.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    pub(crate) namespace: u8,
    pub(crate) declares: Option<SymbolKind>,
    pub(crate) visibility: Visibility,
    /// Whether it is a use where the name is visible already.
    pub(crate) is_implicit: bool,
}

/// Where a declared name can be used. *The scope* is the nearest around the first step of its path.
#[derive(Clone, Copy)]
pub(crate) enum Visibility {
    Scope,
    /// From the end of this step of the path to the end of the scope.
    After(usize),
    InStep(usize),
    /// In the first step's child of this kind.
    InChild(RawKind),
    /// In the whole file, unless a scoped name is meant.
    Global,
}

/// What a `layout` statement says. A pair is for the gaps before and after.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    Open,
    Body,
    Middle,
    Close,
    List,
    Verbatim,
    Tight([bool; 2]),
    Space([bool; 2]),
    Aligned,
}

impl Description {
    pub(crate) fn new(
        root: Node<'_, SyntaxKind>,
        program: &Program,
        patterns: &[Pattern],
    ) -> Result<Description, Vec<Diagnostic>> {
        let mut description = read::read(root, program)?;
        guess::guess(&mut description, program, patterns);
        description.anchors = anchors::Anchors::new(program);
        Ok(description)
    }

    pub(crate) fn highlight(
        &self,
        token: RawKind,
        fits: impl Fn(&Path) -> bool,
    ) -> Option<Highlight> {
        match self.highlights.iter().rfind(|(path, _)| fits(path)) {
            Some(&(_, colour)) => colour,
            None => *self.guesses.get(usize::from(plain(token).0.checked_sub(FIRST_TOKEN)?))?,
        }
    }

    pub(crate) fn has_layout(&self) -> bool {
        self.width.is_some() || !self.layout.is_empty()
    }
}
