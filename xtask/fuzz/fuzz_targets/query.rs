#![no_main]

use reynir_ide::query::Query;

// The data is a pattern, and after a 0xFE byte an Ori text to search.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut parts = data.splitn(2, |&byte| byte == 0xfe).map(String::from_utf8_lossy);
    let (pattern, language) = (parts.next().unwrap_or_default(), fuzz::builtin("ori"));
    match Query::new(&pattern, &[language]) {
        Err(error) => assert!(pattern.get(std::ops::Range::<usize>::from(error.range)).is_some()),
        Ok(query) => {
            let tree =
                language.parse(parts.next().unwrap_or("@f (a: int) = [a, 1 +];".into()).into());
            for found in query.matches(&tree, language).unwrap_or_default() {
                assert!(found.captures.iter().all(|it| found.range.contains_range(it.range)));
            }
        }
    }
});
