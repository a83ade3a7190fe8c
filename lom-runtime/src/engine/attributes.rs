//! The attributes of one start tag (`cvc-complex-type` 3 to 5).

use super::faults::Place;
use super::text::Check;
use super::{Engine, Mode};
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, namespace, nearest, quote};
use crate::tables::{AttributeUse, Builtin, ComplexType, Process, Tables, TypeId, ValueConstraint};
use crate::xml::{Attribute, Reader, XSI};

/// What an attribute turned out to be.
#[derive(Debug, Clone, Copy)]
pub enum AttributeRole<'t> {
    /// One that its element's type declares.
    Declared(&'t Tables, TypeId),
    /// One that a wildcard allows, with its type if it was validated.
    Wildcard(Option<(&'t Tables, TypeId)>),
    /// `xsi:type`, `xsi:nil` or a schema location hint.
    Xsi,
    Refused,
}

impl<'t> AttributeRole<'t> {
    pub fn ty(self) -> Option<(&'t Tables, TypeId)> {
        match self {
            Self::Declared(tables, ty) => Some((tables, ty)),
            Self::Wildcard(ty) => ty,
            Self::Xsi | Self::Refused => None,
        }
    }
}

pub(super) fn uses<'t>(tables: &'t Tables, complex: Option<&ComplexType>) -> &'t [AttributeUse] {
    complex.map_or(&[], |complex| {
        &tables.attributes[complex.attributes.range()]
    })
}

/// The declared attributes that the current start tag leaves out.
pub(super) fn absent<'t>(
    tables: &'t Tables,
    complex: Option<&ComplexType>,
    reader: &Reader<'_>,
) -> impl Iterator<Item = &'t AttributeUse> {
    uses(tables, complex).iter().filter(|declared| {
        !reader
            .attributes()
            .any(|attribute| tables[declared.name].matches(&attribute.name))
    })
}

fn is_id(tables: &Tables, ty: TypeId) -> bool {
    tables.derives(ty, Builtin::Id.id(), Default::default())
}

impl<'t> Engine<'t> {
    pub(super) fn attributes(
        &mut self,
        tables: &'t Tables,
        complex: Option<&ComplexType>,
        mode: Mode<'_>,
        reader: &Reader<'_>,
    ) {
        let uses = uses(tables, complex);
        for attribute in reader.attributes() {
            let place = Place {
                reader,
                attribute: Some(attribute.name.local),
                span: Some(attribute.span.clone()),
            };
            let role = if let Some(declared) = uses
                .iter()
                .find(|declared| tables[declared.name].matches(&attribute.name))
            {
                self.attribute_value(tables, declared, attribute.value, &place);
                AttributeRole::Declared(tables, declared.ty)
            } else if attribute.name.namespace == XSI
                && matches!(
                    attribute.name.local,
                    "type" | "nil" | "schemaLocation" | "noNamespaceSchemaLocation"
                )
            {
                AttributeRole::Xsi
            } else {
                let wildcard = complex
                    .and_then(|complex| complex.wildcard)
                    .map(|wildcard| &tables[wildcard]);
                let process = match mode {
                    Mode::Skip => Some(Process::Skip),
                    Mode::Lax => Some(Process::Lax),
                    _ => wildcard
                        .filter(|wildcard| wildcard.allows(tables, attribute.name.namespace))
                        .map(|wildcard| wildcard.process),
                };
                match process {
                    Some(process) => AttributeRole::Wildcard(
                        self.wildcard_attribute(tables, uses, process, &attribute, &place),
                    ),
                    None => {
                        self.faults
                            .at(&place, unexpected(tables, complex, &attribute, reader));
                        AttributeRole::Refused
                    }
                }
            };
            self.roles.push(role);
        }
        if complex.is_some_and(|complex| complex.checks_absent) {
            absent(tables, complex, reader)
                .for_each(|declared| self.absent_attribute(tables, declared, reader));
        }
    }

    #[inline]
    fn attribute_value(
        &mut self,
        tables: &Tables,
        declared: &AttributeUse,
        text: &str,
        place: &Place<'_>,
    ) {
        let fixed = match declared.value {
            Some(ValueConstraint::Fixed(literal)) => Some(&tables[literal]),
            _ => None,
        };
        if fixed.is_none() && self.waives(tables, declared.ty, text) {
            return;
        }
        Check {
            tables,
            ty: declared.ty,
            fixed,
            scope: place.reader,
            place,
        }
        .run(text, &mut self.ids, &mut self.faults);
    }

