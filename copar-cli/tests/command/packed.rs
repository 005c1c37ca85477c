//! Compression, archives, and names that stand for something else.

use std::fs;

use crate::support::*;

const KINDS: [(&str, &str, &[u8]); 4] = [
    ("gz", "gzip", b"\x1f\x8b"),
    ("xz", "xz", b"\xfd7zXZ"),
    ("bz2", "bzip2", b"BZh"),
    ("zst", "zstd", b"\x28\xb5\x2f\xfd"),
];

fn packed(folder: &Folder, file: &str, extension: &str) -> Vec<u8> {
    folder.run(&format!("convert {file} -o packed.{extension}")).ok();
    fs::read(folder.path(&format!("packed.{extension}"))).unwrap()
}

#[test]
fn each_compression_is_written_by_name_and_read_by_content() {
    let (folder, chain) = (Folder::new(), chain(9_000));
    folder.put("chain.aut", &chain).put("blank", "P(X)");
    for (extension, _, mark) in KINDS {
        for extension in [format!("aut.{extension}"), format!("tar.{extension}")] {
            let bytes = packed(&folder, "chain.aut", &extension);
            assert!(bytes.starts_with(mark), "{extension}");
            for padding in [0, 3, 100_000] {
                folder.put("any", [&bytes[..], &vec![0; padding]].concat());
                assert!(folder.run("convert any").ok() == chain, "{extension} {padding}");
            }
        }
    }
}

#[test]
fn members_follow_each_other() {
    let folder = Folder::new();
    for (extension, name, _) in KINDS {
        let bytes = packed(&folder, "lts.aut", extension);
        folder.put("twice", bytes.repeat(2)).run("convert twice").fails("line 6");
        folder.put("junk", [&bytes[..], b"\0\0junk that is no header"].concat());
        folder.run("convert junk").fails(&format!("the {name} data is"));
    }
    let skipped =
        [b"\x50\x2a\x4d\x18\x02\0\0\0ab", &packed(&folder, "lts.aut", "zst")[..]].concat();
    assert_eq!(folder.pipe(skipped, "convert -").ok(), LTS);
}

#[test]
fn data_that_is_cut_or_changed_is_refused() {
    let folder = Folder::new();
    for (extension, name, _) in KINDS {
        let mut bytes = packed(&folder, "lts.aut", extension);
        for cut in [8, bytes.len() / 2, bytes.len() - 1] {
            folder
                .put("cut", &bytes[..cut])
                .run("convert cut")
                .fails(&format!("{name} data is truncated"));
        }
        let middle = bytes.len() * 2 / 3;
        bytes[middle] ^= 4;
        folder.put("changed", bytes).run("convert changed").fails(&format!("the {name} data is"));
    }
}

#[test]
fn what_macos_adds_to_an_archive_is_passed_over() {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, content) in
        [("._a.aut", "\0\x05\x16\x07"), ("a.aut", LTS), ("__MACOSX/._a.aut", "\0")]
    {
        let mut header = tar::Header::new_ustar();
        header.set_size(content.len() as u64);
        archive.append_data(&mut header, name, content.as_bytes()).unwrap();
    }
    assert_eq!(Folder::new().pipe(gzip(archive.into_inner().unwrap()), "convert -").ok(), LTS);
}

#[test]
fn a_packed_drn_file_gets_a_warning_unless_storm_reads_it() {
    let folder = Folder::new();
    folder.run("minimize mdp.drn -o out.drn.gz").says("Storm will not read");
    folder.run("minimize mdp.drn -o out.drn.tar.gz").ok();
    assert_eq!(folder.run("compare out.drn.gz out.drn.tar.gz").ok(), "equivalent\n");
}

#[test]
fn an_extension_of_something_else_gets_no_plain_text() {
    let folder = Folder::new();
    for name in ["x.bcg", "x.LTS", "x.hoa.gz", "x.aut.zip", "x.aut.lz4", "x.svg", "x.jani"] {
        folder.run(&format!("minimize lts.aut -o {name}")).fails("is not written");
        assert!(!folder.path(name).exists());
    }
    folder.run("graph lts.aut -o x.png").fails("an image");
    folder.run("minimize lts.aut -o x.lts --to aut").ok();
    assert_eq!(folder.run("convert x.lts").ok(), MINIMAL_LTS);
}

#[test]
fn foreign_formats_are_named_by_their_content_or_extension() {
    let folder = Folder::new();
    for (name, content, cause) in [
        ("a", &b"/* by hand */\nHOA: v1\nStates: 1\n"[..], "HOA (Hanoi Omega-Automata)"),
        ("a.aut", b"\nOps a:0 f:1\nAutomaton t\n", "Timbuk"),
        ("a.bcg", b"\x01\x02\0\0\0\x10", "bcg_io"),
        ("a", b"\0\x8b\xaf\x83\x08\x01", "ltsconvert"),
        ("a", b"// a die\ndtmc\n\nmodule die\n  s : [0..7];\nendmodule\n", "PRISM source"),
        ("a.nm", b"x", "--exportbuild"),
        ("a", b"{\n \"jani-version\": 1\n}", "JANI"),
        ("a.aut", b"PK\x03\x04\0\0", "an archive"),
    ] {
        folder.put(name, content).run(&format!("minimize {name}")).fails(cause);
        folder.put(name, gzip(content)).run(&format!("minimize {name}")).fails(cause);
    }
}
