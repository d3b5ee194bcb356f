//! A grammar in the compact form that the runtime executes.

pub(crate) mod description;
pub(crate) mod scanner;
mod set;

use std::{borrow::Cow, slice};

use reynir_core::syntax::{Class, RawKind};

use self::scanner::Scanner;
pub(crate) use self::set::Set;

/// The token for text that no rule matches. It follows the kinds that every language has.
pub(crate) const UNMATCHED: RawKind = RawKind(3);
/// Always trivia, so that no grammar has to think of it.
pub(crate) const BYTE_ORDER_MARK: RawKind = RawKind(4);
/// The grammar's tokens and keywords follow in order, and then its parsers and labels.
pub(crate) const FIRST_TOKEN: u16 = 5;
/// Marks a token that was skipped where it stands.
pub(crate) const TRIVIA_FLAG: u16 = 1 << 14;

/// An index into [`Program::rules`]. The definitions come first, in the order of their kinds.
pub(crate) type RuleId = usize;

pub(crate) fn kind_of(definition: RuleId) -> RawKind {
    RawKind(FIRST_TOKEN + definition as u16)
}

pub(crate) fn definition_of(kind: RawKind) -> RuleId {
    usize::from(kind.0 - FIRST_TOKEN)
}

/// The kind of a token, whether it was skipped or not.
pub(crate) fn base_kind(kind: RawKind) -> RawKind {
    if kind.expected().is_some() { kind } else { RawKind(kind.0 & !TRIVIA_FLAG) }
}

pub(crate) fn is_skipped(kind: RawKind) -> bool {
    base_kind(kind) != kind
}

/// All that the machine needs to parse a text.
pub(crate) struct Program {
    pub(crate) kinds: Kinds,
    pub(crate) scanner: Scanner,
    /// The last is the [`Op::Top`].
    pub(crate) rules: Vec<Rule>,
    /// What the outermost skips of `root` skip.
    pub(crate) root_skips: Vec<RawKind>,
}

impl Program {
    /// The rule that reads a whole text. The compiler adds it last.
    pub(crate) fn top(&self) -> RuleId {
        self.rules.len() - 1
    }

    pub(crate) fn expected_of_token(&self, kind: RawKind) -> u16 {
        self.rules[definition_of(kind)].expected
    }
}

/// The kinds of a grammar's trees.
#[derive(Clone, Default)]
pub(crate) struct Kinds {
    pub(crate) all: Vec<Kind>,
    /// The lists of kinds that a `MISSING` node can stand for.
    pub(crate) expected: Vec<Vec<RawKind>>,
    /// The tokens that are defined as `indent()` and `dedent()`.
    pub(crate) indentation: Option<[RawKind; 2]>,
    pub(crate) root: RuleId,
}

#[derive(Clone)]
pub(crate) struct Kind {
    pub(crate) name: String,
    pub(crate) class: Class,
    /// The text of a token, if that is always the same.
    pub(crate) fixed_text: Option<String>,
}

impl Kinds {
    pub(crate) fn name(&self, kind: RawKind) -> &str {
        &self.all[usize::from(kind.0)].name
    }

    pub(crate) fn is_node(&self, kind: RawKind) -> bool {
        self.all[usize::from(kind.0)].class == Class::Node
    }

    pub(crate) fn fixed_text(&self, kind: RawKind) -> Option<&str> {
        self.all.get(usize::from(kind.0))?.fixed_text.as_deref()
    }

    /// The grammar's tokens and keywords.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = RawKind> + Clone {
        (0..).map(kind_of).take_while(|&kind| !self.is_node(kind))
    }
}

/// An [`Op`], and what the compiler has found out about it.
#[derive(Clone, Default)]
pub(crate) struct Rule {
    pub(crate) op: Op,
    /// Its FIRST set: the tokens that it can start with.
    pub(crate) first: Set,
    /// The contextual ones among those.
    pub(crate) contextual: Vec<RawKind>,
    /// Its FOLLOW set: the tokens that may come after it.
    pub(crate) follow: Set,
    /// The rules that can take its first token.
    pub(crate) left_edges: Vec<RuleId>,
    /// Whether it is a repetition, or a node or skip around one.
    pub(crate) repeats: bool,
    /// The tokens that it may skip on its own account before it starts.
    pub(crate) lead: Set,
    pub(crate) is_optional: bool,
    /// What is missing where it is absent, as an index into [`Kinds::expected`].
    pub(crate) expected: u16,
    /// The rule that does the work, inside any that only describe it.
    pub(crate) delegate: RuleId,
    /// For each part of a sequence, the start tokens of it and of all those after it.
    pub(crate) onwards: Vec<Set>,
    /// Whether two alternatives of a choice may start at the same text.
    pub(crate) overlap: bool,
}

impl Rule {
    #[inline]
    pub(crate) fn may_start(&self, token: RawKind) -> bool {
        self.first.contains(token) || self.lead.contains(token)
    }
}

/// What a rule does once it has started.
#[derive(Clone, Default)]
pub(crate) enum Op {
    /// Stands in for what has been reported as wrong.
    #[default]
    Broken,
    /// Runs the body of `root`, and then wants the end of the text.
    Top(RuleId),
    Token(RawKind),
    /// Does just what another rule does.
    Alias(RuleId),
    Optional(RuleId),
    Labelled(RawKind, RuleId),
    Group(RawKind, RuleId),
    Sequence(Vec<RuleId>),
    Choice(Vec<RuleId>),
    Repeated(RuleId),
    Separated {
        item: RuleId,
        separator: RuleId,
    },
    /// It makes no group where the root is that group already.
    Fold {
        group: Option<RawKind>,
        first: RuleId,
        rest: RuleId,
    },
    Skip {
        inner: RuleId,
        token: RawKind,
        is_skipped: bool,
    },
    BreakAt {
        inner: RuleId,
        stop: RuleId,
    },
}

impl Op {
    /// The rules that it runs, in order.
    pub(crate) fn parts(&self) -> Cow<'_, [RuleId]> {
        match self {
            Op::Broken | Op::Token(_) => Cow::Borrowed(&[]),
            Op::Sequence(parts) | Op::Choice(parts) => parts.into(),
            Op::Separated { item, separator } => vec![*item, *separator].into(),
            Op::Fold { first, rest, .. } => vec![*first, *rest].into(),
            Op::Top(inner)
            | Op::Alias(inner)
            | Op::Optional(inner)
            | Op::Labelled(_, inner)
            | Op::Group(_, inner)
            | Op::Repeated(inner)
            | Op::Skip { inner, .. }
            | Op::BreakAt { inner, .. } => slice::from_ref(inner).into(),
        }
    }

    /// The kind of node that it makes.
    pub(crate) fn node(&self) -> Option<RawKind> {
        let (Op::Group(kind, _) | Op::Fold { group: Some(kind), .. }) = *self else { return None };
        Some(kind)
    }
}
