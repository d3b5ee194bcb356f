//! Every diagnostic code. Its page is `explain/CODE.md`.

reynir_core::codes! {
    UNCLOSED_TEXT = error "E0001";
    BAD_SYMBOL = error "E0002";
    BAD_DIGITS = error "E0003";
    BAD_CHARACTER = error "E0004";
    BAD_ESCAPE = error "E0005";
    UNCLOSED_TEMPLATE = error "E0006";
    UNEXPECTED = error "E1001";
    EXPECTED_EXPRESSION = error "E1002";
    UNCLOSED = error "E1003";
    EXPECTED_IDENTIFIER = error "E1004";
    EXPECTED_TYPE = error "E1005";
    BAD_ATTRIBUTE = error "E1006";
    BAD_PATTERN = error "E1008";
    PATTERN_ARGUMENT = error "E1009";
    UNSUPPORTED_KEYWORD = error "E1015";
    MISSING_SEMICOLON = error "E1016";
    PARTLY_TYPED = error "E1018";
    OLD_IMPL = error "E1019";
    BAD_TARGET = error "E1020";
    TOO_DEEP = error "ORI001";
    TOO_LARGE = error "ORI002";
    NO_MODULE = error "ORI003";
    NO_ITEM = error "ORI004";
}
