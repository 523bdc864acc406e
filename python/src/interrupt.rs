//! Long work that leaves the interpreter free, and that Ctrl-C ends.

use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use pyo3::prelude::*;

/// How long a signal may wait for its handler.
const POLL: Duration = Duration::from_millis(20);

/// Runs `work` without the interpreter's lock.
///
/// Python runs signal handlers only on its main thread and only when asked, so the work goes to
/// another thread while this one asks. If a handler raises, the flag that `work` was given is set.
/// The exception is returned at once, and the work ends by itself when it next reads the flag.
pub(crate) fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Arc<AtomicBool>) -> T + Send + 'static,
) -> PyResult<T> {
    let cancel = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&cancel);
    let (sender, mut receiver) = mpsc::channel();
    let worker = thread::Builder::new().spawn(move || {
        // Dropped on return and on panic alike.
        let _running = sender;
        work(flag)
    })?;
    while py.detach(|| is_still_open(&mut receiver)) {
        py.check_signals()
            .inspect_err(|_| cancel.store(true, Ordering::Relaxed))?;
    }
    Ok(worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
}

/// Waits a moment for the channel to close. The borrow is unique, as only that can cross `detach`.
fn is_still_open(receiver: &mut Receiver<()>) -> bool {
    receiver.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout)
}
