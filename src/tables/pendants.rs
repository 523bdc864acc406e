//! Checking *pendants*, the trees that hang on a solution, without a guide tree.
//!
//! Most edges of a typical solution are in pendants, whose tables have one slot. Few different tables
//! occur, so they are numbered, and adding an edge is a look-up.

use hashbrown::HashMap;

use super::{Hypergraph, StateId, States};
use crate::graph::Role;

/// A table's number. The first stands for no pendant at all.
type TableId = u32;
const BARE: TableId = 0;

/// One end of an edge: its role, and the table of the pendants on it so far.
type EdgeEnd = (Role, TableId);

/// Some edges without their pendants.
pub(crate) struct Pruned {
    /// The edges that are left, and then a leaf for each vertex with pendants.
    pub(crate) leaves: Hypergraph,
    pub(crate) copies: Vec<u8>,
    pendants: Vec<TableId>,
    tables: Vec<Vec<StateId>>,
}

impl Pruned {
    /// The states of a leaf that comes after the edges.
    pub(crate) fn table(&self, leaf: usize) -> &[StateId] {
        &self.tables[self.pendants[leaf - self.copies.len()] as usize]
    }
}

/// Removes leaf edges for as long as there are any. Returns `None` if the states outgrow the `memory`.
pub(crate) fn prune(
    states: &mut dyn States,
    edges: &Hypergraph,
    copies: &[u8],
    memory: usize,
) -> Option<Pruned> {
    // For each vertex its degree and the XOR of its edges, which at degree one is the edge.
    let mut stars = vec![(0u32, 0u32); edges.vertex_count()];
    for edge in 0..edges.len() {
        for &end in edges.vertices(edge) {
            let (degree, around) = &mut stars[end as usize];
            (*degree, *around) = (*degree + 1, *around ^ edge as u32);
        }
    }
    let mut tables = PendantTables::new(states);
    let mut pendants = vec![Some(BARE); stars.len()];
    for mut tip in 0..stars.len() {
        while let (1, edge) = stars[tip] {
            let ends = edges.vertices(edge as usize);
            let base = (ends[0] ^ ends[1]) as usize ^ tip;
            let mut end = |at: usize| (edges.role(at as u32), pendants[at].take().unwrap_or(BARE));
            pendants[base] = Some(tables.grow([end(base), end(tip)], copies[edge as usize]));
            stars[tip].0 = 0;
            stars[base] = (stars[base].0 - 1, stars[base].1 ^ edge);
            tip = base;
            if tables.states.bytes() > memory {
                return None;
            }
        }
    }

    let mut leaves = Hypergraph::new();
    let number = |(vertex, pendant): (u32, &Option<_>)| {
        pendant.map(|_| leaves.add_vertex(edges.role(vertex)))
    };
    let numbers: Vec<_> = (0..).zip(&pendants).map(number).collect();
    let (mut kept_copies, mut kept_pendants) = (Vec::new(), Vec::new());
    for (edge, &copies) in copies.iter().enumerate() {
        if let [Some(u), Some(v)] = [0, 1].map(|end| numbers[edges.vertices(edge)[end] as usize]) {
            leaves.add_leaf(&[u, v]);
            kept_copies.push(copies);
        }
    }
    for (number, pendant) in numbers.into_iter().zip(pendants) {
        if let Some((number, pendant)) = number.zip(pendant.filter(|&pendant| pendant != BARE)) {
            leaves.add_leaf(&[number]);
            kept_pendants.push(pendant);
        }
    }
    Some(Pruned {
        leaves,
        copies: kept_copies,
        pendants: kept_pendants,
        tables: tables.by_id,
    })
}

/// The different tables of one slot, and a cache of the operations on them.
struct PendantTables<'a> {
    states: &'a mut dyn States,
    by_id: Vec<Vec<StateId>>,
    ids: HashMap<Vec<StateId>, TableId>,
    grown: HashMap<([EdgeEnd; 2], u8), TableId>,
}

impl<'a> PendantTables<'a> {
    fn new(states: &'a mut dyn States) -> Self {
        Self {
            states,
            by_id: vec![Vec::new()],
            ids: HashMap::new(),
            grown: HashMap::new(),
        }
    }

    /// The table of an edge's first end, once it has taken in the edge and its second end.
    fn grow(&mut self, ends: [EdgeEnd; 2], copies: u8) -> TableId {
        if let Some(&known) = self.grown.get(&(ends, copies)) {
            return known;
        }
        let [(own, base), (role, tip)] = ends;
        let ways = self.states.ways([own, role]).into_iter();
        let states = ways.filter_map(|way| (way.copies == copies).then_some(way.state));
        let states = self.join(states.collect(), tip, 1).into_iter();
        let states = states.filter_map(|state| self.states.leave(state, 1, role, &[0]));
        let states = Vec::from_iter(states);
        let states = self.join(states, base, 0);
        let id = *self.ids.entry(states).or_insert_with_key(|states| {
            self.by_id.push(states.clone());
            self.by_id.len() as TableId - 1
        });
        self.grown.insert((ends, copies), id);
        id
    }

    /// Joins each of some states with each state of a table at a slot, and removes repeats.
    fn join(&mut self, states: Vec<StateId>, table: TableId, slot: usize) -> Vec<StateId> {
        if table == BARE {
            return states;
        }
        let mut joined = Vec::new();
        for &other in &self.by_id[table as usize] {
            let other = self.states.rename(other, &[slot]);
            joined.extend(
                states
                    .iter()
                    .filter_map(|&state| self.states.join(state, other)),
            );
        }
        joined.sort_unstable();
        joined.dedup();
        joined
    }
}
