//! The kinds of tokens and nodes, which are the lexer too.

reynir_core::syntax_kinds! {
    #[derive(logos::Logos)]
    root: PROGRAM,
    skipped: [SPACE, COMMENT],
    #[regex("[ \t\r\n\u{feff}]+")] SPACE: Trivia "a space",
    #[regex("//[^\r\n]*", allow_greedy = true)] COMMENT: Trivia "a comment",
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] NAME: Token "a name",
    #[regex("[0-9]+")] NUMBER: Token "a number",
    #[token("let")] LET_KW: Keyword "`let`",
    #[token("print")] PRINT_KW: Keyword "`print`",
    #[regex("[+-]")] ADD_OP: Punctuation "`+` or `-`",
    #[regex("[*/]")] MUL_OP: Punctuation "`*` or `/`",
    #[token("=")] EQ: Punctuation "`=`",
    #[token(";")] SEMICOLON: Punctuation "`;`",
    #[token("(")] L_PAREN: Punctuation "`(`",
    #[token(")")] R_PAREN: Punctuation "`)`",
    #[token("{")] L_BRACE: Punctuation "`{`",
    #[token("}")] R_BRACE: Punctuation "`}`",
    UNKNOWN: Token "an unknown character",

    PROGRAM: Node "a program",
    LET: Node "a `let` statement",
    PRINT: Node "a `print` statement",
    BLOCK: Node "a block",
    LITERAL: Node "a number",
    VARIABLE: Node "a variable",
    GROUP: Node "an expression in parentheses",
    BINARY: Node "an operation",
    // No node has these kinds: they name what is missing.
    STATEMENT: Node "a statement",
    EXPRESSION: Node "an expression",
}
