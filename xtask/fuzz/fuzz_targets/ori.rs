#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| fuzz::parse_and_reparse(fuzz::builtin("ori"), data));
