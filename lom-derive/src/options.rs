//! Reads the options in `#[lom(…)]` attributes.

use crate::errors::Errors;
use crate::model::Text;
use crate::names::{check_name, misspelt};
use proc_macro2::Span;
use quote::ToTokens;
use std::fmt;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Expr, ExprLit, Ident, Lit, LitStr, Meta, Path, Result, Token};
use xmlparser::XmlCharExt;

/// The name of an option.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Key(&'static str);

impl Key {
    pub(crate) const ATTRIBUTE: Self = Self("attribute");
    pub(crate) const CRATE: Self = Self("crate");
    pub(crate) const DEFAULT: Self = Self("default");
    pub(crate) const ELEMENT: Self = Self("element");
    pub(crate) const LENGTH: Self = Self("length");
    pub(crate) const MAX: Self = Self("max");
    pub(crate) const MAX_LENGTH: Self = Self("max_length");
    pub(crate) const MAX_OCCURS: Self = Self("max_occurs");
    pub(crate) const MIN: Self = Self("min");
    pub(crate) const MIN_LENGTH: Self = Self("min_length");
    pub(crate) const MIN_OCCURS: Self = Self("min_occurs");
    pub(crate) const NAMESPACE: Self = Self("namespace");
    pub(crate) const OTHER: Self = Self("other");
    pub(crate) const PARENT: Self = Self("parent");
    pub(crate) const PATTERN: Self = Self("pattern");
    pub(crate) const PREFIX: Self = Self("prefix");
    pub(crate) const REFERENCE: Self = Self("reference");
    pub(crate) const RENAME: Self = Self("rename");
    pub(crate) const RENAME_ALL: Self = Self("rename_all");
    pub(crate) const REST: Self = Self("rest");
    pub(crate) const SKIP: Self = Self("skip");
    pub(crate) const SOURCE: Self = Self("source");
    pub(crate) const STRING: Self = Self("string");
    pub(crate) const TEXT: Self = Self("text");
    pub(crate) const UNORDERED: Self = Self("unordered");
    pub(crate) const UNQUALIFIED: Self = Self("unqualified");
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

/// One option as the user wrote it: `key`, `key = value` or `key(a, b)`.
struct Setting {
    key: Ident,
    values: Vec<Expr>,
}

impl Setting {
    fn is(&self, key: Key) -> bool {
        self.key == key.0
    }
}

impl Parse for Setting {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        // `crate` is a keyword, which a plain `Ident` would refuse.
        let key = input.call(Ident::parse_any)?;

        let mut values = Vec::new();
        if input.parse::<Option<Token![=]>>()?.is_some() {
            values.push(input.parse()?);
        } else if input.peek(syn::token::Paren) {
            let arguments;
            syn::parenthesized!(arguments in input);
            values.extend(Punctuated::<Expr, Token![,]>::parse_terminated(&arguments)?);
        }
        Ok(Self { key, values })
    }
}

/// The options on one type, field or variant.
///
/// A getter returns `None` both for an absent option and for a malformed one, which it reports.
#[derive(Default)]
pub(crate) struct Options {
    settings: Vec<Setting>,
    /// Whether some option was unknown or could not be parsed.
    has_unreadable: bool,
}

impl Options {
    /// Reads every `#[lom(…)]` attribute, and reports the options that are not `allowed`.
    pub(crate) fn parse(attributes: &[Attribute], allowed: &[Key], errors: &mut Errors) -> Self {
        let mut options = Self::default();
        for attribute in attributes {
            if !attribute.path().is_ident("lom") {
                continue;
            }
            let parsed = attribute.parse_args_with(Punctuated::<_, Token![,]>::parse_terminated);
            let Some(settings) = errors.ok(parsed) else {
                options.has_unreadable = true;
                continue;
            };
            for setting in settings {
                options.add(setting, allowed, errors);
            }
        }
        options
    }

    fn add(&mut self, setting: Setting, allowed: &[Key], errors: &mut Errors) {
        let Some(&key) = allowed.iter().find(|&&key| setting.is(key)) else {
            errors.at(&setting.key, unknown_message(&setting.key, allowed));
            self.has_unreadable = true;
            return;
        };

        // Each `parent` adds to the list, so that option alone may be repeated.
        if key != Key::PARENT && self.has(key) {
            errors.at(&setting.key, format!("`{key}` is given twice"));
        } else {
            self.settings.push(setting);
        }
    }

