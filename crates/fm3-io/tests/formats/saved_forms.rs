use crate::{all_samples, content, gzip, ids, read, samples, try_read};

#[test]
fn encodings_line_ends_and_names_change_nothing() {
    for (name, text) in all_samples() {
        let expected = content(&read(&name, text.clone()));
        let shows_format = samples().iter().any(|sample| sample.0 == name);
        let marked = format!("\u{feff}{text}");
        let forms: [Vec<u8>; 9] = [
            marked.clone().into(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().map(|letter| letter as u8).collect(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\n\n{text}\n\n").into(),
            text.trim_end().into(),
            gzip(text.as_bytes()),
        ];
        for (form, bytes) in forms.into_iter().enumerate() {
            assert_eq!(content(&read(&name, bytes.clone())), expected, "{name}, form {form}");
            if shows_format {
                assert_eq!(content(&read("unnamed", bytes)), expected, "{name}, form {form}");
            }
        }
        if shows_format && !name.ends_with("edgelist") {
            assert_eq!(content(&read("wrong.gml", text)), expected, "{name}");
        }
    }
}

#[test]
fn declared_and_mixed_encodings_are_read() {
    assert_eq!(ids(&read("a", b"graph { charset=\"koi8-r\"; \xc4\xc1 }")), ["да"]);
    assert_eq!(ids(&read("a", ["graph { é è ".as_bytes(), b"\xe0 }"].concat())), ["é", "è", "à"]);
    assert_eq!(ids(&read("a", "graph { a\u{a0}--\u{a0}b }")), ["a", "b"]);
}

#[test]
fn a_cut_gzip_file_is_refused() {
    let packed = gzip(b"1 2\n2 3\n");
    assert!(try_read("a.gz", &packed[..packed.len() - 4]).unwrap_err().cause.contains("gzip"));
}
