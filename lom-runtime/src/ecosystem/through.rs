//! Reads and writes another crate's type by converting it from and to one of ours.

use crate::value::{Printer, Simple};
use std::fmt::Display;

/// Makes each type a simple value, whose text is that of the type after the arrow.
macro_rules! simple_through {
    ($($theirs:ty => $ours:ty,)*) => {$(
        impl $crate::value::Simple for $theirs {
            fn parse(lexeme: $crate::value::Lexeme<'_>) -> Option<Self> {
                let ours = <$ours as $crate::value::Simple>::parse(lexeme)?;
                Self::try_from(&ours).ok()
            }

            fn print(&self, out: &mut $crate::value::Printer<'_>) {
                super::through::print_as::<$ours, _>(self, out);
            }
        }

        $crate::typed::text_content!($theirs);
    )*};
}

pub(super) use simple_through;

pub(super) fn print_as<Ours, Theirs: Clone>(value: &Theirs, out: &mut Printer<'_>)
where
    Ours: Simple + TryFrom<Theirs, Error: Display>,
{
    match Ours::try_from(value.clone()) {
        Ok(ours) => ours.print(out),
        Err(error) => out.refusal = Some(error.to_string()),
    }
}
