//! Pictures of solutions and of the scheme's stages, as SVG.
//!
//! ```
//! use brickwork::io::svg::Picture;
//! use brickwork::{Solver, generate, problems::Steiner};
//!
//! let drawn = generate::delaunay(50, 6, 1)?;
//! let solution = Solver::new().solve(&Steiner, &drawn.instance)?;
//! let picture = Picture::with_coordinates(&drawn.instance, &drawn.coordinates)?;
//! let svg = picture.title("Six sites").solution(solution.edges())?;
//! assert!(svg.contains(&format!("cost {}", solution.cost())));
//! # Ok::<(), brickwork::Error>(())
//! ```
//!
//! Every layer differs from the others in shape, width or dashes as well as in colour, and is a
//! group of its own with the legend's name as its `<title>`. There are no scripts, style sheets or
//! outside fonts, so editors and converters show what a browser does.

mod geometry;
mod labels;
mod layout;
mod markup;
mod numbers;
mod page;
mod panel;
mod picture;
mod plane;
mod projection;
mod regions;
mod stages;
mod style;
mod tooltips;
mod viewport;

pub use picture::Picture;
pub use stages::Stage;

use super::geo::Point;
use plane::{distance, turn};
