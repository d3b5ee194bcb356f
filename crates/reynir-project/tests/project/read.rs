//! Limits on reading. The encodings are tested through the command.

use reynir_project::{Encoding, Source, read_stream};

#[test]
fn any_limit_counts_the_text_as_utf8() {
    let utf16 = Encoding::Utf16 { big_endian: true, has_mark: true };
    for (encoding, length) in [(Encoding::Utf8, 9), (Encoding::Utf8, 9000), (utf16, 9000)] {
        let text = "a".repeat(length);
        let read = |limit| read_stream(&encoding.encode(&text)[..], limit).unwrap();
        for limit in [length, usize::MAX] {
            assert_eq!(read(limit), Source::Text(text.clone(), encoding));
        }
        for limit in [0, 8, length - 1] {
            assert!(matches!(read(limit), Source::TooLarge(size) if size >= length as u64));
        }
    }
}
