//! The traits through which a type describes itself.
//!
//! Derived code does not ask for these directly, but through those in `fields`, so that a type
//! which lacks several of them gives one message.

use super::body::{Declared, Global, Kind};
use super::builder::Builder;
use super::extent::{Extent, ValueKind};
use super::name::FieldName;
use crate::engine::Declaration;
use crate::extension::Extension;
use crate::tables::{Tables, TypeId};
use crate::typed::{Content, Document, Read, Reader, Writer};

/// A type that can be a field of a derived extension.
pub trait Describe: Sized + 'static {
    /// The elements that take the place of a field of this type, if the type is a choice.
    const CHOICE: Option<Choice<Self>> = None;

    /// Adds the type's definition to the builder, unless it is there, and returns its id.
    fn describe(builder: &mut Builder) -> TypeId;
}

/// An enum whose variants each stand for an element.
#[derive(Debug)]
pub struct Choice<T> {
    /// The name of each variant's element.
    pub names: &'static [FieldName],
    /// Returns the declaration of each variant's element.
    pub describe: fn(&mut Builder) -> Vec<Declared>,
    /// Reads the next child as the variant that has its name.
    pub read: fn(&mut Reader<'_>) -> Read<T>,
    /// Writes a variant as a child of the open element.
    pub write: fn(&T, &mut Writer<'_>),
}

/// A type whose values are text, so that it can take facets.
pub trait Textual {
    /// The kind and the bounds of the values.
    const EXTENT: Extent = Extent::of(ValueKind::Other);
}

/// A type that stands for a global element or attribute, so that a field can refer to that.
pub trait Referable: Content + 'static {
    /// The name of the element or attribute.
    const GLOBAL: Global;

    /// Adds the type of the element or attribute to the builder, and returns its id.
    fn describe_global(builder: &mut Builder) -> TypeId;
}

/// An extension that is derived, not generated.
#[diagnostic::on_unimplemented(message = "`{Self}` does not derive `Extension` with a namespace")]
pub trait Derived: Extension + Describe + Referable {}

/// Returns tables that have a global element with this name, and the type `T`.
pub fn tables<T: Describe>(namespace: &'static str, local: &'static str) -> Tables {
    let mut builder = Builder::default();
    let ty = builder.within(namespace, T::describe);
    builder.finish(namespace, local, ty)
}

/// Returns the declaration of a derived extension, whose tables [`tables`] has built.
pub fn declaration<T: Document + Referable>() -> Declaration {
    let Global {
        namespace,
        local,
        kind,
        parents,
        ..
    } = T::GLOBAL;
    let tables = T::tables();
    let element = tables
        .global_element(namespace, local)
        .expect("the tables of a type declare its element");

    let declaration = Declaration::new(tables, element.0).parents(parents);
    match kind {
        Kind::Element => declaration,
        Kind::Attribute => declaration.attribute(),
    }
}
