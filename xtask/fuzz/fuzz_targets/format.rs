#![no_main]

// The data is a language's number, and a text.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (language, text) = fuzz::any_language(data);
    test_support::format::with_same_ast(language, &String::from_utf8_lossy(text));
});
