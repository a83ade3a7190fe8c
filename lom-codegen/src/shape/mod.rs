//! Stage 5: decides which Rust types a schema becomes, and what they are called.
//!
//! The result is a [`Shape`]: plain data, which `emit` prints. Users' programs name these types, so
//! within a released mapping no decision may change for a schema that already compiles.
//!
//! For example, an element `order` with a required attribute `id`, and with the content
//! `note?, (card | cash), item+`, becomes two items in mapping 1. The numbers are those of the
//! leaves.
//!
//! ```text
//! struct Order {
//!     id: i32,
//!     note: Option<String>,   // 0
//!     choice: OrderChoice,    // 1 and 2
//!     item: Vec<String>,      // 3
//!     markup: Markup,         // since `order` can start a document
//! }
//! enum OrderChoice {
//!     Card(String),           // 0, counted from the start of the group
//!     Cash(Decimal),          // 1
//! }
//! ```
//!
//! Each decision has one module:
//!
//! | Decision                                              | Module       |
//! |-------------------------------------------------------|--------------|
//! | Which structs and enums exist, and what they hold     | [`build`]    |
//! | Which structs have `Default`, and which `new`         | [`defaults`] |
//! | The name of each module, type, field and variant      | [`naming`]   |
//! | What the user boxes, unboxes, or gives a type         | [`pins`]     |
//! | Which other fields and variants are boxed             | [`boxing`]   |
//! | How long chains of types stay within rustc's limits   | [`chains`]   |
//! | What the user's renames, derives and attributes alter | [`edits`]    |
//! | Which fields of a base its enum gives                 | [`accessors`] |
//! | Which structs get methods from another crate          | [`api`]      |
//!
//! [`conversions`] and [`getters`] follow from the finished items, and `emit` asks for them.
//!
//! Where the mappings differ, a step asks [`Mapping`] for that one choice.
//!
//! These steps run in that order, except that cycles are boxed straight after `build`. They share
//! the data model in [`item`], [`label`] and [`ty`], and the view of it as a [`graph`].

mod accessors;
mod api;
mod boxing;
mod build;
mod chains;
mod conversions;
mod defaults;
mod edits;
mod getters;
mod graph;
mod hazards;
mod item;
mod label;
mod mapping;
mod namespaces;
mod naming;
mod offers;
mod options;
mod pins;
mod selector;
mod size;
#[cfg(test)]
mod tests;
mod ty;

pub use mapping::Mapping;

pub(crate) use conversions::Source;
pub(crate) use item::{
    Accessor, Attempt, Call, CallArgument, Cardinality, Detail, Enum, EnumRole, Field, FieldKind,
    Held, Home, Item, ItemKind, Leaves, Member, Module, Returned, Route, Shape, Start, Struct,
    StructRole, Variant, VariantKind,
};
pub(crate) use label::{Label, LabelKind};
pub(crate) use namespaces::NamespacePattern;
pub(crate) use offers::{Api, Effect, Form, Holds, Need, Offer, Owner};
pub(crate) use options::{Change, Edit, ExternNamespace, Options, Pin, Pinned, TypeChoice};
pub(crate) use ty::{ItemId, Ty, Wrapper};

use crate::diagnostics::Reporter;
use crate::limits::SchemaLimits;
use crate::model::Schema;
use graph::Components;

/// Decides the Rust types of a schema that has been lowered. Returns `None` after an error.
pub(crate) fn shape(
    schema: &Schema,
    options: &Options,
    limits: SchemaLimits,
    reporter: &mut Reporter,
) -> Option<Shape> {
    let mut shape = build::build(schema, options, limits, reporter)?;
    boxing::box_cycles(&mut shape);
    defaults::find_defaults(&mut shape);
    naming::assign_names(&mut shape, schema, reporter);
    let pinned = pins::apply(&mut shape, &options.pins, reporter);
    // A pointer does not change which item holds which, so these serve both steps.
    let components = Components::of(&shape, |_| true);
    boxing::bound_sizes(&mut shape, &components, &pinned);
    chains::shorten(&mut shape, &components, options, &pinned, reporter);
    edits::apply(&mut shape, options, reporter);

    if reporter.has_errors() {
        return None;
    }
    accessors::add(&mut shape, schema);
    if let Some(api) = options.api {
        api::add(&mut shape, schema, api, options.serde, reporter);
        if reporter.has_errors() {
            return None;
        }
    }
    shape.hazards.report(reporter);
    Some(shape)
}
