//! The walk over a file: its items and scopes.

use std::collections::HashMap;

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    names::{Collector, Name, Owner, Reach},
    syntax::{Class, Step, Syntax},
};

use super::{patterns::Binder, *};

/// What is known of the text around a node.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub(super) parent: Node<'a>,
    /// Where a `let` here stops being visible.
    scope_end: TextSize,
    /// The name of the type that `self` and `Self` stand for.
    pub(super) self_type: Option<Token<'a>>,
    /// The name of the function around it, in its first clause.
    pub(super) function: Option<TextSize>,
    /// Whether members are taken from it, so that it is a type rather than a variant.
    pub(super) is_qualifier: bool,
}

pub(super) struct Walk<'a, 'o> {
    pub(super) out: &'o mut Collector,
    /// Where each item is first declared.
    items: HashMap<(Namespace, &'a str), TextSize>,
    /// Where each function's parameter is first declared.
    pub(super) parameters: HashMap<(TextSize, &'a str), TextSize>,
    /// The next token after each missing part. An unfinished scope holds a cursor up to there.
    gaps: HashMap<TextSize, TextSize>,
}

pub(super) fn file(root: Node<'_>, out: &mut Collector) {
    let mut walk =
        Walk { out, items: HashMap::new(), parameters: HashMap::new(), gaps: gaps(root) };
    let scope_end = root.range().end();
    let top =
        Around { parent: root, scope_end, self_type: None, function: None, is_qualifier: false };
    let mut pending = vec![(root, top)];
    while let Some((node, around)) = pending.pop() {
        let Some(inside) = walk.visit(node, around) else { continue };
        let qualifies =
            matches!(node.kind(), FIELD_EXPR | METHOD_CALL_EXPR | STRUCT_EXPR | GENERIC_EXPR);
        let start = pending.len();
        pending.extend(node.nodes().enumerate().map(|(at, child)| {
            (child, Around { parent: node, is_qualifier: qualifies && at == 0, ..inside })
        }));
        pending[start..].reverse();
    }
}

fn gaps(root: Node<'_>) -> HashMap<TextSize, TextSize> {
    let (mut gaps, mut open) = (HashMap::new(), Vec::new());
    for step in root.walk() {
        match step {
            Step::Enter(node) if node.range().is_empty() => open.push(node.range().start()),
            Step::Token(token) if token.kind.info().class != Class::Trivia => {
                gaps.extend(open.drain(..).map(|gap| (gap, token.start)));
            }
            _ => {}
        }
    }
    gaps.extend(open.into_iter().map(|gap| (gap, root.range().end())));
    gaps
}

impl<'a> Walk<'a, '_> {
    /// Takes down the names of `node` itself. Gives what is around its children, if they hold more.
    fn visit(&mut self, node: Node<'a>, mut around: Around<'a>) -> Option<Around<'a>> {
        let name = node.token(IDENTIFIER);
        if is_scope(node.kind()) {
            around.scope_end = self.end_of(node);
        }
        match node.kind() {
            USE | EXTENSION_IMPORT => {
                imports::collect(node, self.out);
                return None;
            }
            ATTRIBUTE | FILE_ATTRIBUTE if name?.text != "derive" => return None,
            FUNCTION | EXTERN_FUNCTION | TEST => {
                around.function = name.map(|name| self.function(node, name, around));
                self.parameters(node, around.function, around);
            }
            LAMBDA_EXPR => {
                let variable = Some(around.parent).filter(|it| it.kind() == LET_EXPR);
                let variable = variable.and_then(|it| it.node(NAME_PATTERN)?.token(IDENTIFIER));
                self.parameters(node, variable.map(|it| it.start), around);
            }
            TYPE_DEF | TRAIT | CONST | CAPSET => {
                around.self_type = name;
                name.into_iter().for_each(|name| self.definition(node, name));
            }
            IMPL | EXTEND => around.self_type = implemented(node),
            ASSOC_TYPE => {
                name.into_iter().for_each(|it| self.member(node, it, SymbolKind::Type, around));
            }
            GENERICS => self.generics(node, around.parent),
            LET_EXPR | FOR_CLAUSE | MATCH_ARM => self.binding(node, around),
            LABEL if around.parent.kind() == JUMP_EXPR => self.out.refer(LOOP_LABELS, name?),
            LABEL => {
                let end = match around.parent.kind() {
                    FOR_CLAUSE => around.scope_end,
                    _ => self.end_of(around.parent),
                };
                let reach = Reach::Within(between(node.range().end(), end));
                self.out.declare(LOOP_LABELS, name?, SymbolKind::Variable).reach(reach);
            }
            kind if patterns::is_pattern(kind) => return None,
            _ => self.uses(node, around),
        }
        Some(around)
    }

    fn end_of(&self, node: Node<'_>) -> TextSize {
        let end = node.range().end();
        self.gaps.get(&end).copied().unwrap_or(end)
    }

