//! A grammar file's tree to a [`Program`], or to the reasons why it is no grammar.

pub(crate) mod analysis;
pub(crate) mod automata;
pub(crate) mod description;
mod follow;
pub(crate) mod lower;
pub(crate) mod nearest;
pub(crate) mod patterns;
pub(crate) mod tokens;

use reynir_core::{Diagnostic, TextRange, syntax::Node};

use self::{
    lower::{Shape, Source},
    tokens::Pattern,
};
use crate::{
    SyntaxKind, codes,
    program::{FIRST_TOKEN, Op, Program, Rule, RuleId, Set, description::Description},
};

/// `file` must be free of syntax errors.
pub(crate) fn compile(
    file: Node<'_, SyntaxKind>,
) -> Result<(Program, Description), Vec<Diagnostic>> {
    let mut source = lower::lower(file)?;
    let (facts, expected) = analysis::analyze(&mut source);
    let indentation = tokens::indentation(&mut source);
    let Some((root_kind, root, root_skips)) =
        source.root.take().filter(|_| source.diagnostics.is_empty())
    else {
        return Err(source.diagnostics);
    };
    let scanner = automata::scanner(&source.patterns).map_err(|cause| {
        let message = format!("the token patterns are too large together: {cause}");
        vec![Diagnostic::new(codes::TOO_LARGE, TextRange::default(), message)]
    })?;
    let contextual: Vec<_> =
        source.patterns.iter().filter(|it| it.is_contextual).map(|it| it.kind).collect();
    let rule = |(id, follow): (RuleId, Set)| {
        let own = &facts[id];
        Rule {
            op: op(&source, &facts, id),
            first: own.first.clone(),
            contextual: contextual.iter().copied().filter(|&it| own.first.contains(it)).collect(),
            follow,
            left_edges: own.left_edges.clone(),
            repeats: own.repeats,
            lead: own.lead.clone(),
            expected: (!own.is_optional).then_some(own.expected),
        }
    };
    let mut rules: Vec<_> =
        follow::follows(&source, &facts).into_iter().enumerate().map(rule).collect();
    let top = rules.len();
    rules.push(Rule { op: Op::Top(root), ..rule((root, Set::default())) });
    let count = source.shapes.iter().take_while(|it| matches!(it, Shape::Token(_))).count();
    let mut tokens: Vec<_> = facts[..count].iter().map(|it| (None, it.expected)).collect();
    for pattern in &source.patterns {
        tokens[usize::from(pattern.kind.0 - FIRST_TOKEN)].0 = pattern.fixed_text.clone();
    }
    let kinds = source.kinds;
    let program = Program {
        kinds,
        scanner,
        rules,
        expected,
        tokens,
        indentation,
        root_kind,
        top,
        root_skips,
    };
    let description = description::describe(file, &program, &source.patterns)?;
    Ok((program, description))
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
                later.add_all(&facts[part].first);
                (part, later.clone())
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
            let is_contextual =
                |it: &Pattern| it.is_contextual && facts[id].first.contains(it.kind);
            let overlap = overlap || source.patterns.iter().any(is_contextual);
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
