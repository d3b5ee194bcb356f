//! Which parsers of a grammar a set of texts reaches.

use std::collections::HashSet;

use reynir_core::{Builtin, Diagnostic, TextRange};

use crate::{
    Grammar, SourceFile, syntax,
    views::{Definition, ParserDef},
};

/// The parsers of `grammar` that read no part of any of `texts`, each as the place of its name.
/// A `fold` counts as reached only where it folds.
///
/// ```
/// let grammar = "keyword a; keyword b; parser _a = a; parser _b = b; parser root = _a | _b;";
/// let unreached = reynir_gib::unreached_parsers(grammar, ["a"]).unwrap();
/// assert_eq!(Vec::from_iter(unreached.into_iter().map(|it| &grammar[it])), ["_b"]);
/// ```
///
/// # Errors
///
/// The grammar does not [load](Grammar::load).
pub fn unreached_parsers<'a>(
    grammar: &str,
    texts: impl IntoIterator<Item = &'a str>,
) -> Result<Vec<TextRange>, Vec<Diagnostic>> {
    Grammar::load(grammar)?;
    let tree = Builtin::<SourceFile>::new().parse_syntax(grammar.to_owned());
    let definitions = syntax::file(tree.root()).definitions().map(Definition::syntax);
    let parsers: Vec<_> =
        definitions.clone().filter_map(|it| ParserDef::cast(it)?.name()).collect();

    // An inline parser leaves no trace, so a copy is run in which its name makes a node.
    let inline: HashSet<_> =
        parsers.iter().map(|it| it.text).filter(|it| it.starts_with('_')).collect();
    let prefix = (0..).map(|n| format!("inline{n}")).find(|it| !grammar.contains(it));
    let shown = |name: &str| match &prefix {
        Some(prefix) if inline.contains(name) => format!("{prefix}{name}"),
        _ => name.to_owned(),
    };
    // What describes the tools does not bear on parsing, and might not fit the new nodes.
    let copy: String = definitions.flat_map(|it| it.leaves()).map(|it| shown(it.text)).collect();
    let copy = Grammar::load(&copy)?;

    let mut reached = HashSet::new();
    for text in texts {
        reached.extend(copy.parse(text).syntax().descendants().map(|node| node.kind()));
    }
    let reached: HashSet<_> = reached.into_iter().map(|kind| copy.name(kind)).collect();
    let unreached = parsers.iter().filter(|it| !reached.contains(shown(it.text).as_str()));
    Ok(unreached.map(|it| it.range()).collect())
}
