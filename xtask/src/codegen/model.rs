//! An ungrammar, read as token kinds, token sets, enums and nodes with fields.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use ungrammar::{Grammar, Rule};

use super::names;

pub(super) struct Model {
    pub(super) tokens: Vec<String>,
    pub(super) rules: Vec<Definition>,
    pub(super) has_json_shapes: bool,
}

pub(super) struct Definition {
    pub(super) name: String,
    pub(super) kind: String,
    pub(super) doc: String,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// The kinds of the member tokens.
    TokenSet(Vec<String>),
    Enum(Vec<String>),
    Node(Vec<Field>),
}

pub(super) struct Field {
    pub(super) name: String,
    /// The rule that it names, unless it takes tokens.
    pub(super) node: Option<String>,
    /// The kind of that rule, or those of the tokens in their order.
    pub(super) written: Vec<String>,
    pub(super) many: bool,
    /// How many earlier fields take a child that this one would accept.
    pub(super) index: usize,
    /// The kinds of the children that it accepts.
    pub(super) kinds: BTreeSet<String>,
}

pub(super) fn lower(source: &str) -> Result<Model> {
    let grammar: Grammar = source.parse()?;
    let mut rules = Vec::new();
    let mut doc = Vec::new();
    for line in source.lines() {
        if let Some(text) = line.strip_prefix("/// ") {
            doc.push(text);
        } else if let Some((name, _)) = line.split_once(" =")
            && let Some(node) = grammar.iter().find(|&node| grammar[node].name == name)
        {
            let shape = shape(&grammar, &grammar[node].rule)?;
            let doc = std::mem::take(&mut doc).join("\n");
            let kind = names::node_kind(name);
            rules.push(Definition { name: name.to_owned(), kind, doc, shape });
        }
    }
    let tokens = grammar.tokens().map(|token| grammar[token].name.clone()).collect();
    let has_json_shapes = source.lines().any(|line| line == "// json: by shape");
    Ok(Model { tokens, rules, has_json_shapes })
}

fn shape(grammar: &Grammar, rule: &Rule) -> Result<Shape> {
    if let Some(kinds) = token_set(grammar, rule) {
        return Ok(Shape::TokenSet(kinds));
    }
    if let Some(variants) = variants(grammar, rule) {
        return Ok(Shape::Enum(variants));
    }
    let mut fields = Vec::new();
    collect_fields(grammar, rule, None, false, &mut fields)?;
    Ok(Shape::Node(fields))
}

/// The kinds that a choice between tokens and token sets admits.
fn token_set(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    let Rule::Alt(choices) = rule else { return None };
    let kinds: Option<Vec<_>> = choices.iter().map(|rule| token_kinds(grammar, rule)).collect();
    Some(kinds?.concat())
}

fn token_kinds(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    match rule {
        Rule::Token(token) => Some(vec![names::token_kind(&grammar[*token].name)]),
        Rule::Node(node) => token_set(grammar, &grammar[*node].rule),
        _ => token_set(grammar, rule),
    }
}

fn variants(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    let Rule::Alt(choices) = rule else { return None };
    let node = |choice: &Rule| match choice {
        Rule::Node(_) if token_kinds(grammar, choice).is_some() => None,
        Rule::Node(node) => Some(grammar[*node].name.clone()),
        _ => None,
    };
    choices.iter().map(node).collect()
}

/// Every kind that a node of the rule `name` can have.
fn node_kinds(grammar: &Grammar, name: &str) -> BTreeSet<String> {
    let node = grammar.iter().find(|&node| grammar[node].name == name);
    match node.and_then(|node| variants(grammar, &grammar[node].rule)) {
        Some(variants) => variants.iter().flat_map(|it| node_kinds(grammar, it)).collect(),
        None => BTreeSet::from([names::node_kind(name)]),
    }
}

/// Labelled parts become accessors. Unlabelled ones are there for the reader.
fn collect_fields(
    grammar: &Grammar,
    rule: &Rule,
    label: Option<&str>,
    many: bool,
    fields: &mut Vec<Field>,
) -> Result<()> {
    let (node, written) = match (rule, token_kinds(grammar, rule)) {
        (_, Some(kinds)) => (None, kinds),
        (Rule::Node(node), _) => {
            let name = &grammar[*node].name;
            (Some(name.clone()), vec![names::node_kind(name)])
        }
        (Rule::Labeled { label, rule }, _) => {
            return collect_fields(grammar, rule, Some(label), many, fields);
        }
        (Rule::Opt(rule), _) => return collect_fields(grammar, rule, label, many, fields),
        (Rule::Rep(rule), _) => return collect_fields(grammar, rule, label, true, fields),
        (Rule::Seq(rules) | Rule::Alt(rules), _) if label.is_none() => {
            return rules.iter().try_for_each(|it| collect_fields(grammar, it, None, many, fields));
        }
        _ => bail!("the label {label:?} must name one node or a choice of tokens"),
    };
    let Some(name) = label else { return Ok(()) };
    match fields.iter_mut().find(|field| field.name == name) {
        Some(same) if same.written == written => same.many |= many,
        Some(_) => bail!("the label `{name}` has two meanings in one rule"),
        None => {
            let kinds = match &node {
                Some(node) => node_kinds(grammar, node),
                None => written.iter().cloned().collect(),
            };
            // An accessor counts children by kind, which fails if an earlier part only sometimes fits.
            let is_confusable =
                |it: &&Field| !it.kinds.is_disjoint(&kinds) && !it.kinds.is_subset(&kinds);
            if let Some(earlier) = fields.iter().find(is_confusable) {
                bail!("a child could be taken for both `{}` and `{name}`", earlier.name);
            }
            let index = fields.iter().filter(|it| !it.many && it.kinds.is_subset(&kinds)).count();
            fields.push(Field { name: name.to_owned(), node, written, many, index, kinds });
        }
    }
    Ok(())
}
