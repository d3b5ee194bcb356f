//! The world, types and entities of the frontmatter.

use foldhash::{HashMap, HashSet};
use reynir_core::{Diagnostic, TextRange, names::File, wording::excerpt};

use super::{
    advice::{Sought, Unknown, suggest},
    group::Checker,
    values::{Site, Slot},
};
use crate::{
    codes,
    story::{
        schema::{self, Resolved, Shape, Typed},
        slug,
        values::Value,
        world_field,
    },
    views::{EntityDecl, Entry, Frontmatter, InlineObject, Token, TraitList, Type, TypeDef},
};

const TRAITS: [&str; 4] = ["container", "portable", "mobile", "interactable"];
const KINDS: [&str; 8] = ["string", "bool", "boolean", "int", "integer", "num", "number", "str"];

impl<'a> Checker<'a> {
    pub(super) fn frontmatter(&mut self, frontmatter: Frontmatter<'a>) {
        let mut world_keys = Vec::new();
        for entry in frontmatter.entries() {
            match entry {
                Entry::World(world) => world_keys.extend(world.fields().filter_map(|it| it.key())),
                Entry::Types(block) => block.types().for_each(|it| self.type_def(it)),
                Entry::Entities(block) => block.entities().for_each(|it| _ = self.entity_decl(it)),
                _ => {}
            }
        }
        self.repeats("field", world_keys.iter().copied());
        for key in world_keys.iter().filter(|it| it.text == "urd") {
            let message = "The compiler sets `urd` itself, and ignores this value.";
            let warning = Diagnostic::new(codes::VERSION_IGNORED, key.range(), message);
            self.report(warning.with_help("Remove the line."));
        }
        if let Some((range, title)) = world_field(frontmatter, "start") {
            self.out.unknown.push(Unknown { range, key: slug(title), sought: Sought::Start });
        }
        if let Some((range, id)) = world_field(frontmatter, "entry") {
            self.out.unknown.push(Unknown { range, key: id.into(), sought: Sought::Entry });
        }
    }

    fn type_def(&mut self, def: TypeDef<'a>) {
        let traits = def.trait_list().into_iter().flat_map(TraitList::traits);
        for name in traits.filter(|it| !TRAITS.contains(&it.text)) {
            let message = format!("Unknown trait '{}'.", excerpt(name.text));
            let warning = Diagnostic::new(codes::UNKNOWN_TRAIT, name.range(), message);
            let help = "The traits are `container`, `portable`, `mobile` and `interactable`.";
            self.report(suggest(warning.with_help(help), name.text, &TRAITS));
        }
        let replaced = self.repeats("property", def.properties().filter_map(|it| it.name()));
        for line in def.properties() {
            if line.name().is_some_and(|it| replaced.contains(&it.range())) {
                continue;
            }
            line.ty().into_iter().for_each(|it| self.property_type(it));
            if let Some(default) = Value::default_of(line)
                && let Some(property) =
                    line.name().and_then(|it| schema::declared_property(self.mention(it)?))
            {
                let slot = Slot { property, declared: None, site: Site::Default };
                self.fit(&default, slot);
            }
        }
    }

    fn property_type(&mut self, written: Type<'a>) {
        match written {
            Type::EnumType(it) => _ = self.repeats("value", it.values()),
            Type::RefType(it) if let Some(name) = it.target() => {
                self.type_named(name, Sought::ReferredType);
            }
            Type::ListType(it) if let Some(element) = it.element() => self.property_type(element),
            Type::RangeType(_) => {
                if let Some(Shape::Number { bounds: Some((least, most)), .. }) = Shape::new(written)
                    && least > most
                {
                    let message = format!("No number is at least {least} and at most {most}.");
                    let error = Diagnostic::new(codes::EMPTY_RANGE, written.range(), message);
                    self.report(error.with_help("Put the smaller number first."));
                }
            }
            Type::NamedType(it) if Shape::new(written).is_none() => {
                it.name().into_iter().for_each(|name| self.report(unknown_kind(name)));
            }
            _ => {}
        }
    }

