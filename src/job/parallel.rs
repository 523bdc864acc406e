//! The parallel loops of the methods.
//!
//! They take trait objects, so that rayon's code is not compiled anew for each problem. A task is a
//! whole lane or parcel, so the indirect call costs nothing that matters.

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

use crate::Error;

const MAX_THREADS: usize = 1024;

/// Runs a task on this many threads of its own, or else in the current pool.
pub(crate) fn on_threads<R: Send>(
    threads: Option<usize>,
    run: &(dyn Fn() -> R + Sync),
) -> Result<R, Error> {
    let Some(threads) = threads else {
        return Ok(run());
    };
    let pool = || ThreadPoolBuilder::new().num_threads(threads).build().ok();
    let pool = (1..=MAX_THREADS).contains(&threads).then(pool).flatten();
    pool.map(|pool| pool.install(run))
        .ok_or(Error::InvalidSetting {
            name: "threads",
            expected: "from 1 to 1024, and no more than the system can start",
        })
}

/// The result of each task, in order. Any task may go to another thread.
pub(crate) fn map<T: Send, R: Send>(tasks: Vec<T>, run: &(dyn Fn(T) -> R + Sync)) -> Vec<R> {
    tasks.into_par_iter().with_max_len(1).map(run).collect()
}

/// The results of two tasks, which may run at the same time.
pub(crate) fn join<A: Send, B: Send>(
    first: &mut (dyn FnMut() -> A + Send),
    second: &mut (dyn FnMut() -> B + Send),
) -> (A, B) {
    rayon::join(first, second)
}
