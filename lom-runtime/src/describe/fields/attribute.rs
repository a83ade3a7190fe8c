//! A field that holds an attribute.

use super::value::{Count, Value};
use crate::describe::body::{AttributeMember, Declared, Kind};
use crate::describe::builder::Builder;
use crate::describe::name::{FieldName, Names};
use crate::tables::Builtin;
use crate::typed::{Read, Reader, Writer};
use crate::xml::XML;

/// A field that holds an attribute.
#[derive(Debug)]
pub struct Attribute<T> {
    /// The name, which has a namespace. It does not count if the field is a reference.
    pub name: FieldName,
    /// The field's doc comment, which may be empty.
    pub doc: &'static str,
    /// The type of the attribute.
    pub value: Value<T>,
    /// Whether a document must have the attribute.
    pub is_required: bool,
}

impl<T> Attribute<T> {
    /// Returns the name that the attribute has in a document.
    pub const fn names(&self) -> Names {
        let own = match self.value.codec.global {
            Some(global) => global.name(),
            None => self.name,
        };
        Names {
            own,
            alternatives: &[],
        }
    }

    /// Returns whether the field refers to a type that stands for an element.
    pub const fn refers_to_element(&self) -> bool {
        matches!(self.value.codec.global, Some(global) if matches!(global.kind, Kind::Element))
    }

    fn expanded_name(&self) -> (&'static str, &'static str) {
        let name = self.names().own;
        (name.namespace.unwrap_or(""), name.local)
    }

    /// Adds the attribute's type to the builder, and returns its declaration.
    pub fn describe(&self, builder: &mut Builder) -> AttributeMember {
        let (namespace, local) = self.expanded_name();
        let mut ty = self.value.describe(builder);
        // A field with a narrower type keeps it, although the XSD can only refer to XML's own.
        if namespace == XML && ty == Builtin::String.id() {
            ty = builder.xml_attribute_type(local);
        }

        let default = self.value.default_text();
        AttributeMember {
            attribute: Declared {
                namespace,
                local,
                doc: self.doc,
                ty,
                default: default.and_then(|text| builder.checked_default(local, ty, text)),
                reference: self.value.codec.global,
            },
            is_required: self.is_required,
        }
    }

    /// Reads the attribute of the open element.
    ///
    /// # Errors
    ///
    /// Stops at a value that the type cannot hold.
    pub fn read(&self, reader: &mut Reader<'_>) -> Read<Vec<T>> {
        let (namespace, local) = self.expanded_name();
        let mut values = None;
        reader.parse_attribute(namespace, local, &mut self.value.parser(&mut values))?;
        match values {
            Some(values) => Ok(values),
            None => self.value.absent(reader),
        }
    }

    /// Adds the attribute to the open element, unless there is no value.
    ///
    /// So an absent attribute and an empty list stand for each other.
    pub fn write(&self, values: &[T], writer: &mut Writer<'_>) {
        debug_assert!(self.value.count != Count::Optional, "`None` is no text");
        if !values.is_empty() {
            let name = self.names().own.to_qname();
            writer.print_named_attribute(name, &self.value.printed(values));
        }
    }
}
