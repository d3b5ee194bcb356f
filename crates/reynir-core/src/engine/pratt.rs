//! Expressions by binding power.

use crate::engine::{Dialect, Marker, Outcome, Parser, Problem};

/// How many operators may stand one above another in a tree.
///
/// A chain is parsed by a loop, but makes a tree as deep as it is long, and rowan drops trees by
/// recursion. This limit and [`MAX_DEPTH`](super::MAX_DEPTH) together fit a 2 MiB stack in a debug build.
pub const MAX_CHAIN: u32 = 2000;

#[derive(Debug, Clone, Copy, PartialEq)]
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

#[derive(Debug, Clone, Copy)]
pub struct Operator<K> {
    /// Higher binds tighter. The least is 1.
    pub power: u8,
    pub form: Form,
    pub node: K,
}

/// A language's expressions. The value carries whatever context its rules need.
pub trait Operators<K: Dialect>: Copy {
    /// What a missing operand is called.
    const OPERAND: K;

    /// A primary, or a prefix operator with its operand, where operators of `power` or more may follow.
    fn operand(self, p: &mut Parser<'_, K>, power: u8) -> Outcome<K>;

    /// The operator at the current token, after an operand of kind `left`.
    fn peek(self, p: &mut Parser<'_, K>, left: Option<K>) -> Option<Operator<K>>;

    /// Consumes that operator.
    fn take(self, p: &mut Parser<'_, K>, operator: Operator<K>);
}

impl<K: Dialect> Parser<'_, K> {
    /// An expression whose operators have at least `power`. Its value is the kind of its top node.
    #[inline]
    pub fn expression<O: Operators<K>>(&mut self, rules: O, power: u8) -> Outcome<K> {
        let (start, errors, outer_height) =
            (self.start(), self.errors, std::mem::take(&mut self.height));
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
                Form::Closing(below) => below - 1,
                Form::Postfix => ceiling,
            };
            let next = rules
                .peek(self, Some(operator.node))
                .filter(|it| (power..=ceiling).contains(&it.power));
            if operator.form == Form::Right && next.is_some_and(|next| next.power == operator.power)
            {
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
