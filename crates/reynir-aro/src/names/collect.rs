//! What a feature set declares and uses.

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    names::{Collector, Lookup, Name, Reach},
    syntax::Step,
};

use super::{
    EVENTS, FEATURE_SETS, INPUTS, PUBLISHED, REPOSITORIES, Syntax, VARIABLES, activity,
    published_key, spelling, tag,
    words::{self, is_repository},
};
use crate::SyntaxKind::*;

pub(super) fn feature_set(node: Syntax<'_>, out: &mut Collector) {
    let (phrase, header_end) = (activity(node), node.token(R_PAREN).map(|it| it.range().end()));
    let activity = phrase.map(spelling).unwrap_or_default();
    if let Some(name) = node.node(PHRASE) {
        let key = spelling(name);
        if key == "Application-Start" {
            out.anchor_project();
        }
        if activity == "Action" || activity.starts_with("Action takes") {
            out.tag(tag::ACTION);
        }
        let header = TextRange::new(node.range().start(), header_end.unwrap_or(name.range().end()));
        out.declare(FEATURE_SETS, Name::new(name.range(), &key), SymbolKind::Function)
            .reach(if key == "Application-End" { Reach::Nowhere } else { Reach::Project })
            .source(header);
    }
    if let Some(phrase) = phrase {
        trigger(phrase, &activity, node.range(), out);
    }
    body(node, &activity, out);
}

/// The event, repository or input that a business activity names.
fn trigger(phrase: Syntax<'_>, activity: &str, scope: TextRange, out: &mut Collector) {
    let Some((subject, role)) = activity.split_once(' ') else { return };
    let mut ends = phrase.tokens().filter(|it| matches!(it.kind, WORD | MINUS));
    let Some(last) = ends.nth(2 * subject.matches('-').count()) else { return };
    let name = Name::new(TextRange::new(phrase.range().start(), last.range().end()), subject);
    match role.split('<').next() {
        Some("Observer" | "Evicted Handler") if is_repository(subject) => {
            out.declare(REPOSITORIES, name, SymbolKind::Module).jointly(false);
        }
        Some("Handler") => _ = out.declare(EVENTS, name, SymbolKind::Event).jointly(true),
        Some("takes") if subject == "Action" => {
            if let Some(input) =
                phrase.node(SUFFIX).and_then(|it| hyphenated(it).into_iter().next())
            {
                out.declare(INPUTS, Name::new(input.0, &input.1), SymbolKind::Property)
                    .reach(Reach::Within(scope));
            }
        }
        _ => {}
    }
}

/// The names directly after a `<`, among tokens that the parser gave no structure.
fn hyphenated(node: Syntax<'_>) -> Vec<(TextRange, String)> {
    let (mut names, mut is_open, mut previous) = (Vec::<(TextRange, String)>::new(), false, EOF);
    for token in node.tokens() {
        let is_word = token.text.starts_with(|it: char| it.is_alphabetic() || it == '_')
            && token.kind != STRING_CONTENT;
        match names.last_mut() {
            Some((range, name)) if is_open && (is_word || token.kind == MINUS) => {
                *range = range.cover(token.range());
                name.push_str(token.text);
            }
            _ if is_word && previous == LT => {
                names.push((token.range(), token.text.to_owned()));
                is_open = true;
            }
            _ => is_open = false,
        }
        previous = token.kind;
    }
    names
}

pub(super) fn body(node: Syntax<'_>, activity: &str, out: &mut Collector) {
    // One more, so that the last statement of a block that is left open is in it too.
    let end = node.range().end() + TextSize::new(1);
    let mut walk = Walk { out, activity, path: Vec::new(), scope_ends: vec![end], verb: "" };
    for step in node.walk() {
        match step {
            Step::Enter(node) => {
                walk.enter(node);
                walk.path.push(node);
            }
            Step::Leave(_) => match walk.path.pop().map(Syntax::kind) {
                Some(FOR_EACH_STMT | RANGE_STMT) => _ = walk.scope_ends.pop(),
                Some(ACTION) => walk.verb = "",
                _ => {}
            },
            Step::Token(_) => {}
        }
    }
}

struct Walk<'a> {
    out: &'a mut Collector,
    activity: &'a str,
    /// The nodes around the one that is entered, outermost first.
    path: Vec<Syntax<'a>>,
    scope_ends: Vec<TextSize>,
    /// That of the action that the walk is in.
    verb: &'a str,
}

impl<'a> Walk<'a> {
    fn enter(&mut self, node: Syntax<'a>) {
        match node.kind() {
            FOR_EACH_STMT | RANGE_STMT => self.scope_ends.push(node.range().end()),
            VERB => self.verb(node),
            NAME => self.name(node),
            ERROR => hyphenated(node).iter().for_each(|(range, key)| self.refer(*range, key)),
            _ => {}
        }
    }

    fn verb(&mut self, node: Syntax<'a>) {
        let mut words = node.tokens().filter(|it| it.text.starts_with(char::is_alphabetic));
        match (words.next(), words.next()) {
            (Some(verb), None) => self.verb = verb.text,
            (Some(owner), Some(action)) if owner.text == "Application" => {
                self.out.refer(FEATURE_SETS, action);
            }
            _ => {}
        }
    }

    fn verb_is(&self, verb: &str) -> bool {
        self.verb.eq_ignore_ascii_case(verb)
    }

    fn name(&mut self, node: Syntax<'a>) {
        let (range, key) = (node.range(), spelling(node));
        let [.., grandparent, parent] = self.path[..] else { return };
        match parent.kind() {
            NOUN => self.noun(parent, grandparent, range, &key),
            QUALIFIER_PATH if grandparent.kind() == NOUN && parent.range() == range => {
                self.qualifier(grandparent, range, &key);
            }
            QUALIFIER_PATH | CHAIN_LINK => {}
            MAP_ENTRY if is_first(node, parent) => {}
            IS_EXPR if !is_first(node, parent) => {}
            _ => self.value(parent, range, &key),
        }
    }

