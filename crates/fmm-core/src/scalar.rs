//! The reference form of each operator: theorem 4.3 to lemma 4.7 of Hachul and Jünger's
//! "Large-Graph Layout with the Fast Multipole Multilevel Method".
//!
//! The paper's aₖ is −mₖ rᵏ / k here, and its bₖ is lₖ / (k rᵏ⁻¹).

use num_complex::Complex;
use num_traits::Float;
use smallvec::SmallVec;

use crate::{Charges, Disc, MAX_TERMS, Value};

type Series<T> = SmallVec<[Complex<T>; MAX_TERMS + 1]>;

/// Adds the multipole expansion of charges inside `disc`.
pub fn p2m<T: Float>(sources: Charges<'_, T>, disc: Disc<T>, multipole: &mut [Complex<T>]) {
    for (&point, &charge) in sources.points.iter().zip(sources.charges) {
        add(multipole, powers(charge.into(), within(disc, point)));
    }
}

/// Adds a multipole expansion to that of an enclosing disc. Exact in the coefficients that both have.
#[inline(always)]
pub fn m2m<T: Float>(
    child: Disc<T>,
    multipole: &[Complex<T>],
    parent: Disc<T>,
    sum: &mut [Complex<T>],
) {
    // In the parent's units u' = shift + ratio·u, so m'ₙ = Σ C(n, k) shiftⁿ⁻ᵏ ratioᵏ mₖ.
    let shift = within(parent, child.centre);
    let mut series: Series<T> = multipole.into();
    let series = &mut series[..];
    stretch(series, child.radius * reciprocal(parent.radius));
    for first in 1..series.len() {
        for k in (first..series.len()).rev() {
            series[k] = series[k] + shift * series[k - 1];
        }
    }
    add(sum, series.iter().copied());
}

/// Adds a multipole expansion to the local expansion of a disc that is clear of it.
pub fn m2l<T: Float>(
    source: Disc<T>,
    multipole: &[Complex<T>],
    target: Disc<T>,
    local: &mut [Complex<T>],
) {
    let Some((constant, series)) = local.split_first_mut() else { return };
    constant.re = constant.re + m2p(source, multipole, target.centre).potential;
    // With D between the centres: lⱼ₊₁ = (−r_target / D)ʲ / D · Σ C(j + k, j) mₖ (r_source / D)ᵏ.
    let inverse = between(source.centre, target.centre).inv();
    let mut sums: Series<T> = multipole
        .iter()
        .zip(powers(T::one().into(), inverse * source.radius))
        .map(|(m, w)| m * w)
        .collect();
    let terms = powers(inverse, -inverse * target.radius).map(|factor| {
        // Each round of suffix sums raises j in the binomials by one.
        let mut total = Complex::from(T::zero());
        for sum in sums.iter_mut().rev() {
            total = total + *sum;
            *sum = total;
        }
        factor * total
    });
    add(series, terms);
}

/// Adds charges outside `disc` to its local expansion.
pub fn p2l<T: Float>(sources: Charges<'_, T>, disc: Disc<T>, local: &mut [Complex<T>]) {
    for (&centre, &charge) in sources.points.iter().zip(sources.charges) {
        m2l(Disc { centre, radius: T::zero() }, &[charge.into()], disc, local);
    }
}

/// Adds a local expansion to that of an enclosed disc. Exact.
#[inline(always)]
pub fn l2l<T: Float>(
    parent: Disc<T>,
    local: &[Complex<T>],
    child: Disc<T>,
    sum: &mut [Complex<T>],
) {
    let Some((constant, sum)) = sum.split_first_mut() else { return };
    constant.re = constant.re + l2p(parent, local, child.centre).potential;
    // Horner's scheme for the Taylor shift.
    let shift = within(parent, child.centre);
    let mut series: Series<T> = local.get(1..).unwrap_or_default().into();
    let series = &mut series[..];
    for first in (1..series.len()).rev() {
        for k in first..series.len() {
            series[k - 1] = series[k - 1] + shift * series[k];
        }
    }
    stretch(series, child.radius * reciprocal(parent.radius));
    add(sum, series.iter().copied());
}

/// Evaluates a local expansion at a point inside its disc.
#[inline(always)]
pub fn l2p<T: Float>(disc: Disc<T>, local: &[Complex<T>], point: [T; 2]) -> Value<T> {
    let u = within(disc, point);
    let [mut field, mut integral] = [Complex::from(T::zero()); 2];
    for (k, &coefficient) in local.iter().enumerate().skip(1).rev() {
        field = field * u + coefficient;
        integral = (integral + coefficient / number::<T>(k)) * u;
    }
    let constant = local.first().map_or(T::zero(), |l| l.re);
    Value { field: [field.re, -field.im], potential: constant + disc.radius * integral.re }
}

/// Evaluates a multipole expansion at a point outside its disc.
pub fn m2p<T: Float>(disc: Disc<T>, multipole: &[Complex<T>], point: [T; 2]) -> Value<T> {
    let offset = between(disc.centre, point);
    let (mut field, mut potential) = (Complex::from(T::zero()), T::zero());
    for (k, (m, power)) in
        multipole.iter().zip(powers(T::one().into(), offset.inv() * disc.radius)).enumerate()
    {
        let term = m * power;
        field = field + term * offset.inv();
        potential =
            potential + term.re * if k == 0 { offset.norm().ln() } else { -number::<T>(k).recip() };
    }
    Value { field: [field.re, -field.im], potential }
}

/// Sums over the charges directly. One at `point` itself exerts nothing.
pub fn p2p<T: Float>(sources: Charges<'_, T>, point: [T; 2]) -> Value<T> {
    let (mut field, mut potential) = (Complex::from(T::zero()), T::zero());
    for (&source, &charge) in sources.points.iter().zip(sources.charges) {
        let offset = between(source, point);
        let square = offset.norm_sqr();
        if square >= T::min_positive_value() {
            field = field + offset / square * charge;
            potential = potential + charge * square.ln() / number(2);
        }
    }
    Value { field: [field.re, field.im], potential }
}

#[inline(always)]
fn between<T: Float>(from: [T; 2], to: [T; 2]) -> Complex<T> {
    Complex::new(to[0] - from[0], to[1] - from[1])
}

/// u = (point − centre) / radius.
#[inline(always)]
fn within<T: Float>(disc: Disc<T>, point: [T; 2]) -> Complex<T> {
    between(disc.centre, point) * reciprocal(disc.radius)
}

#[inline(always)]
pub(crate) fn reciprocal<T: Float>(radius: T) -> T {
    if radius >= T::min_positive_value() { radius.recip() } else { T::zero() }
}

fn powers<T: Float>(first: Complex<T>, ratio: Complex<T>) -> impl Iterator<Item = Complex<T>> {
    std::iter::successors(Some(first), move |power| Some(power * ratio))
}

/// Multiplies coefficient k by ratioᵏ.
#[inline(always)]
fn stretch<T: Float>(series: &mut [Complex<T>], ratio: T) {
    let mut power = T::one();
    for coefficient in series {
        *coefficient = *coefficient * power;
        power = power * ratio;
    }
}

#[inline(always)]
fn add<T: Float>(sums: &mut [Complex<T>], terms: impl Iterator<Item = Complex<T>>) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = *sum + term);
}

#[inline(always)]
fn number<T: Float>(count: usize) -> T {
    T::from(count).unwrap_or_else(T::infinity)
}
