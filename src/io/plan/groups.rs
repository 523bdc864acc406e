//! From the sites' groups to those of the instance, or to its labels.

use hashbrown::HashMap;

use super::Planner;
use crate::graph::DisjointSets;
use crate::io::phrase::{count, list, quote};
use crate::{Label, VertexId};

impl Planner<'_> {
    /// The vertices of each group. Those whose sites were all skipped are forgotten.
    pub(super) fn members(&mut self) -> Vec<Vec<VertexId>> {
        let (mut members, mut positions) = (Vec::<Vec<_>>::new(), HashMap::new());
        let names = std::mem::take(&mut self.plan.groups);
        for site in &mut self.sites {
            let Some(group) = &mut site.group else {
                continue;
            };
            *group = *positions.entry(*group).or_insert_with(|| {
                self.plan.groups.push(names[*group].clone());
                members.push(Vec::new());
                members.len() - 1
            });
            members[*group].push(site.at);
        }
        members
    }

    /// A label for each vertex that must be joined to another. The other sites ask for nothing.
    pub(super) fn labels(&mut self, groups: &[Vec<VertexId>]) -> Vec<(VertexId, Label)> {
        let mut sets = DisjointSets::new(self.draft.names.len());
        let mut joined = Vec::new();
        for group in groups
            .iter()
            .filter(|all| all.iter().any(|&at| at != all[0]))
        {
            group
                .iter()
                .for_each(|at| _ = sets.union(at.index(), group[0].index()));
            joined.extend_from_slice(group);
        }
        let labels = HashMap::<_, _>::from_iter(
            joined
                .into_iter()
                .map(|at| (at, sets.find(at.index()) as Label)),
        );
        let mut lone = Vec::new();
        for site in self
            .sites
            .iter_mut()
            .filter(|site| !labels.contains_key(&site.at))
        {
            site.demand = 0;
            lone.push(
                site.name
                    .as_deref()
                    .map_or_else(|| self.draft.names.quoted(site.at), quote),
            );
        }
        lone.dedup();
        let (terminals, names) = (count(lone.len(), "terminal"), list(lone.iter(), ", ", 10));
        let warning = format!("{terminals} with no other to be joined to: {names}");
        self.draft
            .warnings
            .extend((!lone.is_empty()).then_some(warning));
        labels.into_iter().collect()
    }
}
