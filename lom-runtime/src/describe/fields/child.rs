//! A field that holds children, or a variant of a choice.

use super::codec::ContentCodec;
use super::value::{Count, Value};
use crate::describe::body::{Declared, Kind, Member};
use crate::describe::builder::Builder;
use crate::describe::name::{FieldName, Names};
use crate::describe::traits::{Choice, Referable};
use crate::phrase::quote;
use crate::tables::Bounds;
use crate::typed::{Read, Reader, Writer};
use std::slice;

/// What the element of a [`Child`] holds.
#[derive(Debug)]
pub enum ChildContent<T> {
    /// Text, of a type that the options of the field have a say in.
    Text(Value<T>),
    /// Whatever the Rust type stands for.
    Typed(ContentCodec<T>),
}

/// A field that holds children, or a variant of a choice.
#[derive(Debug)]
pub struct Child<T> {
    /// The name. It does not count for a reference, and a choice takes only its namespace.
    pub name: FieldName,
    /// The doc comment, which may be empty.
    pub doc: &'static str,
    /// What each child holds.
    pub content: ChildContent<T>,
    /// How many children there may be.
    pub occurs: Bounds,
}

impl<T> Child<T> {
    /// Returns the name of the element, which is that of its type if the field is a reference.
    pub const fn element_name(&self) -> FieldName {
        match &self.content {
            ChildContent::Typed(ContentCodec {
                global: Some(global),
                ..
            }) => global.name(),
            _ => self.name,
        }
    }

    /// Returns the names that the children may have in a document.
    pub const fn names(&self) -> Names {
        Names {
            own: self.element_name(),
            alternatives: match self.choice() {
                Some(choice) => choice.names,
                None => &[],
            },
        }
    }

    /// Returns the choice whose elements take the place of the field's own, if there is one.
    pub const fn choice(&self) -> Option<&Choice<T>> {
        match &self.content {
            ChildContent::Typed(codec) => codec.choice.as_ref(),
            ChildContent::Text(_) => None,
        }
    }

    /// Returns whether the field refers to a type that stands for an attribute.
    pub const fn refers_to_attribute(&self) -> bool {
        matches!(
            &self.content,
            ChildContent::Typed(ContentCodec { global: Some(global), .. })
                if matches!(global.kind, Kind::Attribute)
        )
    }

    /// Adds the types of the children to the builder, and returns their declarations.
    pub fn describe(&self, builder: &mut Builder) -> Member {
        let elements = match self.choice() {
            Some(choice) => builder.within(self.namespace(builder), choice.describe),
            None => vec![self.describe_element(builder)],
        };
        Member {
            elements,
            occurs: self.occurs,
        }
    }

    /// Like [`describe`](Self::describe), for a variant, which is always one element.
    pub fn describe_element(&self, builder: &mut Builder) -> Declared {
        let namespace = self.namespace(builder);
        let local = self.element_name().local;
        let mut default = None;
        let mut reference = None;
        let ty = match &self.content {
            ChildContent::Text(value) => {
                let ty = value.describe(builder);
                if let Some(text) = value.default_text() {
                    default = builder.checked_default(local, ty, text);
                }
                ty
            }
            ChildContent::Typed(codec) => {
                reference = codec.global;
                builder.within(namespace, codec.describe)
            }
        };
        Declared {
            namespace,
            local,
            doc: self.doc,
            ty,
            default,
            reference,
        }
    }

