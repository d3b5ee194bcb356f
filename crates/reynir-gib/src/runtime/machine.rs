//! Runs a program over tokens, in one pass. A rule that starts on its first token never fails.

use reynir_core::{
    Diagnostic, TextRange, TextSize,
    engine::{self, MAX_DEPTH, Marker, excerpt},
    syntax::RawKind,
};

use super::probe::Probe;
use crate::{
    codes,
    program::{BYTE_ORDER_MARK, Op, Program, Rule, RuleId, Set, TRIVIA_FLAG, UNMATCHED},
};

pub(super) type Parser<'a> = engine::Parser<'a, RawKind, &'a Set>;

/// How many rules may be open at once. This is what bounds the stack, whatever the grammar.
const MAX_OPEN_RULES: u32 = 3000;

pub(super) struct Machine<'a> {
    program: &'a Program,
    skipped: Set,
    /// How many times each sequence is open, one inside another.
    nesting: Vec<u32>,
    open_rules: u32,
    /// Where the unexpected tokens start that have no node yet, and the kind of the first.
    strays: Option<(Marker, RawKind)>,
    /// The end of the last token that was not skipped.
    last_end: TextSize,
    has_given_up: bool,
}

impl<'a> Machine<'a> {
    pub(super) fn parse(program: &'a Program, p: &mut Parser<'a>) {
        let mut machine = Machine {
            program,
            skipped: Set::default(),
            nesting: vec![0; program.rules.len()],
            open_rules: 0,
            strays: None,
            last_end: TextSize::default(),
            has_given_up: false,
        };
        program.root_skips.iter().for_each(|&token| _ = machine.skipped.replace(token, true));
        if p.at(BYTE_ORDER_MARK) {
            machine.skip(p);
        }
        machine.require(p, program.root);
        while !p.at_end() {
            if machine.skipped.contains(p.current()) { machine.skip(p) } else { machine.stray(p) }
        }
        machine.close_strays(p);
    }

