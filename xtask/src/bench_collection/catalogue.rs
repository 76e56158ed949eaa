//! What the benchmark consists of.

pub(super) const GENERATED: &str = "generated";
pub(super) const WALSHAW: &str = "walshaw";
pub(super) const ATT: &str = "att";

/// The paper's kinds of artificial graph, up to 100,000 nodes.
pub(super) const FAMILIES: &[[&str; 3]] = &[
    ["grid:32", "grid:100", "grid:316"],
    ["grid_rnd:32", "grid_rnd:100", "grid_rnd:320"],
    ["sierpinski:6", "sierpinski:8", "sierpinski:10"],
    ["tree:6:4", "tree:6:5", "tree:6:6"],
    ["snowflake:10", "snowflake:100", "snowflake:1000"],
    ["spider:1000", "spider:10000", "spider:100000"],
    ["flower:5", "flower:50", "flower:500"],
    ["disconnected:1000", "disconnected:10000", "disconnected:100000"],
];

/// Nodes and distinct edges.
pub(super) type Counts = [usize; 2];

/// Stephen North's AT&T graphs: how many there are, and their counts all told.
pub(super) const ATT_TOTALS: (usize, Counts) = (1277, [41_032, 57_578]);

/// Chris Walshaw's graphs of up to 200,000 nodes, each with its group and name in the SuiteSparse
/// Matrix Collection. Places and counts are as in the index of SuiteSparse's `dimacs10` package.
/// Stored zeros count as edges.
pub(super) const WALSHAW_GRAPHS: &[(&str, &str, Counts)] = &[
    ("add20", "Hamm/add20", [2_395, 7_462]),
    ("data", "DIMACS10/data", [2_851, 15_093]),
    ("3elt", "AG-Monien/3elt", [4_720, 13_722]),
    ("uk", "DIMACS10/uk", [4_824, 6_837]),
    ("add32", "Hamm/add32", [4_960, 9_462]),
    ("bcsstk33", "HB/bcsstk33", [8_738, 291_583]),
    ("whitaker3", "AG-Monien/whitaker3", [9_800, 28_989]),
    ("crack", "AG-Monien/crack", [10_240, 30_380]),
    ("wing_nodal", "DIMACS10/wing_nodal", [10_937, 75_488]),
    ("fe_4elt2", "DIMACS10/fe_4elt2", [11_143, 32_818]),
    ("vibrobox", "Cote/vibrobox", [12_328, 165_250]),
    ("bcsstk29", "HB/bcsstk29", [13_992, 302_748]),
    ("4elt", "Pothen/barth5", [15_606, 45_878]),
    ("fe_sphere", "DIMACS10/fe_sphere", [16_386, 49_152]),
    ("cti", "DIMACS10/cti", [16_840, 48_232]),
    ("memplus", "Hamm/memplus", [17_758, 54_196]),
    ("cs4", "DIMACS10/cs4", [22_499, 43_858]),
    ("bcsstk30", "HB/bcsstk30", [28_924, 1_007_284]),
    ("bcsstk31", "HB/bcsstk31", [35_588, 572_914]),
    ("fe_pwt", "Pothen/pwt", [36_519, 144_794]),
    ("bcsstk32", "HB/bcsstk32", [44_609, 985_046]),
    ("fe_body", "DIMACS10/fe_body", [45_087, 163_734]),
    ("t60k", "DIMACS10/t60k", [60_005, 89_440]),
    ("wing", "DIMACS10/wing", [62_032, 121_544]),
    ("brack2", "AG-Monien/brack2", [62_631, 366_559]),
    ("finan512", "Mulvey/finan512", [74_752, 261_120]),
    ("fe_tooth", "DIMACS10/fe_tooth", [78_136, 452_591]),
    ("fe_rotor", "DIMACS10/fe_rotor", [99_617, 662_431]),
    ("598a", "DIMACS10/598a", [110_971, 741_934]),
    ("fe_ocean", "DIMACS10/fe_ocean", [143_437, 409_593]),
    ("144", "DIMACS10/144", [144_649, 1_074_393]),
    ("wave", "AG-Monien/wave", [156_317, 1_059_331]),
];

/// What the paper says of its figure 10: every graph with fewer nodes took fewer seconds.
pub(super) const FIGURE_10: [(usize, f64); 3] = [(1_000, 2.0), (10_000, 24.0), (100_000, 263.0)];

/// Like the tree of the paper's figure 12, it has 971 nodes, and a root with 256 neighbours.
pub(super) const FIGURE_12: &str = "snowflake:10";

/// The caption of the paper's figure 11: graph, counts, and seconds on a 2.8 GHz PC.
pub(super) const FIGURE_11: [(&str, Counts, f64); 5] = [
    ("grid_rnd:100", [9_497, 17_849], 19.1),
    ("sierpinski:10", [88_575, 177_147], 162.0),
    ("fe_pwt", [36_463, 144_794], 69.0),
    ("finan512", [74_752, 261_120], 158.2),
    ("fe_body", [44_775, 163_734], 96.5),
];
