use fmm_core::{InstructionSet, MAX_TERMS, Precision};

use super::RadiusRule;
use crate::{Accuracy, Error, Options};

/// What a solver derives from its [`Options`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// Expansions have the coefficients 0 to this number.
    pub terms: usize,
    /// The arithmetic of the direct sums.
    pub precision: Precision,
    /// The most points in a leaf.
    pub leaf_capacity: usize,
    /// The rule under which these terms meet the tolerance.
    pub rule: RadiusRule,
    /// The vector instructions to use.
    pub instructions: InstructionSet,
}

/// Just above the 0.547 of full squares with one square between them, so those count as far.
const RATIO: f64 = 0.58;

impl Settings {
    /// Chooses terms, precision and leaf size.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn new(options: &Options) -> Result<Self, Error> {
        // The error of one far pair is about RATIOᵖ at worst, but few pairs of a point set come near
        // that. This share is twice the largest measured, on lines, clumps and lattices too.
        Self::with_share(options, |terms| 5.0 / (terms * terms) + 0.08)
    }

    /// Like [`Settings::new`], for targets other than the sources. These may all lie where the
    /// expansions are worst, so a tolerance takes more terms.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn for_separate_targets(options: &Options) -> Result<Self, Error> {
        Self::with_share(options, |_| 1.0)
    }

    /// The same settings, with the terms of [`Settings::for_separate_targets`] if a few of `charges`
    /// far outweigh the rest. The others then act as targets, with no near field to hide errors.
    ///
    /// # Errors
    /// If the accuracy is out of range.
    pub fn for_charges(self, options: &Options, charges: &[f64]) -> Result<Self, Error> {
        const MOST_OVER_MEAN: f64 = 2.5;
        let (mut largest, mut sums) = ([0.0f64; 8], [0.0; 8]);
        for chunk in charges.chunks(8) {
            for ((largest, sum), charge) in largest.iter_mut().zip(&mut sums).zip(chunk) {
                *largest = if charge.abs() > *largest { charge.abs() } else { *largest };
                *sum += charge.abs();
            }
        }
        let mean = sums.iter().sum::<f64>() / charges.len() as f64;
        if largest.iter().any(|&charge| charge > MOST_OVER_MEAN * mean) {
            return Ok(Self { terms: Self::for_separate_targets(options)?.terms, ..self });
        }
        Ok(self)
    }

    fn with_share(options: &Options, share: fn(f64) -> f64) -> Result<Self, Error> {
        let (terms, single) = match options.accuracy {
            Accuracy::Tolerance(tolerance) if (1e-12..1.0).contains(&tolerance) => {
                (terms_for(tolerance, share), tolerance >= 5e-6)
            }
            Accuracy::Tolerance(tolerance) => return Err(Error::BadTolerance(tolerance)),
            Accuracy::Terms(terms) if (1..=MAX_TERMS).contains(&terms) => (terms, terms <= 15),
            Accuracy::Terms(terms) => return Err(Error::BadTerms(terms)),
        };
        // Balances the direct sums, which grow with the leaves, against M2L, which shrinks.
        let (precision, leaf_capacity, direct_up_to) = if single {
            (Precision::Single, 56 + 3 * terms, 8 + terms)
        } else {
            (Precision::Double, 32 + 3 * terms / 2, 4 + terms / 3)
        };
        Ok(Self {
            terms,
            precision,
            leaf_capacity: options.leaf_capacity.unwrap_or(leaf_capacity).max(1),
            rule: RadiusRule::new(RATIO, direct_up_to),
            instructions: options.instructions,
        })
    }
}

/// The fewest terms p for which RATIOᵖ · `share(p)` is within the tolerance.
fn terms_for(tolerance: f64, share: fn(f64) -> f64) -> usize {
    let error = |terms: usize| libm::pow(RATIO, terms as f64) * share(terms as f64);
    (3..MAX_TERMS).find(|&terms| error(terms) <= tolerance).unwrap_or(MAX_TERMS)
}
