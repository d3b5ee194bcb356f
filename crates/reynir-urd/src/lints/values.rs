//! Whether a value fits its property.
//!
//! In frontmatter a value has a kind of its own. In a condition or an effect the compiler reads it
//! as the property's type asks, so there anything fits text, and nothing is wrong to compare with.

use std::borrow::Cow;

use reynir_core::{
    Code, Diagnostic,
    wording::{english_list, excerpt},
};

use super::{
    advice::{change_to, suggest},
    compiler::meaning::quoted_enum,
    group::Checker,
    references::Wanted,
};
use crate::{
    codes,
    story::{
        FileRange,
        schema::{Property, Shape},
        values::{Form, Known, Value},
    },
};

/// How many of an enum's values a message lists.
const MAX_LISTED: usize = 12;

/// Where a value is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Default,
    Override,
    Comparison,
    Assignment,
    Addition,
}

impl Value<'_> {
    fn describe(&self) -> String {
        match &self.form {
            Form::Boolean(truth) => format!("`{truth}`"),
            Form::Number(digits) => format!("the number {}", excerpt(digits)),
            Form::Word(word) => format!("`{}`", excerpt(word)),
            Form::Quoted(text) => format!("the text \"{}\"", excerpt(text)),
            Form::Entity(name) => format!("the entity `@{}`", excerpt(name.text)),
            Form::Property(_) => "a property".to_owned(),
            Form::List(_) => "a list".to_owned(),
        }
    }
}

impl Shape {
    /// What it holds, as a message says it.
    pub(super) fn describe(&self) -> Cow<'static, str> {
        match self {
            Shape::Boolean => "`true` or `false`".into(),
            Shape::Number { is_whole: true, .. } => "a whole number".into(),
            Shape::Number { .. } => "a number".into(),
            Shape::Text => "text".into(),
            Shape::Enum(None) => "a word".into(),
            Shape::Enum(Some((values, _))) => {
                let mut listed: Vec<_> =
                    values.iter().take(MAX_LISTED).map(|it| format!("`{}`", excerpt(it))).collect();
                if values.len() > MAX_LISTED {
                    listed.push(format!("{} more", values.len() - MAX_LISTED));
                }
                english_list(&listed).into()
            }
            Shape::Reference(None) => "an entity".into(),
            Shape::Reference(Some(it)) => format!("an entity of the type {}", excerpt(it)).into(),
            Shape::List(_) => "a list".into(),
        }
    }
}

/// A property that a value is meant for.
#[derive(Clone, Copy)]
pub(super) struct Slot<'a> {
    pub(super) property: &'a Property,
    /// `None` for a default, which stands beside its declaration.
    pub(super) declared: Option<FileRange>,
    pub(super) site: Site,
}

impl<'a> Checker<'a> {
    /// Reports a value that does not fit, and returns whether it does.
    pub(super) fn fit(&mut self, value: &Value<'a>, slot: Slot<'_>) -> bool {
        self.fit_shape(value, &slot.property.shape, slot)
    }

    fn fit_shape(&mut self, value: &Value<'a>, shape: &Shape, slot: Slot<'_>) -> bool {
        let is_written = matches!(slot.site, Site::Default | Site::Override);
        let wanted = |of_type: &Option<_>| Some(Wanted::new(value.range, of_type.clone()?, slot));
        let problem = match (shape, &value.form) {
            (_, Form::Property(_)) | (Shape::Boolean, Form::Boolean(_)) => None,
            (Shape::Number { is_whole, bounds }, Form::Number(digits))
                if !is_whole || digits.parse::<i64>().is_ok() =>
            {
                bounds.and_then(|bounds| out_of_range(value, bounds, slot))
            }
            (Shape::Text | Shape::Enum(None), Form::Word(_) | Form::Quoted(_)) => None,
            (Shape::Enum(Some((_, values))), Form::Quoted(text)) if values.contains(&**text) => {
                (!is_written).then(|| quoted_enum(value.range, text))
            }
            (Shape::Enum(Some((_, values))), Form::Word(word)) if values.contains(*word) => None,
            (Shape::Enum(Some((_, values))), Form::Boolean(truth))
                if !is_written && values.contains(&*truth.to_string()) =>
            {
                None
            }
            (Shape::Enum(Some((values, _))), Form::Word(_) | Form::Quoted(_))
                if let Some(Known::Text(word)) = value.known() =>
            {
                let candidates = if self.may_search() { &values[..] } else { &[] };
                Some(suggest(unknown_value(value, &word, shape, slot), &word, candidates))
            }
            (Shape::Reference(of_type), Form::Entity(name)) => {
                let named = self.entity(*name);
                wanted(of_type).and_then(|it| it.missed_by(named))
            }
            (Shape::Reference(_) | Shape::List(_), _) if slot.site == Site::Comparison => None,
            (Shape::Reference(of_type), Form::Word(name)) => self.referent(name, wanted(of_type)),
            (Shape::Reference(of_type), Form::Quoted(name)) if is_written => {
                self.referent(name, wanted(of_type))
            }
            (Shape::List(element), Form::List(list)) => {
                let Some(shape) = element else { return true };
                let misfits = Value::items_of(*list).filter(|it| !self.fit_shape(it, shape, slot));
                return misfits.count() == 0;
            }
            (Shape::Text | Shape::Enum(None), Form::Entity(name)) if !is_written => {
                self.entity(*name);
                None
            }
            (Shape::Text | Shape::Enum(None) | Shape::Reference(_), _) if !is_written => None,
            _ => Some(mismatch(value, shape, slot)),
        };
        let Some(problem) = problem else { return true };
        self.report_about(problem, slot.declared, "the property is declared here");
        false
    }
}

