//! From a solution's edges to an order of the stops, and from a better order back to edges.

use super::distances::{NearStops, Pairs};
use super::roads::{Length, Roads, StopId};
use super::three_opt::ThreeOpt;
use crate::graph::{euler_walk, evened, two_approximation};
use crate::problem::Proposer;
use crate::search::tuning::{
    CHEAP_SCANS, KICK_TOLERANCE, KICKS, LATE_SCANS, NEAREST_STOPS, TOUR_SCANS,
};
use crate::{Deadline, EdgeId, Graph, Instance, Random, Selection, VertexId, Weight};

/// The length of the leg that closes an open walk. No move gains enough to give it up.
const PINNED: Length = -(1 << 50);

/// Plans short walks through some of the terminals, its *stops*, by 3-opt moves and random kicks.
///
/// A closed walk is a tour, and it also survives the loss of any edge. As a [`Proposer`] it offers
/// the legs by which a searched order of the stops differs from the current solution's.
#[derive(Debug)]
pub struct RandomTours<'a, W> {
    roads: Roads<'a, W>,
    /// A tree that holds the stops.
    tree: Selection,
    /// Whether every terminal is a stop.
    stops_everywhere: bool,
    /// Found when first needed, where there is a deadline to heed.
    distances: Option<NearStops>,
}

impl<'a, W: Weight> RandomTours<'a, W> {
    /// A source of closed walks, if at least two terminals are stops and all are connected.
    pub fn new(instance: &'a Instance<W>, is_stop: impl Fn(VertexId) -> bool) -> Option<Self> {
        let graph = instance.graph();
        let terminals = instance.terminals().iter().copied();
        let stops: Vec<_> = terminals.filter(|&vertex| is_stop(vertex)).collect();
        if stops.len() < 2 {
            return None;
        }
        let tree: Selection = two_approximation(instance).ok()?.into_iter().collect();
        let longest = tree.cost(graph).ok()?.approximate();
        Some(Self {
            stops_everywhere: stops.len() == instance.terminals().len(),
            roads: Roads::new(graph, stops, longest),
            tree,
            distances: None,
        })
    }

    /// Makes the walks run from one stop to another. Any other vertex leaves them closed.
    #[must_use]
    pub fn between(mut self, ends: [VertexId; 2]) -> Self {
        self.roads.ends = match ends.map(|end| self.roads.stop_at[end.index()]) {
            [Some(first), Some(last)] if first != last => Some([first, last]),
            _ => None,
        };
        self
    }

    /// A good walk that takes no edge more than twice, unless that would take too long. When
    /// the deadline passes it is the walk round the tree, if all terminals are stops.
    pub fn first(mut self, deadline: &Deadline) -> Option<Selection> {
        let planned = self.plan(deadline);
        let round_the_tree = || evened(self.roads.graph, &self.tree, self.roads.homes());
        planned.or_else(|| (self.stops_everywhere && deadline.passed()).then(round_the_tree))
    }

    fn plan(&mut self, deadline: &Deadline) -> Option<Selection> {
        deadline.check().ok()?;
        let mut distances = survey(&mut self.roads, deadline);
        deadline.check().ok()?;
        let mut random = Random::new(0);
        let (order, given) = visits(&self.roads, &self.tree, &mut random);
        // A walk round a tree has long legs. Their ends must know more stops to get rid of them.
        for (&from, &to) in order.iter().zip(order.iter().cycle().skip(1)) {
            if distances.known.get(from, to).is_none() && !deadline.passed() {
                self.roads.explore(from, |stop, distance| {
                    distances.known.insert(from, stop, distance);
                    stop != to
                });
            }
        }
        deadline.check().ok()?;
        pin(&self.roads, &mut distances.known);
        let mut search = ThreeOpt::new(&distances, &given, order);
        search.run(kicks(&self.roads), 0.0, &mut random, deadline);

        self.roads.scans_left = scan_budget(self.roads.graph);
        let reserve = LATE_SCANS * 2 * self.roads.graph.edge_count();
        let mut edges = Vec::new();
        let mut closing = self.roads.ends;
        for (from, to) in search.cycle.legs() {
            if closing
                .take_if(|ends| *ends == [from, to] || *ends == [to, from])
                .is_some()
            {
                continue;
            }
            if deadline.passed() {
                self.roads.scans_left = self.roads.scans_left.min(reserve);
            }
            edges.extend(self.roads.path(from, to)?);
        }
        edges.sort_unstable();
        let one_or_two = |copies: &[EdgeId]| (copies[0], 2 - (copies.len() % 2) as u8);
        Some(edges.chunk_by(EdgeId::eq).map(one_or_two).collect())
    }
}

impl<W: Weight> Proposer for RandomTours<'_, W> {
    fn propose(
        &mut self,
        current: &Selection,
        random: &mut Random,
        deadline: &Deadline,
        proposal: &mut Vec<EdgeId>,
    ) {
        let roads = &mut self.roads;
        let distances = self
            .distances
            .get_or_insert_with(|| survey(roads, deadline));
        if deadline.passed() {
            return;
        }
        let (order, given) = visits(roads, current, random);
        if order.len() < roads.stops.len() {
            return;
        }
        let mut search = ThreeOpt::new(distances, &given, order);
        search.run(kicks(roads), random.pick(&KICK_TOLERANCE), random, deadline);

        roads.scans_left = scan_budget(roads.graph);
        let is_new = |&(from, to): &(StopId, StopId)| {
            let shortest = distances.known.get(from, to);
            shortest.is_some() && shortest != given.get(from, to)
        };
        for (from, to) in search
            .cycle
            .legs()
            .filter(is_new)
            .take_while(|_| !deadline.passed())
        {
            proposal.extend(roads.path(from, to).into_iter().flatten());
        }
    }
}

fn survey<W: Weight>(roads: &mut Roads<'_, W>, deadline: &Deadline) -> NearStops {
    roads.scans_left = scan_budget(roads.graph);
    let count = NEAREST_STOPS.max(CHEAP_SCANS / (2 * roads.graph.edge_count()));
    let mut distances = NearStops::new(roads, count, deadline);
    pin(roads, &mut distances.known);
    distances
}

/// Makes sure that the ends of an open walk stay neighbours in the order.
fn pin<W>(roads: &Roads<'_, W>, lengths: &mut Pairs) {
    if let Some([first, last]) = roads.ends {
        lengths.insert(first, last, PINNED);
    }
}

/// The order in which a walk over some connected edges meets the stops, and the legs' lengths.
fn visits<W: Weight>(
    roads: &Roads<'_, W>,
    edges: &Selection,
    random: &mut Random,
) -> (Vec<StopId>, Pairs) {
    let (graph, homes) = (roads.graph, roads.homes());
    let legs = roads.legs(
        &euler_walk(graph, &evened(graph, edges, homes), homes[0]),
        random,
    );
    let mut lengths = Pairs::default();
    for (&(from, length), &(to, _)) in legs.iter().zip(legs.iter().cycle().skip(1)) {
        lengths.insert(from, to, length);
    }
    pin(roads, &mut lengths);
    (legs.into_iter().map(|(stop, _)| stop).collect(), lengths)
}

fn scan_budget<W>(graph: &Graph<W>) -> usize {
    4 * CHEAP_SCANS + TOUR_SCANS * 2 * graph.edge_count()
}

fn kicks<W>(roads: &Roads<'_, W>) -> usize {
    roads.stops.len().clamp(*KICKS.start(), *KICKS.end())
}
