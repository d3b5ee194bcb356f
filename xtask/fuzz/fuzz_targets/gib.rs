#![no_main]

// The data is a grammar file, and after a 0xFE byte a text for that grammar to parse.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(2, |&byte| byte == 0xfe);
    let source = parts.next().unwrap_or_default();
    fuzz::parse_and_reparse(fuzz::builtin("gib"), source);
    if let Ok(grammar) = reynir_gib::Grammar::load(&String::from_utf8_lossy(source)) {
        let text = String::from_utf8_lossy(parts.next().unwrap_or_default());
        let document = grammar.parse(&text);
        assert_eq!(document.syntax().to_string(), text);
        assert_eq!(document.diagnostics(), grammar.check(&text));
    }
});
