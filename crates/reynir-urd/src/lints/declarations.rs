//! The world, types and entities of the frontmatter.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, TextEdit, TextRange,
    engine::{excerpt, nearest},
    names::File,
};

use super::{
    advice::{Sought, Unknown, did_you_mean},
    group::{Checker, Event},
    schema::{self, Property, Shape, Typed, entries},
    values::{Form, Site, Slot, Value},
};
use crate::{
    SyntaxKind::*,
    codes,
    names::{Node, Token, literal, slug, space, without_quotes},
};

const TRAITS: [&str; 4] = ["container", "portable", "mobile", "interactable"];

impl<'a> Checker<'a> {
    pub(super) fn frontmatter(&mut self, frontmatter: Node<'_>) {
        self.world(frontmatter);
        entries(frontmatter, TYPES, TYPE_DEF).for_each(|it| self.type_def(it));
        entries(frontmatter, ENTITIES, ENTITY_DECL).for_each(|it| _ = self.entity_decl(it));
        let mut pending: Vec<_> = frontmatter.nodes().collect();
        while let Some(node) = pending.pop() {
            if node.kind() == BAD_LINE {
                self.out.has_damaged_import |= node.node(IMPORT).is_some();
                self.note_damage(node);
            } else {
                pending.extend(node.nodes());
            }
        }
    }

    fn world(&mut self, frontmatter: Node<'_>) {
        let fields = entries(frontmatter, WORLD, FIELD);
        let fields: Vec<_> = fields.filter_map(|it| Some((it.tokens().next()?, it))).collect();
        self.repeats("field", fields.iter().map(|&(key, _)| key));
        // The last text for a key replaces the others, but a number or a list does not.
        let mut replaced = HashSet::default();
        for (key, field) in fields.into_iter().rev() {
            let is_text = Value::in_entry(field)
                .is_none_or(|it| matches!(it.form, Form::Word(_) | Form::Quoted(_)));
            self.world_field(key, field, is_text && replaced.insert(key.text));
        }
    }

    fn world_field(&mut self, key: Token<'_>, field: Node<'_>, counts: bool) {
        let value = literal(field).map(without_quotes);
        let (range, text) = value.map_or((key.range(), ""), |it| (it.range(), it.text));
        match key.text {
            "start" if counts => {
                self.out.events.push((range, Event::Start(slug(text))));
                self.out.unknown.push(Unknown { range, key: slug(text), sought: Sought::Start });
            }
            "entry" if counts => {
                self.out.unknown.push(Unknown { range, key: text.into(), sought: Sought::Entry })
            }
            "urd" => {
                let warning = Diagnostic::new(
                    codes::VERSION_IGNORED,
                    key.range(),
                    "The compiler sets `urd` itself, and ignores this value.",
                );
                self.report(warning.with_help("Remove the line."));
            }
            _ => {}
        }
    }

