//! Everything that generated code may name. **This list only grows.**
//!
//! Users store generated code, and compile it against later versions of this crate. So nothing that
//! is listed here may be removed, renamed, or given another signature or meaning. When the
//! generator needs something new, add it here.
//!
//! All other hidden items of this crate are internal. Only our own crates, the derives and the
//! expansions of our macros use them, and those always come in one version.
//!
//! The list has two parts. The re-exports are the paths. They are laid out as in the crate root, so
//! code that is generated with `--runtime-path ::lom_runtime::stable` compiles only if it keeps to
//! them. `members` has what a `use` cannot name: methods, fields, variants and numbers.

/// What `validate` returns, and the error of `from_xml` and `to_xml`.
pub use crate::diagnostic::Report;
/// The field for what wildcards allow.
pub use crate::extension::Extensions;
/// What a type knows of the element that holds its extensions.
pub use crate::extension::Place;
/// A value whose element has an attribute wildcard.
pub use crate::extension::Text;
/// A value with its `xsi:type`.
pub use crate::typed::Typed;
/// What `validator()` returns.
pub use crate::validator::Validator;
/// A box in a long chain of types.
pub use crate::value::Indirect;
/// A value whose spelling matters.
pub use crate::value::Lexical;
/// The text of mixed content.
pub use crate::value::MixedText;
/// The value of an element that may be nil.
pub use crate::value::Nillable;
/// The values of the binary types.
pub use crate::value::{Base64Binary, HexBinary};
/// The values of the date, time and duration types.
pub use crate::value::{
    Date, DateTime, Duration, GDay, GMonth, GMonthDay, GYear, GYearMonth, Time,
};
/// The values of the numeric types that have no bounds.
pub use crate::value::{Decimal, Integer};
/// The content of an element of type `xs:anyType`.
pub use crate::xml::tree::AnyContent;
/// An element that a wildcard allows.
pub use crate::xml::tree::Element;
/// What a document held besides its values.
pub use crate::xml::tree::Markup;
/// The value of an `xs:QName` or an `xs:NOTATION`.
pub use crate::xml::tree::QName;

/// `adapter!(Name, Type, builtin_number[, serde])` declares the adapter of a mapped type.
pub use crate::adapter;
/// `clone_by_variant!(Type, Variants…)` implements `Clone` for an enum.
pub use crate::clone_by_variant;
/// `derefs!(Type, field, Target)` implements `Deref` and `DerefMut`.
pub use crate::derefs;
/// `described!(Type, TABLES, type_id, once_only)` lets a derived type have a field of the type.
pub use crate::described;
/// `expect_provenance!(constant, "module", "namespace", fingerprint "what"…)` checks extern types.
pub use crate::expect_provenance;
/// `global_attribute!(Type, TABLES, attribute_id, NS, "local")` makes the type an extension.
pub use crate::global_attribute;
/// `global_element!(Type, TABLES, element_id, NS, "local", markup)` makes the type a document.
pub use crate::global_element;
/// `pair!(Type, field, "name", field, "name"[, open])` may make the type a vocabulary element.
pub use crate::pair;
/// `serde_as_text!(Type)` stores the type as its text.
pub use crate::serde_as_text;
/// `serde_union!(Type, TABLES, type_id)` stores the value of a union.
#[cfg(feature = "serde")]
pub use crate::serde_union;
/// `thread_safe!(struct Type { fields })` and `thread_safe!(enum Type { Variants })` implement
/// `Send` and `Sync`.
pub use crate::thread_safe;
/// `value_enum!(Type, TABLES, type_id[, OpenVariant])` converts an enum from and to text.
pub use crate::value_enum;
/// `variant_derefs!(Type, Target, Variants…)` implements `Deref` and `DerefMut` for an enum.
pub use crate::variant_derefs;
/// `variant_from!(Type, Variant(Content), Variant(Source as Content)…)` implements `From`.
pub use crate::variant_from;

