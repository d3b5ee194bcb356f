//! The renames that would break an application in silence, as its runtime goes by spelling.

use std::collections::HashSet;

use reynir_core::{paths, wording::excerpt};

use super::{words::is_repository, *};
use crate::views::{Action, Expr, WhileStmt};

pub(super) fn pinned(declaration: Mention<'_>) -> Option<String> {
    let reason = match declaration.namespace() {
        REPOSITORIES => Some("a `.store` file or a plugin may know a repository by its name"),
        INPUTS => Some("callers pass an action's input under its name"),
        EVENTS => pinned_event(declaration),
        FEATURE_SETS => pinned_feature_set(declaration),
        _ => pinned_variable(declaration),
    };
    let is_shared =
        || declaration.namespace() != VARIABLES && is_shared(declaration, declaration.key());
    let reason =
        reason.or_else(|| is_shared().then_some("an application linked by `import` has it too"))?;
    Some(format!("`{}` cannot be renamed: {reason}.", excerpt(declaration.text())))
}

fn pinned_event(event: Mention<'_>) -> Option<&'static str> {
    let is_emitted = uses(event).any(|it| !it.is_declaration());
    (!is_emitted || words::BUILT_IN_EVENTS.has(event.key()))
        .then_some("the event comes from outside this application's source")
}

fn pinned_feature_set(declaration: Mention<'_>) -> Option<&'static str> {
    let activity = activity_at(declaration.file(), declaration.range().start());
    let is_triggered = activity.contains(" Handler") || activity.contains("Observer");
    if is_special_feature_set(declaration.key()) || activity.contains(" Event Handler") {
        Some("the runtime goes by its name to decide when it runs")
    } else if !is_triggered && declaration.tag() != tag::ACTION && !declaration.key().contains(' ')
    {
        Some("an HTTP operation of the contract may lead to it by name")
    } else {
        None
    }
}

fn is_special_feature_set(name: &str) -> bool {
    matches!(name, "Application-Start" | "Application-End") || name.ends_with(" Watch")
}

fn pinned_variable(variable: Mention<'_>) -> Option<&'static str> {
    let name = variable.text();
    if words::BUILT_INS.has(name) {
        return Some("it is also the name of a built-in");
    }
    if variable.tag() == tag::SELECTOR {
        return Some("its name says what the statement asks for or acts on");
    }
    let of_use = |it: Mention<'_>| match it.tag() {
        tag::PAYLOAD => Some("it is the key of an event's payload, which handlers read by name"),
        tag::RETURNED => Some("it is a key of what the feature set returns"),
        tag::COMPUTED if words::OPERATIONS.has(name) => Some("its name selects the operation"),
        _ => None,
    };
    let of_neighbour = |it: Mention<'_>| match it.tag() {
        tag::TEMPLATE if reaches(variable, it) => Some("a template may read it by name"),
        tag::SELECTOR if it.is_declaration() && it.text() == name && reaches(variable, it) => {
            Some("another statement asks for it by name")
        }
        _ => None,
    };
    uses(variable).find_map(of_use).or_else(|| around(variable).find_map(of_neighbour)).or_else(
        || is_tested(variable).then_some("a test shares its variables with what it runs, by name"),
    )
}

/// Whether it is a variable of a test that runs a feature set, or of a feature set that a test runs.
fn is_tested(variable: Mention<'_>) -> bool {
    let file = variable.file();
    let Some(home) = feature_set_at(file, variable.range().start()) else { return false };
    let name = phrase_text(home.name()).replace(' ', "-");
    let mut runs = file.project_mentions().filter(|it| it.tag() == tag::TESTED);
    variable.namespace() == VARIABLES
        && runs.any(|it| {
            it.key().eq_ignore_ascii_case(&name)
                || it.file() == file && home.range().contains_range(it.range())
        })
}

pub(super) fn accept_name(declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
    let namespace = declaration.namespace();
    let key = match namespace {
        PUBLISHED => published_key(activity_of(declaration), wanted),
        _ => wanted.into(),
    };
    let is_variable = matches!(namespace, VARIABLES | PUBLISHED);
    let is_built_in = match namespace {
        FEATURE_SETS => is_special_feature_set(wanted),
        EVENTS => words::BUILT_IN_EVENTS.has(wanted) || wanted == "Application-End",
        _ => words::BUILT_INS.has(wanted),
    };
    let is_computed = || uses(declaration).any(|it| it.tag() == tag::COMPUTED);
    // What means nothing here may be a label, a path, or a field of the event.
    let is_captured = |it: Mention<'_>| {
        it.namespace() == VARIABLES
            && it.key() == wanted
            && it.target().is_none()
            && reaches(declaration, it)
    };
    let reason = if !is_well_formed(declaration, wanted) {
        "is a reserved word, or not a valid name here"
    } else if wanted == declaration.text() {
        return Ok(wanted.into());
    } else if is_built_in {
        "is built in"
    } else if namespace != FEATURE_SETS && is_repository(wanted) {
        "would name a repository"
    } else if is_variable && words::OPERATIONS.has(wanted) && is_computed() {
        "would select the operation of that name"
    } else if is_variable && is_rebound(declaration) && !wanted.starts_with('_') {
        "cannot be bound twice, as a name that starts with `_` can"
    } else if is_variable && around(declaration).any(is_captured)
        || namespace != VARIABLES && is_shared(declaration, &key)
    {
        "is taken: it would capture another use of that name"
    } else {
        return Ok(wanted.into());
    };
    Err(format!("`{}` {reason}.", excerpt(wanted)))
}