    /// Declares an item, and gives where it is first declared. A later one of its name is another
    /// clause, or the same item for another target.
    fn item(
        &mut self,
        namespace: Namespace,
        name: Token<'a>,
        kind: SymbolKind,
        source: TextRange,
    ) -> TextSize {
        let first = *self.items.entry((namespace, name.text)).or_insert(name.start);
        if first == name.start {
            self.out.declare(namespace, name, kind).source(source);
        } else {
            self.out.refer(namespace, name);
        }
        first
    }

    fn function(&mut self, node: Node<'a>, name: Token<'a>, around: Around<'a>) -> TextSize {
        if around.parent.kind() == ITEM_LIST {
            self.member(node, name, SymbolKind::Function, around);
            return name.start;
        }
        let namespace = if node.kind() == TEST { TESTS } else { ITEMS };
        self.item(namespace, name, SymbolKind::Function, heading(node))
    }

    fn member(&mut self, node: Node<'a>, name: Token<'a>, kind: SymbolKind, around: Around<'a>) {
        let key = members::method_key(around.self_type, name);
        let source = if node.kind() == FUNCTION { heading(node) } else { node.range() };
        let name = Name::new(name.range(), &key);
        self.out.declare(METHODS, name, kind).reach(Reach::Importers).source(source);
    }

    fn definition(&mut self, node: Node<'a>, name: Token<'a>) {
        let kind = match node.kind() {
            CONST => SymbolKind::Constant,
            TYPE_DEF => SymbolKind::Type,
            _ => SymbolKind::Interface,
        };
        let owner = self.item(ITEMS, name, kind, node.range());
        self.fields(node, owner);
        let reach = node.token(PUB_KW).map_or(Reach::File, |_| Reach::Importers);
        for variant in node.nodes().filter(|it| it.kind() == VARIANT) {
            let Some(name) = variant.token(IDENTIFIER) else { continue };
            let declared = self.out.declare(VARIANTS, name, SymbolKind::EnumMember);
            declared.reach(reach).member_of(Owner::At(owner));
            self.fields(variant, name.start);
        }
    }

    fn fields(&mut self, node: Node<'a>, owner: TextSize) {
        for field in node.node(FIELD_LIST).into_iter().flat_map(Node::nodes) {
            let Some(name) = field.token(IDENTIFIER) else { continue };
            let declared = self.out.declare(FIELDS, name, SymbolKind::Property);
            declared.reach(Reach::Nowhere).member_of(Owner::At(owner)).source(field.range());
        }
    }

    fn generics(&mut self, list: Node<'a>, item: Node<'a>) {
        let reach = Reach::Within(between(list.range().start(), self.end_of(item)));
        for parameter in list.nodes() {
            let Some(name) = parameter.token(IDENTIFIER) else { continue };
            let kind = parameter.token(DOLLAR).map_or(SymbolKind::Type, |_| SymbolKind::Constant);
            self.out.declare(ITEMS, name, kind).reach(reach).source(parameter.range());
        }
    }

    fn parameters(&mut self, node: Node<'a>, owner: Option<TextSize>, around: Around<'a>) {
        let Some(list) = node.node(PARAM_LIST) else { return };
        let reach = between(list.range().end(), around.scope_end);
        let is_refutable = node.kind() == FUNCTION;
        for parameter in list.nodes() {
            self.bind(Binder { node: parameter, reach, is_refutable, owner }, around);
        }
    }

    fn binding(&mut self, node: Node<'a>, around: Around<'a>) {
        let start = match node.kind() {
            LET_EXPR => Some(node.range().end()),
            FOR_CLAUSE => node.node(GUARD).map(|it| it.range().start()),
            _ => node.nodes().next().map(|pattern| pattern.range().end()),
        };
        let reach = between(start.unwrap_or(node.range().end()), around.scope_end);
        let is_refutable = node.kind() == MATCH_ARM || node.token(LET_QUESTION_KW).is_some();
        self.bind(Binder { node, reach, is_refutable, owner: None }, around);
    }
}

fn is_scope(kind: SyntaxKind) -> bool {
    matches!(
        kind,
        FUNCTION
            | EXTERN_FUNCTION
            | TEST
            | CONST
            | BLOCK_EXPR
            | LAMBDA_EXPR
            | MATCH_ARM
            | FOR_EXPR
            | WHILE_EXPR
            | IF_EXPR
            | IF_BRANCH
            | WITH_EXPR
            | ARG_LIST
    )
}

/// A function without its body.
fn heading(function: Node<'_>) -> TextRange {
    let Some(equals) = function.token(EQ) else { return function.range() };
    let ends = function.nodes().map(|it| it.range().end()).take_while(|&it| it <= equals.start);
    between(function.range().start(), ends.last().unwrap_or(equals.start))
}

/// The name of the type that an `impl` or `extend` gives methods to.
fn implemented(node: Node<'_>) -> Option<Token<'_>> {
    let subject = node.nodes().find(|it| !matches!(it.kind(), ATTRIBUTE | GENERICS))?;
    members::last_name(subject)
}
