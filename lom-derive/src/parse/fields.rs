//! Reads the named fields of a struct or variant.

use super::naming::{self, Named, Naming};
use super::value;
use crate::errors::Errors;
use crate::model::{Count, Field, Node, Occurs, Role, Struct};
use crate::options::{Key, Options, doc};
use crate::{default, facets};
use syn::{Fields, Ident};

/// The options that say which part of an element a field stands for.
const ROLE_KEYS: &[Key] = &[Key::ATTRIBUTE, Key::TEXT, Key::REST, Key::SKIP];

/// Reads fields that have names. `options` are those of the struct or variant.
pub(super) fn parse(
    named: &Fields,
    naming: &Naming<'_>,
    options: &Options,
    errors: &mut Errors,
) -> Struct {
    let mut fields = Vec::new();
    for field in named {
        let field = parse_field(field, naming, errors);
        check_against_earlier(&field, &fields, errors);
        fields.push(field);
    }

    let unordered = options.flag(Key::UNORDERED, errors);
    if let Some(token) = unordered
        && fields.iter().any(is_text)
    {
        errors.at(token, "an element with text has no children to order");
    }
    Struct {
        fields,
        is_unordered: unordered.is_some(),
    }
}

fn parse_field(field: &syn::Field, naming: &Naming<'_>, errors: &mut Errors) -> Field {
    // The message for an unknown option lists the keys in this order.
    let other_keys = [Key::MIN_OCCURS, Key::MAX_OCCURS, Key::DEFAULT];
    let keys = [ROLE_KEYS, naming::KEYS, &value::keys(), &other_keys].concat();
    let mut options = Options::parse(&field.attrs, &keys, errors);

    options.exclude(Key::SKIP, &keys, "the field is not in the XML", errors);
    let why = "the field holds whatever other namespaces add";
    options.exclude(Key::REST, &keys, why, errors);
    let why = "a field cannot be both an attribute and the text";
    options.exclude(Key::ATTRIBUTE, &[Key::TEXT], why, errors);
    options.exclude(Key::TEXT, naming::KEYS, "text has no name", errors);
    let why = "only an attribute or a child can be absent";
    options.exclude(Key::TEXT, &[Key::DEFAULT], why, errors);

    let ident = field.ident.as_ref().expect("the fields have names");
    Field {
        ident: ident.clone(),
        role: parse_role(field, ident, naming, &mut options, errors),
    }
}

fn parse_role(
    field: &syn::Field,
    ident: &Ident,
    naming: &Naming<'_>,
    options: &mut Options,
    errors: &mut Errors,
) -> Role {
    if options.flag(Key::SKIP, errors).is_some() {
        return Role::Skipped(value::without_self(&field.ty, naming.owner));
    }
    if options.flag(Key::REST, errors).is_some() {
        if !value::is_named(&field.ty, "Extensions") {
            errors.at(&field.ty, "a `rest` field has the type `Extensions`");
        }
        return Role::Rest;
    }
    if options.flag(Key::TEXT, errors).is_some() {
        check_no_occurs(options, errors);
        return Role::Text(value::parse(&field.ty, naming.owner, options, errors));
    }

    let named = match options.flag(Key::ATTRIBUTE, errors) {
        Some(_) => Named::Attribute,
        None => Named::Element,
    };
    let name = naming.name(ident, named, options, errors);
    let mut value = value::parse(&field.ty, naming.owner, options, errors);
    value.default = default::parse(options, &value, errors);

    let mut occurs = parse_occurs(named, value.count, options, errors);
    if value.default.is_some() {
        occurs.min = 0;
    }
    let node = Node {
        name,
        doc: doc(&field.attrs),
        value,
        occurs,
    };
    match named {
        Named::Element => Role::Child(node),
        Named::Attribute => {
            check_attribute(&node, options, errors);
            Role::Attribute(node)
        }
    }
}

fn check_attribute(node: &Node, options: &Options, errors: &mut Errors) {
    // An attribute with this name would be read as a namespace declaration.
    if node.name.local.value() == "xmlns" {
        errors.at(&node.name.local, "the name `xmlns` is reserved");
    }
    if let Some(reference) = options.token(Key::REFERENCE)
        && node.value.count == Count::Many
    {
        let message = "an attribute occurs at most once, so a reference to one cannot be a `Vec`";
        errors.at(reference, message);
    }
}

/// Returns how often a field occurs: what its type allows, narrowed by its options.
fn parse_occurs(named: Named, count: Count, options: &Options, errors: &mut Errors) -> Occurs {
    // A `Vec` in an attribute is an `xs:list`, which occurs only once.
    if named == Named::Attribute || count != Count::Many {
        check_no_occurs(options, errors);
        let min = u64::from(count == Count::One);
        return Occurs { min, max: 1 };
    }

    let mut read = |key: Key| {
        let value = options.value(key, errors)?;
        errors.ok(facets::count(value))
    };
    let occurs = Occurs {
        min: read(Key::MIN_OCCURS).unwrap_or(0),
        max: read(Key::MAX_OCCURS).unwrap_or(Occurs::UNBOUNDED),
    };

    if let Some(token) = options.token(Key::MAX_OCCURS)
        && (occurs.max == 0 || occurs.max < occurs.min)
    {
        let message = "`max_occurs` must be at least 1, and at least `min_occurs`";
        errors.at(token, message);
    }
    occurs
}

fn check_no_occurs(options: &Options, errors: &mut Errors) {
    let mut keys = [Key::MIN_OCCURS, Key::MAX_OCCURS].into_iter();
    if let Some(token) = keys.find_map(|key| options.token(key)) {
        let message = format!("`{token}` applies only to a `Vec` of children");
        errors.at(token, message);
    }
}

fn is_text(field: &Field) -> bool {
    matches!(field.role, Role::Text(_))
}

fn is_child(field: &Field) -> bool {
    matches!(field.role, Role::Child(_))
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

    for Field { ident, role } in earlier {
        // An attribute and a child may share a name.
        match (&field.role, role) {
            (Role::Rest, Role::Rest) => {
                let message = format!("only one field can be the `rest`: the other is `{ident}`");
                return errors.at(&field.ident, message);
            }
            (Role::Child(node), Role::Child(other))
            | (Role::Attribute(node), Role::Attribute(other))
                if naming::is_same(&node.name, &other.name) =>
            {
                let name = node.name.local.value();
                let message =
                    format!("two fields have the XML name `{name}`: the other is `{ident}`");
                return errors.at(&node.name.local, message);
            }
            _ => {}
        }
    }
}

/// Returns the earlier field with which this one would make mixed content, or a second text.
fn content_conflict<'a>(field: &Field, earlier: &'a [Field]) -> Option<&'a Field> {
    let mut fields = earlier.iter();
    match field.role {
        Role::Attribute(_) | Role::Rest | Role::Skipped(_) => None,
        Role::Text(_) => fields.find(|other| is_text(other) || is_child(other)),
        // Several children after a text field are one mistake, so only the first is reported.
        Role::Child(_) if earlier.iter().any(is_child) => None,
        Role::Child(_) => fields.find(|other| is_text(other)),
    }
}