    fn get(&self, key: Key) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.is(key))
    }

    /// Returns whether the option is given, with any value.
    pub(crate) fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// Returns whether the option is certainly absent.
    ///
    /// An unknown option may be a misspelling of this one. It has been reported already, and one
    /// mistake must not give two messages.
    pub(crate) fn lacks(&self, key: Key) -> bool {
        !self.has(key) && !self.has_unreadable
    }

    /// Returns the user's token for the name of the option, to report a mistake at.
    pub(crate) fn token(&self, key: Key) -> Option<&Ident> {
        self.get(key).map(|setting| &setting.key)
    }

    /// Reports the first of `others` that is given beside `key`, and forgets all of those, so that
    /// they cause no further message. `why` follows the names of the two options.
    pub(crate) fn exclude(&mut self, key: Key, others: &[Key], why: &str, errors: &mut Errors) {
        if !self.has(key) {
            return;
        }
        let is_excluded = |it: &Setting| !it.is(key) && others.iter().any(|&other| it.is(other));
        if let Some(first) = self.settings.iter().find(|setting| is_excluded(setting)) {
            let message = format!("`{}` cannot stand beside `{key}`: {why}", first.key);
            errors.at(&first.key, message);
        }
        self.settings.retain(|setting| !is_excluded(setting));
    }

    /// Returns whether the option is given without a value.
    pub(crate) fn is_bare(&self, key: Key) -> bool {
        self.get(key).is_some_and(|it| it.values.is_empty())
    }

    /// Returns the token of an option that takes no value.
    pub(crate) fn flag(&self, key: Key, errors: &mut Errors) -> Option<&Ident> {
        let setting = self.get(key)?;
        if let Some(value) = setting.values.first() {
            errors.at(value, format!("`{key}` takes no value"));
        }
        Some(&setting.key)
    }

    /// Returns the value of an option that takes exactly one.
    pub(crate) fn value(&self, key: Key, errors: &mut Errors) -> Option<&Expr> {
        let setting = self.get(key)?;
        let [value] = setting.values.as_slice() else {
            errors.at(&setting.key, format!("expected `{key} = …`"));
            return None;
        };
        Some(value)
    }

    /// Returns the value of an option that takes a string.
    pub(crate) fn string(&self, key: Key, errors: &mut Errors) -> Option<LitStr> {
        let value = self.value(key, errors)?;
        errors.ok(string(value))
    }

    /// Returns the value of an option that takes an XML name. An illegal name is reported, and
    /// still returned.
    pub(crate) fn name(&self, key: Key, errors: &mut Errors) -> Option<LitStr> {
        let name = self.string(key, errors)?;
        check_name(&name, errors);
        Some(name)
    }

    /// Returns the value of an option that takes a string or a constant.
    pub(crate) fn text(&self, key: Key, errors: &mut Errors) -> Option<Text> {
        let value = self.value(key, errors)?;
        errors.ok(text(value))
    }

    /// Returns the XML name of an item: its `rename` option, or else `default`.
    pub(crate) fn xml_name(&self, default: LitStr, errors: &mut Errors) -> LitStr {
        if let Some(name) = self.name(Key::RENAME, errors) {
            return name;
        }
        // After a malformed `rename`, the default name is only a placeholder.
        if !self.has(Key::RENAME) {
            check_name(&default, errors);
        }
        default
    }

    /// Returns the value of an option that takes a path, bare or in a string.
    pub(crate) fn path(&self, key: Key, errors: &mut Errors) -> Option<Path> {
        let value = self.value(key, errors)?;
        errors.ok(path(value))
    }

    /// Returns the names in all the `parent` options.
    pub(crate) fn parents(&self, errors: &mut Errors) -> Vec<Text> {
        let mut names = Vec::new();
        for setting in &self.settings {
            if !setting.is(Key::PARENT) {
                continue;
            }
            let values = flatten_arrays(&setting.values);
            if values.is_empty() {
                let message = "expected `parent = \"…\"` or `parent = [\"…\", \"…\"]`";
                errors.at(&setting.key, message);
            }
            for value in values {
                if let Some(name) = errors.ok(text(value)) {
                    names.push(name);
                }
            }
        }
        names
    }
}

fn unknown_message(found: &Ident, allowed: &[Key]) -> String {
    let names = allowed.iter().map(|key| key.0);
    if let Some(intended) = misspelt(&found.to_string(), names) {
        return format!("unknown option `{found}`: did you mean `{intended}`?");
    }
    let expected: Vec<String> = allowed.iter().map(|key| format!("`{key}`")).collect();
    let expected = expected.join(", ");
    format!("unknown option `{found}`: expected one of {expected}")
}

/// Returns the values, with the items of each array in place of the array.
fn flatten_arrays(values: &[Expr]) -> Vec<&Expr> {
    let mut items = Vec::new();
    for value in values {
        match value {
            Expr::Array(array) => items.extend(&array.elems),
            single => items.push(single),
        }
    }
    items
}

/// Returns an expression without the invisible group that surrounds a `macro_rules!` argument.
pub(crate) fn ungrouped(value: &Expr) -> &Expr {
    match value {
        Expr::Group(group) => ungrouped(&group.expr),
        _ => value,
    }
}

/// Reads a string literal that can be written in XML.
pub(crate) fn string(value: &Expr) -> Result<LitStr> {
    let Expr::Lit(ExprLit {
        lit: Lit::Str(text),
        ..
    }) = ungrouped(value)
    else {
        return Err(Error::new_spanned(value, "expected a string literal"));
    };
    if !text.value().chars().all(|c| c.is_xml_char()) {
        let message = "this holds a character that XML does not allow";
        return Err(Error::new(text.span(), message));
    }
    Ok(text.clone())
}

/// Reads a string literal, or an expression that may be a constant string.
fn text(value: &Expr) -> Result<Text> {
    match ungrouped(value) {
        Expr::Lit(_) | Expr::Array(_) => string(value).map(Text::Literal),
        _ => Ok(Text::Constant(Box::new(value.clone()))),
    }
}

/// Reads a path, bare or in a string.
pub(crate) fn path(value: &Expr) -> Result<Path> {
    match string(value) {
        Ok(text) => text.parse(),
        Err(_) => syn::parse2(value.to_token_stream()),
    }
}

/// Returns an item's doc comment as one paragraph, for the annotations of its XSD.
pub(crate) fn doc(attributes: &[Attribute]) -> LitStr {
    let mut words = Vec::new();
    for attribute in attributes {
        // A line that is no literal, such as `include_str!(…)`, is left out without a message.
        if let Meta::NameValue(pair) = &attribute.meta
            && pair.path.is_ident("doc")
            && let Ok(line) = string(&pair.value)
        {
            words.extend(line.value().split_whitespace().map(String::from));
        }
    }

    let span = attributes.first().map_or(Span::call_site(), Spanned::span);
    LitStr::new(&words.join(" "), span)
}
