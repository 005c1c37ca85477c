//! A file that takes the place of its target only when it is complete.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::thread::{self, JoinHandle};

use tempfile::{Builder, NamedTempFile};

/// After so many bytes the disk is set to work, so that the last sync has little to wait for.
const EARLY_SYNC_BYTES: usize = 2 << 20;

/// It is removed if it is dropped, or if the process is interrupted.
pub(super) struct Draft<'a> {
    file: NamedTempFile,
    target: &'a Path,
    unsynced_bytes: usize,
    early_sync: Option<JoinHandle<io::Result<()>>>,
}

impl Write for Draft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.unsynced_bytes >= EARLY_SYNC_BYTES
            && self.early_sync.as_ref().is_none_or(JoinHandle::is_finished)
        {
            self.await_early_sync()?;
            // Without a thread, the last sync does it all.
            let start = |file: File| thread::Builder::new().spawn(move || file.sync_data());
            (self.unsynced_bytes, self.early_sync) =
                (0, self.file.as_file().try_clone().and_then(start).ok());
        }
        self.file.as_file().write(bytes).inspect(|count| self.unsynced_bytes += count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl<'a> Draft<'a> {
    /// An empty file in the target's folder, with the target's permissions if that exists.
    pub(super) fn beside(target: &'a Path) -> io::Result<Self> {
        let old = fs::metadata(target).ok();
        let mut options = File::options();
        options.write(true).create_new(true);
        // Nobody may open it before it has the permissions of the old file.
        #[cfg(unix)]
        if old.is_some() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let folder = target.parent().expect("a target is a name in a folder");
        let create = || Builder::new().prefix(".copar-").make_in(folder, |path| options.open(path));
        #[cfg(unix)]
        let create = || super::signals::remove_on_interrupt(create);
        let file = create()?;
        if let Some(old) = old {
            #[cfg(unix)]
            keep_owner(file.as_file(), &old);
            file.as_file().set_permissions(old.permissions())?;
        }
        Ok(Self { file, target, unsynced_bytes: 0, early_sync: None })
    }

    /// The system reports a failure to only one sync, so none may be dropped.
    fn await_early_sync(&mut self) -> io::Result<()> {
        self.early_sync.take().and_then(|thread| thread.join().ok()).map_or(Ok(()), if_supported)
    }

    /// Without this, a crash could leave the new name on a file whose content never reached the disk.
    pub(super) fn sync(&mut self) -> io::Result<()> {
        self.await_early_sync()?;
        if_supported(self.file.as_file().sync_all())
    }

    pub(super) fn commit(self) -> io::Result<()> {
        self.file.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// Some file systems cannot sync.
fn if_supported(outcome: io::Result<()>) -> io::Result<()> {
    match outcome {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => {
            Ok(())
        }
        outcome => outcome,
    }
}

/// As far as this user may: most can choose among their groups, but not give a file away.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    _ = fchown(file, None, Some(old.gid()));
    _ = fchown(file, Some(old.uid()), None);
}
