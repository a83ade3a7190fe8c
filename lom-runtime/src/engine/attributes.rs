//! The attributes of one start tag (`cvc-complex-type` 3 to 5).

use super::assessment::AttributeRole;
use super::declaration::Declaration;
use super::faults::Location;
use super::frame::Mode;
use super::start_tag::StartTag;
use super::state::Validation;
use super::treatment::{Holder, Values};
use super::value::ValueCheck;
use super::xsi::is_xsi_attribute;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{alternatives, namespace, nearest, quote};
use crate::tables::{
    AttributeUse, Builtin, DerivationSet, Process, Tables, TypeId, ValueConstraint, Wildcard,
};
use crate::xml::{Attribute, Name, Reader};

/// An attribute that is written in the current start tag, with its place for any fault.
struct Written<'r> {
    name: Name<'r>,
    value: &'r str,
    location: Location<'r>,
}

impl<'t> Validation<'t> {
    /// Checks each attribute and records its role, and then checks those that are left out.
    pub(super) fn check_attributes(
        &mut self,
        tag: &StartTag<'t>,
        values: Values,
        reader: &Reader<'_>,
    ) {
        for attribute in reader.attributes() {
            let role = self.check_attribute(tag, values, &attribute, reader);
            self.assessment.roles.push(role);
        }
        // For most types, the compiler has found that no absence can matter.
        if tag.checks_absent_attributes() {
            for declared in tag.absent_attributes(reader) {
                self.check_absent(tag.tables, declared, reader);
            }
        }
    }

    /// Checks one attribute that the tag has, and returns what it turned out to be.
    #[inline]
    fn check_attribute(
        &mut self,
        tag: &StartTag<'t>,
        values: Values,
        attribute: &Attribute<'_>,
        reader: &Reader<'_>,
    ) -> AttributeRole<'t> {
        let tables = tag.tables;
        let written = Written {
            name: attribute.name,
            value: attribute.value,
            location: Location::of_attribute(reader, attribute),
        };

        // A declared attribute never goes to the wildcard, even if that would allow it too
        // (`cvc-complex-type` 3.1 and 3.2).
        let mut uses = tag.attribute_uses().iter();
        if let Some(declared) = uses.find(|declared| tables[declared.name].matches(&written.name)) {
            self.check_value(tables, declared, values, &written);
            return AttributeRole::Declared(tables, declared.ty);
        }
        if is_xsi_attribute(&written.name) {
            return AttributeRole::Xsi;
        }
        let Some(process) = wildcard_process(tag, written.name.namespace) else {
            self.faults
                .at(&written.location, unexpected(tag, &written.name, reader));
            return AttributeRole::Refused;
        };

