//! The grammar under review, and the questions that several checks ask of it.

use std::{borrow::Cow, cell::Cell};

use regex_syntax::hir::{Class, Hir, HirKind};
use reynir_core::{Diagnostic, Severity, TextRange, syntax::RawKind, wording::excerpt};

use crate::{
    codes,
    compile::{self, lower::Ir},
    program::{
        Rule, RuleId, definition_of,
        scanner::{Pattern, Scanner},
    },
    runtime::Lexer,
    views::SourceFile,
};

/// How much work the costly checks may do together, in states of a pattern times bytes of text.
const BUDGET: usize = 1 << 27;
/// What it costs to start anything at all, in the same unit.
const OVERHEAD: usize = 1 << 11;

pub(super) struct Subject {
    pub(super) ir: Ir,
    pub(super) rules: Vec<Rule>,
    scanner: Scanner,
    cost_per_byte: usize,
    /// `None` once it has run out.
    budget: Cell<Option<usize>>,
}

/// A text for a message, with its line breaks and other controls spelled out.
pub(super) fn shown(text: &str) -> String {
    let spelled = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    format!("`{}`", excerpt(text).chars().map(spelled).collect::<String>())
}

impl Subject {
    /// `None` if the grammar has an error.
    pub(super) fn new(file: SourceFile<'_>) -> Option<Subject> {
        let (ir, rules, scanner) = compile::check_definitions(file).ok()?;
        let cost = |Pattern { regex, .. }: &Pattern| {
            states(regex).saturating_mul(1 + regex.properties().explicit_captures_len())
        };
        let cost_per_byte = ir.patterns.iter().map(cost).fold(0, usize::saturating_add);
        Some(Subject { ir, rules, scanner, cost_per_byte, budget: Cell::new(Some(BUDGET)) })
    }

    pub(super) fn name(&self, kind: RawKind) -> Cow<'_, str> {
        excerpt(self.ir.kinds.name(kind))
    }

    pub(super) fn name_range(&self, kind: RawKind) -> TextRange {
        self.ir.name_ranges[definition_of(kind)]
    }

    pub(super) fn pattern(&self, kind: RawKind) -> Option<&Pattern> {
        let patterns = &self.ir.patterns;
        Some(&patterns[patterns.binary_search_by_key(&kind, |it| it.kind).ok()?])
    }

    /// For each rule, whether `next` leads to it from one of `pending`.
    pub(super) fn reached(
        &self,
        mut pending: Vec<RuleId>,
        next: impl Fn(RuleId) -> Vec<RuleId>,
    ) -> Vec<bool> {
        let mut is_reached = vec![false; self.ir.ops.len()];
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_reached[id], true) {
                pending.extend(next(id));
            }
        }
        is_reached
    }

    /// The kind and the length of the token at `text[at..]`, where a parser asks for `wanted`.
    pub(super) fn read(&self, wanted: &Pattern, text: &str, at: usize) -> Option<(RawKind, usize)> {
        self.spend(self.cost_per_byte.saturating_mul(text.len()))?;
        let (kind, end) = Lexer::new(&self.scanner, text).probe(wanted.kind, at as u32);
        Some((kind, end as usize - at))
    }

    /// `None` if there is not that much left.
    pub(super) fn spend(&self, work: usize) -> Option<()> {
        let left = self.budget.get().and_then(|it| it.checked_sub(work.saturating_add(OVERHEAD)));
        self.budget.set(left);
        left.map(drop)
    }

    /// The admission that some checks were left out, if they were.
    pub(super) fn shortfall(&self) -> Option<Diagnostic> {
        self.budget.get().is_none().then(|| {
            let message = "the grammar is too large to check all of its tokens for mistakes";
            Diagnostic::new(codes::TOO_LARGE, self.ir.name_ranges[self.ir.kinds.root], message)
                .with_severity(Severity::Warning)
        })
    }
}

/// Roughly how many states of a pattern can be active at once.
fn states(regex: &Hir) -> usize {
    match regex.kind() {
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() / 32,
        HirKind::Repetition(it) => {
            states(&it.sub).saturating_mul(it.max.unwrap_or(it.min).max(1) as usize)
        }
        HirKind::Look(_) => 0,
        other => other.subs().iter().map(states).fold(0, usize::saturating_add).max(1),
    }
}