/// The crate whose derives generated types use.
#[cfg(feature = "serde")]
pub use serde;

/// Typed reading and writing. The crate root re-exports this module.
pub mod bind {
    /// Converts a field from and to adapters.
    pub use crate::mapped::Adapt;
    /// The type for `#[serde(with = "…")]` on a field that holds a mapped type.
    #[cfg(feature = "serde")]
    pub use crate::mapped::Adapted;
    /// Makes reading a wide enum take as much stack as comparing it.
    pub use crate::stack::room_to_compare;
    /// The module for `#[serde(with = "…")]` on a field that holds floats.
    #[cfg(feature = "serde")]
    pub use crate::stored::floats;
    /// What a module was generated from.
    pub use crate::tables::Provenance;
    /// The attributes and content of an element.
    pub use crate::typed::Content;
    /// A type that can be a whole document.
    pub use crate::typed::Document;
    /// A run of sibling elements.
    pub use crate::typed::Group;
    /// The result of a step of reading.
    pub use crate::typed::Read;
    /// Reads the parts of an element.
    pub use crate::typed::Reader;
    /// The error in a [`Read`].
    pub use crate::typed::Stop;
    /// Writes the parts of an element.
    pub use crate::typed::Writer;
    /// Validates a document and reads it.
    pub use crate::typed::from_xml;
    /// Writes a document and validates it.
    pub use crate::typed::to_xml;
    /// The valid text of a value.
    pub use crate::value::Lexeme;
    /// Collects the text of a value.
    pub use crate::value::Printer;
    /// A value of a simple type.
    pub use crate::value::Simple;
    /// Returns the default of an attribute.
    pub use crate::value::default_value;
    /// Returns the default or fixed value of an element.
    pub use crate::value::element_value;
    /// Returns the text of a value.
    pub use crate::value::to_string;
    /// Returns the bytes of a document, so that a string is not decoded again.
    pub use crate::xml::document_bytes;

    // Generated code reaches these only through our macros, but they were released with this path.

    /// The trait, without the derive macro that has its name in the crate root.
    pub use crate::extension::Extension;
    /// The field in which a vocabulary element holds its source or its value.
    pub use crate::extension::Slot;
    /// The trait, without the derive macro that has its name in the crate root.
    pub use crate::extension::Vocabulary;
    /// Returns the token of a vocabulary element.
    pub use crate::extension::try_from_element;
    /// A type that can hold any text.
    pub use crate::value::FromText;
    /// Validates text and converts it.
    pub use crate::value::from_str;
}

/// The rows of a compiled schema. The module `tables` of the crate root has these, and internals.
pub mod tables {
    /// The mapping of the code that holds the tables.
    pub use crate::tables::Mapping;
    /// The rows of all tables, from which a `static` builds its [`Tables`].
    pub use crate::tables::Parts;
    /// A run of rows in one table: its start and its length.
    pub use crate::tables::Span;
    /// A compiled schema.
    pub use crate::tables::Tables;
    /// The number of a row among the declarations and their values.
    pub use crate::tables::{AttributeId, ConstraintId, ElementId, LiteralId, NameId};
    /// The number of a type, or of a row that a type refers to.
    pub use crate::tables::{PatternId, StateId, TypeId, WildcardId};

    /// An attribute as a type uses it, or a global attribute declaration.
    pub use crate::tables::AttributeUse;
    /// An element declaration.
    pub use crate::tables::ElementDecl;
    /// A value that is written in a schema.
    pub use crate::tables::Literal;
    /// A namespace and a local name.
    pub use crate::tables::Name;
    /// A prefix that a schema declares.
    pub use crate::tables::Prefix;
    /// A default or fixed value.
    pub use crate::tables::ValueConstraint;

