//! The `[languages.NAME]` tables of `reynir.toml`.

use std::path::Path;

use reynir_core::wording::excerpt;
use reynir_ide::languages;

use super::format::{Key, Mistake, Value, at, section, strings, unknown};
use crate::grammars::Definition;

const KEYS: &[&str] = &["grammar", "endings"];

/// A language that a project defines by a grammar.
#[derive(Debug, Clone)]
pub(crate) struct Declared {
    pub(crate) definition: Definition,
    /// The line that names the grammar, counted from 1.
    pub(crate) line: u32,
}

pub(super) fn parse(
    value: &Value<'_>,
    folder: &Path,
    line_of: impl Fn(usize) -> u32,
) -> Result<Vec<Declared>, Mistake> {
    if value.get_ref().is_array() {
        return Err(at(value, "`languages` belongs under `[fmt]`".into()));
    }
    let (mut all, mut owners) = (Vec::new(), std::collections::HashMap::new());
    for (title, table) in section("languages", value)? {
        let name = name(title)?;
        let (mut grammar, mut endings) = (None, Vec::new());
        for (key, value) in section(&format!("languages.{name}"), table)? {
            match key.get_ref().as_ref() {
                "grammar" => {
                    let wrong = || at(value, format!("`grammar` must be a path: \"{name}.gib\""));
                    let path = value.get_ref().as_str().ok_or_else(wrong)?;
                    grammar = Some((super::absolute(&folder.join(path)), value.span().start));
                }
                "endings" => {
                    for (item, text) in strings(key, value, &format!(".{name}"))? {
                        check_ending(text).map_err(|message| at(item, message))?;
                        if let Some(owner) = owners.insert(text.to_ascii_lowercase(), name) {
                            let problem = format!("is already an ending of `{owner}`");
                            return Err(at(item, format!("`{}` {problem}", excerpt(text))));
                        }
                        endings.push(text.to_owned());
                    }
                }
                _ => return Err(unknown(key, KEYS)),
            }
        }
        let lacks = |line: String| at(title, format!("`[languages.{name}]` needs `{line}`"));
        let (grammar, offset) =
            grammar.ok_or_else(|| lacks(format!("grammar = \"{name}.gib\"")))?;
        if endings.is_empty() {
            return Err(lacks(format!("endings = [\".{name}\"]")));
        }
        let definition = Definition { grammar, name: name.to_owned(), endings };
        all.push(Declared { definition, line: line_of(offset) });
    }
    Ok(all)
}

fn name<'a>(key: &'a Key<'_>) -> Result<&'a str, Mistake> {
    let name: &str = key.get_ref();
    let is_plain = |it: char| it.is_ascii_alphanumeric() || matches!(it, '-' | '_');
    let message = if KEYS.contains(&name) {
        format!("`{name}` belongs under `[languages.NAME]`")
    } else if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_plain) {
        "a language's name is an ASCII letter, and then letters, digits, `-` and `_`".into()
    } else if languages::by_name(name).is_some() {
        format!("`{name}` is the name of a built-in language")
    } else {
        return Ok(name);
    };
    Err(at(key, message))
}

fn check_ending(ending: &str) -> Result<(), String> {
    let shown = excerpt(ending);
    if ending.len() < 2 || !ending.starts_with('.') || ending.contains(['/', '\\', '*', '?']) {
        let advice = "write a dot and what follows it, as in `.lua`";
        return Err(format!("`{shown}` is no ending: {advice}"));
    }
    languages::by_path(ending).map_or(Ok(()), |owner| {
        Err(format!("`{shown}` belongs to the built-in language `{}`", owner.name()))
    })
}
