//! Uses each public item of release 129e0aa. Written by `.ci/record-release.py`.
//!
//! If it does not compile, a change has broken users' programs: mend the change.
#![allow(warnings, unused, clippy::all, reason = "it is generated, and never runs")]

#[rustfmt::skip]
mod of_fm3_graph {
    fn _0(a: fm3_graph::Components) { match a { fm3_graph::Components { .. } => {  } } }
    fn _1<'s>(a: &'s fm3_graph::Components) -> usize { <fm3_graph::Components>::count(a) }
    fn _2<'s>(a: &'s fm3_graph::Components, b: usize) -> &'s [u32] { <fm3_graph::Components>::nodes(a, b) }
    fn _3<'s>(a: &'s fm3_graph::Components) -> std::vec::Vec<u32> { <fm3_graph::Components>::labels(a) }
    fn _4<'s>(a: &'s fm3_graph::Components, b: & fm3_graph::Graph, c: usize) -> fm3_graph::Graph { <fm3_graph::Components>::subgraph(a, b, c) }
    fn _5(_: Box<fm3_graph::Components>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_graph::Components>(); }
    fn _6(a: fm3_graph::Family) { match a { fm3_graph::Family { .. } => {  } } }
    fn _7<'s>(a: &'s fm3_graph::Family, b: u64) -> fm3_graph::Graph { <fm3_graph::Family>::generate(a, b) }
    fn _8(_: Box<fm3_graph::Family>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = fm3_graph::FamilyError>>() {} has::<fm3_graph::Family>(); }
    fn _9(a: fm3_graph::FamilyError) { match a { fm3_graph::FamilyError::Unknown(_0) => { let _: std::string::String = _0; }fm3_graph::FamilyError::TooSmall(_0, _1) => { let _: std::string::String = _0;let _: u32 = _1; }fm3_graph::FamilyError::TooLarge(_0) => { let _: std::string::String = _0; }_ => {  } } }
    fn _10(_: Box<fm3_graph::FamilyError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_graph::FamilyError>(); }
    fn _11(a: fm3_graph::Graph) { match a { fm3_graph::Graph { .. } => {  } } }
    fn _12<'s>(a: &'s fm3_graph::Graph) -> fm3_graph::Components { <fm3_graph::Graph>::components(a) }
    fn _13<G>(a: G) -> std::result::Result<fm3_graph::Graph, fm3_graph::GraphError> where G: petgraph::visit::IntoNodeIdentifiers + petgraph::visit::IntoEdgeReferences + petgraph::visit::NodeIndexable { <fm3_graph::Graph>::from_petgraph::<G>(a) }
    fn _14<'s>(a: &'s fm3_graph::Graph) -> petgraph::graph::UnGraph<(), f32> { <fm3_graph::Graph>::to_petgraph(a) }
    fn _15(a: usize, b: & [[u32; 2]]) -> std::result::Result<fm3_graph::Graph, fm3_graph::GraphError> { <fm3_graph::Graph>::from_edges(a, b) }
    fn _16(a: usize, b: & [[u32; 2]]) -> fm3_graph::GraphBuilder<'_> { <fm3_graph::Graph>::builder(a, b) }
    fn _17<'s>(a: &'s fm3_graph::Graph) -> usize { <fm3_graph::Graph>::node_count(a) }
    fn _18<'s>(a: &'s fm3_graph::Graph) -> usize { <fm3_graph::Graph>::edge_count(a) }
    fn _19<'s>(a: &'s fm3_graph::Graph) -> std::ops::Range<u32> { <fm3_graph::Graph>::nodes(a) }
    fn _20<'s>(a: &'s fm3_graph::Graph, b: u32) -> &'s [u32] { <fm3_graph::Graph>::neighbours(a, b) }
    fn _21<'s>(a: &'s fm3_graph::Graph, b: u32) -> usize { <fm3_graph::Graph>::degree(a, b) }
    fn _22<'s>(a: &'s fm3_graph::Graph, b: u32) -> std::ops::Range<usize> { <fm3_graph::Graph>::slots(a, b) }
    fn _23<'s>(a: &'s fm3_graph::Graph) -> std::option::Option<&'s [f32]> { <fm3_graph::Graph>::lengths(a) }
    fn _24<'s>(a: &'s fm3_graph::Graph) -> std::option::Option<&'s [f32]> { <fm3_graph::Graph>::weights(a) }
    fn _25<'s>(a: &'s fm3_graph::Graph, b: u32) -> impl std::iter::Iterator<Item = (u32,f32,)> { <fm3_graph::Graph>::neighbours_with_lengths(a, b) }
    fn _26<'s>(a: &'s fm3_graph::Graph, b: u32) -> impl std::iter::Iterator<Item = (u32,f32,)> { <fm3_graph::Graph>::neighbours_with_weights(a, b) }
    fn _27<'s>(a: &'s fm3_graph::Graph) -> impl std::iter::Iterator<Item = [u32; 2]> { <fm3_graph::Graph>::edges(a) }
    fn _28(_: Box<fm3_graph::Graph>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_graph::Graph>(); }
    fn _29<'a>(a: fm3_graph::GraphBuilder<'a>) { match a { fm3_graph::GraphBuilder { .. } => {  } } }
    fn _30<'a>(a: fm3_graph::GraphBuilder<'a>, b: &'a [f64]) -> fm3_graph::GraphBuilder<'a> { <fm3_graph::GraphBuilder<'a>>::lengths(a, b) }
    fn _31<'a>(a: fm3_graph::GraphBuilder<'a>, b: &'a [f64]) -> fm3_graph::GraphBuilder<'a> { <fm3_graph::GraphBuilder<'a>>::weights(a, b) }
    fn _32<'a>(a: fm3_graph::GraphBuilder<'a>) -> std::result::Result<fm3_graph::Graph, fm3_graph::GraphError> { <fm3_graph::GraphBuilder<'a>>::build(a) }
    fn _33<'a>(_: Box<fm3_graph::GraphBuilder<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_graph::GraphBuilder<'a>>(); }
    fn _34(a: fm3_graph::GraphError) { match a { fm3_graph::GraphError::NodeOutOfRange { edge, node, node_count } => { let _: usize = edge;let _: u32 = node;let _: usize = node_count; }fm3_graph::GraphError::BadLength { edge, value } => { let _: usize = edge;let _: f64 = value; }fm3_graph::GraphError::BadWeight { edge, value } => { let _: usize = edge;let _: f64 = value; }fm3_graph::GraphError::CountMismatch { edges, values } => { let _: usize = edges;let _: usize = values; }fm3_graph::GraphError::TooLarge => {  }_ => {  } } }
    fn _35(_: Box<fm3_graph::GraphError>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_graph::GraphError>(); }
}

