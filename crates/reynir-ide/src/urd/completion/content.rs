//! Completion in narrative content.

use reynir_core::{SymbolKind, TextSize};
use reynir_urd::{
    SyntaxKind::*,
    lines::{has_blank_line, level_at},
};

use super::{Line, Offers};
use crate::urd::{
    Node,
    collect::Context,
    mention::{Kind, Owner},
};

const OPERATORS: [&str; 7] = ["==", "!=", "<=", ">=", "<", ">", "="];

pub(super) fn complete(offers: &mut Offers<'_>, line: &Line<'_>, root: Node<'_>, before: &str) {
    let blocks = enclosing(line, root, before);
    let context = blocks.iter().fold(Context::default(), |context, &node| context.inside(node));
    let block = blocks.last().map(|node| node.kind());
    let words: Vec<_> = line.lead.split_ascii_whitespace().collect();
    let after_space = line.lead.ends_with([' ', '\t']);
    let mentions =
        offers.scope.workspace.index(offers.scope.file).into_iter().flat_map(|it| it.mentions());
    let location =
        || mentions.take_while(|it| usize::from(it.range().start()) < line.start).last()?.location;

    match words[..] {
        ["->"] if after_space => jump_targets(offers, location()),
        ["->", "exit:"] if !after_space => offers.exits(location()),
        ["->", direction, ..] if direction.ends_with(':') && (after_space || words.len() > 2) => {
            let title = line.lead.split_once(':').map_or("", |(_, title)| title.trim_start());
            offers.start -= title.len();
            offers.headings(Kind::Location, true);
        }
        ["*" | "+", _, .., "->"] if after_space => {
            jump_targets(offers, location());
            offers.keywords(&["any"]);
            offers.entities("@");
        }
        ["*" | "+", _, .., "->", "any"] => offers.types(),
        ["@"] | ["*" | "+", _, .., "->", "@"] if !after_space => offers.entities(""),
        [first, ..] if first.starts_with("[@") => in_entity_list(offers, line.lead),
        ["?", ref rest @ ..] => condition(offers, line, rest, &context, true),
        [">", ref rest @ ..] => effect(offers, line, rest, &context),
        _ if block == Some(ANY_BLOCK) => condition(offers, line, &words, &context, false),
        _ if block == Some(RULE) => rule_line(offers, line, &words, &context),
        _ => {}
    }
}

/// The choices, rule or `? any:` that the line is in, outermost first. A blank line is in no node
/// yet, so they are found from the line above, and kept if the line is indented under them.
fn enclosing<'a>(line: &Line<'_>, root: Node<'a>, before: &str) -> Vec<Node<'a>> {
    let above = before[..line.start].trim_end().len();
    let level =
        level_at(before, before.len() - before[line.start..].trim_start_matches([' ', '\t']).len());
    let after_blank = has_blank_line(before[above..line.start].trim_start_matches([' ', '\t']));
    let holds = |node: &Node<'_>| {
        let is_open =
            node.kind() == CHOICE || matches!(node.kind(), RULE | ANY_BLOCK) && !after_blank;
        is_open && level_at(before, node.range().start().into()) < level
    };
    root.path_to(TextSize::new(above.saturating_sub(1) as u32))
        .filter(|_| above > 0)
        .filter(holds)
        .collect()
}

fn jump_targets(offers: &mut Offers<'_>, location: Option<&str>) {
    offers.sections("");
    offers.exits(location);
    offers.keywords(&["end"]);
}

fn in_entity_list(offers: &mut Offers<'_>, lead: &str) {
    match lead.trim_end().chars().last() {
        Some('@') => offers.entities(""),
        Some(',' | '[') => offers.entities("@"),
        _ => {}
    }
}

fn owner(written: &str, context: &Context<'_>) -> Owner {
    written
        .strip_prefix('@')
        .map_or_else(|| context.owner_named(written), |name| Owner::Entity(name.into()))
}

/// Completes within a reference or a value. Returns whether the cursor is in one.
fn operand(
    offers: &mut Offers<'_>,
    line: &Line<'_>,
    words: &[&str],
    context: &Context<'_>,
) -> bool {
    match *words {
        [.., "@"] if line.lead.ends_with('@') && !line.lead.contains('"') => offers.entities(""),
        [.., last] if line.lead.ends_with('.') && !line.lead.contains('"') => {
            let subject = &last[..last.len() - 1];
            if offers.scope.find(Kind::Section, subject).is_some() {
                offers.keywords(&["exhausted"]);
            } else if subject.starts_with(|it: char| it == '@' || it.is_ascii_lowercase()) {
                offers.properties(&owner(subject, context));
            }
        }
        [property, operator] | [property, operator, "\""] if OPERATORS.contains(&operator) => {
            if let Some((subject, property)) = property.split_once('.') {
                offers.values(&owner(subject, context), property);
            }
        }
        _ => return false,
    }
    true
}

fn subjects(offers: &mut Offers<'_>, context: &Context<'_>) {
    offers.keywords(&["player", "target"]);
    if let Some(variable) = context.variable().filter(|&it| it != "target") {
        offers.add(variable, SymbolKind::Variable, "variable");
    }
    offers.entities("@");
}

fn condition(
    offers: &mut Offers<'_>,
    line: &Line<'_>,
    words: &[&str],
    context: &Context<'_>,
    takes_any: bool,
) {
    match words {
        _ if operand(offers, line, words, context) => {}
        [] => {
            offers.keywords(if takes_any { &["any:"] } else { &[] });
            subjects(offers, context);
            offers.sections(".exhausted");
        }
        [subject] if !subject.contains('.') => offers.keywords(&["in", "not in"]),
        [_, "not"] => offers.keywords(&["in"]),
        [_, "in"] | [_, "not", "in"] => offers.containers(),
        _ => {}
    }
}

fn effect(offers: &mut Offers<'_>, line: &Line<'_>, words: &[&str], context: &Context<'_>) {
    match words {
        _ if operand(offers, line, words, context) => {}
        [] => {
            offers.keywords(&["move", "reveal", "destroy"]);
            subjects(offers, context);
        }
        ["reveal"] => subjects(offers, context),
        ["move" | "destroy"] => {
            context
                .variable()
                .into_iter()
                .for_each(|it| offers.add(it, SymbolKind::Variable, "variable"));
            offers.entities("@");
        }
        ["move", _, "->"] => offers.containers(),
        _ => {}
    }
}

fn rule_line(offers: &mut Offers<'_>, line: &Line<'_>, words: &[&str], context: &Context<'_>) {
    match *words {
        [] => offers.keywords(&["actor:", "selects", "where"]),
        ["where", ref rest @ ..] => condition(offers, line, rest, context, false),
        _ if line.lead.contains('[') => in_entity_list(offers, line.lead),
        _ if operand(offers, line, words, context) => {}
        ["actor:"] | ["actor:", _, "state_change"] => offers.entities("@"),
        ["actor:", _] => {
            offers.keywords(&["always", "action", "enter", "phase_is", "state_change"])
        }
        ["actor:", _, "enter"] => offers.headings(Kind::Location, false),
        [.., "selects", _] => offers.keywords(&["from"]),
        _ => {}
    }
}
