//! The tables of one schema, and the type definitions in them.
//!
//! The two share a file because they refer to each other: a [`ForeignType`] points to other tables.

use super::bounds::Bounds;
use super::builtin::Builtin;
use super::complex::ComplexType;
use super::content::{Edge, State};
use super::declarations::{AttributeUse, ElementDecl, Name};
use super::derivation::Derivation;
use super::id::{AttributeId, ElementId, NameId, TypeId};
use super::identity::{Constraint, XPath};
use super::literal::Literal;
use super::mapping::Mapping;
use super::pattern::Pattern;
use super::prefix::Prefix;
use super::simple::SimpleType;
use super::wildcard::Wildcard;
use std::borrow::Cow;

/// Declares `Tables` and `Parts` from one list, so that they cannot differ.
macro_rules! tables {
    ($($(#[$doc:meta])* $table:ident: $row:ty,)*) => {
        /// A compiled schema. Generated code holds one as `TABLES`.
        #[derive(Debug, Clone, Default)]
        #[non_exhaustive]
        pub struct Tables {
            $(
                $(#[$doc])*
                #[doc(hidden)]
                pub $table: Cow<'static, [$row]>,
            )*
            /// The attribute whose fixed values the once-only bit test stands for.
            #[doc(hidden)]
            pub marker: Option<NameId>,
            /// Whether reading and writing accept blank strings, and text beside extensions.
            #[doc(hidden)]
            pub tolerant: bool,
            /// Whether they accept what conforms to LOM, though LOM's own schemas refuse it.
            #[doc(hidden)]
            pub is_lom_profile: bool,
            /// The mapping of the generated code that holds these tables.
            #[doc(hidden)]
            pub mapping: Mapping,
        }

        /// The borrowed form of [`Tables`], which generated code writes as a struct literal.
        ///
        /// The literal always ends in `..Parts::EMPTY`, so a field can be added here.
        #[derive(Debug, Clone, Copy)]
        pub struct Parts {
            $(
                $(#[$doc])*
                pub $table: &'static [$row],
            )*
            /// The value of `Tables::marker`.
            pub marker: Option<NameId>,
            /// The value of `Tables::tolerant`.
            pub tolerant: bool,
            /// The value of `Tables::is_lom_profile`.
            pub is_lom_profile: bool,
            /// The value of `Tables::mapping`.
            pub mapping: Mapping,
        }

        impl Parts {
            /// The parts of a schema that declares nothing.
            pub const EMPTY: Self = Self {
                $($table: &[],)*
                marker: None,
                tolerant: false,
                is_lom_profile: false,
                mapping: Mapping::V1,
            };

            /// Converts the parts into tables that borrow them.
            pub const fn tables(self) -> Tables {
                Tables {
                    $($table: Cow::Borrowed(self.$table),)*
                    marker: self.marker,
                    tolerant: self.tolerant,
                    is_lom_profile: self.is_lom_profile,
                    mapping: self.mapping,
                }
            }
        }
    };
}

tables! {
    /// The expanded names that other rows refer to.
    names: Name,
    /// The global and local element declarations.
    elements: ElementDecl,
    /// The attribute uses and the global attribute declarations.
    attributes: AttributeUse,
    /// The types that the schema defines. The built-in types are not here.
    types: TypeDef,
    /// The states of all content models.
    states: State,
    /// The edges of all content models.
    edges: Edge,
    /// The bounds of the counted particles that edges start.
    bounds: Bounds,
    /// The element and attribute wildcards.
    wildcards: Wildcard,
    /// The default values, fixed values and values of facets.
    literals: Literal,
    /// The pattern facets.
    patterns: Pattern,
    /// The identity constraints.
    constraints: Constraint,
    /// The selectors and fields of the identity constraints.
    paths: XPath,
    /// The global element declarations, sorted by [`Name::key`].
    global_elements: ElementId,
    /// The global attribute declarations, sorted by [`Name::key`].
    global_attributes: AttributeId,
    /// The named types, sorted by [`Name::key`].
    global_types: TypeId,
    /// The names of the notations, sorted by [`Name::key`].
    notations: NameId,
    /// The prefixes to write. Of two for one namespace, the first is preferred.
    prefixes: Prefix,
}

/// A type definition.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct TypeDef {
    /// The type's name. It is `None` for an anonymous or a built-in type.
    pub name: Option<NameId>,
    /// The type that this one derives from.
    pub base: TypeId,
    /// How the type derives from its base.
    pub derivation: Derivation,
    /// What the type allows.
    pub kind: TypeKind,
}

/// The part of a type definition that depends on its kind.
#[derive(Debug, Clone)]
pub enum TypeKind {
    /// A simple type.
    Simple(SimpleType),
    /// A complex type.
    Complex(ComplexType),
    /// A type that other tables define.
    Foreign(ForeignType),
}

/// A reference to a type in other tables. A derived extension uses a generated type through one.
#[derive(Debug, Clone, Copy)]
pub struct ForeignType {
    /// The tables that define the type.
    pub tables: &'static Tables,
    /// The type's id in those tables.
    pub ty: TypeId,
    /// Whether elements of this type have the once-only constraint.
    pub once_only: bool,
}

impl TypeDef {
    /// Creates an anonymous simple type.
    pub const fn simple(base: TypeId, simple: SimpleType) -> Self {
        Self::anonymous(base, Derivation::Restriction, TypeKind::Simple(simple))
    }

    /// Creates an anonymous complex type.
    pub const fn complex(base: TypeId, derivation: Derivation, complex: ComplexType) -> Self {
        Self::anonymous(base, derivation, TypeKind::Complex(complex))
    }

    /// Creates a type that stands for one in other tables.
    pub const fn foreign(foreign: ForeignType) -> Self {
        let base = Builtin::AnyType.id();
        Self::anonymous(base, Derivation::Restriction, TypeKind::Foreign(foreign))
    }

    const fn anonymous(base: TypeId, derivation: Derivation, kind: TypeKind) -> Self {
        Self {
            name: None,
            base,
            derivation,
            kind,
        }
    }

    /// Sets the type's name.
    pub const fn named(mut self, name: NameId) -> Self {
        self.name = Some(name);
        self
    }

    /// Returns the simple type, if this is one.
    #[inline]
    pub fn as_simple(&self) -> Option<&SimpleType> {
        match &self.kind {
            TypeKind::Simple(simple) => Some(simple),
            _ => None,
        }
    }

    /// Returns the complex type, if this is one.
    #[inline]
    pub fn as_complex(&self) -> Option<&ComplexType> {
        match &self.kind {
            TypeKind::Complex(complex) => Some(complex),
            _ => None,
        }
    }
}
