//! Warnings about a grammar that loads, but cannot mean what its author wanted.

mod alternatives;
mod captures;
mod hidden;
mod samples;
mod sequences;
mod spelling;
mod subject;
mod usage;

use reynir_core::{Builtin, Diagnostic, lints::Lints, names::File};

use self::subject::Subject;
use crate::{SourceFile, syntax, views};

pub(crate) struct GibLints;

impl Lints for GibLints {
    fn lint(&self, _file: File<'_>, _found: &mut Vec<Diagnostic>) {}

    /// A grammar is one file.
    fn only_proofreads(&self) -> bool {
        true
    }

    fn proofread(&self, text: &str, errors: &mut Vec<Diagnostic>) -> Vec<Diagnostic> {
        let tree = Builtin::<SourceFile>::new().parse_syntax(text.to_owned());
        let file = syntax::file(tree.root());
        if errors.is_empty() && tree.diagnostics().is_empty() {
            return warnings(file).unwrap_or_default();
        }
        spelling::suggest(file, text, errors);
        Vec::new()
    }
}

fn warnings(file: views::SourceFile<'_>) -> Option<Vec<Diagnostic>> {
    let grammar = Subject::new(file)?;
    let mut found = Vec::new();
    usage::unused(&grammar, &mut found);
    usage::endless(&grammar, &mut found);
    alternatives::check(&grammar, &mut found);
    for pattern in &grammar.ir.patterns {
        found.extend(hidden::check(&grammar, pattern));
        found.extend(captures::check(&grammar, pattern, file.syntax()));
    }
    sequences::check(&grammar, &mut found);
    found.extend(grammar.shortfall());
    Some(found)
}
