//! Which new names are valid, and how each mention spells one.

use reynir_core::{
    SmolStr,
    names::{Mention, Namespace},
    wording::excerpt,
};

use crate::{
    SourceFile,
    story::{noun, slug, space},
};

pub(super) fn accept(namespace: Namespace, wanted: &str) -> Result<SmolStr, String> {
    const LOWER: &str = "a lower-case letter, then lower-case letters, digits or `_`";
    let name = wanted.strip_prefix('@').filter(|_| namespace == space::ENTITY).unwrap_or(wanted);
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    let parses = |line: String| is_word && SourceFile::check(&line).is_empty();
    let (is_valid, rule) = match namespace {
        space::TYPE => {
            let is_valid = parses(format!("* a -> any {name}")) && !name.is_empty();
            (is_valid, "a capital letter, then letters or digits")
        }
        space::VALUE => {
            let is_valid = parses(format!("? @a in {name}")) && !matches!(name, "true" | "false");
            (is_valid, "a lower-case word, which may have hyphens")
        }
        space::LOCATION | space::SEQUENCE => {
            let is_line = name == name.trim() && !name.contains(char::is_control);
            let is_valid = is_line && !slug(name).is_empty() && !format!(" {name}").contains(" //");
            (is_valid, "one line of text with a letter or digit in it, and no comment")
        }
        _ => (parses(format!("== {name}")), LOWER),
    };
    let is_built_in = matches!(
        (namespace, name),
        (space::ENTITY, "player" | "target" | "here")
            | (space::VARIABLE, "player" | "here")
            | (space::SECTION | space::EXIT, "end")
            | (space::PROPERTY, "container")
    );
    let (shown, noun) = (excerpt(name), noun(namespace));
    if !is_valid {
        return Err(format!("`{shown}` is not a valid name for this {noun}: it must be {rule}."));
    }
    if is_built_in { Err(format!("`{shown}` is taken: it is built in.")) } else { Ok(name.into()) }
}

/// A heading is named by its title or by its id, and each mention keeps its own form.
pub(super) fn spell(mention: Mention<'_>, namespace: Namespace, name: &str) -> SmolStr {
    let is_container = mention.namespace() != namespace;
    let wants_id = match namespace {
        _ if mention.is_declaration() => false,
        space::LOCATION => is_container || mention.text() == mention.key(),
        _ => namespace == space::SEQUENCE,
    };
    if wants_id { slug(name) } else { name.into() }
}
