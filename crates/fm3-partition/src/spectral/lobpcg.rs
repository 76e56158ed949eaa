//! Knyazev's locally optimal preconditioned conjugate gradients, for one vector of L x = λ M x.
//! M holds the masses of a level.

use multilevel::Level;
use nalgebra::Matrix3;

use super::multigrid::laplacian;
use crate::dense::lowest_eigenvector;

/// A vector that keeps less of its square length when made orthogonal is rounding noise.
const NOISE: f64 = 1e-20;

/// When to stop.
#[derive(Clone, Copy)]
pub(crate) struct Accuracy {
    /// Of the eigenvalue, relative.
    error: f64,
    iterations: usize,
}

impl Accuracy {
    pub(crate) const FULL: Self = Self { error: 1e-14, iterations: 1000 };
    /// Enough for a cut that refinement will move anyway.
    pub(crate) const ROUGH: Self = Self { error: 1e-2, iterations: 2 };
    /// For a coarse level, which only starts the next.
    pub(super) const START: Self = Self { error: 1e-3, iterations: 10 };
}

/// A vector with its product by L.
struct Direction {
    vector: Vec<f64>,
    image: Vec<f64>,
}

impl Direction {
    fn scale(&mut self, factor: f64) {
        self.vector.iter_mut().chain(&mut self.image).for_each(|x| *x *= factor);
    }

    fn add(&mut self, factor: f64, other: &Self) {
        add(&mut self.vector, factor, &other.vector);
        add(&mut self.image, factor, &other.image);
    }
}

/// Moves `vector` to the least Rayleigh quotient among the unit vectors orthogonal to the constant.
pub(super) fn minimise(
    level: Level<'_>,
    precondition: impl Fn(&[f64]) -> Vec<f64>,
    accuracy: Accuracy,
    vector: &mut Vec<f64>,
) {
    let Some(mut x) = orthonormal(level, vector.clone(), &[]) else { return };
    let mut step: Option<Direction> = None;
    for _ in 0..accuracy.iterations {
        let value = dot(&x.vector, &x.image);
        let rows = x.image.iter().zip(&x.vector).enumerate();
        let residual: Vec<f64> = rows.map(|(i, (lx, x))| lx - value * mass(level, i) * x).collect();
        let search = precondition(&residual);
        // With an exact inverse, this product is about the error of the eigenvalue.
        if dot(&residual, &search).abs() <= accuracy.error * value {
            break;
        }
        let known: Vec<&Direction> = [&x].into_iter().chain(&step).collect();
        let Some(mut search) = orthonormal(level, search, &known) else { break };
        let Some([own, new, old]) = rayleigh_ritz(&x, &search, step.as_ref()) else { break };
        let moved = (new * new + old * old).sqrt();
        if moved == 0.0 {
            break;
        }
        search.scale(new / moved);
        step.inspect(|step| search.add(old / moved, step));
        rotate(&mut x.vector, &mut search.vector, own, moved);
        rotate(&mut x.image, &mut search.image, own, moved);
        step = Some(search);
    }
    *vector = x.vector;
}

/// The best mix of two or three orthonormal directions.
fn rayleigh_ritz(x: &Direction, search: &Direction, step: Option<&Direction>) -> Option<[f64; 3]> {
    let basis: Vec<&Direction> = [x, search].into_iter().chain(step).collect();
    let mut matrix = Matrix3::zeros();
    for (row, first) in basis.iter().enumerate() {
        for (column, second) in basis[..=row].iter().enumerate() {
            matrix[(row, column)] = dot(&first.vector, &second.image);
        }
    }
    if step.is_none() {
        // Above the least eigenvalue, so the missing direction is never chosen.
        matrix[(2, 2)] = 2.0 * matrix.trace();
    }
    matrix.fill_upper_triangle_with_lower_triangle();
    lowest_eigenvector(matrix).map(Into::into)
}

/// `vector`, made orthogonal to the constant and to `known`, with length 1.
fn orthonormal(level: Level<'_>, mut vector: Vec<f64>, known: &[&Direction]) -> Option<Direction> {
    let inner = |a: &[f64], b: &[f64]| match level.masses {
        Some(masses) => a.iter().zip(b).zip(masses).map(|((a, b), &m)| a * b * f64::from(m)).sum(),
        None => dot(a, b),
    };
    let (mut sum, mut total) = (0.0, 0.0);
    for (node, x) in vector.iter().enumerate() {
        (sum, total) = (sum + x * mass(level, node), total + mass(level, node));
    }
    let before = inner(&vector, &vector);
    vector.iter_mut().for_each(|x| *x -= sum / total);
    for other in known {
        let overlap = inner(&vector, &other.vector);
        add(&mut vector, -overlap, &other.vector);
    }
    let square = inner(&vector, &vector);
    (square > NOISE * before).then(|| {
        let factor = 1.0 / square.sqrt();
        vector.iter_mut().for_each(|x| *x *= factor);
        Direction { image: laplacian(level.graph, &vector), vector }
    })
}

fn mass(level: Level<'_>, node: usize) -> f64 {
    level.masses.map_or(1.0, |masses| masses[node].into())
}

/// Turns an orthonormal pair in its plane, which keeps it orthonormal.
fn rotate(first: &mut [f64], second: &mut [f64], cosine: f64, sine: f64) {
    for (a, b) in first.iter_mut().zip(second) {
        (*a, *b) = (cosine * *a + sine * *b, cosine * *b - sine * *a);
    }
}

fn add(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += factor * x);
}

/// In eight fixed lanes, which vectorise and give the same bits everywhere.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        (0..8).for_each(|lane| lanes[lane] += a[lane] * b[lane]);
    }
    a_rest.iter().zip(b_rest).map(|(a, b)| a * b).chain(lanes).sum()
}
