//! A grammar file's tree to a [`Program`], or to the reasons why it is no grammar.

mod analysis;
mod lower;
mod patterns;

use reynir_core::{Diagnostic, TextRange, syntax::Node};

use self::lower::{Shape, Source};
use crate::{
    SyntaxKind, codes,
    program::{Op, Program, Rule, RuleId, Set},
    runtime::Scanner,
};

/// `root` must be free of syntax errors.
pub(crate) fn compile(root: Node<'_, SyntaxKind>) -> Result<Program, Vec<Diagnostic>> {
    let mut source = lower::lower(root)?;
    let (facts, expected) = analysis::analyze(&mut source);
    let Some((root_kind, root, root_skips)) =
        source.root.take().filter(|_| source.diagnostics.is_empty())
    else {
        return Err(source.diagnostics);
    };
    let scanner = Scanner::new(&source.patterns).map_err(|cause| {
        let message = format!("the token patterns are too large together: {cause}");
        vec![Diagnostic::new(codes::TOO_LARGE, TextRange::default(), message)]
    })?;
    let ops: Vec<_> = (0..facts.len()).map(|id| op(&source, &facts, id)).collect();
    let rule = |(op, facts): (Op, analysis::Facts)| Rule {
        op,
        first: facts.first,
        lead: facts.lead,
        expected: (!facts.is_optional).then_some(facts.expected),
    };
    let rules = ops.into_iter().zip(facts).map(rule).collect();
    Ok(Program { kinds: source.kinds, scanner, rules, expected, root_kind, root, root_skips })
}

fn op(source: &Source, facts: &[analysis::Facts], id: RuleId) -> Op {
    let actor = |id: RuleId| facts[id].actor;
    match source.shapes[id] {
        Shape::Token(kind) => Op::Token(kind),
        Shape::Broken | Shape::Alias(_) | Shape::Optional(_) | Shape::Labelled(..) => {
            Op::Alias(actor(id))
        }
        Shape::Group(kind, body) => Op::Group(kind, actor(body)),
        Shape::Sequence(ref parts) => {
            let mut later = Set::default();
            let with_later = |&part: &RuleId| {
                let step = (part, later.clone());
                later.add_all(&facts[part].first);
                step
            };
            let mut steps: Vec<_> = parts.iter().rev().map(with_later).collect();
            steps.reverse();
            Op::Sequence(steps)
        }
        Shape::Choice(ref alternatives) => {
            let mut taken = Set::default();
            let overlap = alternatives.iter().any(|&it| {
                let openers = [&facts[it].first, &facts[it].lead];
                let overlaps = openers.iter().any(|set| taken.overlaps(set));
                openers.iter().for_each(|set| taken.add_all(set));
                overlaps
            });
            Op::Choice { alternatives: alternatives.iter().copied().map(actor).collect(), overlap }
        }
        Shape::Repeated(item) => Op::Repeated(actor(item)),
        Shape::Separated { item, separator } => Op::Separated { item, separator },
        Shape::Fold { group, first, rest } => {
            Op::Fold { group, first: actor(first), rest: actor(rest) }
        }
        Shape::Skip { inner, token, is_skipped } => {
            Op::Skip { inner: actor(inner), token, is_skipped }
        }
        Shape::BreakAt { inner, stop } => Op::BreakAt { inner: actor(inner), stop },
    }
}
