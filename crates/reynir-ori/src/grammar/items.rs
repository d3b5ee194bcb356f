//! What stands at the top of a file, or in a trait or an impl.

use super::{type_defs::*, *};

/// Whether an item starts here. `@` is also an operator, and `#` a length.
pub(super) fn at_item(p: &Parser<'_>) -> bool {
    match p.current() {
        AT => functions::at_signature(p),
        HASH => matches!(p.nth_raw(1), IDENTIFIER | L_BRACKET),
        DEF_KW => p.nth(1) == IMPL_KW,
        DOLLAR => p.nth(2) == EQ,
        LET_KW => true,
        IDENTIFIER => p.text() == "capset" && p.nth(1) == IDENTIFIER,
        _ => p.at_any(ITEM_BOUNDARY),
    }
}

/// Whether an item starts here, and is the first thing on its line.
pub(super) fn at_item_line(p: &Parser<'_>) -> bool {
    p.indentation().is_some() && at_item(p)
}

pub(super) fn item(p: &mut Parser<'_>, has_declarations: &mut bool) -> Parsed {
    with_prefix(p, |p, start| {
        if matches!(p.current(), USE_KW | EXTENSION_KW) {
            if *has_declarations {
                p.error(|p| diagnostics::late_import(p.range()));
            }
            return p.in_context("an import", |p| {
                part(p, start, USE_KW, USE, import)
                    .or_else(|| part(p, start, EXTENSION_KW, EXTENSION_IMPORT, extension_import))
            });
        }
        let outcome = declaration(p, start);
        *has_declarations |= !outcome.declined();
        outcome
    })
}

fn declaration(p: &mut Parser<'_>, start: Marker) -> Parsed {
    one_of!(
        functions::function(p, start, true),
        p.in_context("a type definition", |p| part(p, start, TYPE_KW, TYPE_DEF, type_def)),
        p.in_context("a trait", |p| part(p, start, TRAIT_KW, TRAIT, trait_def)),
        p.in_context("an impl", |p| impl_block(p, start)),
        p.in_context("an extension", |p| part(p, start, EXTEND_KW, EXTEND, extend)),
        p.in_context("a constant", |p| constant(p, start)),
        p.in_context("an extern block", |p| part(p, start, EXTERN_KW, EXTERN_BLOCK, extern_block)),
        capset(p, start),
    )
}

/// Attributes and `pub`, and then what `rule` parses. Its node starts at the marker that it is given.
fn with_prefix(p: &mut Parser<'_>, rule: impl FnOnce(&mut Parser<'_>, Marker) -> Parsed) -> Parsed {
    let (start, first) = (p.start(), p.range());
    let has_attributes = attributes(p);
    let is_public = p.eat(PUB_KW);
    let outcome = rule(p, start);
    if !outcome.declined() || !has_attributes && !is_public {
        return outcome;
    }
    if is_public || diagnostics::unsupported_keyword(p).is_some() {
        p.problem(Problem::Missing(ITEM));
    } else {
        p.error(|p| diagnostics::orphaned_attribute(first.cover(p.range_since(start))));
    }
    p.finish(start, ERROR);
    Outcome::ConsumedErr
}

