//! The AST of the reference implementation, as JSON. Parentheses leave no node.

use reynir_core::{ast_json, engine::TokenSet, text};

use crate::{
    SyntaxKind::{self, *},
    generated::kinds::sets,
    views::{Block, Node},
};

type Json<'a> = ast_json::Json<'a, SyntaxKind>;

pub(crate) fn lower(node: Node<'_>) -> Json<'_> {
    let child = |index| {
        node.nodes().filter(|it| it.kind() != ERROR).nth(index).map_or(Json::Null, Json::Node)
    };
    let name =
        |index| Json::text(node.tokens().filter(|it| it.kind == NAME).nth(index).map(|it| it.text));
    let (kind, fields) = match node.kind() {
        SOURCE_FILE => {
            return node
                .nodes()
                .find(|it| matches!(it.kind(), BUILDING | FLOOR | STEP))
                .map_or(Json::Null, Json::Node);
        }
        BUILDING => ("BuildingNode", vec![("name", name(0)), ("body", body(Some(node)))]),
        FLOOR => {
            let steps =
                lines(Some(node), STEP).map(|step| Json::text(step.token(NAME).map(|it| it.text)));
            ("FloorNode", vec![("name", name(0)), ("steps", Json::List(steps.collect()))])
        }
        STEP | RISER => return step(node),
        DECLARATION => {
            let is_fixed = Json::Bool(node.token(FIXED_KW).is_some());
            (
                "DeclarationNode",
                vec![
                    ("name", name(0)),
                    ("type_name", word(node, sets::TYPE_NAME)),
                    ("is_fixed", is_fixed),
                ],
            )
        }

        DISPLAY_STMT => ("DisplayStatement", vec![("expression", child(0))]),
        INDICATE_STMT => ("IndicateStatement", vec![("expression", child(0))]),
        SET_STMT => match node.node(INDEX).and_then(|index| index.nodes().next()) {
            Some(key) => (
                "SetIndexStatement",
                vec![("target", name(0)), ("index", Json::Node(key)), ("value", child(1))],
            ),
            None => ("SetStatement", vec![("target", name(0)), ("value", child(0))]),
        },
        SET_LIMIT_STMT => ("SetIterationLimitStatement", vec![("limit", child(0))]),
        CALL_STMT => (
            "CallStatement",
            vec![("step_name", name(0)), ("arguments", sound(node)), ("result_target", name(1))],
        ),
        RETURN_STMT => ("ReturnStatement", vec![("value", child(0))]),
        EXIT_STMT => ("ExitStatement", vec![]),
        CLEAR_STMT => ("ClearConsoleStatement", vec![]),
        ADD_STMT => ("AddToListStatement", vec![("item", child(0)), ("list_name", name(0))]),
        REMOVE_STMT => {
            ("RemoveFromListStatement", vec![("item", child(0)), ("list_name", name(0))])
        }
        IF_STMT => {
            let others = Json::List(
                node.nodes().skip(1).filter(|it| it.kind() == IF_BRANCH).map(Json::Node).collect(),
            );
            let otherwise = body(node.node(OTHERWISE));
            (
                "IfStatement",
                vec![
                    ("if_branch", child(0)),
                    ("otherwise_if_branches", others),
                    ("otherwise_branch", otherwise),
                ],
            )
        }
        IF_BRANCH => ("IfBranch", vec![("condition", child(0)), ("body", body(Some(node)))]),
        REPEAT_WHILE_STMT => {
            ("RepeatWhileStatement", vec![("condition", child(0)), ("body", body(Some(node)))])
        }
        REPEAT_TIMES_STMT => {
            ("RepeatTimesStatement", vec![("count", child(0)), ("body", body(Some(node)))])
        }
        REPEAT_FOR_EACH_STMT => (
            "RepeatForEachStatement",
            vec![("item_name", name(0)), ("collection", child(0)), ("body", body(Some(node)))],
        ),
        ATTEMPT_STMT => (
            "AttemptStatement",
            vec![
                ("attempt_body", body(Some(node))),
                ("unsuccessful_body", body(node.node(UNSUCCESSFUL))),
                ("continue_body", body(node.node(THEN_CONTINUE))),
            ],
        ),
        NOTE_STMT => {
            let (text, is_block) =
                node.tokens().next().map_or(("", false), |it| (it.text, it.kind == NOTE_BLOCK));
            (
                "NoteStatement",
                vec![
                    ("text", Json::Text(note_text(text, is_block).into())),
                    ("is_block", Json::Bool(is_block)),
                ],
            )
        }

        PAREN_EXPR => return child(0),
        LITERAL => return literal(node),
        NAME_REF => ("IdentifierNode", vec![("name", name(0))]),
        INPUT_EXPR => ("InputNode", vec![]),
        LIST_EXPR => ("ListLiteral", vec![("elements", sound(node))]),
        TABLE_EXPR => ("TableLiteral", vec![("pairs", sound(node))]),
        PAIR => return Json::List(vec![child(0), child(1)]),
        INDEX_EXPR => ("TableAccessNode", vec![("table", child(0)), ("key", child(1))]),
        CONVERSION_EXPR => (
            "TypeConversionNode",
            vec![("expression", child(0)), ("target_type", word(node, sets::TYPE_NAME))],
        ),
        DECIMAL_EXPR => {
            ("FormatNumberNode", vec![("expression", child(0)), ("decimal_places", child(1))])
        }
        TYPE_TEST_EXPR => {
            let type_name =
                Json::text(node.token(TYPE_TEST).and_then(|it| it.text.rsplit(' ').next()));
            ("TypeCheckNode", vec![("expression", child(0)), ("type_name", type_name)])
        }
        CHARACTER_AT_EXPR => ("CharacterAtNode", vec![("index", child(0)), ("text", child(1))]),
        NOT_EXPR | PREFIX_EXPR => match node.tokens().next().map(|it| (it.kind, it.text)) {
            Some((LENGTH_OF_KW, _)) => ("LengthOfNode", vec![("collection", child(0))]),
            Some((TYPE_OF_KW, _)) => ("TypeOfNode", vec![("expression", child(0))]),
            operator => (
                "UnaryOpNode",
                vec![("operator", Json::text(operator.map(|it| it.1))), ("operand", child(0))],
            ),
        },
        BINARY_EXPR => {
            let operator = node.tokens().find(|it| sets::BINARY_OP.contains(it.kind));
            let sides = |kind, left, right| (kind, vec![(left, child(0)), (right, child(1))]);
            match operator.map(|it| it.kind) {
                Some(ADDED_TO_KW) => sides("AddedToNode", "left", "right"),
                Some(SPLIT_BY_KW) => sides("SplitByNode", "text", "delimiter"),
                Some(CONTAINS_KW) => sides("ContainsNode", "text", "substring"),
                Some(STARTS_WITH_KW) => sides("StartsWithNode", "text", "prefix"),
                Some(ENDS_WITH_KW) => sides("EndsWithNode", "text", "suffix"),
                Some(IS_IN_KW) => sides("IsInNode", "item", "collection"),
                _ => {
                    let operator = Json::text(
                        operator.map(|it| if it.kind == PERCENT { "modulo" } else { it.text }),
                    );
                    (
                        "BinaryOpNode",
                        vec![("left", child(0)), ("operator", operator), ("right", child(1))],
                    )
                }
            }
        }
        _ => return Json::Null,
    };
    Json::Object(kind, node, fields)
}

fn word(node: Node<'_>, kinds: TokenSet<SyntaxKind>) -> Json<'_> {
    Json::text(node.tokens().find(|it| kinds.contains(it.kind)).map(|it| it.text))
}

fn sound(parent: Node<'_>) -> Json<'_> {
    Json::List(
        parent.nodes().filter(|it| !matches!(it.kind(), ERROR | MISSING)).map(Json::Node).collect(),
    )
}

/// The lines of one kind in the block of `owner`.
fn lines(owner: Option<Node<'_>>, kind: SyntaxKind) -> impl Iterator<Item = Node<'_>> {
    owner
        .and_then(|it| it.node(BLOCK))
        .into_iter()
        .flat_map(Node::nodes)
        .filter(move |line| line.kind() == kind)
}

/// The statements in the block of `owner`, or `null` if there is no such part.
fn body(owner: Option<Node<'_>>) -> Json<'_> {
    let Some(owner) = owner else { return Json::Null };
    let block = owner.nodes().find_map(Block::cast);
    let statements = block.into_iter().flat_map(Block::statements);
    Json::List(statements.map(|it| Json::Node(it.syntax())).collect())
}

fn step(node: Node<'_>) -> Json<'_> {
    let section = |kind| lines(Some(node), kind).next();
    let params = |section: Option<_>, kind| {
        let params = section.into_iter().flat_map(Node::nodes).filter(|it| it.kind() == PARAM);
        params.map(move |it| {
            let name = Json::text(it.token(NAME).map(|it| it.text));
            Json::Object(
                kind,
                it,
                vec![("name", name), ("type_annotation", word(it, sets::TYPE_NAME))],
            )
        })
    };
    let fields = vec![
        ("name", Json::text(node.token(NAME).map(|it| it.text))),
        ("expects", Json::List(params(section(EXPECTS), "ParameterNode").collect())),
        ("returns", params(section(RETURNS), "ReturnDeclaration").next().unwrap_or(Json::Null)),
        (
            "declarations",
            Json::List(lines(section(DECLARE), DECLARATION).map(Json::Node).collect()),
        ),
        ("body", section(DO).map_or(Json::List(Vec::new()), |it| body(Some(it)))),
    ];
    if node.kind() == RISER {
        return Json::Object("RiserNode", node, fields);
    }
    Json::Object("StepNode", node, fields)
        .with(
            "belongs_to",
            Json::text(section(BELONGS_TO).and_then(|it| it.token(NAME)).map(|it| it.text)),
        )
        .with("risers", Json::List(lines(Some(node), RISER).map(Json::Node).collect()))
}

fn literal(node: Node<'_>) -> Json<'_> {
    let Some(token) = node.tokens().next() else { return Json::Null };
    let (kind, value) = match token.kind {
        NUMBER => ("NumberLiteral", Json::float(token.text.parse().ok())),
        STRING => {
            ("TextLiteral", Json::Text(unescape(&token.text[1..token.text.len() - 1]).into()))
        }
        NOTHING_KW => return Json::Object("NothingLiteral", node, Vec::new()),
        kind => ("BooleanLiteral", Json::Bool(kind == TRUE_KW)),
    };
    Json::Object(kind, node, vec![("value", value)])
}

fn unescape(text: &str) -> String {
    let (mut chars, mut decoded) = (text.chars(), String::new());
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
    first
        .into_iter()
        .chain(lines.map(|line| &line[shared.min(indentation(line))..]))
        .collect::<Vec<_>>()
        .join("\n")
}
