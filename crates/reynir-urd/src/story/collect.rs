//! What is declared, and where each use is looked for. Damaged lines count for as much as was
//! recognised in them.

use reynir_core::{
    SmolStr, SymbolKind, TextRange, TextSize,
    names::{Collector, Declaring, Lookup, Name, Namespace, Owner, Reach},
};

use super::{Context, own_lines, slug, space, values::without_quotes};
use crate::{
    SyntaxKind::*,
    file_ast::unquote,
    views::{self, Any, Node, PropertyRef, Scalar, Subject, Token, Value},
};

/// Reports the names of one group, or of the root.
pub(crate) fn collect(group: Node<'_>, out: &mut Collector) {
    let mut walk = Walk { out, rule: TextRange::default() };
    own_lines(group).for_each(|line| walk.node(line, Context::default()));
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
        let name = name?;
        let key = key(namespace, name.text);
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

    /// Notes the names that are tokens of `node`, and then goes on to its children, unless they
    /// are dealt with.
    fn node<'a>(&mut self, node: Node<'a>, context: Context<'a>) {
        match Any::of(node) {
            Any::Prose(_) | Any::CommentLine(_) | Any::BlockedMessage(_) => return,
            Any::Speech(it) => {
                return self.refer(space::ENTITY, it.speaker().and_then(|it| it.name()));
            }
            Any::LocationHeading(heading) => {
                // Without its name, it still takes the exits below from the location above.
                let nameless = Token { kind: TEXT, text: "", start: node.range().start() };
                self.declare(space::LOCATION, heading.name().or(Some(nameless)));
            }
            Any::SequenceHeading(heading) => _ = self.declare(space::SEQUENCE, heading.name()),
            Any::SectionLabel(label) => _ = self.declare(space::SECTION, label.name()),
            Any::Exhaustion(test) => self.refer(space::SECTION, test.section()),
            Any::EntityRef(entity) => return self.refer(space::ENTITY, entity.name()),
            Any::NameRef(word) => return self.bare_entity(word.name(), context),
            // `Chapter` counts on these lookups depending only on the name, the form and the location.
            Any::Jump(jump) => match jump.target() {
                end @ Some(Token { text: "end", .. }) => self.refer(space::END, end),
                name if jump.exit_token().is_some() => self.refer_by(name, |it| [exit(it)]),
                name => self.refer_by(name, |it| [section(it), exit(it)]),
            },
            Any::ChoiceTarget(target) => {
                let entity = |name| Lookup::visible(space::ENTITY, name);
                match target.name() {
                    end @ Some(Token { text: "end", .. }) => {
                        self.refer_by(end, |it| [Lookup::visible(space::END, it), entity(it)])
                    }
                    name => self.refer_by(name, |it| [entity(it), section(it), exit(it)]),
                }
                self.refer(space::TYPE, target.type_name());
            }
            Any::Exit(exit) => {
                self.declare(space::EXIT, exit.direction());
                self.refer(space::LOCATION, exit.destination());
            }
            Any::Rule(rule) => {
                self.rule = node.range();
                self.declare(space::RULE, rule.name());
            }
            Any::SelectClause(select) => {
                let candidates = select.entities().filter_map(|it| Some(it.name()?.start));
                self.declare(space::VARIABLE, select.variable())
                    .map(|it| it.members_from(candidates));
            }
            Any::Trigger(trigger) => {
                match (trigger.keyword().map(|it| it.kind), trigger.argument()) {
                    (Some(STATE_CHANGE_KW), _) => {}
                    (Some(ENTER_KW), Some(Value::NameRef(place))) => {
                        return self.refer(space::LOCATION, place.name());
                    }
                    _ => return,
                }
            }
            Any::PropertyRef(property) => return self.property(property, context),
            Any::Comparison(it) => {
                return self.operands(it.property(), it.value(), || it.literal(), context);
            }
            Any::SetEffect(it) => {
                return self.operands(it.property(), it.value(), || it.literal(), context);
            }
            Any::Containment(it) => return self.placing(it.item(), it.container(), context),
            Any::MoveEffect(it) => return self.placing(it.item(), it.destination(), context),
            Any::Error(error) => return self.stray_entities(error),
            Any::Import(import) => return self.import(import),
            Any::World(world) => return self.world(world),
            Any::TypeDef(def) => _ = self.declare(space::TYPE, def.name()),
            Any::PropertyDef(def) => {
                // Of two with one name, the compiler keeps the last.
                self.declare(space::PROPERTY, def.name()).map(Declaring::replacing);
                def.ty().into_iter().for_each(|it| self.node(it.syntax(), context));
                return self.values(def.default_literal(), def.default(), def.name());
            }
            Any::EnumType(it) => {
                it.values().for_each(|it| _ = self.declare(space::VALUE, Some(it)))
            }
            Any::RefType(it) => self.refer(space::TYPE, it.target()),
            Any::EntityDecl(entity) => return self.entity(entity),
            _ => {}
        }
        let context = context.inside(node);
        node.nodes().for_each(|child| self.node(child, context));
    }

    fn import(&mut self, import: views::Import<'_>) {
        let Some(path) = import.path().filter(is_text) else { return };
        let written = if path.kind == STRING { unquote(path.text) } else { path.text.into() };
        self.out.import_all(Name::new(path.range(), &written));
    }

    /// `start` and `entry` see the whole story.
    fn world(&mut self, world: views::World<'_>) {
        for line in world.syntax().nodes() {
            let field = views::Field::cast(line);
            let namespace = match field.and_then(views::Field::key).map(|key| key.text) {
                Some("start") => space::LOCATION,
                Some("entry") => space::SEQUENCE,
                _ => {
                    self.node(line, Context::default());
                    continue;
                }
            };
            let name = field.and_then(views::Field::literal).filter(is_text);
            self.refer_by(name, |it| [Lookup::together(namespace, slug(it))]);
        }
    }

    fn entity(&mut self, entity: views::EntityDecl<'_>) {
        let of_type = entity.type_name().map(|it| it.start);
        self.declare(space::ENTITY, entity.name()).map(|it| it.members_from(of_type));
        self.refer(space::TYPE, entity.type_name());
        for field in entity.overrides().into_iter().flat_map(views::InlineObject::fields) {
            let key = field.key().filter(|it| it.kind == IDENTIFIER);
            self.member(space::PROPERTY, key, of_type);
            self.values(field.literal(), field.value(), key);
        }
    }

    /// The value, or the list of values, that frontmatter gives `property`.
    fn values(
        &mut self,
        literal: Option<Token<'_>>,
        value: Option<Scalar<'_>>,
        property: Option<Token<'_>>,
    ) {
        self.member(space::VALUE, literal.filter(is_text), property.map(|it| it.start));
        match value {
            Some(Scalar::FlowList(list)) => {
                list.literals().for_each(|it| self.values(Some(it), None, property));
                list.items().for_each(|it| self.values(None, Some(it), property));
            }
            Some(other) => self.node(other.syntax(), Context::default()),
            None => {}
        }
    }

    /// A word where an entity is meant: a rule's variable, or `player`.
    fn bare_entity(&mut self, word: Option<Token<'_>>, context: Context<'_>) {
        match word {
            Some(it) if context.is_variable(it.text) => self.refer(space::VARIABLE, word),
            Some(it) if it.text == "target" => {}
            _ => self.refer(space::ENTITY, word),
        }
    }

    /// `item in container`, or `move item -> container`.
    fn placing<'a>(
        &mut self,
        item: Option<Subject<'a>>,
        container: Option<Subject<'a>>,
        context: Context<'a>,
    ) {
        item.into_iter().for_each(|it| self.node(it.syntax(), context));
        container.into_iter().for_each(|it| self.container(it, context));
    }

    fn container(&mut self, container: Subject<'_>, context: Context<'_>) {
        let name = container.name();
        match name.map(|it| it.text) {
            Some(word) if container.is_bare() && context.is_variable(word) => {
                self.bare_entity(name, context)
            }
            Some("here") if container.is_bare() => {}
            Some("player") => self.refer(space::ENTITY, name),
            _ => self.refer_by(name, |it| {
                [Lookup::visible(space::ENTITY, it), Lookup::visible(space::LOCATION, slug(it))]
            }),
        }
    }

    fn property<'a>(&mut self, property: PropertyRef<'a>, context: Context<'a>) {
        let subject = property.owner();
        let owner = subject.and_then(|subject| match subject.name()? {
            Token { text: "target", .. } if subject.is_bare() => context.target,
            name => Some(name.start),
        });
        subject.into_iter().for_each(|it| self.node(it.syntax(), context));
        self.member(space::PROPERTY, property.property(), owner);
    }

    /// The two sides of a comparison or an assignment.
    fn operands<'a>(
        &mut self,
        property: Option<PropertyRef<'a>>,
        value: Option<Value<'a>>,
        literal: impl FnOnce() -> Option<Token<'a>>,
        context: Context<'a>,
    ) {
        let Some(property) = property else { return };
        self.property(property, context);
        let name = property.property();
        let container = value.and_then(|it| Subject::cast(it.syntax()));
        if let Some(container) = container.filter(|_| name.is_some_and(|it| it.text == "container"))
        {
            return self.container(container, context);
        }
        let word = match value {
            Some(Value::NameRef(it))
                if !it.name().is_some_and(|it| context.is_variable(it.text)) =>
            {
                it.name()
            }
            Some(other) => return self.node(other.syntax(), context),
            None => literal().filter(is_text),
        };
        self.member(space::VALUE, word, name.map(|it| it.start));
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

impl<'a> views::Choice<'a> {
    /// Its `target`, without a search of its body when it has none.
    pub(crate) fn leading_target(self) -> Option<views::ChoiceTarget<'a>> {
        views::ChoiceTarget::cast(self.syntax().nodes().next()?)
    }
}

impl<'a> Subject<'a> {
    /// Its word, without any `@`.
    pub(crate) fn name(self) -> Option<Token<'a>> {
        match self {
            Subject::EntityRef(it) => it.name(),
            Subject::NameRef(it) => it.name(),
        }
    }

    /// Whether it is written without `@`.
    pub(crate) fn is_bare(self) -> bool {
        matches!(self, Subject::NameRef(_))
    }
}

fn is_text(literal: &Token<'_>) -> bool {
    matches!(literal.kind, TEXT | STRING)
}

fn key(namespace: Namespace, name: &str) -> SmolStr {
    if matches!(namespace, space::LOCATION | space::SEQUENCE) { slug(name) } else { name.into() }
}

fn section(name: &str) -> Lookup {
    Lookup::visible(space::SECTION, name)
}

/// An exit of the location that the line stands in.
fn exit(name: &str) -> Lookup {
    Lookup::member(space::EXIT, name, Owner::Latest(space::LOCATION))
}
