//! Each vector operator on a leaf of 48 points, and P2P beside the machine's limit for division.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fearless_simd::{f32x16, f64x8, prelude::*};
use fmm_core::{Charges, Complex, Disc, InstructionSet, NearField, Operators, Precision, Values};

const LEAF: usize = 48;
const HERE: Disc = Disc { centre: [0.5, 0.5], radius: 0.71 };
const THERE: Disc = Disc { centre: [3.5, 0.5], radius: 0.71 };

fn points(count: usize, left: f64) -> Vec<[f64; 2]> {
    (1..=count)
        .map(|i| [left + (i as f64 * 0.754_877).fract(), (i as f64 * 0.569_840).fract()])
        .collect()
}

fn expansions(criterion: &mut Criterion) {
    let (points, targets) = (points(LEAF, 0.0), points(LEAF, 3.0));
    let sources = Charges { points: &points, charges: &[1.0; LEAF] };
    let operators = Operators::default();
    let values = &mut Values { fields: &mut [[0.0; 2]; LEAF], potentials: None };
    for terms in [4, 16, 36] {
        let mut group = criterion.benchmark_group(format!("{terms} terms"));
        let (mut given, mut sum) = (vec![Complex::ZERO; terms + 1], vec![Complex::ZERO; terms + 1]);
        operators.p2m(sources, HERE, &mut given);
        let list = [(HERE, &given[..]); 27];
        let inner = Disc { centre: [0.25, 0.25], radius: 0.35 };
        group.bench_function("P2M", |b| {
            b.iter(|| operators.p2m(sources, HERE, black_box(&mut sum)))
        });
        group.bench_function("M2M", |b| {
            b.iter(|| operators.m2m(inner, &given, HERE, black_box(&mut sum)))
        });
        group.bench_function("M2L of 27", |b| {
            b.iter(|| operators.m2l(&list, THERE, black_box(&mut sum), false))
        });
        group.bench_function("P2L", |b| {
            b.iter(|| operators.p2l(sources, THERE, black_box(&mut sum), false))
        });
        group.bench_function("L2L", |b| {
            b.iter(|| operators.l2l(HERE, &given, inner, black_box(&mut sum)))
        });
        group.bench_function("L2P", |b| {
            b.iter(|| operators.l2p(THERE, &given, &targets, black_box(values)))
        });
        group.bench_function("M2P", |b| {
            b.iter(|| operators.m2p(HERE, &given, &targets, black_box(values)))
        });
    }
}

/// Each pair costs one division, so a loop of nothing but divisions bounds P2P.
fn pairs(criterion: &mut Criterion) {
    const SOURCES: usize = 9 * LEAF;
    let (points, targets) = (points(SOURCES, 0.0), points(LEAF, 1.0));
    let sources = Charges { points: &points, charges: &[1.0; SOURCES] };
    let mut group = criterion.benchmark_group("pairs");
    group.throughput(Throughput::Elements((LEAF * SOURCES) as u64));
    for precision in [Precision::Single, Precision::Double] {
        let mut near = NearField::new(precision, InstructionSet::default());
        for (name, potentials) in
            [("P2P", None), ("P2P with potentials", Some(&mut [0.0; LEAF][..]))]
        {
            let values = &mut Values { fields: &mut [[0.0; 2]; LEAF], potentials };
            group.bench_function(format!("{name}, {precision:?}"), |b| {
                b.iter(|| near.p2p(&targets, None, [sources], black_box(values)));
            });
        }
    }
    let instructions = InstructionSet::default();
    let (singles, doubles) = (vec![1.7f32; LEAF * SOURCES / 16], vec![1.7f64; LEAF * SOURCES / 8]);
    group.bench_function("divisions, Single", |b| {
        b.iter(|| fmm_core::vectorised!(instructions, simd => divide::<_, f32x16<_>>(simd, black_box(&singles))[0]));
    });
    group.bench_function("divisions, Double", |b| {
        b.iter(|| fmm_core::vectorised!(instructions, simd => divide::<_, f64x8<_>>(simd, black_box(&doubles))[0]));
    });
}

#[inline(always)]
fn divide<S: Simd, V: SimdFloat<S>>(simd: S, divisors: &[V::Element]) -> V {
    let dividend = black_box(V::splat(simd, divisors[0]));
    let mut sum = dividend;
    for &divisor in divisors {
        sum += dividend / divisor;
    }
    black_box(sum)
}

criterion_group!(benches, expansions, pairs);
criterion_main!(benches);