        // As for elements, an extension type comes first, whatever the wildcard says.
        let values = values.of_wildcard_attributes();
        let mut extensions = self.extensions.iter();
        let ty = match extensions.find(|extension| extension.is_attribute(&written.name)) {
            Some(&extension) => Some(self.check_extension(tag, &extension, values, &written)),
            None => self.check_global(tag, process, values, &written),
        };
        AttributeRole::Wildcard(ty)
    }

    #[inline]
    fn check_value(
        &mut self,
        tables: &Tables,
        declared: &AttributeUse,
        values: Values,
        written: &Written<'_>,
    ) {
        let fixed = match declared.value {
            Some(ValueConstraint::Fixed(literal)) => Some(&tables[literal]),
            _ => None,
        };
        let holder = || Holder {
            element: written.location.reader.name(),
            attribute: Some(written.name),
        };
        // A layer does not know the fixed values, so those are never left to it.
        if fixed.is_none() && values.waives(tables, declared.ty, written.value, holder) {
            return;
        }
        let check = ValueCheck {
            tables,
            ty: declared.ty,
            fixed,
            scope: written.location.reader,
            location: &written.location,
        };
        check.run(written.value, &mut self.ids, &mut self.faults);
    }

    /// Checks the place and the value of an attribute of an extension type. Returns its type.
    fn check_extension(
        &mut self,
        tag: &StartTag<'t>,
        extension: &Declaration,
        values: Values,
        written: &Written<'_>,
    ) -> (&'t Tables, TypeId) {
        let owner = written.location.reader.name();
        // An element that has no type is not one of the schema's, whatever its name.
        let misplaced = match tag.ty {
            Some(_) => extension.misplaced_in(&[owner.local]),
            None => extension.misplaced_in_undeclared(&owner),
        };
        if let Some(fault) = misplaced {
            self.faults.at(&written.location, fault);
        }

        // An extension type is always declared as an element, even if it is an attribute.
        let decl = &extension.tables[extension.element];
        let declared = AttributeUse::new(decl.name, decl.ty);
        self.check_value(extension.tables, &declared, values, written);
        (extension.tables, decl.ty)
    }

    /// Checks an attribute that a wildcard allows by its global declaration. Returns its type.
    fn check_global(
        &mut self,
        tag: &StartTag<'t>,
        process: Process,
        values: Values,
        written: &Written<'_>,
    ) -> Option<(&'t Tables, TypeId)> {
        if process == Process::Skip {
            return None;
        }
        let tables = tag.tables;
        let name = &written.name;
        let Some(global) = tables.global_attribute(name.namespace, name.local) else {
            // A lax wildcard checks only what it has a declaration for (`cvc-wildcard`).
            if process == Process::Strict {
                let message = format!(
                    "the schema declares no attribute `{}` in {}",
                    name.local,
                    namespace(name.namespace)
                );
                let fault = Fault::without_span(Code::UNEXPECTED_ATTRIBUTE, message);
                self.faults
                    .at(&written.location, fault.about_unknown_name());
            }
            return None;
        };

        let declared = &tables[global];
        self.check_value(tables, declared, values, written);
        // The compiler refuses two declared ID attributes, so only a wildcard can add a second.
        if is_id(tables, declared.ty) && self.has_id_attribute(tag) {
            let message = format!(
                "`{}` would be a second ID attribute of `{}`",
                name.qname,
                written.location.reader.name().qname
            );
            let fault = Fault::without_span(Code::UNEXPECTED_ATTRIBUTE, message);
            self.faults.at(&written.location, fault);
        }
        Some((tables, declared.ty))
    }

    /// Whether the element has had an ID attribute, or its type declares one. A declared one counts
    /// even if it is absent (`cvc-complex-type` 5.2).
    fn has_id_attribute(&self, tag: &StartTag<'t>) -> bool {
        let mut declared = tag.attribute_uses().iter();
        let mut earlier = self.assessment.roles.iter().filter_map(|role| role.ty());
        declared.any(|declared| is_id(tag.tables, declared.ty))
            || earlier.any(|(tables, ty)| is_id(tables, ty))
    }

    /// Checks a declared attribute that the tag leaves out.
    fn check_absent(&mut self, tables: &Tables, declared: &AttributeUse, reader: &Reader<'_>) {
        let name = &tables[declared.name];
        if declared.required {
            let element = reader.name().qname;
            let mut message = format!("`{element}` lacks the attribute `{}`", name.local);
            if !name.namespace.is_empty() {
                message += &format!(" in {}", namespace(&name.namespace));
            }
            self.faults
                .element(reader, Code::MISSING_ATTRIBUTE, message, None);
        } else if let Some(value) = declared.value {
            // The compiler has checked the default against its type. But it may be a reference,
            // and only the document can show whether that leads anywhere.
            let default = &tables[value.literal()];
            let check = ValueCheck {
                tables,
                ty: declared.ty,
                fixed: None,
                scope: default,
                location: &Location::of_absent_attribute(reader, &name.local),
            };
            check.run(&default.text, &mut self.ids, &mut self.faults);
        }
    }
}

fn is_id(tables: &Tables, ty: TypeId) -> bool {
    tables.derives(ty, Builtin::Id.id(), DerivationSet::NONE)
}

fn attribute_wildcard<'t>(tag: &StartTag<'t>) -> Option<&'t Wildcard> {
    Some(&tag.tables[tag.complex?.wildcard?])
}

/// How an undeclared attribute in a namespace is processed, if the element allows it at all.
fn wildcard_process(tag: &StartTag<'_>, namespace: &str) -> Option<Process> {
    match tag.content() {
        // Elements with no type, and those of `xs:anyType`, have no wildcard in the tables.
        Mode::Skip => Some(Process::Skip),
        Mode::Lax => Some(Process::Lax),
        _ => {
            let wildcard = attribute_wildcard(tag)?;
            wildcard
                .allows(tag.tables, namespace)
                .then_some(wildcard.process)
        }
    }
}

