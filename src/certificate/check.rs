//! A certificate and its checker, which trusts nothing in it and solves nothing.

use crate::{Error, Instance, VertexId, Weight};

/// A scaled amount counts as no more than this. Heights have 64 bits, and there are fewer than 2^27
/// potentials and 2^28 arcs, so no sum below comes near 2^127.
const MOST: u128 = 1 << 120;

/// Some potentials, which prove that no tree on an instance's terminals is cheaper than a bound.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// The terminal from which trees are directed.
    pub root: VertexId,
    /// Each weight, toll and prize is multiplied by two to this power, and rounded down to a whole
    /// number. It is zero for integers of up to 64 bits.
    pub exponent: i16,
    /// How many units of height make one of those whole numbers.
    pub scale: u64,
    /// At most one for each terminal or vertex with a prize.
    pub potentials: Vec<Potential>,
}

/// A height for every vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Potential {
    /// The terminal, or the vertex with a prize, to which its rise is measured.
    pub terminal: VertexId,
    /// The heights that are not zero.
    pub heights: Vec<(VertexId, u64)>,
}

impl Certificate {
    /// The certificate with these parts, none of which is looked at yet.
    pub fn new(root: VertexId, exponent: i16, scale: u64, potentials: Vec<Potential>) -> Self {
        Self {
            root,
            exponent,
            scale,
            potentials,
        }
    }

    /// The bound that it proves: no tree that holds the terminals costs less, with the tolls that it
    /// pays and the prizes that it leaves out. This takes one look at the edges around each height.
    ///
    /// # Errors
    ///
    /// [`Error::NoCertificate`] for an instance of another kind, and [`Error::InvalidCertificate`] or
    /// [`Error::UnknownVertex`] for a certificate that cannot be this instance's.
    pub fn lower_bound<W: Weight>(&self, instance: &Instance<W>) -> Result<W, Error> {
        let (at_most, graph) = (admit(instance)?, instance.graph());
        self.check_form(instance)?;
        let scaled = |amount| {
            let product = whole(amount, self.exponent).saturating_mul(self.scale.into());
            product.min(MOST) as i128
        };
        let mut total = scaled(instance.toll(self.root));
        let mut climbs = vec![[0_i128; 2]; graph.edge_count()];
        let mut height = vec![0_i128; graph.vertex_count()];
        for Potential { terminal, heights } in &self.potentials {
            for &(vertex, value) in heights {
                height[vertex.index()] = value.into();
            }
            let rise = height[terminal.index()] - height[self.root.index()];
            total += match instance.is_terminal(*terminal) {
                true => rise,
                false => rise.min(scaled(instance.prize(*terminal))),
            };
            for &(head, value) in heights {
                for &(tail, edge) in graph.neighbours(head) {
                    let side = usize::from(graph.ends(edge)[1] == head);
                    climbs[edge.index()][side] += (i128::from(value) - height[tail.index()]).max(0);
                }
            }
            for &(vertex, _) in heights {
                height[vertex.index()] = 0;
            }
        }
        for (edge, climbs) in graph.edges().zip(climbs) {
            for (head, climb) in graph.ends(edge).into_iter().zip(climbs) {
                total -= (climb - scaled(graph.weight(edge)) - scaled(instance.toll(head))).max(0);
            }
        }
        // A tree's cost is a whole number here, so the bound may be rounded up.
        let count = total.max(0).unsigned_abs().div_ceil(self.scale.into());
        Ok(at_most(count, -i32::from(self.exponent)))
    }

    fn check_form<W: Weight>(&self, instance: &Instance<W>) -> Result<(), Error> {
        let vertex_count = instance.graph().vertex_count();
        let known = |vertex: VertexId| {
            let unknown = Error::UnknownVertex {
                vertex,
                vertex_count,
            };
            (vertex.index() < vertex_count)
                .then_some(vertex.index())
                .ok_or(unknown)
        };
        let invalid = |vertex, fault| Err(Error::InvalidCertificate { vertex, fault });
        known(self.root)?;
        if !instance.is_terminal(self.root) {
            return invalid(self.root, "is the root, but no terminal");
        }
        if self.scale == 0 {
            return invalid(self.root, "is the root of potentials whose scale is zero");
        }
        let (mut is_served, mut listed_by) = (vec![false; vertex_count], vec![None; vertex_count]);
        for Potential { terminal, heights } in &self.potentials {
            if std::mem::replace(&mut is_served[known(*terminal)?], true) {
                return invalid(*terminal, "has two potentials");
            }
            for &(vertex, _) in heights {
                if listed_by[known(vertex)?].replace(*terminal) == Some(*terminal) {
                    return invalid(vertex, "has two heights in one potential");
                }
            }
        }
        Ok(())
    }
}

/// Refuses an instance that no certificate speaks of. Returns the way back to its weight type.
pub(crate) fn admit<W: Weight>(instance: &Instance<W>) -> Result<fn(u128, i32) -> W, Error> {
    let reason = if instance.has_labels() || instance.needs_model() {
        "it cannot speak of groups, labels, a quota or a budget"
    } else if instance.terminals().is_empty() {
        "it needs a root, and there is no terminal"
    } else if let Some(at_most) = W::AT_MOST {
        return Ok(at_most);
    } else {
        "it needs weights that are primitive integers or floats"
    };
    Err(Error::NoCertificate { reason })
}

/// A primitive number times two to a power, rounded down to a whole one of at most 128 bits.
pub(crate) fn whole<W: Weight>(amount: W, exponent: i16) -> u128 {
    let (digits, power) = match amount.to_u128() {
        Some(digits) if W::TOLERANCE == 0.0 => (digits, 0),
        _ => {
            let (digits, power, _) = num_traits::Float::integer_decode(amount.approximate());
            (digits.into(), i32::from(power))
        }
    };
    match power + i32::from(exponent) {
        shift @ ..0 => digits.unbounded_shr(shift.unsigned_abs()),
        shift => digits.saturating_mul(2_u128.saturating_pow(shift.unsigned_abs())),
    }
}
