//! The laws of an [`Encoding`](crate::Encoding) and its [`Merge`].

use std::fmt::Debug;
use std::hash::Hash;

use super::refinement;
use super::sample::Sample;
use super::violation::Violation;
use crate::Merge;
use crate::table::Table;

/// Checks a basic functor: its [`Encoding`](crate::Encoding), its [`Merge`] and its
/// [`Refinement`](crate::Refinement). The [module](super) tells what `map` must do.
///
/// The laws are tried on the samples, and on all that these become when states are merged. Up to
/// five states, a sample is merged in every way, and then each result again; a larger one in 64 ways.
///
/// # Errors
///
/// The first of these that is broken: [`Law::Decoding`](super::Law::Decoding),
/// [`Law::Uniformity`](super::Law::Uniformity),
/// [`Law::Merge`](super::Law::Merge),
/// [`Law::Fingerprint`](super::Law::Fingerprint), [`Law::Update`](super::Law::Update).
pub fn encoding<E>(
    samples: impl IntoIterator<Item = E::Value<usize>>,
    map: impl Fn(&E::Value<usize>, &dyn Fn(usize) -> usize) -> E::Value<usize>,
) -> Result<(), Violation>
where
    E: Merge<Value<usize>: Clone + Eq + Hash + Debug, Shape: Debug, Label: Debug>,
{
    let samples: Vec<_> = samples.into_iter().map(Sample::<E>::new).collect();
    let mut images = Table::default();
    for sample in &samples {
        images.intern(map(&sample.value, &|state| state));
        for q in sample.mergings() {
            images.intern(sample.image(&q, &map).value);
        }
    }
    // Samples may be spelled in any way, but these are canonical.
    let images: Vec<_> = images.into_vec().into_iter().map(Sample::<E>::new).collect();
    let all = || samples.iter().chain(&images);
    all().try_for_each(|sample| sample.decodes(&map))?;
    images.iter().try_for_each(|sample| sample.is_uniform(&map))?;
    all().try_for_each(|sample| sample.merges(&map))?;
    refinement::update_agrees(&images, &map)
}
