//! The book's snippets, transcripts and figures.
//!
//! A page includes its Rust from the module of the same name here, by anchor. Run these tests with
//! `BRICKWORK_BLESS=1` to write the figures and the transcripts anew.

mod command;
mod forest;
mod how_it_works;
mod planning;
mod plugin;
mod readme;
mod start;
mod stored;
mod town;
mod transcripts;
mod weights;
