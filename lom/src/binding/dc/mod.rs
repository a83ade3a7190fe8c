//! Unqualified Dublin Core as `oai_dc`, by the mapping of IEEE 1484.12.1, Annex B.
//!
//! Records are converted to Dublin Core, but not from it.
//!
//! ```
//! let dc = lom::dc::Dc::from_ieee(lom::Lom::new("en", "Tides")).record;
//! assert!(dc.to_xml()?.contains(r#"<dc:title xml:lang="en">Tides</dc:title>"#));
//! # Ok::<(), lom::Report>(())
//! ```

mod export;
mod types;

pub(crate) use export::write;
pub use types::elements::Literal;
pub use types::{Dc, Root, validate, validator};
