//! A grammar file's tree to a [`Program`], or to the reasons why it is no grammar.

pub(crate) mod analysis;
mod automata;
mod description;
mod follow;
pub(crate) mod ir;
mod lower;
pub(crate) mod patterns;
mod rules;
pub(crate) mod tokens;
pub(crate) mod words;

use reynir_core::{Diagnostic, TextRange};

use self::{
    analysis::Analysis,
    description::{anchors, guess, statements},
    ir::{Ir, Shape},
};
use crate::{
    codes,
    program::{Program, definition_of, description::Description, kind_of, scanner::Scanner},
    views::SourceFile,
};

/// `file` must be free of syntax errors.
pub(crate) fn compile(file: SourceFile<'_>) -> Result<(Program, Description), Vec<Diagnostic>> {
    let (ir, analysis, scanner) = check_definitions(file)?;
    let rules = rules::rules(&ir, &analysis.facts);
    let token_count = ir.shapes.iter().take_while(|it| matches!(it, Shape::Token(_))).count();
    let mut fixed_texts = vec![None; token_count];
    for pattern in &ir.patterns {
        fixed_texts[definition_of(pattern.kind)] = pattern.fixed_text.clone();
    }
    let program = Program {
        kinds: ir.kinds,
        scanner,
        top: rules.len() - 1,
        rules,
        expected: analysis.expected,
        fixed_texts,
        indentation: ir.indentation,
        root_kind: kind_of(ir.root),
        root_skips: ir.root_skips,
    };
    let mut description = statements::read(file, &program)?;
    guess::guess(&mut description, &program, &ir.patterns);
    description.anchors = anchors::find(&program);
    Ok((program, description))
}

/// The passes that the lints share with [`compile`].
pub(crate) fn check_definitions(
    file: SourceFile<'_>,
) -> Result<(Ir, Analysis, Scanner), Vec<Diagnostic>> {
    lower::check_size(file)?;
    let (ir, errors) = lower::lower(file);
    let analysis = match analysis::analyze(&ir) {
        Ok(analysis) if errors.is_empty() => analysis,
        Ok(_) => return Err(errors),
        Err(cycles) => return Err([errors, cycles].concat()),
    };
    let scanner = automata::scanner(&ir.patterns).map_err(|cause| {
        let message = format!("the token patterns are too large together: {cause}");
        vec![Diagnostic::new(codes::TOO_LARGE, TextRange::default(), message)]
    })?;
    Ok((ir, analysis, scanner))
}