#[rustfmt::skip]
mod of_fmm_core {
    fn _0<'a, T>(a: fmm_core::Charges<'a, T>) { match a { fmm_core::Charges { points, charges } => { let _: &'a [[T; 2]] = points;let _: &'a [T] = charges; } } }
    fn _1(_: fmm_core::Charges) {}
    fn _2<'a, T>(_: Box<fmm_core::Charges<'a, T>>) where T: std::marker::Sync { fn has<'a, T, It: std::marker::Send + std::marker::Sync>() where T: std::marker::Sync {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _3<'a, T>(_: Box<fmm_core::Charges<'a, T>>) { fn has<'a, T, It: std::marker::Unpin>() {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _4<'a, T>(_: Box<fmm_core::Charges<'a, T>>) where T: std::panic::RefUnwindSafe { fn has<'a, T, It: std::panic::RefUnwindSafe + std::panic::UnwindSafe>() where T: std::panic::RefUnwindSafe {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _5<'a, T: std::clone::Clone>(_: Box<fmm_core::Charges<'a, T>>) { fn has<'a, T: std::clone::Clone, It: std::clone::Clone>() {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _6<'a, T: std::marker::Copy>(_: Box<fmm_core::Charges<'a, T>>) { fn has<'a, T: std::marker::Copy, It: std::marker::Copy>() {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _7<'a, T: std::fmt::Debug>(_: Box<fmm_core::Charges<'a, T>>) { fn has<'a, T: std::fmt::Debug, It: std::fmt::Debug>() {} has::<T, fmm_core::Charges<'a, T>>(); }
    fn _8<'a, T: std::default::Default>(_: Box<fmm_core::Charges<'a, T>>) { fn has<'a, T: std::default::Default, It: std::default::Default>() {} has::<T, fmm_core::Charges<'a, T>>(); }
    use fmm_core::Complex as _;
    fn _10<T>(a: fmm_core::Disc<T>) { match a { fmm_core::Disc { centre, radius } => { let _: [T; 2] = centre;let _: T = radius; } } }
    fn _11(_: fmm_core::Disc) {}
    fn _12<T>(_: Box<fmm_core::Disc<T>>) where T: std::marker::Send { fn has<T, It: std::marker::Send>() where T: std::marker::Send {} has::<T, fmm_core::Disc<T>>(); }
    fn _13<T>(_: Box<fmm_core::Disc<T>>) where T: std::marker::Sync { fn has<T, It: std::marker::Sync>() where T: std::marker::Sync {} has::<T, fmm_core::Disc<T>>(); }
    fn _14<T>(_: Box<fmm_core::Disc<T>>) where T: std::marker::Unpin { fn has<T, It: std::marker::Unpin>() where T: std::marker::Unpin {} has::<T, fmm_core::Disc<T>>(); }
    fn _15<T>(_: Box<fmm_core::Disc<T>>) where T: std::panic::UnwindSafe { fn has<T, It: std::panic::UnwindSafe>() where T: std::panic::UnwindSafe {} has::<T, fmm_core::Disc<T>>(); }
    fn _16<T>(_: Box<fmm_core::Disc<T>>) where T: std::panic::RefUnwindSafe { fn has<T, It: std::panic::RefUnwindSafe>() where T: std::panic::RefUnwindSafe {} has::<T, fmm_core::Disc<T>>(); }
    fn _17<T: std::clone::Clone>(_: Box<fmm_core::Disc<T>>) { fn has<T: std::clone::Clone, It: std::clone::Clone>() {} has::<T, fmm_core::Disc<T>>(); }
    fn _18<T: std::marker::Copy>(_: Box<fmm_core::Disc<T>>) { fn has<T: std::marker::Copy, It: std::marker::Copy>() {} has::<T, fmm_core::Disc<T>>(); }
    fn _19<T: std::fmt::Debug>(_: Box<fmm_core::Disc<T>>) { fn has<T: std::fmt::Debug, It: std::fmt::Debug>() {} has::<T, fmm_core::Disc<T>>(); }
    fn _20<T: std::default::Default>(_: Box<fmm_core::Disc<T>>) { fn has<T: std::default::Default, It: std::default::Default>() {} has::<T, fmm_core::Disc<T>>(); }
    fn _21<T: std::cmp::PartialEq>(_: Box<fmm_core::Disc<T>>) { fn has<T: std::cmp::PartialEq, It: std::cmp::PartialEq>() {} has::<T, fmm_core::Disc<T>>(); }
    fn _22(a: fmm_core::InstructionSet) { match a { fmm_core::InstructionSet { .. } => {  } } }
    fn _23() -> impl std::iter::Iterator<Item = fmm_core::InstructionSet> { <fmm_core::InstructionSet>::available() }
    fn _24(_: Box<fmm_core::InstructionSet>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_core::InstructionSet>(); }
    const fn _25() { let _: &usize = &fmm_core::MAX_TERMS; }
    fn _26(a: fmm_core::NearField) { match a { fmm_core::NearField { .. } => {  } } }
    fn _27(a: fmm_core::Precision, b: fmm_core::InstructionSet) -> fmm_core::NearField { <fmm_core::NearField>::new(a, b) }
    fn _28<'s, 'a>(a: &'s mut fmm_core::NearField, b: &'a [[f64; 2]], c: std::option::Option<&'a [f64]>, d: impl std::iter::IntoIterator<Item = fmm_core::Charges<'a>>, e: & mut fmm_core::Values<'_>) { <fmm_core::NearField>::p2p(a, b, c, d, e) }
    fn _29(_: Box<fmm_core::NearField>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_core::NearField>(); }
    fn _30(a: fmm_core::Operators) { match a { fmm_core::Operators { .. } => {  } } }
    fn _31(a: fmm_core::InstructionSet) -> fmm_core::Operators { <fmm_core::Operators>::new(a) }
    fn _32<'s>(a: &'s fmm_core::Operators, b: fmm_core::Charges<'_>, c: fmm_core::Disc, d: & mut [fmm_core::Complex<f64>]) { <fmm_core::Operators>::p2m(a, b, c, d) }
    fn _33<'s>(a: &'s fmm_core::Operators, b: fmm_core::Disc, c: & [fmm_core::Complex<f64>], d: fmm_core::Disc, e: & mut [fmm_core::Complex<f64>]) { <fmm_core::Operators>::m2m(a, b, c, d, e) }
    fn _34<'s>(a: &'s fmm_core::Operators, b: & [(fmm_core::Disc,& [fmm_core::Complex<f64>],)], c: fmm_core::Disc, d: & mut [fmm_core::Complex<f64>], e: bool) { <fmm_core::Operators>::m2l(a, b, c, d, e) }
    fn _35<'s>(a: &'s fmm_core::Operators, b: fmm_core::Charges<'_>, c: fmm_core::Disc, d: & mut [fmm_core::Complex<f64>], e: bool) { <fmm_core::Operators>::p2l(a, b, c, d, e) }
    fn _36<'s>(a: &'s fmm_core::Operators, b: fmm_core::Disc, c: & [fmm_core::Complex<f64>], d: fmm_core::Disc, e: & mut [fmm_core::Complex<f64>]) { <fmm_core::Operators>::l2l(a, b, c, d, e) }
    fn _37<'s>(a: &'s fmm_core::Operators, b: fmm_core::Disc, c: & [fmm_core::Complex<f64>], d: & [[f64; 2]], e: & mut fmm_core::Values<'_>) { <fmm_core::Operators>::l2p(a, b, c, d, e) }
    fn _38<'s>(a: &'s fmm_core::Operators, b: fmm_core::Disc, c: & [fmm_core::Complex<f64>], d: & [[f64; 2]], e: & mut fmm_core::Values<'_>) { <fmm_core::Operators>::m2p(a, b, c, d, e) }
    fn _39(_: Box<fmm_core::Operators>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_core::Operators>(); }
    fn _40(a: fmm_core::Precision) { match a { fmm_core::Precision::Single => {  }fmm_core::Precision::Double => {  }_ => {  } } }
    fn _41(_: Box<fmm_core::Precision>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_core::Precision>(); }
    fn _42<T>(a: fmm_core::Value<T>) { match a { fmm_core::Value { field, potential } => { let _: [T; 2] = field;let _: T = potential; } } }
    fn _43(_: fmm_core::Value) {}
    fn _44<T>(_: Box<fmm_core::Value<T>>) where T: std::marker::Send { fn has<T, It: std::marker::Send>() where T: std::marker::Send {} has::<T, fmm_core::Value<T>>(); }
    fn _45<T>(_: Box<fmm_core::Value<T>>) where T: std::marker::Sync { fn has<T, It: std::marker::Sync>() where T: std::marker::Sync {} has::<T, fmm_core::Value<T>>(); }
    fn _46<T>(_: Box<fmm_core::Value<T>>) where T: std::marker::Unpin { fn has<T, It: std::marker::Unpin>() where T: std::marker::Unpin {} has::<T, fmm_core::Value<T>>(); }
    fn _47<T>(_: Box<fmm_core::Value<T>>) where T: std::panic::UnwindSafe { fn has<T, It: std::panic::UnwindSafe>() where T: std::panic::UnwindSafe {} has::<T, fmm_core::Value<T>>(); }
    fn _48<T>(_: Box<fmm_core::Value<T>>) where T: std::panic::RefUnwindSafe { fn has<T, It: std::panic::RefUnwindSafe>() where T: std::panic::RefUnwindSafe {} has::<T, fmm_core::Value<T>>(); }
    fn _49<T: std::clone::Clone>(_: Box<fmm_core::Value<T>>) { fn has<T: std::clone::Clone, It: std::clone::Clone>() {} has::<T, fmm_core::Value<T>>(); }
    fn _50<T: std::marker::Copy>(_: Box<fmm_core::Value<T>>) { fn has<T: std::marker::Copy, It: std::marker::Copy>() {} has::<T, fmm_core::Value<T>>(); }
    fn _51<T: std::fmt::Debug>(_: Box<fmm_core::Value<T>>) { fn has<T: std::fmt::Debug, It: std::fmt::Debug>() {} has::<T, fmm_core::Value<T>>(); }
    fn _52<T: std::default::Default>(_: Box<fmm_core::Value<T>>) { fn has<T: std::default::Default, It: std::default::Default>() {} has::<T, fmm_core::Value<T>>(); }
    fn _53<T: std::cmp::PartialEq>(_: Box<fmm_core::Value<T>>) { fn has<T: std::cmp::PartialEq, It: std::cmp::PartialEq>() {} has::<T, fmm_core::Value<T>>(); }
    fn _54<'a>(a: fmm_core::Values<'a>) { match a { fmm_core::Values { fields, potentials } => { let _: &'a mut [[f64; 2]] = fields;let _: std::option::Option<&'a mut [f64]> = potentials; } } }
    fn _55<'a>(_: Box<fmm_core::Values<'a>>) { fn has<'a, It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe>() {} has::<fmm_core::Values<'a>>(); }
    fn _56<T: num_traits::Float>(a: fmm_core::Disc<T>, b: & [fmm_core::Complex<T>], c: fmm_core::Disc<T>, d: & mut [fmm_core::Complex<T>]) { fmm_core::scalar::l2l::<T>(a, b, c, d) }
    fn _57<T: num_traits::Float>(a: fmm_core::Disc<T>, b: & [fmm_core::Complex<T>], c: [T; 2]) -> fmm_core::Value<T> { fmm_core::scalar::l2p::<T>(a, b, c) }
    fn _58<T: num_traits::Float>(a: fmm_core::Disc<T>, b: & [fmm_core::Complex<T>], c: fmm_core::Disc<T>, d: & mut [fmm_core::Complex<T>]) { fmm_core::scalar::m2l::<T>(a, b, c, d) }
    fn _59<T: num_traits::Float>(a: fmm_core::Disc<T>, b: & [fmm_core::Complex<T>], c: fmm_core::Disc<T>, d: & mut [fmm_core::Complex<T>]) { fmm_core::scalar::m2m::<T>(a, b, c, d) }
    fn _60<T: num_traits::Float>(a: fmm_core::Disc<T>, b: & [fmm_core::Complex<T>], c: [T; 2]) -> fmm_core::Value<T> { fmm_core::scalar::m2p::<T>(a, b, c) }
    fn _61<T: num_traits::Float>(a: fmm_core::Charges<'_, T>, b: fmm_core::Disc<T>, c: & mut [fmm_core::Complex<T>]) { fmm_core::scalar::p2l::<T>(a, b, c) }
    fn _62<T: num_traits::Float>(a: fmm_core::Charges<'_, T>, b: fmm_core::Disc<T>, c: & mut [fmm_core::Complex<T>]) { fmm_core::scalar::p2m::<T>(a, b, c) }
    fn _63<T: num_traits::Float>(a: fmm_core::Charges<'_, T>, b: [T; 2]) -> fmm_core::Value<T> { fmm_core::scalar::p2p::<T>(a, b) }
}

#[rustfmt::skip]
mod of_quadtree {
    fn _0(a: quadtree::BuildError) { match a { quadtree::BuildError::BadPoint(_0) => { let _: usize = _0; }quadtree::BuildError::TooManyPoints => {  }_ => {  } } }
    fn _1(_: Box<quadtree::BuildError>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::BuildError>(); }
    use quadtree::Bump as _;
    fn _3(a: quadtree::Construction) { match a { quadtree::Construction::SortedLists => {  }quadtree::Construction::Morton => {  }quadtree::Construction::Hybrid => {  }_ => {  } } }
    fn _4(_: Box<quadtree::Construction>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::Construction>(); }
    fn _5(a: quadtree::Node) { match a { quadtree::Node { .. } => {  } } }
    fn _6<'s>(a: &'s quadtree::Node) -> quadtree::Square { <quadtree::Node>::small_cell(a) }
    fn _7<'s>(a: &'s quadtree::Node) -> std::ops::Range<usize> { <quadtree::Node>::range(a) }
    fn _8<'s>(a: &'s quadtree::Node) -> std::ops::Range<usize> { <quadtree::Node>::child_range(a) }
    fn _9<'s>(a: &'s quadtree::Node) -> bool { <quadtree::Node>::is_leaf(a) }
    fn _10(_: Box<quadtree::Node>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::Node>(); }
    fn _11(a: quadtree::Options) { match a { quadtree::Options { leaf_capacity, resolution, construction, .. } => { let _: usize = leaf_capacity;let _: f64 = resolution;let _: quadtree::Construction = construction; } } }
    fn _12(a: usize) -> quadtree::Options { <quadtree::Options>::new(a) }
    fn _13(_: Box<quadtree::Options>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::Options>(); }
    fn _14<'arena>(a: quadtree::Quadtree<'arena>) { match a { quadtree::Quadtree { .. } => {  } } }
    fn _15<'arena>(a: &'arena quadtree::Bump, b: & [[f64; 2]], c: & quadtree::Options) -> std::result::Result<quadtree::Quadtree<'arena>, quadtree::BuildError> { <quadtree::Quadtree<'arena>>::build(a, b, c) }
    fn _16<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>) -> &'arena quadtree::Node { <quadtree::Quadtree<'arena>>::root(a) }
    fn _17<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>) -> &'arena [quadtree::Node] { <quadtree::Quadtree<'arena>>::nodes(a) }
    fn _18<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>) -> &'arena [u32] { <quadtree::Quadtree<'arena>>::order(a) }
    fn _19<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>, b: & quadtree::Node) -> &'arena [quadtree::Node] { <quadtree::Quadtree<'arena>>::children(a, b) }
    fn _20<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>, b: & quadtree::Node) -> &'arena [u32] { <quadtree::Quadtree<'arena>>::points(a, b) }
    fn _21<'s, 'arena>(a: &'s quadtree::Quadtree<'arena>, b: & quadtree::Node) -> quadtree::Square { <quadtree::Quadtree<'arena>>::large_cell(a, b) }
    fn _22<'arena>(_: Box<quadtree::Quadtree<'arena>>) { fn has<'arena, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::Quadtree<'arena>>(); }
    fn _23(a: quadtree::Square) { match a { quadtree::Square { .. } => {  } } }
    fn _24<'s>(a: &'s quadtree::Square) -> f64 { <quadtree::Square>::side(a) }
    fn _25<'s>(a: &'s quadtree::Square) -> [f64; 2] { <quadtree::Square>::centre(a) }
    fn _26<'s>(a: &'s quadtree::Square, b: f64) -> quadtree::Square { <quadtree::Square>::enlarged(a, b) }
    fn _27<'s>(a: &'s quadtree::Square, b: & quadtree::Square) -> bool { <quadtree::Square>::touches(a, b) }
    fn _28(_: Box<quadtree::Square>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<quadtree::Square>(); }
}

