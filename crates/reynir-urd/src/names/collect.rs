//! The names in a tree. Damaged lines count for as much as was recognised in them.

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    names::{Collector, Declaring, Lookup, Name, Namespace, Owner, Reach},
    rowan::NodeOrToken,
};

use super::{Node, Token, context::Context, is_group, slug, space};
use crate::{SyntaxKind::*, file_ast::unquote};

pub(super) fn group(group: Node<'_>, out: &mut Collector) {
    let mut walk = Walk { out, rule: TextRange::default() };
    for line in group.nodes().filter(|node| !is_group(node.kind())) {
        walk.node(line, Context { is_checked: true, ..Context::default() });
    }
}

struct Walk<'c> {
    out: &'c mut Collector,
    /// The rule that was entered last.
    rule: TextRange,
}

impl Walk<'_> {
    fn declare(
        &mut self,
        namespace: Namespace,
        name: Option<Token<'_>>,
        context: Context<'_>,
    ) -> Option<Declaring<'_>> {
        let (kind, reach, owner) = match namespace {
            space::TYPE => (SymbolKind::Type, Reach::Importers, None),
            space::ENTITY => (SymbolKind::Variable, Reach::Importers, None),
            space::LOCATION | space::SEQUENCE => (SymbolKind::Module, Reach::Importers, None),
            space::RULE => (SymbolKind::Event, Reach::Importers, None),
            space::PROPERTY => (SymbolKind::Property, Reach::Nowhere, Some(space::TYPE)),
            space::VALUE => (SymbolKind::EnumMember, Reach::Nowhere, Some(space::PROPERTY)),
            space::EXIT => (SymbolKind::Event, Reach::Nowhere, Some(space::LOCATION)),
            space::VARIABLE => (SymbolKind::Variable, Reach::Within(self.rule), None),
            _ => (SymbolKind::Function, Reach::File, None),
        };
        let (name, key) = (name?, key(namespace, name?.text));
        self.out.tag(context.is_checked.into());
        let declaring =
            self.out.declare(namespace, Name::new(name.range(), &key), kind).reach(reach);
        Some(match owner {
            Some(owner) => declaring.member_of(Owner::Latest(owner)),
            None => declaring,
        })
    }

    fn refer_by<'a, const N: usize>(
        &mut self,
        name: Option<Token<'a>>,
        context: Context<'_>,
        lookups: impl FnOnce(&'a str) -> [Lookup; N],
    ) {
        if let Some(name) = name.map(without_quotes).filter(|name| !name.text.is_empty()) {
            self.out.tag(context.is_checked.into());
            self.out.refer_by(name.range(), lookups(name.text));
        }
    }

    fn refer(&mut self, namespace: Namespace, name: Option<Token<'_>>, context: Context<'_>) {
        self.refer_by(name, context, |name| [Lookup::visible(namespace, key(namespace, name))]);
    }

    /// A member of the name at `owner`. One whose owner is unknown is still a name, if `container`.
    fn member(
        &mut self,
        namespace: Namespace,
        name: Option<Token<'_>>,
        owner: Option<TextSize>,
        context: Context<'_>,
    ) {
        let owner = owner.map_or(Owner::Latest(space::END), Owner::At);
        self.refer_by(name, context, |name| [Lookup::member(namespace, name, owner)]);
    }

    fn children<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        node.nodes().for_each(|child| self.node(child, context));
    }

    fn node<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let (name, text) = (|| node.token(IDENTIFIER), || node.token(TEXT));
        match node.kind() {
            PROSE | COMMENT_LINE => {}
            LOCATION_HEADING => _ = self.declare(space::LOCATION, text(), context),
            SEQUENCE_HEADING => _ = self.declare(space::SEQUENCE, text(), context),
            SECTION_LABEL => _ = self.declare(space::SECTION, name(), context),
            EXHAUSTION => self.refer(space::SECTION, name(), context),
            ENTITY_REF => self.refer(space::ENTITY, name(), context),
            REF_TYPE => self.refer(space::TYPE, node.token(TYPE_NAME), context),
            LIST_TYPE | FIELD => self.children(node, context.unchecked()),
            JUMP if node.token(EXIT_KW).is_some() => {
                self.refer_by(name(), context, |it| [exit(it)])
            }
            JUMP => self.jump(name(), context),
            CHOICE_TARGET => {
                self.jump(name(), context);
                self.refer(space::TYPE, node.token(TYPE_NAME), context.unchecked());
                self.children(node, context);
            }
            EXIT => {
                self.declare(space::EXIT, name(), context);
                self.refer(space::LOCATION, text(), context);
                self.children(node, context);
            }
            RULE => {
                self.rule = node.range();
                self.declare(space::RULE, name(), context);
                self.children(node, context.inside(node));
            }
            SELECT_CLAUSE => {
                let candidates = node.nodes().filter_map(|it| Some(it.token(IDENTIFIER)?.start));
                self.declare(space::VARIABLE, name(), context)
                    .map(|it| it.members_from(candidates));
                self.children(node, context);
            }
            TRIGGER if node.token(ENTER_KW).is_some() => {
                self.refer(space::LOCATION, node.nodes().next().and_then(word), context);
            }
            TRIGGER if node.token(STATE_CHANGE_KW).is_none() => {}
            NAME_REF => self.bare_entity(node, context),
            PROPERTY_REF => _ = self.property(node, context),
            COMPARISON | SET_EFFECT => self.property_and_value(node, context),
            CONTAINMENT | MOVE_EFFECT => {
                let mut parts = node.nodes();
                let Some(item) = parts.next() else { return };
                self.node(item, context);
                let context = if item.kind() == NAME_REF { context.unchecked() } else { context };
                parts.for_each(|container| self.container(container, context));
            }
            ERROR => self.stray_entities(node, context),
            IMPORT | WORLD | PROPERTY_DEF | ENUM_TYPE | TYPE_DEF | ENTITY_DECL => {
                self.entry(node, context)
            }
            _ => self.children(node, context.inside(node)),
        }
    }

    fn jump(&mut self, name: Option<Token<'_>>, context: Context<'_>) {
        if name.is_some_and(|name| name.text == "end") {
            return self.refer(space::END, name, context);
        }
        self.refer_by(name, context, |it| [Lookup::visible(space::SECTION, it), exit(it)]);
    }

    /// A line of frontmatter.
    fn entry<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let (name, type_name) = (node.token(IDENTIFIER), node.token(TYPE_NAME));
        match node.kind() {
            IMPORT => {
                let Some(path) = literal(node) else { return };
                let written =
                    if path.kind == STRING { unquote(path.text) } else { path.text.into() };
                self.out.import_all(Name::new(path.range(), &written));
            }
            WORLD => node.nodes().for_each(|field| {
                let namespace = match field.token(IDENTIFIER).map(|key| key.text) {
                    Some("start") => space::LOCATION,
                    Some("entry") => space::SEQUENCE,
                    _ => return self.node(field, context),
                };
                self.refer_by(literal(field), context, |it| {
                    [Lookup::reachable(namespace, slug(it))]
                });
            }),
            TYPE_DEF => {
                self.declare(space::TYPE, type_name, context);
                self.children(node, context);
            }
            PROPERTY_DEF => {
                self.declare(space::PROPERTY, name, context);
                node.nodes().take(1).for_each(|declared| self.node(declared, context));
                self.values(node, 1, name, context);
            }
            ENUM_TYPE => {
                let values =
                    node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | HYPHENATED_WORD));
                values.for_each(|value| _ = self.declare(space::VALUE, Some(value), context));
            }
            _ => {
                let of_type = type_name.map(|it| it.start);
                self.declare(space::ENTITY, name, context).map(|it| it.members_from(of_type));
                self.refer(space::TYPE, type_name, context);
                for field in node.node(INLINE_OBJECT).iter().flat_map(|object| object.nodes()) {
                    self.member(space::PROPERTY, field.token(IDENTIFIER), of_type, context);
                    self.values(field, 0, field.token(IDENTIFIER), context);
                }
            }
        }
    }

    /// The value or list of values that `parent` gives `property`, after its first `skip` nodes.
    fn values<'a>(
        &mut self,
        parent: Node<'a>,
        mut skip: usize,
        property: Option<Token<'_>>,
        context: Context<'a>,
    ) {
        for child in parent.children() {
            match child {
                NodeOrToken::Token(token) if matches!(token.kind, TEXT | STRING) => {
                    self.member(space::VALUE, Some(token), property.map(|it| it.start), context);
                }
                NodeOrToken::Token(_) => {}
                NodeOrToken::Node(_) if skip > 0 => skip -= 1,
                NodeOrToken::Node(list) if list.kind() == FLOW_LIST => {
                    self.values(list, 0, property, context)
                }
                NodeOrToken::Node(node) => self.node(node, context.unchecked()),
            }
        }
    }

    /// A word where an entity is meant: a rule's variable, or `player`.
    fn bare_entity(&mut self, node: Node<'_>, context: Context<'_>) {
        match word(node) {
            Some(word) if context.is_variable(word.text) => {
                self.refer(space::VARIABLE, Some(word), context)
            }
            Some(word) if word.text == "target" => {}
            word => self.refer(space::ENTITY, word, context.unchecked()),
        }
    }

    fn container(&mut self, node: Node<'_>, context: Context<'_>) {
        let (name, is_bare) = (word(node), node.kind() == NAME_REF);
        match name.map(|it| it.text) {
            _ if !is_bare && node.kind() != ENTITY_REF => {}
            Some(word) if is_bare && context.is_variable(word) => self.bare_entity(node, context),
            Some("here") if is_bare => {}
            Some("player") => self.refer(space::ENTITY, name, context),
            _ => self.refer_by(name, context, |it| {
                [Lookup::visible(space::ENTITY, it), Lookup::visible(space::LOCATION, slug(it))]
            }),
        }
    }

    /// Returns the context that says whether the property is checked.
    fn property<'a>(&mut self, node: Node<'a>, context: Context<'a>) -> Context<'a> {
        let subject = node.nodes().next();
        let (owner, inner) = match subject.and_then(|it| Some((it.kind(), word(it)?))) {
            Some((ENTITY_REF, name)) if !matches!(name.text, "player" | "target") => {
                (Some(name.start), context)
            }
            Some((NAME_REF, name)) if name.text == "target" => {
                (context.target, context.unchecked())
            }
            other => (other.map(|(_, name)| name.start), context.unchecked()),
        };
        subject.into_iter().for_each(|subject| self.node(subject, inner));
        self.member(space::PROPERTY, node.token(IDENTIFIER), owner, inner);
        inner
    }

    fn property_and_value<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let mut parts = node.nodes();
        let Some(property) = parts.next().filter(|it| it.kind() == PROPERTY_REF) else { return };
        let (inner, name) = (self.property(property, context), property.token(IDENTIFIER));
        let is_variable = |value| word(value).is_some_and(|it| context.is_variable(it.text));
        match parts.next() {
            Some(value)
                if name.is_some_and(|it| it.text == "container")
                    && value.kind() != PROPERTY_REF =>
            {
                self.container(value, context.unchecked());
            }
            Some(value) if value.kind() != NAME_REF || is_variable(value) => {
                self.node(value, context.unchecked());
            }
            value => {
                let value = value.and_then(word).or(node.token(STRING));
                self.member(space::VALUE, value, name.map(|it| it.start), inner);
            }
        }
    }

    /// An `@name` among tokens that fit no rule is still that entity, and a rename should reach it.
    fn stray_entities(&mut self, error: Node<'_>, context: Context<'_>) {
        for (at, name) in error.tokens().zip(error.tokens().skip(1)) {
            if (at.kind, name.kind) == (AT, IDENTIFIER) {
                self.refer(space::ENTITY, Some(name), context);
            }
        }
    }
}

fn key(namespace: Namespace, name: &str) -> reynir_core::SmolStr {
    if matches!(namespace, space::LOCATION | space::SEQUENCE) { slug(name) } else { name.into() }
}

/// An exit of the location that the line stands in.
fn exit(name: &str) -> Lookup {
    Lookup::member(space::EXIT, name, Owner::Latest(space::LOCATION))
}

pub(crate) fn word(node: Node<'_>) -> Option<Token<'_>> {
    node.tokens().find(|token| matches!(token.kind, IDENTIFIER | HYPHENATED_WORD))
}

pub(crate) fn literal(node: Node<'_>) -> Option<Token<'_>> {
    node.tokens().find(|token| matches!(token.kind, TEXT | STRING))
}

pub(crate) fn without_quotes(token: Token<'_>) -> Token<'_> {
    if token.kind != STRING {
        return token;
    }
    Token {
        text: &token.text[1..token.text.len() - 1],
        start: token.start + TextSize::new(1),
        ..token
    }
}
