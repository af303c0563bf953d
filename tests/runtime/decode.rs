use lexgen::decode;

const TEXT: &str = "let é = '🦀';\r\n";

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn marked_files_and_plain_utf8_give_the_same_text() {
    let marked = format!("\u{FEFF}{TEXT}");
    let files = [
        TEXT.into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
    ];
    for file in files {
        assert_eq!(decode(&file).unwrap(), TEXT);
    }
    assert_eq!(decode(b"").unwrap(), "");
    assert_eq!(decode(b"char nul = '\0';\n").unwrap().len(), 16);
}

#[test]
fn other_files_get_an_offset_and_a_cause() {
    let unmarked = "UTF-16 without a byte-order mark";
    for (file, offset, cause) in [
        (b"\xEF\xBB\xBFna\xEFve".to_vec(), 5, "legacy code page"),
        (b"caf\xE9".to_vec(), 3, "legacy code page"),
        (utf16("ascii", u16::to_le_bytes), 1, unmarked),
        (utf16(TEXT, u16::to_be_bytes), 0, unmarked),
        (b"\xFF\xFEa\0\x3E\xD8b\0".to_vec(), 4, "surrogate"),
        (b"\xFE\xFF\0a\0".to_vec(), 4, "cut short"),
        ("é🦀".as_bytes()[..4].to_vec(), 2, "cut short"),
        (b"\xFF\xFE\0\0a\0\0\0".to_vec(), 0, "UTF-32"),
        (b"\x89PNG\r\n\x1A\n\0\0\0\x0D".to_vec(), 0, "not text"),
    ] {
        let error = decode(&file).unwrap_err();
        let message = error.to_string();
        assert_eq!(error.offset(), offset, "{message}");
        assert!(
            message.contains(cause) && message.contains(&format!("offset {offset}")),
            "{message}"
        );
    }
}

#[test]
fn marked_utf8_may_hold_zeros() {
    for text in ["\0x\0", &"a\0".repeat(20)] {
        assert_eq!(lexgen::decode(format!("\u{FEFF}{text}").as_bytes()).as_deref(), Ok(text));
    }
}