#[rustfmt::skip]
mod of_multilevel {
    fn _0<'g>(a: multilevel::Hierarchy<'g>) { match a { multilevel::Hierarchy { .. } => {  } } }
    fn _1<'g>(a: &'g fm3_graph::Graph, b: & multilevel::Options) -> multilevel::Hierarchy<'g> { <multilevel::Hierarchy<'g>>::build(a, b) }
    fn _2<'s, 'g>(a: &'s multilevel::Hierarchy<'g>) -> usize { <multilevel::Hierarchy<'g>>::level_count(a) }
    fn _3<'s, 'g>(a: &'s multilevel::Hierarchy<'g>, b: usize) -> multilevel::Level<'s> { <multilevel::Hierarchy<'g>>::level(a, b) }
    fn _4<'s, 'g>(a: &'s multilevel::Hierarchy<'g>, b: usize) -> std::option::Option<&'s multilevel::SolarSystems> { <multilevel::Hierarchy<'g>>::systems(a, b) }
    fn _5<'g, S: multilevel::SingleLevel>(a: multilevel::Hierarchy<'g>, b: & mut S) -> std::result::Result<std::vec::Vec<multilevel::Point>, S::Error> { <multilevel::Hierarchy<'g>>::draw::<S>(a, b) }
    fn _6<'g>(_: Box<multilevel::Hierarchy<'g>>) { fn has<'g, It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<multilevel::Hierarchy<'g>>(); }
    fn _7<'a>(a: multilevel::Level<'a>) { match a { multilevel::Level { graph, masses, index, level_count, .. } => { let _: &'a fm3_graph::Graph = graph;let _: std::option::Option<&'a [u32]> = masses;let _: usize = index;let _: usize = level_count; } } }
    fn _8<'a>(_: Box<multilevel::Level<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<multilevel::Level<'a>>(); }
    fn _9(a: multilevel::Options) { match a { multilevel::Options { seed, coarsest_nodes, .. } => { let _: u64 = seed;let _: usize = coarsest_nodes; } } }
    fn _10(_: Box<multilevel::Options>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<multilevel::Options>(); }
    fn _11(a: multilevel::Point) -> [f32; 2] { a }
    fn _12(a: multilevel::Role) { match a { multilevel::Role::Sun => {  }multilevel::Role::Planet => {  }multilevel::Role::PlanetWithMoons => {  }multilevel::Role::Moon => {  } } }
    fn _13(_: Box<multilevel::Role>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<multilevel::Role>(); }
    fn _14<'s, It: multilevel::SingleLevel>(a: &'s mut It, b: multilevel::Level<'_>) -> std::vec::Vec<multilevel::Point> { <It as multilevel::SingleLevel>::start(a, b) }
    fn _15<'s, It: multilevel::SingleLevel>(a: &'s mut It, b: multilevel::Level<'_>, c: & mut [multilevel::Point]) -> std::result::Result<(), It::Error> { <It as multilevel::SingleLevel>::refine(a, b, c) }
    fn _16() { struct Own<It>(It); impl<It: multilevel::SingleLevel> multilevel::SingleLevel for Own<It> { type Error = It::Error;fn start(self: & mut Self, _: multilevel::Level<'_>) -> std::vec::Vec<multilevel::Point> { loop {} }fn refine(self: & mut Self, _: multilevel::Level<'_>, _: & mut [multilevel::Point]) -> std::result::Result<(), Self::Error> { loop {} } } }
    fn _17(a: multilevel::SolarSystems) { match a { multilevel::SolarSystems { .. } => {  } } }
    fn _18<'s>(a: &'s multilevel::SolarSystems) -> &'s [u32] { <multilevel::SolarSystems>::suns(a) }
    fn _19<'s>(a: &'s multilevel::SolarSystems, b: u32) -> u32 { <multilevel::SolarSystems>::system(a, b) }
    fn _20<'s>(a: &'s multilevel::SolarSystems, b: u32) -> u32 { <multilevel::SolarSystems>::primary(a, b) }
    fn _21<'s>(a: &'s multilevel::SolarSystems, b: & fm3_graph::Graph, c: u32) -> multilevel::Role { <multilevel::SolarSystems>::role(a, b, c) }
    fn _22(_: Box<multilevel::SolarSystems>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<multilevel::SolarSystems>(); }
}

