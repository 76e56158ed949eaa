//! Lists the components of a generated graph.
#![allow(clippy::print_stdout)]

use fm3_graph::Family;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let graph = "disconnected:200".parse::<Family>()?.generate(1);
    let components = graph.components();
    for component in 0..components.count() {
        let part = components.subgraph(&graph, component);
        println!("{} nodes, {} edges", part.node_count(), part.edge_count());
    }
    Ok(())
}
