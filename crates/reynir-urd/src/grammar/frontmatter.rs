//! The entries between the `---` lines, nested by indentation.

use super::{
    Parser, at_line_end, declarations, open_line, single_token_line,
    slip::{self, Parsed, expect},
    values,
};
use crate::{
    SyntaxKind::{self, *},
    diagnostics,
    lines::level_at,
};

pub(crate) const MAX_LEVEL: usize = 8;

/// What the lines at one depth are.
#[derive(Clone, Copy, PartialEq)]
enum Holds {
    TopLevel,
    Fields,
    WorldFields,
    Types,
    Properties,
    Entities,
    /// The line above has its value, so nothing may be indented under it.
    Nothing,
}

pub(super) fn frontmatter(p: &mut Parser<'_>) {
    p.node(FRONTMATTER, |p| {
        p.bump();
        entries(p, 0, Holds::TopLevel);
        comments(p);
        p.eat(LINE_BREAK);
        // The lexer marks the likely end of unclosed frontmatter with an empty delimiter.
        if p.range().is_empty() {
            p.missing(MINUS3);
        }
        p.bump();
        p.absorb_trivia();
    });
}

/// The lines at `lowest_level` or deeper.
fn entries(p: &mut Parser<'_>, lowest_level: usize, holds: Holds) {
    while let Some(level) = next_entry_level(p).filter(|&level| level >= lowest_level) {
        comments(p);
        p.eat(LINE_BREAK);
        entry(p, level, holds);
    }
}

/// A comment may stand at any indentation, so it is the entry after it that counts.
#[inline]
fn next_entry_level(p: &Parser<'_>) -> Option<usize> {
    let (kind, range) =
        p.lookahead().find(|(kind, _)| !matches!(kind, LINE_BREAK | LINE_COMMENT))?;
    (kind != MINUS3).then(|| level_at(p.source(), range.start().into()))
}

fn comments(p: &mut Parser<'_>) {
    while p.nth(1) == LINE_COMMENT {
        p.bump();
        single_token_line(p, COMMENT_LINE);
    }
}

fn entry(p: &mut Parser<'_>, level: usize, holds: Holds) {
    let (kind, mut inner) = match holds {
        _ if level > MAX_LEVEL => (BAD_LINE, Holds::Nothing),
        Holds::TopLevel => match p.text() {
            "import" => (IMPORT, Holds::Nothing),
            "world" => (WORLD, Holds::WorldFields),
            "types" => (TYPES, Holds::Types),
            "entities" => (ENTITIES, Holds::Entities),
            _ => (FIELD, Holds::Fields),
        },
        Holds::Fields => (FIELD, Holds::Fields),
        Holds::WorldFields => (FIELD, Holds::Nothing),
        Holds::Types => (TYPE_DEF, Holds::Properties),
        Holds::Properties => (PROPERTY_DEF, Holds::Nothing),
        Holds::Entities => (ENTITY_DECL, Holds::Nothing),
        Holds::Nothing => (BAD_LINE, Holds::Nothing),
    };
    let opened = open_line(p, kind, diagnostics::bad_frontmatter_line, |p| match kind {
        TYPE_DEF => declarations::type_def(p),
        PROPERTY_DEF => declarations::property_def(p),
        ENTITY_DECL => declarations::entity_decl(p),
        BAD_LINE if level > MAX_LEVEL => {
            slip::specific(diagnostics::frontmatter_too_deep(p.range()))
        }
        BAD_LINE => {
            slip::here(p, "The line above takes no indented lines. Line this one up with it.")
        }
        _ => keyed(p, kind, &mut inner),
    });
    match opened {
        Ok(marker) => {
            entries(p, level + 1, inner);
            p.finish(marker, kind);
        }
        Err(marker) => {
            if level <= MAX_LEVEL {
                p.muted(|p| entries(p, level + 1, inner));
            }
            p.finish(marker, BAD_LINE);
        }
    }
}

/// `key:`, and the value if this kind of entry takes one on its own line.
fn keyed(p: &mut Parser<'_>, kind: SyntaxKind, inner: &mut Holds) -> Parsed {
    const FORM: &str =
        "A line of frontmatter is `key: value`, or `key:` with indented lines below.";
    match kind {
        IMPORT => p.bump_as(IMPORT_KW),
        WORLD => p.bump_as(WORLD_KW),
        TYPES => p.bump_as(TYPES_KW),
        ENTITIES => p.bump_as(ENTITIES_KW),
        _ => values::key(p, FORM)?,
    }
    expect(p, COLON, FORM)?;
    if kind == IMPORT && !matches!(p.current(), TEXT | STRING) {
        return slip::missing(p, LITERAL, "Expected one path: `import: ./world.urd.md`.");
    }
    if at_line_end(p) || matches!(kind, TYPES | ENTITIES) {
        return Ok(());
    }
    *inner = Holds::Nothing;
    values::scalar(p)
}
