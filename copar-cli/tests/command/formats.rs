//! Which format is read and which is written.

use crate::support::*;

#[test]
fn the_flag_wins_over_the_extension_and_that_over_the_content() {
    let folder = Folder::new();
    folder.put("wrong.drn", LTS).put("UPPER.AUT", DFA).put("plain.txt", LTS);
    assert_eq!(folder.run("minimize wrong.drn --from aut").ok(), MINIMAL_LTS);
    folder.run("minimize wrong.drn").fails("wrong.drn: line 1");
    folder.run("minimize UPPER.AUT").fails("des");
    assert_eq!(folder.run("minimize plain.txt").ok(), MINIMAL_LTS);
}

#[test]
fn the_content_shows_the_format_however_it_was_saved() {
    let folder = Folder::new();
    for (name, clean) in [("dfa.coalgebra", DFA), ("lts.aut", LTS), ("mdp.drn", MDP)] {
        let expected = folder.run(&format!("minimize {name}")).ok();
        let windows = format!("\u{feff}\r\n{}", clean.trim_end().replace('\n', " \r\n"));
        let utf16: Vec<_> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let members = [gzip(&clean[..9]), gzip(&clean.as_bytes()[9..])].concat();
        for saved in [clean.into(), windows.into(), gzip(&utf16), utf16, members] {
            assert_eq!(folder.pipe(saved, "minimize -").ok(), expected);
        }
    }
}

#[test]
fn the_output_goes_by_the_flag_then_the_extension_then_the_input() {
    let folder = Folder::new();
    for (flags, start) in [
        ("out.coalgebra", "P(A × X)\n"),
        ("OUT.DOT", "digraph"),
        ("out.gv", "digraph"),
        ("out.txt", "des"),
        ("out.drn --to aut", "des"),
    ] {
        assert_eq!(folder.run(&format!("minimize lts.aut -o {flags}")).ok(), "");
        assert!(folder.get(flags.split(' ').next().unwrap()).starts_with(start), "{flags}");
    }
    assert_eq!(folder.run("minimize lts.aut -o -").ok(), MINIMAL_LTS);
    folder.run("minimize out.gv").fails("a picture that copar has drawn, which is not read");
}

#[test]
fn gzip_works_in_and_out() {
    let folder = Folder::new();
    let chain = chain(40_000);
    folder.put("chain.aut.gz", gzip(&chain)).put("unpacked.aut.gz", LTS);
    folder.run("convert chain.aut.gz -o chain.coalgebra.GZ").ok();
    assert!(folder.gunzip("chain.coalgebra.GZ").starts_with("P(A × X)\n"));
    assert!(folder.run("convert chain.coalgebra.GZ --to aut").ok() == chain);
    folder.run("minimize unpacked.aut.gz -o out.gz").ok();
    assert_eq!(folder.gunzip("out.gz"), MINIMAL_LTS);
}

#[test]
fn a_tar_archive_of_one_file_is_unwrapped() {
    let folder = Folder::new();
    for text in [MDP, &chain(20_000)] {
        let expected = folder.pipe(text, "minimize -").ok();
        for archive in [tar(&[text]), gzip(tar(&[text]))] {
            assert!(folder.put("model.gz", archive).run("minimize model.gz").ok() == expected);
        }
    }
}

#[test]
fn conversion_leads_there_and_back_or_says_why_not() {
    let folder = Folder::new();
    for (file, format) in [("lts.aut", "aut"), ("mdp.drn", "drn")] {
        let text = folder.run(&format!("convert {file} --to coalgebra")).ok();
        let back = folder.pipe(text, &format!("convert - --to {format}")).ok();
        assert_eq!(back, folder.run(&format!("convert {file}")).ok());
    }
    assert!(folder.run("convert lts.aut --to drn").ok().contains("action b"));
    folder.run("convert mdp.drn --to aut").fails("cannot hold `P(Label)`");
    let rootless = "P(A × X)\ns: {(a, s)}";
    folder.pipe(rootless, "convert - --to aut").fails("--initial");
    let rooted = folder.pipe(rootless, "convert - --to aut --initial s").ok();
    assert_eq!(rooted, "des (0,1,1)\n(0,\"a\",0)\n");
}

#[test]
fn every_format_can_be_drawn() {
    let folder = Folder::new();
    for (file, line) in [
        ("dfa.coalgebra", "s0 -> s2 [label=\"b\"]"),
        ("lts.aut", "s2 -> s3 [label=\"b\"]"),
        ("mdp.drn", "s3 -> s0 [label=\"run\"]"),
    ] {
        let picture = folder.run(&format!("graph {file}")).ok();
        assert!(picture.contains(line), "{picture}");
        assert_eq!(picture, folder.run(&format!("convert {file} --to dot")).ok());
    }
}
