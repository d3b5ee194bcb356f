//! What a grammar tells the tools: by its statements, and by what can be guessed from it.
#![cfg_attr(not(feature = "tools"), allow(dead_code, reason = "names and layout are only checked"))]

use foldhash::HashSet;
use reynir_core::{Highlight, SymbolKind, syntax::RawKind};

use super::Set;

/// Of several entries that fit, the last one counts.
#[derive(Default)]
pub(crate) struct Description {
    /// The colour of each token that no statement names.
    pub(crate) guesses: Vec<Option<Highlight>>,
    pub(crate) highlights: Vec<(Path, Option<Highlight>)>,
    pub(crate) outline: Vec<(Path, SymbolKind)>,
    pub(crate) scopes: Vec<Path>,
    pub(crate) namings: Vec<(Path, Naming)>,
    pub(crate) layout: Vec<(Path, Arrangement)>,
    pub(crate) width: Option<usize>,
    /// The tokens that are line breaks.
    pub(crate) breaks: Set,
    /// How the first token that is a comment starts.
    pub(crate) comment_opener: Option<String>,
    pub(crate) anchors: Anchors,
}

/// What a `declare` or `use` statement says.
#[derive(Clone, Copy)]
pub(crate) struct Naming {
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

/// What a `layout` statement says.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Arrangement {
    Open,
    Body,
    Middle,
    Close,
    List,
    Verbatim,
    Tight(Side),
    Space(Side),
    Aligned,
}

/// Which of the two gaps around a node or token.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Before,
    After,
    Both,
}

/// Each step is a child of the one before. There is at least one.
pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
}

#[derive(PartialEq)]
pub(crate) struct Step {
    pub(crate) kind: RawKind,
    pub(crate) position: Position,
}

/// Where something stands in its parent.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Position {
    Anywhere,
    First,
    Last,
    Only,
}

/// What a reparse can reuse, as pairs of a parent's kind and its child's.
#[derive(Default)]
pub(crate) struct Anchors {
    pub(crate) items: HashSet<[RawKind; 2]>,
    pub(crate) contested: HashSet<[RawKind; 2]>,
}