    /// A built-in type.
    pub use crate::tables::Builtin;
    /// The content and attributes of a complex type.
    pub use crate::tables::ComplexType;
    /// What a complex type may contain.
    pub use crate::tables::Content;
    /// The method by which a type is derived.
    pub use crate::tables::Derivation;
    /// The value of a `block` attribute, as bits.
    pub use crate::tables::DerivationSet;
    /// A constraint on a simple type.
    pub use crate::tables::Facet;
    /// The regular expression of a `pattern` facet.
    pub use crate::tables::Pattern;
    /// The variety and facets of a simple type.
    pub use crate::tables::SimpleType;
    /// A type definition.
    pub use crate::tables::TypeDef;
    /// The value of a `whiteSpace` facet.
    pub use crate::tables::WhiteSpace;

    /// The least and the greatest number of occurrences.
    pub use crate::tables::Bounds;
    /// A step of an automaton.
    pub use crate::tables::Edge;
    /// The automaton of a content model.
    pub use crate::tables::Model;
    /// Whether an automaton counts, or is that of an `xs:all`.
    pub use crate::tables::ModelKind;
    /// The value of a `processContents` attribute.
    pub use crate::tables::Process;
    /// A state of an automaton.
    pub use crate::tables::State;
    /// The element or wildcard that an edge matches.
    pub use crate::tables::Term;
    /// The namespaces that a wildcard allows.
    pub use crate::tables::Wildcard;

    /// An identity constraint.
    pub use crate::tables::Constraint;
    /// Whether a constraint is an `xs:unique`, an `xs:key` or an `xs:keyref`.
    pub use crate::tables::ConstraintKind;
    /// The names that a step matches.
    pub use crate::tables::NameTest;
    /// One step of an [`XPath`].
    pub use crate::tables::Step;
    /// The selector or a field of a constraint.
    pub use crate::tables::XPath;
}

/// Uses each member as generated code does, so that the crate stops compiling if one changes.
///
/// Nothing calls these functions. Those that a `static` needs are `const`.
#[expect(dead_code)]
mod members {
    use super::bind::{self, Content, Document, Group, Lexeme, Printer, Read, Reader};
    use super::bind::{Simple, Writer};
    use super::{Extensions, Markup, MixedText, Place, Report, Validator, tables};

    fn documents<D: Document>(document: &mut D, r: &mut Reader<'_>, w: &mut Writer<'_>) {
        // The generated functions `validator`, `validate`, `from_xml` and `to_xml` call these.
        let validator: Validator<'static> = Validator::new(D::tables());
        let _: Report = validator.validate([0_u8]);
        let _: Result<D, Report> = bind::from_xml(&bind::document_bytes(&""));
        let _: Result<String, Report> = bind::to_xml(document);

        // `Root` implements these, and hands each to the type of a global element.
        let _: Option<(&'static str, &'static str)> = D::ROOT;
        let _: Read<D> = D::read_root(r);
        document.write_root(w);
        let _: Option<&Markup> = document.markup();
        document.set_markup(Markup::default());
    }

