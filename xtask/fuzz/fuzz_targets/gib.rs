#![no_main]

// The data is a grammar file, and after a 0xFE byte a text for that grammar to parse.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(2, |&byte| byte == 0xfe);
    let source = parts.next().unwrap_or_default();
    fuzz::parse_and_reparse(fuzz::builtin("gib"), source);
    if let Ok(grammar) = reynir_gib::Grammar::load(&String::from_utf8_lossy(source)) {
        let (language, input) = (grammar.as_language(), parts.next().unwrap_or_default());
        let text = String::from_utf8_lossy(input);
        let document = grammar.parse(&text);
        assert_eq!(document.syntax().to_string(), text);
        assert_eq!(document.diagnostics(), grammar.check(&text));
        fuzz::parse_and_reparse(language, input);
        // A grammar may describe a layout that harms its texts, and then formatting is refused.
        _ = reynir_fmt::format_tree(language, &language.parse(text.into_owned()));
    }
});
