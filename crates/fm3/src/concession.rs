use std::fmt;

/// A constraint that gave way, since not all could hold. It prints as a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Concession {
    /// So many arrows do not follow the direction, and lie on a cycle.
    DirectionToCycles(usize),
    /// So many other arrows do not follow it, which keeps groups together and compact.
    DirectionToGroups(usize),
    /// So many other arrows do not follow it, because of pinned nodes.
    DirectionToPins(usize),
    /// So many groups have a box that overlaps a foreign node or group, because of pinned nodes.
    GroupsToPins(usize),
}

impl fmt::Display for Concession {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, cause) = match *self {
            Self::DirectionToCycles(count) => (count, "cycles"),
            Self::DirectionToGroups(count) => (count, "groups"),
            Self::DirectionToPins(count) => (count, "pins"),
            Self::GroupsToPins(count) => {
                let boxes = if count == 1 { "box overlaps" } else { "boxes overlap" };
                return write!(
                    formatter,
                    "groups gave way to pins: {count} {boxes} a foreign node or group"
                );
            }
        };
        let edges = if count == 1 { "edge does" } else { "edges do" };
        write!(formatter, "the direction gave way to {cause}: {count} {edges} not follow it")
    }
}