    fn values<S: Simple>(lexeme: Lexeme<'_>, out: &mut Printer<'_>, tables: &tables::Tables) {
        // An enum of tokens or a union implements these two.
        let _: fn(Lexeme<'_>) -> Option<S> = S::parse;
        let _: fn(&S, &mut Printer<'_>) = S::print;

        // It compares the text with its tokens, and then tries the members of the union.
        let text: &str = lexeme.text;
        let _: Option<S> = lexeme.canonical(tables, 0_u32);
        let _: Option<S> = lexeme.member(tables, 0_u32);
        out.push(text);
        out.member(&String::new(), &true, tables, 0_u32);

        // The methods `as_str` and `…_or_default` call these.
        let _: fn(&S) -> String = bind::to_string;
        let _: fn(&tables::Tables, u32) -> S = bind::default_value;

        // An impl of `Default` calls that too, and this.
        let _: fn(&tables::Tables, u32) -> S = bind::element_value;
    }

    fn adapters<A: bind::Adapt>(adapter: A) {
        let field: A::Field = A::into_field(adapter);
        let _: A = A::from_field(&field);
    }

    fn nillables<T>(nillable: super::Nillable<T>) {
        // A getter looks into one, and `new` boxes its value.
        let _: Option<&T> = nillable.value();
        let _ = matches!(nillable, super::Nillable::Value(_));
        let _: super::Nillable<Box<T>> = nillable.map(Box::new);
    }

    fn contents<C: Content, G: Group>() {
        // The type of an element implements these.
        let _: fn(&mut Reader<'_>) -> Read<C> = C::read;
        let _: fn(&C, &mut Writer<'_>) = C::write;

        // The type of a sequence, a choice or a substitution group implements these.
        let _: u32 = G::LEAVES;
        let _: fn(&mut Reader<'_>, u32) -> Read<G> = G::read;
        let _: fn(&G, &mut Writer<'_>) = G::write;
    }

    fn reader<S: Simple, C: Content, G: Group>(r: &mut Reader<'_>, leaf: u32) -> Read<()> {
        // These read the attributes and the text of the open element.
        let _: Option<S> = r.attribute("namespace", "local")?;
        let _: S = r.required_attribute("namespace", "local")?;
        r.fixed_attribute("namespace", "local");
        let _: bool = r.has_attribute("namespace", "local");
        let _: Option<u32> = r.xsi_type(0_u32);
        let _: Option<u32> = r.xsi_type_in(&parts(), 0_u32);
        let _: S = r.text()?;

        // These read children in the order of the schema.
        let _: C = r.one(leaf)?;
        let mut optional: Option<C> = r.optional(leaf)?;
        let mut many: Vec<C> = r.many(leaf)?;
        let _: G = r.group(leaf)?;
        let _: Option<G> = r.optional_group(leaf)?;
        let _: Vec<G> = r.groups(leaf)?;

        // These look at the next child, and then read it, where there is a choice or no order.
        let _: (&str, &str) = r.next_name()?;
        let _: Option<u32> = r.next_in(leaf, 1_u32)?;
        let _: C = r.take()?;
        r.take_once(&mut optional)?;
        r.take_more(&mut many)?;
        let _: G = r.take_group(leaf)?;
        r.take_more_groups(&mut Vec::<G>::new(), leaf)?;
        let _: C = r.require(optional)?;

        // These read one variant of an enum.
        let _: Option<C> = r.variant(Some, Reader::take)?;
        let _: Option<Box<C>> = r.boxed_variant(Some, Reader::take)?;
        let _: Option<C> = r.alternative(Some, Reader::one, leaf)?;

        // These read mixed content: the text alone, or the text and the children in order.
        let _: MixedText = r.mixed_text()?;
        let _: Vec<G> = r.mixed(|_: String| unreachable!())?;

        // These read what wildcards allow.
        static PLACE: Place = Place::new(&["local"]).attributes_only();
        let extensions: Extensions = r.extensions(&PLACE);
        let mut extensions: Extensions = r.wildcard(leaf, extensions)?;
        r.take_extension(&mut extensions)?;
        r.loose_text(&mut extensions)?;
        let _: Extensions = Extensions::at(&PLACE);

        // One of these is the last arm of every `match` on the next child.
        let _: C = r.unknown_root()?;
        r.unrepresentable()
    }

    fn writer(w: &mut Writer<'_>, value: impl Simple, child: impl Content, group: impl Group) {
        // These write the attributes and the text of the open element.
        w.attribute("namespace", "local", Some(&value));
        w.fixed_attribute(&parts(), 0_u32, true);
        w.xsi_type("namespace", "local");
        w.text(&value);

        // These write children: one, or those of an `Option` or a `Vec`.
        w.element("namespace", "local", &child);
        w.elements("namespace", "local", &Some(child));
        w.group(&group);
        w.groups(&vec![group]);

        // These start mixed content, whose text is among the groups or in a field of its own.
        w.mixed();
        w.mixed_text(&MixedText::default());

        // This hands over the markup of a type that can start a document, wherever it is written.
        w.markup(&Markup::default());

        // These write what wildcards allow.
        w.extension_attributes(&Extensions::default());
        w.extension_elements(&Extensions::default());
    }

    /// Generated code leaves out the empty tables, so a new table breaks nothing.
    #[allow(clippy::needless_update)]
    const fn parts() -> tables::Tables {
        use tables::{AttributeId, AttributeUse, Bounds, Constraint, Edge, ElementDecl, ElementId};
        use tables::{Literal, Name, NameId, Parts, Pattern, State, TypeDef, TypeId};
        use tables::{Wildcard, XPath};

        let parts = Parts {
            names: &[] as &[Name],
            elements: &[] as &[ElementDecl],
            attributes: &[] as &[AttributeUse],
            types: &[] as &[TypeDef],
            states: &[] as &[State],
            edges: &[] as &[Edge],
            bounds: &[Bounds(0_u64, 1_u64)],
            wildcards: &[] as &[Wildcard],
            literals: &[] as &[Literal],
            patterns: &[] as &[Pattern],
            constraints: &[] as &[Constraint],
            paths: &[] as &[XPath],
            global_elements: &[ElementId(0)],
            global_attributes: &[AttributeId(0)],
            global_types: &[TypeId(0)],
            notations: &[NameId(0)],
            marker: Some(NameId(0)),
            tolerant: true,
            is_lom_profile: true,
            mapping: tables::Mapping::V2,
            ..Parts::EMPTY
        };
        parts.tables()
    }

    /// A constructor takes what every row has, and a method adds each further fact.
    const fn declarations() -> impl Sized {
        use tables::{AttributeUse, DerivationSet, ElementDecl, Literal, LiteralId, Name, NameId};
        use tables::{Span, TypeId, ValueConstraint};

        (
            Name::new("namespace", "local"),
            Literal::string("text"),
            Literal::new("text", "key", "scope"),
            ElementDecl::new(NameId(0), TypeId(0))
                .value(ValueConstraint::Default(LiteralId(0)))
                .nillable()
                .make_abstract()
                .block(DerivationSet(0))
                .constraints(Span(0, 0))
                .once_only(),
            AttributeUse::new(NameId(0), TypeId(0))
                .value(ValueConstraint::Fixed(LiteralId(0)))
                .required(),
        )
    }

    const fn provenance() -> bind::Provenance {
        bind::Provenance::new("namespace", &[0_u64])
    }

    const fn prefixes() -> tables::Parts {
        static PREFIXES: [tables::Prefix; 1] = [tables::Prefix::new("prefix", "namespace")];
        tables::Parts {
            prefixes: &PREFIXES,
            ..tables::Parts::EMPTY
        }
    }

    const fn simple_types() -> impl Sized {
        use tables::{Builtin, Facet, LiteralId, NameId, Pattern, PatternId, SimpleType, Span};
        use tables::{TypeDef, TypeId, WhiteSpace};

        let facets = &[
            Facet::Length(0_u64),
            Facet::MinLength(0_u64),
            Facet::MaxLength(0_u64),
            Facet::Pattern(PatternId(0)),
            Facet::Enumeration(Span(0, 0)),
            Facet::MinInclusive(LiteralId(0)),
            Facet::MinExclusive(LiteralId(0)),
            Facet::MaxInclusive(LiteralId(0)),
            Facet::MaxExclusive(LiteralId(0)),
            Facet::TotalDigits(0_u64),
            Facet::FractionDigits(0_u64),
        ];
        (
            SimpleType::atomic(Builtin::String, WhiteSpace::Preserve, facets),
            [WhiteSpace::Replace, WhiteSpace::Collapse],
            SimpleType::union(&[TypeId(0)], facets),
            TypeDef::simple(TypeId(0), SimpleType::list(TypeId(0), true, facets)).named(NameId(0)),
            Pattern::new("source", "translated"),
        )
    }

    const fn complex_types(model: tables::Model) -> impl Sized {
        use tables::{ComplexType, Content, Derivation, DerivationSet, Span, TypeDef, TypeId};

        let complex = ComplexType::new(Content::Empty)
            .attributes(Span(0, 0))
            .wildcard(tables::WildcardId(0))
            .checks_absent()
            .make_abstract()
            .block(DerivationSet(0))
            .mark(0_u8);
        (
            TypeDef::complex(TypeId(0), Derivation::Extension, complex),
            [Content::Simple(TypeId(0)), Content::Any],
            [Content::Elements(model), Content::Mixed(model)],
        )
    }

    const fn content_models() -> impl Sized {
        use tables::{Edge, ElementId, Model, ModelKind, NameId, Process, Span, State, StateId};
        use tables::{Term, Wildcard, WildcardId};

        (
            Model::new(ModelKind::Plain, StateId(0), Span(0, 0)),
            [ModelKind::Counted, ModelKind::All { optional: true }],
            State::new(Span(0, 0), StateId::REJECT).counted(),
            Edge::new(Term::Wildcard(WildcardId(0)), 0_u32, StateId::ACCEPT).enters(Span(0, 0)),
            Term::Element(NameId(0), ElementId(0)),
            Wildcard::only(&[NameId(0)], Process::Skip),
            Wildcard::except(&[NameId(0)], Process::Lax),
            Process::Strict,
        )
    }

    const fn identity_constraints() -> impl Sized {
        use tables::{Constraint, ConstraintId, ConstraintKind, NameId, NameTest, Span};
        use tables::{Step, XPath};

        let steps = &[
            Step::Descend,
            Step::Child(NameTest::Any),
            Step::Child(NameTest::Namespace(NameId(0))),
            Step::Attribute(NameTest::Name(NameId(0))),
            Step::Or,
        ];
        (
            Constraint::new(NameId(0), ConstraintKind::Unique, Span(0, 0)).referenced(),
            [ConstraintKind::Key, ConstraintKind::KeyRef(ConstraintId(0))],
            XPath::new("text", steps),
        )
    }

    /// Asserts the number of each variant, which generated code holds in place of its name.
    macro_rules! numbers {
        ($ty:ident: $($variant:ident = $number:literal,)*) => {
            $(const _: () = assert!(tables::$ty::$variant as u32 == $number);)*
        };
    }

    // A `DerivationSet` is the sum of these bits.
    numbers! { Derivation:
        Extension = 1, Restriction = 2, Substitution = 4, List = 8, Union = 16,
    }

    // The `TypeId` of a built-in type is its number. Those of a schema's own types start at 64.
    numbers! { Builtin:
        AnyType = 0, AnySimpleType = 1, String = 2, NormalizedString = 3, Token = 4, Language = 5,
        Nmtoken = 6, Name = 7, NcName = 8, Id = 9, Idref = 10, Entity = 11, Nmtokens = 12,
        Idrefs = 13, Entities = 14, Boolean = 15, Float = 16, Double = 17, Decimal = 18,
        Integer = 19, NonPositiveInteger = 20, NegativeInteger = 21, Long = 22, Int = 23,
        Short = 24, Byte = 25, NonNegativeInteger = 26, PositiveInteger = 27, UnsignedLong = 28,
        UnsignedInt = 29, UnsignedShort = 30, UnsignedByte = 31, Duration = 32, DateTime = 33,
        Time = 34, Date = 35, GYearMonth = 36, GYear = 37, GMonthDay = 38, GDay = 39, GMonth = 40,
        HexBinary = 41, Base64Binary = 42, AnyUri = 43, QName = 44, Notation = 45,
    }
    const _: () = assert!(tables::TypeId::FIRST_DEFINED == 64);

    // The greatest number in a `Bounds` means that there is no limit.
    const _: () = assert!(tables::Bounds::UNBOUNDED == u64::MAX);
}