/// An item that starts with `keyword`. If `rest` returns at an error, what is left of it is skipped.
fn part<T>(
    p: &mut Parser<'_>,
    start: Marker,
    keyword: SyntaxKind,
    kind: SyntaxKind,
    rest: impl FnOnce(&mut Parser<'_>) -> Outcome<T>,
) -> Parsed {
    if !p.at(keyword) {
        return p.decline(TokenSet::of(keyword));
    }
    p.rule_from(start, kind, |p| {
        p.bump();
        if p.stopping_at(token_set![SEMICOLON], rest).ok().is_none() && p.is_recovering() {
            skip_rest(p);
        }
    })
}

pub(super) fn skip_rest(p: &mut Parser<'_>) {
    p.synchronize_with(|p| p.at(SEMICOLON) || at_item_line(p), blocks::salvage);
    p.eat(SEMICOLON);
}

/// `;`, which may be left out after a `}`.
pub(super) fn terminator(p: &mut Parser<'_>) -> Outcome {
    let follows_brace = p.previous() == R_BRACE;
    if p.eat(SEMICOLON) || follows_brace {
        return Outcome::ConsumedOk(());
    }
    if p.at_end() || p.at(R_BRACE) || p.indentation().is_some() && !p.at(UNKNOWN) || at_item(p) {
        p.error(diagnostics::missing_semicolon);
        p.missing(SEMICOLON);
    } else {
        let help = "The item seems to end before this. Is an operator missing?";
        let advise =
            |it: Diagnostic| if it.is(codes::UNEXPECTED) { it.with_help(help) } else { it };
        p.map_err(|p| p.lack(SEMICOLON), advise);
    }
    Outcome::ConsumedErr
}

pub(super) fn file_attribute(p: &mut Parser<'_>) {
    as_attribute(p, FILE_ATTRIBUTE, |p| {
        p.bump();
        committed!(p.expect(IDENTIFIER));
        p.require(calls::arguments, L_PAREN)
    });
}

/// Returns whether there were any.
fn attributes(p: &mut Parser<'_>) -> bool {
    let mut found = false;
    while p.at(HASH) {
        found = true;
        if p.nth_raw(1) == WHITESPACE && p.nth(1) != L_BRACKET && p.nth(2) != L_PAREN {
            hash_comment(p);
            continue;
        }
        as_attribute(p, ATTRIBUTE, |p| {
            p.bump();
            let bracket = p.at(L_BRACKET).then(|| p.range());
            p.eat(L_BRACKET);
            committed!(p.expect(IDENTIFIER));
            p.stopping_at(token_set![R_BRACKET], calls::arguments);
            Outcome::ConsumedOk(bracket.map(|opener| p.close(opener, R_BRACKET)))
        });
    }
    found
}

/// The rest of a line after `#`, where the lexer could not tell that from a length.
#[cold]
fn hash_comment(p: &mut Parser<'_>) {
    p.error(|p| diagnostics::hash_comment(p.range()));
    p.node(ERROR, |p| {
        p.bump();
        while !p.at_end() && p.indentation().is_none() {
            p.bump();
        }
    });
}

fn as_attribute<T>(
    p: &mut Parser<'_>,
    kind: SyntaxKind,
    rule: impl FnOnce(&mut Parser<'_>) -> Outcome<T>,
) {
    let recode = |it: Diagnostic| {
        let general = [codes::UNEXPECTED, codes::EXPECTED_EXPRESSION, codes::EXPECTED_IDENTIFIER];
        if !general.into_iter().any(|code| it.is(code)) {
            return it;
        }
        it.with_code(codes::BAD_ATTRIBUTE)
            .with_help("An attribute looks like `#derive(Eq)` or `#skip(\"why\")`.")
    };
    p.node(kind, |p| {
        if p.in_context("an attribute", |p| p.map_err(rule, recode)).ok().is_none() {
            p.skip_until(|p| p.at_stop() || p.indentation().is_some());
        }
    });
}

fn import_path(p: &mut Parser<'_>) -> Parsed {
    p.rule_at(token_set![STRING, IDENTIFIER], IMPORT_PATH, |p| {
        if !p.eat(STRING) {
            p.bump();
            while p.eat(DOT) && calls::member_name(p) {}
        }
    })
}

fn import(p: &mut Parser<'_>) -> Outcome {
    const ITEMS: List<SyntaxKind> =
        List::new(IMPORT_ITEM, token_set![IDENTIFIER, COLON2, DOLLAR], COMMA, R_BRACE);
    let item = |p: &mut Parser<'_>| {
        p.rule_at(ITEMS.first, IMPORT_ITEM, |p| {
            if p.eat(DOLLAR) {
                return p.expect(IDENTIFIER);
            }
            p.eat(COLON2);
            p.expect(IDENTIFIER)
                && (!eat_word(p, "without", WITHOUT_KW) || p.expect(DEF_KW))
                && p.eat(AS_KW)
                && p.expect(IDENTIFIER)
        })
    };
    require!(p, import_path, IMPORT_PATH);
    if p.at(L_BRACE) {
        p.list(&ITEMS, item);
    } else if p.eat(AS_KW) {
        committed!(p.expect(IDENTIFIER));
    }
    p.eat(SEMICOLON);
    Outcome::ConsumedOk(())
}

fn extension_import(p: &mut Parser<'_>) -> Outcome {
    const METHODS: List<SyntaxKind> = List::new(PATH, token_set![IDENTIFIER], COMMA, R_BRACE);
    require!(p, import_path, IMPORT_PATH);
    committed!(p.at(L_BRACE) || p.expect(L_BRACE));
    p.list(&METHODS, |p| {
        p.rule_at(METHODS.first, PATH, |p| {
            p.eat(IDENTIFIER) && p.expect(DOT) && calls::member_name(p)
        })
    });
    p.eat(SEMICOLON);
    Outcome::ConsumedOk(())
}

fn constant(p: &mut Parser<'_>, start: Marker) -> Parsed {
    let rest = |p: &mut Parser<'_>| {
        committed!((p.previous() == DOLLAR || p.expect(DOLLAR)) && p.expect(IDENTIFIER));
        if p.eat(COLON) {
            require!(p, types::any_type, TYPE);
        }
        committed!(p.expect(EQ));
        let is_whole = value(p, Context::FREE).ok().is_some();
        // The end of its line ends a constant too.
        if is_whole && !p.at(SEMICOLON) && (p.at_end() || p.indentation().is_some()) {
            return Outcome::ConsumedOk(());
        }
        terminator(p)
    };
    one_of!(part(p, start, LET_KW, CONST, rest), part(p, start, DOLLAR, CONST, rest))
}

