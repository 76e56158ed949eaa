//! The fixtures were packed by zlib, libzstd, libbzip2 and liblzma, the last three in two members.

use crate::{FIXTURES, assert_warns, content, read, sample, try_read};

const NAMES: [&str; 4] = ["towns.sif.zst", "towns.sif.bz2", "towns.sif.xz", "towns.zip"];

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{FIXTURES}/packed/{name}")).unwrap()
}

#[test]
fn each_packing_gives_the_same_document() {
    for name in NAMES {
        assert_eq!(content(&read(name, bytes(name))), content(&sample("sif")), "{name}");
    }
    assert_warns(read("a", bytes("towns.zip")).warnings(), "readme.html");
    assert!(try_read("a", bytes("two.zip")).unwrap_err().cause.contains("2 files"));
}

#[test]
fn damage_is_refused_or_changes_nothing() {
    let expected = content(&sample("sif"));
    for name in NAMES {
        let whole = bytes(name);
        assert!(try_read(name, &whole[..whole.len() - 5]).is_err(), "{name}");
        // Past the mark, without which it is no packed file.
        for at in 14..whole.len() {
            let mut damaged = whole.clone();
            damaged[at] ^= 4;
            let options = &mut fm3_io::ReadOptions::default();
            options.format = Some(fm3_io::Format::Sif);
            let result = fm3_io::read(fm3_io::Input::from_bytes(name, damaged), options);
            assert!(result.is_err() || content(&result.unwrap()) == expected, "{name} at {at}");
        }
    }
}
