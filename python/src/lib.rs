//! `brickwork._native`, the compiled half of the Python package.
//!
//! The Python half numbers the caller's nodes, and puts the edges and the terminals in tables. This
//! half hands those to the library's reader. `_native.pyi` states its interface.

mod draw;
mod error;
mod frame;
mod interrupt;
mod options;
mod plan;
mod question;
mod settings;
mod solve;
mod verify;

use pyo3::prelude::*;

/// The compiled half of brickwork. It is private, and may change in any release.
#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        draw::draw, frame::end_columns, options::flags, plan::plan, solve::solve, verify::verify,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
