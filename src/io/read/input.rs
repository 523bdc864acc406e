//! The bytes of a file.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::frame::DataFrame;
use super::text;
use crate::io::limits::{FREE_BYTES, MAX_BYTES, MAX_EXPANSION};
use crate::io::{Error, ErrorKind};

const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

/// The content of a file, unpacked if it is gzip, or a [`DataFrame`]; and the name by which messages
/// call it.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) name: String,
    pub(super) content: Content,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    Bytes(Vec<u8>),
    Frame(Box<DataFrame>),
}

impl Input {
    /// Loads the file at a path.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is damaged gzip, or exceeds the [limits](crate::io#limits).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().display().to_string();
        let open = || {
            let file = File::open(&path).map_err(unreadable)?;
            let size = file.metadata().map_or(0, |metadata| metadata.len());
            load(file, usize::try_from(size).unwrap_or(usize::MAX))
        };
        let content = Content::Bytes(open().map_err(|error| error.in_file(&name))?);
        Ok(Self { name, content })
    }

    /// Loads all that `source` gives: standard input, say, or a slice of bytes.
    ///
    /// # Errors
    ///
    /// As for [`open`](Self::open).
    pub fn new(name: impl Into<String>, source: impl Read) -> Result<Self, Error> {
        let name = name.into();
        let content = Content::Bytes(load(source, 0).map_err(|error| error.in_file(&name))?);
        Ok(Self { name, content })
    }

    /// Takes a table that is in memory.
    pub fn from_frame(name: impl Into<String>, frame: DataFrame) -> Self {
        let (name, content) = (name.into(), Content::Frame(Box::new(frame)));
        Self { name, content }
    }

    /// The name by which messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text of a file that a program wrote.
    pub(super) fn text(&self) -> Result<Cow<'_, str>, Error> {
        match &self.content {
            Content::Bytes(bytes) => Ok(text::decode(&self.name, bytes, None)?.content),
            Content::Frame(_) => Err(Error::unsupported("this must be a file, and not a table")),
        }
    }
}

fn load(source: impl Read, expected_size: usize) -> Result<Vec<u8>, Error> {
    /// How much is read before the rest, so that an endless device is refused at once.
    const HEAD: usize = 512;
    check_size(expected_size)?;
    let mut bytes = Vec::with_capacity(expected_size + 1);
    let mut source = source.take(MAX_BYTES as u64 + 1);
    source
        .by_ref()
        .take(HEAD as u64)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes == [0; HEAD] {
        return Err(Error::unsupported(
            "this is not text: it starts with nothing but zeros",
        ));
    }
    source.read_to_end(&mut bytes).map_err(unreadable)?;
    check_size(bytes.len())?;
    if bytes.starts_with(&GZIP_MARK) {
        unpack(&bytes)
    } else {
        Ok(bytes)
    }
}

/// Unpacks in steps, so that a file that expands without end is refused near its start.
fn unpack(packed: &[u8]) -> Result<Vec<u8>, Error> {
    const STEP: u64 = 1 << 20;
    let mut decoder = MultiGzDecoder::new(packed);
    let mut bytes = Vec::new();
    loop {
        match decoder.by_ref().take(STEP).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) => check_size(bytes.len())?,
            Err(error) => {
                let cause = format!("the gzip data is damaged or cut off ({error})");
                return Err(Error::malformed(cause));
            }
        }
        let consumed = packed.len() - decoder.get_ref().len();
        if bytes.len() > FREE_BYTES.max(consumed.saturating_mul(MAX_EXPANSION)) {
            let cause =
                format!("the gzip data expands past the limit of {MAX_EXPANSION} times its size");
            return Err(Error::too_large(cause).with_hint("if the file is sound, unpack it first"));
        }
    }
}

fn check_size(size: usize) -> Result<(), Error> {
    if size > MAX_BYTES {
        let cause = format!("the file is over the limit of {} GiB", MAX_BYTES >> 30);
        return Err(Error::too_large(cause));
    }
    Ok(())
}

fn unreadable(error: io::Error) -> Error {
    Error::new(ErrorKind::Unreadable, format!("cannot be read: {error}"))
}
