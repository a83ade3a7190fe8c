//! The simple types for which the user has chosen a Rust type.

use crate::diagnostics::{Reporter, code};
use crate::shape::build::builder::Builder;
use crate::shape::build::lookup::Lookup;
use crate::shape::item::MappedType;
use crate::shape::ty::{MappedId, Ty, Wrapper};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Builtin, Name, TypeId, Variety};
use lom_runtime::xml::XS;

impl Builder<'_> {
    /// Finds the type that each `map_type` names. Call it before any item is built.
    pub(super) fn resolve_mapped_types(&mut self, reporter: &mut Reporter) {
        if self.options.mapped_types.is_empty() {
            return;
        }
        let tables = &self.schema.tables;
        let builtins = Builtin::ALL
            .iter()
            .map(|builtin| (Name::new(XS, builtin.name()), builtin.id()));
        let defined = self
            .schema
            .type_ids()
            .filter_map(|ty| Some((tables[tables[ty].name?].clone(), ty)));
        let types = Lookup {
            schema: self.schema,
            option: "map_type",
            noun: "type",
            candidates: builtins.chain(defined).collect(),
        };

        for choice in &self.options.mapped_types {
            let Some(ty) = types.find(&choice.name, reporter) else {
                continue;
            };
            if let Some(message) = self.refusal(ty, &choice.name, &choice.rust_type) {
                let site = self
                    .schema
                    .type_definition(ty)
                    .map(|definition| definition.origin.site);
                reporter.error(site, code::OPTION, message);
                continue;
            }
            self.mapped
                .insert(ty, MappedId(self.shape.mapped_types.len()));
            self.shape.mapped_types.push(MappedType {
                rust_type: choice.rust_type.clone(),
                builtin: match tables.variety(ty) {
                    Some(Variety::Atomic(builtin)) => *builtin,
                    _ => Builtin::AnySimpleType,
                },
            });
        }
    }

    /// Says why a type cannot be mapped, if it cannot.
    fn refusal(&self, ty: TypeId, name: &str, rust_type: &str) -> Option<String> {
        let name = quote(name);
        if syn::parse_str::<syn::TypePath>(rust_type).is_err() {
            Some(format!(
                "{} is not the path of a Rust type",
                quote(rust_type)
            ))
        } else if self.schema.complex(ty).is_some() {
            Some(format!(
                "`map_type` names {name}, which is a complex type: name the type of its text"
            ))
        } else if self.schema.tables.holds_names(ty) {
            Some(format!(
                "`map_type` names {name}, whose text means nothing without its document's prefixes"
            ))
        } else {
            None
        }
    }

    /// Returns the Rust type of a simple type, if the user has chosen it or that of its items.
    pub(super) fn mapped_ty(&self, ty: TypeId) -> Option<Ty> {
        if self.mapped.is_empty() {
            return None;
        }
        let mut ancestor = ty;
        loop {
            if let Some(&id) = self.mapped.get(&ancestor) {
                return Some(Ty::Mapped(id));
            }
            if !self.inherits_rust_type(ancestor) {
                break;
            }
            ancestor = self.schema.tables[ancestor].base;
        }
        match self.schema.tables.variety(ty)? {
            Variety::List { item, .. } => Some(self.mapped_ty(*item)?.wrapped(Wrapper::List)),
            Variety::Atomic(_) | Variety::Union(_) => None,
        }
    }

    /// Whether a simple type has the Rust type of its base, when no option says otherwise.
    fn inherits_rust_type(&self, ty: TypeId) -> bool {
        let tables = &self.schema.tables;
        let base = tables[ty].base;
        if [Builtin::AnyType.id(), Builtin::AnySimpleType.id()].contains(&base)
            || self.lists_tokens(ty)
        {
            return false;
        }
        // `xs:int` derives from `xs:decimal`, but is an `i32`.
        match (tables.variety(ty), tables.variety(base)) {
            (Some(Variety::Atomic(own)), Some(Variety::Atomic(of_base))) => {
                Ty::of_builtin(*own) == Ty::of_builtin(*of_base)
            }
            _ => true,
        }
    }
}
