//! The world, types and entities of the frontmatter.

use foldhash::{HashMap, HashSet};
use reynir_core::{
    Diagnostic, TextEdit, TextRange,
    names::File,
    wording::{excerpt, nearest},
};

use super::{
    advice::{Sought, Unknown, did_you_mean},
    group::Checker,
    values::{Site, Slot},
};
use crate::{
    codes,
    story::{
        schema::{self, Property, Resolved, Shape, Typed},
        slug,
        values::Value,
        world_field,
    },
    views::{EntityDecl, Entry, Frontmatter, InlineObject, Token, TraitList, Type, TypeDef},
};

const TRAITS: [&str; 4] = ["container", "portable", "mobile", "interactable"];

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
        let replaced = self.repeats("property", def.properties().filter_map(|it| it.name()));
        for line in def.properties() {
            if line.name().is_some_and(|it| replaced.contains(&it.range())) {
                continue;
            }
            line.ty().into_iter().for_each(|it| self.property_type(it));
            if let Some(default) = Value::default_of(line)
                && let Some(property) = Property::new(line)
            {
                self.fit(
                    &default,
                    Slot { property: &property, declared: None, site: Site::Default },
                );
            }
        }
    }

    fn property_type(&mut self, written: Type<'a>) {
        const WORDS: [&str; 8] =
            ["string", "bool", "boolean", "int", "integer", "num", "number", "str"];
        match written {
            Type::EnumType(it) => _ = self.repeats("value", it.values()),
            Type::RefType(it) => {
                _ = it.target().map(|name| self.type_named(name, Sought::ReferredType))
            }
            Type::ListType(it) => _ = it.element().map(|it| self.property_type(it)),
            Type::RangeType(_) => {
                if let Some(Shape::Number { bounds: Some((least, most)), .. }) = Shape::new(written)
                    && least > most
                {
                    let message = format!("No number is at least {least} and at most {most}.");
                    self.report(
                        Diagnostic::new(codes::EMPTY_RANGE, written.range(), message)
                            .with_help("Put the smaller number first."),
                    );
                }
            }
            Type::NamedType(it) => {
                let Some(name) = it.name().filter(|_| Shape::new(written).is_none()) else {
                    return;
                };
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
        }
    }

    fn entity_decl(&mut self, entity: EntityDecl<'a>) -> Option<()> {
        let fields = entity.overrides().into_iter().flat_map(InlineObject::fields);
        let replaced = self.repeats("property", fields.clone().filter_map(|it| it.key()));
        let name = entity.name()?;
        let typed = self.type_named(entity.type_name()?, Sought::Type)?;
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
