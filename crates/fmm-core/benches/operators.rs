//! Each vector operator on a leaf of 48 points, and P2P beside the machine's limits.
#![allow(missing_docs)]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use fearless_simd::prelude::*;
use fmm_core::{
    Charges, Complex, Disc, Fused, InstructionSet, NearField, Operators, Precision, Values,
    vectorised,
};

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

/// A pair costs a division and four multiplications or multiply-adds, so a loop of nothing but either
/// bounds P2P.
fn pairs(criterion: &mut Criterion) {
    const SOURCES: usize = 9 * LEAF;
    let (points, targets) = (points(SOURCES, 0.0), points(LEAF, 1.1));
    let sources = Charges { points: &points, charges: &[1.0; SOURCES] };
    for instructions in InstructionSet::available() {
        let mut group = criterion.benchmark_group(format!("pairs, {instructions:?}"));
        group.throughput(Throughput::Elements((LEAF * SOURCES) as u64));
        for precision in [Precision::Single, Precision::Double] {
            let mut near = NearField::new(precision, instructions);
            let values = &mut Values { fields: &mut [[0.0; 2]; LEAF], potentials: None };
            group.bench_function(format!("P2P, {precision:?}"), |b| {
                b.iter(|| near.p2p(&targets, None, [sources], black_box(values)));
            });
        }
        for (name, divides) in [("divisions", true), ("multiply-adds", false)] {
            let count = LEAF * SOURCES * if divides { 1 } else { 4 };
            group.bench_function(format!("{name}, Single"), |b| {
                b.iter(|| vectorised!(instructions, simd => singles(simd, count, divides)));
            });
            group.bench_function(format!("{name}, Double"), |b| {
                b.iter(|| vectorised!(instructions, simd => doubles(simd, count, divides)));
            });
        }
    }
}

#[inline(always)]
fn singles<S: Simd>(simd: S, count: usize, divides: bool) {
    repeat(S::f32s::splat(simd, 0.7), count, divides);
}

#[inline(always)]
fn doubles<S: Simd>(simd: S, count: usize, divides: bool) {
    repeat(S::f64s::splat(simd, 0.7), count, divides);
}

/// `count` operations, in enough chains that none waits for another.
#[inline(always)]
fn repeat<S: Simd, V: SimdFloat<S>>(value: V, count: usize, divides: bool) {
    const CHAINS: usize = 12;
    let (value, mut chains) = black_box((value, [value; CHAINS]));
    for _ in 0..count / (CHAINS * V::LEN) {
        for chain in &mut chains {
            *chain = if divides { value / *chain } else { chain.fma(value, value) };
        }
    }
    black_box(chains);
}

criterion_group!(benches, expansions, pairs);
criterion_main!(benches);