    fn entity_decl(&mut self, entity: EntityDecl<'a>) -> Option<()> {
        let fields = entity.overrides().into_iter().flat_map(InlineObject::fields);
        let replaced = self.repeats("property", fields.clone().filter_map(|it| it.key()));
        let name = entity.name()?;
        let typed = self.type_named(entity.type_name()?, Sought::Type)?;
        let lacks = |needed: &&str| name.text == "player" && !typed.has_trait(needed);
        let lacking: Vec<_> = ["mobile", "container"].into_iter().filter(lacks).collect();
        if !lacking.is_empty() {
            let of_type = excerpt(&typed.of_type.name);
            let traits = lacking.join("` and the trait `");
            let message = format!("The player's type {of_type} lacks the trait `{traits}`.");
            let help = format!(
                "The player walks and carries things. Write `{of_type} [mobile, container]:`."
            );
            let error = Diagnostic::new(codes::UNFIT_PLAYER, name.range(), message).with_help(help);
            self.report_about(error, Some(typed.place()), "the type is declared here");
        }
        for (key, value) in fields.filter_map(|it| it.key().zip(Value::of_field(it))) {
            match typed.property(key.text) {
                Resolved::Found(property) if !replaced.contains(&key.range()) => {
                    let declared = Some(typed.place_of(property));
                    self.fit(&value, Slot { property, declared, site: Site::Override });
                }
                Resolved::Unknown if key.text != "container" => {
                    self.unknown(key, Sought::Property(typed.place()))
                }
                _ => {}
            }
        }
        Some(())
    }

    /// A name that must be a type's.
    pub(super) fn type_named(&mut self, name: Token<'_>, sought: Sought) -> Option<Typed<'a>> {
        let typed = schema::find_type(self.file, name.text);
        if let Resolved::Unknown = typed {
            self.unknown(name, sought);
        }
        typed.found()
    }

    /// Warns of each repeat, and returns the names that a later one replaces.
    fn repeats(
        &mut self,
        noun: &str,
        names: impl Iterator<Item = Token<'a>>,
    ) -> HashSet<TextRange> {
        let mut seen = HashMap::default();
        let mut replaced = HashSet::default();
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
    let message = format!("The {noun} '{}' is given twice.", excerpt(name));
    let help =
        "The compiler lets this one replace or repeat the first. Rename or remove one of them.";
    let warning = Diagnostic::new(codes::REPEATED, range, message);
    warning.with_related(first, "first given here").with_help(help)
}

fn unknown_kind(name: Token<'_>) -> Diagnostic {
    let shown = excerpt(name.text);
    let message =
        format!("'{shown}' is not a kind of property, so the compiler takes it for text.");
    let help =
        "A property is `string`, `bool`, `int`, `num`, `enum(a, b)`, `ref(Type)` or `list(…)`.";
    let warning = Diagnostic::new(codes::UNKNOWN_KIND, name.range(), message);
    suggest(warning.with_help(help), name.text, &KINDS)
}

/// `enum()` and `bool(0, 1)` are not in the grammar, but the compiler has a code for each.
pub(super) fn sharpen_syntax_errors(file: File<'_>, found: &mut [Diagnostic]) {
    for error in found.iter_mut().filter(|it| it.is(codes::BAD_FRONTMATTER_LINE)) {
        let (before, after) = file.text().split_at(error.range().start().into());
        let has_no_range =
            ["bool", "boolean", "str", "string"].iter().any(|it| before.ends_with(it));
        if after.starts_with(')') && before.trim_end_matches(' ').ends_with("enum(") {
            *error = Diagnostic::new(codes::EMPTY_ENUM, error.range(), "This enum has no values.")
                .with_help("List them: `enum(calm, angry)`.");
        } else if has_no_range && starts_with_range(after) {
            let message = "Only a number has a range.";
            *error = Diagnostic::new(codes::RANGE_WITHOUT_NUMBER, error.range(), message)
                .with_help("Remove the range, or make the type `int` or `num`.");
        }
    }
}

fn starts_with_range(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else { return false };
    let rest = inside.trim_start_matches(|it: char| it.is_ascii_digit() || " -.,".contains(it));
    rest.starts_with(')') && inside[..inside.len() - rest.len()].contains(',')
}
