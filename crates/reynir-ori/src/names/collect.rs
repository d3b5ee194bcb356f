//! The walk over a file: its items and scopes.

use std::collections::HashMap;

use reynir_core::syntax::{Class, Step, Syntax};

use super::*;
use crate::views::{FieldList, Generics, ItemList, Label, LetExpr, ParamList, TypeDef};

/// What is known of the text around a node.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub(super) parent: Node<'a>,
    /// Where a `let` here stops being visible.
    pub(super) scope_end: TextSize,
    /// The name of the type that `self` and `Self` stand for.
    pub(super) self_type: Option<Token<'a>>,
    /// The name of the function around it, in its first clause.
    pub(super) function: Option<TextSize>,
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
    let top = Around { parent: root, scope_end, self_type: None, function: None };
    let mut pending = vec![(root, top)];
    while let Some((node, around)) = pending.pop() {
        let Some(inside) = walk.visit(node, around) else { continue };
        let start = pending.len();
        pending.extend(node.nodes().map(|child| (child, Around { parent: node, ..inside })));
        pending[start..].reverse();
    }
}

fn gaps(root: Node<'_>) -> HashMap<TextSize, TextSize> {
    let mut gaps = HashMap::new();
    let mut open = Vec::new();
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
        if is_scope(node.kind()) {
            around.scope_end = self.end_of(node);
        }
        match Any::of(node) {
            Any::Use(it) => {
                imports::collect_use(it, self.out);
                return None;
            }
            Any::ExtensionImport(it) => {
                imports::collect_extension(it, self.out);
                return None;
            }
            Any::Attribute(it) if it.name()?.text != "derive" => return None,
            Any::FileAttribute(it) if it.name()?.text != "derive" => return None,
            Any::Function(it) => {
                around.function = self.function(node, it.name(), it.params(), around)
            }
            Any::ExternFunction(it) => {
                around.function = self.function(node, it.name(), it.params(), around);
            }
            Any::Test(it) => around.function = self.function(node, it.name(), it.params(), around),
            Any::LambdaExpr(it) => {
                let variable = LetExpr::cast(around.parent).and_then(LetExpr::pattern);
                let owner = variable.and_then(patterns::sole_name).map(|name| name.start);
                self.parameters(node, it.params(), owner, around);
            }
            Any::TypeDef(it) => {
                around.self_type = it.name();
                self.type_def(it);
            }
            Any::Trait(it) => {
                around.self_type = self.definition(node, it.name(), SymbolKind::Interface)
            }
            Any::Capset(it) => _ = self.definition(node, it.name(), SymbolKind::Interface),
            Any::Const(it) => {
                around.self_type = self.definition(node, it.name(), SymbolKind::Constant)
            }
            Any::Impl(it) => around.self_type = it.r#type().and_then(members::type_name),
            Any::Extend(it) => around.self_type = it.r#type().and_then(members::type_name),
            Any::AssocType(it) => {
                if let Some(name) = it.name() {
                    self.member(name, SymbolKind::Type, it.range(), around);
                }
            }
            Any::Generics(it) => self.generics(it, around.parent),
            Any::LetExpr(it) => self.let_binding(it, around),
            Any::ForClause(it) => self.for_binding(it, around),
            Any::MatchArm(it) => self.arm_binding(it, around),
            Any::Label(it) => self.loop_label(it, around),
            _ if Pattern::cast(node).is_some() => return None,
            _ => _ = self.uses(node, around),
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

    /// Declares a function, a method or a test, and its parameters. Gives where it is first named.
    fn function(
        &mut self,
        node: Node<'a>,
        name: Option<Token<'a>>,
        parameters: Option<ParamList<'a>>,
        around: Around<'a>,
    ) -> Option<TextSize> {
        let first = name.map(|name| {
            if ItemList::cast(around.parent).is_some() {
                self.member(name, SymbolKind::Function, heading(node), around);
                return name.start;
            }
            let namespace = if node.kind() == TEST { TESTS } else { ITEMS };
            self.item(namespace, name, SymbolKind::Function, heading(node))
        });
        self.parameters(node, parameters, first, around);
        first
    }

    fn member(&mut self, name: Token<'a>, kind: SymbolKind, source: TextRange, around: Around<'a>) {
        let key = members::method_key(around.self_type, name);
        let name = Name::new(name.range(), &key);
        self.out.declare(METHODS, name, kind).reach(Reach::Importers).source(source);
    }

    /// Declares the item `node`, if it has a name, and gives that back.
    fn definition(
        &mut self,
        node: Node<'a>,
        name: Option<Token<'a>>,
        kind: SymbolKind,
    ) -> Option<Token<'a>> {
        self.item(ITEMS, name?, kind, node.range());
        name
    }

    fn type_def(&mut self, def: TypeDef<'a>) {
        let Some(name) = def.name() else { return };
        let owner = self.item(ITEMS, name, SymbolKind::Type, def.range());
        self.fields(def.fields(), owner);
        let reach = if def.visibility().is_some() { Reach::Importers } else { Reach::File };
        for variant in def.variants() {
            let Some(name) = variant.name() else { continue };
            let declared = self.out.declare(VARIANTS, name, SymbolKind::EnumMember);
            declared.reach(reach).member_of(Owner::At(owner));
            self.fields(variant.fields(), name.start);
        }
    }

    fn fields(&mut self, list: Option<FieldList<'a>>, owner: TextSize) {
        for field in list.into_iter().flat_map(FieldList::fields) {
            let Some(name) = field.name() else { continue };
            let declared = self.out.declare(FIELDS, name, SymbolKind::Property);
            declared.reach(Reach::Nowhere).member_of(Owner::At(owner)).source(field.range());
        }
    }

    fn generics(&mut self, list: Generics<'a>, item: Node<'a>) {
        let reach = Reach::Within(between(list.range().start(), self.end_of(item)));
        for parameter in list.params() {
            let Some(name) = parameter.name() else { continue };
            let kind = parameter.constant().map_or(SymbolKind::Type, |_| SymbolKind::Constant);
            self.out.declare(ITEMS, name, kind).reach(reach).source(parameter.range());
        }
    }

    fn loop_label(&mut self, label: Label<'a>, around: Around<'a>) {
        let Some(name) = label.name() else { return };
        let end = match Any::of(around.parent) {
            Any::JumpExpr(_) => return self.out.refer(LOOP_LABELS, name),
            Any::ForClause(_) => around.scope_end,
            _ => self.end_of(around.parent),
        };
        let reach = Reach::Within(between(label.range().end(), end));
        self.out.declare(LOOP_LABELS, name, SymbolKind::Variable).reach(reach);
    }
}

fn is_scope(kind: SyntaxKind) -> bool {
    matches!(kind, FUNCTION | EXTERN_FUNCTION | TEST | CONST | LAMBDA_EXPR)
        || matches!(kind, BLOCK_EXPR | MATCH_ARM | WITH_EXPR | ARG_LIST)
        || matches!(kind, FOR_EXPR | WHILE_EXPR | IF_EXPR | IF_BRANCH)
}

/// A function without its body.
fn heading(function: Node<'_>) -> TextRange {
    let Some(equals) = function.token(EQ) else { return function.range() };
    let ends = function.nodes().map(|it| it.range().end()).take_while(|&it| it <= equals.start);
    between(function.range().start(), ends.last().unwrap_or(equals.start))
}
