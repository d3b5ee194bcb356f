//! Every diagnostic code. Its page is `explain/CODE.md`.
//!
//! `GIB0xx` is for a grammar file and for limits, and `GIB1xx` for a text that a grammar parses.

reynir_core::codes! {
    SYNTAX = error "GIB001";
    UNKNOWN_NAME = error "GIB002";
    DUPLICATE = error "GIB003";
    BAD_PATTERN = error "GIB004";
    EMPTY_TOKEN = error "GIB005";
    LEFT_RECURSION = error "GIB006";
    NO_ROOT = error "GIB007";
    MISUSE = error "GIB008";
    TOO_DEEP = error "GIB009";
    TOO_LARGE = error "GIB010";
    HIDDEN_TOKEN = warning "GIB020";
    ACCIDENTAL_CAPTURE = warning "GIB021";
    UNREACHABLE = warning "GIB022";
    UNUSED = warning "GIB023";
    CANNOT_SUCCEED = warning "GIB024";
    ABSENT = error "GIB101";
    UNEXPECTED = error "GIB102";
}
