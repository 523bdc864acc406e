//! Reductions: smaller instances whose optimal solutions lift to optimal solutions of the original.

mod basic;
mod shortcuts;
