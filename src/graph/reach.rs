//! Whether a graph connects all that a solution must connect.

use std::collections::BTreeMap;

use super::SideConstraint;
use super::{DisjointSets, Instance, Label, VertexId};
use crate::weight::sum;
use crate::{Error, Weight};

impl<W: Weight> Instance<W> {
    /// Checks that there is a path between any two terminals.
    ///
    /// # Errors
    ///
    /// [`Error::Disconnected`], with the terminals by part.
    pub fn check_connected(&self) -> Result<(), Error> {
        self.check_terminals(&mut self.graph.components(), |_| Some(0))
    }

    /// Checks that one part of the graph has the terminals, a member of each group, and prizes enough
    /// for the quota. Where labels may stay `apart`, each that has no penalty needs a part.
    pub(crate) fn check_reach(&self, apart: bool) -> Result<(), Error> {
        let mut parts = self.graph.components();
        self.check_terminals(&mut parts, |terminal| match self.label(terminal) {
            label if apart => self.penalty(label).is_none().then_some(label),
            _ => Some(0),
        })?;
        if apart || !self.needs_model() {
            return Ok(());
        }
        let homes = self.homes(&mut parts)?;
        let Some(quota) = self.quota() else {
            return Ok(());
        };
        let most = homes.iter().map(|&(_, prizes)| prizes).max_by(W::compare);
        let most = most.unwrap_or(W::zero()) + self.banked;
        match SideConstraint::Quota(quota).admits(W::zero(), most) {
            true => Ok(()),
            false => Err(Error::UnreachableQuota {
                quota: quota.to_string(),
                reachable: most.to_string(),
            }),
        }
    }

    /// Each part of the graph in which a connected solution could lie, with the sum of its prizes.
    pub(crate) fn homes(&self, parts: &mut DisjointSets) -> Result<Vec<(usize, W)>, Error> {
        let mut homes = self
            .terminals()
            .first()
            .map(|first| vec![parts.find(first.index())]);
        let mut from = Vec::new();
        for (group, members) in self.groups().iter().enumerate() {
            let mut own = Vec::from_iter(members.iter().map(|member| parts.find(member.index())));
            own.retain(|part| {
                homes
                    .as_ref()
                    .is_none_or(|homes| homes.binary_search(part).is_ok())
            });
            own.sort_unstable();
            own.dedup();
            if own.is_empty() {
                return Err(Error::UnreachableGroup { group, from });
            }
            if homes.as_ref().is_none_or(|homes| own.len() < homes.len()) {
                from.push(group);
            }
            homes = Some(own);
        }
        let mut prizes =
            BTreeMap::from_iter(homes.iter().flatten().map(|&home| (home, Vec::new())));
        for &vertex in self.prized() {
            let part = parts.find(vertex.index());
            if homes.is_none() || prizes.contains_key(&part) {
                prizes.entry(part).or_default().push(self.prize(vertex));
            }
        }
        let total = |(home, prizes)| (home, sum(prizes).expect("all prizes fit"));
        Ok(prizes.into_iter().map(total).collect())
    }

    /// Checks that the terminals of each kind lie in one part.
    fn check_terminals(
        &self,
        parts: &mut DisjointSets,
        kind: impl Fn(VertexId) -> Option<Label>,
    ) -> Result<(), Error> {
        let place =
            |&terminal: &VertexId| Some((kind(terminal)?, parts.find(terminal.index()), terminal));
        let mut placed: Vec<_> = self.terminals().iter().filter_map(place).collect();
        placed.sort_unstable();
        for alike in placed.chunk_by(|a, b| a.0 == b.0) {
            let groups = alike.chunk_by(|a, b| a.1 == b.1);
            let mut groups: Vec<Vec<_>> = groups.map(|g| g.iter().map(|t| t.2).collect()).collect();
            if groups.len() > 1 {
                groups.sort_unstable();
                return Err(Error::Disconnected { groups });
            }
        }
        Ok(())
    }
}
