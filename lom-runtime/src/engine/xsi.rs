//! The attributes `xsi:type` and `xsi:nil` (`cvc-elt` 3 and 4).

use super::faults::Location;
use super::start_tag::StartTag;
use super::state::Validation;
use crate::diagnostic::{Code, Fault};
use crate::phrase::{namespace, nearest, quote};
use crate::tables::{Builtin, DerivationSet, Tables, TypeId};
use crate::xml::{Attribute, Name, Reader, Scope, XSI, split_qname, trim};

/// Whether a name is one of the four attributes that any element may have (`cvc-complex-type` 3).
#[inline]
pub(super) fn is_xsi_attribute(name: &Name<'_>) -> bool {
    name.namespace == XSI
        && matches!(
            name.local,
            "type" | "nil" | "schemaLocation" | "noNamespaceSchemaLocation"
        )
}

impl Validation<'_> {
    /// Changes a tag as its `xsi:type` and `xsi:nil` say. A faulty one is reported and ignored.
    #[inline]
    pub(super) fn apply_xsi_attributes(&mut self, tag: &mut StartTag<'_>, reader: &Reader<'_>) {
        if let Some(attribute) = find_xsi(reader, "type") {
            match named_type(tag, trim(attribute.value), reader) {
                Ok(ty) => tag.ty = Some(ty),
                Err(fault) => self
                    .faults
                    .at(&Location::of_attribute(reader, &attribute), fault),
            }
        }
        if let Some(attribute) = find_xsi(reader, "nil") {
            match is_nil(tag, trim(attribute.value), reader) {
                Ok(is_nil) => tag.is_nil = is_nil,
                Err(fault) => self
                    .faults
                    .at(&Location::of_attribute(reader, &attribute), fault),
            }
        }
    }
}

#[inline]
fn find_xsi<'r>(reader: &'r Reader<'_>, local: &str) -> Option<Attribute<'r>> {
    reader
        .attributes()
        .find(|attribute| attribute.name.is(XSI, local))
}

/// The type that the value of `xsi:type` names, if it may replace the declared type.
fn named_type(tag: &StartTag<'_>, text: &str, reader: &Reader<'_>) -> Result<TypeId, Fault> {
    let tables = tag.tables;
    // An undeclared element may have any type.
    let declared = tag.ty.unwrap_or(Builtin::AnyType.id());
    let blocked = blocked_derivations(tag, declared);
    let refusal = |why: &str, local: &str| {
        Fault::without_span(Code::XSI_TYPE, format!("the type {} {why}", quote(text)))
            .help(suggest_type(tables, declared, blocked, local))
    };

    let name = split_qname(text).and_then(|(prefix, local)| Some((reader.resolve(prefix)?, local)));
    let Some((uri, local)) = name else {
        return Err(refusal("is not a qualified name with a bound prefix", ""));
    };
    let why = match tables.global_type(uri, local) {
        Some(ty) if tables.derives(ty, declared, blocked) => return Ok(ty),
        // Trying again with nothing blocked tells the two causes apart.
        Some(ty) if tables.derives(ty, declared, DerivationSet::NONE) => {
            "is blocked from standing in for the declared type".to_owned()
        }
        Some(_) => format!("does not derive from the type of `{}`", reader.name().qname),
        None => format!("is not defined in {}", namespace(uri)),
    };
    Err(refusal(&why, local))
}

/// The derivations that the declaration or the declared type blocks (`cvc-elt` 4.3).
fn blocked_derivations(tag: &StartTag<'_>, declared: TypeId) -> DerivationSet {
    let by_element = tag
        .declared
        .map_or(DerivationSet::NONE, |declared| declared.decl.block);
    match tag.tables[declared].as_complex() {
        Some(complex) => by_element.union(complex.block),
        None => by_element,
    }
}

/// Names the allowed type that `local` is probably a misspelling of.
#[cold]
fn suggest_type(
    tables: &Tables,
    declared: TypeId,
    blocked: DerivationSet,
    local: &str,
) -> Option<String> {
    let allowed = tables
        .global_types
        .iter()
        .filter(|&&ty| tables.derives(ty, declared, blocked))
        .filter_map(|&ty| Some(&*tables[tables[ty].name?].local));
    let intended = nearest(local, allowed)?;
    // If the local name is right, the mistake is in the prefix.
    (intended != local).then(|| format!("write `{intended}`"))
}

/// Whether the value of `xsi:nil` makes the element nil.
fn is_nil(tag: &StartTag<'_>, text: &str, reader: &Reader<'_>) -> Result<bool, Fault> {
    let name = reader.name().qname;
    let refuse = |message: String| Err(Fault::without_span(Code::XSI_NIL, message));

    // An element that is not nillable may not even have `xsi:nil="false"` (`cvc-elt` 3.1).
    if tag.declared.is_some_and(|declared| !declared.decl.nillable) {
        return refuse(format!("`{name}` is not nillable"));
    }
    match text {
        "false" | "0" => return Ok(false),
        "true" | "1" => {}
        _ => {
            let text = quote(text);
            return refuse(format!("`xsi:nil` is {text}: expected `true` or `false`"));
        }
    }
    match tag.declared {
        // Only a declaration can make an element nillable.
        None => Ok(false),
        // `cvc-elt` 3.2.2.
        Some(declared) if declared.fixed().is_some() => {
            refuse(format!("`{name}` has a fixed value, so it cannot be nil"))
        }
        Some(_) => Ok(true),
    }
}