fn unknown_value(value: &Value<'_>, written: &str, shape: &Shape, slot: Slot<'_>) -> Diagnostic {
    let code = if slot.site == Site::Override { codes::UNKNOWN_VALUE } else { misfit_code(slot) };
    let message = format!("Unknown value '{}'.", excerpt(written));
    let allowed = format!("`{}` is {}.", excerpt(&slot.property.name), shape.describe());
    Diagnostic::new(code, value.range, message).with_help(allowed)
}

fn misfit_code(slot: Slot<'_>) -> Code {
    if slot.site == Site::Default { codes::BAD_DEFAULT } else { codes::WRONG_VALUE }
}

fn mismatch(value: &Value<'_>, shape: &Shape, slot: Slot<'_>) -> Diagnostic {
    let name = excerpt(&slot.property.name);
    let is_item = !std::ptr::eq(shape, &slot.property.shape);
    let subject = if is_item { format!("Each item of `{name}`") } else { format!("`{name}`") };
    let message = format!("{subject} is {}, but this is {}.", shape.describe(), value.describe());
    let error = Diagnostic::new(misfit_code(slot), value.range, message);
    let unquote = "Quotes make it text. Remove them.";
    let help = match (shape, &value.form) {
        (Shape::Boolean, Form::Quoted(text)) if matches!(&**text, "true" | "false") => {
            return change_to(error, text).with_help(unquote);
        }
        (Shape::Number { .. }, Form::Quoted(text)) if text.parse::<i64>().is_ok() => {
            return change_to(error, text).with_help(unquote);
        }
        (Shape::Text, Form::Number(digits)) => return with_quotes(error, digits),
        (Shape::Text, Form::Boolean(truth)) => return with_quotes(error, &truth.to_string()),
        (Shape::Number { .. }, Form::Number(digits)) if digits.contains('.') => {
            "Write a whole number, or declare the property as `num`."
        }
        (Shape::Number { .. }, Form::Number(_)) => "A whole number has at most 18 digits.",
        (Shape::List(_), _) if slot.site == Site::Assignment => "An effect cannot set a list.",
        (Shape::List(_), _) => "A list goes in square brackets, even with one item: `[a]`.",
        _ => "Change the value, or the property's type under `types:`.",
    };
    error.with_help(help)
}

fn with_quotes(error: Diagnostic, word: &str) -> Diagnostic {
    change_to(error, &format!("\"{word}\"")).with_help("Put it in quotes to make it text.")
}

fn out_of_range(value: &Value<'_>, bounds: (f64, f64), slot: Slot<'_>) -> Option<Diagnostic> {
    let (least, most) = bounds;
    let Known::Number(number) = value.known()? else { return None };
    // Bounds that are the wrong way round are a mistake of their own.
    let is_exempt = matches!(slot.site, Site::Comparison | Site::Addition) || least > most;
    (!is_exempt && !(least..=most).contains(&number)).then(|| {
        let name = excerpt(&slot.property.name);
        let message =
            format!("`{name}` runs from {least} to {most}, but this is {}.", value.describe());
        Diagnostic::new(codes::OUT_OF_RANGE, value.range, message)
            .with_help("Choose a number in that range, or widen the range under `types:`.")
    })
}