    #[inline]
    fn rule(&self, id: RuleId) -> &'a Rule {
        &self.program.rules[id]
    }

    /// Consumes skipped tokens, up to one that `id` asks for, and tells whether it starts there.
    #[inline(always)]
    fn starts(&mut self, p: &mut Parser<'a>, id: RuleId) -> bool {
        let rule = self.rule(id);
        while !rule.first.contains(p.current()) {
            if !self.skipped.contains(p.current()) {
                return rule.lead.contains(p.current())
                    && Probe::new(self.program, &self.skipped, p).starts(id);
            }
            self.skip(p);
        }
        true
    }

    /// Runs `id` if it starts before the next break. The tokens on the way are unexpected.
    #[inline]
    fn retry(&mut self, p: &mut Parser<'a>, id: RuleId) -> bool {
        while !self.attempt(p, id) {
            if p.at_stop() {
                return false;
            }
            self.stray(p);
        }
        true
    }

    #[inline]
    fn require(&mut self, p: &mut Parser<'a>, id: RuleId) {
        if !self.retry(p, id) {
            self.missing(p, id);
        }
    }

    /// Runs `id` if it starts here. Every loop rests on this: `true` means that a token was consumed.
    #[inline]
    fn attempt(&mut self, p: &mut Parser<'a>, id: RuleId) -> bool {
        self.starts(p, id) && {
            let before = p.previous_end();
            self.run(p, id);
            p.previous_end() > before
        }
    }

    fn run(&mut self, p: &mut Parser<'a>, mut id: RuleId) {
        self.close_strays(p);
        let op = loop {
            id = match self.rule(id).op {
                Op::Alias(inner) => inner,
                Op::Choice { ref alternatives, overlap } => {
                    match self.choose(p, alternatives, overlap) {
                        Some(chosen) => chosen,
                        None => return self.missing(p, id),
                    }
                }
                Op::Token(kind) if p.at(kind) => {
                    p.bump();
                    self.last_end = p.previous_end();
                    return;
                }
                ref op => break op,
            };
        };
        if self.open_rules == MAX_OPEN_RULES || self.nesting[id] == MAX_DEPTH {
            return self.give_up(p);
        }
        self.open_rules += 1;
        match *op {
            Op::Group(kind, body) => self.group(p, kind, body),
            Op::Sequence(ref parts) => self.sequence(p, id, parts),
            Op::Repeated(item) => self.repeated(p, item),
            Op::Separated { item, separator } => self.separated(p, item, separator),
            Op::Fold { group, first, rest } => self.fold(p, group, first, rest),
            Op::Skip { inner, token, is_skipped } => self.skipping(p, inner, token, is_skipped),
            Op::BreakAt { inner, stop } => {
                p.stopping_at(&self.rule(stop).first, |p| self.run(p, inner))
            }
            Op::Token(_) | Op::Alias(_) | Op::Choice { .. } => self.missing(p, id),
        }
        self.open_rules -= 1;
    }

    #[inline]
    fn choose(&self, p: &Parser<'a>, alternatives: &[RuleId], overlap: bool) -> Option<RuleId> {
        let mut starting =
            alternatives.iter().copied().filter(|&it| self.rule(it).may_start(p.current()));
        match starting.next() {
            Some(only) if !overlap || starting.next().is_none() => Some(only),
            _ => Probe::new(self.program, &self.skipped, p).best(alternatives),
        }
    }

    fn group(&mut self, p: &mut Parser<'a>, kind: RawKind, body: RuleId) {
        let start = p.start();
        self.run(p, body);
        self.close_strays(p);
        p.finish(start, kind);
    }

    fn sequence(&mut self, p: &mut Parser<'a>, id: RuleId, parts: &'a [(RuleId, Set)]) {
        self.nesting[id] += 1;
        let mut has_started = false;
        for (part, later) in parts {
            p.stopping_at(later, |p| {
                if has_started {
                    self.require(p, *part)
                } else {
                    has_started = self.attempt(p, *part)
                }
            });
        }
        self.nesting[id] -= 1;
    }

    fn repeated(&mut self, p: &mut Parser<'a>, item: RuleId) {
        p.stopping_at(&self.rule(item).first, |p| while self.retry(p, item) {});
    }

    fn separated(&mut self, p: &mut Parser<'a>, item: RuleId, separator: RuleId) {
        let rules = &self.program.rules;
        let list = |p: &mut Parser<'a>| {
            self.run(p, item);
            loop {
                if self.retry(p, separator) {
                    self.require(p, item);
                } else if self.rule(item).first.contains(p.current()) {
                    self.missing(p, separator);
                    if !self.attempt(p, item) {
                        return;
                    }
                } else {
                    return;
                }
            }
        };
        p.stopping_at(&rules[item].first, |p| p.stopping_at(&rules[separator].first, list));
    }

    fn fold(&mut self, p: &mut Parser<'a>, group: Option<RawKind>, first: RuleId, rest: RuleId) {
        let start = p.start();
        p.stopping_at(&self.rule(rest).first, |p| self.run(p, first));
        if let (true, Some(kind)) = (self.retry(p, rest), group) {
            self.close_strays(p);
            p.finish(start, kind);
        }
    }

    fn skipping(&mut self, p: &mut Parser<'a>, inner: RuleId, token: RawKind, is_skipped: bool) {
        let was_skipped = self.skipped.replace(token, is_skipped);
        if !self.attempt(p, inner) {
            self.missing(p, inner);
        }
        self.skipped.replace(token, was_skipped);
    }

    #[inline]
    fn skip(&mut self, p: &mut Parser<'a>) {
        self.close_strays(p);
        p.bump_as(RawKind(p.current().0 | TRIVIA_FLAG));
    }

    #[cold]
    fn stray(&mut self, p: &mut Parser<'a>) {
        self.strays.get_or_insert((p.start(), p.current()));
        p.bump();
        self.last_end = p.previous_end();
    }

    #[inline]
    fn close_strays(&mut self, p: &mut Parser<'a>) {
        if self.strays.is_some() {
            self.report_strays(p);
        }
    }

    #[cold]
    fn report_strays(&mut self, p: &mut Parser<'a>) {
        let Some((start, kind)) = self.strays.take() else { return };
        let range = p.range_since(start);
        p.finish(start, RawKind::ERROR);
        let help = match kind {
            UNMATCHED => "No token of the grammar matches here.".to_owned(),
            _ => format!(
                "The grammar reads the token `{}` here.",
                excerpt(&self.program.kinds[usize::from(kind.0)].0)
            ),
        };
        let message = format!("unexpected {}", quoted(&p.source()[range]));
        p.report(|_| Diagnostic::new(codes::UNEXPECTED, range, message).with_help(help));
    }

    #[cold]
    fn missing(&mut self, p: &mut Parser<'a>, id: RuleId) {
        const MAX_NAMED: usize = 8;
        let Some(list) = self.rule(id).expected.filter(|_| !self.has_given_up) else { return };
        self.close_strays(p);
        p.missing(RawKind(list));
        let kinds = &self.program.expected[usize::from(list)];
        let name = |kind: &RawKind| excerpt(&self.program.kinds[usize::from(kind.0)].0);
        let mut names: Vec<_> = kinds.iter().take(MAX_NAMED).map(name).collect();
        names.extend(
            (kinds.len() > MAX_NAMED)
                .then(|| format!("one of {} more", kinds.len() - MAX_NAMED).into()),
        );
        let (range, found) = match p.at_end() {
            true => (TextRange::empty(self.last_end), "the end of the text".to_owned()),
            false => (p.range(), quoted(p.text())),
        };
        let message = format!("expected {}, found {found}", engine::english_list(&names));
        p.report(|_| Diagnostic::new(codes::ABSENT, range, message));
    }

    /// Nothing says where the excess ends, so all that is left becomes one `ERROR` node.
    #[cold]
    fn give_up(&mut self, p: &mut Parser<'a>) {
        let message = match self.open_rules {
            MAX_OPEN_RULES => format!("more than {MAX_OPEN_RULES} parsers are open at once"),
            _ => format!("nesting exceeds {MAX_DEPTH} levels"),
        };
        p.report(|p| Diagnostic::new(codes::TOO_DEEP, p.range(), message));
        p.skip_until(|_| false);
        self.has_given_up = true;
    }
}

fn quoted(text: &str) -> String {
    match text.trim().lines().next() {
        Some(line) => format!("`{}`", excerpt(line)),
        None if text.contains('\n') => "line break".to_owned(),
        None if text.contains('\r') => "carriage return".to_owned(),
        None => "space".to_owned(),
    }
}