fn capset(p: &mut Parser<'_>, start: Marker) -> Parsed {
    if !at_word(p, "capset") || p.nth(1) != IDENTIFIER {
        return Outcome::EmptyErr;
    }
    p.rule_from(start, CAPSET, |p| {
        p.bump_as(CAPSET_KW);
        p.bump();
        let is_sound =
            p.expect(EQ) && functions::capabilities(p).and_then(|()| terminator(p)).ok().is_some();
        if !is_sound {
            skip_rest(p);
        }
    })
}

fn trait_def(p: &mut Parser<'_>) -> Outcome {
    with_members(p, false, |p| {
        committed!(p.expect(IDENTIFIER));
        types::generics(p);
        if p.eat(COLON) { p.require(types::bounds, BOUNDS).map(drop) } else { Outcome::EmptyOk(()) }
    })
}

fn impl_block(p: &mut Parser<'_>, start: Marker) -> Parsed {
    if p.at(DEF_KW) && p.nth(1) == IMPL_KW {
        return part(p, start, DEF_KW, IMPL, |p| {
            p.bump();
            with_members(p, true, |p| p.require(types::path_type, PATH_TYPE).map(drop))
        });
    }
    part(p, start, IMPL_KW, IMPL, |p| with_members(p, true, impl_header))
}

fn impl_header(p: &mut Parser<'_>) -> Outcome {
    types::generics(p);
    let first = p.start();
    require!(p, types::any_type, TYPE);
    if p.at(FOR_KW) {
        let old_trait = &p.source()[p.range_since(first)];
        p.node(ERROR, Parser::bump);
        let second = p.start();
        require!(p, types::any_type, TYPE);
        let old_type = &p.source()[p.range_since(second)];
        p.error(|p| diagnostics::old_impl(p.range_since(first), old_trait, old_type));
    } else if p.eat(COLON) {
        require!(p, types::path_type, PATH_TYPE);
    }
    types::where_clause(p);
    Outcome::ConsumedOk(())
}

fn extend(p: &mut Parser<'_>) -> Outcome {
    with_members(p, true, |p| {
        types::generics(p);
        require!(p, types::any_type, TYPE);
        types::where_clause(p);
        Outcome::ConsumedOk(())
    })
}

/// A header, and then methods and associated types in braces.
fn with_members(
    p: &mut Parser<'_>,
    needs_bodies: bool,
    header: impl FnOnce(&mut Parser<'_>) -> Outcome,
) -> Outcome {
    let member = |p: &mut Parser<'_>, start| {
        functions::function(p, start, needs_bodies)
            .or_else(|| part(p, start, TYPE_KW, ASSOC_TYPE, assoc_type))
    };
    up_to_brace(p, header);
    p.node(ITEM_LIST, |p| members(p, |p| with_prefix(p, member)));
    Outcome::ConsumedOk(())
}

fn up_to_brace(p: &mut Parser<'_>, header: impl FnOnce(&mut Parser<'_>) -> Outcome) {
    p.stopping_at(token_set![L_BRACE], |p| {
        if header(p).ok().is_none() || !p.at_stop() {
            p.problem(Problem::Missing(L_BRACE));
            p.synchronize();
        }
    });
}

fn members(p: &mut Parser<'_>, member: impl Fn(&mut Parser<'_>) -> Parsed) {
    let is_over = |p: &Parser<'_>| {
        matches!(p.current(), USE_KW | TRAIT_KW | IMPL_KW | EXTEND_KW | EXTERN_KW)
            && p.indentation().is_some()
    };
    p.block([L_BRACE, R_BRACE], is_over, |p| {
        if matches!(p.current(), AT | TYPE_KW | HASH | PUB_KW) && p.indentation().is_some() {
            p.resume();
        }
        if member(p).declined() {
            p.problem(Problem::Missing(FUNCTION));
            if p.at_stop() {
                p.node(ERROR, Parser::bump)
            } else {
                p.synchronize_with(|_| false, blocks::salvage)
            }
        }
    });
}

fn extern_block(p: &mut Parser<'_>) -> Outcome {
    up_to_brace(p, |p| {
        committed!(p.expect(STRING) && (!eat_word(p, "from", FROM_KW) || p.expect(STRING)));
        attributes(p);
        Outcome::ConsumedOk(())
    });
    members(p, |p| {
        part(p, p.start(), AT, EXTERN_FUNCTION, |p| {
            chain!(functions::extern_signature(p));
            attributes(p);
            Outcome::ConsumedOk(p.eat(SEMICOLON))
        })
    });
    Outcome::ConsumedOk(())
}
