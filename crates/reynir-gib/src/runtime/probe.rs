//! Looks ahead where the current token does not settle what starts: when alternatives share it, or
//! when a rule would skip it. The look is bounded, so parsing stays linear.

use std::cmp::Reverse;

use super::machine::Parser;
use crate::program::{Op, Program, RuleId, Set};

/// How many rules and tokens one look may visit.
const MAX_STEPS: u32 = 512;

pub(super) struct Probe<'p, 'a> {
    program: &'a Program,
    parser: &'p Parser<'a>,
    skipped: Set,
    /// How many tokens have been matched or skipped.
    ahead: usize,
    /// Whether to stop at the first token that matches.
    is_brief: bool,
    steps_left: u32,
}

/// Why a look ended before its rule did.
enum Halt {
    Error,
    SeenEnough,
}

/// Whether the rule started.
type Walk = Result<bool, Halt>;

impl<'p, 'a> Probe<'p, 'a> {
    #[cold]
    pub(super) fn new(program: &'a Program, skipped: &Set, parser: &'p Parser<'a>) -> Self {
        Probe {
            program,
            parser,
            skipped: skipped.clone(),
            ahead: 0,
            is_brief: false,
            steps_left: MAX_STEPS,
        }
    }

    pub(super) fn starts(mut self, id: RuleId) -> bool {
        self.is_brief = true;
        !matches!(self.walk(id), Ok(false))
    }

    /// The alternative that gets farthest without an error. Of equals, a complete one, and the first.
    pub(super) fn best(mut self, alternatives: &[RuleId]) -> Option<RuleId> {
        let ranked = alternatives.iter().filter_map(|&id| {
            (self.ahead, self.steps_left) = (0, MAX_STEPS);
            let walk = self.walk(id);
            Some((Reverse(self.rank(&walk)?), id))
        });
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, id)| id)
    }

    fn rank(&self, walk: &Walk) -> Option<(usize, bool)> {
        match walk {
            Ok(false) => None,
            Ok(true) => Some((self.ahead, true)),
            Err(Halt::Error) => Some((self.ahead, false)),
            Err(Halt::SeenEnough) => Some((usize::MAX, true)),
        }
    }

    fn step(&mut self) -> Result<(), Halt> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Halt::SeenEnough)?;
        Ok(())
    }

    fn walk(&mut self, id: RuleId) -> Walk {
        let (rule, start) = (&self.program.rules[id], self.ahead);
        let mut token = self.parser.nth_raw(self.ahead);
        while !rule.first.contains(token) && self.skipped.contains(token) {
            self.step()?;
            self.ahead += 1;
            token = self.parser.nth_raw(self.ahead);
        }
        let has_started = rule.may_start(token) && self.enter(&rule.op)?;
        if !has_started {
            self.ahead = start;
        }
        Ok(has_started)
    }

    fn require(&mut self, id: RuleId) -> Result<(), Halt> {
        if self.walk(id)? || self.program.rules[id].expected.is_none() {
            Ok(())
        } else {
            Err(Halt::Error)
        }
    }

    fn enter(&mut self, op: &Op) -> Walk {
        self.step()?;
        let has_started = match *op {
            Op::Token(_) if self.is_brief => return Err(Halt::SeenEnough),
            Op::Token(_) => {
                self.ahead += 1;
                true
            }
            Op::Alias(inner) | Op::Group(_, inner) | Op::BreakAt { inner, .. } => {
                self.walk(inner)?
            }
            Op::Choice { ref alternatives, .. } => return self.choice(alternatives),
            Op::Sequence(ref parts) => return self.sequence(parts),
            Op::Repeated(item) => {
                let has_started = self.walk(item)?;
                while has_started && self.walk(item)? {}
                has_started
            }
            Op::Separated { item, separator } => {
                let has_started = self.walk(item)?;
                while has_started && self.walk(separator)? {
                    self.require(item)?;
                }
                has_started
            }
            Op::Fold { first, rest, .. } => self.walk(first)? && self.walk(rest).map(|_| true)?,
            Op::Skip { inner, token, is_skipped } => {
                let was_skipped = self.skipped.replace(token, is_skipped);
                let walk = self.walk(inner);
                self.skipped.replace(token, was_skipped);
                walk?
            }
        };
        Ok(has_started)
    }

    fn sequence(&mut self, parts: &[(RuleId, Set)]) -> Walk {
        let mut has_started = false;
        for &(part, _) in parts {
            if has_started {
                self.require(part)?;
            } else if self.walk(part)? {
                has_started = true;
            } else if self.program.rules[part].expected.is_some() {
                break;
            }
        }
        Ok(has_started)
    }

    fn choice(&mut self, alternatives: &[RuleId]) -> Walk {
        let (start, mut best) = (self.ahead, None);
        for &id in alternatives {
            self.ahead = start;
            let walk = self.walk(id);
            if matches!(walk, Err(Halt::SeenEnough)) {
                return walk;
            }
            best = best.max(self.rank(&walk));
        }
        let Some((end, is_complete)) = best else { return Ok(false) };
        self.ahead = end;
        if is_complete { Ok(true) } else { Err(Halt::Error) }
    }
}
