//! A B-tree of chunks. Each node sums up what is below it, so nothing holds an absolute offset.

use alloc::vec::Vec;
use core::ops::Range;

use super::summary::Summary;

const MAX_CHILDREN: usize = 16;

/// A sequence of `C`. All leaves are at one depth. Nodes that shrink are not merged, so the height
/// is that which the longest sequence so far has needed.
#[derive(Clone)]
pub(super) struct Tree<C> {
    pub summary: Summary,
    content: Content<C>,
}

#[derive(Clone)]
enum Content<C> {
    Leaf(C),
    Children(Vec<Tree<C>>),
}

/// A leaf, and where it stands.
pub(super) struct Located<'a, C> {
    pub before: Summary,
    pub own: &'a Summary,
    pub chunk: &'a C,
}

impl<C> Tree<C> {
    pub fn leaf(summary: Summary, chunk: C) -> Self {
        Self { summary, content: Content::Leaf(chunk) }
    }

    /// The tree of `nodes`, which all have one height.
    fn new(mut nodes: Vec<Self>) -> Self {
        while nodes.len() > MAX_CHILDREN {
            nodes = Self::gather(nodes);
        }
        Self::parent(nodes)
    }

    /// The chunk, if this is a leaf.
    pub fn chunk(&self) -> Option<&C> {
        match &self.content {
            Content::Leaf(chunk) => Some(chunk),
            Content::Children(_) => None,
        }
    }

    /// The chunk with its summary, if this is a leaf.
    #[cfg(feature = "rayon")]
    pub fn parts_mut(&mut self) -> Option<(&mut Summary, &mut C)> {
        match &mut self.content {
            Content::Leaf(chunk) => Some((&mut self.summary, chunk)),
            Content::Children(_) => None,
        }
    }

    /// The first leaf for which `holds` of the sum up to its end. It must hold for all later ones too.
    pub fn find(&self, holds: impl Fn(&Summary) -> bool) -> Option<Located<'_, C>> {
        let (mut node, mut before) = (self, Summary::EMPTY);
        loop {
            match &node.content {
                Content::Leaf(chunk) => return Some(Located { before, own: &node.summary, chunk }),
                Content::Children(children) => {
                    node = children.iter().find(|child| {
                        let through = before.then(&child.summary);
                        holds(&through) || {
                            before = through;
                            false
                        }
                    })?;
                }
            }
        }
    }

    /// The leaf with this index.
    pub fn get(&self, index: usize) -> Option<Located<'_, C>> {
        self.find(|sum| sum.chunks > index)
    }

    /// All chunks in order, each with its offset.
    pub fn chunks(&self) -> impl Iterator<Item = (&C, usize)> {
        let (mut open, mut end) = (alloc::vec![core::slice::from_ref(self).iter()], 0);
        core::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    Some(Self { summary, content: Content::Leaf(chunk) }) => {
                        end += summary.bytes;
                        return Some((chunk, end - summary.bytes));
                    }
                    Some(Self { content: Content::Children(all), .. }) => open.push(all.iter()),
                    None => drop(open.pop()),
                }
            }
        })
    }

    /// The last leaf, up to the one that is `found`, of which something `holds`. Failing that, the first.
    pub fn back_to<'a>(
        &'a self,
        mut found: Located<'a, C>,
        holds: impl Fn(&C) -> bool,
    ) -> Located<'a, C> {
        while !holds(found.chunk) {
            let Some(before) = found.before.chunks.checked_sub(1).and_then(|it| self.get(it))
            else {
                break;
            };
            found = before;
        }
        found
    }

    /// The last leaf in which fewer than `depth` modes are remembered at some time.
    pub fn last_below(&self, depth: usize) -> Option<Located<'_, C>> {
        let (mut node, mut before) = (self, Summary::EMPTY);
        loop {
            match &node.content {
                Content::Leaf(chunk) => return Some(Located { before, own: &node.summary, chunk }),
                Content::Children(children) => {
                    let index = children.iter().rposition(|child| child.summary.lowest < depth)?;
                    before = children[..index].iter().fold(before, |sum, it| sum.then(&it.summary));
                    node = &children[index];
                }
            }
        }
    }

    /// Replaces some leaves, at least one, with others. It drops none, but adds them to `removed`.
    pub fn splice(&mut self, range: Range<usize>, leaves: Vec<Self>, removed: &mut Vec<Self>) {
        if let Some(siblings) = self.replace(range, leaves, removed) {
            *self = Self::new(siblings);
        }
    }

    /// The nodes that take the place of this one, if it cannot stay.
    fn replace(
        &mut self,
        range: Range<usize>,
        mut leaves: Vec<Self>,
        removed: &mut Vec<Self>,
    ) -> Option<Vec<Self>> {
        let Content::Children(children) = &mut self.content else { return Some(leaves) };
        let (mut index, mut start) = (0, 0);
        while let Some(child) = children.get_mut(index).filter(|_| start < range.end) {
            let (len, mut count) = (child.summary.chunks, 1);
            let part = range.start.saturating_sub(start)..len.min(range.end - start);
            let siblings = (!part.is_empty())
                .then(|| child.replace(part, core::mem::take(&mut leaves), removed));
            if let Some(siblings) = siblings.flatten() {
                count = siblings.len();
                removed.extend(children.splice(index..=index, siblings));
            }
            (index, start) = (index + count, start + len);
        }
        if !(1..=MAX_CHILDREN).contains(&children.len()) {
            return Some(Self::gather(core::mem::take(children)));
        }
        self.summary = Self::sum(children);
        None
    }

    /// As few parents as can hold `nodes`, of about one size.
    fn gather(nodes: Vec<Self>) -> Vec<Self> {
        let (count, mut nodes) = (nodes.len().div_ceil(MAX_CHILDREN), nodes.into_iter());
        let parent = |left| {
            let len = nodes.len() / left;
            Self::parent(nodes.by_ref().take(len).collect())
        };
        (1..=count).rev().map(parent).collect()
    }

    fn parent(children: Vec<Self>) -> Self {
        Self { summary: Self::sum(&children), content: Content::Children(children) }
    }

    fn sum(nodes: &[Self]) -> Summary {
        nodes.iter().fold(Summary::EMPTY, |sum, node| sum.then(&node.summary))
    }
}

/// Makes a tree of leaves that come in order. Each is put where it will stay.
pub(super) struct Builder<C> {
    parents: Vec<Tree<C>>,
    leaves: Vec<Tree<C>>,
}

impl<C> Builder<C> {
    pub fn new() -> Self {
        Self { parents: Vec::new(), leaves: Vec::new() }
    }

    pub fn push(&mut self, leaf: Tree<C>) {
        if self.leaves.len() == MAX_CHILDREN {
            let full = core::mem::replace(&mut self.leaves, Vec::with_capacity(MAX_CHILDREN));
            self.parents.push(Tree::parent(full));
        }
        self.leaves.push(leaf);
    }

    /// There must be a leaf.
    pub fn finish(mut self) -> Tree<C> {
        self.parents.push(Tree::parent(self.leaves));
        Tree::new(self.parents)
    }
}
