//! The expansions and points that cross between ranks. Each is sent once to each rank that uses it.

use bytemuck::Pod;
use fmm_core::Complex;
use fmm_solver::engine::{Cell, CellTree, Expansions, Relation, Source};

use super::outline::Name;
use super::survey::{Role, Survey};
use crate::Communicator;

/// The two things that a rank can want of a cell, as indices.
const EXPANSION: usize = 0;
const POINTS: usize = 1;

/// The number of charges that a cell acts through: coincident points act as one.
pub(super) fn charge_count(cell: &Cell) -> usize {
    if cell.is_point() { cell.points().len().min(1) } else { cell.points().len() }
}

#[derive(Debug, Default)]
pub(super) struct Border {
    /// For expansions and for points: the own cells that each rank wants.
    exports: [Vec<Vec<Name>>; 2],
    /// A flat tree over the own points and then the imported ones. Its cells give the kernel discs
    /// and places for the imports.
    cells: CellTree,
    /// For expansions and for points: the place of each surveyed cell among the imports.
    places: [Vec<u32>; 2],
}

impl Border {
    /// Tells each rank what the lists need from it, and appends the imported points to `points`.
    pub(super) fn open(
        &mut self,
        comm: &impl Communicator,
        targets: &CellTree,
        own: &CellTree,
        survey: &Survey,
        points: &mut Vec<[f64; 2]>,
    ) {
        let (mut imports, mut expansion_count) = (Vec::new(), 0);
        let uses = [[Relation::M2L, Relation::M2P], [Relation::P2L, Relation::P2P]];
        for kind in [EXPANSION, POINTS] {
            let mut requests = vec![Vec::new(); comm.size()];
            self.places[kind].resize(survey.roles.len(), 0);
            for cell in listed(targets, survey, uses[kind]) {
                let Role::Known(rank, outline) = survey.roles[cell] else { continue };
                requests[rank].push(outline.name);
                self.places[kind][cell] = imports.len() as u32;
                imports.push(outline);
            }
            self.exports[kind] = comm.exchange(requests);
            if kind == EXPANSION {
                expansion_count = imports.len();
            }
        }

        let exported = |name: Name| {
            let cell = &own.cells()[name.cell as usize];
            cell.points().start..cell.points().start + charge_count(cell)
        };
        let sizes = comm.exchange(self.pack(POINTS, |cell| [exported(cell).len() as u32]));
        let outgoing = self.pack(POINTS, |cell| points[exported(cell)].iter().copied());
        let own_count = points.len();
        points.extend(comm.exchange(outgoing).into_iter().flatten());
        self.cells.rebuild(points.len(), |cell, _, children| {
            if cell == 0 {
                children.push(own_count);
                (0..expansion_count).for_each(|_| children.push(0));
                sizes.iter().flatten().for_each(|&size| children.push(size as usize));
            }
        });
        for (cell, outline) in (2..).zip(imports) {
            self.cells.set_disc(cell, outline.centre, outline.radius);
        }
    }

    /// Sends the `expansion` of each cell that is wanted, and returns the imported ones in a row.
    pub(super) fn swap_expansions<I: IntoIterator<Item: Pod>>(
        &self,
        comm: &impl Communicator,
        expansion: impl Fn(Name) -> I,
    ) -> Vec<I::Item> {
        comm.exchange(self.pack(EXPANSION, expansion)).concat()
    }

    /// Appends the charges of the imported points to `charges`.
    pub(super) fn swap_charges(
        &self,
        comm: &impl Communicator,
        own: &CellTree,
        expansions: &Expansions<Complex<f64>>,
        charges: &mut Vec<f64>,
    ) {
        let outgoing = self.pack(POINTS, |Name { cell: index, .. }| {
            let (cell, total) = (&own.cells()[index as usize], &expansions.multipole(index)[0].re);
            let each =
                if cell.is_point() { std::slice::from_ref(total) } else { &charges[cell.points()] };
            each.iter().copied()
        });
        charges.extend(comm.exchange(outgoing).into_iter().flatten());
    }

    /// A surveyed cell as a kernel takes it in one relation, given the imported `multipoles`.
    #[inline]
    pub(super) fn source<'a, C>(
        &'a self,
        cell: u32,
        relation: Relation,
        multipoles: &'a [C],
        width: usize,
    ) -> Source<'a, C> {
        let is_expansion = matches!(relation, Relation::M2L | Relation::M2P);
        let place =
            self.places[if is_expansion { EXPANSION } else { POINTS }][cell as usize] as usize;
        let coefficients = if is_expansion { place * width..(place + 1) * width } else { 0..0 };
        (&self.cells.cells()[2 + place], &multipoles[coefficients])
    }

    /// The number of points imported for a surveyed cell.
    pub(super) fn charge_count(&self, cell: u32) -> usize {
        self.source::<()>(cell, Relation::P2P, &[], 0).0.points().len()
    }

    /// For each rank, the `contents` of the cells that it wants.
    fn pack<I: IntoIterator>(
        &self,
        kind: usize,
        contents: impl Fn(Name) -> I,
    ) -> Vec<Vec<I::Item>> {
        let message = |cells: &Vec<Name>| cells.iter().flat_map(|&cell| contents(cell)).collect();
        self.exports[kind].iter().map(message).collect()
    }
}

/// The surveyed cells that are on a list of one of `relations`, by rank, as their contents arrive.
fn listed(targets: &CellTree, survey: &Survey, relations: [Relation; 2]) -> Vec<usize> {
    let mut is_listed = vec![false; survey.roles.len()];
    for (target, relation) in
        targets.cells().iter().flat_map(|cell| relations.map(|r| (cell.index(), r)))
    {
        survey
            .interactions
            .list(target, relation)
            .iter()
            .for_each(|&s| is_listed[s as usize] = true);
    }
    let mut cells: Vec<usize> = (0..is_listed.len()).filter(|&cell| is_listed[cell]).collect();
    cells.sort_by_key(|&cell| if let Role::Known(rank, _) = survey.roles[cell] { rank } else { 0 });
    cells
}
