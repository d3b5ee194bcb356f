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
        walk.node(line, Context::default());
    }
}

struct Walk<'c> {
    out: &'c mut Collector,
    /// The rule that was entered last.
    rule: TextRange,
}

impl Walk<'_> {
    fn declare(&mut self, namespace: Namespace, name: Option<Token<'_>>) -> Option<Declaring<'_>> {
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
        lookups: impl FnOnce(&'a str) -> [Lookup; N],
    ) {
        if let Some(name) = name.map(without_quotes).filter(|name| !name.text.is_empty()) {
            self.out.refer_by(name.range(), lookups(name.text));
        }
    }

    fn refer(&mut self, namespace: Namespace, name: Option<Token<'_>>) {
        self.refer_by(name, |name| [Lookup::visible(namespace, key(namespace, name))]);
    }

    /// A member of the name at `owner`. Without an owner it leads nowhere, but may be built in.
    fn member(&mut self, namespace: Namespace, name: Option<Token<'_>>, owner: Option<TextSize>) {
        let owner = owner.map_or(Owner::Latest(space::END), Owner::At);
        self.refer_by(name, |name| [Lookup::member(namespace, name, owner)]);
    }

    fn children<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        node.nodes().for_each(|child| self.node(child, context));
    }

    fn node<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let (name, text) = (|| node.token(IDENTIFIER), || node.token(TEXT));
        match node.kind() {
            PROSE | COMMENT_LINE => {}
            LOCATION_HEADING => _ = self.declare(space::LOCATION, text()),
            SEQUENCE_HEADING => _ = self.declare(space::SEQUENCE, text()),
            SECTION_LABEL => _ = self.declare(space::SECTION, name()),
            EXHAUSTION => self.refer(space::SECTION, name()),
            ENTITY_REF => self.refer(space::ENTITY, name()),
            REF_TYPE => self.refer(space::TYPE, node.token(TYPE_NAME)),
            JUMP if node.token(EXIT_KW).is_some() => self.refer_by(name(), |it| [exit(it)]),
            JUMP => self.jump(name()),
            CHOICE_TARGET => {
                match name() {
                    Some(name) if name.text == "end" => self.jump(Some(name)),
                    name => self.refer_by(name, |it| {
                        [
                            Lookup::visible(space::ENTITY, it),
                            Lookup::visible(space::SECTION, it),
                            exit(it),
                        ]
                    }),
                }
                self.refer(space::TYPE, node.token(TYPE_NAME));
                self.children(node, context);
            }
            EXIT => {
                self.declare(space::EXIT, name());
                self.refer(space::LOCATION, text());
                self.children(node, context);
            }
            RULE => {
                self.rule = node.range();
                self.declare(space::RULE, name());
                self.children(node, context.inside(node));
            }
            SELECT_CLAUSE => {
                let candidates = node.nodes().filter_map(|it| Some(it.token(IDENTIFIER)?.start));
                self.declare(space::VARIABLE, name()).map(|it| it.members_from(candidates));
                self.children(node, context);
            }
            TRIGGER if node.token(ENTER_KW).is_some() => {
                self.refer(space::LOCATION, node.nodes().next().and_then(word));
            }
            TRIGGER if node.token(STATE_CHANGE_KW).is_none() => {}
            NAME_REF => self.bare_entity(node, context),
            PROPERTY_REF => self.property(node, context),
            COMPARISON | SET_EFFECT => self.property_and_value(node, context),
            CONTAINMENT | MOVE_EFFECT => {
                let mut parts = node.nodes();
                let Some(item) = parts.next() else { return };
                self.node(item, context);
                parts.for_each(|container| self.container(container, context));
            }
            ERROR => self.stray_entities(node),
            IMPORT | WORLD | PROPERTY_DEF | ENUM_TYPE | TYPE_DEF | ENTITY_DECL => {
                self.entry(node, context)
            }
            _ => self.children(node, context.inside(node)),
        }
    }

    fn jump(&mut self, name: Option<Token<'_>>) {
        if name.is_some_and(|name| name.text == "end") {
            return self.refer(space::END, name);
        }
        self.refer_by(name, |it| [Lookup::visible(space::SECTION, it), exit(it)]);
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
                self.refer_by(literal(field), |it| [Lookup::reachable(namespace, slug(it))]);
            }),
            TYPE_DEF => {
                self.declare(space::TYPE, type_name);
                self.children(node, context);
            }
            PROPERTY_DEF => {
                self.declare(space::PROPERTY, name);
                node.nodes().take(1).for_each(|declared| self.node(declared, context));
                self.values(node, 1, name, context);
            }
            ENUM_TYPE => {
                let values =
                    node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | HYPHENATED_WORD));
                values.for_each(|value| _ = self.declare(space::VALUE, Some(value)));
            }
            _ => {
                let of_type = type_name.map(|it| it.start);
                self.declare(space::ENTITY, name).map(|it| it.members_from(of_type));
                self.refer(space::TYPE, type_name);
                for field in node.node(INLINE_OBJECT).iter().flat_map(|object| object.nodes()) {
                    self.member(space::PROPERTY, field.token(IDENTIFIER), of_type);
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
                    self.member(space::VALUE, Some(token), property.map(|it| it.start));
                }
                NodeOrToken::Token(_) => {}
                NodeOrToken::Node(_) if skip > 0 => skip -= 1,
                NodeOrToken::Node(list) if list.kind() == FLOW_LIST => {
                    self.values(list, 0, property, context)
                }
                NodeOrToken::Node(node) => self.node(node, context),
            }
        }
    }

    /// A word where an entity is meant: a rule's variable, or `player`.
    fn bare_entity(&mut self, node: Node<'_>, context: Context<'_>) {
        match word(node) {
            Some(word) if context.is_variable(word.text) => self.refer(space::VARIABLE, Some(word)),
            Some(word) if word.text == "target" => {}
            word => self.refer(space::ENTITY, word),
        }
    }

    fn container(&mut self, node: Node<'_>, context: Context<'_>) {
        let (name, is_bare) = (word(node), node.kind() == NAME_REF);
        match name.map(|it| it.text) {
            _ if !is_bare && node.kind() != ENTITY_REF => {}
            Some(word) if is_bare && context.is_variable(word) => self.bare_entity(node, context),
            Some("here") if is_bare => {}
            Some("player") => self.refer(space::ENTITY, name),
            _ => self.refer_by(name, |it| {
                [Lookup::visible(space::ENTITY, it), Lookup::visible(space::LOCATION, slug(it))]
            }),
        }
    }

    fn property<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let subject = node.nodes().next();
        let owner = subject.and_then(|it| match (it.kind(), word(it)?) {
            (NAME_REF, name) if name.text == "target" => context.target,
            (_, name) => Some(name.start),
        });
        subject.into_iter().for_each(|subject| self.node(subject, context));
        self.member(space::PROPERTY, node.token(IDENTIFIER), owner);
    }

    fn property_and_value<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        let mut parts = node.nodes();
        let Some(property) = parts.next().filter(|it| it.kind() == PROPERTY_REF) else { return };
        self.property(property, context);
        let name = property.token(IDENTIFIER);
        let is_variable = |value| word(value).is_some_and(|it| context.is_variable(it.text));
        match parts.next() {
            Some(value)
                if name.is_some_and(|it| it.text == "container")
                    && value.kind() != PROPERTY_REF =>
            {
                self.container(value, context);
            }
            Some(value) if value.kind() != NAME_REF || is_variable(value) => {
                self.node(value, context);
            }
            value => {
                let value = value.and_then(word).or(node.token(STRING));
                self.member(space::VALUE, value, name.map(|it| it.start));
            }
        }
    }

    /// An `@name` among tokens that fit no rule is still that entity, and a rename should reach it.
    fn stray_entities(&mut self, error: Node<'_>) {
        for (at, name) in error.tokens().zip(error.tokens().skip(1)) {
            if (at.kind, name.kind) == (AT, IDENTIFIER) {
                self.refer(space::ENTITY, Some(name));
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
