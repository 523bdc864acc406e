//! Problems by name, for the command and for Python.
//!
//! A plugin's [`Entry`] says what it is called, which flags it takes, how it reads its instance and
//! what its solutions look like. A [`Registry`] of entries turns a name and some [`Options`] into a
//! [`Request`], which reads the files into a [`Task`].
//!
//! ```
//! use brickwork::io::{Input, Reader};
//! use brickwork::registry::{AnyTask, Options};
//! use brickwork::{Solver, problems};
//!
//! let streets = Input::new("streets", "mill inn 3\ninn pier 4\n".as_bytes())?;
//! let reader = Reader::new().terminals(Input::new("stops", "pier".as_bytes())?);
//! let registry = problems::registry();
//! let request = registry.request("tour", Options::new().with("start", "mill"))?;
//! let AnyTask::Integer(task) = request.read(reader, &streets)? else { panic!() };
//! assert_eq!(task.solve(Solver::new())?.cost(), 14);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod entry;
mod erased;
mod options;
mod released;
mod request;
mod task;
mod verify;

pub use entry::{Entry, Shape};
pub use options::{Argument, Flag, Options, Takes};
pub use request::{Registry, Request};
pub use task::{AnyTask, Task};
