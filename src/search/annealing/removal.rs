//! The removal move: take out a vertex or a key path, and join the parts again, smallest first.

use super::Annealer;
use super::mender::{Fragment, Mender};
use super::tree::{HalfEdge, NONE};
use crate::search::tuning::{MENDING_SEEDS, MENDING_SETTLES};
use crate::{Random, Weight};

impl<W: Weight> Annealer<'_, W> {
    /// Takes out a vertex that is not needed, with the paths that lead to it.
    pub(super) fn remove_vertex(
        &mut self,
        vertex: u32,
        allowance: f32,
        random: &mut Random,
    ) -> Option<()> {
        if self.forest.is_needed(vertex) || self.forest.degree(vertex) == 0 {
            return None;
        }
        let mut ends = std::mem::take(&mut self.mender.pending);
        ends.clear();
        ends.extend(self.forest.neighbours(vertex));
        ends.iter()
            .for_each(|&next| self.forest.cut(self.forest.lower(vertex, next)));
        self.forest.release(vertex);
        let mended = self.mend(&ends, vertex, allowance, random);
        self.mender.pending = ends;
        mended
    }

    /// Takes out the key path through the edge above a vertex.
    pub(super) fn remove_path(
        &mut self,
        vertex: u32,
        allowance: f32,
        random: &mut Random,
    ) -> Option<()> {
        let parent = Some(self.forest.up(vertex).to).filter(|&parent| parent != NONE)?;
        self.forest.cut(vertex);
        self.mend(&[parent, vertex], NONE, allowance, random)
    }

    /// Joins a vertex that has just been taken in to the tree.
    pub(super) fn join_lone(&mut self, vertex: u32, random: &mut Random) -> Option<()> {
        self.mender.begin();
        self.mender.fragments.push(Fragment {
            leader: 0,
            seeds: [0; 2],
            size: u32::MAX,
            is_top: true,
        });
        self.add_fragment(vertex);
        self.connect(1, NONE, f32::INFINITY, random)
    }

    /// Joins the trees that hold some `ends`, without passing the `barred` vertex. Only the first end
    /// may be far from its tree's root.
    fn mend(
        &mut self,
        ends: &[u32],
        barred: u32,
        allowance: f32,
        random: &mut Random,
    ) -> Option<()> {
        self.mender.begin();
        for &end in ends {
            let end = self.forest.prune(end);
            self.add_fragment(end);
        }
        self.mender.fragments[0].is_top = true;
        for _ in 1..ends.len() {
            let fragments = (0..)
                .zip(&self.mender.fragments)
                .filter(|(index, each)| each.leader == *index);
            let (smallest, &Fragment { seeds, size, .. }) =
                fragments.min_by_key(|(_, each)| (each.size, each.is_top))?;
            let (first, room) = (
                self.mender.seeds[seeds[0] as usize],
                allowance - self.forest.change,
            );
            if size > 1 || self.forest.is_needed(first) {
                self.connect(smallest, barred, room, random)?;
            } else if self
                .connect(
                    smallest,
                    barred,
                    room.min(-self.forest.adjacency.fees[first as usize]),
                    random,
                )
                .is_none()
            {
                // A lone vertex that is not worth its connection is dropped.
                self.forest.release(first);
                self.mender.fragments[smallest as usize].leader = NONE;
            }
        }
        Some(())
    }

    /// Notes the tree at a vertex as a fragment, with the vertices nearest to that one as its seeds.
    fn add_fragment(&mut self, vertex: u32) {
        let Mender {
            labels,
            stamp,
            fragments,
            seeds,
            ..
        } = &mut self.mender;
        let (label, start) = ((*stamp, fragments.len() as u32), seeds.len());
        labels[vertex as usize] = label;
        seeds.push(vertex);
        let mut scanned = start;
        while scanned < seeds.len() && seeds.len() - start < MENDING_SEEDS {
            for next in self.forest.neighbours(seeds[scanned]) {
                if std::mem::replace(&mut labels[next as usize], label) != label {
                    seeds.push(next);
                }
            }
            scanned += 1;
        }
        let size = (seeds.len() - start) as u32;
        self.work += u64::from(size);
        fragments.push(Fragment {
            leader: label.1,
            seeds: [start as u32, seeds.len() as u32],
            size,
            is_top: false,
        });
    }

    /// The fragment that a held vertex now belongs to. A root that is no seed is the first fragment's.
    fn fragment_of(&mut self, vertex: u32) -> u32 {
        let (forest, mender) = (&self.forest, &mut self.mender);
        let mut at = vertex;
        while at != NONE && mender.labels[at as usize].0 != mender.stamp {
            at = forest.up(at).to;
        }
        let label = mender
            .labels
            .get(at as usize)
            .copied()
            .unwrap_or((mender.stamp, 0));
        let mut below = vertex;
        while below != at {
            mender.labels[below as usize] = label;
            below = forest.up(below).to;
            self.work += 1;
        }
        mender.leader(label.1)
    }

    /// Joins a fragment to another by the shortest path from its seeds, if one costs at most `room`.
    fn connect(&mut self, own: u32, barred: u32, room: f32, random: &mut Random) -> Option<()> {
        let mut found: Option<(u32, HalfEdge)> = None;
        let (mut best, mut ties) = (room, 0);
        self.mender.search.clear();
        let mut scan = |this: &mut Self, best: &mut f32, from: u32, distance: f32| {
            for index in 0..this.forest.adjacency.around(from).len() {
                let half_edge = this.forest.adjacency.around(from)[index];
                let further = distance + half_edge.length;
                if further > *best {
                    break;
                }
                this.work += 1;
                if !this.forest.is_held(half_edge.to) {
                    let further =
                        distance.max(further + this.forest.adjacency.fees[half_edge.to as usize]);
                    let onwards = further + this.forest.adjacency.around(half_edge.to)[0].length;
                    if onwards <= *best
                        && half_edge.to != barred
                        && this.mender.search.offer(half_edge.to.into(), further, None)
                    {
                        this.mender.back[half_edge.to as usize] = HalfEdge {
                            to: from,
                            ..half_edge
                        };
                    }
                } else if this.fragment_of(half_edge.to) != own {
                    ties = if further < *best { 1 } else { ties + 1 };
                    if ties == 1 || random.below(ties) == 0 {
                        (found, *best) = (Some((from, half_edge)), further);
                    }
                }
            }
        };
        for index in 0..self.mender.fragments.len() as u32 {
            let Fragment {
                leader,
                seeds: [start, end],
                ..
            } = self.mender.fragments[index as usize];
            if leader != NONE && self.mender.leader(index) == own {
                (start..end).for_each(|seed| {
                    let seed = self.mender.seeds[seed as usize];
                    scan(self, &mut best, seed, 0.0);
                });
            }
        }
        for _ in 0..MENDING_SETTLES {
            match self.mender.search.settle() {
                Some((vertex, distance)) if distance <= best => {
                    self.work += 8;
                    scan(self, &mut best, vertex.into(), distance);
                }
                _ => break,
            }
        }
        let (last, half_edge) = found?;
        self.build_path(own, last, half_edge);
        Some(())
    }

    /// Builds the path that the search has found, which ends with an edge from `last`.
    fn build_path(&mut self, own: u32, mut last: u32, mut half_edge: HalfEdge) {
        let other = self.fragment_of(half_edge.to);
        while !self.forest.is_held(last) {
            self.forest.hold(last);
            self.forest.attach(last, half_edge);
            self.mender.labels[last as usize] = (self.mender.stamp, other);
            let back = self.mender.back[last as usize];
            (half_edge, last) = (HalfEdge { to: last, ..back }, back.to);
        }
        let Fragment { size, is_top, .. } = self.mender.fragments[own as usize];
        match is_top {
            true => self.forest.attach(
                half_edge.to,
                HalfEdge {
                    to: last,
                    ..half_edge
                },
            ),
            false => self.forest.attach(last, half_edge),
        }
        self.mender.fragments[own as usize].leader = other;
        let joined = &mut self.mender.fragments[other as usize];
        (joined.size, joined.is_top) = (joined.size.saturating_add(size), joined.is_top || is_top);
    }
}
