//! `-o` never loses a file, and replaces nothing but regular files.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::process::{Child, Command};
use std::time::Duration;
use std::{io, thread};

use crate::support::*;

fn mode(folder: &Folder, name: &str) -> u32 {
    fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777
}

fn make_pipe(folder: &Folder, name: &str) {
    assert!(Command::new("mkfifo").arg(folder.path(name)).status().unwrap().success());
}

#[test]
fn the_input_can_be_the_output_and_keeps_its_permissions() {
    let folder = Folder::new();
    fs::set_permissions(folder.path("lts.aut"), Permissions::from_mode(0o750)).unwrap();
    folder.run("minimize lts.aut -o lts.aut --map new").ok();
    assert_eq!((&*folder.get("lts.aut"), mode(&folder, "lts.aut")), (MINIMAL_LTS, 0o750));
    assert_eq!(mode(&folder, "new"), mode(&folder, "mdp.drn"));
    assert!(!folder.has_draft());
}

#[test]
fn links_are_followed_even_to_a_file_that_is_yet_to_be() {
    let folder = Folder::new();
    fs::create_dir(folder.path("sub")).unwrap();
    symlink("sub/inner", folder.path("outer")).unwrap();
    symlink("../target", folder.path("sub/inner")).unwrap();
    for (file, minimal) in [("lts.aut", MINIMAL_LTS), ("dfa.coalgebra", MINIMAL_DFA)] {
        folder.run(&format!("minimize {file} -o outer")).ok();
        assert_eq!(folder.get("target"), minimal);
        assert!(folder.path("outer").is_symlink() && folder.path("sub/inner").is_symlink());
    }
    symlink("cycle", folder.path("cycle")).unwrap();
    folder.run("minimize lts.aut -o cycle").fails("cannot write cycle");
}

#[test]
fn a_named_pipe_is_written_in_place() {
    let folder = Folder::new();
    make_pipe(&folder, "pipe");
    let mut child = folder.command("minimize lts.aut -o pipe").spawn().unwrap();
    assert_eq!(folder.get("pipe"), MINIMAL_LTS);
    assert!(child.wait().unwrap().success());
    assert!(fs::metadata(folder.path("pipe")).unwrap().file_type().is_fifo());
}

#[test]
fn a_file_behind_a_descriptor_is_not_replaced() {
    let folder = Folder::new();
    for path in ["/dev/stdout", "/dev/fd/1"] {
        let log = File::options().append(true).open(folder.put("log", "old\n").path("log"));
        let mut command = folder.command(&format!("minimize lts.aut -o {path}"));
        assert!(command.stdout(log.unwrap()).status().unwrap().success());
        assert_eq!(folder.get("log"), format!("old\n{MINIMAL_LTS}"));
    }
}

#[test]
fn a_failure_of_one_output_changes_neither() {
    let folder = Folder::new();
    folder.put("out", "old").put("map", "old").put("rootless", "P(A × X)\ns: {}");
    for (arguments, cause) in [
        ("lts.aut -o missing/out --map map", "missing does not exist"),
        ("lts.aut -o out --map missing/map", "missing does not exist"),
        ("lts.aut -o out --map .", "folder"),
        ("lts.aut -o out --map new/", "folder"),
        ("lts.aut -o out --map ./out", "a file of its own"),
        ("out --map out", "a file of its own"),
        ("dfa.coalgebra --to aut -o out --map map", "cannot hold"),
        ("rootless --to aut -o out --map map", "initial state"),
    ] {
        folder.run(&format!("minimize {arguments}")).fails(cause);
        assert_eq!([folder.get("out"), folder.get("map")], ["old", "old"]);
        assert!(!folder.has_draft());
    }
}

#[test]
fn a_disk_that_fills_up_leaves_the_old_file_whole() {
    let folder = Folder::new();
    let chain = chain(20_000);
    for output in ["chain.aut", "chain.gz"] {
        folder.put("chain.aut", &chain).put(output, &chain);
        let script = format!("ulimit -f 8 && exec \"$0\" minimize chain.aut -o {output}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_copar")]).current_dir(folder.path(""));
        Outcome::from(shell.output().unwrap()).fails(&format!("cannot write {output}"));
        assert!(folder.get(output) == chain && !folder.has_draft());
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_standard_output_is_an_error_and_leaves_the_map_alone() {
    let folder = Folder::new();
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output =
        folder.put("map", "old").command("minimize lts.aut --map map").stdout(full).output();
    Outcome::from(output.unwrap()).fails("cannot write standard output: No space left");
    assert!(folder.get("map") == "old" && !folder.has_draft());
}

#[test]
fn an_interrupt_removes_the_draft() {
    // A shell cannot be hung up on if these tests run under `nohup`, and then the command cannot be.
    let survives = Command::new("sh").args(["-c", "kill -HUP $$"]).status().unwrap().success();
    for signal in if survives { &["TERM"][..] } else { &["TERM", "HUP"] } {
        let folder = Folder::new();
        let mut child = signalled(&folder, "", signal);
        assert_eq!(child.wait().unwrap().code(), None);
        assert!(folder.get("out") == "old" && !folder.has_draft());
    }
}

#[test]
fn a_hangup_that_was_to_be_ignored_is() {
    let folder = Folder::new();
    let mut child = signalled(&folder, "trap '' HUP;", "HUP");
    thread::sleep(Duration::from_millis(100));
    assert!(child.try_wait().unwrap().is_none());
    assert_eq!(folder.get("unread").lines().count(), 4);
    assert!(child.wait().unwrap().success() && folder.get("out") == MINIMAL_LTS);
}

/// A command that has got a signal while it had a draft, and was waiting for a pipe.
fn signalled(folder: &Folder, preamble: &str, signal: &str) -> Child {
    make_pipe(folder.put("out", "old"), "unread");
    let script = format!("{preamble} exec \"$0\" minimize lts.aut -o out --map unread");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_copar")]).current_dir(folder.path(""));
    let mut child = shell.spawn().unwrap();
    while !folder.has_draft() {
        assert!(child.try_wait().unwrap().is_none());
        thread::sleep(Duration::from_millis(5));
    }
    let kill = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    child
}

#[test]
fn a_closed_pipe_ends_quietly_with_the_same_status() {
    let folder = Folder::new();
    for (arguments, status) in [
        ("minimize lts.aut --map map", 0),
        ("refine mdp.drn", 0),
        ("graph dfa.coalgebra", 0),
        ("completions bash", 0),
        ("--help", 0),
        ("explain lts.aut 0 1", 1),
    ] {
        let (_, closed) = io::pipe().unwrap();
        Outcome::from(folder.command(arguments).stdout(closed).output().unwrap()).exits(status);
    }
    assert_eq!(folder.get("map").lines().count(), 4);
}
