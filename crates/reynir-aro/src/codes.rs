//! Every diagnostic code. Its page is `explain/CODE.md`.

reynir_core::codes! {
    UNEXPECTED = error "ARO001";
    MISSING_EXPRESSION = error "ARO002";
    UNCLOSED = error "ARO003";
    BAD_LITERAL = error "ARO004";
    TOO_DEEP = error "ARO005";
    TOO_LARGE = error "ARO006";
}
