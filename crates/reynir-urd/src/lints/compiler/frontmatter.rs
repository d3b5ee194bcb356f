//! Entries of the frontmatter that the compiler misplaces or misreads.

use reynir_core::{Diagnostic, TextEdit, TextRange};

use super::{
    Difference, comments::misread_comment, differs, first_line, indentation, lines, rejected,
    respace, values,
};
use crate::{
    SyntaxKind::{self, *},
    grammar::MAX_LEVEL,
    views::{Any, CommentLine, Field, Frontmatter, Node, PropertyDef, Token, Type},
};

pub(super) fn check(frontmatter: Frontmatter<'_>, differences: &mut Vec<Difference>) {
    let frontmatter = frontmatter.syntax();
    let mut found = Vec::new();
    for (gap, node) in lines(frontmatter) {
        if !matches!(node.kind(), COMMENT_LINE | BAD_LINE) {
            differences.extend(top_line(node));
            children(node, indentation(gap).len(), node.kind(), &mut found);
        }
    }
    property_comments(frontmatter, &mut None, &mut found);
    deep_comments(frontmatter, &mut found);
    differences.extend(found.into_iter().map(Difference::from));
}

/// Under a key of the writer's own, the compiler holds comments to the limit on nesting.
fn deep_comments(frontmatter: Node<'_>, found: &mut Vec<Diagnostic>) {
    let mut is_under_key = false;
    for (mut gap, node) in lines(frontmatter) {
        if node.kind() != COMMENT_LINE {
            is_under_key = Field::cast(node)
                .is_some_and(|it| it.literal().is_none_or(|it| !matches!(it.kind, TEXT | STRING)));
        }
        for token in is_under_key.then(|| node.leaves()).into_iter().flatten() {
            let spaces = indentation(gap.replace(token)).len();
            if token.kind == LINE_COMMENT && spaces / 2 > MAX_LEVEL {
                let too_deep = rejected(token.range(), "rejects a comment that is indented so far");
                found.push(too_deep.with_help("Line it up with the line above."));
            }
        }
    }
}

/// The compiler neither cuts the comment off a top-level line, nor minds its quotes.
fn top_line(node: Node<'_>) -> Option<Difference> {
    let mut tokens = node.leaves().take_while(|it| it.kind != LINE_BREAK);
    if let Some(token) = tokens.find(|it| looks_like_yaml(*it)) {
        let how = "takes `!!`, or `&` before a word, for YAML that it rejects, even here";
        return Some(match token.kind {
            COMMENT => misread_comment(token, node, how),
            _ => rejected(token.range(), how).with_help("Reword it without them.").into(),
        });
    }
    let comment = first_line(node).find(|it| it.kind == COMMENT);
    let how = match Any::of(node) {
        Any::Import(_) if comment.is_some() => "takes this comment for part of the path",
        Any::Import(import) => return values::import_path(import.path()?).map(Difference::from),
        Any::Field(field) if field.fields().next().is_some() => "takes this comment for the value",
        _ => return None,
    };
    Some(misread_comment(comment?, node, how))
}

fn looks_like_yaml(token: Token<'_>) -> bool {
    let is_anchor = |(before, after): (&str, &str)| {
        before.ends_with([' ', ':'])
            && after.starts_with(|it: char| it.is_alphanumeric() || it == '_')
    };
    token.text.contains("!!") || token.text.split_once('&').is_some_and(is_anchor)
}

