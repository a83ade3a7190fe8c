//! Questions about a schema that take more than one row to answer.

use super::builtin::Builtin;
use super::complex::Content;
use super::content::{Model, Term};
use super::declarations::{ElementDecl, ValueConstraint};
use super::derivation::{Derivation, DerivationSet};
use super::id::{AttributeId, ElementId, NameId, TypeId};
use super::schema::{Tables, TypeKind};
use super::simple::Variety;
use super::wildcard::Wildcard;
use crate::{phrase, xml};

#[doc(hidden)]
impl Tables {
    /// Finds a global element declaration by its name.
    pub fn global_element(&self, namespace: &str, local: &str) -> Option<ElementId> {
        self.find_by_name(&self.global_elements, namespace, local, |id| self[id].name)
    }

    /// Finds a global attribute declaration by its name.
    pub fn global_attribute(&self, namespace: &str, local: &str) -> Option<AttributeId> {
        let name_of = |id: AttributeId| self[id].name;
        self.find_by_name(&self.global_attributes, namespace, local, name_of)
    }

    /// Finds a built-in type or a type of the schema by its name.
    pub fn global_type(&self, namespace: &str, local: &str) -> Option<TypeId> {
        if namespace == xml::XS
            && let Some(builtin) = Builtin::from_name(local)
        {
            return Some(builtin.id());
        }
        let name_of = |id: TypeId| self[id].name.expect("a global type has a name");
        self.find_by_name(&self.global_types, namespace, local, name_of)
    }

    /// Returns whether the schema declares a notation of this name.
    pub fn has_notation(&self, namespace: &str, local: &str) -> bool {
        self.find_by_name(&self.notations, namespace, local, |name| name)
            .is_some()
    }

    /// Returns a copy whose only global element has the name and the type of a global attribute.
    ///
    /// That is how an extension attribute is declared. Generated tables only borrow their rows, so
    /// little is copied.
    pub fn with_attribute_as_root(&self, row: u32) -> Self {
        let attribute = self[AttributeId(row)];
        let mut element = ElementDecl::new(attribute.name, attribute.ty);
        // A default stands for an absent attribute. On an element it would stand for an empty one.
        element.value = attribute
            .value
            .filter(|value| matches!(value, ValueConstraint::Fixed(_)));

        let mut tables = self.clone();
        tables.global_elements = vec![tables.add(element)].into();
        tables
    }

    /// Searches a list of ids that is sorted by `Name::key`.
    fn find_by_name<Id: Copy>(
        &self,
        sorted: &[Id],
        namespace: &str,
        local: &str,
        name_of: impl Fn(Id) -> NameId,
    ) -> Option<Id> {
        let key_of = |&id: &Id| self[name_of(id)].key();
        let wanted = (local, namespace);
        let position = sorted.binary_search_by_key(&wanted, key_of).ok()?;
        Some(sorted[position])
    }

    /// Returns the name of a type as messages give it, or `None` if the type is anonymous.
    pub fn type_name(&self, ty: TypeId) -> Option<String> {
        match ty.builtin() {
            Some(builtin) => Some(format!("xs:{}", builtin.name())),
            None => self[ty].name.map(|name| self[name].local.to_string()),
        }
    }

    /// Returns the variety of a type, or `None` if the type is not simple.
    #[inline]
    pub fn variety(&self, ty: TypeId) -> Option<&Variety> {
        self[ty].as_simple().map(|simple| &simple.variety)
    }

    /// Returns whether `derived` is `base`, or derives from it without a blocked method.
    ///
    /// These are the rules `cos-ct-derived-ok` and `cos-st-derived-ok`.
    pub fn derives(&self, derived: TypeId, base: TypeId, blocked: DerivationSet) -> bool {
        // Every chain of bases ends at `xs:anyType`, which is its own base.
        let mut ancestor = derived;
        while ancestor != base
            && ancestor != Builtin::AnyType.id()
            && !blocked.contains(self[ancestor].derivation)
        {
            ancestor = self[ancestor].base;
        }
        if ancestor == base {
            return true;
        }

        // A member of a union counts as a restriction of the union (`cos-st-derived-ok` 2.2.4).
        match self.variety(base) {
            Some(Variety::Union(members)) if !blocked.contains(Derivation::Restriction) => members
                .iter()
                .any(|&member| self.derives(derived, member, blocked)),
            _ => false,
        }
    }

    /// Returns whether a value of a type can be or contain a qualified name.
    pub fn holds_names(&self, ty: TypeId) -> bool {
        match self.variety(ty) {
            Some(Variety::Atomic(builtin)) => builtin.is_qualified_name(),
            Some(Variety::List { item, .. }) => self.holds_names(*item),
            Some(Variety::Union(members)) => members.iter().any(|&member| self.holds_names(member)),
            None => false,
        }
    }

