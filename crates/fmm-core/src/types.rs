/// The most terms that [`Operators`](crate::Operators) uses. Further coefficients of an expansion are left alone.
pub const MAX_TERMS: usize = 60;

/// The disc that an expansion belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Disc<T = f64> {
    /// The centre of the expansion.
    pub centre: [T; 2],
    /// The scale of its coefficients: about the distance to the farthest point. May be zero.
    pub radius: T,
}

/// Point charges. Where the slices differ in length, the shorter one counts.
#[derive(Clone, Copy, Debug, Default)]
pub struct Charges<'a, T = f64> {
    /// Where the charges are.
    pub points: &'a [[T; 2]],
    /// The charge at each point.
    pub charges: &'a [T],
}

impl<T> Charges<'_, T> {
    pub(crate) fn len(&self) -> usize {
        self.points.len().min(self.charges.len())
    }
}

/// The field and potential at one point.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Value<T = f64> {
    /// Σ q (z − s) / |z − s|².
    pub field: [T; 2],
    /// Σ q ln |z − s|.
    pub potential: T,
}

/// Where the vector operators add their results, one entry for each target.
#[derive(Debug)]
pub struct Values<'a> {
    /// The field at each target.
    pub fields: &'a mut [[f64; 2]],
    /// The potential at each target. `None` skips their computation.
    pub potentials: Option<&'a mut [f64]>,
}
