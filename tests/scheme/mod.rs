//! The paper's scheme, through the public API.

mod brute_force;
mod face_trees;
mod levels;
mod optimum;
mod plugins;
mod random;
#[cfg(feature = "io")]
mod real_data;
mod settings;
mod stages;