    fn wildcard_attribute(
        &mut self,
        tables: &'t Tables,
        uses: &[AttributeUse],
        process: Process,
        attribute: &Attribute<'_>,
        place: &Place<'_>,
    ) -> Option<(&'t Tables, TypeId)> {
        let name = &attribute.name;
        if let Some(extension) = self
            .extensions
            .iter()
            .find(|extension| extension.is_attribute(name))
        {
            if let Some(fault) =
                extension.misplaced_at(&place.reader.name(), self.assessment.ty.is_some())
            {
                self.faults.at(place, fault);
            }
            let decl = &extension.tables[extension.element];
            self.attribute_value(
                extension.tables,
                &AttributeUse::new(decl.name, decl.ty),
                attribute.value,
                place,
            );
            return Some((extension.tables, decl.ty));
        }
        if process == Process::Skip {
            return None;
        }
        let Some(declared) = tables
            .global_attribute(name.namespace, name.local)
            .map(|id| &tables[id])
        else {
            if process == Process::Strict {
                let message = format!(
                    "the schema declares no attribute `{}` in {}",
                    name.local,
                    namespace(name.namespace)
                );
                self.faults
                    .at(place, Fault::new(Code::UNEXPECTED_ATTRIBUTE, 0..0, message));
            }
            return None;
        };
        self.attribute_value(tables, declared, attribute.value, place);
        let others = uses
            .iter()
            .map(|other| (tables, other.ty))
            .chain(self.roles.iter().filter_map(|role| role.ty()));
        if is_id(tables, declared.ty) && others.into_iter().any(|(tables, ty)| is_id(tables, ty)) {
            let message = format!(
                "`{}` would be a second ID attribute of `{}`",
                name.qname,
                place.reader.name().qname
            );
            self.faults
                .at(place, Fault::new(Code::UNEXPECTED_ATTRIBUTE, 0..0, message));
        }
        Some((tables, declared.ty))
    }

    fn absent_attribute(&mut self, tables: &Tables, declared: &AttributeUse, reader: &Reader<'_>) {
        let name = &tables[declared.name];
        if declared.required {
            let qualifier = if name.namespace.is_empty() {
                String::new()
            } else {
                format!(" in {}", namespace(&name.namespace))
            };
            let message = format!(
                "`{}` lacks the attribute `{}`{qualifier}",
                reader.name().qname,
                name.local
            );
            self.faults
                .element(reader, Code::MISSING_ATTRIBUTE, message, None);
        } else if let Some(default) = declared.value.map(|value| &tables[value.literal()]) {
            let place = Place {
                reader,
                attribute: Some(&name.local),
                span: None,
            };
            Check {
                tables,
                ty: declared.ty,
                fixed: None,
                scope: default,
                place: &place,
            }
            .run(&default.text, &mut self.ids, &mut self.faults);
        }
    }
}

#[cold]
fn unexpected(
    tables: &Tables,
    complex: Option<&ComplexType>,
    attribute: &Attribute<'_>,
    reader: &Reader<'_>,
) -> Fault {
    let names = uses(tables, complex)
        .iter()
        .filter(|declared| Some(declared.name) != tables.marker)
        .map(|declared| &tables[declared.name]);
    let wildcard = complex
        .and_then(|complex| complex.wildcard)
        .map(|wildcard| format!("an attribute {}", tables[wildcard].describe(tables)));
    let expected = alternatives(names.clone().map(|name| quote(&name.local)).chain(wildcard));
    let expected = if expected.is_empty() {
        "it has no attributes".into()
    } else {
        format!("expected {expected}")
    };
    let meant = nearest(attribute.name.local, names.clone().map(|name| &*name.local));
    let help = names
        .into_iter()
        .find(|name| Some(&*name.local) == meant)
        .map(|name| match &*name.namespace {
            same if same == attribute.name.namespace => format!("write `{}`", name.local),
            "" => format!("write `{}`, with no prefix", name.local),
            other => format!(
                "write `{}` with a prefix for {}",
                name.local,
                namespace(other)
            ),
        });
    let message = format!(
        "the attribute `{}` is not allowed on `{}`: {expected}",
        attribute.name.qname,
        reader.name().qname
    );
    Fault::new(Code::UNEXPECTED_ATTRIBUTE, 0..0, message).help(help)
}
