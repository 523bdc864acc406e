//! Which terminals may supply which commodities.

use super::needs::Needs;
use super::network::Commodity;
use crate::Label;

/// The turns of a root, and of a terminal whose commodity has no place in the order yet.
const ROOT: u32 = u32::MAX;
const WAITING: u32 = u32::MAX - 1;

/// What a vertex can supply in one direction.
#[derive(Clone, Copy, Debug, Default)]
struct Supply {
    /// One more than the position of its commodity, or zero if it has none that must flow.
    turn: u32,
    halves: u8,
    group: Label,
}

/// The commodities, the most local first, and each one's sources.
#[derive(Clone, Debug)]
pub(super) struct Order {
    commodities: Vec<Commodity>,
    /// For each vertex and direction, its place in `supplies`. The first place is for all the rest.
    places: Vec<[u32; 2]>,
    supplies: Vec<Supply>,
}

impl Order {
    /// An order in which no commodity has a place yet.
    pub(super) fn new(vertex_count: usize, needs: &Needs) -> Self {
        let (mut places, mut supplies) = (vec![[0; 2]; vertex_count], vec![Supply::default()]);
        let mut add = |turn, halves, group| {
            supplies.push(Supply {
                turn,
                halves,
                group,
            });
            supplies.len() as u32 - 1
        };
        for each in needs.commodities.iter().filter(|each| each.prize.is_none()) {
            places[each.terminal as usize][each.direction as usize] =
                add(WAITING, each.halves, each.group);
        }
        for &(root, group) in &needs.roots {
            places[root as usize] = [add(ROOT, u8::MAX, group); 2];
        }
        Self {
            commodities: Vec::with_capacity(needs.commodities.len()),
            places,
            supplies,
        }
    }

    /// Gives a commodity the next place.
    pub(super) fn push(&mut self, commodity: Commodity) {
        self.commodities.push(commodity);
        let place = self.place(commodity.terminal, commodity);
        if self.supplies[place].turn == WAITING {
            self.supplies[place].turn = self.commodities.len() as u32;
        }
    }

    pub(super) fn commodities(&self) -> &[Commodity] {
        &self.commodities
    }

    /// The test for the vertices that may supply a commodity: those of its group that come no
    /// earlier, and get at least as much themselves.
    #[inline]
    pub(super) fn sources(&self, commodity: Commodity) -> impl Fn(u32) -> bool + use<'_> {
        move |vertex| {
            let place = self.place(vertex, commodity);
            place != 0 && vertex != commodity.terminal && {
                let own = self.supplies[self.place(commodity.terminal, commodity)];
                let (other, halves) = (self.supplies[place], own.halves.max(commodity.halves));
                other.turn >= own.turn && other.halves >= halves && other.group == commodity.group
            }
        }
    }

    #[inline]
    fn place(&self, vertex: u32, commodity: Commodity) -> usize {
        self.places[vertex as usize][commodity.direction as usize] as usize
    }
}
