//! A grammar in the compact form that the runtime executes.

use reynir_core::{
    engine::KindSet,
    syntax::{Class, RawKind},
};

use crate::runtime::Scanner;

/// The token for text that no rule matches. It follows the kinds that every language has.
pub(crate) const UNMATCHED: RawKind = RawKind(3);
/// Always trivia, so that no grammar has to think of it.
pub(crate) const BYTE_ORDER_MARK: RawKind = RawKind(4);
/// The grammar's tokens and keywords follow in order, and then its parsers and labels.
pub(crate) const FIRST_TOKEN: u16 = 5;
/// Marks a token that was skipped where it stands.
pub(crate) const TRIVIA_FLAG: u16 = 1 << 14;

pub(crate) type RuleId = usize;

pub(crate) struct Program {
    /// The name and class of each kind.
    pub(crate) kinds: Vec<(String, Class)>,
    pub(crate) scanner: Scanner,
    pub(crate) rules: Vec<Rule>,
    /// The lists of kinds that a `MISSING` node can stand for.
    pub(crate) expected: Vec<Vec<RawKind>>,
    pub(crate) root_kind: RawKind,
    /// The body of `root`, inside its outermost skips.
    pub(crate) root: RuleId,
    pub(crate) root_skips: Vec<RawKind>,
}

pub(crate) struct Rule {
    pub(crate) op: Op,
    /// The tokens that it can start with.
    pub(crate) first: Set,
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
    Token(RawKind),
    /// Does just what another rule does.
    Alias(RuleId),
    Group(RawKind, RuleId),
    /// Each part, with the start tokens of all those after it.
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

/// A set of token kinds, of any number.
#[derive(Clone, Default)]
pub(crate) struct Set(Vec<u64>);

impl Set {
    #[inline]
    pub(crate) fn contains(&self, kind: RawKind) -> bool {
        self.0.get(usize::from(kind.0 / 64)).is_some_and(|word| word >> (kind.0 % 64) & 1 == 1)
    }

    /// Puts `kind` in or takes it out, and returns whether it was in.
    pub(crate) fn replace(&mut self, kind: RawKind, is_member: bool) -> bool {
        let (was_member, word) = (self.contains(kind), usize::from(kind.0 / 64));
        self.0.resize(self.0.len().max(word + 1), 0);
        self.0[word] ^= u64::from(was_member != is_member) << (kind.0 % 64);
        was_member
    }

    pub(crate) fn add_all(&mut self, other: &Set) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own |= other);
    }

    pub(crate) fn overlaps(&self, other: &Set) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }
}

impl KindSet<RawKind> for &Set {
    #[inline]
    fn has(&self, kind: RawKind) -> bool {
        self.contains(kind)
    }
}