/// The fault for an attribute that the element does not allow. It has no position yet.
#[cold]
fn unexpected(tag: &StartTag<'_>, found: &Name<'_>, reader: &Reader<'_>) -> Fault {
    let tables = tag.tables;
    // The marker of the once-only idiom is not meant to be written, so it is never offered.
    let names: Vec<_> = tag
        .attribute_uses()
        .iter()
        .filter(|declared| Some(declared.name) != tables.marker)
        .map(|declared| &tables[declared.name])
        .collect();

    let mut allowed: Vec<String> = names.iter().map(|name| quote(&name.local)).collect();
    if let Some(wildcard) = attribute_wildcard(tag) {
        allowed.push(format!("an attribute {}", wildcard.describe(tables)));
    }
    let expected = if allowed.is_empty() {
        "it has no attributes".to_owned()
    } else {
        format!("expected {}", alternatives(allowed))
    };
    let message = format!(
        "the attribute `{}` is not allowed on `{}`: {expected}",
        found.qname,
        reader.name().qname
    );

    // The nearest name may be the very same local name, in another namespace.
    let local = nearest(found.local, names.iter().map(|name| &*name.local));
    let intended = names.iter().find(|name| Some(&*name.local) == local);
    let help = intended.map(|name| {
        let local = &name.local;
        match &*name.namespace {
            uri if uri == found.namespace => format!("write `{local}`"),
            "" => format!("write `{local}`, with no prefix"),
            uri => format!("write `{local}` with a prefix for {}", namespace(uri)),
        }
    });
    Fault::without_span(Code::UNEXPECTED_ATTRIBUTE, message)
        .help(help)
        .about_unknown_name()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::testing::Schema;
    use crate::tables::{ComplexType, Content};

    #[test]
    fn declared_attributes_are_required_fixed_or_defaulted() {
        let mut schema = Schema::default();
        let unit = ValueConstraint::Fixed(schema.string("cm"));
        let link = ValueConstraint::Default(schema.string("top"));
        let uses = [
            schema.attribute("id", Builtin::Id).required(),
            schema.attribute("unit", Builtin::String).value(unit),
            schema.attribute("link", Builtin::Idref).value(link),
        ];
        let complex = ComplexType::new(Content::Empty).attributes(schema.attributes(uses));
        let ty = schema.complex(complex.checks_absent());
        schema.element("r", ty, |decl| decl);

        let cases: [(&str, &[&str]); 6] = [
            ("id='top' unit='cm'", &[]),
            ("id='x' link='x'", &[]),
            ("id='x'", &["no element has the ID `top`"]),
            (
                "",
                &[
                    "`r` lacks the attribute `id`",
                    "no element has the ID `top`",
                ],
            ),
            (
                "id='top' unit='m'",
                &["`m` in `unit` attribute is not the value that the schema fixes"],
            ),
            (
                "id='top' x=''",
                &["the attribute `x` is not allowed on `r`: expected `id`, `unit` or `link`"],
            ),
        ];
        for (attributes, expected) in cases {
            let messages = schema.messages(&format!("<r {attributes}/>"));
            assert_eq!(messages, expected, "{attributes}");
        }
    }

    #[test]
    fn a_wildcard_processes_attributes_by_their_global_declarations() {
        let second_id = "`b` would be a second ID attribute of `r`";
        let undeclared = "the schema declares no attribute `x` in no namespace";
        let cases: [(Process, &str, &[&str]); 5] = [
            (Process::Skip, "a='p' b='p' x=''", &[]),
            (Process::Lax, "a='p' x=''", &[]),
            (Process::Lax, "a='p' b='q'", &[second_id]),
            (Process::Strict, "b='q'", &[]),
            (Process::Strict, "x=''", &[undeclared]),
        ];
        for (process, attributes, expected) in cases {
            let mut schema = Schema::default();
            for local in ["a", "b"] {
                let declared = schema.attribute(local, Builtin::Id);
                let global = schema.tables.add(declared);
                schema.tables.global_attributes.to_mut().push(global);
            }
            let wildcard = schema.tables.add(Wildcard::except(&[], process));
            let ty = schema.complex(ComplexType::new(Content::Empty).wildcard(wildcard));
            schema.element("r", ty, |decl| decl);

            let messages = schema.messages(&format!("<r {attributes}/>"));
            assert_eq!(messages, expected, "{process:?}: {attributes}");
        }
    }
}
