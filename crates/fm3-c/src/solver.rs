//! The field solver.

use std::mem::MaybeUninit;

use crate::arguments::{Output, expect_count, input, required};
use crate::pool::{Pool, thread_count};
use crate::status::{Error, FM3_ERROR_POINTER, guard};

/// Evaluates the fields and potentials of point charges in the plane. Set the points once, and then
/// evaluate any number of charge vectors. It keeps its threads, so it does not survive a `fork`.
#[derive(Debug)]
pub struct Solver {
    solver: fmm_solver::Solver,
    pool: Pool,
    /// One for each target. Results pass through here, since the caller's arrays may overlap.
    fields: Vec<[f64; 2]>,
    potentials: Vec<f64>,
}

/// Makes a solver without points, for `fm3_solver_free` to free.
///
/// - `tolerance` is the relative L2 error to stay within, from 1e-12 to below 1.
/// - `threads` is from 1 to 1024, or 0 for one on each core.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_solver_new(
    tolerance: f64,
    threads: i32,
    solver: Option<&mut MaybeUninit<Box<Solver>>>,
) -> i32 {
    guard(|| {
        required("solver", solver)?.write(Box::new(Solver {
            solver: fmm_solver::Solver::new(&fmm_solver::Options::with_tolerance(tolerance))?,
            pool: Pool::new(thread_count(threads.into())?)?,
            fields: Vec::new(),
            potentials: Vec::new(),
        }));
        Ok(())
    })
}

/// Frees a solver, and ends its threads. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn fm3_solver_free(solver: Option<Box<Solver>>) {
    drop(solver);
}

/// Sets the x and y of points that are both the sources, which carry the charges, and the targets,
/// which receive the results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_solver_set_points(
    solver: Option<&mut Solver>,
    point_count: i32,
    points: *const f64,
) -> i32 {
    guard(|| {
        let Solver { solver, pool, fields, .. } = required("solver", solver)?;
        // SAFETY: the caller gives a pair for each point.
        let points = unsafe { input("points", points.cast(), point_count) }?;
        pool.rayon.install(|| solver.set_points(points))?;
        fields.resize(points.len(), [0.0; 2]);
        Ok(())
    })
}

/// Sets the x and y of the sources, and those of separate targets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_solver_set_sources_and_targets(
    solver: Option<&mut Solver>,
    source_count: i32,
    sources: *const f64,
    target_count: i32,
    targets: *const f64,
) -> i32 {
    guard(|| {
        let Solver { solver, pool, fields, .. } = required("solver", solver)?;
        // SAFETY: the caller gives a pair for each source.
        let sources = unsafe { input("sources", sources.cast(), source_count) }?;
        // SAFETY: the caller gives a pair for each target.
        let targets = unsafe { input("targets", targets.cast(), target_count) }?;
        pool.rayon.install(|| solver.set_sources_and_targets(sources, targets))?;
        fields.resize(targets.len(), [0.0; 2]);
        Ok(())
    })
}

/// Evaluates one charge q for each source s. The counts must be those of the solver's points.
///
/// - `fields` receives, for each target t, the x and y of the sum of q (t - s) / |t - s|^2.
/// - `potentials` receives the sum of q ln |t - s|.
///
/// One of the two may be NULL. Coincident points exert nothing on each other.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn fm3_solver_evaluate(
    solver: Option<&mut Solver>,
    source_count: i32,
    charges: *const f64,
    target_count: i32,
    fields: *mut f64,
    potentials: *mut f64,
) -> i32 {
    guard(|| {
        let own = required("solver", solver)?;
        // SAFETY: the caller's arrays are as long as their counts say, and the charges are last read
        // before the outputs are filled.
        let (charges, fields, potentials) = unsafe {
            (
                input("charges", charges, source_count)?,
                Output::optional("fields", fields.cast(), target_count)?,
                Output::optional("potentials", potentials, target_count)?,
            )
        };
        let targets = own.fields.len();
        expect_count("`target_count`", targets, target_count)?;
        if targets > 0 && fields.is_none() && potentials.is_none() {
            return Err(Error::new(FM3_ERROR_POINTER, "`fields` and `potentials` are both null"));
        }
        let wants_potentials = potentials.is_some();
        own.pool.rayon.install(|| {
            if !wants_potentials {
                return own.solver.fields(charges, &mut own.fields);
            }
            own.potentials.resize(targets, 0.0);
            own.solver.fields_and_potentials(charges, &mut own.fields, &mut own.potentials)
        })?;
        if let Some(fields) = fields {
            fields.fill(&own.fields);
        }
        if let Some(potentials) = potentials {
            potentials.fill(&own.potentials);
        }
        Ok(())
    })
}
