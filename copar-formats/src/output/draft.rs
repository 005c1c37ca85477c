//! A file that takes the place of its target only when it is complete.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

/// It is removed if it is dropped, or if the process is interrupted.
pub(super) struct Draft<'a> {
    file: NamedTempFile,
    target: &'a Path,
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
        Ok(Self { file, target })
    }

    pub(super) fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    /// Without this, a crash could leave the new name on a file whose content never reached the disk.
    pub(super) fn sync(&self) -> io::Result<()> {
        match self.file.as_file().sync_all() {
            // Some file systems cannot.
            Err(error)
                if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) =>
            {
                Ok(())
            }
            outcome => outcome,
        }
    }

    pub(super) fn commit(self) -> io::Result<()> {
        self.file.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// As far as this user may: most can choose among their groups, but not give a file away.
#[cfg(unix)]
fn keep_owner(file: &File, old: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    _ = fchown(file, None, Some(old.gid()));
    _ = fchown(file, Some(old.uid()), None);
}
