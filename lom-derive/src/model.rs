//! What a derive is asked for, checked whole.

use crate::options::{Errors, Options, check_name, doc};
use crate::rules::{self, Rule};
use heck::ToLowerCamelCase;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{
    Data, DataEnum, DeriveInput, Fields, GenericArgument, Ident, LitStr, Path, PathArguments,
    Result, Type,
};

const LOM: &str = "http://ltsc.ieee.org/xsd/LOM";
const OF_XML: &[&str] = &[
    "http://www.w3.org/XML/1998/namespace",
    "http://www.w3.org/2000/xmlns/",
    "http://www.w3.org/2001/XMLSchema-instance",
    "http://www.w3.org/2001/XMLSchema",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Extension,
    Vocabulary,
}

pub struct Input {
    pub ident: Ident,
    pub doc: LitStr,
    pub runtime: Path,
    pub body: Body,
    pub purpose: Purpose,
}

pub enum Purpose {
    /// Only for use as a field.
    Field,
    Global(Global),
    Vocabulary {
        source: LitStr,
        element: Option<Path>,
    },
}

pub struct Global {
    pub namespace: LitStr,
    pub name: LitStr,
    pub prefix: Option<LitStr>,
    pub parents: Vec<LitStr>,
    pub is_attribute: bool,
}

