use std::fs::{self, File};
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread::sleep;
use std::time::{Duration, Instant};

use copar_formats::{ReadOptions, with_system};
use tempfile::TempDir;

pub const OLD: &str = "the old output";

pub struct Folder(TempDir);

/// A process, which is killed when this is dropped.
pub struct Running(pub Child, PathBuf);

/// Waits for something, but not for ever.
#[track_caller]
pub fn until<T>(mut look: impl FnMut() -> Option<T>) -> T {
    let deadline = Instant::now() + Duration::from_secs(120);
    loop {
        match look() {
            Some(found) => return found,
            None => assert!(Instant::now() < deadline, "it has not happened in time"),
        }
        sleep(Duration::from_millis(2));
    }
}

/// Free addresses. On Linux each job has a loopback address of its own, so that no other test takes its ports.
pub fn addresses(count: usize) -> Vec<String> {
    static JOBS: AtomicU32 = AtomicU32::new(1);
    let (job, run) = (JOBS.fetch_add(1, Ordering::Relaxed), std::process::id() % 250 + 1);
    let host = if cfg!(target_os = "linux") {
        format!("127.{run}.{}.{}", job / 250, job % 250 + 1)
    } else {
        "127.0.0.1".into()
    };
    let listeners = Vec::from_iter((0..count).map(|_| TcpListener::bind((&*host, 0)).unwrap()));
    listeners.iter().map(|it| it.local_addr().unwrap().to_string()).collect()
}

/// What `copar minimize` writes, or its error.
pub fn alone(path: &Path, options: &ReadOptions) -> Result<String, String> {
    let (mut model, _) =
        copar_formats::read(path, options).map_err(|error| format!("error: {error}\n"))?;
    with_system!(model.system_mut(), |system| *system = system.minimize().into_system());
    let mut bytes = Vec::new();
    model.write(model.format(), &mut bytes).unwrap();
    Ok(String::from_utf8(bytes).unwrap())
}

impl Folder {
    /// It has an old output, `out`.
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.put("out", OLD);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn put(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    pub fn output(&self) -> String {
        fs::read_to_string(self.path("out")).unwrap()
    }

    pub fn has_draft(&self) -> bool {
        fs::read_dir(self.0.path())
            .unwrap()
            .any(|it| it.unwrap().file_name().to_string_lossy().starts_with(".copar-"))
    }

    /// Writes the file `hosts`.
    pub fn hosts(&self, count: usize) -> Vec<String> {
        let hosts = addresses(count);
        self.put("hosts", format!("# The job\r\n\r\n{}", hosts.join("\r\n")));
        hosts
    }

    pub fn start(&self, input: &Path, flags: &str) -> Running {
        self.start_to(input, "out", flags, "a secret")
    }

    pub fn start_to(&self, input: &Path, output: &str, flags: &str, secret: &str) -> Running {
        let (_, log) = tempfile::NamedTempFile::new_in(self.0.path()).unwrap().keep().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_copar-cluster"));
        command
            .args(["minimize", "-o", output])
            .arg(input)
            .args(flags.split_whitespace())
            .current_dir(self.0.path());
        command
            .env("COPAR_CLUSTER_SECRET", secret)
            .stdin(Stdio::null())
            .stderr(File::create(&log).unwrap());
        Running(command.spawn().unwrap(), log)
    }

    /// The output, or what it says if it fails.
    pub fn run(&self, input: &Path, flags: &str) -> Result<String, String> {
        self.put("out", OLD);
        match self.start(input, flags).end() {
            (Some(0), _) => Ok(self.output()),
            (status, said) => {
                assert_eq!((status, &*self.output()), (Some(2), OLD), "{said}");
                Err(said)
            }
        }
    }
}

impl Running {
    /// Its exit status, and what it has said.
    pub fn end(&mut self) -> (Option<i32>, String) {
        let status = until(|| self.0.try_wait().unwrap());
        (status.code(), fs::read_to_string(&self.1).unwrap())
    }

    #[track_caller]
    pub fn fails(&mut self, cause: &str) {
        let (status, said) = self.end();
        assert!(
            status == Some(2) && said.contains(cause) && !said.contains("panic"),
            "`{cause}` in {status:?}: {said}"
        );
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// A transition system that does `a` this many times. It is minimal, and takes a round per state.
pub fn chain(length: usize) -> String {
    let steps = (0..length).map(|state| format!("({state},\"a\",{})\n", state + 1));
    format!("des (0,{length},{})\n{}", length + 1, steps.collect::<String>())
}
