//! Every diagnostic code. Its page is `explain/CODE.md`.

reynir_core::codes! {
    UNCLOSED_FRONTMATTER = error "URD101";
    TAB = error "URD102";
    TOO_LARGE = error "URD103";
    FRONTMATTER_TOO_DEEP = error "URD104";
    ANCHOR = error "URD105";
    ALIAS = error "URD106";
    MERGE_KEY = error "URD107";
    TAG = error "URD108";
    BLOCK_LIST = error "URD109";
    BAD_FRONTMATTER_LINE = error "URD111";
    UNRECOGNISED_LINE = error "URD112";
    TOO_DEEP = error "URD113";
    UNKNOWN_NAME = warning "URD901";
    DEFINED_TWICE = warning "URD902";
    UNREADABLE_IMPORT = warning "URD903";
    IMPORT_LOOP = warning "URD904";
    MISSING_SPACE = warning "URD905";
    LATE_FRONTMATTER = warning "URD906";
    ODD_SPACE = warning "URD907";
}
