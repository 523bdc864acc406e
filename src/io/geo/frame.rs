//! What a file says about the meaning of its coordinates.

use super::{Bounds, Space, System};
use crate::io::Error;
use crate::io::phrase::printable;

#[derive(Clone, Debug, Default)]
pub(in crate::io) struct Frame {
    pub(in crate::io) system: Option<System>,
    /// Whether the format or the names of the columns say longitude and latitude.
    pub(in crate::io) says_degrees: bool,
    /// Whether some point of a line has a third coordinate other than zero.
    pub(in crate::io) has_heights: bool,
}

impl Frame {
    /// Notes a system that the file, or one of its shapes, declares.
    pub(in crate::io) fn declare(&mut self, name: &str) -> Result<(), Error> {
        let new = System::new(name);
        let known = self.system.get_or_insert_with(|| new.clone());
        if known.differs_from(&new) {
            let [a, b] = [&*known, &new].map(|system| printable(&system.name()));
            let cause = format!("the coordinate systems {a} and {b} are mixed");
            return Err(Error::unsupported(cause).with_hint("save all shapes in one of them"));
        }
        Ok(())
    }

    /// Decides what coordinates mean: as the user has `chosen`, else as the file says, else
    /// longitude and latitude if that is `likely`, which is then remarked on.
    pub(super) fn space(
        &self,
        chosen: Option<Space>,
        likely: bool,
        bounds: Bounds,
        warnings: &mut Vec<String>,
    ) -> Result<Space, Error> {
        const GUESS: &str =
            "coordinates taken for longitude and latitude, unless --coordinates flat";
        warnings.extend(self.system.as_ref().and_then(|own| own.distortion(bounds)));
        warnings.extend(self.has_heights.then(|| "heights ignored".to_owned()));
        let unnamed = || self.says_degrees.then_some(true);
        let said = self
            .system
            .as_ref()
            .map_or_else(unnamed, System::is_geographic);
        match chosen {
            Some(Space::LonLat) if !bounds.fits_degrees() => Err(Error::malformed(format!(
                "the coordinates run from {:?} to {:?}, so they are not longitude and latitude",
                bounds.low, bounds.high
            ))),
            Some(space) => Ok(space),
            None if said.unwrap_or(likely) && bounds.fits_degrees() => {
                warnings.extend(said.is_none().then(|| GUESS.to_owned()));
                Ok(Space::LonLat)
            }
            None => Ok(Space::Flat),
        }
    }
}
