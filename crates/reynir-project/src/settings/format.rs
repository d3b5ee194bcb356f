//! The keys of `reynir.toml`. A later version may add keys, but never changes what one means.

use std::path::Path;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use reynir_core::{
    LineIndex, TextSize,
    wording::{excerpt, nearest},
};
use reynir_ide::{Level, Rules, languages};
use toml::{
    Spanned,
    de::{DeString, DeTable, DeValue},
};

use super::{Declared, Served, Settings, declared};

const VERSION: u64 = 1;
const TOP_KEYS: &[&str] = &["version", "exclude", "lint", "fmt", "languages"];
const FMT_KEYS: &[&str] = &["languages"];
const LINT_KEYS: &[&str] = &["allow", "warn", "deny"];

/// An offset, and what is wrong there.
pub(super) type Mistake = (usize, String);
pub(super) type Key<'a> = Spanned<DeString<'a>>;
pub(super) type Value<'a> = Spanned<DeValue<'a>>;
type Entries<'a> = Vec<(&'a Key<'a>, &'a Value<'a>)>;

pub(super) fn parse(text: &str, folder: &Path, served: Served) -> Result<Settings, Mistake> {
    let table = DeTable::parse(text).map_err(|error| {
        (error.span().map_or(0, |it| it.start), format!("this is not TOML: {}", error.message()))
    })?;
    // The version comes first, as it explains any key that is unknown.
    table.get_ref().get("version").map(version).transpose()?;
    let mut settings = Settings::default();
    // So do the languages, as `[fmt]` may name them.
    if let Some(value) = table.get_ref().get("languages") {
        let lines = LineIndex::new(text);
        let line_of = |offset| lines.line_of(TextSize::new(offset as u32)) + 1;
        settings.languages = declared::parse(value, folder, line_of)?;
    }
    for (key, value) in in_order(table.get_ref()) {
        match key.get_ref().as_ref() {
            "version" | "languages" => {}
            "exclude" => settings.exclude = Some(exclude(key, value, folder)?),
            "lint" => settings.rules = lint(value, served)?,
            "fmt" => settings.formatted = fmt(value, served, &settings.languages)?,
            name if LINT_KEYS.contains(&name) => {
                return Err(at(key, format!("`{name}` belongs under `[lint]`")));
            }
            _ => return Err(unknown(key, TOP_KEYS)),
        }
    }
    Ok(settings)
}

fn version(value: &Value<'_>) -> Result<(), Mistake> {
    let integer = value.get_ref().as_integer();
    let message = match integer.and_then(|it| u64::from_str_radix(it.as_str(), it.radix()).ok()) {
        Some(VERSION) => return Ok(()),
        Some(later) if later > VERSION => format!(
            "the file is of version {later}, and this Reynir reads version {VERSION}; update Reynir"
        ),
        _ => format!("`version` must be the number {VERSION}"),
    };
    Err(at(value, message))
}

fn exclude(key: &Key<'_>, value: &Value<'_>, folder: &Path) -> Result<Gitignore, Mistake> {
    let mut patterns = GitignoreBuilder::new(folder);
    for (item, pattern) in strings(key, value, "drafts/")? {
        // To Git, `./drafts` matches nothing, which nobody means.
        let pattern = pattern.strip_prefix('.').filter(|it| it.starts_with('/')).unwrap_or(pattern);
        patterns.add_line(None, pattern).map_err(|error| at(item, error.to_string()))?;
    }
    patterns.build().map_err(|error| at(value, error.to_string()))
}

fn lint(value: &Value<'_>, served: Served) -> Result<Rules, Mistake> {
    let (mut rules, mut seen) = (Rules::new(), std::collections::HashMap::new());
    for (key, value) in section("lint", value)? {
        let name: &str = key.get_ref();
        let level = match name {
            "allow" => Level::Allow,
            "warn" => Level::Warn,
            "deny" => Level::Deny,
            _ => return Err(unknown(key, LINT_KEYS)),
        };
        for (item, word) in strings(key, value, "warnings")? {
            rules.set_among(word, level, served).map_err(|it| at(item, it.to_string()))?;
            if let Some(other) = seen.insert(word.to_uppercase(), name).filter(|&it| it != name) {
                return Err(at(item, format!("{word} is in both `{other}` and `{name}`")));
            }
        }
    }
    Ok(rules)
}

fn fmt(value: &Value<'_>, served: Served, declared: &[Declared]) -> Result<Vec<String>, Mistake> {
    let mut known: Vec<_> = languages::ALL.iter().map(|it| it.name()).collect();
    known.extend(served.iter().filter(|it| !languages::ALL.contains(it)).map(|it| it.name()));
    known.extend(declared.iter().map(|it| it.definition.name.as_str()));
    let mut names = Vec::new();
    for (key, value) in section("fmt", value)? {
        if key.get_ref() != "languages" {
            return Err(unknown(key, FMT_KEYS));
        }
        for (item, name) in strings(key, value, "ori")? {
            if !known.contains(&name) {
                return Err(at(item, not_among("language", name, &known)));
            }
            names.push(name.to_owned());
        }
    }
    Ok(names)
}

/// The entries of the table `[name]`.
pub(super) fn section<'a>(name: &str, value: &'a Value<'a>) -> Result<Entries<'a>, Mistake> {
    let wrong = || at(value, format!("`{name}` must be a table: write `[{name}]`"));
    let entries = in_order(value.get_ref().as_table().ok_or_else(wrong)?);
    match entries.iter().find(|(key, _)| matches!(key.get_ref().as_ref(), "version" | "exclude")) {
        Some((key, _)) => {
            Err(at(key, format!("`{}` belongs at the top, above `[{name}]`", key.get_ref())))
        }
        None => Ok(entries),
    }
}

pub(super) fn strings<'a, 'b>(
    key: &Key<'_>,
    value: &'a Value<'b>,
    example: &str,
) -> Result<Vec<(&'a Value<'b>, &'a str)>, Mistake> {
    let name = key.get_ref();
    let wrong =
        |it| at(it, format!("`{name}` must be a list of strings: `{name} = [\"{example}\"]`"));
    let items = value.get_ref().as_array().ok_or_else(|| wrong(value))?;
    items.iter().map(|it| Ok((it, it.get_ref().as_str().ok_or_else(|| wrong(it))?))).collect()
}

fn in_order<'a>(table: &'a DeTable<'a>) -> Entries<'a> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(key, _)| key.span().start);
    entries
}

pub(super) fn unknown(key: &Key<'_>, known: &[&str]) -> Mistake {
    at(key, not_among("key", key.get_ref(), known))
}

fn not_among(noun: &str, name: &str, known: &[&str]) -> String {
    let name = excerpt(name);
    let near = nearest(&name.to_lowercase(), known.iter().map(|it| (it, it)));
    let hint = near.map_or(String::new(), |it| format!(" Did you mean `{it}`?"));
    format!("unknown {noun} `{name}`.{hint} The {noun}s here are `{}`.", known.join("`, `"))
}

pub(super) fn at<T>(place: &Spanned<T>, message: String) -> Mistake {
    (place.span().start, message)
}