/// Whether it owes a second binding to its `_`.
fn is_rebound(variable: Mention<'_>) -> bool {
    variable.text().starts_with('_')
        && uses(variable).any(|it| it != variable && is_immutable_binding(it))
}

/// Whether `mention` is the result of an action that binds it, outside any `while`.
fn is_immutable_binding(mention: Mention<'_>) -> bool {
    let path = || mention.file().tree().root().path_to(mention.range().start());
    let Some(action) = path().filter_map(Action::cast).last() else { return false };
    let Some(Expr::Noun(result)) = action.result().and_then(|it| it.value()) else { return false };
    let verb = action.verb().map(|it| spelling(it.syntax())).unwrap_or_default();
    let verb = verb.trim_matches(['<', '>']);
    result.name().is_some_and(|it| it.range() == mention.range())
        && path().all(|it| WhileStmt::cast(it).is_none())
        && !words::READING_VERBS.has(verb)
        && !words::SELECTING_VERBS.has(verb)
}

/// Asks the parser. The trial of the rename checks the other places where it is written.
fn is_well_formed(declaration: Mention<'_>, name: &str) -> bool {
    let is_phrase = declaration.namespace() == FEATURE_SETS && declaration.tag() != tag::ACTION;
    let text = match declaration.namespace() {
        FEATURE_SETS if is_phrase => format!("({name}: X) {{}}"),
        FEATURE_SETS => format!("({name}: X) {{ Application.{name} the <x> from 1. }}"),
        EVENTS => format!("(X: {name} Handler) {{ Emit a <{name}: event> with 1. }}"),
        _ => format!("(X: Y) {{ Create the <{name}> with 1. }}"),
    };
    let is_letter = |it: char| it.is_alphanumeric() || crate::lexer::extends_letter(it);
    let is_allowed = |it: char| is_letter(it) || "_-".contains(it) || is_phrase && it == ' ';
    name.chars().all(is_allowed)
        && name.trim() == name
        && crate::SourceFile::check(&text).is_empty()
}

/// The mentions among which a declaration can be meant.
fn around(declaration: Mention<'_>) -> Box<dyn Iterator<Item = Mention<'_>> + '_> {
    match declaration.namespace() {
        VARIABLES => Box::new(declaration.file().mentions()),
        _ => Box::new(declaration.file().project_mentions()),
    }
}

fn uses(declaration: Mention<'_>) -> impl Iterator<Item = Mention<'_>> {
    let key = declaration.key();
    around(declaration)
        .filter(move |it| it.keys().any(|it| it == key) && it.target() == Some(declaration))
}

fn activity_of(published: Mention<'_>) -> &str {
    published.key().rsplit_once('\n').map_or("", |(activity, _)| activity)
}

/// Whether a variable or a published name can be used at `place`, which is [`around`] it.
fn reaches(declaration: Mention<'_>, place: Mention<'_>) -> bool {
    let start = place.range().start();
    let activity = activity_of(declaration);
    match (declaration.reach(), place.keys().nth(1)) {
        (Some(Reach::Within(range)), _) => range.contains(start),
        (_, Some(key)) => key.rsplit_once('\n').is_some_and(|(own, _)| own == activity),
        (_, None) => activity_at(place.file(), start) == activity,
    }
}

/// Whether its application imports or is imported, and another of that sort has the name `key`.
fn is_shared(declaration: Mention<'_>, key: &str) -> bool {
    let home = declaration.file();
    let files = home.peers();
    let mut linked = HashSet::new();
    for file in &files {
        let Some(root) = SourceFile::cast(file.tree().root()) else { continue };
        for path in root.imports().filter_map(|it| it.path()) {
            let folder =
                paths::normalize(&format!("{}{}", file.project(), spelling(path.syntax())));
            linked.insert(file.project().to_owned());
            linked.insert(format!("{}/", folder.trim_end_matches('/')));
        }
    }
    let is_linked = |file: File<'_>| linked.contains(file.project());
    let others = files.iter().filter(|&&it| it.project() != home.project() && is_linked(it));
    is_linked(home) && others.flat_map(|it| it.mentions()).any(|it| it.keys().any(|it| it == key))
}
