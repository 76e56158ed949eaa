use nalgebra::{Matrix3, Vector3};

/// The unit eigenvector of the least eigenvalue of a symmetric matrix, if its entries are finite.
pub(crate) fn lowest_eigenvector(matrix: Matrix3<f64>) -> Option<Vector3<f64>> {
    let eigen = matrix.try_symmetric_eigen(f64::EPSILON, 100)?;
    let vector = eigen.eigenvectors.column(eigen.eigenvalues.imin()).into_owned();
    vector.iter().all(|entry| entry.is_finite()).then_some(vector)
}
