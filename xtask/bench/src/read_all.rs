//! Reads every field of a FileAST once, as a later phase might.

use std::hint::black_box;

use reynir_urd::file_ast::*;

/// Reads the named fields of a node, and its span.
macro_rules! read {
    ($node:expr $(, $field:ident)*) => {{
        $(black_box($node.$field());)*
        black_box($node.span());
    }};
}

fn each<T>(items: impl Iterator<Item = T>) {
    items.for_each(|item| drop(black_box(item)));
}

pub(crate) fn file(ast: &FileAst) {
    read!(ast, path);
    if let Some(frontmatter) = ast.frontmatter() {
        read!(frontmatter);
        frontmatter.entries().for_each(entry);
    }
    ast.content().for_each(content);
}

fn entry(node: FrontmatterEntry<'_>) {
    let field = |field: Field<'_>| read!(field, key, value);
    read!(node, key);
    let value = node.value();
    read!(value);
    match value {
        FrontmatterValue::ScalarValue(it) => drop(black_box(it.value())),
        FrontmatterValue::Map(it) => it.entries().for_each(entry),
        FrontmatterValue::InlineObject(it) => it.entries().for_each(entry),
        FrontmatterValue::WorldBlock(it) => it.fields().for_each(field),
        FrontmatterValue::ImportDecl(it) => drop(black_box(it.path())),
        FrontmatterValue::TypeDef(it) => {
            black_box(it.name());
            each(it.traits());
            for property in it.properties() {
                read!(
                    property,
                    name,
                    property_type,
                    default,
                    visibility,
                    values,
                    min,
                    max,
                    ref_type,
                    element_type,
                    element_values,
                    element_ref_type,
                    element_min,
                    element_max
                );
            }
        }
        FrontmatterValue::EntityDecl(it) => {
            black_box((it.id(), it.type_name(), it.annotation()));
            it.property_overrides().for_each(field);
        }
        _ => unreachable!("a new kind of value needs reading here"),
    }
}

fn content(node: ContentNode<'_>) {
    match node {
        ContentNode::LocationHeading(it) => read!(it, display_name),
        ContentNode::SequenceHeading(it) => read!(it, display_name),
        ContentNode::PhaseHeading(it) => read!(it, display_name, auto),
        ContentNode::SectionLabel(it) => read!(it, name),
        ContentNode::EntitySpeech(it) => read!(it, entity_ref, text, annotation),
        ContentNode::StageDirection(it) => read!(it, entity_ref, text, annotation),
        ContentNode::Prose(it) => read!(it, text),
        ContentNode::Comment(it) => read!(it, text),
        ContentNode::Jump(it) => read!(it, target, is_exit_qualified, indent_level, annotation),
        ContentNode::BlockedMessage(it) => read!(it, text, indent_level),
        ContentNode::Effect(it) => effect(it),
        ContentNode::ErrorNode(it) => error(it),
        ContentNode::EntityPresence(it) => {
            read!(it);
            each(it.entity_refs());
            each(it.annotations());
        }
        ContentNode::Choice(it) => {
            read!(it, sticky, label, target, target_type, indent_level, annotation);
            it.content().for_each(content);
        }
        ContentNode::Condition(it) => {
            read!(it, indent_level);
            condition(it.expr());
        }
        ContentNode::OrConditionBlock(it) => {
            read!(it, indent_level);
            it.conditions().for_each(condition);
            it.errors().for_each(error);
        }
        ContentNode::ExitDeclaration(it) => {
            read!(it, direction, destination, annotation);
            it.children().for_each(content);
        }
        ContentNode::RuleBlock(it) => {
            read!(it, name, actor, trigger);
            it.where_clauses().for_each(condition);
            it.effects().for_each(effect);
            it.errors().for_each(error);
            if let Some(select) = it.select() {
                read!(select, variable);
                each(select.entity_refs());
                select.where_clauses().for_each(condition);
            }
        }
        _ => unreachable!("a new kind of node needs reading here"),
    }
}

fn condition(node: ConditionExpr<'_>) {
    match node {
        ConditionExpr::PropertyComparison(it) => {
            read!(it, entity_ref, property, operator, value, annotation)
        }
        ConditionExpr::ContainmentCheck(it) => {
            read!(it, entity_ref, container_ref, negated, annotation)
        }
        ConditionExpr::ExhaustionCheck(it) => read!(it, section_name, annotation),
        _ => unreachable!("a new kind of condition needs reading here"),
    }
}

fn effect(node: Effect<'_>) {
    read!(node, effect_type, indent_level, annotation);
}

fn error(node: ErrorNode<'_>) {
    read!(node, raw_text, attempted_rule);
}
