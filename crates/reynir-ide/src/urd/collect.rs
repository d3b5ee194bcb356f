//! The mentions of names in a tree. Damaged lines count for as much as was recognised in them.

use reynir_core::{Diagnostic, SmolStr, TextRange, TextSize, rowan::NodeOrToken};
use reynir_urd::{SyntaxKind::*, file_ast::unquote};

use super::{
    Node, Token,
    mention::{Kind, Mention, Owner, Role, slug},
    slips,
};

/// What one node holds, the groups nested in it aside.
#[derive(Default)]
pub(super) struct Collected {
    pub(super) mentions: Vec<Mention>,
    /// Each path, and where it is written.
    pub(super) imports: Vec<(SmolStr, TextRange)>,
    pub(super) slips: Vec<Diagnostic>,
}

pub(super) fn is_chunk(node: Node<'_>) -> bool {
    matches!(node.kind(), FRONTMATTER | LOCATION | SEQUENCE | PHASE | SECTION)
}

pub(super) fn collect(chunk: Node<'_>) -> Collected {
    let mut collector = Collector::default();
    for line in chunk.nodes().filter(|&node| !is_chunk(node)) {
        collector.node(line, &Context { is_checked: true, ..Context::default() });
    }
    collector.0
}

/// What the enclosing nodes say about the names inside them.
#[derive(Clone, Default)]
pub(super) struct Context<'a> {
    is_checked: bool,
    /// What `target` stands for.
    target: Owner,
    variable: Option<(Token<'a>, Owner)>,
    /// The type that is being declared, or that the entity being declared has.
    type_name: Option<&'a str>,
}

impl<'a> Context<'a> {
    /// The context of what lies inside `node`.
    pub(super) fn inside(&self, node: Node<'a>) -> Context<'a> {
        let mut inner = self.clone();
        match node.kind() {
            BAD_LINE | ACTOR_CLAUSE => inner.is_checked = false,
            TYPE_DEF | ENTITY_DECL => inner.type_name = node.token(TYPE_NAME).map(|it| it.text),
            CHOICE => {
                let target = node.nodes().next().filter(|it| it.kind() == CHOICE_TARGET);
                let entity = target.and_then(|it| it.node(ENTITY_REF)?.token(IDENTIFIER));
                let of_type =
                    target.and_then(|it| it.token(TYPE_NAME)).map(|it| Owner::Type(it.text.into()));
                inner.target = of_type
                    .or(entity.map(|it| Owner::Entity(it.text.into())))
                    .unwrap_or(inner.target);
            }
            RULE => {
                let holder = node.nodes().filter(|it| matches!(it.kind(), ACTOR_CLAUSE | BAD_LINE));
                let select = holder.chain([node]).find_map(|it| it.node(SELECT_CLAUSE));
                let candidates =
                    select.iter().flat_map(|it| it.nodes()).filter_map(|it| it.token(IDENTIFIER));
                let candidates = Owner::Candidates(candidates.map(|it| it.text.into()).collect());
                inner.variable =
                    select.and_then(|it| it.token(IDENTIFIER)).map(|it| (it, candidates.clone()));
                inner.target = candidates;
            }
            _ => {}
        }
        inner
    }

    /// What a bare word stands for before a `.`.
    pub(super) fn owner_named(&self, word: &str) -> Owner {
        match (word, &self.variable) {
            (_, Some((variable, owner))) if variable.text == word => owner.clone(),
            ("target", _) => self.target.clone(),
            _ => Owner::Entity(word.into()),
        }
    }

    pub(super) fn variable(&self) -> Option<&'a str> {
        self.variable.as_ref().map(|(token, _)| token.text)
    }

    fn unchecked(&self) -> Context<'a> {
        Context { is_checked: false, ..self.clone() }
    }

    fn own_type(&self) -> Owner {
        self.type_name.map_or(Owner::Unknown, |name| Owner::Type(name.into()))
    }
}

#[derive(Default)]
struct Collector(Collected);

impl Collector {
    fn add(&mut self, token: Option<Token<'_>>, role: Role, context: &Context<'_>) {
        let Some(token) = token.map(without_quotes) else { return };
        let is_title = matches!(
            role,
            Role::Defines(Kind::Location | Kind::Sequence)
                | Role::Names(Kind::Location)
                | Role::World(_)
        );
        let name = if is_title { slug(token.text) } else { token.text.into() };
        if !name.is_empty() {
            self.0.mentions.push(Mention {
                range: token.range(),
                name,
                role,
                is_checked: context.is_checked,
            });
        }
    }

    fn children(&mut self, node: Node<'_>, context: &Context<'_>) {
        node.nodes().for_each(|child| self.node(child, context));
    }