#[rustfmt::skip]
mod of_fm3_io {
    fn _0<'a>(a: fm3_io::Attribute<'a>) { match a { fm3_io::Attribute { .. } => {  } } }
    fn _1<'a>(a: fm3_io::Attribute<'a>) -> &'a str { <fm3_io::Attribute<'a>>::name(a) }
    fn _2<'a>(a: fm3_io::Attribute<'a>) -> fm3_io::Kind { <fm3_io::Attribute<'a>>::kind(a) }
    fn _3<'a>(a: fm3_io::Attribute<'a>, b: usize) -> std::option::Option<fm3_io::Value<'a>> { <fm3_io::Attribute<'a>>::value(a, b) }
    fn _4<'a>(a: fm3_io::Attribute<'a>, b: usize) -> std::option::Option<&'a str> { <fm3_io::Attribute<'a>>::text(a, b) }
    fn _5<'a>(a: fm3_io::Attribute<'a>, b: usize) -> std::option::Option<f64> { <fm3_io::Attribute<'a>>::number(a, b) }
    fn _6<'a>(_: Box<fm3_io::Attribute<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Attribute<'a>>(); }
    fn _7(a: fm3_io::Attributes) { match a { fm3_io::Attributes { .. } => {  } } }
    fn _8<'s>(a: &'s fm3_io::Attributes) -> bool { <fm3_io::Attributes>::is_empty(a) }
    fn _9<'s>(a: &'s fm3_io::Attributes, b: & str) -> std::option::Option<fm3_io::Attribute<'s>> { <fm3_io::Attributes>::get(a, b) }
    fn _10<'s>(a: &'s fm3_io::Attributes) -> impl std::iter::Iterator<Item = fm3_io::Attribute<'s>> { <fm3_io::Attributes>::iter(a) }
    fn _11<'s>(a: &'s fm3_io::Attributes, b: usize) -> impl std::iter::Iterator<Item = (fm3_io::Attribute<'s>,fm3_io::Value<'s>,)> { <fm3_io::Attributes>::row(a, b) }
    fn _12(_: Box<fm3_io::Attributes>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Attributes>(); }
    fn _13(a: fm3_io::Document) { match a { fm3_io::Document { .. } => {  } } }
    fn _14(a: & [impl std::convert::AsRef<str>], b: std::vec::Vec<[u32; 2]>, c: bool) -> std::result::Result<fm3_io::Document, fm3_io::DocumentError> { <fm3_io::Document>::from_ids(a, b, c) }
    fn _15<'s>(a: &'s mut fm3_io::Document, b: & str, c: fm3_io::Kind, d: impl std::iter::IntoIterator<Item = std::option::Option<impl std::convert::AsRef<str>>>) { <fm3_io::Document>::set_node_attribute(a, b, c, d) }
    fn _16<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<std::borrow::Cow<'s, str>> { <fm3_io::Document>::node_label(a, b) }
    fn _17<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<std::borrow::Cow<'s, str>> { <fm3_io::Document>::edge_label(a, b) }
    fn _18<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<fm3_io::Rgba> { <fm3_io::Document>::node_colour(a, b) }
    fn _19<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<fm3_io::Rgba> { <fm3_io::Document>::edge_colour(a, b) }
    fn _20<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<[f64; 2]> { <fm3_io::Document>::node_size(a, b) }
    fn _21<'s>(a: &'s fm3_io::Document, b: usize) -> std::option::Option<[f64; 2]> { <fm3_io::Document>::position(a, b) }
    fn _22<'s>(a: &'s fm3_io::Document, b: usize) -> bool { <fm3_io::Document>::is_pinned(a, b) }
    fn _23<'s>(a: &'s fm3_io::Document) -> bool { <fm3_io::Document>::has_sizes_or_labels(a) }
    fn _24<'s>(a: &'s fm3_io::Document, b: & str, c: f64) -> std::result::Result<std::vec::Vec<f64>, fm3_io::ValueError> { <fm3_io::Document>::edge_values(a, b, c) }
    fn _25<'s>(a: &'s fm3_io::Document) -> std::option::Option<&'s str> { <fm3_io::Document>::length_attribute(a) }
    fn _26(a: & fm3_graph::Graph) -> fm3_io::Document { <fm3_io::Document>::from_graph(a) }
    fn _27<'s>(a: &'s fm3_io::Document) -> std::option::Option<fm3_io::Format> { <fm3_io::Document>::format(a) }
    fn _28<'s>(a: &'s fm3_io::Document) -> std::option::Option<&'s str> { <fm3_io::Document>::name(a) }
    fn _29<'s>(a: &'s fm3_io::Document) -> &'s [std::string::String] { <fm3_io::Document>::warnings(a) }
    fn _30<'s>(a: &'s fm3_io::Document) -> usize { <fm3_io::Document>::node_count(a) }
    fn _31<'s>(a: &'s fm3_io::Document) -> usize { <fm3_io::Document>::edge_count(a) }
    fn _32<'s>(a: &'s fm3_io::Document, b: usize) -> std::borrow::Cow<'s, str> { <fm3_io::Document>::id(a, b) }
    fn _33<'s>(a: &'s fm3_io::Document) -> &'s [[u32; 2]] { <fm3_io::Document>::edges(a) }
    fn _34<'s>(a: &'s fm3_io::Document) -> bool { <fm3_io::Document>::is_directed(a) }
    fn _35<'s>(a: &'s fm3_io::Document, b: usize) -> bool { <fm3_io::Document>::is_edge_directed(a, b) }
    fn _36<'s>(a: &'s fm3_io::Document) -> &'s fm3_io::Attributes { <fm3_io::Document>::graph_attributes(a) }
    fn _37<'s>(a: &'s fm3_io::Document) -> &'s fm3_io::Attributes { <fm3_io::Document>::node_attributes(a) }
    fn _38<'s>(a: &'s fm3_io::Document) -> &'s fm3_io::Attributes { <fm3_io::Document>::edge_attributes(a) }
    fn _39<'s>(a: &'s fm3_io::Document) -> std::result::Result<fm3_graph::Graph, fm3_graph::GraphError> { <fm3_io::Document>::graph(a) }
    fn _40(_: Box<fm3_io::Document>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Document>(); }
    fn _41(a: fm3_io::DocumentError) { match a { fm3_io::DocumentError::RepeatedId { id } => { let _: std::string::String = id; }fm3_io::DocumentError::MissingNode { edge } => { let _: usize = edge; }_ => {  } } }
    fn _42(_: Box<fm3_io::DocumentError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::DocumentError>(); }
    fn _43(a: fm3_io::Format) { match a { fm3_io::Format::GraphMl => {  }fm3_io::Format::Dot => {  }fm3_io::Format::Gml => {  }fm3_io::Format::Gexf => {  }fm3_io::Format::Pajek => {  }fm3_io::Format::Json => {  }fm3_io::Format::MatrixMarket => {  }fm3_io::Format::Metis => {  }fm3_io::Format::Csv => {  }fm3_io::Format::Tsv => {  }fm3_io::Format::EdgeList => {  }_ => {  } } }
    const fn _44() { let _: && [fm3_io::Format] = &<fm3_io::Format>::ALL; }
    fn _45(a: fm3_io::Format) -> &'static str { <fm3_io::Format>::name(a) }
    fn _46(a: & str) -> std::option::Option<fm3_io::Format> { <fm3_io::Format>::from_name(a) }
    fn _47(a: impl std::convert::AsRef<std::path::Path>) -> std::option::Option<fm3_io::Format> { <fm3_io::Format>::from_path(a) }
    fn _48(a: fm3_io::Format) -> bool { <fm3_io::Format>::is_writable(a) }
    fn _49(_: Box<fm3_io::Format>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Format>(); }
    fn _50(a: fm3_io::Input) { match a { fm3_io::Input { .. } => {  } } }
    fn _51(a: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<fm3_io::Input, fm3_io::ReadError> { <fm3_io::Input>::open(a) }
    fn _52(a: & str, b: impl std::io::Read) -> std::result::Result<fm3_io::Input, fm3_io::ReadError> { <fm3_io::Input>::from_reader(a, b) }
    fn _53(a: & str, b: impl std::convert::Into<std::vec::Vec<u8>>) -> fm3_io::Input { <fm3_io::Input>::from_bytes(a, b) }
    fn _54(_: Box<fm3_io::Input>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Input>(); }
    fn _55(a: fm3_io::Kind) { match a { fm3_io::Kind::Boolean => {  }fm3_io::Kind::Integer => {  }fm3_io::Kind::Real => {  }fm3_io::Kind::Text => {  }fm3_io::Kind::Html => {  }fm3_io::Kind::Nested => {  }fm3_io::Kind::Markup => {  }_ => {  } } }
    fn _56(_: Box<fm3_io::Kind>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Kind>(); }
    fn _57<'a>(a: fm3_io::NumberColumn<'a>) { match a { fm3_io::NumberColumn { .. } => {  } } }
    const fn _58<'a>(a: &'a [&'a str]) -> fm3_io::NumberColumn<'a> { <fm3_io::NumberColumn<'a>>::required(a) }
    const fn _59<'a>(a: &'a [&'a str]) -> fm3_io::NumberColumn<'a> { <fm3_io::NumberColumn<'a>>::optional(a) }
    fn _60<'a>(_: Box<fm3_io::NumberColumn<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::NumberColumn<'a>>(); }
    fn _61(a: fm3_io::Numbers) { match a { fm3_io::Numbers { columns, warnings, .. } => { let _: std::vec::Vec<std::vec::Vec<f64>> = columns;let _: std::vec::Vec<std::string::String> = warnings; } } }
    fn _62(_: Box<fm3_io::Numbers>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Numbers>(); }
    fn _63(a: fm3_io::Positions) { match a { fm3_io::Positions { points, pinned, warnings, .. } => { let _: std::vec::Vec<std::option::Option<[f64; 2]>> = points;let _: std::vec::Vec<bool> = pinned;let _: std::vec::Vec<std::string::String> = warnings; } } }
    fn _64(a: & fm3_io::Document) -> fm3_io::Positions { <fm3_io::Positions>::of(a) }
    fn _65(_: Box<fm3_io::Positions>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Positions>(); }
    fn _66(a: fm3_io::ReadError) { match a { fm3_io::ReadError { file, line, cause, .. } => { let _: std::string::String = file;let _: std::option::Option<usize> = line;let _: std::string::String = cause; } } }
    fn _67(_: Box<fm3_io::ReadError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::ReadError>(); }
    fn _68(a: fm3_io::ReadOptions) { match a { fm3_io::ReadOptions { format, encoding, delimiter, header, decimal_comma, source, target, .. } => { let _: std::option::Option<fm3_io::Format> = format;let _: std::option::Option<std::string::String> = encoding;let _: std::option::Option<u8> = delimiter;let _: std::option::Option<bool> = header;let _: bool = decimal_comma;let _: std::option::Option<std::string::String> = source;let _: std::option::Option<std::string::String> = target; } } }
    fn _69(_: Box<fm3_io::ReadOptions>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::ReadOptions>(); }
    fn _70(a: fm3_io::Rgba) { match a { fm3_io::Rgba(_0) => { let _: [u8; 4] = _0; } } }
    fn _71(a: & str) -> std::option::Option<fm3_io::Rgba> { <fm3_io::Rgba>::parse(a) }
    fn _72(_: Box<fm3_io::Rgba>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Rgba>(); }
    fn _73<'a>(a: fm3_io::Value<'a>) { match a { fm3_io::Value { text, kind, .. } => { let _: &'a str = text;let _: fm3_io::Kind = kind; } } }
    fn _74<'a>(a: fm3_io::Value<'a>) -> std::option::Option<f64> { <fm3_io::Value<'a>>::number(a) }
    fn _75<'a>(_: Box<fm3_io::Value<'a>>) { fn has<'a, It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::Value<'a>>(); }
    fn _76(a: fm3_io::ValueError) { match a { fm3_io::ValueError::NoSuchAttribute { name, known } => { let _: std::string::String = name;let _: std::vec::Vec<std::string::String> = known; }fm3_io::ValueError::NotPositive { edge, from, to, name, value } => { let _: usize = edge;let _: std::string::String = from;let _: std::string::String = to;let _: std::string::String = name;let _: std::string::String = value; }_ => {  } } }
    fn _77(_: Box<fm3_io::ValueError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::ValueError>(); }
    fn _78(a: fm3_io::WriteError) { match a { fm3_io::WriteError::Io(_0) => { let _: std::io::Error = _0; }fm3_io::WriteError::ReadOnly(_0) => { let _: fm3_io::Format = _0; }fm3_io::WriteError::BadPositions => {  }_ => {  } } }
    fn _79(_: Box<fm3_io::WriteError>) { fn has<It: std::convert::From<std::io::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<fm3_io::WriteError>(); }
    fn _80(a: fm3_io::picture::Labels) { match a { fm3_io::picture::Labels::Auto => {  }fm3_io::picture::Labels::None => {  }fm3_io::picture::Labels::Ids => {  }fm3_io::picture::Labels::Attribute(_0) => { let _: std::string::String = _0; }_ => {  } } }
    fn _81(a: & str, b: & fm3_io::Document) -> fm3_io::picture::Labels { <fm3_io::picture::Labels>::from_name(a, b) }
    fn _82(_: Box<fm3_io::picture::Labels>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::Labels>(); }
    fn _83(a: fm3_io::picture::Measure) { match a { fm3_io::picture::Measure::Degree => {  }fm3_io::picture::Measure::Component => {  }fm3_io::picture::Measure::Attribute(_0) => { let _: std::string::String = _0; }fm3_io::picture::Measure::Categories { title, of_node } => { let _: std::string::String = title;let _: std::vec::Vec<u32> = of_node; }_ => {  } } }
    fn _84(a: & str, b: & fm3_io::Document) -> fm3_io::picture::Measure { <fm3_io::picture::Measure>::from_name(a, b) }
    fn _85(_: Box<fm3_io::picture::Measure>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::Measure>(); }
    fn _86<'a>(a: fm3_io::picture::Picture<'a>) { match a { fm3_io::picture::Picture { .. } => {  } } }
    fn _87<'a>(a: &'a fm3_io::Document, b: & [[f64; 2]], c: & fm3_io::picture::Style) -> std::result::Result<fm3_io::picture::Picture<'a>, fm3_io::picture::PictureError> { <fm3_io::picture::Picture<'a>>::new(a, b, c) }
    fn _88<'s, 'a>(a: &'s fm3_io::picture::Picture<'a>) -> [u32; 2] { <fm3_io::picture::Picture<'a>>::size(a) }
    fn _89<'s, 'a>(a: &'s fm3_io::picture::Picture<'a>, b: fm3_io::picture::PictureFormat, c: impl std::io::Write) -> std::io::Result<()> { <fm3_io::picture::Picture<'a>>::write(a, b, c) }
    fn _90<'a>(_: Box<fm3_io::picture::Picture<'a>>) { fn has<'a, It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::Picture<'a>>(); }
    fn _91(a: fm3_io::picture::PictureError) { match a { fm3_io::picture::PictureError::Count { what, given, nodes } => { let _: &'static str = what;let _: usize = given;let _: usize = nodes; }fm3_io::picture::PictureError::NotFinite { node } => { let _: std::string::String = node; }fm3_io::picture::PictureError::NoSuchAttribute { name, known } => { let _: std::string::String = name;let _: std::vec::Vec<std::string::String> = known; }fm3_io::picture::PictureError::NotANumber { node, name, value } => { let _: std::string::String = node;let _: std::string::String = name;let _: std::string::String = value; }fm3_io::picture::PictureError::Side { pixels } => { let _: u32 = pixels; }_ => {  } } }
    fn _92(_: Box<fm3_io::picture::PictureError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::PictureError>(); }
    fn _93(a: fm3_io::picture::PictureFormat) { match a { fm3_io::picture::PictureFormat::Svg => {  }fm3_io::picture::PictureFormat::Png => {  }fm3_io::picture::PictureFormat::Html => {  }_ => {  } } }
    fn _94(a: & str) -> std::option::Option<fm3_io::picture::PictureFormat> { <fm3_io::picture::PictureFormat>::from_name(a) }
    fn _95(_: Box<fm3_io::picture::PictureFormat>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::PictureFormat>(); }
    fn _96(a: fm3_io::picture::Style) { match a { fm3_io::picture::Style { theme, colour_by, size_by, labels, legend, width, height, .. } => { let _: fm3_io::picture::Theme = theme;let _: std::option::Option<fm3_io::picture::Measure> = colour_by;let _: std::option::Option<fm3_io::picture::Measure> = size_by;let _: fm3_io::picture::Labels = labels;let _: bool = legend;let _: std::option::Option<u32> = width;let _: std::option::Option<u32> = height; } } }
    fn _97<'s>(a: &'s fm3_io::picture::Style, b: & fm3_io::Document) -> std::result::Result<(), fm3_io::picture::PictureError> { <fm3_io::picture::Style>::check(a, b) }
    fn _98(_: Box<fm3_io::picture::Style>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::Style>(); }
    fn _99(a: fm3_io::picture::Theme) { match a { fm3_io::picture::Theme::Light => {  }fm3_io::picture::Theme::Dark => {  }_ => {  } } }
    fn _100(a: & str) -> std::option::Option<fm3_io::picture::Theme> { <fm3_io::picture::Theme>::from_name(a) }
    fn _101(_: Box<fm3_io::picture::Theme>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_io::picture::Theme>(); }
    fn _102(a: & fm3_io::Document, b: & fm3_io::picture::Style) -> std::result::Result<std::vec::Vec<[f64; 2]>, fm3_io::picture::PictureError> { fm3_io::picture::node_boxes(a, b) }
    fn _103(a: & [[f64; 2]], b: [[f64; 2]; 2], c: & fm3_io::picture::Style, d: impl std::io::Write) -> std::io::Result<()> { fm3_io::picture::write_point_cloud(a, b, c, d) }
    fn _104(a: fm3_io::Input, b: & fm3_io::ReadOptions) -> std::result::Result<fm3_io::Document, fm3_io::ReadError> { fm3_io::read(a, b) }
    fn _105(a: fm3_io::Input, b: & [fm3_io::NumberColumn<'_>], c: & fm3_io::ReadOptions) -> std::result::Result<fm3_io::Numbers, fm3_io::ReadError> { fm3_io::read_numbers(a, b, c) }
    fn _106(a: fm3_io::Input, b: & fm3_io::Document, c: & fm3_io::ReadOptions) -> std::result::Result<fm3_io::Positions, fm3_io::ReadError> { fm3_io::read_positions(a, b, c) }
    fn _107(a: fm3_io::Input, b: fm3_io::Input, c: & fm3_io::ReadOptions) -> std::result::Result<fm3_io::Document, fm3_io::ReadError> { fm3_io::read_with_nodes(a, b, c) }
    fn _108(a: & fm3_io::Document, b: fm3_io::Format, c: std::option::Option<& [[f64; 2]]>, d: & mut (dyn std::io::Write)) -> std::result::Result<std::vec::Vec<std::string::String>, fm3_io::WriteError> { fm3_io::write(a, b, c, d) }
    fn _109(a: & fm3_io::Document, b: fm3_io::Format, c: & mut (dyn std::io::Write)) -> std::io::Result<()> { fm3_io::write_nodes(a, b, c) }
    fn _110(a: & mut (dyn std::io::Write), b: & [& str], c: usize, d: impl std::ops::Fn(usize, usize) -> f64 + std::marker::Sync) -> std::io::Result<()> { fm3_io::write_numbers(a, b, c, d) }
}

#[rustfmt::skip]
mod of_fmm_solver {
    fn _0(a: fmm_solver::Accuracy) { match a { fmm_solver::Accuracy::Tolerance(_0) => { let _: f64 = _0; }fmm_solver::Accuracy::Terms(_0) => { let _: usize = _0; }_ => {  } } }
    fn _1(_: Box<fmm_solver::Accuracy>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Accuracy>(); }
    use fmm_solver::Construction as _;
    fn _3(a: fmm_solver::Error) { match a { fmm_solver::Error::BadTolerance(_0) => { let _: f64 = _0; }fmm_solver::Error::BadTerms(_0) => { let _: usize = _0; }fmm_solver::Error::BadValue { input, index } => { let _: fmm_solver::Input = input;let _: usize = index; }fmm_solver::Error::LengthMismatch { input, expected, found } => { let _: fmm_solver::Input = input;let _: usize = expected;let _: usize = found; }fmm_solver::Error::TooManyPoints => {  }_ => {  } } }
    fn _4(_: Box<fmm_solver::Error>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Error>(); }
    fn _5(a: fmm_solver::Input) { match a { fmm_solver::Input::Sources => {  }fmm_solver::Input::Targets => {  }fmm_solver::Input::Charges => {  }fmm_solver::Input::Fields => {  }fmm_solver::Input::Potentials => {  }_ => {  } } }
    fn _6(_: Box<fmm_solver::Input>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Input>(); }
    use fmm_solver::InstructionSet as _;
    fn _8(a: fmm_solver::Options) { match a { fmm_solver::Options { accuracy, leaf_capacity, separation, construction, instructions, .. } => { let _: fmm_solver::Accuracy = accuracy;let _: std::option::Option<usize> = leaf_capacity;let _: fmm_solver::Separation = separation;let _: quadtree::Construction = construction;let _: fmm_core::InstructionSet = instructions; } } }
    fn _9(a: f64) -> fmm_solver::Options { <fmm_solver::Options>::with_tolerance(a) }
    fn _10(a: usize) -> fmm_solver::Options { <fmm_solver::Options>::with_terms(a) }
    fn _11(_: Box<fmm_solver::Options>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Options>(); }
    fn _12(a: fmm_solver::Separation) { match a { fmm_solver::Separation::Radius => {  }fmm_solver::Separation::Neighbour => {  }_ => {  } } }
    fn _13(_: Box<fmm_solver::Separation>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Separation>(); }
    fn _14(a: fmm_solver::Solver) { match a { fmm_solver::Solver { .. } => {  } } }
    fn _15(a: & fmm_solver::Options) -> std::result::Result<fmm_solver::Solver, fmm_solver::Error> { <fmm_solver::Solver>::new(a) }
    fn _16<'s>(a: &'s mut fmm_solver::Solver, b: & [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_solver::Solver>::set_points(a, b) }
    fn _17<'s>(a: &'s mut fmm_solver::Solver, b: & [[f64; 2]], c: & (impl fmm_solver::engine::Rule)) -> std::result::Result<(), fmm_solver::Error> { <fmm_solver::Solver>::set_points_with_rule(a, b, c) }
    fn _18<'s>(a: &'s mut fmm_solver::Solver, b: & [[f64; 2]], c: & [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_solver::Solver>::set_sources_and_targets(a, b, c) }
    fn _19<'s>(a: &'s mut fmm_solver::Solver, b: & [f64], c: & mut [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_solver::Solver>::fields(a, b, c) }
    fn _20<'s>(a: &'s mut fmm_solver::Solver, b: & [f64], c: & mut [[f64; 2]], d: & mut [f64]) -> std::result::Result<(), fmm_solver::Error> { <fmm_solver::Solver>::fields_and_potentials(a, b, c, d) }
    fn _21<'s>(a: &'s fmm_solver::Solver) -> &'s fmm_solver::engine::Settings { <fmm_solver::Solver>::settings(a) }
    fn _22<'s>(a: &'s fmm_solver::Solver) -> &'s fmm_solver::engine::Interactions { <fmm_solver::Solver>::interactions(a) }
    fn _23<'s>(a: &'s fmm_solver::Solver) -> (&'s fmm_solver::engine::CellTree,&'s [[f64; 2]],&'s [u32],) { <fmm_solver::Solver>::source_tree(a) }
    fn _24(_: Box<fmm_solver::Solver>) { fn has<It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::Solver>(); }
    fn _25(a: fmm_solver::engine::Cell) { match a { fmm_solver::engine::Cell { .. } => {  } } }
    const fn _26() { let _: &f64 = &<fmm_solver::engine::Cell>::COINCIDENT; }
    fn _27<'s>(a: &'s fmm_solver::engine::Cell) -> u32 { <fmm_solver::engine::Cell>::index(a) }
    fn _28<'s>(a: &'s fmm_solver::engine::Cell) -> fmm_core::Disc { <fmm_solver::engine::Cell>::disc(a) }
    fn _29<'s>(a: &'s fmm_solver::engine::Cell) -> std::ops::Range<usize> { <fmm_solver::engine::Cell>::points(a) }
    fn _30<'s>(a: &'s fmm_solver::engine::Cell) -> std::ops::Range<u32> { <fmm_solver::engine::Cell>::children(a) }
    fn _31<'s>(a: &'s fmm_solver::engine::Cell) -> std::option::Option<u32> { <fmm_solver::engine::Cell>::parent(a) }
    fn _32<'s>(a: &'s fmm_solver::engine::Cell) -> bool { <fmm_solver::engine::Cell>::is_leaf(a) }
    fn _33<'s>(a: &'s fmm_solver::engine::Cell) -> bool { <fmm_solver::engine::Cell>::is_point(a) }
    fn _34<'s>(a: &'s fmm_solver::engine::Cell, b: [f64; 2]) -> f64 { <fmm_solver::engine::Cell>::squared_distance(a, b) }
    fn _35(_: Box<fmm_solver::engine::Cell>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::Cell>(); }
    fn _36(a: fmm_solver::engine::CellTree) { match a { fmm_solver::engine::CellTree { .. } => {  } } }
    fn _37<'s>(a: &'s mut fmm_solver::engine::CellTree, b: usize, c: impl std::ops::FnMut(u32, std::ops::Range<usize>, & mut fmm_solver::engine::ChildSizes)) { <fmm_solver::engine::CellTree>::rebuild(a, b, c) }
    fn _38<'s, T: std::marker::Copy + std::convert::Into<f64> + std::marker::Sync>(a: &'s mut fmm_solver::engine::CellTree, b: & [[T; 2]]) { <fmm_solver::engine::CellTree>::fit::<T>(a, b) }
    fn _39<'s>(a: &'s mut fmm_solver::engine::CellTree, b: u32, c: [f64; 2], d: f64) { <fmm_solver::engine::CellTree>::set_disc(a, b, c, d) }
    fn _40<'s>(a: &'s fmm_solver::engine::CellTree) -> &'s [fmm_solver::engine::Cell] { <fmm_solver::engine::CellTree>::cells(a) }
    fn _41<'s>(a: &'s fmm_solver::engine::CellTree) -> &'s [u32] { <fmm_solver::engine::CellTree>::leaves(a) }
    fn _42<'s>(a: &'s fmm_solver::engine::CellTree) -> impl std::iter::DoubleEndedIterator<Item = std::ops::Range<usize>> { <fmm_solver::engine::CellTree>::levels(a) }
    fn _43(_: Box<fmm_solver::engine::CellTree>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::CellTree>(); }
    fn _44(a: fmm_solver::engine::ChildSizes) { match a { fmm_solver::engine::ChildSizes { .. } => {  } } }
    fn _45<'s>(a: &'s mut fmm_solver::engine::ChildSizes, b: usize) { <fmm_solver::engine::ChildSizes>::push(a, b) }
    fn _46(_: Box<fmm_solver::engine::ChildSizes>) { fn has<It: std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::ChildSizes>(); }
    fn _47<'a>(a: fmm_solver::engine::Coulomb<'a>) { match a { fmm_solver::engine::Coulomb { .. } => {  } } }
    fn _48<'a>(a: & fmm_solver::engine::Settings, b: fmm_core::Charges<'a>, c: &'a [[f64; 2]], d: &'a [u32], e: &'a mut [[f64; 2]], f: std::option::Option<&'a mut [f64]>) -> fmm_solver::engine::Coulomb<'a> { <fmm_solver::engine::Coulomb<'a>>::new(a, b, c, d, e, f) }
    fn _49<'a>(_: Box<fmm_solver::engine::Coulomb<'a>>) { fn has<'a, It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::Coulomb<'a>>(); }
    fn _50(_: Box<fmm_solver::engine::Coulomb<'static>>) { fn has<It: fmm_solver::engine::Kernel<Coefficient = fmm_core::Complex<f64>, Task = fmm_solver::engine::CoulombTask>>() {} has::<fmm_solver::engine::Coulomb<'static>>(); }
    fn _51(a: fmm_solver::engine::CoulombTask) { match a { fmm_solver::engine::CoulombTask { .. } => {  } } }
    fn _52(_: Box<fmm_solver::engine::CoulombTask>) { fn has<It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::CoulombTask>(); }
    fn _53<C>(a: fmm_solver::engine::Expansions<C>) { match a { fmm_solver::engine::Expansions { .. } => {  } } }
    fn _54<'s, C: std::marker::Copy + std::default::Default + std::marker::Send + std::marker::Sync>(a: &'s mut fmm_solver::engine::Expansions<C>, b: & (impl fmm_solver::engine::Kernel<Coefficient = C>), c: & fmm_solver::engine::CellTree) { <fmm_solver::engine::Expansions<C>>::upward(a, b, c) }
    fn _55<'s, C: std::marker::Copy + std::default::Default + std::marker::Send + std::marker::Sync>(a: &'s fmm_solver::engine::Expansions<C>, b: u32) -> &'s [C] { <fmm_solver::engine::Expansions<C>>::multipole(a, b) }
    fn _56<'s, C: std::marker::Copy + std::default::Default + std::marker::Send + std::marker::Sync>(a: &'s mut fmm_solver::engine::Expansions<C>, b: & (impl fmm_solver::engine::Kernel<Coefficient = C>), c: & fmm_solver::engine::CellTree, d: & fmm_solver::engine::CellTree, e: & fmm_solver::engine::Interactions) { <fmm_solver::engine::Expansions<C>>::downward(a, b, c, d, e) }
    fn _57<'a, C: std::marker::Copy + std::default::Default + std::marker::Send + std::marker::Sync, I: std::iter::Iterator<Item = fmm_solver::engine::Source<'a, C>> + std::clone::Clone>(a: &'a mut fmm_solver::engine::Expansions<C>, b: &'a (impl fmm_solver::engine::Kernel<Coefficient = C>), c: & fmm_solver::engine::CellTree, d: &'a fmm_solver::engine::CellTree, e: & fmm_solver::engine::Interactions, f: impl std::ops::Fn(& fmm_solver::engine::Cell, fmm_solver::engine::Relation) -> I + std::marker::Sync) { <fmm_solver::engine::Expansions<C>>::downward_with::<I>(a, b, c, d, e, f) }
    fn _58<C>(_: Box<fmm_solver::engine::Expansions<C>>) where C: std::marker::Send { fn has<C, It: std::marker::Send>() where C: std::marker::Send {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _59<C>(_: Box<fmm_solver::engine::Expansions<C>>) where C: std::marker::Sync { fn has<C, It: std::marker::Sync>() where C: std::marker::Sync {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _60<C>(_: Box<fmm_solver::engine::Expansions<C>>) where C: std::marker::Unpin { fn has<C, It: std::marker::Unpin>() where C: std::marker::Unpin {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _61<C>(_: Box<fmm_solver::engine::Expansions<C>>) where C: std::panic::UnwindSafe { fn has<C, It: std::panic::UnwindSafe>() where C: std::panic::UnwindSafe {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _62<C>(_: Box<fmm_solver::engine::Expansions<C>>) where C: std::panic::RefUnwindSafe { fn has<C, It: std::panic::RefUnwindSafe>() where C: std::panic::RefUnwindSafe {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _63<C: std::clone::Clone>(_: Box<fmm_solver::engine::Expansions<C>>) { fn has<C: std::clone::Clone, It: std::clone::Clone>() {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _64<C: std::fmt::Debug>(_: Box<fmm_solver::engine::Expansions<C>>) { fn has<C: std::fmt::Debug, It: std::fmt::Debug>() {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _65<C: std::default::Default>(_: Box<fmm_solver::engine::Expansions<C>>) { fn has<C: std::default::Default, It: std::default::Default>() {} has::<C, fmm_solver::engine::Expansions<C>>(); }
    fn _66(a: fmm_solver::engine::Interactions) { match a { fmm_solver::engine::Interactions { .. } => {  } } }
    fn _67<'s>(a: &'s mut fmm_solver::engine::Interactions, b: & fmm_solver::engine::CellTree, c: & fmm_solver::engine::CellTree, d: & (impl fmm_solver::engine::Rule)) { <fmm_solver::engine::Interactions>::rebuild(a, b, c, d) }
    fn _68<'s>(a: &'s fmm_solver::engine::Interactions, b: u32, c: fmm_solver::engine::Relation) -> &'s [u32] { <fmm_solver::engine::Interactions>::list(a, b, c) }
    fn _69<'s>(a: &'s fmm_solver::engine::Interactions, b: fmm_solver::engine::Relation) -> usize { <fmm_solver::engine::Interactions>::count(a, b) }
    fn _70(_: Box<fmm_solver::engine::Interactions>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::Interactions>(); }
    fn _71<'s, It: fmm_solver::engine::Kernel>(a: &'s It) -> usize { <It as fmm_solver::engine::Kernel>::width(a) }
    fn _72<'s, It: fmm_solver::engine::Kernel>(a: &'s It, b: & fmm_solver::engine::Cell, c: & mut [It::Coefficient]) { <It as fmm_solver::engine::Kernel>::p2m(a, b, c) }
    fn _73<'s, It: fmm_solver::engine::Kernel>(a: &'s It, b: fmm_solver::engine::Source<'_, It::Coefficient>, c: & fmm_solver::engine::Cell, d: & mut [It::Coefficient]) { <It as fmm_solver::engine::Kernel>::m2m(a, b, c, d) }
    fn _74<'a, It: fmm_solver::engine::Kernel>(a: &'a It, b: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, It::Coefficient>>, c: & fmm_solver::engine::Cell, d: & mut [It::Coefficient]) { <It as fmm_solver::engine::Kernel>::m2l(a, b, c, d) }
    fn _75<'s, It: fmm_solver::engine::Kernel>(a: &'s It, b: fmm_solver::engine::Source<'_, It::Coefficient>, c: & fmm_solver::engine::Cell, d: & mut [It::Coefficient]) { <It as fmm_solver::engine::Kernel>::p2l(a, b, c, d) }
    fn _76<'s, It: fmm_solver::engine::Kernel>(a: &'s It, b: (& fmm_solver::engine::Cell,& [It::Coefficient],), c: & fmm_solver::engine::Cell, d: & mut [It::Coefficient]) { <It as fmm_solver::engine::Kernel>::l2l(a, b, c, d) }
    fn _77<'s, It: fmm_solver::engine::Kernel>(a: &'s It) -> It::Task { <It as fmm_solver::engine::Kernel>::begin(a) }
    fn _78<'a, It: fmm_solver::engine::Kernel>(a: &'a It, b: & mut It::Task, c: & fmm_solver::engine::Cell, d: & [It::Coefficient], e: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, It::Coefficient>> + std::clone::Clone, f: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, It::Coefficient>> + std::clone::Clone) { <It as fmm_solver::engine::Kernel>::evaluate(a, b, c, d, e, f) }
    fn _79<'s, It: fmm_solver::engine::Kernel>(a: &'s It, b: & mut It::Task) { <It as fmm_solver::engine::Kernel>::end(a, b) }
    fn _80() { struct Own<It>(It); impl<It: fmm_solver::engine::Kernel> fmm_solver::engine::Kernel for Own<It> { type Coefficient = It::Coefficient;type Task = It::Task;fn width(self: & Self) -> usize { loop {} }fn p2m(self: & Self, _: & fmm_solver::engine::Cell, _: & mut [Self::Coefficient]) { loop {} }fn m2m(self: & Self, _: fmm_solver::engine::Source<'_, Self::Coefficient>, _: & fmm_solver::engine::Cell, _: & mut [Self::Coefficient]) { loop {} }fn m2l<'a>(self: &'a Self, _: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, Self::Coefficient>>, _: & fmm_solver::engine::Cell, _: & mut [Self::Coefficient]) { loop {} }fn p2l(self: & Self, _: fmm_solver::engine::Source<'_, Self::Coefficient>, _: & fmm_solver::engine::Cell, _: & mut [Self::Coefficient]) { loop {} }fn l2l(self: & Self, _: (& fmm_solver::engine::Cell,& [Self::Coefficient],), _: & fmm_solver::engine::Cell, _: & mut [Self::Coefficient]) { loop {} }fn begin(self: & Self) -> Self::Task { loop {} }fn evaluate<'a>(self: &'a Self, _: & mut Self::Task, _: & fmm_solver::engine::Cell, _: & [Self::Coefficient], _: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, Self::Coefficient>> + std::clone::Clone, _: impl std::iter::Iterator<Item = fmm_solver::engine::Source<'a, Self::Coefficient>> + std::clone::Clone) { loop {} }fn end(self: & Self, _: & mut Self::Task) { loop {} } } }
    fn _81<'a>(a: fmm_solver::engine::NeighbourRule<'a>) { match a { fmm_solver::engine::NeighbourRule { .. } => {  } } }
    fn _82<'a>(a: &'a [quadtree::Square], b: &'a [quadtree::Square]) -> fmm_solver::engine::NeighbourRule<'a> { <fmm_solver::engine::NeighbourRule<'a>>::new(a, b) }
    fn _83<'a>(_: Box<fmm_solver::engine::NeighbourRule<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::NeighbourRule<'a>>(); }
    fn _84(_: Box<fmm_solver::engine::NeighbourRule<'static>>) { fn has<It: fmm_solver::engine::Rule>() {} has::<fmm_solver::engine::NeighbourRule<'static>>(); }
    fn _85(a: fmm_solver::engine::RadiusRule) { match a { fmm_solver::engine::RadiusRule { .. } => {  } } }
    fn _86(a: f64, b: usize) -> fmm_solver::engine::RadiusRule { <fmm_solver::engine::RadiusRule>::new(a, b) }
    fn _87(a: fmm_solver::engine::RadiusRule, b: f64) -> fmm_solver::engine::RadiusRule { <fmm_solver::engine::RadiusRule>::with_ratio(a, b) }
    fn _88<'s>(a: &'s fmm_solver::engine::RadiusRule, b: & fmm_solver::engine::Cell, c: [f64; 2]) -> bool { <fmm_solver::engine::RadiusRule>::clears_point(a, b, c) }
    fn _89(_: Box<fmm_solver::engine::RadiusRule>) { fn has<It: fmm_solver::engine::Rule + std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::RadiusRule>(); }
    fn _90(a: fmm_solver::engine::Relation) { match a { fmm_solver::engine::Relation::M2L => {  }fmm_solver::engine::Relation::P2L => {  }fmm_solver::engine::Relation::M2P => {  }fmm_solver::engine::Relation::P2P => {  }fmm_solver::engine::Relation::SplitTarget => {  }fmm_solver::engine::Relation::SplitSource => {  }_ => {  } } }
    fn _91(_: Box<fmm_solver::engine::Relation>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::Relation>(); }
    fn _92<'s, It: fmm_solver::engine::Rule>(a: &'s It, b: & fmm_solver::engine::Cell, c: & fmm_solver::engine::Cell) -> fmm_solver::engine::Relation { <It as fmm_solver::engine::Rule>::relate(a, b, c) }
    fn _93(_: &dyn fmm_solver::engine::Rule) {}
    fn _94() { struct Own<It>(It); impl<It: fmm_solver::engine::Rule> fmm_solver::engine::Rule for Own<It> { fn relate(self: & Self, _: & fmm_solver::engine::Cell, _: & fmm_solver::engine::Cell) -> fmm_solver::engine::Relation { loop {} } } }
    fn _95(a: fmm_solver::engine::Settings) { match a { fmm_solver::engine::Settings { terms, precision, leaf_capacity, rule, instructions, .. } => { let _: usize = terms;let _: fmm_core::Precision = precision;let _: usize = leaf_capacity;let _: fmm_solver::engine::RadiusRule = rule;let _: fmm_core::InstructionSet = instructions; } } }
    fn _96(a: & fmm_solver::Options) -> std::result::Result<fmm_solver::engine::Settings, fmm_solver::Error> { <fmm_solver::engine::Settings>::new(a) }
    fn _97(a: & fmm_solver::Options) -> std::result::Result<fmm_solver::engine::Settings, fmm_solver::Error> { <fmm_solver::engine::Settings>::for_separate_targets(a) }
    fn _98(a: fmm_solver::engine::Settings, b: & fmm_solver::Options, c: & [f64]) -> std::result::Result<fmm_solver::engine::Settings, fmm_solver::Error> { <fmm_solver::engine::Settings>::for_charges(a, b, c) }
    fn _99(_: Box<fmm_solver::engine::Settings>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_solver::engine::Settings>(); }
    fn _100<'a, C>(a: fmm_solver::engine::Source<'a, C>) -> (&'a fmm_solver::engine::Cell,&'a [C],) { a }
}

#[rustfmt::skip]
mod of_fm3_partition {
    fn _0(a: fm3_partition::Fiedler) { match a { fm3_partition::Fiedler { value, vector, .. } => { let _: f64 = value;let _: std::vec::Vec<f64> = vector; } } }
    fn _1(_: Box<fm3_partition::Fiedler>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::Fiedler>(); }
    use fm3_partition::Graph as _;
    fn _3(a: fm3_partition::Method) { match a { fm3_partition::Method::Spectral => {  }fm3_partition::Method::Geometric => {  }fm3_partition::Method::Coordinate => {  }fm3_partition::Method::Inertial => {  }_ => {  } } }
    fn _4(a: fm3_partition::Method) -> bool { <fm3_partition::Method>::needs_positions(a) }
    fn _5(_: Box<fm3_partition::Method>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::Method>(); }
    fn _6(a: fm3_partition::Options) { match a { fm3_partition::Options { method, refine, imbalance, seed, .. } => { let _: std::option::Option<fm3_partition::Method> = method;let _: bool = refine;let _: f64 = imbalance;let _: u64 = seed; } } }
    fn _7(_: Box<fm3_partition::Options>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::Options>(); }
    fn _8(a: fm3_partition::Partition) { match a { fm3_partition::Partition { .. } => {  } } }
    fn _9<'s>(a: &'s fm3_partition::Partition) -> &'s [u32] { <fm3_partition::Partition>::parts(a) }
    fn _10<'s>(a: &'s fm3_partition::Partition) -> &'s [f64] { <fm3_partition::Partition>::part_weights(a) }
    fn _11<'s>(a: &'s fm3_partition::Partition) -> f64 { <fm3_partition::Partition>::cut(a) }
    fn _12<'s>(a: &'s fm3_partition::Partition) -> f64 { <fm3_partition::Partition>::balance(a) }
    fn _13<'s>(a: &'s fm3_partition::Partition, b: & fm3_graph::Graph) -> std::result::Result<std::vec::Vec<u32>, fm3_partition::PartitionError> { <fm3_partition::Partition>::separator(a, b) }
    fn _14(_: Box<fm3_partition::Partition>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::Partition>(); }
    fn _15(a: fm3_partition::PartitionError) { match a { fm3_partition::PartitionError::NoParts => {  }fm3_partition::PartitionError::TooManyParts { parts, nodes } => { let _: usize = parts;let _: usize = nodes; }fm3_partition::PartitionError::LengthMismatch { expected, found } => { let _: usize = expected;let _: usize = found; }fm3_partition::PartitionError::BadWeight { node, value } => { let _: usize = node;let _: f64 = value; }fm3_partition::PartitionError::NoWeight => {  }fm3_partition::PartitionError::BadPosition { node } => { let _: usize = node; }fm3_partition::PartitionError::BadImbalance(_0) => { let _: f64 = _0; }fm3_partition::PartitionError::NeedsPositions => {  }fm3_partition::PartitionError::NeedsGraph => {  }fm3_partition::PartitionError::NotConnected => {  }fm3_partition::PartitionError::Graph(_0) => { let _: fm3_graph::GraphError = _0; }_ => {  } } }
    fn _16(_: Box<fm3_partition::PartitionError>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::convert::From<fm3_graph::GraphError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::PartitionError>(); }
    fn _17<'a>(a: fm3_partition::Problem<'a>) { match a { fm3_partition::Problem { .. } => {  } } }
    fn _18<'a>(a: &'a fm3_graph::Graph) -> fm3_partition::Problem<'a> { <fm3_partition::Problem<'a>>::graph(a) }
    fn _19<'a>(a: &'a [[f64; 2]]) -> fm3_partition::Problem<'a> { <fm3_partition::Problem<'a>>::points(a) }
    fn _20<'a>(a: fm3_partition::Problem<'a>, b: &'a [f64]) -> fm3_partition::Problem<'a> { <fm3_partition::Problem<'a>>::weights(a, b) }
    fn _21<'a>(a: fm3_partition::Problem<'a>, b: &'a [[f64; 2]]) -> fm3_partition::Problem<'a> { <fm3_partition::Problem<'a>>::positions(a, b) }
    fn _22<'s, 'a>(a: &'s fm3_partition::Problem<'a>, b: usize, c: & fm3_partition::Options) -> std::result::Result<fm3_partition::Partition, fm3_partition::PartitionError> { <fm3_partition::Problem<'a>>::partition(a, b, c) }
    fn _23<'a>(_: Box<fm3_partition::Problem<'a>>) { fn has<'a, It: std::clone::Clone + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3_partition::Problem<'a>>(); }
    fn _24(a: & fm3_graph::Graph) -> std::result::Result<fm3_partition::Fiedler, fm3_partition::PartitionError> { fm3_partition::fiedler(a) }
}

#[rustfmt::skip]
mod of_fm3 {
    fn _0<'a>(a: fm3::Animation<'a>) { match a { fm3::Animation { .. } => {  } } }
    fn _1<'a>(a: impl fm3::Drawable, b: &'a fm3::Options) -> std::result::Result<fm3::Animation<'a>, fm3::LayoutError> { <fm3::Animation<'a>>::new(a, b) }
    fn _2<'s, 'a>(a: &'s mut fm3::Animation<'a>) -> bool { <fm3::Animation<'a>>::step(a) }
    fn _3<'s, 'a>(a: &'s fm3::Animation<'a>) -> std::vec::Vec<[f64; 2]> { <fm3::Animation<'a>>::positions(a) }
    fn _4<'a>(a: fm3::Animation<'a>) -> fm3::Layout { <fm3::Animation<'a>>::finish(a) }
    fn _5<'a>(_: Box<fm3::Animation<'a>>) { fn has<'a, It: std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::Animation<'a>>(); }
    fn _6(_: Box<fm3::Animation<'static>>) { fn has<It: std::fmt::Debug>() {} has::<fm3::Animation<'static>>(); }
    use fm3::Family as _;
    use fm3::FamilyError as _;
    use fm3::Graph as _;
    use fm3::GraphBuilder as _;
    use fm3::GraphError as _;
    use fm3::InstructionSet as _;
    fn _13(a: fm3::Layout) { match a { fm3::Layout { .. } => {  } } }
    fn _14<'s>(a: &'s fm3::Layout) -> &'s [[f64; 2]] { <fm3::Layout>::positions(a) }
    fn _15(a: fm3::Layout) -> std::vec::Vec<[f64; 2]> { <fm3::Layout>::into_positions(a) }
    fn _16<'s>(a: &'s fm3::Layout) -> usize { <fm3::Layout>::overlapping_pins(a) }
    fn _17(_: Box<fm3::Layout>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::Layout>(); }
    fn _18(a: fm3::LayoutError) { match a { fm3::LayoutError::BadOption { option, value, least } => { let _: &'static str = option;let _: f64 = value;let _: f64 = least; }fm3::LayoutError::CountMismatch { option, found, node_count } => { let _: &'static str = option;let _: usize = found;let _: usize = node_count; }fm3::LayoutError::BadSize { node } => { let _: usize = node; }fm3::LayoutError::BadPosition { node } => { let _: usize = node; }fm3::LayoutError::UnknownPreset(_0) => { let _: std::string::String = _0; }fm3::LayoutError::Graph(_0) => { let _: fm3_graph::GraphError = _0; }fm3::LayoutError::Cancelled => {  }_ => {  } } }
    fn _19(_: Box<fm3::LayoutError>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::convert::From<fm3_graph::GraphError> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::LayoutError>(); }
    fn _20(a: fm3::Options) { match a { fm3::Options { seed, preset, edge_length, sizes, remove_overlaps, starts, page_ratio, component_gap, instructions, .. } => { let _: u64 = seed;let _: fm3::Preset = preset;let _: f64 = edge_length;let _: std::vec::Vec<[f64; 2]> = sizes;let _: bool = remove_overlaps;let _: std::vec::Vec<fm3::Start> = starts;let _: f64 = page_ratio;let _: std::option::Option<f64> = component_gap;let _: fmm_core::InstructionSet = instructions; } } }
    fn _21(_: Box<fm3::Options>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::Options>(); }
    fn _22(a: fm3::Preset) { match a { fm3::Preset::Fast => {  }fm3::Preset::Balanced => {  }fm3::Preset::Best => {  }fm3::Preset::Classic => {  }_ => {  } } }
    const fn _23() { let _: && [fm3::Preset] = &<fm3::Preset>::ALL; }
    fn _24(a: fm3::Preset) -> &'static str { <fm3::Preset>::name(a) }
    fn _25(_: Box<fm3::Preset>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::fmt::Display + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe + std::str::FromStr<Err = fm3::LayoutError>>() {} has::<fm3::Preset>(); }
    fn _26(a: fm3::Start) { match a { fm3::Start::Free => {  }fm3::Start::At(_0) => { let _: [f64; 2] = _0; }fm3::Start::Pinned(_0) => { let _: [f64; 2] = _0; }_ => {  } } }
    fn _27(_: Box<fm3::Start>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::Start>(); }
    fn _28(a: impl fm3::Drawable, b: & fm3::Options) -> std::result::Result<fm3::Layout, fm3::LayoutError> { fm3::layout(a, b) }
    fn _29(a: impl fm3::Drawable, b: & fm3::Options, c: impl std::ops::Fn(f64) -> std::ops::ControlFlow<()> + std::marker::Sync) -> std::result::Result<fm3::Layout, fm3::LayoutError> { fm3::layout_with_progress(a, b, c) }
    fn _30(a: fm3::quality::ScoreError) { match a { fm3::quality::ScoreError::CountMismatch { nodes, positions } => { let _: usize = nodes;let _: usize = positions; }fm3::quality::ScoreError::NotFinite { node } => { let _: usize = node; }_ => {  } } }
    fn _31(_: Box<fm3::quality::ScoreError>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::quality::ScoreError>(); }
    fn _32(a: fm3::quality::Scores) { match a { fm3::quality::Scores { crossings, stress, neighbours, edge_cv, .. } => { let _: f64 = crossings;let _: f64 = stress;let _: f64 = neighbours;let _: f64 = edge_cv; } } }
    fn _33(_: Box<fm3::quality::Scores>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fm3::quality::Scores>(); }
    fn _34(a: & fm3_graph::Graph, b: & [[f64; 2]]) -> std::result::Result<fm3::quality::Scores, fm3::quality::ScoreError> { fm3::quality::score(a, b) }
}

