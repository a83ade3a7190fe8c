//! Reads the fields of a struct or newtype.

use crate::errors::Errors;
use crate::facets;
use crate::model::{Count, Field, Occurs, Role, Value};
use crate::options::{Key, Options, doc};
use syn::{Fields, GenericArgument, PathArguments, Type};

/// Reads the fields of a struct whose fields have names.
pub(super) fn parse_named(named: &Fields, errors: &mut Errors) -> Vec<Field> {
    let fields: Vec<Field> = named
        .iter()
        .map(|field| parse_field(field, errors))
        .collect();

    for (index, field) in fields.iter().enumerate() {
        check_against_earlier(field, &fields[..index], errors);
    }
    fields
}

/// Reads the field of a newtype. Its facets may be on the field or among the type's own options.
pub(super) fn parse_newtype(
    field: &syn::Field,
    type_options: &Options,
    errors: &mut Errors,
) -> Value {
    let field_options = Options::parse(&field.attrs, facets::KEYS, errors);
    let mut value = parse_value(&field.ty, &field_options, errors);

    let on_type = facets::parse(type_options, &value.ty, errors);
    value.facets.extend(on_type);
    value
}

fn parse_field(field: &syn::Field, errors: &mut Errors) -> Field {
    let ident = field.ident.as_ref().expect("the struct has named fields");
    // The message for an unknown option lists the keys in this order.
    let mut keys = vec![Key::ATTRIBUTE, Key::TEXT, Key::RENAME];
    keys.extend(facets::KEYS);
    keys.extend([Key::MIN_OCCURS, Key::MAX_OCCURS]);
    let options = Options::parse(&field.attrs, &keys, errors);

    let role = parse_role(&options, errors);
    if role == Role::Text
        && let Some(rename) = options.token(Key::RENAME)
    {
        errors.at(rename, "text has no name");
    }

    let value = parse_value(&field.ty, &options, errors);
    let occurs = parse_occurs(role, value.count, &options, errors);

    // An attribute with this name would be read as a namespace declaration.
    let name = options.xml_name(ident, errors);
    if role == Role::Attribute && name.value() == "xmlns" {
        errors.at(&name, "the name `xmlns` is reserved");
    }

    Field {
        ident: ident.clone(),
        name,
        doc: doc(&field.attrs),
        role,
        value,
        occurs,
    }
}

fn parse_role(options: &Options, errors: &mut Errors) -> Role {
    let attribute = options.flag(Key::ATTRIBUTE, errors);
    let text = options.flag(Key::TEXT, errors);
    match (attribute, text) {
        (None, None) => Role::Child,
        (None, Some(_)) => Role::Text,
        (Some(_), None) => Role::Attribute,
        (Some(_), Some(text)) => {
            errors.at(text, "a field cannot be both an attribute and the text");
            Role::Attribute
        }
    }
}

fn parse_value(ty: &Type, options: &Options, errors: &mut Errors) -> Value {
    let (count, item) = split_container(ty).unwrap_or((Count::One, ty));
    if split_container(item).is_some() {
        let message = "XML cannot tell an `Option` or `Vec` inside another from a plain one: \
                       use one of them, or a derived type between";
        errors.at(item, message);
    }
    Value {
        ty: item.clone(),
        count,
        facets: facets::parse(options, item, errors),
    }
}

/// Returns the count and the item type of an `Option` or a `Vec`.
///
/// A macro cannot resolve paths, so this goes by the last segment of the type's name.
fn split_container(ty: &Type) -> Option<(Count, &Type)> {
    let segment = match ty {
        // A `$ty` argument of `macro_rules!` arrives inside an invisible group.
        Type::Group(group) => return split_container(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    let Some(GenericArgument::Type(item)) = arguments.args.first() else {
        return None;
    };

    if segment.ident == "Option" {
        Some((Count::Optional, item))
    } else if segment.ident == "Vec" {
        Some((Count::Many, item))
    } else {
        None
    }
}

/// Returns how often a field occurs: what its type allows, narrowed by its options.
fn parse_occurs(role: Role, count: Count, options: &Options, errors: &mut Errors) -> Occurs {
    let mut occurs = match count {
        Count::One => Occurs { min: 1, max: 1 },
        Count::Optional => Occurs { min: 0, max: 1 },
        Count::Many => Occurs {
            min: 0,
            max: Occurs::UNBOUNDED,
        },
    };

    // A `Vec` in an attribute or in text is an `xs:list`, which occurs only once.
    let repeats = role == Role::Child && count == Count::Many;
    let mut read = |key: Key| {
        let value = options.value(key, errors)?;
        if !repeats {
            let message = format!("`{key}` applies only to a `Vec` of children");
            errors.at(value, message);
            return None;
        }
        errors.ok(facets::count(value))
    };
    if let Some(min) = read(Key::MIN_OCCURS) {
        occurs.min = min;
    }
    if let Some(max) = read(Key::MAX_OCCURS) {
        occurs.max = max;
    }

    if let Some(token) = options.token(Key::MAX_OCCURS)
        && (occurs.max == 0 || occurs.max < occurs.min)
    {
        let message = "`max_occurs` must be at least 1, and at least `min_occurs`";
        errors.at(token, message);
    }
    occurs
}

/// Reports a field that cannot be in one struct with the fields before it.
fn check_against_earlier(field: &Field, earlier: &[Field], errors: &mut Errors) {
    if let Some(other) = content_conflict(field, earlier) {
        let message = format!(
            "an element has either one text field or children, so this cannot stand beside `{}`",
            other.ident
        );
        errors.at(&field.ident, message);
        return;
    }

    // An attribute and a child may share a name.
    let name = field.name.value();
    let has_same_name = |other: &&Field| other.role == field.role && other.name.value() == name;
    if let Some(other) = earlier.iter().find(has_same_name) {
        let message = format!(
            "two fields have the XML name `{name}`: the other is `{}`",
            other.ident
        );
        errors.at(&field.name, message);
    }
}

/// Returns the earlier field with which this one would make mixed content, or a second text.
fn content_conflict<'a>(field: &Field, earlier: &'a [Field]) -> Option<&'a Field> {
    match field.role {
        Role::Attribute => None,
        Role::Text => earlier.iter().find(|other| other.role != Role::Attribute),
        // Several children after a text field are one mistake, so only the first is reported.
        Role::Child if earlier.iter().any(|other| other.role == Role::Child) => None,
        Role::Child => earlier.iter().find(|other| other.role == Role::Text),
    }
}