/// The lines under `parent`, which is `width` spaces in, and in a top-level entry of kind `top`.
fn children(parent: Node<'_>, width: usize, top: SyntaxKind, found: &mut Vec<Diagnostic>) {
    for (gap, node) in lines(parent) {
        let Some(gap) = gap.filter(|it| it.kind == LINE_BREAK) else { continue };
        let (start, spaces) = (node.range().start(), indentation(Some(gap)).len());
        // Between types and between entities, the compiler does skip comments.
        let is_skipped = node.kind() == COMMENT_LINE && matches!(parent.kind(), TYPES | ENTITIES);
        if is_skipped || node.kind() == BAD_LINE {
            continue;
        }
        if spaces < width + 2 {
            let line = node.leaves().next().map_or(TextRange::empty(start), |it| it.range());
            let edit = TextEdit::insert(start, " ".repeat(width + 2 - spaces));
            let too_far_out = differs(line, "ends the block above at this line")
                .with_help("Indent it two spaces more than the line that it belongs to.");
            found.push(too_far_out.with_safe_fix("Indent the line", edit));
        }
        match Any::of(node) {
            Any::Field(field) if top == FIELD => found.extend(nested_block(field)),
            Any::Field(_) | Any::EntityDecl(_) => values::check(node, found),
            Any::PropertyDef(property) => {
                found.extend(property.ty().and_then(property_type));
                found.extend(tight_default(property));
                values::check(node, found);
            }
            _ => {}
        }
        if matches!(node.kind(), FIELD | TYPE_DEF) {
            children(node, spaces, top, found);
        }
    }
}

/// The compiler ends a type at the first line that is not indented under it, and until then looks
/// for a property on every line. In the tree, comments after the last belong to the next entry.
fn property_comments(parent: Node<'_>, open_type: &mut Option<usize>, found: &mut Vec<Diagnostic>) {
    for (gap, node) in lines(parent).filter(|(gap, _)| gap.is_some_and(|it| it.kind == LINE_BREAK))
    {
        let spaces = indentation(gap).len();
        *open_type = open_type.filter(|width| spaces >= width + 2);
        if node.kind() == TYPE_DEF {
            *open_type = Some(spaces);
        } else if open_type.is_some() {
            found.extend(CommentLine::cast(node).and_then(property_comment));
        }
        if matches!(node.kind(), TYPES | TYPE_DEF) {
            property_comments(node, open_type, found);
        }
    }
}

fn property_comment(line: CommentLine<'_>) -> Option<Diagnostic> {
    let has_colon = |text: &str| text.split(" #").next().is_some_and(|it| it.contains(':'));
    let comment = line.token().filter(|it| has_colon(it.text))?;
    let how = "takes a comment with a colon for one of the type's properties";
    let help = "Move it above the type's name, or to the end of a property's line.";
    Some(differs(comment.range(), how).with_help(help))
}

fn nested_block(field: Field<'_>) -> Option<Diagnostic> {
    let key = field.key().filter(|it| matches!(it.text, "types" | "world"))?;
    field.fields().next()?;
    let how = "takes this block for the story's own, though it is under another key";
    Some(differs(key.range(), how).with_help("Give it another name, or move it out."))
}

fn property_type(declared: Type<'_>) -> Option<Diagnostic> {
    let element = if let Type::ListType(list) = declared { list.element() } else { None };
    match element {
        Some(Type::RangeType(it)) => {
            let found = differs(it.range(), "takes the elements of a list with a range for text");
            return Some(found.with_help("Leave the range out: `list(int)`."));
        }
        Some(Type::ListType(it)) => {
            let found = differs(it.range(), "takes the elements of a list of lists for text");
            return Some(found.with_help("Leave out the type of the inner lists: `list(list)`."));
        }
        _ => {}
    }
    let mut before = None::<Token<'_>>;
    let space = declared.syntax().leaves().find_map(|token| {
        before.replace(token).filter(|it| (it.kind, token.kind) == (WHITESPACE, L_PAREN))
    })?;
    Some(respace(space.range(), "takes a type with a space before `(` for `string`", ""))
}

fn tight_default(property: PropertyDef<'_>) -> Option<Diagnostic> {
    let property = property.syntax();
    let equals = property.token(EQ)?.range();
    let spaces = property.tokens().filter(|it| it.kind == WHITESPACE).map(|it| it.range());
    let around: Vec<_> = spaces.filter(|it| it.intersect(equals).is_some()).collect();
    (around.len() < 2).then(|| {
        let range = around.into_iter().fold(equals, TextRange::cover);
        respace(range, "sees a default only with a space on each side of `=`", " = ")
    })
}
