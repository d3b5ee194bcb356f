//! Completion in narrative content.

use reynir_core::{
    SymbolKind, TextSize,
    names::{File, Mention},
};

use super::Menu;
use crate::{
    SyntaxKind::*,
    lines::{has_blank_line, leading_spaces, level_at},
    story::{Context, space},
    views::Node,
};

const OPERATORS: [&str; 7] = ["==", "!=", "<=", ">=", "<", ">", "="];

/// `before` is the text up to the cursor, whose line starts at `start`.
pub(super) fn complete(menu: &mut Menu<'_, '_>, before: &str, start: usize) {
    let blocks = enclosing(menu.file.tree().root(), before, start);
    let context = blocks.iter().fold(Context::default(), |context, &node| context.inside(node));
    let block = blocks.last().map(|node| node.kind());
    let words: Vec<_> = menu.lead.split_ascii_whitespace().collect();
    let after_space = menu.lead.ends_with([' ', '\t']);

    match words[..] {
        ["->"] if after_space => jump_targets(menu),
        ["->", "exit:"] if !after_space => menu.exits(),
        ["->", direction, ..] if direction.ends_with(':') && (after_space || words.len() > 2) => {
            let title = menu.lead.split_once(':').map_or("", |(_, title)| title.trim_start());
            menu.widen(title.len());
            menu.headings(space::LOCATION, true);
        }
        ["*" | "+", _, .., "->"] if after_space => {
            jump_targets(menu);
            menu.keywords(&["any"]);
            menu.entities("@");
        }
        ["*" | "+", _, .., "->", "any"] => menu.types(),
        ["@"] | ["*" | "+", _, .., "->", "@"] if !after_space => menu.entities(""),
        [first, ..] if first.starts_with("[@") => in_entity_list(menu),
        ["?", ref rest @ ..] => condition(menu, rest, context, true),
        [">", ref rest @ ..] => effect(menu, rest, context),
        _ if block == Some(ANY_BLOCK) => condition(menu, &words, context, false),
        _ if block == Some(RULE) => rule_line(menu, &words, context),
        _ => {}
    }
}

/// The choices, rule or `? any:` that the line is in, outermost first. A blank line is in no node
/// yet, so they are found from the line above, and kept if the line is indented under them.
fn enclosing<'a>(root: Node<'a>, before: &str, start: usize) -> Vec<Node<'a>> {
    let above = before[..start].trim_end().len();
    let level = level_at(before, start + leading_spaces(&before.as_bytes()[start..]));
    let after_blank = has_blank_line(before[above..start].trim_start_matches([' ', '\t']));
    let holds = |node: &Node<'_>| {
        let is_open =
            node.kind() == CHOICE || matches!(node.kind(), RULE | ANY_BLOCK) && !after_blank;
        is_open && level_at(before, node.range().start().into()) < level
    };
    let Some(last) = above.checked_sub(1) else { return Vec::new() };
    root.path_to(TextSize::new(last as u32)).filter(holds).collect()
}

fn jump_targets(menu: &mut Menu<'_, '_>) {
    menu.sections("");
    menu.exits();
    menu.keywords(&["end"]);
}

fn in_entity_list(menu: &mut Menu<'_, '_>) {
    match menu.lead.trim_end().chars().last() {
        Some('@') => menu.entities(""),
        Some(',' | '[') => menu.entities("@"),
        _ => {}
    }
}

/// The name whose properties follow `written` and a dot.
fn owner<'a>(file: File<'a>, written: &str, context: Context<'_>) -> Option<Mention<'a>> {
    if written == "target" || context.is_variable(written) {
        return file.mention_at(context.target?);
    }
    file.find(space::ENTITY, written.trim_start_matches('@'))
}

/// Completes within a reference or a value. Returns whether the cursor is in one.
fn operand(menu: &mut Menu<'_, '_>, words: &[&str], context: Context<'_>) -> bool {
    match *words {
        [.., "@"] if menu.lead.ends_with('@') && !menu.lead.contains('"') => menu.entities(""),
        [.., last] if menu.lead.ends_with('.') && !menu.lead.contains('"') => {
            let subject = &last[..last.len() - 1];
            if menu.file.declared(space::SECTION, subject).is_some() {
                menu.keywords(&["exhausted"]);
            } else if subject.starts_with(|it: char| it == '@' || it.is_ascii_lowercase()) {
                menu.properties(owner(menu.file, subject, context));
            }
        }
        [property, operator] | [property, operator, "\""] if OPERATORS.contains(&operator) => {
            if let Some((subject, property)) = property.split_once('.') {
                menu.values(owner(menu.file, subject, context), property);
            }
        }
        _ => return false,
    }
    true
}

fn subjects(menu: &mut Menu<'_, '_>, context: Context<'_>) {
    menu.keywords(&["player", "target"]);
    if let Some(variable) = context.variable.map(|it| it.text).filter(|&it| it != "target") {
        menu.offers.add(variable, SymbolKind::Variable, "variable");
    }
    menu.entities("@");
}

fn condition(menu: &mut Menu<'_, '_>, words: &[&str], context: Context<'_>, takes_any: bool) {
    match words {
        _ if operand(menu, words, context) => {}
        [] => {
            menu.keywords(if takes_any { &["any:"] } else { &[] });
            subjects(menu, context);
            menu.sections(".exhausted");
        }
        [subject] if !subject.contains('.') => menu.keywords(&["in", "not in"]),
        [_, "not"] => menu.keywords(&["in"]),
        [_, "in"] | [_, "not", "in"] => menu.containers(),
        _ => {}
    }
}

fn effect(menu: &mut Menu<'_, '_>, words: &[&str], context: Context<'_>) {
    match words {
        _ if operand(menu, words, context) => {}
        [] => {
            menu.keywords(&["move", "reveal", "destroy"]);
            subjects(menu, context);
        }
        ["reveal"] => subjects(menu, context),
        ["move" | "destroy"] => {
            if let Some(variable) = context.variable {
                menu.offers.add(variable.text, SymbolKind::Variable, "variable");
            }
            menu.entities("@");
        }
        ["move", _, "->"] => menu.containers(),
        _ => {}
    }
}

fn rule_line(menu: &mut Menu<'_, '_>, words: &[&str], context: Context<'_>) {
    match *words {
        [] => menu.keywords(&["actor:", "selects", "where"]),
        ["where", ref rest @ ..] => condition(menu, rest, context, false),
        _ if menu.lead.contains('[') => in_entity_list(menu),
        _ if operand(menu, words, context) => {}
        ["actor:"] | ["actor:", _, "state_change"] => menu.entities("@"),
        ["actor:", _] => menu.keywords(&["always", "action", "enter", "phase_is", "state_change"]),
        ["actor:", _, "enter"] => menu.headings(space::LOCATION, false),
        [.., "selects", _] => menu.keywords(&["from"]),
        _ => {}
    }
}
