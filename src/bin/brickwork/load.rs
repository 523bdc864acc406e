//! From the arguments that name files to a reader.

use std::io;
use std::path::Path;

use brickwork::io::{AnyNetwork, DecimalMark, Input, Reader, Space};

use crate::args::{Builder, Coordinates, Decimal, Files, is_dash};
use crate::failure::Failure;

impl Files {
    /// Every file that is read.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        let others = self
            .terminals
            .iter()
            .chain(&self.requirements)
            .chain(&self.nodes);
        others.chain([&self.file]).map(|path| path.as_path())
    }

    /// A picture's heading: what it shows, and of which file.
    pub(crate) fn title(&self, subject: &str) -> String {
        match self.file.file_name().filter(|_| !is_dash(&self.file)) {
            Some(name) => format!("{subject} in {}", name.display()),
            None => subject.to_owned(),
        }
    }

    pub(crate) fn read(&self) -> Result<AnyNetwork, Failure> {
        let (reader, input) = self.load()?;
        Ok(reader.read(&input)?)
    }

    /// Loads the files: a reader that holds the others, and the network's own.
    pub(crate) fn load(&self) -> Result<(Reader, Input), Failure> {
        check_standard_input(self.paths())?;
        let network = open(&self.file)?;
        let open_any = |path: Option<&Path>| path.map(open).transpose();
        let space = self.coordinates.map(|kind| match kind {
            Coordinates::Flat => Space::Flat,
            Coordinates::Lonlat => Space::LonLat,
        });
        let mark = self.decimal.map(|mark| match mark {
            Decimal::Point => DecimalMark::Point,
            Decimal::Comma => DecimalMark::Comma,
        });
        let mut reader = Reader::new();
        for path in &self.terminals {
            reader = reader.more_terminals(open(path)?);
        }
        let reader = reader
            .with(
                open_any(self.requirements.as_deref())?,
                Reader::requirements,
            )
            .with(open_any(self.nodes.as_deref())?, Reader::nodes)
            .with(self.weight.as_deref(), Reader::weight)
            .with(self.source.as_deref(), Reader::source)
            .with(self.target.as_deref(), Reader::target)
            .with(self.vertex.as_deref(), Reader::vertex)
            .with(self.snap, Reader::snap)
            .with(space, Reader::coordinates)
            .with(mark, Reader::decimal)
            .with(self.encoding.as_deref(), Reader::encoding);
        Ok((reader, network))
    }
}

pub(crate) fn open(path: &Path) -> Result<Input, Failure> {
    if is_dash(path) {
        Ok(Input::new("standard input", io::stdin().lock())?)
    } else {
        Ok(Input::open(path)?)
    }
}

pub(crate) fn check_standard_input<'a>(
    paths: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    match paths.filter(|path| is_dash(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::usage("only one file can be standard input")),
    }
}
