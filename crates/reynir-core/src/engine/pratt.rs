//! Expressions by binding power.

use crate::engine::{Dialect, Marker, Outcome, Parser, Problem};

/// How many operators may stand one above another in a tree.
///
/// A chain is parsed by a loop, but makes a tree as deep as it is long, and rowan drops trees by
/// recursion. This limit and [`MAX_DEPTH`](super::MAX_DEPTH) together fit a 2 MiB stack in a debug build.
pub const MAX_CHAIN: u32 = 2000;

/// How an [`Operator`] groups with its like, and what follows it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// `a - b - c` is `(a - b) - c`.
    Left,
    /// `a ** b ** c` is `a ** (b ** c)`.
    Right,
    /// `a < b < c` is an error.
    Single,
    /// [`Operators::take`] consumes all that follows the left operand.
    Postfix,
    /// The same, and then only operators with less power than this may follow.
    Closing(u8),
}

/// An operator that follows an operand, as [`Operators::peek`] finds it.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Operator<K> {
    /// Higher binds tighter.
    pub power: u8,
    /// How it groups.
    pub form: Form,
    /// The kind of the node that holds it and its operands.
    pub node: K,
}

impl<K> Operator<K> {
    /// An operator that makes a `node`. `power` is brought within 1 to 254.
    pub fn new(power: u8, form: Form, node: K) -> Operator<K> {
        Operator { power: power.clamp(1, u8::MAX - 1), form, node }
    }
}

/// A language's expressions, for [`Parser::expression`]. The value carries whatever context its
/// rules need, and is often a unit struct.
pub trait Operators<K: Dialect>: Copy {
    /// What a missing operand is called.
    const OPERAND: K;

    /// Parses a primary, or a prefix operator with its operand, where operators of `power` or more
    /// may follow. It declines if there is none.
    fn operand(self, p: &mut Parser<'_, K>, power: u8) -> Outcome<K>;

    /// The operator at the current token, if any. It consumes nothing. `left` is the kind of the
    /// operand before it, unless that is broken.
    fn peek(self, p: &mut Parser<'_, K>, left: Option<K>) -> Option<Operator<K>>;

    /// Consumes that operator. Unless this is overridden, it is one token.
    fn take(self, p: &mut Parser<'_, K>, _operator: Operator<K>) {
        p.bump();
    }
}

/// # Expressions
impl<K: Dialect> Parser<'_, K> {
    /// Parses an expression whose operators have at least `power`, so any at all for 0. Its value
    /// is the kind of its top node.
    #[inline]
    pub fn expression<O: Operators<K>>(&mut self, rules: O, power: u8) -> Outcome<K> {
        let (start, errors) = (self.start(), self.errors);
        let outer_height = std::mem::take(&mut self.height);
        let mut outcome = rules.operand(self, power);
        if !outcome.declined()
            && let Some(first) = rules.peek(self, outcome.ok()).filter(|it| it.power >= power)
        {
            let top = self.operators(rules, power, start, first);
            outcome = self.outcome_since(errors, top);
        }
        self.height = self.height.max(outer_height);
        outcome
    }

    fn operators<O: Operators<K>>(
        &mut self,
        rules: O,
        power: u8,
        start: Marker,
        first: Operator<K>,
    ) -> K {
        // The right operands of a right-grouping chain, each of which starts a node that is still open.
        let mut open: Vec<(Marker, K)> = Vec::new();
        let (mut operator, mut ceiling) = (first, u8::MAX);
        loop {
            if self.height + open.len() as u32 >= MAX_CHAIN {
                self.problem(Problem::ChainTooLong);
                self.skip_balanced();
                return operator.node;
            }
            let operator_start = self.start();
            rules.take(self, operator);
            let right = self.start();
            if !matches!(operator.form, Form::Postfix | Form::Closing(_))
                && self.expression(rules, operator.power + 1).declined()
            {
                self.problem(Problem::MissingOperand(self.range_since(operator_start)));
                self.missing(O::OPERAND);
            }
            // What binds tighter than an infix operator has been taken or refused by its right side.
            ceiling = match operator.form {
                Form::Left | Form::Right => operator.power,
                Form::Single => operator.power - 1,
                Form::Closing(below) => below.saturating_sub(1),
                Form::Postfix => ceiling,
            };
            let next = rules.peek(self, Some(operator.node));
            let next = next.filter(|it| (power..=ceiling).contains(&it.power));
            if operator.form == Form::Right && next.is_some_and(|it| it.power == operator.power) {
                open.push((right, operator.node));
            } else {
                self.height += 1 + open.len() as u32;
                open.drain(..).rev().for_each(|(marker, node)| self.finish(marker, node));
                self.finish(start, operator.node);
            }
            match next {
                Some(next) => operator = next,
                None => return operator.node,
            }
        }
    }
}
