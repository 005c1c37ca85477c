//! Peers that fail, and strangers.

use std::fs;
use std::io::Write;
use std::net::TcpStream;
use std::path::PathBuf;
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use crate::support::*;

/// With these, a chain takes long enough for anything to happen to it.
const SLOW: &str = "--gather-limit 0 --timeout 3";

fn signal(name: &str, process: u32) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {process}")])
            .status()
            .unwrap()
            .success()
    );
}

/// Whether timely's threads run, so that all have met.
fn has_joined(process: u32) -> bool {
    let mut threads = fs::read_dir(format!("/proc/{process}/task")).into_iter().flatten().flatten();
    threads.any(|it| {
        fs::read_to_string(it.path().join("comm")).is_ok_and(|name| name.starts_with("timely"))
    })
}

fn is_gone(process: u32) -> bool {
    fs::read_to_string(format!("/proc/{process}/stat")).map_or(true, |stat| stat.contains(") Z "))
}

fn children(launcher: &Running) -> Vec<u32> {
    let is_child = |process: &u32| {
        let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
        status.contains(&format!("PPid:\t{}\n", launcher.0.id()))
    };
    let all = || {
        fs::read_dir("/proc").unwrap().filter_map(|it| it.ok()?.file_name().to_str()?.parse().ok())
    };
    until(|| {
        Some(Vec::from_iter(all().filter(is_child)))
            .filter(|it| it.len() == 3 && it.iter().all(|&it| has_joined(it)))
    })
}

fn job(length: usize, count: usize) -> (Folder, PathBuf, Vec<String>) {
    let folder = Folder::new();
    let (path, hosts) = (folder.put("x.aut", chain(length)), folder.hosts(count));
    (folder, path, hosts)
}

fn as_process(process: usize, flags: &str) -> String {
    format!("--hosts hosts --process {process} {flags}")
}

#[test]
fn a_peer_that_never_starts_is_named() {
    for missing in 0..3 {
        let (folder, path, hosts) = job(5, 3);
        let others = (0..3)
            .filter(|&it| it != missing)
            .map(|it| folder.start(&path, &as_process(it, "--timeout 3")));
        Vec::from_iter(others).iter_mut().for_each(|it| {
            it.fails(&format!("process {missing} ({}) has not joined", hosts[missing]))
        });
        assert_eq!(folder.output(), OLD);
    }
}

#[test]
fn a_peer_that_is_killed_or_stops_is_named() {
    for (victim, name, delay) in
        [(0, "KILL", 0), (1, "KILL", 30), (2, "KILL", 1500), (0, "STOP", 300), (2, "STOP", 0)]
    {
        let (folder, path, hosts) = job(300_000, 3);
        let mut all = Vec::from_iter((0..3).map(|it| folder.start(&path, &as_process(it, SLOW))));
        let stopped = all.remove(victim);
        until(|| has_joined(stopped.0.id()).then_some(()));
        sleep(Duration::from_millis(delay));
        signal(name, stopped.0.id());
        all.iter_mut().for_each(|it| it.fails(&format!("process {victim} ({})", hosts[victim])));
        assert_eq!(folder.output(), OLD);
    }
}

#[test]
fn a_peer_that_is_killed_during_the_writing_leaves_the_old_file() {
    let (folder, _, hosts) = job(0, 2);
    let rows = (0..150_000).map(|it| format!("s{it}: {}\n", it * 7919));
    let path = folder.put("x.coalgebra", format!("N\n{}", rows.collect::<String>()));
    let old = folder.put("out.xz", OLD);
    let [mut first, second] =
        [0, 1].map(|it| folder.start_to(&path, "out.xz", &as_process(it, ""), "a secret"));
    until(|| folder.has_draft().then_some(()));
    drop(second);
    first.fails(&format!("process 1 ({})", hosts[1]));
    assert!(fs::read_to_string(old).unwrap() == OLD && !folder.has_draft());
}

#[test]
fn a_launcher_and_its_children_end_together() {
    let (folder, path, _) = job(300_000, 0);
    for (name, victim) in [
        ("TERM", None),
        ("KILL", None),
        ("KILL", Some(0)),
        ("KILL", Some(2)),
        ("STOP", Some(0)),
        ("STOP", Some(1)),
    ] {
        let mut launcher = folder.start(&path, &format!("--processes 3 {SLOW}"));
        let children = children(&launcher);
        let number = |child: &u32| {
            fs::read(format!("/proc/{child}/environ")).is_ok_and(|it| {
                String::from_utf8_lossy(&it)
                    .contains(&format!("LAUNCHED_AS={}", victim.unwrap_or(9)))
            })
        };
        signal(name, children.iter().copied().find(number).unwrap_or(launcher.0.id()));
        victim.inspect(|victim| launcher.fails(&format!("process {victim} ")));
        until(|| children.iter().all(|&it| is_gone(it)).then_some(()));
        assert_eq!(folder.output(), OLD);
    }
}

#[test]
fn processes_that_differ_refuse_to_work_together() {
    let (folder, path, _) = job(50, 2);
    let other = folder.put("y.aut", chain(50).replace("(20,\"a\"", "(20,\"b\""));
    for (input, flags, cause) in [
        (&path, "--literal-labels", "`literal_labels: true`"),
        (&other, "", "differ in their input file"),
    ] {
        folder.hosts(2);
        [folder.start(&path, &as_process(0, "")), folder.start(input, &as_process(1, flags))]
            .iter_mut()
            .for_each(|it| it.fails(cause));
    }
    let [mut first, mut second] = [(0, "one"), (1, "two")]
        .map(|(it, secret)| folder.start_to(&path, "out", &as_process(it, "--timeout 3"), secret));
    first.fails("has another secret");
    second.fails("has not joined");
    assert_eq!(folder.output(), OLD);
}

#[test]
fn a_stray_client_neither_joins_nor_disturbs() {
    let (folder, path, hosts) = job(50, 2);
    let mut second = folder.start(&path, &as_process(1, ""));
    let forged = [&b"copar/1\n\0\0\0\0\x01\0\0\0\0\0\0\0"[..], &[7; 200]].concat();
    let strays = [&b""[..], b"GET / HTTP/1.1\r\n\r\n", &forged].map(|bytes| {
        let mut stray = until(|| TcpStream::connect(&hosts[1]).ok());
        stray.write_all(bytes).map(|()| stray).unwrap()
    });
    assert_eq!(
        [folder.start(&path, &as_process(0, "")).end(), second.end()],
        [(Some(0), String::new()), (Some(0), String::new())]
    );
    assert_eq!((folder.output(), strays.len()), (chain(50), 3));
}
