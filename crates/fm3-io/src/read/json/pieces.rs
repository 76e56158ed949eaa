//! Steps through a list or object that is known to be valid, and so need not be checked again.

/// Without the blanks, and the comma or colon, in front.
#[inline]
fn next_value(text: &str) -> &str {
    let is_gap = |byte: &u8| matches!(byte, 0..=b' ' | b',' | b':');
    &text[text.bytes().take_while(is_gap).count()..]
}

/// The place after the string that opens at `at`.
#[inline]
fn after_string(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at += 1;
        match bytes.get(at) {
            Some(b'"') => return at + 1,
            Some(b'\\') => at += 1,
            Some(_) => {}
            None => return bytes.len(),
        }
    }
}

fn nested_length(bytes: &[u8]) -> usize {
    let (mut at, mut depth) = (1, 1usize);
    while let Some(&byte) = bytes.get(at) {
        if byte == b'"' {
            at = after_string(bytes, at);
            continue;
        }
        at += 1;
        // One bit tells a brace from a bracket.
        match byte | 0x20 {
            b'{' => depth += 1,
            b'}' if depth == 1 => break,
            b'}' => depth -= 1,
            _ => {}
        }
    }
    at
}

/// The texts of a list's values, or of an object's names and values in turn.
#[derive(Clone, Default)]
pub(super) struct Pieces<'a>(&'a str);

impl<'a> Pieces<'a> {
    /// `nested` starts with its bracket.
    pub(super) fn of(nested: &'a str) -> Self {
        Self(&nested[1..])
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        let text = next_value(self.0);
        let bytes = text.as_bytes();
        let length = match bytes.first()? {
            b']' | b'}' => return None,
            b'"' => after_string(bytes, 0),
            b'[' | b'{' => nested_length(bytes),
            _ => bytes.iter().take_while(|b| !matches!(b, 0..=b' ' | b',' | b']' | b'}')).count(),
        };
        let piece;
        (piece, self.0) = text.split_at(length);
        Some(piece)
    }
}

#[test]
fn strings_hide_brackets_and_quotes() {
    let pieces = ["\"é\\\\\"", "{\"]\\\"\": [1, {}]}", "-1e5", "[]", "null"];
    let text = format!("[ {}\n]", pieces.join(" ,\t"));
    assert!(Pieces::of(&text).eq(pieces));
    assert!(Pieces::of(pieces[1]).eq(["\"]\\\"\"", "[1, {}]"]));
}
