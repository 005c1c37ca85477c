//! A CTMC ignores the rates into a state's own class, which is strong lumping of its generator.

use crate::Coalgebra;
use crate::column::{LabelColumn, LayerColumn, ProductColumn};
use crate::functors::{Const, Layer, Product, Q, Weighted, X};
use crate::system::Frame;
use crate::transitions::Chain;

type Generator = Product<(Const<u32>, Layer<Weighted<Q>, X>)>;

#[inline]
pub(super) fn system(chain: &Chain) -> Coalgebra<Generator> {
    let (mut outputs, (edges, items)) = (LabelColumn::default(), chain.edges());
    chain.system.outputs.iter().for_each(|&output| outputs.push(output));
    let column = ProductColumn((outputs, LayerColumn { edges, items }));
    Coalgebra { column, frame: Frame::new(chain.system.states()) }
}
