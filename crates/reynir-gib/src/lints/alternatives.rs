//! Alternatives that can never win, since earlier ones match all that they do.

use std::{collections::HashMap, rc::Rc};

use reynir_core::Diagnostic;

use super::{
    samples::samples,
    subject::{Subject, shown},
};
use crate::{
    codes,
    program::{Op, RuleId},
};

const MAX_FORMS: usize = 64;
const MAX_LENGTH: usize = 12;
const MAX_DEPTH: usize = 64;

/// A row of tokens, and of numbers that stand for rules which are not spelled out.
type Form = Vec<usize>;
/// All that a rule matches, whatever nodes it makes.
type Forms = Rc<[Form]>;

pub(super) fn check(grammar: &Subject, found: &mut Vec<Diagnostic>) {
    let known = vec![None; grammar.ir.ops.len()];
    let mut speller = Speller { grammar, known, loops: HashMap::new() };
    for (id, ranges) in &grammar.ir.operands {
        let Op::Choice(alternatives) = &grammar.ir.ops[*id] else { continue };
        let mut earlier = HashMap::new();
        for (&alternative, &range) in alternatives.iter().zip(ranges) {
            let forms = speller.forms(alternative, 0);
            if forms.iter().all(|it| earlier.contains_key(it)) {
                let example = forms.iter().find_map(|it| Some((example(grammar, it)?, it)));
                let (text, form) = example.unwrap_or(("all its text".into(), &forms[0]));
                let message = format!("this alternative never wins: an earlier one takes {text}");
                let help = "Of alternatives that get equally far, the first wins. \
                    Remove this one, or put it first.";
                let warning = Diagnostic::new(codes::UNREACHABLE, range, message).with_help(help);
                found.push(warning.with_related(earlier[form], "this one wins"));
            }
            forms.iter().for_each(|it| _ = earlier.entry(it.clone()).or_insert(range));
        }
    }
}

fn example(grammar: &Subject, form: &Form) -> Option<String> {
    let text = |&id: &usize| {
        let Op::Token(kind) = *grammar.ir.ops.get(id)? else { return None };
        let pattern = grammar.pattern(kind).filter(|it| it.closer.is_none())?;
        samples(grammar, pattern)?.into_iter().next()
    };
    let texts = form.iter().map(text).collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())?;
    let separator = if grammar.ir.root_skips.is_empty() { "" } else { " " };
    Some(shown(&texts.join(separator)))
}

struct Speller<'a> {
    grammar: &'a Subject,
    known: Vec<Option<Forms>>,
    /// The number that stands for any repetition of these forms.
    loops: HashMap<Forms, usize>,
}

impl Speller<'_> {
    /// A rule that is too large to spell out, or is met within itself, stands for itself.
    fn forms(&mut self, id: RuleId, depth: usize) -> Forms {
        if let Some(known) = &self.known[id] {
            return known.clone();
        }
        let itself = Forms::from([vec![id]]);
        self.known[id] = Some(itself.clone());
        let spelled = (depth < MAX_DEPTH).then(|| self.spell(id, depth + 1)).flatten();
        self.known[id].insert(spelled.map_or(itself, Forms::from)).clone()
    }

    fn spell(&mut self, id: RuleId, depth: usize) -> Option<Vec<Form>> {
        let op = &self.grammar.ir.ops[id];
        let parts: Vec<_> = op.parts().iter().map(|&part| self.forms(part, depth)).collect();
        let optional = |forms: &[Form]| [forms, &[Vec::new()]].concat();
        let forms = match op {
            Op::Broken | Op::Token(_) | Op::Skip { .. } => return None,
            Op::Optional(_) => optional(&parts[0]),
            Op::Repeated(_) => self.any_number(parts[0].to_vec()),
            Op::Separated { .. } => {
                product(&parts[0], &self.any_number(product(&parts[1], &parts[0])?))?
            }
            Op::Fold { .. } => product(&parts[0], &optional(&parts[1]))?,
            Op::Sequence(_) => parts.iter().try_fold(vec![Vec::new()], |a, b| product(&a, b))?,
            _ => parts.iter().flat_map(|it| it.iter().cloned()).take(MAX_FORMS + 1).collect(),
        };
        (forms.len() <= MAX_FORMS).then_some(forms)
    }

    /// None, one, or more.
    fn any_number(&mut self, item: Vec<Form>) -> Vec<Form> {
        let fresh = self.known.len() + self.loops.len();
        let several = *self.loops.entry(item.as_slice().into()).or_insert(fresh);
        [vec![Vec::new()], item, vec![vec![several]]].concat()
    }
}

fn product(starts: &[Form], ends: &[Form]) -> Option<Vec<Form>> {
    if starts.len() * ends.len() > MAX_FORMS {
        return None;
    }
    let all = starts.iter().flat_map(|a| ends.iter().map(move |b| [&a[..], b].concat()));
    all.map(|it| (it.len() <= MAX_LENGTH).then_some(it)).collect()
}
