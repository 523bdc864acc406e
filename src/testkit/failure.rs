//! What went wrong, in words.

use std::any::Any;
use std::fmt;

use crate::{Graph, Instance, Selection, VertexId};

/// A small instance on which a plugin is wrong.
///
/// It prints the fault, the graph, and the expected and the actual result. `Debug` prints the same,
/// so that a test can unwrap or return it.
#[derive(Clone)]
pub struct Failure(Box<(Instance<u32>, Fault)>);

/// A check that failed.
#[derive(Clone, Debug)]
pub(super) struct Fault {
    pub(super) summary: String,
    pub(super) expected: String,
    pub(super) actual: String,
}

impl Failure {
    pub(super) fn new(instance: Instance<u32>, fault: Fault) -> Self {
        Self(Box::new((instance, fault)))
    }

    /// The instance, to debug with or to keep as a test.
    pub fn instance(&self) -> &Instance<u32> {
        &self.0.0
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (instance, fault) = &*self.0;
        writeln!(f, "{}", fault.summary)?;
        describe(instance, f)?;
        writeln!(f, "  expected: {}", fault.expected)?;
        write!(f, "  actual:   {}", fault.actual)
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}

impl Fault {
    pub(super) fn panic(payload: &(dyn Any + Send)) -> Self {
        let formatted = payload.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or_else(|| payload.downcast_ref::<&str>().copied());
        Self {
            summary: "a check panicked".into(),
            expected: "no panic".into(),
            actual: message.unwrap_or("a panic").into(),
        }
    }
}

/// Writes an instance: a line for its edges, and one for each thing that some vertex has.
pub(super) fn describe(instance: &Instance<u32>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let graph = instance.graph();
    writeln!(
        f,
        "  edges, as u-v:weight: {}",
        list(graph, &graph.edges().collect())
    )?;
    let lines: [(_, &dyn Fn(VertexId) -> u32); 4] = [
        ("terminals, as v:demand", &|v| instance.demand(v).into()),
        ("labels", &|v| instance.label(v)),
        ("prizes", &|v| instance.prize(v)),
        ("tolls", &|v| instance.toll(v)),
    ];
    for (title, value) in lines {
        let vertices = graph.vertices().filter(|&vertex| value(vertex) > 0);
        let words: Vec<_> = vertices.map(|v| format!("{v}:{}", value(v))).collect();
        if !words.is_empty() {
            writeln!(f, "  {title}: {}", words.join(" "))?;
        }
    }
    for group in instance.groups() {
        writeln!(
            f,
            "  group: {}",
            Vec::from_iter(group.iter().map(VertexId::to_string)).join(" ")
        )?;
    }
    for label in instance.labels_apart(&Selection::default()) {
        instance.penalty(label).map_or(Ok(()), |penalty| {
            writeln!(f, "  penalty of label {label}: {penalty}")
        })?;
    }
    for (title, limit) in [("quota", instance.quota()), ("budget", instance.budget())] {
        limit.map_or(Ok(()), |limit| writeln!(f, "  {title}: {limit}"))?;
    }
    Ok(())
}

/// Writes edges as `0-1:5 1-2:3×2`.
pub(super) fn list(graph: &Graph<u32>, edges: &Selection) -> String {
    let words = edges.iter().map(|(edge, copies)| {
        let ([u, v], weight) = (graph.ends(edge), graph.weight(edge));
        match copies {
            1 => format!("{u}-{v}:{weight}"),
            _ => format!("{u}-{v}:{weight}×{copies}"),
        }
    });
    words
        .reduce(|all, word| all + " " + &word)
        .unwrap_or_else(|| "no edges".into())
}
