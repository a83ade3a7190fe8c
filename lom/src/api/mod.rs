//! The constructors and look-ups of a record, for LOM's own types and for those of any profile.
//!
//! Each macro here adds some methods to one type. `methods` calls them for [`crate::Lom`] and its
//! parts, and code that is generated with `lom_api` calls them for a profile's types. Users store
//! that code, so the macros, their forms and the names in this module only ever grow.
//!
//! A macro takes the name of a form, the type, and then the fields that the form needs:
//!
//! | Argument | Is |
//! |---|---|
//! | `[title, Optional]` | A field, and whether it is [`One`], [`Optional`] or [`Many`] |
//! | `[role, Optional, Role]` | The same, with the type that a method takes or gives for it |
//! | `[general, Optional, General::default()]` | The same, with the value to create if it is absent |
//! | `{ ..Default::default() }` | The rest of a constructor's struct expression |

mod contribution;
mod date;
mod field;
mod identifier;
mod profile;
mod record;
mod strings;
mod vocabulary;

pub use crate::binding::profile::{from_general, to_general};
pub use crate::{
    __contribution as contribution, __conversions as conversions, __date as date,
    __identifier as identifier, __json as json, __profile as profile, __record as record,
    __strings as strings, __vocabulary as vocabulary,
};
pub use date::parse_unless_blank;
pub use field::{Many, One, Optional};
pub use strings::Strings;
pub use vocabulary::{parse_token, source_of};

#[cfg(feature = "json")]
pub use crate::binding::json::{from_json, to_json};