    /// Returns the simple type of the text in an element of type `ty`, if its content is simple.
    pub fn text_type(&self, ty: TypeId) -> Option<TypeId> {
        match &self[ty].kind {
            TypeKind::Simple(_) => Some(ty),
            TypeKind::Complex(complex) => match complex.content {
                Content::Simple(text) => Some(text),
                _ => None,
            },
            TypeKind::Foreign(_) => None,
        }
    }
}

impl Model {
    /// Returns whether the content model has an element wildcard anywhere.
    pub(crate) fn has_wildcard(&self, tables: &Tables) -> bool {
        tables.edges[self.edges.range()]
            .iter()
            .any(|edge| matches!(edge.term, Term::Wildcard(_)))
    }
}

impl Wildcard {
    /// Returns whether the wildcard allows a namespace (`cvc-wildcard-namespace`).
    #[inline]
    pub fn allows(&self, tables: &Tables, namespace: &str) -> bool {
        let is_listed = self
            .namespaces
            .iter()
            .any(|&name| tables[name].namespace == namespace);
        is_listed != self.negated
    }

    /// Says what the wildcard allows, in words that follow "an element" or "an attribute".
    pub fn describe(&self, tables: &Tables) -> String {
        let mut listed = self.namespaces.iter().map(|&name| &*tables[name].namespace);
        if !self.negated {
            return format!("in {}", phrase::alternatives(listed.map(phrase::namespace)));
        }

        // `##any` refuses nothing. `##other` refuses names in no namespace, and those in the target
        // namespace if the schema has one.
        let words = if self.namespaces.is_empty() {
            "of any name"
        } else if listed.all(str::is_empty) {
            "in a namespace"
        } else {
            "in another namespace"
        };
        words.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tables::complex::ComplexType;
    use crate::tables::declarations::Name;
    use crate::tables::schema::TypeDef;
    use crate::tables::simple::SimpleType;
    use crate::tables::wildcard::Process;

    #[test]
    fn a_derivation_is_blocked_by_any_of_its_steps() {
        use Derivation::{Extension, Restriction};
        const MEMBERS: &[TypeId] = &[Builtin::Date.id(), Builtin::Int.id()];

        let mut tables = Tables::default();
        let int = Builtin::Int.id();
        let byte = Builtin::Byte.id();
        let content = ComplexType::new(Content::Simple(byte));
        let extended = tables.add(TypeDef::complex(byte, Extension, content));
        let members = SimpleType::union(MEMBERS, &[]);
        let union = tables.add(TypeDef::simple(Builtin::AnySimpleType.id(), members));

        for (derived, base, blocked, expected) in [
            (int, int, &[Extension, Restriction][..], true),
            (byte, int, &[Extension], true),
            (byte, int, &[Restriction], false),
            (int, byte, &[], false),
            (extended, int, &[], true),
            (extended, int, &[Extension], false),
            (extended, int, &[Restriction], false),
            (extended, byte, &[Restriction], true),
            (byte, union, &[], true),
            (int, union, &[Restriction], false),
            (Builtin::Long.id(), union, &[], false),
        ] {
            let found = tables.derives(derived, base, DerivationSet::of(blocked));
            assert_eq!(
                found, expected,
                "{derived:?} from {base:?}, blocking {blocked:?}"
            );
        }
    }

    #[test]
    fn a_wildcard_says_what_it_allows() {
        const NONE: NameId = NameId(0);
        const TARGET: NameId = NameId(1);

        let mut tables = Tables::default();
        tables.add(Name::new("", ""));
        tables.add(Name::new("urn:a", ""));

        let only = |names| Wildcard::only(names, Process::Lax);
        let except = |names| Wildcard::except(names, Process::Lax);
        for (wildcard, allowed, words) in [
            (except(&[]), &["", "urn:a", "urn:b"][..], "of any name"),
            (except(&[NONE]), &["urn:a", "urn:b"], "in a namespace"),
            (except(&[NONE, TARGET]), &["urn:b"], "in another namespace"),
            (
                only(&[TARGET, NONE]),
                &["", "urn:a"],
                "in namespace `urn:a` or no namespace",
            ),
        ] {
            assert_eq!(wildcard.describe(&tables), words);
            for namespace in ["", "urn:a", "urn:b"] {
                let expected = allowed.contains(&namespace);
                assert_eq!(wildcard.allows(&tables, namespace), expected, "{words}");
            }
        }
    }
}
