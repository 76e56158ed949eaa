use std::f64::consts::TAU;

use fastrand::Rng;

use crate::Bodies;

const RADIUS: f64 = 1.25;

/// A disc that turns anticlockwise.
struct Disc {
    count: usize,
    radius: f64,
    centre: [f64; 2],
    velocity: [f64; 2],
}

impl Bodies {
    /// The galaxy of Bauer, Shkëmbi and Zikeli's report "Fast Multipole Methods": a total mass of 1,
    /// uniform in radius up to 1.25 and in angle, at the tangential speed 0.9 √r.
    pub fn galaxy(count: usize, seed: u64) -> Self {
        Self::of_discs([Disc { count, radius: RADIUS, centre: [0.0; 2], velocity: [0.0; 2] }], seed)
    }

    /// Two smaller galaxies of `count` bodies and a mass of 1 in all, which graze and then merge.
    pub fn collision(count: usize, seed: u64) -> Self {
        let disc = |count, side: f64| Disc {
            count,
            radius: 0.7,
            centre: [1.6 * side, 0.0],
            velocity: [0.0, 0.22 * side],
        };
        Self::of_discs([disc(count / 2, -1.0), disc(count - count / 2, 1.0)], seed)
    }

    fn of_discs<const N: usize>(discs: [Disc; N], seed: u64) -> Self {
        let total: usize = discs.iter().map(|disc| disc.count).sum();
        let mut random = Rng::with_seed(seed);
        let mut unit = || (random.u64(..) >> 11) as f64 / (1u64 << 53) as f64;
        let mut bodies = Self { masses: vec![1.0 / total as f64; total], ..Self::default() };
        for Disc { count, radius, centre, velocity } in discs {
            // The square of a circular orbit's speed is the mass inside it.
            let spin = count as f64 / total as f64 * RADIUS / radius;
            for _ in 0..count {
                let (distance, (sin, cos)) = (radius * unit(), libm::sincos(TAU * unit()));
                let speed = 0.9 * (spin * distance).sqrt();
                bodies.positions.push([centre[0] + distance * cos, centre[1] + distance * sin]);
                bodies.velocities.push([velocity[0] - speed * sin, velocity[1] + speed * cos]);
            }
        }
        bodies
    }
}
