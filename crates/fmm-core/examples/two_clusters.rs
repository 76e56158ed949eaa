//! The field of one cluster on another, through P2M, M2L and L2P, against the direct sum.
#![allow(clippy::print_stdout)]

use fmm_core::{Charges, Complex, Disc, Operators, Values, scalar};

/// Points that fill a disc evenly, on a sunflower spiral.
fn sunflower(disc: Disc, count: usize) -> Vec<[f64; 2]> {
    let place = |i| {
        Complex::from_polar(disc.radius * (i as f64 / count as f64).sqrt(), 2.399_963 * i as f64)
    };
    (0..count).map(place).map(|z| [disc.centre[0] + z.re, disc.centre[1] + z.im]).collect()
}

fn main() {
    let (here, there) =
        (Disc { centre: [0.0, 0.0], radius: 1.0 }, Disc { centre: [3.0, 1.0], radius: 1.0 });
    let (points, targets) = (sunflower(here, 500), sunflower(there, 500));
    let charges: Vec<f64> = points.iter().map(|point| 1.0 + point[0]).collect();
    let sources = Charges { points: &points, charges: &charges };
    let operators = Operators::default();

    for terms in [2, 4, 8, 16, 32] {
        let (mut multipole, mut local) =
            (vec![Complex::ZERO; terms + 1], vec![Complex::ZERO; terms + 1]);
        let mut fields = vec![[0.0; 2]; targets.len()];
        operators.p2m(sources, here, &mut multipole);
        operators.m2l(&[(here, &multipole)], there, &mut local, false);
        operators.l2p(
            there,
            &local,
            &targets,
            &mut Values { fields: &mut fields, potentials: None },
        );

        let errors = targets.iter().zip(&fields).map(|(&target, field)| {
            let exact = scalar::p2p(sources, target).field;
            (field[0] - exact[0]).hypot(field[1] - exact[1]) / exact[0].hypot(exact[1])
        });
        println!("{terms:2} terms: largest relative error {:.1e}", errors.fold(0.0, f64::max));
    }
}
