//! Declarations, uses and scopes.
//!
//! A running step sees its callers' variables, which no reading of the text can follow. Here a name
//! is looked for in its riser, its step and then the building, and one that a step assigns is its own.

use std::collections::HashSet;

use super::*;
use crate::views::{CallStmt, Riser};

pub(super) fn collect(root: Node<'_>, out: &mut Collector) {
    let mut reach = Reach::Within(root.range());
    if is_building(root) {
        out.anchor_project();
        reach = Reach::Project;
    }
    let mut walker = Walker {
        out,
        is_floor: definitions(root).any(|it| matches!(it, Definition::Floor(_))),
        scopes: Vec::new(),
        risers: Vec::new(),
        read: HashSet::new(),
        results: Vec::new(),
        handlers: 0,
    };
    walker.routine(root, reach);
    // They come last, as they see all of their step's variables.
    while let Some(riser) = walker.risers.pop() {
        if let Some(name) = riser.name() {
            walker.out.declare(RISERS, name, SymbolKind::Function);
        }
        walker.routine(riser.syntax(), Reach::Within(riser.range()));
        walker.scopes.pop();
    }
}

struct Scope<'a> {
    reach: Reach,
    names: HashSet<&'a str>,
}

struct Walker<'a, 'c> {
    out: &'c mut Collector,
    is_floor: bool,
    scopes: Vec<Scope<'a>>,
    /// Those that are still to be walked.
    risers: Vec<Riser<'a>>,
    /// The variables that this routine has read while it had none of that name.
    read: HashSet<&'a str>,
    /// The names after its `returns:`.
    results: Vec<Token<'a>>,
    /// How many `if unsuccessful:` blocks are open.
    handlers: usize,
}