pub enum Body {
    Struct(Vec<Field>),
    Newtype(Box<Value>),
    Tokens(Vec<(Ident, LitStr)>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Child,
    Attribute,
    Text,
}

pub struct Field {
    pub ident: Ident,
    pub name: LitStr,
    pub doc: LitStr,
    pub role: Role,
    pub value: Value,
    pub occurs: (u64, u64),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Count {
    One,
    Optional,
    Many,
}

pub struct Value {
    /// Without its `Option` or `Vec`.
    pub ty: Type,
    pub count: Count,
    pub rules: Vec<(Rule, Span)>,
}

/// The count and item type of an `Option` or a `Vec`.
fn unwrapped(ty: &Type) -> Option<(Count, &Type)> {
    let segment = match ty {
        Type::Group(group) => return unwrapped(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else {
        return None;
    };
    let Some(GenericArgument::Type(inner)) = arguments.args.first() else {
        return None;
    };
    [("Option", Count::Optional), ("Vec", Count::Many)]
        .into_iter()
        .find(|(name, _)| segment.ident == name)
        .map(|(_, count)| (count, inner))
}

fn default_name(ident: &Ident) -> LitStr {
    LitStr::new(
        &ident.unraw().to_string().to_lower_camel_case(),
        ident.span(),
    )
}

fn xml_name(ident: &Ident, options: &Options, errors: &mut Errors) -> LitStr {
    options.name("rename", errors).unwrap_or_else(|| {
        let name = default_name(ident);
        if options.get("rename").is_none() {
            check_name(&name, errors);
        }
        name
    })
}

impl Value {
    fn parse(ty: &Type, options: &Options, errors: &mut Errors) -> Self {
        let (count, ty) = unwrapped(ty).unwrap_or((Count::One, ty));
        if unwrapped(ty).is_some() {
            errors.at(ty, "XML cannot tell an `Option` or `Vec` inside another from a plain one: use one of them, or a derived type between");
        }
        Self {
            rules: rules::parse(options, ty, errors),
            ty: ty.clone(),
            count,
        }
    }
}

impl Field {
    fn parse(field: &syn::Field, ident: &Ident, errors: &mut Errors) -> Self {
        let options = Options::parse(
            &field.attrs,
            &[
                &["attribute", "text", "rename"],
                rules::KEYS,
                &["min_occurs", "max_occurs"],
            ]
            .concat(),
            errors,
        );
        let role = match (
            options.flag("attribute", errors),
            options.flag("text", errors),
        ) {
            (Some(_), Some(text)) => {
                errors.at(text, "a field cannot be both an attribute and the text");
                Role::Attribute
            }
            (Some(_), None) => Role::Attribute,
            (None, text) => text.map_or(Role::Child, |_| Role::Text),
        };
        if let Some(rename) = options.get("rename").filter(|_| role == Role::Text) {
            errors.at(&rename.key, "text has no name");
        }
        let value = Value::parse(&field.ty, &options, errors);
        let mut occurs = (
            u64::from(value.count == Count::One),
            if value.count == Count::Many {
                u64::MAX
            } else {
                1
            },
        );
        for (key, slot) in [("min_occurs", &mut occurs.0), ("max_occurs", &mut occurs.1)] {
            match options.value(key, errors) {
                Some(given) if value.count == Count::Many && role == Role::Child => {
                    *slot = errors.keep(rules::count(given)).unwrap_or(*slot)
                }
                Some(given) => errors.at(
                    given,
                    format!("`{key}` applies only to a `Vec` of children"),
                ),
                None => {}
            }
        }
        if let Some(max) = options
            .get("max_occurs")
            .filter(|_| occurs.1 < occurs.0.max(1))
        {
            errors.at(
                &max.key,
                "`max_occurs` must be at least 1, and at least `min_occurs`",
            );
        }
        let name = xml_name(ident, &options, errors);
        if role == Role::Attribute && name.value() == "xmlns" {
            errors.at(&name, "the name `xmlns` is reserved");
        }
        Self {
            ident: ident.clone(),
            name,
            doc: doc(&field.attrs),
            role,
            value,
            occurs,
        }
    }
}

fn fields(named: &Fields, errors: &mut Errors) -> Vec<Field> {
    let fields: Vec<Field> = named
        .iter()
        .filter_map(|field| Some(Field::parse(field, field.ident.as_ref()?, errors)))
        .collect();
    for (index, field) in fields.iter().enumerate() {
        let earlier = || fields[..index].iter();
        let clashes = |other: &&Field| {
            matches!(
                (other.role, field.role),
                (Role::Text, Role::Text | Role::Child) | (Role::Child, Role::Text)
            )
        };
        if let Some(other) = earlier().find(clashes).filter(|other| {
            field.role == Role::Text
                || !earlier().any(|third| third.role == Role::Child && other.role == Role::Text)
        }) {
            errors.at(
                &field.ident,
                format!(
                    "an element has either one text field or children, so this cannot stand beside `{}`",
                    other.ident
                ),
            );
        } else if let Some(other) = earlier()
            .find(|other| other.role == field.role && other.name.value() == field.name.value())
        {
            errors.at(
                &field.name,
                format!(
                    "two fields have the XML name `{}`: the other is `{}`",
                    field.name.value(),
                    other.ident
                ),
            );
        }
    }
    fields
}

fn tokens(data: &DataEnum, ident: &Ident, errors: &mut Errors) -> Vec<(Ident, LitStr)> {
    if data.variants.is_empty() {
        errors.at(ident, "an enum of tokens needs a variant");
    }
    let mut tokens: Vec<(Ident, LitStr)> = Vec::new();
    for variant in &data.variants {
        if !matches!(variant.fields, Fields::Unit) {
            errors.at(
                &variant.fields,
                "each variant is one token, so it cannot hold data",
            );
        }
        let token = Options::parse(&variant.attrs, &["rename"], errors)
            .string("rename", errors)
            .unwrap_or_else(|| default_name(&variant.ident));
        check_token(&token, errors);
        if let Some((other, _)) = tokens
            .iter()
            .find(|(_, other)| other.value() == token.value())
        {
            errors.at(
                &token,
                format!(
                    "two variants have the token `{}`: the other is `{other}`",
                    token.value()
                ),
            );
        }
        tokens.push((variant.ident.clone(), token));
    }
    tokens
}

fn check_token(token: &LitStr, errors: &mut Errors) {
    if token
        .value()
        .split_ascii_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        != token.value()
    {
        errors.at(
            token,
            "a token cannot start or end with white space, or have more than single spaces inside",
        );
    }
}

fn check_namespace(namespace: &LitStr, errors: &mut Errors) {
    let text = namespace.value();
    if text
        .strip_prefix(LOM)
        .is_some_and(|rest| ["", "/custom", "/unique", "/vocab", "/extend"].contains(&rest))
    {
        errors.at(
            namespace,
            format!(
                "the namespace `{text}` is reserved by IEEE 1484.12.3 §5.2: use one of your own"
            ),
        );
    } else if OF_XML.contains(&&*text) {
        errors.at(
            namespace,
            format!("the namespace `{text}` is reserved by the W3C: use one of your own"),
        );
    } else if text.is_empty() || text.contains(char::is_whitespace) {
        errors.at(
            namespace,
            "a namespace must be a URI, such as `https://example.org/ns`",
        );
    }
}

fn global(input: &DeriveInput, options: &Options, is_struct: bool, errors: &mut Errors) -> Purpose {
    let (name, prefix, parents) = (
        xml_name(&input.ident, options, errors),
        options.name("prefix", errors),
        options.parents(errors),
    );
    if let Some(prefix) = prefix
        .as_ref()
        .filter(|prefix| matches!(&*prefix.value(), "xml" | "xmlns"))
    {
        errors.at(
            prefix,
            format!("the prefix `{}` is reserved", prefix.value()),
        );
    }
    let attribute = options.flag("attribute", errors);
    if let Some(attribute) = attribute.filter(|_| is_struct) {
        errors.at(
            attribute,
            "an attribute holds one value: use a newtype or an enum",
        );
    }
    let Some(namespace) = options.string("namespace", errors) else {
        let is_needed = is_struct
            || ["prefix", "parent", "rename", "attribute"]
                .iter()
                .any(|key| options.get(key).is_some());
        if is_needed && !options.is_damaged && options.get("namespace").is_none() {
            errors.at(
                &input.ident,
                "an extension needs a namespace: add `#[lom(namespace = \"…\")]`",
            );
        }
        return Purpose::Field;
    };
    check_namespace(&namespace, errors);
    Purpose::Global(Global {
        namespace,
        name,
        prefix,
        parents,
        is_attribute: attribute.is_some(),
    })
}

fn vocabulary(input: &DeriveInput, options: &Options, errors: &mut Errors) -> Purpose {
    let Some(source) = options.string("source", errors) else {
        if !options.is_damaged && options.get("source").is_none() {
            errors.at(
                &input.ident,
                "a vocabulary needs a source: add `#[lom(source = \"…\")]`",
            );
        }
        return Purpose::Field;
    };
    match source.value().trim() {
        "LOMv1.0" => errors.at(&source, "the source `LOMv1.0` is reserved for the standard's own tokens (IEEE 1484.12.3 §5.1.3): use one of your own"),
        "" => errors.at(&source, "a source cannot be empty"),
        _ => check_token(&source, errors),
    }
    Purpose::Vocabulary {
        source,
        element: options.path("element", errors),
    }
}

impl Input {
    pub fn parse(input: &DeriveInput, which: Macro, runtime: Path) -> Result<Self> {
        let mut errors = Errors::default();
        let newtype = match &input.data {
            Data::Struct(data)
                if matches!(data.fields, Fields::Unnamed(_)) && data.fields.len() == 1 =>
            {
                data.fields.iter().next()
            }
            _ => None,
        };
        let keys: &[&str] = if which == Macro::Extension {
            &[
                "namespace",
                "prefix",
                "rename",
                "parent",
                "attribute",
                "crate",
            ]
        } else {
            &["source", "element", "crate"]
        };
        let options = Options::parse(
            &input.attrs,
            &[keys, if newtype.is_some() { rules::KEYS } else { &[] }].concat(),
            &mut errors,
        );
        if !input.generics.params.is_empty() {
            errors.at(
                &input.generics,
                "one type is one schema type, so it cannot be generic",
            );
        }
        let body = match (&input.data, newtype, which) {
            (Data::Enum(data), ..) => Body::Tokens(tokens(data, &input.ident, &mut errors)),
            (_, _, Macro::Vocabulary) => {
                return Err(syn::Error::new_spanned(
                    &input.ident,
                    "a vocabulary is an enum of tokens",
                ));
            }
            (_, Some(field), _) => {
                // The constraints of a newtype may stand on it or on its field.
                let mut value = Value::parse(
                    &field.ty,
                    &Options::parse(&field.attrs, rules::KEYS, &mut errors),
                    &mut errors,
                );
                value
                    .rules
                    .extend(rules::parse(&options, &value.ty, &mut errors));
                Body::Newtype(Box::new(value))
            }
            (Data::Struct(data), ..) if !matches!(data.fields, Fields::Unnamed(_)) => {
                Body::Struct(fields(&data.fields, &mut errors))
            }
            _ => {
                return Err(syn::Error::new_spanned(
                    &input.ident,
                    "an extension is a struct with named fields, a newtype, or an enum of tokens",
                ));
            }
        };
        let purpose = match which {
            Macro::Extension => global(
                input,
                &options,
                matches!(body, Body::Struct(_)),
                &mut errors,
            ),
            Macro::Vocabulary => vocabulary(input, &options, &mut errors),
        };
        let runtime = options.path("crate", &mut errors).unwrap_or(runtime);
        errors.finish(Self {
            ident: input.ident.clone(),
            doc: doc(&input.attrs),
            runtime,
            body,
            purpose,
        })
    }
}
