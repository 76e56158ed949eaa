//! Our layout and its peers, run in turn on one graph.

mod process;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::ValueEnum;
use fm3_graph::Graph;

use self::process::Engine;
use crate::measure::{Usage, median};
use crate::program::Program;
use crate::workspace;

/// The name of our own engine.
pub(crate) const OURS: &str = "fm3";

/// An engine that has spent this many seconds on a graph does not draw it again.
const PATIENCE: f64 = 5.0;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Peer {
    /// Our own preset
    Fast,
    /// Our own preset
    Best,
    /// Our own preset
    Classic,
    /// OGDF's `FMMMLayout`
    OgdfFmmm,
    /// OGDF's `FastMultipoleMultilevelEmbedder`; connected graphs only
    OgdfFmme,
    /// Graphviz
    Sfdp,
    /// `sfdp_layout` of graph-tool
    GraphTool,
    /// Sparse stress descent of s_gd2; connected graphs only
    Sgd2,
    /// openTSNE on the adjacency matrix; connected graphs only
    Tsne,
    /// The layout step of umap-learn; connected graphs only
    Umap,
    /// The Python package fa2
    Forceatlas2,
}

/// The peers that `--peers` alone stands for.
const GRAPH_DRAWERS: [Peer; 5] =
    [Peer::OgdfFmmm, Peer::OgdfFmme, Peer::Sfdp, Peer::GraphTool, Peer::Sgd2];

/// The flags that choose the peers.
#[derive(Debug, clap::Args)]
pub(crate) struct PeerArgs {
    /// Also run these engines, or with no list all installed ones that aim at even edges.
    /// `xtask/peers/install.sh` installs all but graph-tool.
    #[arg(long, value_name = "NAME,...", num_args = 0.., value_delimiter = ',')]
    peers: Option<Vec<Peer>>,
    /// The Python that has the peers [default: that of install.sh, or python3]
    #[arg(long, value_name = "PATH")]
    python: Option<PathBuf>,
    /// Report the median time of this many runs, or of fewer once they have taken five seconds
    #[arg(long, value_name = "N", default_value = "1")]
    runs: NonZeroUsize,
}

/// Ours, then the peers.
pub(crate) struct Engines<'a> {
    engines: Vec<Engine<'a>>,
    runs: NonZeroUsize,
}

pub(crate) struct Drawing {
    pub(crate) usage: Usage,
    pub(crate) positions: Vec<[f64; 2]>,
}

impl PeerArgs {
    pub(crate) fn prepare<'a>(&self, program: &'a Program) -> Result<Engines<'a>> {
        let python = self.python.clone().unwrap_or_else(workspace::peers_python);
        let engine = |peer| Engine { peer, program, python: python.clone() };
        let (peers, are_optional) = match self.peers.as_deref() {
            Some([]) => (&GRAPH_DRAWERS[..], true),
            named => (named.unwrap_or_default(), false),
        };
        let mut engines = vec![engine(None)];
        for peer in peers.iter().map(|&peer| engine(Some(peer))) {
            match (peer.is_installed(), are_optional) {
                (true, _) => engines.push(peer),
                (false, true) => eprintln!("note: {} is not installed", peer.name()),
                (false, false) => bail!("{} is not installed", peer.name()),
            }
        }
        Ok(Engines { engines, runs: self.runs })
    }
}

impl Engines<'_> {
    /// The name and first drawing of each engine that takes the graph, with its median time. The runs
    /// alternate, so that a busy spell hits all alike.
    pub(crate) fn draw(&self, graph: &Graph) -> Vec<(String, Result<Drawing>)> {
        let engines: Vec<_> = self.engines.iter().filter(|engine| engine.accepts(graph)).collect();
        let mut runs: Vec<Result<Vec<Drawing>>> = engines.iter().map(|_| Ok(Vec::new())).collect();
        for _ in 0..self.runs.get() {
            for (engine, outcome) in engines.iter().zip(&mut runs) {
                let Ok(drawings) = outcome else { continue };
                if drawings.iter().map(|drawing| drawing.usage.seconds).sum::<f64>() < PATIENCE {
                    match engine.lay_out(graph) {
                        Ok(drawing) => drawings.push(drawing),
                        Err(error) => *outcome = Err(error),
                    }
                }
            }
        }
        let first_with_median = |mut drawings: Vec<Drawing>| {
            drawings[0].usage.seconds = median(drawings.iter().map(|run| run.usage.seconds));
            drawings.swap_remove(0)
        };
        let outcomes = runs.into_iter().map(|outcome| outcome.map(first_with_median));
        engines.iter().map(|engine| engine.name()).zip(outcomes).collect()
    }
}