    fn type_def(&mut self, node: Node<'_>) {
        let traits = node.node(TRAIT_LIST).into_iter().flat_map(Node::tokens);
        for name in traits.filter(|it| it.kind == IDENTIFIER && !TRAITS.contains(&it.text)) {
            let warning = Diagnostic::new(
                codes::UNKNOWN_TRAIT,
                name.range(),
                format!("Unknown trait '{}'.", excerpt(name.text)),
            );
            self.report(suggesting(
                warning,
                name,
                &TRAITS,
                "The traits are `container`, `portable`, `mobile` and `interactable`.",
            ));
        }
        let lines = || node.nodes().filter(|it| it.kind() == PROPERTY_DEF);
        let names = lines().filter_map(|it| it.token(IDENTIFIER));
        let replaced = self.repeats("property", names);
        let counts = |line: &Node<'_>| {
            line.token(IDENTIFIER).is_none_or(|it| !replaced.contains(&it.range()))
        };
        for line in lines().filter(counts) {
            std::iter::successors(line.nodes().next(), |it| it.nodes().next())
                .for_each(|it| self.property_type(it));
            if let Some(default) = Value::in_entry(line)
                && let Some(property) = Property::new(line)
            {
                self.fit(
                    &default,
                    Slot { property: &property, declared: None, site: Site::Default },
                );
            }
        }
    }

    fn property_type(&mut self, node: Node<'_>) {
        const WORDS: [&str; 8] =
            ["string", "bool", "boolean", "int", "integer", "num", "number", "str"];
        match node.kind() {
            ENUM_TYPE => {
                _ = self.repeats(
                    "value",
                    node.tokens().filter(|it| matches!(it.kind, IDENTIFIER | HYPHENATED_WORD)),
                )
            }
            REF_TYPE => {
                _ = node.token(TYPE_NAME).map(|name| self.type_named(name, Sought::ReferredType))
            }
            RANGE_TYPE => {
                if let Some(Shape::Number { bounds: Some((least, most)), .. }) = Shape::new(node)
                    && least > most
                {
                    let message = format!("No number is at least {least} and at most {most}.");
                    self.report(
                        Diagnostic::new(codes::EMPTY_RANGE, node.range(), message)
                            .with_help("Put the smaller number first."),
                    );
                }
            }
            NAMED_TYPE if Shape::new(node).is_none() => {
                let Some(name) = node.tokens().next() else { return };
                let message = format!(
                    "'{}' is not a kind of property, so the compiler takes it for text.",
                    excerpt(name.text)
                );
                let help = "A property is `string`, `bool`, `int`, `num`, `enum(a, b)`, `ref(Type)` or `list(…)`.";
                self.report(suggesting(
                    Diagnostic::new(codes::UNKNOWN_KIND, name.range(), message),
                    name,
                    &WORDS,
                    help,
                ));
            }
            _ => {}
        }
    }

    fn entity_decl(&mut self, node: Node<'_>) -> Option<()> {
        let fields = || node.node(INLINE_OBJECT).into_iter().flat_map(Node::nodes);
        let replaced = self.repeats("property", fields().filter_map(|it| it.tokens().next()));
        let (name, typed) =
            (node.token(IDENTIFIER)?, self.type_named(node.token(TYPE_NAME)?, Sought::Type)?);
        let lacking: Vec<_> = ["mobile", "container"]
            .into_iter()
            .filter(|it| name.text == "player" && !typed.has_trait(it))
            .collect();
        if !lacking.is_empty() {
            let of_type = excerpt(&typed.of_type.name);
            let message = format!(
                "The player's type {of_type} lacks the trait `{}`.",
                lacking.join("` and the trait `")
            );
            let error =
                Diagnostic::new(codes::UNFIT_PLAYER, name.range(), message).with_help(format!(
                    "The player walks and carries things. Write `{of_type} [mobile, container]:`."
                ));
            self.report_about(error, Some(typed.place()), "the type is declared here");
        }
        for (key, value) in fields().filter_map(|it| it.tokens().next().zip(Value::in_entry(it))) {
            match typed.of_type.properties.get(key.text) {
                Some(_) if replaced.contains(&key.range()) => {}
                Some(property) => {
                    _ = self.fit(
                        &value,
                        Slot {
                            property,
                            declared: Some(typed.place_of(property)),
                            site: Site::Override,
                        },
                    )
                }
                None if key.text == "container" => {}
                None => self.unknown(key, Sought::Property(typed.place())),
            }
        }
        Some(())
    }

    /// A name that must be a type's.
    pub(super) fn type_named(&mut self, name: Token<'_>, sought: Sought) -> Option<Typed<'a>> {
        let typed = schema::find_type(self.file, name.text);
        if typed.is_none() && self.file.find(space::TYPE, name.text).is_none() {
            self.unknown(name, sought);
        }
        typed
    }

    /// Warns of each repeat, and returns the names that a later one replaces.
    fn repeats<'t>(
        &mut self,
        noun: &str,
        names: impl Iterator<Item = Token<'t>> + Clone,
    ) -> HashSet<TextRange> {
        // Most lists are short and sound, and need no table.
        let (mut few, mut rest) = ([""; 8], names.clone().enumerate());
        let is_new = |(at, name): (usize, Token<'t>)| {
            let is_new = at < few.len() && !few[..at].contains(&name.text);
            few[at % few.len()] = name.text;
            is_new
        };
        if rest.all(is_new) {
            return HashSet::default();
        }
        let (mut seen, mut replaced) = (HashMap::default(), HashSet::default());
        for name in names {
            let (first, latest) = seen.entry(name.text).or_insert((name.range(), name.range()));
            if *first != name.range() {
                replaced.insert(std::mem::replace(latest, name.range()));
                self.report(repeated(noun, name.text, name.range(), *first));
            }
        }
        replaced
    }
}

pub(super) fn repeated(noun: &str, name: &str, range: TextRange, first: TextRange) -> Diagnostic {
    Diagnostic::new(
        codes::REPEATED,
        range,
        format!("The {noun} '{}' is given twice.", excerpt(name)),
    )
    .with_related(first, "first given here")
    .with_help(
        "The compiler lets this one replace or repeat the first. Rename or remove one of them.",
    )
}

fn suggesting(
    finding: Diagnostic,
    name: Token<'_>,
    words: &[&str],
    help: &'static str,
) -> Diagnostic {
    match nearest(name.text, words.iter().map(|&it| (it, it))) {
        Some(like) => finding
            .with_help(format!("{} {help}", did_you_mean(name.text, like)))
            .with_fix(format!("Change to `{like}`"), TextEdit::replace(name.range(), like)),
        None => finding.with_help(help),
    }
}

/// `enum()` and `bool(0, 1)` are not in the grammar, but the compiler has a code for each.
pub(super) fn sharpen_syntax_errors(file: File<'_>, found: &mut [Diagnostic]) {
    for error in found.iter_mut().filter(|it| it.is(codes::BAD_FRONTMATTER_LINE)) {
        let (before, after) = file.text().split_at(error.range().start().into());
        let is_range = || {
            let inside = after.strip_prefix('(').map(|it| {
                it.trim_start_matches(|it: char| it.is_ascii_digit() || " -.,".contains(it))
            });
            inside.is_some_and(|rest| {
                rest.starts_with(')') && after[..after.len() - rest.len()].contains(',')
            })
        };
        let sharper = |code, message: &str, help| {
            Diagnostic::new(code, error.range(), message).with_help(help)
        };
        if after.starts_with(')') && before.trim_end_matches(' ').ends_with("enum(") {
            *error = sharper(
                codes::EMPTY_ENUM,
                "This enum has no values.",
                "List them: `enum(calm, angry)`.",
            );
        } else if ["bool", "boolean", "str", "string"].iter().any(|it| before.ends_with(it))
            && is_range()
        {
            *error = sharper(
                codes::RANGE_WITHOUT_NUMBER,
                "Only a number has a range.",
                "Remove the range, or make the type `int` or `num`.",
            );
        }
    }
}
