//! Stage 2: turns documents into components, following each reference on demand.
//!
//! Every global type and element has its id before anything is resolved, so content models can be
//! recursive. Only base types, groups and the heads of substitution groups must be complete before
//! what uses them, and a cycle among those is an error.
//!
//! After a fault, a harmless stand-in takes the place of the component, so that one run finds every
//! fault. A function that returns `None` for a component has reported why.
//!
//! The constraints that one component can break are checked here, as it is built. Those that need
//! whole content models are in `check`. Comments cite each constraint by its name in XSD 1.0.
//!
//! - `collect`, `redefine` and `placeholder` decide which definition each name stands for.
//! - `definition` resolves the definitions in order, and `reference` follows a name to one.
//! - The other files each build one kind of component, as methods of the `Resolver`.

mod attribute;
mod collect;
mod complex;
mod context;
mod definition;
mod element;
mod facet;
mod facet_rules;
mod identity;
mod particle;
mod pattern;
mod placeholder;
mod redefine;
mod reference;
mod resolver;
mod simple;
mod substitution;
mod symbols;
#[cfg(test)]
mod tests;
mod value;
mod wildcard;
mod xpath;

pub(crate) use definition::resolve;
