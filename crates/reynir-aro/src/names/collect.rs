//! What a feature set declares and uses.

use reynir_core::syntax::Step;

use super::{words::is_repository, *};
use crate::views::{Block, Expr, Guard, Noun, Object, Qualifier, Suffix, Verb};

pub(super) fn feature_set(feature_set: FeatureSet<'_>, out: &mut Collector) {
    let node = feature_set.syntax();
    let activity = phrase_text(feature_set.activity());
    if let Some(name) = feature_set.name() {
        let key = spelling(name.syntax());
        if key == "Application-Start" {
            out.anchor_project();
        }
        if activity == "Action" || activity.starts_with("Action takes") {
            out.tag(tag::ACTION);
        }
        let header_end = node.token(R_PAREN).map_or(name.range(), |it| it.range()).end();
        out.declare(FEATURE_SETS, Name::new(name.range(), &key), SymbolKind::Function)
            .reach(if key == "Application-End" { Reach::Nowhere } else { Reach::Project })
            .source(TextRange::new(node.range().start(), header_end));
    }
    if let Some(phrase) = feature_set.activity() {
        trigger(phrase, &activity, node.range(), out);
    }
    body(node, &activity, out);
}

/// The event, repository or input that a business activity names.
fn trigger(phrase: Phrase<'_>, activity: &str, scope: TextRange, out: &mut Collector) {
    let Some((subject, role)) = activity.split_once(' ') else { return };
    // The subject is one word, and two more tokens for each hyphen.
    let mut ends = phrase.syntax().tokens().filter(|it| matches!(it.kind, WORD | MINUS));
    let Some(last) = ends.nth(2 * subject.matches('-').count()) else { return };
    let name = Name::new(TextRange::new(phrase.range().start(), last.range().end()), subject);
    match role.split('<').next() {
        Some("Observer" | "Evicted Handler") if is_repository(subject) => {
            out.declare(REPOSITORIES, name, SymbolKind::Module).jointly(false);
        }
        Some("Handler") => _ = out.declare(EVENTS, name, SymbolKind::Event).jointly(true),
        Some("takes") if subject == "Action" => {
            let Some(suffix) = phrase.syntax().nodes().find_map(Suffix::cast) else { return };
            if let Some((range, input)) = hyphenated(suffix.syntax()).first() {
                out.declare(INPUTS, Name::new(*range, input), SymbolKind::Property)
                    .reach(Reach::Within(scope));
            }
        }
        _ => {}
    }
}

/// The names directly after a `<`, among tokens that the parser gave no structure.
fn hyphenated(node: Node<'_>) -> Vec<(TextRange, String)> {
    let mut names = Vec::<(TextRange, String)>::new();
    let mut is_open = false;
    let mut previous = EOF;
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

pub(super) fn body(root: Node<'_>, activity: &str, out: &mut Collector) {
    // One more, so that the last statement of a block that is left open is in it too.
    let end = root.range().end() + TextSize::new(1);
    let mut walk =
        Walk { out, activity, end, loops: Vec::new(), action: TextRange::default(), verb: "" };
    let mut path = Vec::new();
    for step in root.walk() {
        match step {
            Step::Enter(node) => {
                walk.enter(node, path.last().copied().unwrap_or(root));
                path.push(node);
            }
            Step::Leave(node) => {
                walk.leave(node);
                path.pop();
            }
            Step::Token(_) => {}
        }
    }
}

struct Walk<'a> {
    out: &'a mut Collector,
    activity: &'a str,
    /// Where a variable outside any loop stops being visible.
    end: TextSize,
    /// Where the variables of each open `for` loop are visible, outermost first.
    loops: Vec<TextRange>,
    /// The range of the latest action.
    action: TextRange,
    /// The verb of the action that the walk is in, or else empty.
    verb: &'a str,
}

impl<'a> Walk<'a> {
    fn enter(&mut self, node: Node<'a>, parent: Node<'a>) {
        match Any::of(node) {
            Any::ForEachStmt(it) => {
                self.open_loop(node, it.guard().map(Guard::range).or(it.body().map(Block::range)));
            }
            Any::RangeStmt(it) => self.open_loop(node, it.body().map(Block::range)),
            Any::Action(action) => self.action = action.range(),
            Any::Verb(verb) => self.verb(verb),
            Any::Noun(noun) => self.noun(noun, Any::of(parent)),
            Any::Name(name) if is_variable(name.range(), Any::of(parent)) => {
                self.value(Any::of(parent), name.range(), &spelling(node));
            }
            Any::Error(skipped) => {
                for (range, key) in hyphenated(skipped) {
                    self.refer(range, &key);
                }
            }
            _ => {}
        }
    }

    fn leave(&mut self, node: Node<'a>) {
        match Any::of(node) {
            Any::ForEachStmt(_) | Any::RangeStmt(_) => _ = self.loops.pop(),
            Any::Action(_) => self.verb = "",
            _ => {}
        }
    }

    /// `first` is the first part of `statement` that sees its variables.
    fn open_loop(&mut self, statement: Node<'a>, first: Option<TextRange>) {
        let end = statement.range().end();
        self.loops.push(TextRange::new(first.map_or(end, TextRange::start), end));
    }

