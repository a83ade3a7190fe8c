//! Builds and reads contributions to a learning object (LOM 2.3) and to its record (LOM 3.2).

/// Adds the methods to a contribution.
#[doc(hidden)]
#[macro_export]
macro_rules! __contribution {
    (new, $ty:ty,
        [$role:ident, $roles:ident, $role_ty:ty],
        [$entity:ident, $entities:ident],
        { $($rest:tt)* } $(,)?
    ) => {
        impl $ty {
            /// Creates a contribution by one entity in a role.
            pub fn new(role: impl Into<$role_ty>, entity: $crate::VCard) -> Self {
                let role: $role_ty = role.into();
                Self {
                    $role: $crate::api::$roles::of(role.into()),
                    $entity: $crate::api::$entities::of(entity.as_str().into()),
                    $($rest)*
                }
            }
        }
    };

    (on, $ty:ty, [$date:ident, $dates:ident, $date_ty:ty] $(,)?) => {
        impl $ty {
            /// Sets the date of the contribution.
            #[must_use]
            pub fn on(mut self, date: &str) -> Self {
                self.$date = $crate::api::$dates::of(<$date_ty>::new(date).into());
                self
            }
        }
    };

    (vcards, $ty:ty, [$entity:ident, $entities:ident] $(,)?) => {
        impl $ty {
            /// Iterates over the entities that `VCard::lenient` can read, and skips the others.
            pub fn vcards(&self) -> impl Iterator<Item = $crate::VCard> {
                let entities = $crate::api::$entities::items(&self.$entity).iter();
                entities.filter_map(|entity| $crate::VCard::lenient(entity.as_str()))
            }
        }
    };
}