#[rustfmt::skip]
mod of_fmm_tilings {
    use fmm_tilings::Error as _;
    fn _1(a: fmm_tilings::Hexagons) { match a { fmm_tilings::Hexagons => {  } } }
    fn _2<'s>(a: &'s fmm_tilings::Hexagons, b: fmm_tilings::Tile, c: fmm_tilings::Tile) -> std::option::Option<fmm_tilings::Tile> { <fmm_tilings::Hexagons>::add(a, b, c) }
    fn _3(_: Box<fmm_tilings::Hexagons>) { fn has<It: fmm_tilings::Tiling + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Hexagons>(); }
    use fmm_tilings::Options as _;
    fn _5(a: fmm_tilings::Shape) { match a { fmm_tilings::Shape { name, children, depth, neighbourhood, inradius, separation, .. } => { let _: &'static str = name;let _: u64 = children;let _: u32 = depth;let _: u64 = neighbourhood;let _: f64 = inradius;let _: f64 = separation; } } }
    fn _6<'s>(a: &'s fmm_tilings::Shape, b: u32) -> f64 { <fmm_tilings::Shape>::radius(a, b) }
    fn _7<'s>(a: &'s fmm_tilings::Shape) -> f64 { <fmm_tilings::Shape>::convergence(a) }
    fn _8<'s>(a: &'s fmm_tilings::Shape, b: usize, c: usize, d: usize) -> f64 { <fmm_tilings::Shape>::optimal_density(a, b, c, d) }
    fn _9(_: Box<fmm_tilings::Shape>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Shape>(); }
    fn _10(a: fmm_tilings::Solver) { match a { fmm_tilings::Solver { .. } => {  } } }
    fn _11(a: &'static (dyn fmm_tilings::Tiling), b: & fmm_solver::Options) -> std::result::Result<fmm_tilings::Solver, fmm_solver::Error> { <fmm_tilings::Solver>::new(a, b) }
    fn _12(a: fmm_tilings::Solver, b: [f64; 2], c: f64) -> fmm_tilings::Solver { <fmm_tilings::Solver>::with_root(a, b, c) }
    fn _13<'s>(a: &'s mut fmm_tilings::Solver, b: & [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_tilings::Solver>::set_points(a, b) }
    fn _14<'s>(a: &'s mut fmm_tilings::Solver, b: & [[f64; 2]], c: & [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_tilings::Solver>::set_sources_and_targets(a, b, c) }
    fn _15<'s>(a: &'s mut fmm_tilings::Solver, b: & [f64], c: & mut [[f64; 2]]) -> std::result::Result<(), fmm_solver::Error> { <fmm_tilings::Solver>::fields(a, b, c) }
    fn _16<'s>(a: &'s mut fmm_tilings::Solver, b: & [f64], c: & mut [[f64; 2]], d: & mut [f64]) -> std::result::Result<(), fmm_solver::Error> { <fmm_tilings::Solver>::fields_and_potentials(a, b, c, d) }
    fn _17<'s>(a: &'s fmm_tilings::Solver) -> fmm_tilings::Work { <fmm_tilings::Solver>::work(a) }
    fn _18(_: Box<fmm_tilings::Solver>) { fn has<It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<fmm_tilings::Solver>(); }
    fn _19(a: fmm_tilings::Squares) { match a { fmm_tilings::Squares => {  } } }
    fn _20(_: Box<fmm_tilings::Squares>) { fn has<It: fmm_tilings::Tiling + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Squares>(); }
    const fn _21() { let _: &[& (dyn fmm_tilings::Tiling); 3] = &fmm_tilings::TILINGS; }
    fn _22(a: fmm_tilings::Tile) { match a { fmm_tilings::Tile { .. } => {  } } }
    const fn _23() { let _: &fmm_tilings::Tile = &<fmm_tilings::Tile>::ROOT; }
    fn _24(a: fmm_tilings::Tile) -> u32 { <fmm_tilings::Tile>::level(a) }
    fn _25(a: fmm_tilings::Tile) -> u64 { <fmm_tilings::Tile>::index(a) }
    fn _26(_: Box<fmm_tilings::Tile>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::Ord + std::cmp::PartialEq + std::cmp::PartialOrd + std::fmt::Debug + std::hash::Hash + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Tile>(); }
    fn _27<'s, It: fmm_tilings::Tiling>(a: &'s It) -> &'static fmm_tilings::Shape { <It as fmm_tilings::Tiling>::shape(a) }
    fn _28<'s, It: fmm_tilings::Tiling>(a: &'s It, b: [f64; 2], c: u32) -> std::option::Option<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::tile_at(a, b, c) }
    fn _29<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> [f64; 2] { <It as fmm_tilings::Tiling>::centre(a, b) }
    fn _30<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> std::vec::Vec<[f64; 2]> { <It as fmm_tilings::Tiling>::corners(a, b) }
    fn _31<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> std::vec::Vec<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::neighbours(a, b) }
    fn _32<'s, It: fmm_tilings::Tiling>(a: &'s It, b: u32, c: u64) -> std::option::Option<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::tile(a, b, c) }
    fn _33<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> std::option::Option<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::parent(a, b) }
    fn _34<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> std::vec::Vec<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::children(a, b) }
    fn _35<'s, It: fmm_tilings::Tiling>(a: &'s It, b: fmm_tilings::Tile) -> std::vec::Vec<fmm_tilings::Tile> { <It as fmm_tilings::Tiling>::interaction_list(a, b) }
    fn _36(_: &dyn fmm_tilings::Tiling) {}
    fn _37(a: fmm_tilings::Triangles) { match a { fmm_tilings::Triangles => {  } } }
    fn _38(_: Box<fmm_tilings::Triangles>) { fn has<It: fmm_tilings::Tiling + std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Triangles>(); }
    fn _39(a: fmm_tilings::Work) { match a { fmm_tilings::Work { terms, translations, pairs, .. } => { let _: usize = terms;let _: usize = translations;let _: u64 = pairs; } } }
    fn _40(_: Box<fmm_tilings::Work>) { fn has<It: std::clone::Clone + std::cmp::Eq + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_tilings::Work>(); }
}

