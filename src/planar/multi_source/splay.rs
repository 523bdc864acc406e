//! Splay trees whose values change a subtree at a time.

/// A change to every value of a sequence: first reverse it, then add.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Change {
    pub(super) reverse: bool,
    /// Reversing a value negates what was added to it.
    pub(super) add: i64,
}

/// A node's own value together with a summary of its subtree.
pub(super) trait Summary: Copy {
    /// Recomputes the summary from the node's own value and its children's summaries.
    fn gather(&mut self, children: [Option<Self>; 2]);

    /// Changes both the own value and the summary.
    fn apply(&mut self, change: Change);
}

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct SplayNode<T> {
    parent: u32,
    children: [u32; 2],
    /// What has been applied here and not yet to the children.
    pending: Change,
    value: T,
}

/// Sequences of numbered nodes, in amortised logarithmic time an operation.
///
/// A root may name a parent that does not count it as a child, as link–cut trees need.
#[derive(Debug)]
pub(super) struct Splay<T> {
    nodes: Vec<SplayNode<T>>,
    path: Vec<usize>,
}

fn some(link: u32) -> Option<usize> {
    (link != NONE).then_some(link as usize)
}

impl<T: Summary> Splay<T> {
    /// Each value in a sequence of its own.
    pub(super) fn new(values: impl IntoIterator<Item = T>) -> Self {
        let alone = |value| SplayNode {
            parent: NONE,
            children: [NONE; 2],
            pending: Change::default(),
            value,
        };
        Self {
            nodes: values.into_iter().map(alone).collect(),
            path: Vec::new(),
        }
    }

    /// Makes a node the root of its tree, and returns its value, which then sums up the sequence.
    pub(super) fn splay(&mut self, node: usize) -> T {
        self.path.push(node);
        let mut top = node;
        while let Some((parent, _)) = self.holder(top) {
            self.path.push(parent);
            top = parent;
        }
        while let Some(next) = self.path.pop() {
            self.push(next);
        }
        while let Some((parent, side)) = self.holder(node) {
            if let Some((_, upper_side)) = self.holder(parent) {
                self.rotate(if side == upper_side { parent } else { node });
            }
            self.rotate(node);
        }
        self.nodes[node].value
    }

    /// Splays the first (0) or last (1) node of a node's sequence, and returns it.
    pub(super) fn end(&mut self, node: usize, side: usize) -> usize {
        self.splay(node);
        self.descend(node, |_, child| child[side].map(|_| side))
    }

    /// Walks down from a root, to the side that `choose` names given a node and its children, and
    /// splays the node where it stops.
    pub(super) fn descend(
        &mut self,
        mut node: usize,
        choose: impl Fn(T, [Option<T>; 2]) -> Option<usize>,
    ) -> usize {
        loop {
            self.push(node);
            match choose(self.nodes[node].value, self.child_values(node)) {
                Some(side) => node = self.nodes[node].children[side] as usize,
                None => break,
            }
        }
        self.splay(node);
        node
    }

    /// Edits a node's own value.
    pub(super) fn edit(&mut self, node: usize, edit: impl FnOnce(&mut T)) {
        self.splay(node);
        edit(&mut self.nodes[node].value);
        self.gather(node);
    }

    /// Changes a root's whole sequence.
    pub(super) fn apply(&mut self, root: usize, change: Change) {
        let node = &mut self.nodes[root];
        node.value.apply(change);
        if change.reverse {
            node.children.reverse();
            node.pending = Change {
                reverse: !node.pending.reverse,
                add: node.pending.add.wrapping_neg(),
            };
        }
        node.pending.add = node.pending.add.wrapping_add(change.add);
    }

    /// Gives a splayed node another child, and returns the old one, which still names its parent.
    pub(super) fn replace_child(
        &mut self,
        node: usize,
        side: usize,
        child: Option<usize>,
    ) -> Option<usize> {
        let old = some(self.nodes[node].children[side]);
        self.nodes[node].children[side] = child.map_or(NONE, |child| child as u32);
        if let Some(child) = child {
            self.set_parent(child, Some(node));
        }
        self.gather(node);
        old
    }

    /// Splits off all that comes before (0) or after (1) a node, and returns its root.
    pub(super) fn split(&mut self, node: usize, side: usize) -> Option<usize> {
        self.splay(node);
        let part = self.replace_child(node, side, None)?;
        self.set_parent(part, None);
        Some(part)
    }

    /// Puts the sequence of `second` after that of `first`.
    pub(super) fn concatenate(&mut self, first: usize, second: usize) {
        let last = self.end(first, 1);
        self.splay(second);
        self.replace_child(last, 1, Some(second));
    }

    pub(super) fn parent(&self, node: usize) -> Option<usize> {
        some(self.nodes[node].parent)
    }

    pub(super) fn set_parent(&mut self, root: usize, parent: Option<usize>) {
        self.nodes[root].parent = parent.map_or(NONE, |parent| parent as u32);
    }

    /// The node that counts this one as a child, and on which side.
    fn holder(&self, node: usize) -> Option<(usize, usize)> {
        let parent = self.parent(node)?;
        let side = self.nodes[parent]
            .children
            .iter()
            .position(|&child| child as usize == node)?;
        Some((parent, side))
    }

    fn rotate(&mut self, node: usize) {
        let Some((parent, side)) = self.holder(node) else {
            return;
        };
        if let Some((above, upper_side)) = self.holder(parent) {
            self.nodes[above].children[upper_side] = node as u32;
        }
        self.nodes[node].parent = self.nodes[parent].parent;
        self.replace_child(parent, side, some(self.nodes[node].children[1 - side]));
        self.replace_child(node, 1 - side, Some(parent));
    }

    fn push(&mut self, node: usize) {
        let change = std::mem::take(&mut self.nodes[node].pending);
        if change != Change::default() {
            for child in self.nodes[node].children.into_iter().filter_map(some) {
                self.apply(child, change);
            }
        }
    }

    fn child_values(&self, node: usize) -> [Option<T>; 2] {
        self.nodes[node]
            .children
            .map(|child| Some(self.nodes[some(child)?].value))
    }

    fn gather(&mut self, node: usize) {
        let children = self.child_values(node);
        self.nodes[node].value.gather(children);
    }
}
