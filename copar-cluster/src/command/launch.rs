//! Starts the processes of a job on this machine.
//!
//! Each but the first tells its address on standard output. Then each gets the secret and all
//! addresses on standard input, and ends when that closes, as it does however the launcher ends.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::process::{Child, Command, ExitCode, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use copar_cli::FAILED;
use copar_cli::failure::{Context, Failure, Result};

use super::hosts::fresh_secret;
use crate::net::Party;

/// Tells a process that it was launched, and its number.
const PROCESS_VARIABLE: &str = "COPAR_CLUSTER_LAUNCHED_AS";

/// Once one process has failed, the others get this long to end by themselves.
const GRACE: Duration = Duration::from_secs(2);

/// They are killed when this is dropped.
struct Children(Vec<Child>);

impl Drop for Children {
    fn drop(&mut self) {
        for child in &mut self.0 {
            _ = child.kill();
            _ = child.wait();
        }
    }
}

pub(super) fn launch(count: usize, timeout: Duration) -> Result<ExitCode> {
    let (program, mut children) =
        (env::current_exe().context("cannot find this program")?, Children(Vec::new()));
    for process in 0..count {
        // Process 0 speaks for all, unless it is the one that is gone.
        let output = || if process == 0 { Stdio::inherit() } else { Stdio::piped() };
        let mut command = Command::new(&program);
        command.args(env::args_os().skip(1)).env(PROCESS_VARIABLE, process.to_string());
        let child = command.stdin(Stdio::piped()).stdout(output()).stderr(output()).spawn();
        children.0.push(child.context(format!("cannot start process {process}"))?);
    }
    let mut plan = format!("{} {}", fresh_secret()?, Ipv4Addr::LOCALHOST);
    for (process, child) in children.0.iter_mut().enumerate().skip(1) {
        let address = first_line(child, timeout)
            .ok_or_else(|| Failure::new(format!("process {process} has not started")))?;
        plan = format!("{plan} {address}");
    }
    children
        .0
        .iter()
        .flat_map(|child| &child.stdin)
        .for_each(|mut stdin| _ = writeln!(stdin, "{plan}"));
    wait(&mut children.0)
}

fn first_line(child: &mut Child, timeout: Duration) -> Option<String> {
    let (stdout, (sender, line)) = (child.stdout.take()?, std::sync::mpsc::channel());
    thread::Builder::new()
        .spawn(move || sender.send(BufReader::new(stdout).lines().next()))
        .ok()?;
    line.recv_timeout(timeout).ok()??.ok()
}

fn wait(children: &mut [Child]) -> Result<ExitCode> {
    let mut failed_at = None;
    while failed_at.is_none_or(|at: Instant| at.elapsed() < GRACE) {
        let ends = children
            .iter_mut()
            .map(Child::try_wait)
            .collect::<io::Result<Vec<_>>>()
            .context("cannot wait")?;
        match ends[0].map(|end| (end, end.code())) {
            Some((_, Some(0))) => return Ok(ExitCode::SUCCESS),
            Some((_, Some(code))) if code == i32::from(FAILED) => return Ok(FAILED.into()),
            Some((end, _)) => {
                return Err(Failure::new(format!(
                    "process 0 has ended before the job did ({end})"
                )));
            }
            // Those that have given up on process 0 know why. One that was killed is for it to report.
            None if ends.iter().flatten().any(|end| end.code() == Some(FAILED.into())) => {
                _ = failed_at.get_or_insert_with(Instant::now)
            }
            None => {}
        }
        thread::sleep(Duration::from_millis(2));
    }
    let mut words = String::new();
    let failed = children.iter_mut().find_map(|child| {
        child
            .try_wait()
            .ok()?
            .filter(|end| end.code() == Some(FAILED.into()))
            .and(child.stderr.as_mut())
    });
    failed.map(|stderr| stderr.read_to_string(&mut words));
    Err(Failure::new(words.trim().trim_start_matches("error: ")))
}

/// The number of this process, if a launcher has started it.
pub(super) fn launched_as() -> Option<usize> {
    env::var(PROCESS_VARIABLE).ok()?.parse().ok()
}

pub(super) fn party(process: usize) -> Result<(TcpListener, Party)> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).context("cannot listen")?;
    if process > 0 {
        writeln!(io::stdout(), "{}", listener.local_addr().context("cannot listen")?)
            .context("the launcher has gone")?;
    }
    let plan = io::stdin()
        .lines()
        .next()
        .and_then(io::Result::ok)
        .ok_or_else(|| Failure::new("the launcher has gone"))?;
    let watch = thread::Builder::new().spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        copar_formats::__kit::exit(FAILED.into())
    });
    watch.context("cannot start a thread")?;
    let mut words = plan.split(' ').map(String::from);
    let secret = words.next().unwrap_or_default();
    Ok((listener, Party::new(words.collect(), process, secret.into())))
}
