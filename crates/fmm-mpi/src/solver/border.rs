//! The expansions and points that cross between ranks. Each is sent once to each rank that uses it.

use fmm_core::Complex;
use fmm_solver::engine::{Cell, CellTree, Expansions, Relation, Source};

use super::send;
use super::survey::{Role, Survey};
use crate::Communicator;

type Coefficient = Complex<f64>;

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
    exports: [Vec<Vec<u32>>; 2],
    /// A flat tree over the own points and then the imported ones. Its cells give the kernel discs
    /// and places for the imports.
    cells: CellTree,
    /// For expansions and for points: the place of each surveyed cell among the imports.
    places: [Vec<u32>; 2],
    expansion_count: usize,
    multipoles: Vec<Coefficient>,
    width: usize,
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
        bytes: &mut u64,
    ) {
        let mut imports = Vec::new();
        let uses = [[Relation::M2L, Relation::M2P], [Relation::P2L, Relation::P2P]];
        for kind in [EXPANSION, POINTS] {
            let mut requests = vec![Vec::new(); comm.size()];
            self.places[kind].resize(survey.roles.len(), 0);
            for cell in listed(targets, survey, uses[kind]) {
                let Role::Known(rank, outline) = survey.roles[cell] else { continue };
                requests[rank].push(outline.index);
                self.places[kind][cell] = imports.len() as u32;
                imports.push(outline);
            }
            self.exports[kind] = send(comm, requests, bytes);
            if kind == EXPANSION {
                self.expansion_count = imports.len();
            }
        }

        let exported = |cell: u32| {
            let cell = &own.cells()[cell as usize];
            cell.points().start..cell.points().start + charge_count(cell)
        };
        let sizes = send(comm, self.pack(POINTS, |cell| [exported(cell).len() as u32]), bytes);
        let outgoing = self.pack(POINTS, |cell| points[exported(cell)].iter().copied());
        let own_count = points.len();
        points.extend(send(comm, outgoing, bytes).into_iter().flatten());
        self.cells.rebuild(points.len(), |cell, _, children| {
            if cell == 0 {
                children.push(own_count);
                (0..self.expansion_count).for_each(|_| children.push(0));
                sizes.iter().flatten().for_each(|&size| children.push(size as usize));
            }
        });
        for (cell, outline) in (2..).zip(imports) {
            self.cells.set_disc(cell, outline.centre, outline.radius);
        }
    }

    /// Swaps expansions, and appends the charges of the imported points to `charges`.
    pub(super) fn swap(
        &mut self,
        comm: &impl Communicator,
        own: &CellTree,
        expansions: &Expansions<Coefficient>,
        charges: &mut Vec<f64>,
        bytes: &mut u64,
    ) {
        let outgoing =
            self.pack(EXPANSION, |cell| expansions.multipole(cell).iter().map(|c| [c.re, c.im]));
        let incoming = send(comm, outgoing, bytes);
        self.width = expansions.multipole(0).len();
        self.multipoles.clear();
        self.multipoles.extend(incoming.iter().flatten().map(|&[re, im]| Complex::new(re, im)));

        let outgoing = self.pack(POINTS, |index| {
            let (cell, total) = (&own.cells()[index as usize], &expansions.multipole(index)[0].re);
            let each =
                if cell.is_point() { std::slice::from_ref(total) } else { &charges[cell.points()] };
            each.iter().copied()
        });
        charges.extend(send(comm, outgoing, bytes).into_iter().flatten());
    }

    /// A surveyed cell as the kernel takes it in one relation.
    #[inline]
    pub(super) fn source(&self, cell: u32, relation: Relation) -> Source<'_, Coefficient> {
        let is_expansion = matches!(relation, Relation::M2L | Relation::M2P);
        let place =
            self.places[if is_expansion { EXPANSION } else { POINTS }][cell as usize] as usize;
        let coefficients =
            if is_expansion { place * self.width..(place + 1) * self.width } else { 0..0 };
        (&self.cells.cells()[2 + place], &self.multipoles[coefficients])
    }

    /// For each rank, the `contents` of the cells that it wants.
    fn pack<I: IntoIterator>(&self, kind: usize, contents: impl Fn(u32) -> I) -> Vec<Vec<I::Item>> {
        let message = |cells: &Vec<u32>| cells.iter().flat_map(|&cell| contents(cell)).collect();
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
