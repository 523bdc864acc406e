//! A shipment's part of the fractional solution.

/// Where a shipment's variables are not zero, and their values there. They only guide.
#[derive(Clone, Debug, Default)]
pub(super) struct Support {
    /// Each vertex with its potential, in ticks. A shipment's share of an arc is the rise of its
    /// potential along it, and its part of the bound is the potential of its sinks.
    pub(super) potentials: Vec<(u32, f32)>,
    /// Each edge with the flow on its first arc, less that on its second.
    pub(super) flows: Vec<(u32, f32)>,
}