    fn namespace(&self, builder: &Builder) -> &'static str {
        let own = self.element_name().namespace;
        own.unwrap_or(builder.context.element)
    }

    /// Returns whether the field can take a further child besides `values`.
    ///
    /// The engine counts the children, except those that the wildcard of a `rest` field allows too.
    pub fn has_room(&self, values: &[T]) -> bool {
        (values.len() as u64) < self.occurs.max()
    }

    /// Reads the next child, and adds what it holds to `values`.
    ///
    /// # Errors
    ///
    /// Stops at the first fault in the document, or at anything that the type cannot hold.
    pub fn read(&self, values: &mut Vec<T>, reader: &mut Reader<'_>) -> Read<()> {
        match (&self.content, self.choice()) {
            (_, Some(choice)) => values.push((choice.read)(reader)?),
            (ChildContent::Typed(codec), None) => values.push(reader.child(codec.read)?),
            (ChildContent::Text(value), None) => {
                values.extend(reader.child(|reader| value.read(reader))?);
            }
        }
        Ok(())
    }

    /// Returns the values that were read, or the default if there were none.
    ///
    /// # Errors
    ///
    /// Stops if the type cannot hold its default.
    pub fn or_default(&self, values: Vec<T>, reader: &mut Reader<'_>) -> Read<Vec<T>> {
        match &self.content {
            ChildContent::Text(value) if values.is_empty() => value.absent(reader),
            _ => Ok(values),
        }
    }

    /// Writes the children that hold the values.
    pub fn write(&self, values: &[T], writer: &mut Writer<'_>) {
        // Each element, and each choice, passes its namespace on to what it holds.
        let outer = inherited(writer);
        let name = self.element_name().or(outer);

        match &self.content {
            ChildContent::Text(value) if value.count != Count::One => {
                writer.child(name.to_qname(), &|writer| value.write(values, writer));
            }
            ChildContent::Text(value) => {
                for item in values {
                    writer.child(name.to_qname(), &|writer| write_text(value, item, writer));
                }
            }
            ChildContent::Typed(codec) => {
                for item in values {
                    write_typed(name, codec, item, writer);
                }
            }
        }
        pass_on(outer, writer);
    }

    /// Like [`write`](Self::write), in a struct that has a `rest` field.
    ///
    /// Its wildcard may allow too many children, which would then be read back into that field.
    pub fn write_counted(&self, values: &[T], writer: &mut Writer<'_>) {
        if values.len() as u64 > self.occurs.max() {
            writer.xml.refuse(format!(
                "the field `{}` may hold at most {} values",
                self.name.local,
                self.occurs.max()
            ));
        }
        self.write(values, writer);
    }
}

fn write_text<T>(value: &Value<T>, item: &T, writer: &mut Writer<'_>) {
    // XSD gives an empty element its default (`cvc-elt` 5.1).
    if let Some(default) = value.default_text()
        && !default.is_empty()
        && value.text_of(item).is_empty()
    {
        let default = quote(&default);
        let message = format!("empty text would read back as the default {default}");
        writer.xml.refuse(message);
    }
    value.write(slice::from_ref(item), writer);
}

fn write_typed<T>(name: FieldName, codec: &ContentCodec<T>, item: &T, writer: &mut Writer<'_>) {
    match &codec.choice {
        Some(choice) => {
            pass_on(name, writer);
            (choice.write)(item, writer);
        }
        None => write_element(name, &|writer| (codec.write)(item, writer), writer),
    }
}

fn write_element(name: FieldName, content: &dyn Fn(&mut Writer<'_>), writer: &mut Writer<'_>) {
    // The children need no prefix of their own choice, since this element declares one.
    let for_children = FieldName {
        prefix: None,
        ..name
    };
    pass_on(for_children, writer);
    writer.child(name.to_qname(), content);
}

fn inherited(writer: &Writer<'_>) -> FieldName {
    FieldName {
        namespace: Some(writer.inherited.namespace),
        prefix: writer.inherited.prefix,
        local: "",
    }
}

fn pass_on(name: FieldName, writer: &mut Writer<'_>) {
    writer.inherited.namespace = name.namespace.unwrap_or("");
    writer.inherited.prefix = name.prefix;
}

/// Writes a derived extension as the root element.
pub fn write_root<T: Referable>(value: &T, writer: &mut Writer<'_>) {
    write_element(T::GLOBAL.name(), &|writer| value.write(writer), writer);
}

/// Returns the position, among the names of a choice, of the name that the next child has.
///
/// # Errors
///
/// Stops at the first fault in the document.
pub fn next_alternative(names: &[FieldName], reader: &mut Reader<'_>) -> Read<usize> {
    let (namespace, local) = reader.next_name()?;
    let find = |wanted: Option<&str>| {
        let mut names = names.iter();
        names.position(|name| name.namespace == wanted && name.local == local)
    };
    // The engine has matched the child to the choice. So if no variant names its namespace, the
    // namespace is the inherited one.
    let position = find(Some(namespace)).or_else(|| find(None));
    reader.require(position)
}
