//! The constant expression that builds each value of the runtime's tables.
//!
//! Every name written here is a promise: users store generated code, and it must compile with each
//! later runtime. So a new fact about a row is a new method call, which is left out where the fact
//! has its default.

use lom_runtime::tables::{
    AttributeId, AttributeUse, Bounds, Builtin, ComplexType, Constraint, ConstraintId,
    ConstraintKind, Content, Derivation, DerivationSet, Edge, ElementDecl, ElementId, Facet,
    Literal, LiteralId, Model, ModelKind, NameId, NameTest, Pattern, PatternId, Process,
    SimpleType, Span, State, StateId, Step, Term, TypeDef, TypeId, TypeKind, ValueConstraint,
    Variety, WhiteSpace, Wildcard, WildcardId, XPath,
};
use proc_macro2::TokenStream;
use quote::{ToTokens, TokenStreamExt, quote};

/// A value that generated code can build in a `static`.
pub(super) trait ToExpr {
    /// Appends the expression, for a scope that imports `tables::*`.
    fn to_expr(&self, out: &mut TokenStream);
}

/// Lets `quote!` interpolate the expression of a value.
pub(super) struct Expr<'a, T: ?Sized>(pub &'a T);

impl<T: ToExpr + ?Sized> ToTokens for Expr<'_, T> {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.0.to_expr(out);
    }
}

/// Like `quote!`, but appends to `$out`. Each variable that is named before the `=>` is
/// interpolated as its [`Expr`].
macro_rules! append {
    ($out:ident, $($value:ident),* => $($tokens:tt)*) => {{
        $(let $value = Expr($value);)*
        $out.extend(quote!($($tokens)*));
    }};
}

impl ToExpr for u8 {
    fn to_expr(&self, out: &mut TokenStream) {
        out.append(proc_macro2::Literal::u8_unsuffixed(*self));
    }
}

impl ToExpr for u32 {
    fn to_expr(&self, out: &mut TokenStream) {
        out.append(proc_macro2::Literal::u32_unsuffixed(*self));
    }
}

impl ToExpr for u64 {
    fn to_expr(&self, out: &mut TokenStream) {
        out.append(proc_macro2::Literal::u64_unsuffixed(*self));
    }
}

impl ToExpr for str {
    fn to_expr(&self, out: &mut TokenStream) {
        // Stored code spells a NUL `\0`, where `Literal::string` writes `\x00` before a digit.
        let literal = if self.contains('\0') {
            let escaped = format!("{self:?}");
            escaped.parse().expect("an escaped string is a literal")
        } else {
            proc_macro2::Literal::string(self)
        };
        out.append(literal);
    }
}

impl ToExpr for std::borrow::Cow<'_, str> {
    fn to_expr(&self, out: &mut TokenStream) {
        str::to_expr(self, out);
    }
}

