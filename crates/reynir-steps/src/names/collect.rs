//! Declarations, uses and scopes.
//!
//! A running step sees its callers' variables, which no reading of the text can follow. Here a name
//! is looked for in its riser, its step and then the building, and one that a step assigns is its own.

use std::collections::HashSet;

use reynir_core::{
    SymbolKind, TextRange,
    names::{Collector, Lookup, Reach},
    rowan::NodeOrToken,
};

use super::{
    BUILDINGS, FLOORS, Node, PROBLEM_MESSAGE, RISERS, STEPS, Token, VARIABLES, built_ins, tag,
};
use crate::SyntaxKind::{self, *};

pub(super) fn collect(root: Node<'_>, out: &mut Collector) {
    let is_building = root.node(BUILDING).is_some();
    if is_building {
        out.anchor_project();
    }
    let mut walker = Walker {
        out,
        is_floor: root.node(FLOOR).is_some(),
        scopes: Vec::new(),
        risers: Vec::new(),
        read: HashSet::new(),
        results: Vec::new(),
        handlers: 0,
    };
    walker.routine(root, if is_building { Reach::Project } else { Reach::Within(root.range()) });
    // They come last, as they see all of their step's variables.
    while let Some(riser) = walker.risers.pop() {
        walker.routine(riser, Reach::Within(riser.range()));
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
    risers: Vec<Node<'a>>,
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
        let (mut path, mut previous, mut assigned) = (vec![routine], EOF, None);
        let mut pending = vec![routine.children()];
        while let (Some(children), Some(&current)) = (pending.last_mut(), path.last()) {
            match children.next() {
                Some(NodeOrToken::Node(node)) if node.kind() == RISER => self.risers.push(node),
                Some(NodeOrToken::Node(node)) => {
                    self.enter(node, current);
                    path.push(node);
                    pending.push(node.children());
                }
                Some(NodeOrToken::Token(token)) if token.kind == WHITESPACE => {}
                Some(NodeOrToken::Token(token)) => {
                    if token.kind == NAME && is_assigned(previous, current) {
                        assigned = Some(token);
                    } else if token.kind == NAME {
                        self.name(token, previous, &path);
                    }
                    previous = token.kind;
                }
                None => {
                    pending.pop();
                    path.pop();
                    // The value is worked out before the variable is made.
                    if matches!(current.kind(), SET_STMT | CALL_STMT) {
                        assigned.take().into_iter().for_each(|name| self.assign(name));
                    } else if let Some(parent) = path.last().filter(|it| opens_scope(current, **it))
                    {
                        self.handlers -= usize::from(parent.kind() == UNSUCCESSFUL);
                        self.scopes.pop();
                    }
                }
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

    fn enter(&mut self, node: Node<'a>, parent: Node<'a>) {
        if opens_scope(node, parent) {
            self.open(Reach::Within(node.range()));
            self.handlers += usize::from(parent.kind() == UNSUCCESSFUL);
            if let Some(item) = parent.token(NAME) {
                self.declare(item, SymbolKind::Variable);
            }
        }
    }

    /// `path` leads to the name's parent.
    fn name(&mut self, name: Token<'a>, previous: SyntaxKind, path: &[Node<'a>]) {
        let Some((&parent, above)) = path.split_last() else { return };
        let out = &mut *self.out;
        match (parent.kind(), above) {
            (BUILDING, _) => {
                out.declare(BUILDINGS, name, SymbolKind::Module).reach(Reach::Nowhere);
            }
            (FLOOR, _) => _ = out.declare(FLOORS, name, SymbolKind::Module).reach(Reach::Project),
            (BELONGS_TO, _) => out.refer(FLOORS, name),
            (RISER, _) => _ = out.declare(RISERS, name, SymbolKind::Function),
            (STEP, _) if self.is_floor => {
                out.import(name);
                out.refer(STEPS, name);
            }
            (STEP, [_]) => _ = out.declare(STEPS, name, SymbolKind::Function).reach(Reach::Project),
            (STEP, _) => {}
            (PARAM, [.., section]) if section.kind() == RETURNS => self.results.push(name),
            (DECLARATION, _) if parent.token(FIXED_KW).is_some() => {
                self.declare(name, SymbolKind::Constant);
            }
            (PARAM | DECLARATION, _) => self.declare(name, SymbolKind::Variable),
            // With a body, it is declared there.
            (REPEAT_FOR_EACH_STMT, _) if parent.node(BLOCK).is_some() => {}
            (REPEAT_FOR_EACH_STMT, _) => {
                let nowhere = Reach::Within(TextRange::empty(name.start));
                out.declare(VARIABLES, name, SymbolKind::Variable).reach(nowhere);
            }
            _ if previous == CALL_KW => {
                let step = (!built_ins::is_native(name.text)).then_some(STEPS);
                let namespaces = [RISERS].into_iter().chain(step);
                out.tag(tag::CALL);
                out.refer_by(name.range(), namespaces.map(|it| Lookup::visible(it, name.text)));
            }
            (ERROR, _) => out.refer(VARIABLES, name),
            _ => self.refer(name),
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

fn opens_scope(node: Node<'_>, parent: Node<'_>) -> bool {
    node.kind() == BLOCK && matches!(parent.kind(), REPEAT_FOR_EACH_STMT | UNSUCCESSFUL)
}

fn is_assigned(previous: SyntaxKind, parent: Node<'_>) -> bool {
    match parent.kind() {
        SET_STMT => parent.node(INDEX).is_none(),
        CALL_STMT => previous == STORING_RESULT_IN_KW,
        _ => false,
    }
}