    fn node(&mut self, node: Node<'_>, context: &Context<'_>) {
        let (name, text) = (|| node.token(IDENTIFIER), || node.token(TEXT));
        match node.kind() {
            PROSE => self.0.slips.extend(text().and_then(slips::in_prose)),
            LOCATION_HEADING => self.add(text(), Role::Defines(Kind::Location), context),
            SEQUENCE_HEADING => self.add(text(), Role::Defines(Kind::Sequence), context),
            SECTION_LABEL => self.add(name(), Role::Defines(Kind::Section), context),
            EXHAUSTION => self.add(name(), Role::Names(Kind::Section), context),
            ENTITY_REF => self.add(name(), Role::Names(Kind::Entity), context),
            REF_TYPE => self.add(node.token(TYPE_NAME), Role::Names(Kind::Type), context),
            LIST_TYPE => self.children(node, &context.unchecked()),
            JUMP => self.add(
                name(),
                if node.token(EXIT_KW).is_some() { Role::Exit } else { Role::Jump },
                context,
            ),
            CHOICE_TARGET => {
                self.add(name(), Role::Jump, context);
                self.add(node.token(TYPE_NAME), Role::Names(Kind::Type), &context.unchecked());
                self.children(node, context);
            }
            EXIT => {
                self.add(name(), Role::Defines(Kind::Exit), context);
                self.add(text(), Role::Names(Kind::Location), context);
                self.children(node, context);
            }
            RULE => {
                self.add(name(), Role::Defines(Kind::Rule), context);
                self.children(node, &context.inside(node));
            }
            SELECT_CLAUSE => {
                self.add(name(), Role::Defines(Kind::Variable), context);
                self.children(node, context);
            }
            TRIGGER if node.token(ENTER_KW).is_some() => {
                self.add(node.nodes().next().and_then(word), Role::Names(Kind::Location), context);
            }
            TRIGGER if node.token(STATE_CHANGE_KW).is_none() => {}
            NAME_REF => self.bare_entity(node, context),
            PROPERTY_REF => _ = self.property(node, context),
            COMPARISON | SET_EFFECT => self.property_and_value(node, context),
            CONTAINMENT | MOVE_EFFECT => {
                let mut parts = node.nodes();
                let Some(item) = parts.next() else { return };
                self.node(item, context);
                let context = if item.kind() == NAME_REF { &context.unchecked() } else { context };
                parts.for_each(|container| self.container(container, context));
            }
            ERROR => self.stray_entities(node, context),
            IMPORT | WORLD | PROPERTY_DEF | ENUM_TYPE | TYPE_DEF | ENTITY_DECL => {
                self.declaration(node, context)
            }
            FIELD => self.children(node, &context.unchecked()),
            BAD_LINE if node.node(TYPE_DEF).is_some() => {
                let header = node.node(TYPE_DEF).unwrap_or(node);
                self.children(node, &context.inside(node).inside(header));
            }
            BAD_LINE | CHOICE | ACTOR_CLAUSE => self.children(node, &context.inside(node)),
            _ => self.children(node, context),
        }
    }

