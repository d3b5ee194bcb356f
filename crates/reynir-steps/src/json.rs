//! The AST of the reference implementation, as JSON. Parentheses leave no node.

use reynir_core::{ast_json, text};

use crate::{
    SyntaxKind::{self, *},
    generated::kinds::sets,
    views::{Block, Node},
};

type Json<'a> = ast_json::Json<'a, SyntaxKind>;

pub(crate) fn lower(node: Node<'_>) -> Json<'_> {
    let object = |kind| Json::Object(kind, node, Vec::new());
    let child = |index| child(node, index);
    let name = |index| name(node, index);
    let body = || statements(node);
    let body_of = |part| node.node(part).map_or(Json::Null, statements);
    match node.kind() {
        SOURCE_FILE => {
            let definition = node.nodes().find(|it| matches!(it.kind(), BUILDING | FLOOR | STEP));
            definition.map_or(Json::Null, Json::Node)
        }
        BUILDING => object("BuildingNode").with("name", name(0)).with("body", body()),
        FLOOR => {
            let steps = lines(node, STEP).map(|step| self::name(step, 0));
            object("FloorNode").with("name", name(0)).with("steps", Json::List(steps.collect()))
        }
        RISER => routine("RiserNode", node),
        STEP => {
            let floor = lines(node, BELONGS_TO).next().map_or(Json::Null, |it| self::name(it, 0));
            let risers = list(lines(node, RISER));
            routine("StepNode", node).with("belongs_to", floor).with("risers", risers)
        }
        DECLARATION => object("DeclarationNode")
            .with("name", name(0))
            .with("type_name", type_name(node))
            .with("is_fixed", Json::Bool(node.token(FIXED_KW).is_some())),

        DISPLAY_STMT => object("DisplayStatement").with("expression", child(0)),
        INDICATE_STMT => object("IndicateStatement").with("expression", child(0)),
        SET_STMT => match node.node(INDEX).and_then(|index| index.nodes().next()) {
            Some(key) => object("SetIndexStatement")
                .with("target", name(0))
                .with("index", Json::Node(key))
                .with("value", child(1)),
            None => object("SetStatement").with("target", name(0)).with("value", child(0)),
        },
        SET_LIMIT_STMT => object("SetIterationLimitStatement").with("limit", child(0)),
        CALL_STMT => object("CallStatement")
            .with("step_name", name(0))
            .with("arguments", sound(node))
            .with("result_target", name(1)),
        RETURN_STMT => object("ReturnStatement").with("value", child(0)),
        EXIT_STMT => object("ExitStatement"),
        CLEAR_STMT => object("ClearConsoleStatement"),
        ADD_STMT => object("AddToListStatement").with("item", child(0)).with("list_name", name(0)),
        REMOVE_STMT => {
            object("RemoveFromListStatement").with("item", child(0)).with("list_name", name(0))
        }
        IF_STMT => {
            let others = node.nodes().skip(1).filter(|it| it.kind() == IF_BRANCH);
            object("IfStatement")
                .with("if_branch", child(0))
                .with("otherwise_if_branches", list(others))
                .with("otherwise_branch", body_of(OTHERWISE))
        }
        IF_BRANCH => object("IfBranch").with("condition", child(0)).with("body", body()),
        REPEAT_WHILE_STMT => {
            object("RepeatWhileStatement").with("condition", child(0)).with("body", body())
        }
        REPEAT_TIMES_STMT => {
            object("RepeatTimesStatement").with("count", child(0)).with("body", body())
        }
        REPEAT_FOR_EACH_STMT => object("RepeatForEachStatement")
            .with("item_name", name(0))
            .with("collection", child(0))
            .with("body", body()),
        ATTEMPT_STMT => object("AttemptStatement")
            .with("attempt_body", body())
            .with("unsuccessful_body", body_of(UNSUCCESSFUL))
            .with("continue_body", body_of(THEN_CONTINUE)),
        NOTE_STMT => {
            let is_block = node.token(NOTE_BLOCK).is_some();
            let text = Json::text(node.tokens().next().map(|it| note_text(it.text, is_block)));
            object("NoteStatement").with("text", text).with("is_block", Json::Bool(is_block))
        }

        PAREN_EXPR => child(0),
        LITERAL => literal(node),
        NAME_REF => object("IdentifierNode").with("name", name(0)),
        INPUT_EXPR => object("InputNode"),
        LIST_EXPR => object("ListLiteral").with("elements", sound(node)),
        TABLE_EXPR => object("TableLiteral").with("pairs", sound(node)),
        PAIR => Json::List(vec![child(0), child(1)]),
        INDEX_EXPR => object("TableAccessNode").with("table", child(0)).with("key", child(1)),
        CONVERSION_EXPR => object("TypeConversionNode")
            .with("expression", child(0))
            .with("target_type", type_name(node)),
        DECIMAL_EXPR => {
            object("FormatNumberNode").with("expression", child(0)).with("decimal_places", child(1))
        }
        TYPE_TEST_EXPR => {
            let name = Json::text(node.token(TYPE_TEST).and_then(|it| it.text.rsplit(' ').next()));
            object("TypeCheckNode").with("expression", child(0)).with("type_name", name)
        }
        CHARACTER_AT_EXPR => {
            object("CharacterAtNode").with("index", child(0)).with("text", child(1))
        }
        NOT_EXPR | PREFIX_EXPR => match node.tokens().next().map(|it| (it.kind, it.text)) {
            Some((LENGTH_OF_KW, _)) => object("LengthOfNode").with("collection", child(0)),
            Some((TYPE_OF_KW, _)) => object("TypeOfNode").with("expression", child(0)),
            operator => object("UnaryOpNode")
                .with("operator", Json::text(operator.map(|(_, text)| text)))
                .with("operand", child(0)),
        },
        BINARY_EXPR => binary(node),
        _ => Json::Null,
    }
}

fn binary(node: Node<'_>) -> Json<'_> {
    let (left, right) = (child(node, 0), child(node, 1));
    let operator = node.tokens().find(|it| sets::BINARY_OP.contains(it.kind));
    let (kind, left_key, right_key) = match operator.map(|it| it.kind) {
        Some(ADDED_TO_KW) => ("AddedToNode", "left", "right"),
        Some(SPLIT_BY_KW) => ("SplitByNode", "text", "delimiter"),
        Some(CONTAINS_KW) => ("ContainsNode", "text", "substring"),
        Some(STARTS_WITH_KW) => ("StartsWithNode", "text", "prefix"),
        Some(ENDS_WITH_KW) => ("EndsWithNode", "text", "suffix"),
        Some(IS_IN_KW) => ("IsInNode", "item", "collection"),
        _ => {
            let text = operator.map(|it| if it.kind == PERCENT { "modulo" } else { it.text });
            let fields = vec![("left", left), ("operator", Json::text(text)), ("right", right)];
            return Json::Object("BinaryOpNode", node, fields);
        }
    };
    Json::Object(kind, node, vec![(left_key, left), (right_key, right)])
}

fn child(node: Node<'_>, index: usize) -> Json<'_> {
    node.nodes().filter(|it| it.kind() != ERROR).nth(index).map_or(Json::Null, Json::Node)
}

fn name(node: Node<'_>, index: usize) -> Json<'_> {
    Json::text(node.tokens().filter(|it| it.kind == NAME).nth(index).map(|it| it.text))
}

fn type_name(node: Node<'_>) -> Json<'_> {
    Json::text(node.tokens().find(|it| sets::TYPE_NAME.contains(it.kind)).map(|it| it.text))
}

fn list<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Json<'a> {
    Json::List(nodes.map(Json::Node).collect())
}

fn sound(parent: Node<'_>) -> Json<'_> {
    list(parent.nodes().filter(|it| !matches!(it.kind(), ERROR | MISSING)))
}

/// The lines of one kind in the block of `owner`.
fn lines(owner: Node<'_>, kind: SyntaxKind) -> impl Iterator<Item = Node<'_>> {
    owner.node(BLOCK).into_iter().flat_map(Node::nodes).filter(move |line| line.kind() == kind)
}

/// The statements in the block of `owner`.
fn statements(owner: Node<'_>) -> Json<'_> {
    let block = owner.nodes().find_map(Block::cast);
    list(block.into_iter().flat_map(Block::statements).map(|it| it.syntax()))
}

/// What a step and a riser have in common.
fn routine<'a>(kind: &'static str, node: Node<'a>) -> Json<'a> {
    let section = |kind| lines(node, kind).next();
    let params = |header, kind| {
        let params = section(header).into_iter().flat_map(Node::nodes);
        params.filter(|it| it.kind() == PARAM).map(move |it| {
            Json::Object(kind, it, vec![("name", name(it, 0)), ("type_annotation", type_name(it))])
        })
    };
    let declarations = section(DECLARE).into_iter().flat_map(|it| lines(it, DECLARATION));
    Json::Object(kind, node, vec![("name", name(node, 0))])
        .with("expects", Json::List(params(EXPECTS, "ParameterNode").collect()))
        .with("returns", params(RETURNS, "ReturnDeclaration").next().unwrap_or(Json::Null))
        .with("declarations", list(declarations))
        .with("body", section(DO).map_or(Json::List(Vec::new()), statements))
}

fn literal(node: Node<'_>) -> Json<'_> {
    let Some(token) = node.tokens().next() else { return Json::Null };
    let (kind, value) = match token.kind {
        NUMBER => ("NumberLiteral", Json::float(token.text.parse().ok())),
        STRING => ("TextLiteral", Json::Text(unescape(token.text).into())),
        NOTHING_KW => return Json::Object("NothingLiteral", node, Vec::new()),
        kind => ("BooleanLiteral", Json::Bool(kind == TRUE_KW)),
    };
    Json::Object(kind, node, vec![("value", value)])
}

fn unescape(quoted: &str) -> String {
    let mut chars = quoted[1..quoted.len() - 1].chars();
    let mut decoded = String::new();
    while let Some(next) = chars.next() {
        decoded.push(match (next == '\\').then(|| chars.next()).flatten() {
            Some('n') => '\n',
            Some('t') => '\t',
            Some('r') => '\r',
            escaped => escaped.unwrap_or(next),
        });
    }
    decoded
}

/// A line note is trimmed; the lines of a block lose the indentation that they share.
fn note_text(note: &str, is_block: bool) -> String {
    let text = note.split_once(':').map_or("", |(_, text)| text);
    if !is_block {
        return text.trim().to_owned();
    }
    let text = text.strip_suffix("end note").unwrap_or(text);
    let mut lines = text::lines(text.trim_end());
    let first = lines.next().map(str::trim).filter(|line| !line.is_empty());
    let indentation = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared =
        lines.clone().filter(|line| !line.trim().is_empty()).map(indentation).min().unwrap_or(0);
    let rest = lines.map(|line| &line[shared.min(indentation(line))..]);
    Vec::from_iter(first.into_iter().chain(rest)).join("\n")
}
