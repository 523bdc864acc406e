//! Which kinds of instance a problem takes.

use crate::job::check_instance;
use crate::problem::Problem;
use crate::tables::StateSpace;
use crate::{Demand, Error, Graph, Instance, Label, Random};

/// Brute force takes time exponential in the edges, of which there are up to ten for seven vertices.
pub(super) const FEW_VERTICES: usize = 7;

#[derive(Clone, Copy, Debug)]
pub(super) struct Family {
    pub(super) vertices: usize,
    pub(super) max_demand: Demand,
    pub(super) max_label: Label,
    pub(super) apart: bool,
    pub(super) prizes: bool,
    pub(super) tolls: bool,
    pub(super) groups: bool,
    pub(super) penalties: bool,
    pub(super) sides: bool,
    /// Whether only its model says that it takes tolls.
    has_model: bool,
}

/// Makes the problem for an instance, and passes it to a callback.
pub(super) type Lender<'a, P> = dyn Fn(&Instance<u32>, &mut dyn FnMut(&P)) + 'a;

impl Family {
    /// What a problem takes, so far as its constants say.
    pub(super) fn of<P: Problem>(vertices: usize) -> Self {
        Self {
            vertices: vertices.max(2),
            max_demand: Some(P::MAX_DEMAND)
                .filter(|&most| most < Demand::MAX)
                .unwrap_or(1),
            max_label: if P::RULES.apart { 2 } else { 0 },
            apart: P::RULES.apart,
            prizes: P::RULES.prizes,
            tolls: P::RULES.tolls,
            groups: false,
            penalties: false,
            sides: false,
            has_model: false,
        }
    }

    /// Adds what the problem's model accepts, which is found by trying a few small instances.
    pub(super) fn with_model<P: Problem>(self, lend: &Lender<'_, P>) -> Result<Self, Error> {
        let path = Instance::new(
            Graph::from_edges([(0, 1, 1), (1, 2, 1), (2, 3, 1), (3, 4, 1)])?,
            [0, 4],
        )?;
        // Whether it is taken, whether labels stay apart in it, and whether it has a model.
        let probe = |instance: Instance<u32>| {
            let mut found = [false; 3];
            lend(&instance, &mut |problem| {
                let (space, model) = (
                    StateSpace::new(problem, &instance),
                    problem.model(&instance),
                );
                found = [
                    check_instance(&space, model.as_ref(), &instance).is_ok(),
                    space.rules.apart,
                    model.is_some(),
                ];
            });
            found
        };
        let [_, apart, has_model] = probe(path.clone().with_labels([(1, 1), (3, 1)])?);
        let prized = path.clone().with_prizes([(2, 1)])?;
        Ok(Self {
            apart,
            has_model,
            max_label: if apart && !self.apart && self.max_label == 0 {
                2
            } else {
                self.max_label
            },
            tolls: self.tolls || has_model,
            groups: probe(path.clone().with_groups([[1, 2]])?)[0],
            penalties: probe(path.with_penalties([(0, 1)])?)[0],
            prizes: probe(prized.clone())[0],
            sides: probe(prized.with_quota(1)?)[0],
            ..self
        })
    }

    /// A random part of this family, for one instance. Most instances have only some of the features.
    pub(super) fn some_of(self, random: &mut Random) -> Self {
        let mut often = |is_taken: bool, one_in: usize| {
            is_taken && (!self.has_model || random.below(one_in) == 0)
        };
        Self {
            tolls: often(self.tolls, 3),
            groups: often(self.groups, 1 + usize::from(self.prizes)),
            penalties: often(self.penalties, 2),
            sides: often(self.sides, 3),
            ..self
        }
    }
}
