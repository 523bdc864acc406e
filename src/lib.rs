//! Connect some vertices of a graph as cheaply as possible: by a tree, by a network that survives
//! cuts, by a walk, or only where it pays.
//!
//! ```
//! use brickwork::{Graph, Instance, Solver, Status, problems::Steiner};
//!
//! let edges = [(0, 1, 5), (1, 2, 5), (0, 2, 5), (0, 3, 3), (1, 3, 3), (2, 3, 3)];
//! let instance = Instance::new(Graph::from_edges(edges)?, [0, 1, 2])?;
//! let solution = Solver::new().solve(&Steiner, &instance)?;
//! assert_eq!((solution.cost(), solution.status()), (9, Status::Optimal));
//! for edge in solution.edges().edges() {
//!     println!("build {:?}", instance.graph().ends(edge));
//! }
//! # Ok::<(), brickwork::Error>(())
//! ```
//!
//! An [`Instance`] is a [`Graph`] with terminals, over any [`Weight`]. The [`Solver`] takes it with
//! one of the [`problems`], and its [`Solution`] says what is proven about the cost.
//!
//! Every [`Method`] makes a narrow subgraph that should hold a good solution, and solves that by one
//! dynamic program. [`Method::Scheme`] is the approximation scheme of Borradaile, Klein and Mathieu
//! for planar graphs; the default, [`Method::Refine`], is faster and takes any graph.
//!
//! | to | see |
//! |---|---|
//! | add a problem of your own | [`dp::Problem`], then [`testkit`] |
//! | store a proof, or check one | [`certificate`] |
//! | work with the paper's stages | [`decompose`], on an embedding from [`planar`] |
//! | search and span graphs, or make some up | [`graph`], [`generate`] |
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `cli` (default) | the `brickwork` command, the module `cli` that makes one for any plugin, and `io` |
//! | `io` | the modules `io` and `registry`: readers, writers and pictures, and problems by name |
//! | `petgraph` | the module `petgraph`: solving on that crate's graphs |

// Lets the plugins in `problems/` name this crate as any outside crate would.
extern crate self as brickwork;

mod bound;
pub mod certificate;
#[cfg(feature = "cli")]
pub mod cli;
mod deadline;
pub mod decompose;
pub mod dp;
mod error;
pub mod generate;
mod grains;
pub mod graph;
#[cfg(feature = "io")]
pub mod io;
mod job;
#[cfg(feature = "petgraph")]
pub mod petgraph;
pub mod planar;
mod presolve;
mod problem;
#[path = "../problems/mod.rs"]
pub mod problems;
mod random;
mod refusal;
#[cfg(feature = "io")]
pub mod registry;
mod scheme;
mod search;
mod solver;
mod tables;
pub mod testkit;
mod weight;

pub use deadline::Deadline;
pub use error::Error;
pub use graph::{Demand, EdgeId, Graph, Instance, Label, Selection, VertexId};
pub use job::{Guide, Method, Progress, Status, Stop, verify};
pub use random::Random;
pub use refusal::Refusal;
pub use scheme::{Level, SchemeReport, Skip};
pub use solver::{Solution, Solver};
pub use weight::Weight;
