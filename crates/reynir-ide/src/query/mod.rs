//! Structural search of any language's trees, with tree-sitter's pattern syntax.
//!
//! ```
//! use reynir_ide::{languages::URD, query::Query};
//!
//! let query = Query::new(r#"(jump (identifier) @to (#match? @to "^g"))"#, &[URD]).unwrap();
//! let tree = URD.parse("-> gate\n-> mill\n".to_owned());
//! let [found] = &query.matches(&tree, URD).unwrap()[..] else { panic!() };
//! assert_eq!(&tree.text()[found.captures[0].range], "gate");
//! ```
//!
//! A pattern is read (`syntax`) and compiled to steps over a tree's `slots` (`program`). Running
//! them (`search`) gives one graph of all the `ways` to match, whose paths are the matches (`listing`).

mod kinds;
mod listing;
mod predicate;
mod program;
mod scanner;
mod search;
mod slots;
mod syntax;
mod ways;

use std::{cmp::Reverse, error::Error, fmt};

use reynir_core::{Language, TextRange, Tree, syntax::RawKind, wording::nearest};

use self::{listing::Listing, program::Program, search::Search, slots::Slots};

/// One or more patterns, ready to search with.
#[derive(Debug)]
pub struct Query {
    programs: Vec<Program>,
}

/// A place where a pattern fits.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match<'q> {
    /// Which of the query's patterns, from 0.
    pub pattern: usize,
    /// The kind of the node or token. Of a row of siblings, that of the first.
    pub kind: RawKind,
    /// All that the pattern's outermost level took.
    pub range: TextRange,
    /// In source order. A repeated capture is here once for each time.
    pub captures: Vec<Capture<'q>>,
}

/// A node or token that a pattern names.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture<'q> {
    /// Without the `@`.
    pub name: &'q str,
    /// Its kind.
    pub kind: RawKind,
    /// Where it is in the text. A node reaches from its first significant token to its last.
    pub range: TextRange,
}

/// A mistake in a pattern.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    /// Where it is in the pattern.
    pub range: TextRange,
    /// What is wrong.
    pub message: String,
    /// What to write instead.
    pub help: Option<String>,
}

/// A search was given up, as the work was out of all proportion to the tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooManyWays;

impl Query {
    /// Reads `source`. Each kind in it must be known to one of `languages`, if there are any.
    pub fn new(source: &str, languages: &[&dyn Language]) -> Result<Query, PatternError> {
        let mut programs = Vec::new();
        for (root, tables) in syntax::parse(source)? {
            tables.kinds.iter().try_for_each(|kind| kind.check(languages))?;
            programs.push(Program::new(root, tables));
        }
        Ok(Query { programs })
    }

    /// The matches in a tree of `language`, in source order, outer before inner.
    pub fn matches(
        &self,
        tree: &Tree,
        language: &dyn Language,
    ) -> Result<Vec<Match<'_>>, TooManyWays> {
        let slots = Slots::new(tree, language);
        let mut found = Vec::new();
        for (index, program) in self.programs.iter().enumerate() {
            let search = Search::new(program, &slots);
            let mut listing = Listing::new(index, program, &slots);
            for row in slots.rows() {
                let (ways, Some(start)) = search.row(row)? else { continue };
                found.extend(listing.row(&ways, start)?);
            }
        }
        found.sort_by_key(|it| (it.range.start(), Reverse(it.range.end())));
        Ok(found)
    }
}

impl PatternError {
    fn new(range: TextRange, message: impl Into<String>) -> PatternError {
        PatternError { range, message: message.into(), help: None }
    }

    fn with_help(self, help: impl Into<String>) -> PatternError {
        PatternError { help: Some(help.into()), ..self }
    }

    /// That `name` is no `noun`, with the nearest of those that are `known`.
    fn unknown<'a>(
        range: TextRange,
        noun: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> PatternError {
        let lower = name.to_lowercase();
        let known: Vec<_> = known.into_iter().map(|it| (it.to_lowercase(), it)).collect();
        let alike = known.iter().filter(|(key, _)| key.contains(&lower) || lower.starts_with(key));
        let by_part = alike.min_by_key(|(key, it)| (key.len().abs_diff(lower.len()), *it));
        let near = nearest(&lower, known.iter().cloned()).or(by_part.map(|(_, it)| *it));
        let help = near.map(|it| format!("Did you mean `{it}`?"));
        PatternError { range, message: format!("unknown {noun} `{name}`"), help }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Display for TooManyWays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advice = "anchor its parts with `.`, or capture fewer";
        write!(f, "the pattern fits in too many ways; {advice}")
    }
}

impl Error for PatternError {}

impl Error for TooManyWays {}
