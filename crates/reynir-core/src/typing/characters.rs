//! What a character stands in for, from Unicode's data.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, ClassUnicodeRange, HirKind};
use smol_str::SmolStr;
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
use unicode_security::skeleton;

/// The way in which a character is not what it seems.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Oddity {
    /// White space other than a space, a tab or a line break.
    Space,
    /// A default-ignorable code point, which takes no room.
    Invisible,
    /// A control character, or a line or paragraph separator.
    Control,
    /// It resembles ASCII.
    LookAlike,
    /// A combining mark, which looks like part of the letter before it.
    Mark,
}

/// The ASCII that a character stands in for.
#[derive(Clone)]
pub(super) struct Plain {
    pub(super) oddity: Oddity,
    pub(super) text: SmolStr,
    /// What else it may stand for, if the first makes no sense.
    pub(super) otherwise: Option<&'static str>,
    pub(super) is_sure: bool,
}

struct Property(Vec<ClassUnicodeRange>);

impl Property {
    fn named(name: &str) -> Property {
        match regex_syntax::parse(&format!(r"\p{{{name}}}")).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => Property(class.ranges().to_vec()),
            _ => Property(Vec::new()),
        }
    }

    fn has(&self, c: char) -> bool {
        let index = self.0.partition_point(|range| range.end() < c);
        self.0.get(index).is_some_and(|range| range.start() <= c)
    }
}

static IGNORABLE: LazyLock<Property> =
    LazyLock::new(|| Property::named("Default_Ignorable_Code_Point"));
static DASH: LazyLock<Property> = LazyLock::new(|| Property::named("Dash"));
static QUOTE: LazyLock<Property> = LazyLock::new(|| Property::named("Quotation_Mark"));

/// What autocorrection makes of operators. Unicode relates none of these to ASCII.
fn operator(c: char) -> Option<&'static str> {
    Some(match c {
        '→' | '⟶' | '⇾' | '➔' | '➙' | '➛' | '➜' | '➝' | '➞' | '➡' | '⭢' | '⮕' | '￫' => {
            "->"
        }
        // The arrow of Word's autocorrection, in the font Wingdings.
        '\u{f0e0}' => "->",
        '←' | '⟵' => "<-",
        '⇒' | '⟹' => "=>",
        '≠' => "!=",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '×' => "*",
        '÷' => "/",
        '。' => ".",
        '、' => ",",
        _ => return None,
    })
}

fn looks(c: char) -> String {
    skeleton(c.encode_utf8(&mut [0; 4])).collect()
}

fn is_bullet(c: char) -> bool {
    matches!(c, '‣' | '◦' | '●' | '▪' | '\u{f0b7}') || looks(c) == "·"
}

/// What `c` stands in for. A letter of another script counts only `among_latin` letters.
pub(super) fn plain(c: char, among_latin: bool) -> Option<Plain> {
    let of = |oddity, text: &str, otherwise| {
        Some(Plain { oddity, text: text.into(), otherwise, is_sure: true })
    };
    let like = |text: &str, otherwise| of(Oddity::LookAlike, text, otherwise);
    let unsure = |plain: Option<Plain>| plain.map(|it| Plain { is_sure: false, ..it });
    match c {
        '\t' | '\n' | '\r' | ' '..='~' => return None,
        _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => {
            return unsure(of(Oddity::Control, if c.is_whitespace() { " " } else { "" }, None));
        }
        _ if c.is_whitespace() => return of(Oddity::Space, " ", None),
        _ if IGNORABLE.has(c) => return of(Oddity::Invisible, "", Some(" ")),
        _ => {}
    }
    if DASH.has(c) {
        return like("-", Some("--"));
    }
    if let Some(operator) = operator(c) {
        return like(operator, None);
    }
    let compatible: String = c.nfkc().collect();
    if compatible.bytes().all(|byte| byte.is_ascii_graphic()) {
        // `²` is not `2` to a reader, but a full-width or mathematical `2` is.
        let is_same = !c.is_alphanumeric() || c > '\u{faff}';
        return Some(Plain { is_sure: is_same, ..like(&compatible, None)? });
    }
    if c.is_alphanumeric() && !among_latin {
        return None;
    }
    match looks(c).as_str() {
        "'" => like("'", Some("\"")),
        "''" => like("\"", None),
        _ if QUOTE.has(c) => like("\"", None),
        _ if is_bullet(c) => unsure(like("*", None)),
        // Such a letter may look like several of ASCII's.
        ascii if ascii.is_ascii() && c.is_alphanumeric() => unsure(like(ascii, None)),
        ascii if ascii.is_ascii() => like(ascii, None),
        _ => None,
    }
}

/// The ASCII that `c` stands in for, if it is not ASCII or a letter itself.
#[inline]
pub fn stands_for(c: char) -> Option<SmolStr> {
    if c.is_ascii() || c.is_alphabetic() { None } else { plain(c, false).map(|it| it.text) }
}

/// A character in words, with its code point: "a no-break space (U+00A0)".
pub fn describe(c: char) -> String {
    let point = format!("U+{:04X}", u32::from(c));
    let hidden = match (c, plain(c, false).map(|it| it.oddity)) {
        ('\u{a0}' | '\u{2007}' | '\u{202f}', _) => "a no-break space",
        ('\u{3000}', _) => "an ideographic space",
        ('\u{200b}', _) => "a zero-width space",
        ('\u{ad}', _) => "a soft hyphen",
        ('\u{feff}', _) => "a byte order mark",
        ('\u{2028}', _) => "a line separator",
        ('\u{2029}', _) => "a paragraph separator",
        ('\u{1b}', _) => "an escape character",
        (_, Some(Oddity::Space)) => "a special space",
        (_, Some(Oddity::Invisible)) => "an invisible character",
        (_, Some(Oddity::Control)) => "a control character",
        _ if is_combining_mark(c) => "a combining mark",
        _ => return format!("the {} `{c}` ({point})", visible_kind(c)),
    };
    format!("{hidden} ({point})")
}

fn visible_kind(c: char) -> &'static str {
    match c {
        '\u{ff01}'..='\u{ff5e}' => "full-width",
        '−' => "minus sign",
        _ if c.is_ascii() => "character",
        _ if operator(c).is_some_and(|it| ["->", "<-", "=>"].contains(&it)) => "arrow",
        _ if QUOTE.has(c) => "typographic quote",
        _ if DASH.has(c) => "dash",
        _ if is_bullet(c) => "bullet",
        _ if c.is_alphabetic() => "letter",
        _ => "character",
    }
}

/// A sentence on what sets two texts apart, if they differ and yet look the same.
pub fn difference(typed: &str, meant: &str) -> Option<String> {
    let appearance = |text: &str| -> String {
        let shown = text.nfkc().filter(|&c| !IGNORABLE.has(c));
        let spaced: String = shown.map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
        skeleton(&spaced).collect()
    };
    let is_ascii = typed.is_ascii() && meant.is_ascii();
    if typed == meant || is_ascii || appearance(typed) != appearance(meant) {
        return None;
    }
    let same = typed.chars().zip(meant.chars()).take_while(|(a, b)| a == b).count();
    let [here, there] = [typed, meant].map(|text| {
        // A letter and the mark on it are told together.
        let mut rest = text.chars().skip(same);
        match (rest.next(), rest.next()) {
            (Some(letter), Some(mark)) if is_combining_mark(mark) => {
                format!("`{letter}` and {}", describe(mark))
            }
            (first, _) => first.map_or_else(|| "nothing".to_owned(), describe),
        }
    });
    Some(format!("They look the same, but this has {here} where that has {there}."))
}
