//! Ori's names. A file is collected whole, as the clauses of one function share their parameters.

mod collect;
mod complete;
mod imports;
mod members;
mod patterns;
mod prelude;
mod rename;

use reynir_core::{SmolStr, SymbolKind, TextEdit, TextRange, TextSize, names::*, syntax::RawKind};

pub(crate) use self::imports::{EXPORTS, is_library};
use crate::{
    SyntaxKind::{self, *},
    views::{Any, Node, Param, Pattern, Token},
};

/// Functions, types, traits, constants, and the generic parameters that hide them.
const ITEMS: Namespace = Namespace(0);
/// What `use` brings in, which the module's own items hide.
const IMPORTS: Namespace = Namespace(1);
/// A variant may be called as a type is.
const VARIANTS: Namespace = Namespace(2);
/// Variables and parameters.
const LOCALS: Namespace = Namespace(3);
const LOOP_LABELS: Namespace = Namespace(4);
const FIELDS: Namespace = Namespace(5);
/// Methods and associated types, by the key `Type.name`.
const METHODS: Namespace = Namespace(6);
const TESTS: Namespace = Namespace(7);

const CALLS: BracketedCalls<SyntaxKind> =
    BracketedCalls::new(&[[L_PAREN, R_PAREN], [L_BRACKET, R_BRACKET], [L_BRACE, R_BRACE]], COMMA)
        .with_labels(COLON)
        .stopping_at(&[SEMICOLON]);

/// How many aliases are followed to a signature, so that a cycle of them ends.
const MAX_ALIASES: usize = 16;

pub(crate) struct OriNames;

impl Names for OriNames {
    fn collect(&self, root: reynir_core::syntax::Node<'_, RawKind>, out: &mut Collector) {
        collect::file(root.cast(), out);
    }

    fn import_paths(&self, importer: &str, written: &str) -> Vec<String> {
        imports::paths(importer, written)
    }

    fn spell_import(&self, import: &Import, _source: &str, path: &str) -> String {
        imports::spell(import, path)
    }

    fn sigils(&self) -> &[char] {
        &['@', '$']
    }

    fn built_in(&self, mention: Mention<'_>) -> Option<&str> {
        if mention.sought_in().is_some() || member_sort(mention).is_some() {
            None
        } else if mention.file().declared(IMPORTS, mention.text()).is_some() {
            Some("Imported from a module whose declaration of it was not found.")
        } else {
            prelude::describe(mention.text())
        }
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        complete::offer(offers);
    }

    fn call_at<'a>(&self, file: File<'a>, offset: TextSize) -> Option<Call<'a>> {
        CALLS.at(file, offset)
    }

    fn signature(&self, declaration: Mention<'_>) -> Option<Signature> {
        let mut callee = declaration;
        for _ in 0..MAX_ALIASES {
            let Some(original) = callee.member_sources().next() else { break };
            callee = original.target()?;
        }
        signature(declaration.text(), callee)
    }

    fn pinned(&self, declaration: Mention<'_>) -> Option<String> {
        rename::pinned(declaration)
    }

    fn why_unresolved(&self, mention: Mention<'_>) -> Option<String> {
        member_sort(mention).map(|sort| rename::needs_type(mention, sort))
    }

    fn accept_name(&self, declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        rename::accept(declaration, wanted)
    }

    fn respell(&self, mention: Mention<'_>, declaration: Mention<'_>, name: &str) -> TextEdit {
        rename::respell(mention, declaration, name)
    }
}

fn visible(namespaces: &[Namespace], name: &str) -> impl Iterator<Item = Lookup> {
    namespaces.iter().map(move |&namespace| Lookup::visible(namespace, name))
}

/// A type brings its variants along, through any chain of re-exports. Searching those costs more,
/// so it is done only for what looks like a variant.
fn distant_variant(name: &str) -> Option<Lookup> {
    (name.starts_with(char::is_uppercase) && prelude::describe(name).is_none())
        .then(|| Lookup::reachable(VARIANTS, name))
}

/// The node that holds a mention's token.
fn node_of(mention: Mention<'_>) -> Option<Node<'_>> {
    mention.file().tree().root().path_to(mention.range().start()).last()
}

/// What to call a mention that stands after a dot, or labels a field.
fn member_sort(mention: Mention<'_>) -> Option<&'static str> {
    match mention.namespace() {
        FIELDS => Some("field"),
        METHODS => Some("method"),
        _ => None,
    }
}

fn signature(name: &str, callee: Mention<'_>) -> Option<Signature> {
    let text = callee.file().text();
    let (generics, parameters, result): (_, Vec<_>, _) = match Any::of(node_of(callee)?) {
        Any::Function(it) => {
            (it.generics(), it.params()?.params().filter_map(labelled).collect(), it.return_type())
        }
        Any::ExternFunction(it) => {
            (None, it.params()?.params().filter_map(labelled).collect(), it.return_type())
        }
        Any::Variant(it) => {
            let fields = it.fields()?.fields().filter_map(|it| Some((it.name()?.text, it.range())));
            (None, fields.collect(), None)
        }
        _ => return None,
    };
    let generics = generics.map_or("", |it| &text[it.range()]);
    let parameters = parameters.into_iter().map(|(label, range)| (label, &text[range]));
    let after = result.map_or(")".to_owned(), |it| format!(") -> {}", &text[it.range()]));
    Some(Signature::new(&format!("{name}{generics}("), parameters, ", ", &after))
}

/// The label of a parameter, which a pattern lacks, and its range. A call does not pass `self`.
fn labelled(parameter: Param<'_>) -> Option<(&str, TextRange)> {
    let label = match parameter.pattern() {
        Some(Pattern::NamePattern(it)) => it.name().map_or("", |name| name.text),
        _ => "",
    };
    (label != "self").then_some((label, parameter.range()))
}

/// `token`, unless it is a keyword such as `self`, or a tuple's index.
fn identifier(token: Option<Token<'_>>) -> Option<Token<'_>> {
    token.filter(|it| it.kind == IDENTIFIER)
}

/// From `start` to `end`, or nothing if damage has put them out of order.
fn between(start: TextSize, end: TextSize) -> TextRange {
    TextRange::new(start, end.max(start))
}
