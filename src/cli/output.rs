//! Where a result goes.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::args::is_dash;
use super::failure::Exit;

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// What a result is written to.
type Sink<'a> = BufWriter<&'a mut dyn Write>;

#[derive(PartialEq)]
pub(super) enum Destination {
    Stdout,
    Stderr,
    /// A regular file, old or new. It is written beside its place, and moved there when complete.
    File(PathBuf),
    /// A device, a pipe or an open stream, which is added to.
    Stream(PathBuf),
}

impl Destination {
    /// Checks now that the result can be written, so that no long run is wasted, and that it would
    /// not replace one of the `inputs`.
    pub(super) fn new<'a>(
        path: Option<&Path>,
        inputs: impl IntoIterator<Item = &'a Path>,
    ) -> Result<Self, Exit> {
        let Some(path) = path.filter(|&path| !is_dash(path)) else {
            return Ok(Self::Stdout);
        };
        let mut target = path.to_owned();
        for _ in 0..MAX_LINKS {
            match stream_number(&target) {
                Some("1") => return Ok(Self::Stdout),
                Some("2") => return Ok(Self::Stderr),
                Some(_) => return Ok(Self::Stream(target)),
                None => {}
            }
            // The file that a link leads to is replaced or made, and the link is kept.
            let Ok(next) = fs::read_link(&target) else {
                break;
            };
            target = folder_of(&target).join(next);
        }
        let refuse = |kind: io::ErrorKind| Err(cannot_write(path, kind));
        match fs::metadata(path) {
            Ok(old) if old.is_dir() => return refuse(io::ErrorKind::IsADirectory),
            Ok(old) if !old.is_file() => return Ok(Self::Stream(path.to_owned())),
            Ok(old) if old.permissions().readonly() => {
                return refuse(io::ErrorKind::PermissionDenied);
            }
            _ if target.is_symlink() => return Err(cannot_write(path, "its links form a loop")),
            _ => {}
        }
        let folder = folder_of(&target);
        let target = match (fs::canonicalize(folder), target.file_name()) {
            (Ok(folder), Some(name)) => folder.join(name),
            _ => {
                let cause = format!("there is no folder {}", folder.display());
                return Err(cannot_write(path, cause));
            }
        };
        let is_target = |input: &Path| {
            let input = if is_dash(input) {
                Path::new("/dev/stdin")
            } else {
                input
            };
            fs::canonicalize(input).is_ok_and(|input| input == target)
        };
        if inputs.into_iter().any(is_target) {
            let cause = format!("writing {} would replace an input file", path.display());
            return Err(Exit::usage(cause));
        }
        temporary_beside(&target).map_err(|error| cannot_write(path, error.kind()))?;
        Ok(Self::File(target))
    }

    pub(super) fn write(
        &self,
        content: impl Fn(&mut Sink<'_>) -> io::Result<()>,
    ) -> Result<(), Exit> {
        write_all([(self, ())], |(), out| content(out))
    }

    /// Writes to a stream, or to a file beside the one that is meant.
    fn fill(
        &self,
        content: impl Fn(&mut Sink<'_>) -> io::Result<()>,
    ) -> io::Result<Option<NamedTempFile>> {
        let fill = |sink: &mut dyn Write| {
            let mut buffer = BufWriter::with_capacity(1 << 16, sink);
            match content(&mut buffer).and_then(|()| buffer.flush()) {
                // A reader such as `head` has seen enough.
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
                outcome => outcome,
            }
        };
        match self {
            Self::Stdout => fill(&mut io::stdout().lock())?,
            Self::Stderr => fill(&mut io::stderr().lock())?,
            Self::Stream(path) => fill(&mut OpenOptions::new().append(true).open(path)?)?,
            Self::File(path) => {
                let mut temporary = temporary_beside(path)?;
                fill(temporary.as_file_mut())?;
                if let Ok(old) = fs::metadata(path) {
                    temporary.as_file().set_permissions(old.permissions())?;
                }
                temporary.as_file().sync_data()?;
                return Ok(Some(temporary));
            }
        }
        Ok(None)
    }

    fn path(&self) -> &Path {
        match self {
            Self::Stdout => Path::new("standard output"),
            Self::Stderr => Path::new("standard error"),
            Self::File(path) | Self::Stream(path) => path,
        }
    }
}

/// Writes some content to each destination. No file is replaced until all are complete.
pub(super) fn write_all<'a, T: Copy>(
    outputs: impl IntoIterator<Item = (&'a Destination, T)>,
    content: impl Fn(T, &mut Sink<'_>) -> io::Result<()>,
) -> Result<(), Exit> {
    // What a stream has got cannot be taken back, so streams come last.
    let (mut outputs, mut complete) = (Vec::from_iter(outputs), Vec::new());
    outputs.sort_by_key(|(destination, _)| !matches!(destination, Destination::File(_)));
    for (destination, what) in outputs {
        let (path, file) = (
            destination.path(),
            destination.fill(|out| content(what, out)),
        );
        complete.extend(
            file.map_err(|error| cannot_write(path, error))?
                .zip(Some(path)),
        );
    }
    for (file, path) in complete {
        file.persist(path)
            .map_err(|error| cannot_write(path, error.error))?;
    }
    Ok(())
}

/// A file that vanishes unless it is persisted, with the permissions of any new file.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".brickwork-")
        .make_in(folder_of(path), |path| File::create_new(path))
}

fn folder_of(path: &Path) -> &Path {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

/// The descriptor of the open stream that a path names. It may lead to a file that is being added to.
fn stream_number(path: &Path) -> Option<&str> {
    match path.to_str()? {
        "/dev/stdout" => Some("1"),
        "/dev/stderr" => Some("2"),
        name => name
            .strip_prefix("/dev/fd/")
            .or(name.strip_prefix("/proc/self/fd/")),
    }
}

fn cannot_write(path: &Path, error: impl std::fmt::Display) -> Exit {
    Exit::input(format!("{}: cannot be written: {error}", path.display()))
}
