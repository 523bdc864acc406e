//! Proofs of a lower bound that can be stored, and checked without the solver.
//!
//! They exist for Steiner trees, also with tolls, and with prizes if there is a terminal.
//!
//! ```
//! use brickwork::{Graph, Instance, Solver, problems::Steiner};
//!
//! let edges = [(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)];
//! let instance = Instance::new(Graph::from_edges(edges)?, [0, 1, 2])?;
//! let solution = Solver::new().certify(true).solve(&Steiner, &instance)?;
//! let certificate = solution.certificate().expect("it was asked for");
//! assert_eq!((solution.cost(), certificate.lower_bound(&instance)?), (9, 9));
//! # Ok::<(), brickwork::Error>(())
//! ```
//!
//! # Why it is a proof
//!
//! Direct a tree away from the root, and let each arc cost its edge and the toll of its head. Each
//! terminal has a [`Potential`], a height for every vertex. Its *rise* from the root to the terminal is
//! at most the sum of its *climbs* along the arcs of the tree. So the tree costs at least the sum of all
//! rises, less whatever the climbs on any arc exceed that arc's cost by. A vertex with a prize may be
//! left out, so its rise counts only up to the prize.
//!
//! That holds for any heights at all. The solver's are the dual variables of the bidirected cut relaxation.

mod check;

pub use check::{Certificate, Potential};
pub(crate) use check::{admit, whole};
