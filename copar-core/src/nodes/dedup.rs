//! From a list of nodes to a system, and from its classes back to nodes.

use super::field::{Id, Node};
use super::kit::out_of_range;
use crate::system::{Frame, next_state};
use crate::{Coalgebra, Error, ErrorKind, Functor};

impl<F: Functor> Coalgebra<F> {
    /// The system whose state number `i` is [node](trait@Node) number `i`, in linear time. No state is initial.
    ///
    /// Reasons speak of it in the names of your variants and fields.
    ///
    /// # Errors
    ///
    /// If an id is out of range, or a distribution is none. The error names the node.
    pub fn from_nodes<N: Node<Functor = F>>(nodes: &[N]) -> Result<Self, Error> {
        next_state(nodes.len().saturating_sub(1))?;
        let mut column = F::column();
        for (index, node) in nodes.iter().enumerate() {
            node.push(&mut column, nodes.len())
                .map_err(|error| error.within(&format!("node {index}")))?;
        }
        Self::assemble(column, Frame::new(nodes.len()))
    }
}

/// Merges equal [nodes](trait@Node), also on cycles, in O(m log n) for n nodes with m fields in all.
///
/// It gives the first node of each class, in order and with new ids, and the new id of each old node.
///
/// # Errors
///
/// Those of [`Coalgebra::from_nodes`], or if the type of ids has too few for the result.
pub fn dedup<N: Node>(nodes: &[N]) -> Result<(Vec<N>, Vec<N::Id>), Error> {
    let partition = Coalgebra::from_nodes(nodes)?.partition();
    let ids = partition.map.classes.iter().map(|&class| id_of(class as usize));
    let ids: Vec<N::Id> = ids.collect::<Result<_, _>>()?;
    let renamed = |&first: &u32| nodes[first as usize].renamed(&mut |id| ids[id.index()]);
    Ok((partition.firsts.iter().map(renamed).collect(), ids))
}

/// [`dedup`] that then drops what the `roots` do not reach. A node that is dropped has no new id.
///
/// ```
/// use copar_core::{Id, Node, dedup_from};
///
/// #[derive(Clone, Copy, Debug, PartialEq, Id)]
/// struct Place(u8);
///
/// #[derive(Debug, PartialEq, Node)]
/// #[copar(id = Place)]
/// struct Link(char, Place);
///
/// let links = [Link('x', Place(1)), Link('a', Place(2)), Link('a', Place(1))];
/// let (kept, new_ids) = dedup_from(&links, [Place(2)])?;
/// assert_eq!(kept, [Link('a', Place(0))]);
/// assert_eq!(new_ids, [None, Some(Place(0)), Some(Place(0))]);
/// # Ok::<(), copar_core::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`dedup`], or if a root is out of range.
#[expect(clippy::type_complexity, reason = "an alias would hide what it is")]
pub fn dedup_from<N: Node>(
    nodes: &[N],
    roots: impl IntoIterator<Item = N::Id>,
) -> Result<(Vec<N>, Vec<Option<N::Id>>), Error> {
    let (merged, ids) = dedup(nodes)?;
    let root = |id: N::Id| {
        ids.get(id.index())
            .copied()
            .ok_or_else(|| out_of_range(id.index(), nodes.len()).within("a root"))
    };
    let mut stack = roots.into_iter().map(root).collect::<Result<Vec<_>, _>>()?;
    let mut kept = vec![None; merged.len()];
    while let Some(id) = stack.pop() {
        if kept[id.index()].replace(id).is_none() {
            merged[id.index()].renamed(&mut |next| {
                stack.push(next);
                next
            });
        }
    }
    for (index, id) in kept.iter_mut().flatten().enumerate() {
        *id = id_of(index)?;
    }
    let reached = merged.iter().zip(&kept).filter(|(_, id)| id.is_some());
    let nodes = reached.map(|(node, _)| node.renamed(&mut |id| kept[id.index()].unwrap_or(id)));
    Ok((nodes.collect(), ids.iter().map(|id| kept[id.index()]).collect()))
}

fn id_of<I: Id>(index: usize) -> Result<I, Error> {
    I::from_index(index).ok_or_else(|| {
        Error::new(
            ErrorKind::Limit,
            format!("the type of ids has none for node {index} of the result"),
        )
    })
}
