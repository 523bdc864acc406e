//! Checks for a plugin, against brute force.
//!
//! Write a plain function that says whether some edges are a solution, and hand it to a [`Kit`]
//! with the plugin. The kit draws small graphs, with zero weights, huge ones, ties, loops and parallel
//! edges, and with whatever else the plugin takes. It finds each one's optimum by trying every multiset of edges. Then it checks:
//!
//! | what | how |
//! |---|---|
//! | the five required methods | tables over several guide trees give the optimum, and accept only solutions |
//! | the [laws](crate::dp::Problem#laws) | on the states of random pieces of the graph |
//! | `key`, `dominators`, `forest` | the optimum survives them, also with a brick as one leaf |
//! | `model`, `flow`, `WAYPOINTS` | solutions carry the commodities; the bound is one, and the optimum survives fixing and a branch |
//! | the other optional methods | each keeps the promise in its documentation |
//! | `exact`, `refine`, `scheme` | answers are solutions, and no bound or claim of optimality is false |
//!
//! A [`Failure`] is shrunk to a graph from which no edge or terminal can be taken. The graphs come from
//! [`quickcheck`], and a [`Sample`] offers them for properties of your own.
//!
//! ```
//! use brickwork::graph::DisjointSets;
//! use brickwork::{Instance, Selection, problems::Steiner, testkit::Kit};
//!
//! fn connects(instance: &Instance<u32>, edges: &Selection) -> bool {
//!     let mut parts = DisjointSets::new(instance.graph().vertex_count());
//!     for [u, v] in edges.edges().map(|edge| instance.graph().ends(edge)) {
//!         parts.union(u.index(), v.index());
//!     }
//!     let mut pairs = instance.terminals().windows(2);
//!     pairs.all(|pair| parts.find(pair[0].index()) == parts.find(pair[1].index()))
//! }
//!
//! Kit::new(&Steiner, connects).cases(20).check()?;
//! # Ok::<(), brickwork::testkit::Failure>(())
//! ```

mod drawn;
mod failure;
mod family;
mod laws;
mod methods;
mod model;
mod optional;
mod required;
mod sample;
mod tables;
mod trial;

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub use failure::Failure;
pub use quickcheck;
pub use sample::Sample;

use crate::problem::Problem;
use crate::{Demand, Instance, Label, Random, Selection};
use drawn::Drawn;
use failure::Fault;
use family::{FEW_VERTICES, Family, Lender};
use trial::{Definition, Trial};

/// A plugin, what it is meant to solve, and how hard to look for a difference.
#[must_use]
pub struct Kit<'a, P> {
    plugin: Box<Lender<'a, P>>,
    is_solution: Box<Definition<'a>>,
    generator: Option<Box<Generator<'a>>>,
    cases: usize,
    seed: u64,
    kind: Family,
    max_copies: u8,
}

type Generator<'a> = dyn Fn(&mut Random) -> Instance<u32> + 'a;

impl<'a, P: Problem> Kit<'a, P> {
    /// A kit for a plugin and the definition of its problem.
    ///
    /// `is_solution` is only asked about instances with two or more terminals or prizes, in which
    /// law 6 can be met. It need not look at groups, a quota or a budget. The plugin need not accept all that it does, so long as it accepts an optimal solution.
    pub fn new(
        problem: &'a P,
        is_solution: impl Fn(&Instance<u32>, &Selection) -> bool + 'a,
    ) -> Self {
        Self::of(
            Box::new(move |_, work| work(problem)),
            Box::new(is_solution),
        )
    }

    /// [`new`](Self::new) for a plugin that is made anew for each instance.
    pub fn making(
        problem: impl Fn(&Instance<u32>) -> P + 'a,
        is_solution: impl Fn(&Instance<u32>, &Selection) -> bool + 'a,
    ) -> Self {
        Self::of(
            Box::new(move |instance, work| work(&problem(instance))),
            Box::new(is_solution),
        )
    }

    fn of(plugin: Box<Lender<'a, P>>, is_solution: Box<Definition<'a>>) -> Self {
        Self {
            plugin,
            is_solution,
            generator: None,
            cases: 300,
            seed: 0,
            // The whole graph must fit one boundary.
            kind: Family::of::<P>(FEW_VERTICES.min(P::MAX_WIDTH)),
            max_copies: Some(P::RULES.max_copies)
                .filter(|&most| most < u8::MAX)
                .unwrap_or(2),
        }
    }

