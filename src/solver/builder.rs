//! The settings of a run.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::decompose::Limit;
use crate::job::{Guide, Method, Progress, Settings};
use crate::planar::Embedding;
use crate::{Graph, Selection};

/// Solves instances of any [`Problem`](crate::dp::Problem).
///
/// Without a time limit or cancellation, a run gives the same edges for the same instance and
/// settings, on any number of threads.
///
/// ```
/// use std::time::Duration;
/// use brickwork::{Solver, generate, problems::Steiner};
///
/// let instance = generate::grid(400, 12, 1)?.instance;
/// let solver = Solver::new().epsilon(0.05).time_limit(Duration::from_secs(1));
/// let solution = solver.solve(&Steiner, &instance)?;
/// println!("{} ({})", solution.cost(), solution.status());
/// # Ok::<(), brickwork::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Solver {
    pub(crate) settings: Settings,
}

impl Solver {
    /// A solver that refines, on every core, until it stops finding improvements.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method.
    pub fn method(mut self, method: Method) -> Self {
        self.settings.method = method;
        self
    }

    /// Stops once a lower bound proves the cost to be within 1 + ε of the optimum. Without a
    /// limit, `refine` gives up only when the proven gap has long stopped closing.
    ///
    /// The scheme takes an ε above 0 and at most 1, and raises its constants until then. Given θ, η
    /// or a number of passes, it builds its mortar for this ε, and makes all those passes.
    pub fn epsilon(mut self, epsilon: f64) -> Self {
        self.settings.epsilon = Some(epsilon);
        self
    }

    /// Stops after this long, and not for want of improvements. A first solution is always
    /// finished, however short the limit.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.settings.time_limit = Some(limit);
        self
    }

    /// Stops after this many rounds, or passes of the scheme, and not for want of improvements.
    pub fn rounds(mut self, rounds: u64) -> Self {
        self.settings.rounds = Some(rounds);
        self
    }

    /// Sets the scheme's θ, the most portals of a brick. By default it is
    /// [`DEFAULT_PORTALS`](crate::decompose::DEFAULT_PORTALS), and rises from level to level.
    ///
    /// With θ or η given, the first pass fills the paper's tables for them, and is refused if those
    /// do not fit. Wide ones that do fit can take very long.
    pub fn portals(mut self, limit: Limit) -> Self {
        self.settings.scheme.portals = Some(limit);
        self
    }

    /// Sets the scheme's η, the depth of a parcel. By default it rises from level to level.
    pub fn depth(mut self, limit: Limit) -> Self {
        self.settings.scheme.depth = Some(limit);
        self
    }

    /// Sets the guide tree of the scheme's Step 6.
    pub fn guide(mut self, guide: Guide) -> Self {
        self.settings.scheme.guide = guide;
        self
    }

    /// Gives the scheme's first pass an embedding of the instance's graph, in place of the one it
    /// would find.
    pub fn embedding(mut self, embedding: Embedding) -> Self {
        self.settings.scheme.embedding = Some(Arc::new(embedding));
        self
    }

    /// Lets the scheme take a graph that is not planar only because some of its vertices were made
    /// one, as a network's sources are. `drawn` has the same vertices and edges, with their old ends.
    ///
    /// The stages then follow the drawing. The tables and the bound are those of the instance.
    pub fn drawing<W>(mut self, drawn: &Graph<W>) -> Self {
        self.settings.scheme.drawing = Some(drawn.edges().map(|edge| drawn.ends(edge)).collect());
        self
    }

    /// Also makes a [certificate](crate::certificate) of a lower bound, which may prove less than the
    /// solver knows. The solution then gets half of any time limit, and the certificate the rest.
    ///
    /// With an [`epsilon`](Self::epsilon), the run goes on until the certificate itself proves that
    /// ratio, or its bound has stopped rising. [`Solution::certificate_bound`](crate::Solution::certificate_bound)
    /// tells which.
    pub fn certify(mut self, certifies: bool) -> Self {
        self.settings.certifies = certifies;
        self
    }

    /// Seeds the random choices. The default is zero.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Runs on this many threads of its own, in place of the current rayon pool.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// Limits the bytes of one run of the tables or of the relaxation. The default is 1 GiB.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.settings.memory_limit = Some(bytes);
        self
    }

    /// Starts from this solution, so that the answer is no worse. The problem's reductions are
    /// skipped, since they might remove its edges.
    pub fn start(mut self, solution: Selection) -> Self {
        self.settings.start = Some(solution);
        self
    }

    /// Stops with the best solution so far once the flag is set, from any thread.
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.settings.cancel = Some(flag);
        self
    }

    /// Calls back with the first solution and after every round, on one of the solver's threads.
    pub fn on_progress(mut self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        self.settings.progress = Some(Arc::new(callback));
        self
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("method", &self.settings.method)
            .field("epsilon", &self.settings.epsilon)
            .field("time_limit", &self.settings.time_limit)
            .field("rounds", &self.settings.rounds)
            .field("seed", &self.settings.seed)
            .field("threads", &self.settings.threads)
            .finish_non_exhaustive()
    }
}
