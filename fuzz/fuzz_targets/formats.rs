#![no_main]

use std::fs;

use copar_formats::{ReadOptions, align, read, with_both};
use copar_fuzz::MOST_STATES;

/// Parts the files of an input. Each is its name, a line feed and its content.
const NEXT_FILE: &[u8] = b"\n%%%";

fn files(mut input: &[u8]) -> Vec<(&str, &[u8])> {
    let mut files = Vec::new();
    while let Some(name) =
        input.split(|&byte| byte == b'\n').next().filter(|it| it.len() < input.len())
    {
        let rest = &input[name.len() + 1..];
        let end = rest.windows(NEXT_FILE.len()).position(|it| it == NEXT_FILE);
        files.extend(str::from_utf8(name).map(|name| (name, &rest[..end.unwrap_or(rest.len())])));
        input = end.map_or(&[], |end| &rest[end + NEXT_FILE.len()..]);
    }
    files
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (folder, files) = (tempfile::tempdir().unwrap(), files(input));
    let path = |name: &str| folder.path().join(name);
    let (first, copy) = match files.first() {
        // The checksums of an archive would stop nearly every mutation.
        Some(("index.json", _)) => {
            let mut archive = tar::Builder::new(Vec::new());
            for (name, content) in files {
                let mut header = tar::Header::new_ustar();
                header.set_size(content.len() as u64);
                _ = archive.append_data(&mut header, name, content);
            }
            fs::write(path("x.umb"), archive.into_inner().unwrap()).unwrap();
            ("x.umb", "y.umb")
        }
        Some(&(name, _)) => {
            let known = ["x.tra", "x.lab", "x.srew", "x.trew", "x.mata", "x.att", "x.dot"];
            for (name, content) in files.iter().filter(|file| known.contains(&file.0)) {
                fs::write(path(name), content).unwrap();
            }
            let copies = [
                ("x.tra", "y.tra"),
                ("x.mata", "y.mata"),
                ("x.att", "y.att"),
                ("x.dot", "y.coalgebra"),
            ];
            let Some(pair) = copies.into_iter().find(|pair| pair.0 == name) else { return };
            pair
        }
        None => return,
    };
    match read(path(first), &ReadOptions::new()) {
        Err(error) => assert!(error.to_string().chars().count() < 800, "{error}"),
        Ok((model, _))
            if model.state_count() > MOST_STATES || model.initial_states().is_empty() => {}
        Ok((model, _)) if model.save(path(copy)).is_err() => assert!(!path(copy).exists()),
        Ok((model, _)) => {
            let [old, new] =
                align(model, read(path(copy), &ReadOptions::new()).unwrap().0).unwrap();
            let same = with_both!(old.system(), new.system(), |old, new| old
                .compare(new)
                .unwrap()
                .is_equivalent());
            assert_eq!(same, Some(true));
        }
    }
});