    fn verb(&mut self, verb: Verb<'a>) {
        let mut words =
            verb.syntax().tokens().filter(|it| it.text.starts_with(char::is_alphabetic));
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

    fn noun(&mut self, noun: Noun<'a>, parent: Any<'a>) {
        let Some(written) = noun.name() else { return };
        let range = written.range();
        let key = &*spelling(written.syntax());
        let name = Name::new(range, key);
        let is = |part: Option<Noun<'_>>| part.is_some_and(|it| it.range() == noun.range());
        match parent {
            Any::WhereClause(clause) if is(clause.field()) => {}
            Any::Aggregation(_) => {}
            Any::Result(_) => self.result(noun, range, key),
            Any::PublishStmt(publish) if is(publish.external()) => {
                let key = published_key(self.activity, key);
                let name = Name::new(range, &key);
                let declared = self.out.declare(PUBLISHED, name, SymbolKind::Variable);
                declared.jointly(true).source(publish.range());
            }
            Any::RequireStmt(require) if is(require.name()) => {
                self.out.tag(tag::SELECTOR);
                self.bind(name, require.range());
            }
            Any::RequireStmt(_) => {}
            Any::ForEachStmt(it) if is(it.item()) => self.loop_variable(name),
            Any::RangeStmt(it) if is(it.variable()) => self.loop_variable(name),
            Any::LoopIndex(_) => self.loop_variable(name),
            Any::Object(_) if self.verb_is("when") => {
                self.out.tag(tag::TESTED);
                self.out.refer(FEATURE_SETS, name);
            }
            _ if key == "template" && is_qualified(noun) => {
                self.out.tag(tag::TEMPLATE);
                self.refer(range, key);
            }
            _ => self.value(parent, range, key),
        }
        self.qualifier(noun, key, parent);
    }

    fn result(&mut self, noun: Noun<'a>, range: TextRange, key: &str) {
        let name = Name::new(range, key);
        if self.verb_is("emit") {
            self.out.declare(EVENTS, name, SymbolKind::Event).jointly(false);
        } else if is_qualified(noun) && words::STORING_VERBS.has(self.verb) {
            // `Store the <stored: data>` binds the record that it makes of `data`.
            self.bind(name, self.action);
        } else if words::READING_VERBS.has(self.verb) || is_repository(key) {
            self.refer(range, key);
        } else {
            if words::SELECTING_VERBS.has(self.verb) {
                self.out.tag(tag::SELECTOR);
            } else if !is_qualified(noun) && words::COMPUTING_VERBS.has(self.verb) {
                self.out.tag(tag::COMPUTED);
            }
            self.bind(name, self.action);
        }
    }

    /// A qualifier that is a single name may be an input or a variable. `base` is the noun's name.
    fn qualifier(&mut self, noun: Noun<'a>, base: &str, parent: Any<'a>) {
        let Some(Qualifier::QualifierPath(path)) = noun.qualifier() else { return };
        let Some(name) = path.names().find(|it| it.range() == path.range()) else { return };
        let key = spelling(name.syntax());
        let is_variable = match parent {
            Any::Result(_) => words::STORING_VERBS.has(self.verb),
            // `<file: x>` is a place, unless the verb takes a field of a variable called `file`.
            Any::Object(_) | Any::ToClause(_) => {
                words::PLACES.has(base)
                    && !self.verb_is("extract")
                    && !words::COMPUTING_VERBS.has(self.verb)
            }
            _ => false,
        };
        if base == "input" {
            self.out.refer(INPUTS, Name::new(name.range(), &key));
        } else if is_variable {
            self.refer(name.range(), &key);
        }
    }

    fn value(&mut self, parent: Any<'a>, range: TextRange, key: &str) {
        match parent {
            Any::Object(_) | Any::WithClause(_) if self.verb_is("emit") => {
                self.out.tag(tag::PAYLOAD)
            }
            Any::Object(object) if self.verb_is("return") && is_plain_object(object) => {
                self.out.tag(tag::RETURNED);
            }
            _ => {}
        }
        self.refer(range, key);
    }

    fn refer(&mut self, range: TextRange, key: &str) {
        if is_repository(key) {
            let declared =
                self.out.declare(REPOSITORIES, Name::new(range, key), SymbolKind::Module);
            declared.jointly(words::STORING_VERBS.has(self.verb));
        } else {
            let published = Lookup::visible(PUBLISHED, published_key(self.activity, key));
            self.out.refer_by(range, [Lookup::visible(VARIABLES, key), published]);
        }
    }

    /// A second binding is a use of the first.
    fn bind(&mut self, name: Name<'_>, statement: TextRange) {
        let end = self.loops.last().map_or(self.end, |it| it.end()).max(statement.end());
        let reach = Reach::Within(TextRange::new(statement.end(), end));
        self.out.declare(VARIABLES, name, SymbolKind::Variable).reach(reach).unless_visible();
    }

    fn loop_variable(&mut self, name: Name<'_>) {
        let Some(&reach) = self.loops.last() else { return };
        self.out.declare(VARIABLES, name, SymbolKind::Variable).reach(Reach::Within(reach));
    }
}

/// Whether the name at `range` is a variable by itself, and not a part of a noun, a key or a type.
fn is_variable(range: TextRange, parent: Any<'_>) -> bool {
    let is = |part: Option<Expr<'_>>| part.is_some_and(|it| it.range() == range);
    match parent {
        Any::Noun(_) | Any::QualifierPath(_) | Any::ChainLink(_) => false,
        Any::MapEntry(entry) => !is(entry.key()),
        Any::IsExpr(test) => is(test.value()),
        _ => true,
    }
}

/// Its colon is enough, as the qualifier may not be typed yet.
fn is_qualified(noun: Noun<'_>) -> bool {
    noun.syntax().token(COLON).is_some()
}

/// Whether the runtime gets an object by its name, and not as the value of an expression.
fn is_plain_object(object: Object<'_>) -> bool {
    match object.value() {
        Some(Expr::Noun(noun)) => object.article().is_some() || is_qualified(noun),
        _ => true,
    }
}
