//! Colour refinement (1-WL) of petgraph graphs: a quick test that two graphs are not isomorphic.

use copar_core::{Coalgebra, Error, functor};
use petgraph::algo::is_isomorphic;
use petgraph::graph::UnGraph;

functor! {
    /// A node has a bag of neighbours: unlike in a set, it matters how many have each colour.
    Neighbours = B(X);
}

type Graph = UnGraph<(), ()>;

/// Whether the graphs differ in how many nodes have each colour, when they are coloured as one.
fn tells_apart(graphs: [&Graph; 2]) -> Result<bool, Error> {
    let nodes = (0..2).flat_map(|side| graphs[side].node_indices().map(move |node| (side, node)));
    let (union, nodes) = Coalgebra::<Neighbours>::explore(nodes, |&(side, node)| {
        graphs[side].neighbors(node).map(|neighbour| (side, neighbour)).collect()
    })?;
    Ok(union.partition().classes().any(|colour| {
        let on_the_left = colour.iter().filter(|state| nodes[state.index()].0 == 0).count();
        2 * on_the_left != colour.len()
    }))
}

/// How many walks there are of each length below 12. Graphs with the same colours agree on this.
fn walks(graph: &Graph) -> Vec<u64> {
    let longer = |from: &Vec<u64>| {
        let sum = |node| graph.neighbors(node).map(|next| from[next.index()]).sum();
        Some(graph.node_indices().map(sum).collect())
    };
    let by_length = std::iter::successors(Some(vec![1; graph.node_count()]), longer);
    by_length.take(12).map(|from| from.iter().sum()).collect()
}

fn main() -> Result<(), Error> {
    let path = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5)]);
    let shuffled = Graph::from_edges([(3, 0), (0, 5), (5, 1), (1, 4), (4, 2)]);
    let triangle_and_path = Graph::from_edges([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5)]);
    let hexagon = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)]);
    let triangles = Graph::from_edges([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]);

    // The graphs of each pair have the same degrees. In the last pair all nodes have degree 2, so
    // they keep one colour, although the graphs are not isomorphic.
    for (title, left, right, expected) in [
        ("a path, and the same path renumbered", &path, &shuffled, (false, true)),
        ("a path, and a triangle beside a path", &path, &triangle_and_path, (true, false)),
        ("a hexagon, and two triangles", &hexagon, &triangles, (false, false)),
    ] {
        let (apart, isomorphic) = (tells_apart([left, right])?, is_isomorphic(left, right));
        println!("{title}\n  told apart: {apart}, isomorphic: {isomorphic}");
        assert_eq!((apart, isomorphic), expected);
        assert_eq!(apart, walks(left) != walks(right));
    }
    Ok(())
}

#[test]
fn agrees_with_isomorphism_and_walk_counts() -> Result<(), Error> {
    main()
}
