//! Every diagnostic code. Its page is `explain/CODE.md`.

reynir_core::codes! {
    UNEXPECTED = error "STP001";
    MISSING_VALUE = error "STP002";
    MISSING_COLON = error "STP003";
    OTHER_LANGUAGE = error "STP004";
    MISSING_BODY = error "STP005";
    INDENTATION = error "STP006";
    BAD_TEXT = error "STP007";
    STRUCTURE = error "STP008";
    TOO_DEEP = error "STP009";
    TOO_LARGE = error "STP010";
    UNKNOWN_STEP = error "STP011";
    ARGUMENT_COUNT = error "STP012";
    MISSING_FILE = error "STP013";
    UNLISTED_STEP = warning "STP014";
}
