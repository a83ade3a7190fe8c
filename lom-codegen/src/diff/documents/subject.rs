//! The part of the schemas that a finding is about.

use crate::diagnostics::Site;
use crate::model::{Origin, Schema};
use lom_runtime::tables::TypeId;
use std::rc::Rc;

/// An element, an attribute or a type, with its place in each version.
#[derive(Debug, Clone)]
pub(super) struct Subject {
    /// The words for it, such as "the type `Order`".
    pub words: Rc<str>,
    pub old: Option<Site>,
    pub new: Option<Site>,
}

impl Subject {
    /// Names an element by the declarations that lead to it, as in `order/item`.
    pub fn element(origin: &Origin, old: Option<Site>, new: Option<Site>) -> Self {
        let mut path: Vec<&str> = origin.path.iter().map(|name| &**name).collect();
        // A group or a type is often named after its only element.
        path.dedup();
        Self {
            words: format!("`{}`", path.join("/")).into(),
            old,
            new,
        }
    }

    /// Returns the subject for the types of this element. A type that has no name keeps the
    /// element's, and a built-in one keeps its place too.
    pub fn of_types(&self, old: &Schema, old_ty: TypeId, new: &Schema, new_ty: TypeId) -> Self {
        let words = match old.tables[old_ty].name {
            Some(name) => format!("the type `{}`", old.local_name(name)).into(),
            None => Rc::clone(&self.words),
        };
        Self {
            words,
            old: site_of(old, old_ty).or(self.old),
            new: site_of(new, new_ty).or(self.new),
        }
    }

    /// Returns the same subject at other places. Where there is none, it keeps its own.
    pub fn at(&self, old: Option<Site>, new: Option<Site>) -> Self {
        Self {
            words: Rc::clone(&self.words),
            old: old.or(self.old),
            new: new.or(self.new),
        }
    }
}

/// Returns where a type is defined, unless it is built in.
pub(super) fn site_of(schema: &Schema, ty: TypeId) -> Option<Site> {
    Some(schema.type_definition(ty)?.origin.site)
}
