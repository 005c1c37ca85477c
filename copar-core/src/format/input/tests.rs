use super::*;

fn read(bytes: &[u8]) -> Result<String, Error> {
    let (mut input, mut text) = (Input::new(bytes, |_| false), String::new());
    while input.read_lines(&mut text)? {
        assert!(text.ends_with('\n'));
    }
    Ok(text)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_saved_form_gives_the_same_lines_wherever_a_block_ends() {
    for padding in 0..12 {
        let clean = "x".repeat(padding) + &"a𝒫\n\n".repeat(BLOCK_BYTES / 6) + "é\n";
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let saved = clean.replace('\n', end);
            let marked = format!("\u{feff}{}", saved.trim_end());
            for text in [saved, marked] {
                let (little, big) =
                    (utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes));
                for bytes in [text.as_bytes(), &little, &big] {
                    assert!(read(bytes).unwrap() == clean, "{padding} {end:?}");
                }
            }
        }
    }
}

#[test]
fn a_return_inside_a_line_is_text() {
    assert_eq!(read(b"a\nb\rc\r\n").unwrap(), "a\nb\rc\n");
    assert_eq!(read(b"").unwrap(), "");
}

#[test]
fn bad_bytes_are_refused_with_their_place() {
    let mut latin1 = "line\r\n".repeat(BLOCK_BYTES).into_bytes();
    latin1.extend(b"caf\xe9\n");
    let broken_utf16 = b"\xff\xfea\0\n\0b\0\0\xd8c\0";
    for (bytes, line, column, cause) in [
        (&latin1[..], BLOCK_BYTES as u64 + 1, 4, "UTF-8"),
        (b"one\ntwo and a long line with \0\n", 2, 26, "binary"),
        (broken_utf16, 2, 2, "UTF-16"),
    ] {
        let error = read(bytes).unwrap_err();
        assert_eq!((error.line(), error.column()), (Some(line), Some(column)));
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn an_endless_line_is_refused() {
    let mut input = Input::new(std::io::BufReader::new(std::io::repeat(b'a')), |_| false);
    let error = input.read_lines(&mut String::new()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(1)));
}

#[test]
fn endless_binary_data_is_refused_at_once() {
    let mut input = Input::new(std::io::BufReader::new(std::io::repeat(0)), |_| false);
    assert_eq!(input.read_lines(&mut String::new()).unwrap_err().kind(), ErrorKind::Syntax);
}
