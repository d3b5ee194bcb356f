//! From the grammar's spelling to Rust names and English descriptions.

use heck::ToSnakeCase;

/// The text inside `<…>`, for a token whose text varies.
fn varying(token: &str) -> Option<&str> {
    let inner = token.strip_prefix('<')?.strip_suffix('>')?;
    inner.starts_with(char::is_alphabetic).then_some(inner)
}

fn is_keyword(token: &str) -> bool {
    token.starts_with(char::is_alphabetic)
}

pub(super) fn token_class(token: &str) -> &'static str {
    match varying(token) {
        Some(_) => "Token",
        None if is_keyword(token) => "Keyword",
        None => "Punctuation",
    }
}

pub(super) fn token_description(token: &str) -> String {
    match varying(token) {
        Some(words) => with_article(words),
        None if token == "`" => "a backtick".to_owned(),
        None => format!("`{token}`"),
    }
}

/// `<type name>` is `TYPE_NAME`, `for each` is `FOR_EACH_KW`, and `>>=` is `GT2_EQ`.
pub(super) fn token_kind(token: &str) -> String {
    if let Some(words) = varying(token) {
        return words.to_uppercase().replace([' ', '-'], "_");
    }
    match token {
        "->" => return "ARROW".to_owned(),
        "Self" => return "SELF_TYPE_KW".to_owned(),
        _ if is_keyword(token) => {
            let words = token.trim_end_matches(':').to_uppercase().replace(' ', "_");
            return words.replace('?', "_QUESTION") + "_KW";
        }
        _ => {}
    }
    let runs = token.as_bytes().chunk_by(|left, right| left == right);
    let names = runs.map(|run| match run.len() {
        1 => symbol_name(run[0]).to_owned(),
        length => format!("{}{length}", symbol_name(run[0])),
    });
    names.collect::<Vec<_>>().join("_")
}

fn symbol_name(symbol: u8) -> &'static str {
    const SYMBOLS: &[u8] = b"()[]{}<>=!?@#$%^&*+-/|~.,:;_`\"";
    const NAMES: &str = "L_PAREN R_PAREN L_BRACKET R_BRACKET L_BRACE R_BRACE LT GT EQ BANG QUESTION \
        AT HASH DOLLAR PERCENT CARET AMP STAR PLUS MINUS SLASH PIPE TILDE DOT COMMA COLON \
        SEMICOLON UNDERSCORE BACKTICK QUOTE";
    let index = SYMBOLS.iter().position(|&known| known == symbol);
    index.and_then(|index| NAMES.split(' ').nth(index)).expect("a symbol with no name")
}

pub(super) fn method(label: &str) -> String {
    let is_keyword = matches!(label, "type" | "else" | "trait" | "where");
    if is_keyword { format!("r#{label}") } else { label.to_owned() }
}

pub(super) fn node_kind(name: &str) -> String {
    name.to_snake_case().to_uppercase()
}

pub(super) fn node_description(name: &str) -> String {
    let spell_out = |word| match word {
        "expr" => "expression",
        "stmt" => "statement",
        "op" => "operator",
        "def" => "definition",
        "decl" => "declaration",
        "param" => "parameter",
        "arg" => "argument",
        "ref" => "reference",
        word => word,
    };
    with_article(&name.to_snake_case().split('_').map(spell_out).collect::<Vec<_>>().join(" "))
}

fn with_article(words: &str) -> String {
    let vowel = words.starts_with(['a', 'e', 'i', 'o', 'u']) && !words.starts_with("uni");
    format!("{} {words}", if vowel { "an" } else { "a" })
}
