//! An exchange in which no rank knows who sends to it, without asking all the others.
//!
//! On each level of the [`Hierarchy`], a rank hands its partner all that is bound for the other half.
//! A rank's few largest parcels are only announced that way, and then go directly.

use std::cmp::Reverse;

use bytemuck::{Pod, Zeroable};

use super::{Communicator, Hierarchy, from_bytes};

/// A compact region has about six neighbours, which get nearly all of its bytes.
const MOST_DIRECT: usize = 8;

/// Below this many bytes, a message of its own costs more than relaying.
const LEAST_DIRECT: usize = 1024;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Label {
    from: u32,
    to: u32,
    /// Those that follow the label. None do if the parcel comes directly.
    bytes: u64,
}

/// [`Communicator::exchange`] by [`Communicator::send_and_receive`].
pub(super) fn exchange<T: Pod>(comm: &impl Communicator, mut outgoing: Vec<Vec<T>>) -> Vec<Vec<T>> {
    outgoing.resize(comm.size(), Vec::new());
    let mut incoming = vec![Vec::new(); comm.size()];
    incoming[comm.rank()] = std::mem::take(&mut outgoing[comm.rank()]);
    let mut parcels: Vec<_> =
        outgoing.into_iter().enumerate().filter(|(_, items)| !items.is_empty()).collect();
    parcels.sort_by_key(|(_, items)| Reverse(items.len()));

    let (mut held, mut direct) = (Vec::new(), Vec::new());
    for (to, items) in parcels {
        let bytes: &[u8] = bytemuck::cast_slice(&items);
        let is_direct =
            bytes.is_empty() || direct.len() < MOST_DIRECT && bytes.len() >= LEAST_DIRECT;
        let bytes = if is_direct { &[] } else { bytes };
        let label = Label { from: comm.rank() as u32, to: to as u32, bytes: bytes.len() as u64 };
        held.extend_from_slice(bytemuck::bytes_of(&label));
        held.extend_from_slice(bytes);
        direct.extend(is_direct.then_some((to, items)));
    }

    let mut announced = Vec::new();
    for (label, parcel) in unpack(&relay(comm, held)) {
        incoming[label.from as usize] = from_bytes(&parcel[size_of::<Label>()..]);
        announced.extend((label.bytes == 0).then_some(label.from as usize));
    }
    for (items, &from) in comm.send_and_receive(direct, &announced).into_iter().zip(&announced) {
        incoming[from] = items;
    }
    incoming
}

/// Returns the parcels for this rank.
fn relay(comm: &impl Communicator, held: Vec<u8>) -> Vec<u8> {
    let hierarchy = Hierarchy::of(comm);
    (0..hierarchy.depth).fold(held, |held, level| {
        let own_half = hierarchy.ranks(hierarchy.group(level + 1));
        let (mut kept, mut leaving) = (Vec::new(), Vec::new());
        for (label, parcel) in unpack(&held) {
            let stays = own_half.contains(&(label.to as usize));
            if stays { &mut kept } else { &mut leaving }.extend_from_slice(parcel);
        }
        let outgoing = Vec::from_iter(hierarchy.partner(level).map(|rank| (rank, leaving)));
        let arrived = comm.send_and_receive(outgoing, &hierarchy.followers(level));
        arrived.iter().for_each(|parcels| kept.extend_from_slice(parcels));
        kept
    })
}

/// Each label, and the whole parcel that begins with it.
fn unpack(mut bytes: &[u8]) -> impl Iterator<Item = (Label, &[u8])> {
    std::iter::from_fn(move || {
        let label: Label = bytemuck::pod_read_unaligned(bytes.get(..size_of::<Label>())?);
        Some((label, bytes.split_off(..size_of::<Label>() + label.bytes as usize)?))
    })
}
