//! TW LOM, the e-book import format of Taiwan's Education Market (教育大市集).
//!
//! This module has its types, its code tables, and the Chinese names of LOM's elements and tokens.
//! [`Profile::Tw`](crate::Profile::Tw) checks an upload, and [`Converter`](crate::Converter)
//! converts files.
//!
//! ```
//! assert_eq!(lom::tw::licence(20), Some("著作權所有"));
//! assert_eq!(lom::tw::element_name("2.3.1"), Some("角色"));
//! assert_eq!(lom::tw::token("2.3.1", "作者"), Some("author"));
//! assert_eq!(lom::tw::grades("05B-07B").unwrap(), ["05B", "06B", "07B"]);
//! ```

mod codes;
mod export;
mod import;
mod judge;
mod labels;
mod read;
mod rules;
mod types;

pub use codes::{GRADES, LANGUAGES, LICENCES, ROLES, SOURCE, SUBJECTS, grades, licence};
pub(crate) use export::write;
pub(crate) use judge::judge;
pub use labels::{element_name, label, token};
pub(crate) use read::{detect, read};
pub use types::*;