    /// Sets how many graphs are drawn. The default is 300.
    pub fn cases(mut self, cases: usize) -> Self {
        self.cases = cases;
        self
    }

    /// Draws the instances from a generator of your own. Brute force needs them to have about ten edges
    /// at most, and tables [`MAX_WIDTH`](Problem::MAX_WIDTH) vertices. A failure then sheds only edges.
    pub fn instances(mut self, generator: impl Fn(&mut Random) -> Instance<u32> + 'a) -> Self {
        self.generator = Some(Box::new(generator));
        self
    }

    /// Seeds the graphs. The default is zero.
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Draws the terminals' demands from 1 up to this. The default is the plugin's
    /// [`MAX_DEMAND`](Problem::MAX_DEMAND) if it sets one, and else 1.
    pub fn max_demand(mut self, demand: Demand) -> Self {
        self.kind.max_demand = demand;
        self
    }

    /// Draws the terminals' labels from 0 up to this. The default is 2 if terminals may stay
    /// [apart](crate::dp::Rules::apart), and else 0.
    pub fn max_label(mut self, label: Label) -> Self {
        self.kind.max_label = label;
        self
    }

    /// Lets brute force buy an edge this many times. The default is the limit of the plugin's
    /// [rules](Problem::RULES), or else 2; each further copy makes the checks several times slower.
    pub fn max_copies(mut self, copies: u8) -> Self {
        self.max_copies = copies;
        self
    }

    /// Runs every check on every graph.
    ///
    /// # Errors
    ///
    /// The first [`Failure`], shrunk. A panic in the plugin is a failure too.
    pub fn check(&self) -> Result<(), Failure> {
        let mut source = quickcheck::Gen::from_size_and_seed(self.kind.vertices, self.seed);
        // A plugin that panics at a probe is left to fail on a drawn instance.
        let probed = catch_unwind(AssertUnwindSafe(|| self.kind.with_model(&*self.plugin)));
        let family = probed.ok().and_then(Result::ok).unwrap_or(self.kind);
        let mut checked = 0;
        for _ in 0..self.cases {
            let seed = drawn::seed(&mut source);
            let case = match &self.generator {
                Some(generate) => {
                    Drawn::given(generate(&mut Random::new(seed)), family.apart, seed)
                }
                None => Some(Drawn::arbitrary(family, seed)),
            };
            checked += usize::from(case.is_some());
            if let Some((fault, case)) = case.and_then(|case| Some((self.fault(&case)?, case))) {
                return Err(self.shrink(case, fault));
            }
        }
        match &self.generator {
            Some(generate) if checked == 0 && self.cases > 0 => Err(Failure::new(
                generate(&mut Random::new(self.seed)),
                Fault {
                    summary: "`instances`: there was nothing to check".into(),
                    expected: "instances with two goals or more, which can be connected".into(),
                    actual: "none".into(),
                },
            )),
            _ => Ok(()),
        }
    }

    fn fault(&self, case: &Drawn) -> Option<Fault> {
        let checks = |problem: &P| {
            let trial = Trial::new(problem, &*self.is_solution, self.max_copies, case);
            let random = &mut Random::new(case.seed);
            tables::check(&trial, random)?;
            laws::check(problem, case, random)?;
            optional::check_paths(&trial)?;
            model::check(&trial, random)?;
            optional::check(&trial, random)?;
            methods::check(&trial, random)
        };
        let mut fault = None;
        let lend = || (self.plugin)(case, &mut |problem| fault = checks(problem).err());
        catch_unwind(AssertUnwindSafe(lend))
            .map_or_else(|panic| Some(Fault::panic(&*panic)), |()| fault)
    }

    fn shrink(&self, mut case: Drawn, mut fault: Fault) -> Failure {
        let failing = |case: Drawn| self.fault(&case).map(|fault| (case, fault));
        while let Some(smaller) = case.shrink().find_map(failing) {
            (case, fault) = smaller;
        }
        Failure::new(Instance::clone(&case), fault)
    }
}

impl<P> fmt::Debug for Kit<'_, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kit")
            .field("cases", &self.cases)
            .field("seed", &self.seed)
            .field("max_demand", &self.kind.max_demand)
            .field("max_copies", &self.max_copies)
            .finish_non_exhaustive()
    }
}
