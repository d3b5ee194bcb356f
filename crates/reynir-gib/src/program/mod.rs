//! A grammar in the compact form that the runtime executes.

pub(crate) mod description;
pub(crate) mod scanner;
mod set;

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
    /// The name and class of each kind.
    pub(crate) kinds: Vec<(String, Class)>,
    pub(crate) scanner: Scanner,
    pub(crate) rules: Vec<Rule>,
    /// The lists of kinds that a `MISSING` node can stand for.
    pub(crate) expected: Vec<Vec<RawKind>>,
    /// For each token, its text if that is always the same.
    pub(crate) fixed_texts: Vec<Option<String>>,
    /// The tokens that start and end an indented block.
    pub(crate) indentation: Option<[RawKind; 2]>,
    pub(crate) root_kind: RawKind,
    /// The rule that reads a whole text.
    pub(crate) top: RuleId,
    /// What the outermost skips of `root` skip.
    pub(crate) root_skips: Vec<RawKind>,
}

impl Program {
    pub(crate) fn name(&self, kind: RawKind) -> &str {
        &self.kinds[usize::from(kind.0)].0
    }

    pub(crate) fn is_node(&self, kind: RawKind) -> bool {
        self.kinds[usize::from(kind.0)].1 == Class::Node
    }

    /// The grammar's tokens and keywords.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = RawKind> + Clone + use<> {
        (0..self.fixed_texts.len()).map(kind_of)
    }

    pub(crate) fn fixed_text(&self, kind: RawKind) -> Option<&str> {
        self.fixed_texts.get(usize::from(kind.0.checked_sub(FIRST_TOKEN)?))?.as_deref()
    }

    pub(crate) fn expected_of_token(&self, kind: RawKind) -> u16 {
        self.rules[definition_of(kind)].expected.unwrap_or_default()
    }
}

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
    /// An index into [`Program::expected`], or `None` if the rule is optional.
    pub(crate) expected: Option<u16>,
}

impl Rule {
    #[inline]
    pub(crate) fn may_start(&self, token: RawKind) -> bool {
        self.first.contains(token) || self.lead.contains(token)
    }
}

/// What a rule does once it has started.
pub(crate) enum Op {
    /// Runs the body of `root`, and then wants the end of the text.
    Top(RuleId),
    Token(RawKind),
    /// Does just what another rule does.
    Alias(RuleId),
    Group(RawKind, RuleId),
    /// Each part, with the start tokens of it and of all those after it.
    Sequence(Vec<(RuleId, Set)>),
    Choice {
        alternatives: Vec<RuleId>,
        overlap: bool,
    },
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