impl<T: ToExpr + Clone> ToExpr for std::borrow::Cow<'_, [T]> {
    fn to_expr(&self, out: &mut TokenStream) {
        let items = self.iter().map(Expr);
        out.extend(quote!(&[#(#items),*]));
    }
}

impl<T: ToExpr> ToExpr for Option<T> {
    fn to_expr(&self, out: &mut TokenStream) {
        match self {
            Some(value) => append!(out, value => Some(#value)),
            None => out.extend(quote!(None)),
        }
    }
}

/// Implements [`ToExpr`] for tuple structs, given a name for each field.
macro_rules! tuple_structs {
    ($($name:ident($($field:ident),*);)*) => {$(
        impl ToExpr for $name {
            fn to_expr(&self, out: &mut TokenStream) {
                let $name($($field),*) = self;
                append!(out, $($field),* => $name($(#$field),*));
            }
        }
    )*};
}

tuple_structs! {
    AttributeId(row);
    Bounds(min, max);
    ConstraintId(row);
    DerivationSet(bits);
    ElementId(row);
    LiteralId(row);
    NameId(row);
    PatternId(row);
    Span(start, len);
    TypeId(row);
    WildcardId(row);
}

/// Implements [`ToExpr`] for enums of unit and tuple variants. The `match` is exhaustive, so a new
/// variant in the runtime does not compile until it is listed here.
macro_rules! enums {
    ($($name:ident { $($variant:ident $(($($field:ident),*))?,)* })*) => {$(
        impl ToExpr for $name {
            fn to_expr(&self, out: &mut TokenStream) {
                match self {$(
                    Self::$variant $(($($field),*))? => {
                        append!(out, $($($field),*)? => $name::$variant $(($(#$field),*))?)
                    }
                )*}
            }
        }
    )*};
}

enums! {
    Builtin {
        AnyType, AnySimpleType, String, NormalizedString, Token, Language, Nmtoken, Name, NcName,
        Id, Idref, Entity, Nmtokens, Idrefs, Entities, Boolean, Float, Double, Decimal, Integer,
        NonPositiveInteger, NegativeInteger, Long, Int, Short, Byte, NonNegativeInteger,
        PositiveInteger, UnsignedLong, UnsignedInt, UnsignedShort, UnsignedByte, Duration,
        DateTime, Time, Date, GYearMonth, GYear, GMonthDay, GDay, GMonth, HexBinary, Base64Binary,
        AnyUri, QName, Notation,
    }
    ConstraintKind { Unique, Key, KeyRef(key), }
    Content { Empty, Simple(text), Elements(model), Mixed(model), Any, }
    Derivation { Extension, Restriction, Substitution, List, Union, }
    Facet {
        Length(length),
        MinLength(length),
        MaxLength(length),
        Pattern(pattern),
        Enumeration(literals),
        MinInclusive(bound),
        MinExclusive(bound),
        MaxInclusive(bound),
        MaxExclusive(bound),
        TotalDigits(digits),
        FractionDigits(digits),
    }
    NameTest { Any, Namespace(name), Name(name), }
    Process { Skip, Lax, Strict, }
    Step { Descend, Child(test), Attribute(test), Or, }
    Term { Element(name, element), Wildcard(wildcard), }
    ValueConstraint { Default(literal), Fixed(literal), }
    WhiteSpace { Preserve, Replace, Collapse, }
}

impl ToExpr for StateId {
    fn to_expr(&self, out: &mut TokenStream) {
        match self {
            &Self::ACCEPT => out.extend(quote!(StateId::ACCEPT)),
            &Self::REJECT => out.extend(quote!(StateId::REJECT)),
            Self(row) => append!(out, row => StateId(#row)),
        }
    }
}

impl ToExpr for ModelKind {
    fn to_expr(&self, out: &mut TokenStream) {
        out.extend(match self {
            Self::Plain => quote!(ModelKind::Plain),
            Self::Counted => quote!(ModelKind::Counted),
            Self::All { optional } => quote!(ModelKind::All { optional: #optional }),
        });
    }
}

impl ToExpr for Model {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            kind, start, edges, ..
        } = self;
        append!(out, kind, start, edges => Model::new(#kind, #start, #edges));
    }
}

impl ToExpr for ElementDecl {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            name,
            ty,
            block,
            constraints,
            ..
        } = self;
        append!(out, name, ty => ElementDecl::new(#name, #ty));
        if let Some(value) = &self.value {
            append!(out, value => .value(#value));
        }
        if self.nillable {
            out.extend(quote!(.nillable()));
        }
        if self.is_abstract {
            out.extend(quote!(.make_abstract()));
        }
        if *block != DerivationSet::NONE {
            append!(out, block => .block(#block));
        }
        if !constraints.is_empty() {
            append!(out, constraints => .constraints(#constraints));
        }
        if self.once_only {
            out.extend(quote!(.once_only()));
        }
    }
}

impl ToExpr for AttributeUse {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self { name, ty, .. } = self;
        append!(out, name, ty => AttributeUse::new(#name, #ty));
        if let Some(value) = &self.value {
            append!(out, value => .value(#value));
        }
        if self.required {
            out.extend(quote!(.required()));
        }
    }
}

impl ToExpr for TypeDef {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            base, derivation, ..
        } = self;
        match &self.kind {
            TypeKind::Simple(body) => append!(out, base, body => TypeDef::simple(#base, #body)),
            TypeKind::Complex(body) => {
                append!(out, base, derivation, body => TypeDef::complex(#base, #derivation, #body));
            }
            TypeKind::Foreign(_) => unreachable!("only a derive refers to other tables"),
        }
        if let Some(name) = &self.name {
            append!(out, name => .named(#name));
        }
    }
}

impl ToExpr for SimpleType {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            white_space,
            facets,
            ..
        } = self;
        match &self.variety {
            Variety::Atomic(builtin) => append!(out, builtin, white_space, facets =>
                SimpleType::atomic(#builtin, #white_space, #facets)
            ),
            Variety::List { item, may_be_empty } => {
                append!(out, item, facets => SimpleType::list(#item, #may_be_empty, #facets));
            }
            Variety::Union(members) => {
                append!(out, members, facets => SimpleType::union(#members, #facets));
            }
        }
    }
}

impl ToExpr for ComplexType {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            content,
            attributes,
            block,
            ..
        } = self;
        append!(out, content => ComplexType::new(#content));
        if !attributes.is_empty() {
            append!(out, attributes => .attributes(#attributes));
        }
        if let Some(wildcard) = &self.wildcard {
            append!(out, wildcard => .wildcard(#wildcard));
        }
        if self.checks_absent {
            out.extend(quote!(.checks_absent()));
        }
        if self.is_abstract {
            out.extend(quote!(.make_abstract()));
        }
        if *block != DerivationSet::NONE {
            append!(out, block => .block(#block));
        }
        if let Some(mark) = &self.mark {
            append!(out, mark => .mark(#mark));
        }
    }
}

impl ToExpr for State {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self { edges, next, .. } = self;
        append!(out, edges, next => State::new(#edges, #next));
        if self.counted {
            out.extend(quote!(.counted()));
        }
    }
}

impl ToExpr for Edge {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            term,
            leaf,
            target,
            enters,
            ..
        } = self;
        append!(out, term, leaf, target => Edge::new(#term, #leaf, #target));
        if !enters.is_empty() {
            append!(out, enters => .enters(#enters));
        }
    }
}

impl ToExpr for Wildcard {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            negated,
            namespaces,
            process,
        } = self;
        if *negated {
            append!(out, namespaces, process => Wildcard::except(#namespaces, #process));
        } else {
            append!(out, namespaces, process => Wildcard::only(#namespaces, #process));
        }
    }
}

impl ToExpr for Literal {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self { text, key, scope } = self;
        // Most literals are strings, and those have a shorter constructor.
        if text == key && scope.is_empty() {
            append!(out, text => Literal::string(#text));
        } else {
            append!(out, text, key, scope => Literal::new(#text, #key, #scope));
        }
    }
}

impl ToExpr for Pattern {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            source, translated, ..
        } = self;
        append!(out, source, translated => Pattern::new(#source, #translated));
    }
}

impl ToExpr for Constraint {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self {
            name, kind, paths, ..
        } = self;
        append!(out, name, kind, paths => Constraint::new(#name, #kind, #paths));
        if self.referenced {
            out.extend(quote!(.referenced()));
        }
    }
}

impl ToExpr for XPath {
    fn to_expr(&self, out: &mut TokenStream) {
        let Self { text, steps } = self;
        append!(out, text, steps => XPath::new(#text, #steps));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::tables::print::print_expr;

    fn printed(value: &impl ToExpr) -> String {
        let mut text = String::new();
        print_expr(Expr(value).into_token_stream(), &mut text);
        text
    }

    #[test]
    fn only_facts_that_differ_from_their_default_are_written() {
        let plain = AttributeUse::new(NameId(1), TypeId(2));
        assert_eq!(printed(&plain), "AttributeUse::new(NameId(1), TypeId(2))");

        let fixed = plain.value(ValueConstraint::Fixed(LiteralId(3))).required();
        assert_eq!(
            printed(&fixed),
            "AttributeUse::new(NameId(1), TypeId(2))\
             .value(ValueConstraint::Fixed(LiteralId(3))).required()"
        );
    }

    #[test]
    fn strings_are_escaped_as_stored_code_has_them() {
        assert_eq!(
            printed(&Literal::string("it's \"\u{301}\u{202e}\n\\")),
            r#"Literal::string("it's \"\u{301}\u{202e}\n\\")"#
        );
        assert_eq!(
            printed(&Literal::new("p:a", "k", "p\x001\0")),
            r#"Literal::new("p:a", "k", "p\01\0")"#
        );
    }
}