impl<'a> Walker<'a, '_> {
    /// Walks a file or a riser, without the risers in it, and leaves its scope open.
    fn routine(&mut self, routine: Node<'a>, reach: Reach) {
        self.open(reach);
        self.read = HashSet::new();
        let mut path = vec![(routine, routine.nodes())];
        while let Some((parent, children)) = path.last_mut() {
            let parent = *parent;
            let Some(node) = children.next() else {
                self.leave(parent);
                path.pop();
                continue;
            };
            if let Some(riser) = Riser::cast(node) {
                self.risers.push(riser);
            } else {
                self.enter(node, parent);
                path.push((node, node.nodes()));
            }
        }
        for name in std::mem::take(&mut self.results) {
            let local = self.is_visible(name).then(|| Lookup::visible(VARIABLES, name.text));
            self.out.refer_by(name.range(), local);
        }
    }

    fn open(&mut self, reach: Reach) {
        self.scopes.push(Scope { reach, names: HashSet::new() });
    }

    /// Takes down the names that come before the children of `node`. Gives `None` where one is absent.
    fn enter(&mut self, node: Node<'a>, parent: Node<'a>) -> Option<()> {
        let out = &mut *self.out;
        match (Any::of(node), Any::of(parent)) {
            (Any::Building(it), _) => {
                out.declare(BUILDINGS, it.name()?, SymbolKind::Module).reach(Reach::Nowhere);
            }
            (Any::Floor(it), _) => {
                out.declare(FLOORS, it.name()?, SymbolKind::Module).reach(Reach::Project);
            }
            (Any::BelongsTo(it), _) => out.refer(FLOORS, it.floor()?),
            (Any::Step(it), _) if self.is_floor => {
                out.import(it.name()?);
                out.refer(STEPS, it.name()?);
            }
            (Any::Step(it), Any::SourceFile(_)) => {
                out.declare(STEPS, it.name()?, SymbolKind::Function).reach(Reach::Project);
            }
            (Any::Param(it), Any::Returns(_)) => self.results.push(it.name()?),
            (Any::Param(it), _) => self.declare(it.name()?, SymbolKind::Variable),
            (Any::Declaration(it), _) if it.fixed_token().is_some() => {
                self.declare(it.name()?, SymbolKind::Constant);
            }
            (Any::Declaration(it), _) => self.declare(it.name()?, SymbolKind::Variable),
            (Any::RepeatForEachStmt(it), _) if it.body().is_none() => {
                let item = it.item()?;
                let nowhere = Reach::Within(TextRange::empty(item.start));
                out.declare(VARIABLES, item, SymbolKind::Variable).reach(nowhere);
            }
            (Any::Block(_), Any::RepeatForEachStmt(it)) => {
                self.open(Reach::Within(node.range()));
                self.declare(it.item()?, SymbolKind::Variable);
            }
            (Any::Block(_), Any::Unsuccessful(_)) => {
                self.open(Reach::Within(node.range()));
                self.handlers += 1;
            }
            (Any::NameRef(it), _) => self.refer(it.name()?),
            (Any::AddStmt(it), _) => self.refer(it.list()?),
            (Any::RemoveStmt(it), _) => self.refer(it.list()?),
            (Any::Error(skipped), _) => self.skipped(skipped),
            _ => {}
        }
        Some(())
    }

    /// A value is worked out before its variable is made, so assignments count here.
    fn leave(&mut self, node: Node<'a>) {
        match Any::of(node) {
            Any::SetStmt(set) => match set.target() {
                Some(name) if set.index().is_some() => self.refer(name),
                Some(name) => self.assign(name),
                None => {}
            },
            Any::CallStmt(call) => self.call(call),
            Any::RepeatForEachStmt(it) if it.body().is_some() => _ = self.scopes.pop(),
            Any::Unsuccessful(it) if it.body().is_some() => {
                self.scopes.pop();
                self.handlers -= 1;
            }
            _ => {}
        }
    }

    fn call(&mut self, call: CallStmt<'a>) {
        let Some(first) = call.step() else { return };
        // In `call storing result in x`, the only name is the result.
        if call.storing_token().is_some_and(|it| it.start < first.start) {
            return self.assign(first);
        }
        self.callee(first);
        if let Some(result) = call.result() {
            self.assign(result);
        }
    }

    fn callee(&mut self, name: Token<'a>) {
        let namespaces: &[_] =
            if built_ins::is_native(name.text) { &[RISERS] } else { &[RISERS, STEPS] };
        self.out.tag(tag::CALL);
        let lookups = namespaces.iter().map(|&it| Lookup::visible(it, name.text));
        self.out.refer_by(name.range(), lookups);
    }

    /// Among tokens that the parser skipped, a name is a variable unless it follows `call`.
    fn skipped(&mut self, error: Node<'a>) {
        let mut previous = EOF;
        for token in error.tokens().filter(|it| it.kind != WHITESPACE) {
            match (previous, token.kind) {
                (CALL_KW, NAME) => self.callee(token),
                (_, NAME) => self.out.refer(VARIABLES, token),
                _ => {}
            }
            previous = token.kind;
        }
    }

    fn is_visible(&self, name: Token<'a>) -> bool {
        self.scopes.iter().any(|scope| scope.names.contains(name.text))
    }

    fn is_problem(&self, name: Token<'a>) -> bool {
        self.handlers > 0 && name.text == PROBLEM_MESSAGE
    }

    fn refer(&mut self, name: Token<'a>) {
        if self.is_problem(name) {
            self.out.tag(tag::PROBLEM);
            return self.out.refer_by(name.range(), []);
        }
        if !self.is_visible(name) {
            self.read.insert(name.text);
        }
        self.out.tag(tag::READ);
        self.out.refer(VARIABLES, name);
    }

    fn assign(&mut self, name: Token<'a>) {
        if self.is_visible(name) || self.is_problem(name) {
            return self.refer(name);
        }
        if self.read.contains(name.text) {
            self.out.tag(tag::LATE);
        }
        self.declare(name, SymbolKind::Variable);
    }

    fn declare(&mut self, name: Token<'a>, kind: SymbolKind) {
        let Some(scope) = self.scopes.last_mut() else { return };
        if scope.names.insert(name.text) {
            self.out.declare(VARIABLES, name, kind).reach(scope.reach);
        } else {
            self.out.refer(VARIABLES, name);
        }
    }
}
