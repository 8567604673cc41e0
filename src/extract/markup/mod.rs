//! The tree that XML and HTML are read into, and the formulas that both may hold.

mod mathml;
mod tree;
mod xml;

pub(super) use mathml::flatten_mathml;
pub(super) use tree::{Element, Node, TreeBuilder};
pub(super) use xml::parse_xml;