    fn noun(&mut self, noun: Syntax<'a>, parent: Syntax<'a>, range: TextRange, key: &str) {
        let name = Name::new(range, key);
        match parent.kind() {
            WHERE_CLAUSE if is_first(noun, parent) => {}
            AGGREGATION => {}
            RESULT => self.result(noun, range, key),
            PUBLISH_STMT if is_first(noun, parent) => {
                let key = published_key(self.activity, key);
                self.out
                    .declare(PUBLISHED, Name::new(range, &key), SymbolKind::Variable)
                    .jointly(true)
                    .source(parent.range());
            }
            REQUIRE_STMT if is_first(noun, parent) => {
                self.out.tag(tag::SELECTOR);
                self.bind(name, parent.range());
            }
            REQUIRE_STMT => {}
            FOR_EACH_STMT | RANGE_STMT if is_first(noun, parent) => {
                self.loop_variable(name, parent)
            }
            LOOP_INDEX => {
                if let [.., statement, _, _] = self.path[..] {
                    self.loop_variable(name, statement);
                }
            }
            OBJECT if self.verb_is("when") => {
                self.out.tag(tag::TESTED);
                self.out.refer(FEATURE_SETS, name);
            }
            _ if key == "template" && noun.token(COLON).is_some() => {
                self.out.tag(tag::TEMPLATE);
                self.refer(range, key);
            }
            _ => self.value(parent, range, key),
        }
    }

    fn result(&mut self, noun: Syntax<'a>, range: TextRange, key: &str) {
        let (name, is_qualified) = (Name::new(range, key), noun.token(COLON).is_some());
        let [.., action, _, _] = self.path[..] else { return };
        if self.verb_is("emit") {
            self.out.declare(EVENTS, name, SymbolKind::Event).jointly(false);
        } else if is_qualified && words::STORING_VERBS.has(self.verb) {
            // `Store the <stored: data>` binds the record that it makes of `data`.
            self.bind(name, action.range());
        } else if words::READING_VERBS.has(self.verb) || is_repository(key) {
            self.refer(range, key);
        } else {
            if words::SELECTING_VERBS.has(self.verb) {
                self.out.tag(tag::SELECTOR);
            } else if !is_qualified && words::COMPUTING_VERBS.has(self.verb) {
                self.out.tag(tag::COMPUTED);
            }
            self.bind(name, action.range());
        }
    }

    fn qualifier(&mut self, noun: Syntax<'a>, range: TextRange, key: &str) {
        let base = noun.node(NAME).map(spelling).unwrap_or_default();
        let is_result = matches!(self.path[..], [.., it, _, _] if it.kind() == RESULT);
        if base == "input" {
            self.out.refer(INPUTS, Name::new(range, key));
        } else if is_result && words::STORING_VERBS.has(self.verb)
            || words::PLACES.has(&base) && self.takes_place()
        {
            self.refer(range, key);
        }
    }

    /// Whether `<file: x>` is a place here, and not a field of a variable called `file`.
    fn takes_place(&self) -> bool {
        let is_target =
            matches!(self.path[..], [.., it, _, _] if matches!(it.kind(), OBJECT | TO_CLAUSE));
        is_target && !self.verb_is("extract") && !words::COMPUTING_VERBS.has(self.verb)
    }

    fn value(&mut self, parent: Syntax<'a>, range: TextRange, key: &str) {
        if matches!(parent.kind(), OBJECT | WITH_CLAUSE) && self.verb_is("emit") {
            self.out.tag(tag::PAYLOAD);
        } else if parent.kind() == OBJECT && self.verb_is("return") && is_plain_object(parent) {
            self.out.tag(tag::RETURNED);
        }
        self.refer(range, key);
    }

    fn refer(&mut self, range: TextRange, key: &str) {
        if is_repository(key) {
            let is_stored = words::STORING_VERBS.has(self.verb);
            self.out
                .declare(REPOSITORIES, Name::new(range, key), SymbolKind::Module)
                .jointly(is_stored);
        } else {
            let published = Lookup::visible(PUBLISHED, published_key(self.activity, key));
            self.out.refer_by(range, [Lookup::visible(VARIABLES, key), published]);
        }
    }

    /// A second binding is a use of the first.
    fn bind(&mut self, name: Name<'_>, statement: TextRange) {
        let end = self.scope_ends.last().map_or(statement.end(), |&it| it.max(statement.end()));
        self.out
            .declare(VARIABLES, name, SymbolKind::Variable)
            .reach(Reach::Within(TextRange::new(statement.end(), end)))
            .unless_visible();
    }

    fn loop_variable(&mut self, name: Name<'_>, statement: Syntax<'a>) {
        let (first, end) =
            (statement.node(GUARD).or(statement.node(BLOCK)), statement.range().end());
        let reach = TextRange::new(first.map_or(end, |it| it.range().start()), end);
        self.out.declare(VARIABLES, name, SymbolKind::Variable).reach(Reach::Within(reach));
    }
}

fn is_first(node: Syntax<'_>, parent: Syntax<'_>) -> bool {
    parent.nodes().next().is_some_and(|it| it.range() == node.range())
}

/// Whether the runtime gets an object by its name, and not as the value of an expression.
fn is_plain_object(object: Syntax<'_>) -> bool {
    object.token(ARTICLE).is_some() || object.node(NOUN).is_none_or(|it| it.token(COLON).is_some())
}
