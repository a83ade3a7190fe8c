//! Builds and reads contributions to a learning object (LOM 2.3) and to its record (LOM 3.2).

use crate::generated::custom::{Contribute, ContributeMeta, DateTime, Role, RoleMeta};
use crate::value::VCard;

/// Adds the methods to a contribution element, whose roles are of the type `$role`.
macro_rules! contribution {
    ($element:ident, $role:ident) => {
        impl $element {
            /// Creates a contribution by one entity in a role.
            pub fn new(role: impl Into<$role>, entity: VCard) -> Self {
                Self {
                    role: Some(role.into()),
                    entity: vec![entity.into()],
                    ..Self::default()
                }
            }

            /// Sets the date of the contribution.
            #[must_use]
            pub fn on(mut self, date: &str) -> Self {
                self.date = Some(DateTime::new(date));
                self
            }

            /// Iterates over the entities that [`VCard::lenient`] can read, and skips the others.
            pub fn vcards(&self) -> impl Iterator<Item = VCard> {
                self.entity
                    .iter()
                    .filter_map(|entity| VCard::lenient(entity))
            }
        }
    };
}

contribution!(Contribute, Role);
contribution!(ContributeMeta, RoleMeta);
