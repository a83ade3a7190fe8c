//! The public part: structs, enums, aliases and their methods.

use super::doc::{markdown, preamble};
use super::{Emitter, Scope, code_span, name, number};
use crate::config::Edit;
use crate::shape::{
    Case, Count, Enum, EnumRole, Field, ItemId, Kind, Member, Role, Source, Struct, Ty,
};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

fn counted(ty: TokenStream, count: Count) -> TokenStream {
    match count {
        Count::One => ty,
        Count::Optional => quote!(Option<#ty>),
        Count::Many => quote!(Vec<#ty>),
    }
}

impl Enum {
    /// Whether each value has text of its own to borrow.
    pub(super) fn is_textual(&self) -> bool {
        self.variants
            .iter()
            .all(|variant| variant.ty().is_none_or(|ty| *ty == Ty::STRING))
    }
}

impl Struct {
    /// Whether its `Default` is written out, to tell its extensions where they stand.
    pub(super) fn knows_place(&self) -> bool {
        matches!(self.role, Role::Content { .. })
            && self
                .fields
                .iter()
                .any(|field| matches!(field.source, Source::Extensions { .. }))
    }
}

impl Emitter<'_> {
    fn derives(&self, own: &[&str], extra: &[String], has_serde: bool) -> TokenStream {
        let mut all: Vec<&str> = own.to_vec();
        for path in extra {
            if !all
                .iter()
                .any(|known| known.rsplit("::").next() == path.rsplit("::").next())
            {
                all.push(path);
            }
        }
        let (all, runtime) = (
            all.into_iter()
                .filter_map(|path| path.parse::<TokenStream>().ok()),
            &self.runtime,
        );
        let serde = (has_serde && self.options.serde).then(|| {
            let path = quote!(#runtime::serde).to_string().replace(' ', "");
            quote!(#[derive(#runtime::serde::Serialize, #runtime::serde::Deserialize)] #[serde(crate = #path, deny_unknown_fields)])
        });
        quote!(#[derive(#(#all),*)] #serde)
    }

    pub(super) fn item(&self, id: ItemId, scope: Scope<'_>) -> TokenStream {
        let item = &self.shape[id];
        let ident = name(&item.label);
        let ((attributes, definition), mut methods) = match &item.kind {
            Kind::Omitted => return quote!(),
            Kind::Alias(target) => {
                let target = self.ty(target, scope);
                (
                    (
                        quote!(#[allow(dead_code)]),
                        quote!(pub type #ident = #target;),
                    ),
                    quote!(),
                )
            }
            Kind::Struct(body) => {
                let own = if self.has_default[id.0] && !body.knows_place() {
                    &["Debug", "Clone", "Default", "PartialEq"][..]
                } else {
                    &["Debug", "Clone", "PartialEq"]
                };
                let (derives, fields) = (
                    self.derives(own, &self.without_default(id), true),
                    body.fields.iter().map(|field| self.field(field, scope)),
                );
                (
                    (derives, quote!(pub struct #ident { #(#fields,)* })),
                    body.fields
                        .iter()
                        .map(|field| self.default_getter(field, scope))
                        .collect(),
                )
            }
            Kind::Enum(body) => (
                self.enumeration(&quote!(#ident), body, &item.derives, scope),
                self.value_methods(body),
            ),
        };
        methods.extend(item.document.map(|_| self.document_methods()));
        let methods =
            (!methods.is_empty()).then(|| quote!(#[allow(dead_code)] impl #ident { #methods }));
        let preamble = preamble(&item.label, attributes);
        quote!(#preamble #definition #methods)
    }

    /// The extra derives of a struct, without a `Default` that is already written out.
    fn without_default(&self, id: ItemId) -> Vec<String> {
        self.shape[id]
            .derives
            .iter()
            .filter(|path| !(self.has_default[id.0] && path.ends_with("Default")))
            .cloned()
            .collect()
    }

    fn field(&self, field: &Field, scope: Scope<'_>) -> TokenStream {
        let runtime = &self.runtime;
        let ty = match &field.source {
            Source::Attribute {
                ty, required: true, ..
            }
            | Source::Value(ty) => self.ty(ty, scope),
            Source::Attribute { ty, .. } => counted(self.ty(ty, scope), Count::Optional),
            Source::Member(member, _) => counted(self.ty(&member.ty, scope), member.count),
            Source::Extensions { .. } => quote!(#runtime::Extensions),
            Source::MixedText => quote!(#runtime::MixedText),
            Source::Mixed(id) => counted(self.path(*id, scope), Count::Many),
            Source::Markup => quote!(#runtime::Markup),
        };
        let is_empty = match &field.source {
            Source::Attribute { required: true, .. }
            | Source::Value(_)
            | Source::Member(
                Member {
                    count: Count::One, ..
                },
                _,
            ) => None,
            Source::Attribute { .. }
            | Source::Member(
                Member {
                    count: Count::Optional,
                    ..
                },
                _,
            ) => Some("Option::is_none".into()),
            Source::Member(..) | Source::Mixed(_) => Some("Vec::is_empty".into()),
            _ => Some(quote!(#ty::is_empty).to_string().replace(' ', "")),
        };
        let serde = is_empty
            .filter(|_| self.options.serde)
            .map(|test: String| quote!(#[serde(default, skip_serializing_if = #test)]));
        let (preamble, ident) = (preamble(&field.label, serde), name(&field.label));
        quote!(#preamble pub #ident: #ty)
    }

    /// An absent attribute stays absent, so that writing adds nothing. This gives its default.
    fn default_getter(&self, field: &Field, scope: Scope<'_>) -> TokenStream {
        let Source::Attribute {
            ty,
            default: Some(row),
            ..
        } = &field.source
        else {
            return quote!();
        };
        let (tables, runtime, field) = (&self.schema.tables, &self.runtime, name(&field.label));
        let default = tables.attributes[*row as usize]
            .value
            .map_or("", |value| &tables[value.literal()].text);
        let doc = markdown(&format!(
            "The attribute, or {} if it is absent.",
            code_span(default)
        ));
        let (getter, ty, row) = (
            format_ident!(
                "{}_or_default",
                field
                    .to_string()
                    .trim_start_matches("r#")
                    .trim_end_matches('_')
            ),
            self.ty(ty, scope),
            number(*row),
        );
        let up = (scope != Scope::Top).then(|| quote!(super::));
        quote! {
            #doc
            pub fn #getter(&self) -> #ty {
                self.#field.as_ref().map_or_else(|| #runtime::bind::default_value(&#up binding::TABLES, #row), Clone::clone)
            }
        }
    }

    /// The attributes of an enum, and the rest of it.
    fn enumeration(
        &self,
        ident: &TokenStream,
        body: &Enum,
        extra: &[String],
        scope: Scope<'_>,
    ) -> (TokenStream, TokenStream) {
        let is_values = matches!(body.role, EnumRole::Values(_));
        let own: &[&str] = match is_values && body.is_textual() {
            true if body.variants.iter().all(|variant| variant.ty().is_none()) => &[
                "Debug",
                "Clone",
                "Copy",
                "PartialEq",
                "Eq",
                "PartialOrd",
                "Ord",
                "Hash",
            ],
            true => &[
                "Debug",
                "Clone",
                "PartialEq",
                "Eq",
                "PartialOrd",
                "Ord",
                "Hash",
            ],
            false => &["Debug", "Clone", "PartialEq"],
        };
        let variants = body.variants.iter().map(|variant| {
            let payload = match &variant.case {
                Case::Token(_) => None,
                Case::Text => Some(quote!(String)),
                Case::Member(member) => Some(counted(self.ty(&member.ty, scope), member.count)),
                Case::Element(_, ty) | Case::Derived(_, ty) | Case::Open(ty) => {
                    Some(self.ty(ty, scope))
                }
            };
            let (preamble, ident, payload) = (
                preamble(&variant.label, quote!()),
                name(&variant.label),
                payload.into_iter(),
            );
            quote!(#preamble #ident #((#payload))*)
        });
        // The schema chooses the names and sizes of the variants.
        let lints = if is_values {
            quote!(clippy::enum_variant_names)
        } else {
            quote!(clippy::enum_variant_names, clippy::large_enum_variant)
        };
        let derives = self.derives(own, extra, !is_values);
        (
            quote!(#derives #[allow(#lints)]),
            quote!(pub enum #ident { #(#variants,)* }),
        )
    }

    fn value_methods(&self, body: &Enum) -> TokenStream {
        if !matches!(body.role, EnumRole::Values(_)) {
            return quote!();
        }
        let (runtime, is_textual) = (&self.runtime, body.is_textual());
        let tokens = body
            .variants
            .iter()
            .filter(|variant| variant.ty().is_none())
            .map(|variant| name(&variant.label));
        let arms = body.variants.iter().map(|variant| {
            let (ident, convert) = (name(&variant.label), (!is_textual).then(|| quote!(.into())));
            match &variant.case {
                Case::Token(text) => quote!(Self::#ident => #text #convert),
                _ if is_textual => quote!(Self::#ident(ref text) => text),
                _ => quote!(Self::#ident(ref value) => #runtime::bind::to_string(value).into()),
            }
        });
        let text = match is_textual {
            true if body.variants.iter().all(|variant| variant.ty().is_none()) => {
                quote!(&'static str)
            }
            true => quote!(&str),
            false => quote!(::std::borrow::Cow<'static, str>),
        };
        quote! {
            /// Every token, in the order of the schema.
            pub const ALL: &'static [Self] = &[#(Self::#tokens),*];
            /// The value as XML writes it.
            pub fn as_str(&self) -> #text {
                match *self { #(#arms,)* }
            }
        }
    }

    fn document_methods(&self) -> TokenStream {
        let runtime = &self.runtime;
        quote! {
            /// Validates a document and reads it. The error has every fault.
            pub fn from_xml(xml: impl AsRef<[u8]>) -> Result<Self, #runtime::Report> {
                #runtime::bind::from_xml(xml.as_ref())
            }
            /// Writes a document, unless it would be invalid.
            pub fn to_xml(&self) -> Result<String, #runtime::Report> {
                #runtime::bind::to_xml(self)
            }
        }
    }

    /// `validate`, `validator` and `Root`.
    pub(super) fn entry_points(&self) -> TokenStream {
        let (runtime, methods) = (&self.runtime, self.document_methods());
        let for_all = self
            .options
            .edits
            .iter()
            .filter(|(selector, _)| selector == "*");
        let extra: Vec<String> = for_all
            .clone()
            .filter_map(|(_, edit)| {
                if let Edit::Derive(path) = edit {
                    Some(path.clone())
                } else {
                    None
                }
            })
            .collect();
        let attributes = for_all.filter_map(|(_, edit)| {
            if let Edit::TypeAttribute(text) = edit {
                text.parse::<TokenStream>().ok()
            } else {
                None
            }
        });
        let (derives, root) = self
            .shape
            .root
            .as_ref()
            .map(|root| self.enumeration(&quote!(Root), root, &extra, Scope::Top))
            .unwrap_or_default();
        quote! {
            /// Reports every fault in a document.
            #[allow(dead_code)]
            pub fn validate(xml: impl AsRef<[u8]>) -> #runtime::Report {
                validator().validate(xml)
            }
            /// A validator that can also take extension types and other limits.
            #[allow(dead_code)]
            pub fn validator() -> #runtime::Validator<'static> {
                #runtime::Validator::new(&binding::TABLES)
            }
            /// A document, by its root element.
            #derives #(#attributes)* #root
            #[allow(dead_code)]
            impl Root { #methods }
        }
    }
}