#[rustfmt::skip]
mod of_fmm_nbody {
    fn _0(a: fmm_nbody::Bodies) { match a { fmm_nbody::Bodies { positions, velocities, masses } => { let _: std::vec::Vec<[f64; 2]> = positions;let _: std::vec::Vec<[f64; 2]> = velocities;let _: std::vec::Vec<f64> = masses; } } }
    fn _1(a: usize, b: u64) -> fmm_nbody::Bodies { <fmm_nbody::Bodies>::galaxy(a, b) }
    fn _2(a: usize, b: u64) -> fmm_nbody::Bodies { <fmm_nbody::Bodies>::collision(a, b) }
    fn _3(_: Box<fmm_nbody::Bodies>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_nbody::Bodies>(); }
    fn _4(a: fmm_nbody::Drift) { match a { fmm_nbody::Drift { energy, momentum, angular_momentum, .. } => { let _: f64 = energy;let _: f64 = momentum;let _: f64 = angular_momentum; } } }
    fn _5(_: Box<fmm_nbody::Drift>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_nbody::Drift>(); }
    fn _6(a: fmm_nbody::Error) { match a { fmm_nbody::Error::BadStep(_0) => { let _: f64 = _0; }fmm_nbody::Error::BadSoftening(_0) => { let _: f64 = _0; }fmm_nbody::Error::LengthMismatch { positions, velocities, masses } => { let _: usize = positions;let _: usize = velocities;let _: usize = masses; }fmm_nbody::Error::BadBody { body, needs } => { let _: usize = body;let _: &'static str = needs; }fmm_nbody::Error::Escaped { body } => { let _: usize = body; }fmm_nbody::Error::Solver(_0) => { let _: fmm_solver::Error = _0; }fmm_nbody::Error::Field(_0) => { let _: std::boxed::Box<dyn std::error::Error + std::marker::Send + std::marker::Sync> = _0; }_ => {  } } }
    fn _7(_: Box<fmm_nbody::Error>) { fn has<It: std::convert::From<fmm_solver::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin>() {} has::<fmm_nbody::Error>(); }
    fn _8<'s, It: fmm_nbody::Field>(a: &'s mut It, b: & [[f64; 2]], c: & [f64], d: & mut [[f64; 2]], e: std::option::Option<& mut [f64]>) -> std::result::Result<(), fmm_nbody::Error> { <It as fmm_nbody::Field>::evaluate(a, b, c, d, e) }
    fn _9<'s, It: fmm_nbody::Field>(a: &'s mut It, b: & mut [f64]) { <It as fmm_nbody::Field>::add_up(a, b) }
    fn _10(_: &dyn fmm_nbody::Field) {}
    fn _11() { struct Own<It>(It); impl<It: fmm_nbody::Field> fmm_nbody::Field for Own<It> { fn evaluate(self: & mut Self, _: & [[f64; 2]], _: & [f64], _: & mut [[f64; 2]], _: std::option::Option<& mut [f64]>) -> std::result::Result<(), fmm_nbody::Error> { loop {} } } }
    fn _12(a: fmm_nbody::Gravity) { match a { fmm_nbody::Gravity { .. } => {  } } }
    fn _13(a: & fmm_solver::Options) -> std::result::Result<fmm_nbody::Gravity, fmm_nbody::Error> { <fmm_nbody::Gravity>::new(a) }
    fn _14(a: fmm_nbody::Gravity, b: f64) -> std::result::Result<fmm_nbody::Gravity, fmm_nbody::Error> { <fmm_nbody::Gravity>::with_softening(a, b) }
    fn _15(_: Box<fmm_nbody::Gravity>) { fn has<It: fmm_nbody::Field + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_nbody::Gravity>(); }
    use fmm_nbody::Options as _;
    fn _17<F>(a: fmm_nbody::Simulation<F>) { match a { fmm_nbody::Simulation { .. } => {  } } }
    fn _18(_: fmm_nbody::Simulation) {}
    fn _19<F: fmm_nbody::Field>(a: fmm_nbody::Bodies, b: F, c: f64) -> std::result::Result<fmm_nbody::Simulation<F>, fmm_nbody::Error> { <fmm_nbody::Simulation<F>>::new(a, b, c) }
    fn _20<'s, F: fmm_nbody::Field>(a: &'s mut fmm_nbody::Simulation<F>) -> std::result::Result<(), fmm_nbody::Error> { <fmm_nbody::Simulation<F>>::step(a) }
    fn _21<'s, F: fmm_nbody::Field>(a: &'s mut fmm_nbody::Simulation<F>) -> std::result::Result<fmm_nbody::Totals, fmm_nbody::Error> { <fmm_nbody::Simulation<F>>::totals(a) }
    fn _22<'s, F: fmm_nbody::Field>(a: &'s fmm_nbody::Simulation<F>) -> &'s fmm_nbody::Bodies { <fmm_nbody::Simulation<F>>::bodies(a) }
    fn _23<F: fmm_nbody::Field>(a: fmm_nbody::Simulation<F>) -> fmm_nbody::Bodies { <fmm_nbody::Simulation<F>>::into_bodies(a) }
    fn _24<F>(_: Box<fmm_nbody::Simulation<F>>) where F: std::marker::Send { fn has<F, It: std::marker::Send>() where F: std::marker::Send {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _25<F>(_: Box<fmm_nbody::Simulation<F>>) where F: std::marker::Sync { fn has<F, It: std::marker::Sync>() where F: std::marker::Sync {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _26<F>(_: Box<fmm_nbody::Simulation<F>>) where F: std::marker::Unpin { fn has<F, It: std::marker::Unpin>() where F: std::marker::Unpin {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _27<F>(_: Box<fmm_nbody::Simulation<F>>) where F: std::panic::UnwindSafe { fn has<F, It: std::panic::UnwindSafe>() where F: std::panic::UnwindSafe {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _28<F>(_: Box<fmm_nbody::Simulation<F>>) where F: std::panic::RefUnwindSafe { fn has<F, It: std::panic::RefUnwindSafe>() where F: std::panic::RefUnwindSafe {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _29<F: std::fmt::Debug>(_: Box<fmm_nbody::Simulation<F>>) { fn has<F: std::fmt::Debug, It: std::fmt::Debug>() {} has::<F, fmm_nbody::Simulation<F>>(); }
    fn _30(a: fmm_nbody::Totals) { match a { fmm_nbody::Totals { energy, momentum, angular_momentum, .. } => { let _: f64 = energy;let _: [f64; 2] = momentum;let _: f64 = angular_momentum; } } }
    fn _31<'s>(a: &'s fmm_nbody::Totals, b: & fmm_nbody::Totals) -> fmm_nbody::Drift { <fmm_nbody::Totals>::drift_from(a, b) }
    fn _32(_: Box<fmm_nbody::Totals>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::default::Default + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_nbody::Totals>(); }
}

#[rustfmt::skip]
mod of_fmm_mpi {
    fn _0<'s, It: fmm_mpi::Communicator>(a: &'s It) -> usize { <It as fmm_mpi::Communicator>::rank(a) }
    fn _1<'s, It: fmm_mpi::Communicator>(a: &'s It) -> usize { <It as fmm_mpi::Communicator>::size(a) }
    fn _2<'s, It: fmm_mpi::Communicator, T: bytemuck::Pod>(a: &'s It, b: std::vec::Vec<std::vec::Vec<T>>) -> std::vec::Vec<std::vec::Vec<T>> { <It as fmm_mpi::Communicator>::exchange::<T>(a, b) }
    fn _3<'s, It: fmm_mpi::Communicator, T: bytemuck::Pod>(a: &'s It, b: & [T]) -> std::vec::Vec<std::vec::Vec<T>> { <It as fmm_mpi::Communicator>::share::<T>(a, b) }
    fn _4<'s, It: fmm_mpi::Communicator, T: bytemuck::Pod>(a: &'s It, b: & [T], c: impl std::ops::Fn(T, T) -> T) -> std::vec::Vec<T> { <It as fmm_mpi::Communicator>::reduce::<T>(a, b, c) }
    fn _5<'s, It: fmm_mpi::Communicator, T>(a: &'s It, b: std::result::Result<T, impl std::fmt::Display>) -> std::result::Result<T, fmm_mpi::Error> { <It as fmm_mpi::Communicator>::agree::<T>(a, b) }
    fn _6() { struct Own<It>(It); impl<It: fmm_mpi::Communicator> fmm_mpi::Communicator for Own<It> { fn rank(self: & Self) -> usize { loop {} }fn size(self: & Self) -> usize { loop {} }fn exchange<T: bytemuck::Pod>(self: & Self, _: std::vec::Vec<std::vec::Vec<T>>) -> std::vec::Vec<std::vec::Vec<T>> { loop {} } } }
    fn _7(a: fmm_mpi::Error) { match a { fmm_mpi::Error::Solver(_0) => { let _: fmm_solver::Error = _0; }fmm_mpi::Error::BadSeparation => {  }fmm_mpi::Error::Rank { rank, message } => { let _: usize = rank;let _: std::string::String = message; }fmm_mpi::Error::AlreadyStarted => {  }_ => {  } } }
    fn _8(_: Box<fmm_mpi::Error>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::convert::From<fmm_solver::Error> + std::error::Error + std::fmt::Debug + std::fmt::Display + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Error>(); }
    fn _9(a: fmm_mpi::Load) { match a { fmm_mpi::Load { points, border_points, work, setup_bytes, evaluation_bytes, .. } => { let _: usize = points;let _: usize = border_points;let _: f64 = work;let _: u64 = setup_bytes;let _: u64 = evaluation_bytes; } } }
    fn _10(_: Box<fmm_mpi::Load>) { fn has<It: std::clone::Clone + std::cmp::PartialEq + std::fmt::Debug + std::marker::Copy + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Load>(); }
    fn _11(a: fmm_mpi::Migration) { match a { fmm_mpi::Migration { .. } => {  } } }
    fn _12(a: & (impl fmm_mpi::Communicator), b: & [[f64; 2]], c: & fmm_solver::Options) -> std::result::Result<fmm_mpi::Migration, fmm_mpi::Error> { <fmm_mpi::Migration>::balanced(a, b, c) }
    fn _13(a: & (impl fmm_mpi::Communicator), b: & [[f64; 2]], c: & [[f64; 2]], d: & fmm_solver::Options) -> std::result::Result<(fmm_mpi::Migration,fmm_mpi::Migration,), fmm_mpi::Error> { <fmm_mpi::Migration>::balanced_with_targets(a, b, c, d) }
    fn _14(a: & (impl fmm_mpi::Communicator), b: std::vec::Vec<u32>) -> std::result::Result<fmm_mpi::Migration, fmm_mpi::Error> { <fmm_mpi::Migration>::new(a, b) }
    fn _15<'s, T: bytemuck::Pod>(a: &'s fmm_mpi::Migration, b: & (impl fmm_mpi::Communicator), c: std::vec::Vec<T>) -> std::result::Result<std::vec::Vec<T>, fmm_mpi::Error> { <fmm_mpi::Migration>::forward::<T>(a, b, c) }
    fn _16<'s, T: bytemuck::Pod>(a: &'s fmm_mpi::Migration, b: & (impl fmm_mpi::Communicator), c: std::vec::Vec<T>) -> std::result::Result<std::vec::Vec<T>, fmm_mpi::Error> { <fmm_mpi::Migration>::back::<T>(a, b, c) }
    fn _17(_: Box<fmm_mpi::Migration>) { fn has<It: std::clone::Clone + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Migration>(); }
    use fmm_mpi::Options as _;
    fn _19(a: fmm_mpi::Solver) { match a { fmm_mpi::Solver { .. } => {  } } }
    fn _20(a: & fmm_solver::Options) -> std::result::Result<fmm_mpi::Solver, fmm_mpi::Error> { <fmm_mpi::Solver>::new(a) }
    fn _21<'s>(a: &'s mut fmm_mpi::Solver, b: & (impl fmm_mpi::Communicator), c: & [[f64; 2]]) -> std::result::Result<(), fmm_mpi::Error> { <fmm_mpi::Solver>::set_points(a, b, c) }
    fn _22<'s>(a: &'s mut fmm_mpi::Solver, b: & (impl fmm_mpi::Communicator), c: & [[f64; 2]], d: & [[f64; 2]]) -> std::result::Result<(), fmm_mpi::Error> { <fmm_mpi::Solver>::set_sources_and_targets(a, b, c, d) }
    fn _23<'s>(a: &'s mut fmm_mpi::Solver, b: & (impl fmm_mpi::Communicator), c: & [f64], d: & mut [[f64; 2]]) -> std::result::Result<(), fmm_mpi::Error> { <fmm_mpi::Solver>::fields(a, b, c, d) }
    fn _24<'s>(a: &'s mut fmm_mpi::Solver, b: & (impl fmm_mpi::Communicator), c: & [f64], d: & mut [[f64; 2]], e: & mut [f64]) -> std::result::Result<(), fmm_mpi::Error> { <fmm_mpi::Solver>::fields_and_potentials(a, b, c, d, e) }
    fn _25<'s>(a: &'s fmm_mpi::Solver) -> fmm_mpi::Load { <fmm_mpi::Solver>::load(a) }
    fn _26(_: Box<fmm_mpi::Solver>) { fn has<It: std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Solver>(); }
    fn _27(a: fmm_mpi::Threads) { match a { fmm_mpi::Threads { .. } => {  } } }
    fn _28<T: std::marker::Send>(a: usize, b: impl std::ops::Fn(& fmm_mpi::Threads) -> T + std::marker::Sync) -> std::vec::Vec<T> { <fmm_mpi::Threads>::run::<T>(a, b) }
    fn _29(_: Box<fmm_mpi::Threads>) { fn has<It: fmm_mpi::Communicator + std::fmt::Debug + std::marker::Send + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Threads>(); }
    fn _30(a: fmm_mpi::Wear) { match a { fmm_mpi::Wear { .. } => {  } } }
    fn _31<'s>(a: &'s mut fmm_mpi::Wear, b: & (impl fmm_mpi::Communicator), c: & fmm_mpi::Load) -> bool { <fmm_mpi::Wear>::calls_for_rebalancing(a, b, c) }
    fn _32(_: Box<fmm_mpi::Wear>) { fn has<It: std::clone::Clone + std::default::Default + std::fmt::Debug + std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe>() {} has::<fmm_mpi::Wear>(); }
}

#[rustfmt::skip]
mod of_fm3_cli {
    fn _0(a: impl std::iter::IntoIterator<Item = impl std::convert::Into<std::ffi::OsString> + std::clone::Clone>) -> u8 { fm3_cli::run(a) }
}
