//! A grammar file's tree to a [`Program`], or to the reasons why it is no grammar.

mod analysis;
mod automata;
mod description;
mod follow;
pub(crate) mod lower;
pub(crate) mod patterns;
mod rules;
mod tokens;
pub(crate) mod words;

use reynir_core::{Diagnostic, TextRange};

use self::lower::Ir;
use crate::{
    codes,
    program::{Program, Rule, description::Description, scanner::Scanner},
    views::SourceFile,
};

type Checked<T> = Result<T, Vec<Diagnostic>>;

/// `file` must be free of syntax errors.
pub(crate) fn compile(file: SourceFile<'_>) -> Checked<(Program, Description)> {
    let (ir, mut rules, scanner) = check_definitions(file)?;
    rules::finish(&ir, &mut rules);
    let program = Program { kinds: ir.kinds, scanner, rules, root_skips: ir.root_skips };
    let mut description = description::statements::read(file, &program)?;
    description::guess::guess(&mut description, &program, &ir.patterns);
    description.anchors = description::anchors::find(&program);
    Ok((program, description))
}

/// The passes that the lints share with [`compile`]. The rules are not yet [finished](rules::finish).
pub(crate) fn check_definitions(file: SourceFile<'_>) -> Checked<(Ir, Vec<Rule>, Scanner)> {
    lower::check_size(file)?;
    let (mut ir, errors) = lower::lower(file);
    let rules = match analysis::analyze(&mut ir) {
        Ok(rules) if errors.is_empty() => rules,
        Ok(_) => return Err(errors),
        Err(cycles) => return Err([errors, cycles].concat()),
    };
    let scanner = automata::scanner(&ir.patterns).map_err(|cause| {
        let message = format!("the token patterns are too large together: {cause}");
        vec![Diagnostic::new(codes::TOO_LARGE, TextRange::default(), message)]
    })?;
    Ok((ir, rules, scanner))
}