    fn declaration(&mut self, node: Node<'_>, context: &Context<'_>) {
        let (name, inner) = (node.token(IDENTIFIER), context.inside(node));
        match node.kind() {
            IMPORT => self.0.imports.extend(literal(node).map(|path| {
                (
                    if path.kind == STRING { unquote(path.text).into() } else { path.text.into() },
                    path.range(),
                )
            })),
            WORLD => {
                for field in node.nodes() {
                    match field.token(IDENTIFIER).map(|key| key.text) {
                        Some("start") => {
                            self.add(literal(field), Role::World(Kind::Location), context)
                        }
                        Some("entry") => {
                            self.add(literal(field), Role::World(Kind::Sequence), context)
                        }
                        _ => self.node(field, context),
                    }
                }
            }
            TYPE_DEF => {
                self.add(node.token(TYPE_NAME), Role::Defines(Kind::Type), context);
                self.children(node, &inner);
            }
            PROPERTY_DEF => {
                self.add(name, Role::Defines(Kind::Property), context);
                node.nodes().take(1).for_each(|declared| self.node(declared, context));
                self.values(node, 1, name, context);
            }
            ENUM_TYPE => {
                let values =
                    node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | HYPHENATED_WORD));
                values.for_each(|value| self.add(Some(value), Role::Defines(Kind::Value), context));
            }
            _ => {
                self.add(
                    name,
                    Role::DefinesEntity(inner.type_name.unwrap_or_default().into()),
                    context,
                );
                self.add(node.token(TYPE_NAME), Role::Names(Kind::Type), context);
                for field in node.node(INLINE_OBJECT).iter().flat_map(|object| object.nodes()) {
                    self.add(field.token(IDENTIFIER), Role::Property(inner.own_type()), context);
                    self.values(field, 0, field.token(IDENTIFIER), &inner);
                }
            }
        }
    }

    /// The value or list of values that `parent` gives `property`, after its first `skip` nodes.
    fn values(
        &mut self,
        parent: Node<'_>,
        skip: usize,
        property: Option<Token<'_>>,
        context: &Context<'_>,
    ) {
        let property_name = property.map_or("", |it| it.text);
        let mut skipped = 0;
        for child in parent.children() {
            match child {
                NodeOrToken::Token(token) if matches!(token.kind, TEXT | STRING) => {
                    self.add(
                        Some(token),
                        Role::Value(context.own_type(), property_name.into()),
                        context,
                    );
                }
                NodeOrToken::Token(_) => {}
                NodeOrToken::Node(_) if skipped < skip => skipped += 1,
                NodeOrToken::Node(list) if list.kind() == FLOW_LIST => {
                    self.values(list, 0, property, context)
                }
                NodeOrToken::Node(node) => self.node(node, &context.unchecked()),
            }
        }
    }

    /// A word where an entity is meant: a rule's variable, or `player`.
    fn bare_entity(&mut self, node: Node<'_>, context: &Context<'_>) {
        match (word(node), &context.variable) {
            (Some(word), Some((variable, _))) if word.text == variable.text => {
                self.add(Some(word), Role::Variable(variable.range()), context);
            }
            (Some(word), _) if word.text == "target" => {}
            (word, _) => self.add(word, Role::Names(Kind::Entity), &context.unchecked()),
        }
    }

    fn container(&mut self, node: Node<'_>, context: &Context<'_>) {
        match word(node) {
            _ if !matches!(node.kind(), NAME_REF | ENTITY_REF) => {}
            Some(word) if node.kind() == NAME_REF && Some(word.text) == context.variable() => {
                self.bare_entity(node, context);
            }
            Some(word) if node.kind() == NAME_REF && word.text == "here" => {}
            word => self.add(word, Role::Container, context),
        }
    }

    /// Returns the owner, and the context that says whether its property is checked.
    fn property<'a>(&mut self, node: Node<'_>, context: &Context<'a>) -> (Owner, Context<'a>) {
        let subject = node.nodes().next();
        let (owner, inner) = match subject.and_then(|it| Some((it.kind(), word(it)?.text))) {
            Some((ENTITY_REF, name)) if !matches!(name, "player" | "target") => {
                (Owner::Entity(name.into()), context.clone())
            }
            Some((ENTITY_REF, name)) => (Owner::Entity(name.into()), context.unchecked()),
            Some((_, word)) => (context.owner_named(word), context.unchecked()),
            None => (Owner::Unknown, context.unchecked()),
        };
        subject.into_iter().for_each(|subject| self.node(subject, &inner));
        self.add(node.token(IDENTIFIER), Role::Property(owner.clone()), &inner);
        (owner, inner)
    }

    fn property_and_value(&mut self, node: Node<'_>, context: &Context<'_>) {
        let mut parts = node.nodes();
        let Some(property) = parts.next().filter(|it| it.kind() == PROPERTY_REF) else { return };
        let (owner, inner) = self.property(property, context);
        let name = property.token(IDENTIFIER).map_or("", |it| it.text);
        match parts.next() {
            Some(value) if name == "container" && value.kind() != PROPERTY_REF => {
                self.container(value, &context.unchecked());
            }
            Some(value)
                if value.kind() != NAME_REF
                    || word(value).map(|it| it.text) == context.variable() =>
            {
                self.node(value, &context.unchecked());
            }
            value => self.add(
                value.and_then(word).or(node.token(STRING)),
                Role::Value(owner, name.into()),
                &inner,
            ),
        }
    }

    /// An `@name` among tokens that fit no rule is still that entity, and a rename should reach it.
    fn stray_entities(&mut self, error: Node<'_>, context: &Context<'_>) {
        for (at, name) in error.tokens().zip(error.tokens().skip(1)) {
            if (at.kind, name.kind) == (AT, IDENTIFIER) {
                self.add(Some(name), Role::Names(Kind::Entity), context);
            }
        }
    }
}

fn word(node: Node<'_>) -> Option<Token<'_>> {
    node.tokens().find(|token| matches!(token.kind, IDENTIFIER | HYPHENATED_WORD))
}

fn literal(node: Node<'_>) -> Option<Token<'_>> {
    node.tokens().find(|token| matches!(token.kind, TEXT | STRING))
}

fn without_quotes(token: Token<'_>) -> Token<'_> {
    if token.kind != STRING {
        return token;
    }
    Token {
        text: &token.text[1..token.text.len() - 1],
        start: token.start + TextSize::new(1),
        ..token
    }
}
