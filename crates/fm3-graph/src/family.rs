use std::fmt;
use std::str::FromStr;

use crate::planted::Planted;
use crate::random::Random;
use crate::{Graph, generate};

/// Each family's form, and an example.
const FORMS: [(&str, &str); 9] = [
    ("grid:N", "grid:100"),
    ("grid_rnd:N", "grid_rnd:100"),
    ("sierpinski:D", "sierpinski:8"),
    ("tree:K:D", "tree:6:5"),
    ("snowflake:S", "snowflake:10"),
    ("spider:N", "spider:1000"),
    ("flower:P", "flower:5"),
    ("disconnected:N", "disconnected:1000"),
    ("communities:N[:K]", "communities:10000"),
];

/// Gives the mean degree of a typical social network.
const USUAL_EDGES_MADE: u32 = 7;

/// Refuses a slip of the keyboard before it takes all memory.
const MAX_EDGES: f64 = 5e8;

/// A generated graph of a given size, parsed from text such as `grid:100` or `tree:6:5`.
///
/// | Form | Graph |
/// | --- | --- |
/// | `grid:N` | An N × N grid |
/// | `grid_rnd:N` | The same with 3% of its nodes removed |
/// | `sierpinski:D` | The Sierpinski triangle of depth D |
/// | `tree:K:D` | The complete K-ary tree of depth D |
/// | `snowflake:S` | A hub with 25·S leaves and six arms: paths of 3·S nodes that fork into three more |
/// | `spider:N` | A ring of N/5 nodes, each joined to its 8 nearest, with eight hanging paths of N/10 nodes |
/// | `flower:P` | A clique of 30 and six loops of P such cliques through it |
/// | `disconnected:N` | Random components of mixed sizes, N nodes in all |
/// | `communities:N[:K]` | A network of N nodes with hubs, and planted groups within larger groups. Each node makes from 2 to K edges, some of them twice; K is 7 unless given. |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Family {
    kind: Kind,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Grid(u32),
    RandomGrid(u32),
    Sierpinski(u32),
    Tree(u32, u32),
    Snowflake(u32),
    Spider(u32),
    Flower(u32),
    Disconnected(u32),
    Communities(u32, u32),
}

/// Why a text names no [`Family`]. Each variant holds the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// The name or the number of sizes is wrong.
    #[error("{}", explain_unknown(.0))]
    Unknown(String),
    /// A size is below the family's least, which is the second field.
    #[error("`{0}` is too small: its size must be at least {1}")]
    TooSmall(String, u32),
    /// The graph would have more than 500 million edges.
    #[error("`{0}` is too large: it would have more than 500 million edges")]
    TooLarge(String),
}

fn explain_unknown(text: &str) -> String {
    let is_meant = |form: &&str| form.split(':').next() == text.split(':').next();
    match FORMS.into_iter().find(|(form, _)| is_meant(form)) {
        Some((form, example)) => {
            format!("`{text}` must have the form {form}, with whole numbers, as in `{example}`")
        }
        None => {
            let forms = FORMS.map(|(form, _)| form).join(", ");
            format!("`{text}` is no graph family; expected one of {forms}, with whole numbers")
        }
    }
}

impl FromStr for Family {
    type Err = FamilyError;

    fn from_str(text: &str) -> Result<Self, FamilyError> {
        let unknown = || FamilyError::Unknown(text.to_owned());
        let (name, sizes) = text.split_once(':').ok_or_else(unknown)?;
        let sizes: Vec<u32> =
            sizes.split(':').map(str::parse).collect::<Result<_, _>>().map_err(|_| unknown())?;
        let size = f64::from(sizes[0]);
        let power = |base: f64, exponent: u32| base.powi(exponent.min(i32::MAX as u32) as i32);
        let (kind, least, edges) = match (name, &sizes[..]) {
            ("grid", &[side]) => (Kind::Grid(side), 1, 2.0 * size * size),
            ("grid_rnd", &[side]) => (Kind::RandomGrid(side), 1, 2.0 * size * size),
            ("sierpinski", &[depth]) => (Kind::Sierpinski(depth), 0, 3.0 * power(3.0, depth)),
            ("tree", &[arity, depth]) => {
                (Kind::Tree(arity, depth), 1, (2.0 * power(size, depth)).max(depth.into()))
            }
            ("snowflake", &[scale]) => (Kind::Snowflake(scale), 1, 97.0 * size),
            ("spider", &[nodes]) => (Kind::Spider(nodes), 10, 1.6 * size),
            ("flower", &[petal]) => (Kind::Flower(petal), 1, 2616.0 * size),
            ("disconnected", &[nodes]) => (Kind::Disconnected(nodes), 1, 1.5 * size),
            ("communities", &[nodes]) => {
                (Kind::Communities(nodes, USUAL_EDGES_MADE), 1, 6.0 * size)
            }
            ("communities", &[nodes, most]) if most >= 2 => {
                (Kind::Communities(nodes, most), 1, (1.0 + f64::from(most) / 2.0) * size)
            }
            _ => return Err(unknown()),
        };
        if sizes[0] < least {
            Err(FamilyError::TooSmall(text.to_owned(), least))
        } else if edges > MAX_EDGES {
            Err(FamilyError::TooLarge(text.to_owned()))
        } else {
            Ok(Self { kind, text: text.to_owned() })
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

impl Family {
    /// Builds the graph. Only `grid_rnd`, `disconnected` and `communities` depend on the seed.
    pub fn generate(&self, seed: u64) -> Graph {
        let random = Random::new(seed);
        match self.kind {
            Kind::Grid(side) => generate::grid(side),
            Kind::RandomGrid(side) => generate::random_grid(side, random),
            Kind::Sierpinski(depth) => generate::sierpinski(depth),
            Kind::Tree(arity, depth) => generate::tree(arity, depth),
            Kind::Snowflake(scale) => generate::snowflake(scale),
            Kind::Spider(nodes) => generate::spider(nodes),
            Kind::Flower(petal) => generate::flower(petal),
            Kind::Disconnected(nodes) => generate::disconnected(nodes, random),
            Kind::Communities(nodes, most) => Planted::new(nodes, random).graph(most),
        }
    }

    /// For `communities`, the small and the large group that each node was planted in.
    pub fn planted_groups(&self, seed: u64) -> Option<Vec<[u32; 2]>> {
        let Kind::Communities(nodes, _) = self.kind else { return None };
        Some(Planted::new(nodes, Random::new(seed)).labels())
    }
}
