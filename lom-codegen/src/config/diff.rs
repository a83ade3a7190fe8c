//! The comparison of two configurations.

use super::Config;
use crate::diagnostics::Result;
use crate::diff::{self, Diff};
use crate::{pipeline, preset};

impl Config {
    /// Tells what changes when these schemas are replaced by `new`: which Rust names are added,
    /// removed or changed, and whether a document that was valid may now be refused.
    ///
    /// Each side is compiled with its own options. An option of the old side that names nothing in
    /// its schemas is passed over, so both sides can start from one configuration.
    ///
    /// # Errors
    ///
    /// Fails where [`generate`](Self::generate) does for either side.
    ///
    /// # Examples
    ///
    /// A test can hold the schemas to a copy of those that were released:
    ///
    /// ```no_run
    /// use lom_codegen::{Config, Mapping};
    ///
    /// let config = Config::new().mapping(Mapping::V2);
    /// let released = config.clone().schema("tests/released/order.xsd");
    /// let diff = released.diff(&config.schema("schemas/order.xsd"))?;
    /// assert!(diff.is_compatible(), "{diff}");
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    ///
    /// Allowing extensions refuses no record, but forbidding them does:
    ///
    /// ```
    /// use lom_codegen::{Config, Extend, Unique, Vocab};
    ///
    /// let closed = Config::new().composite(Vocab::Strict, Unique::Strict, Extend::Strict);
    /// let open = Config::new().composite(Vocab::Strict, Unique::Strict, Extend::Custom);
    /// assert!(!closed.diff(&open)?.may_refuse_documents());
    /// assert!(open.diff(&closed)?.may_refuse_documents());
    ///
    /// // An option alone can change names.
    /// assert!(open.diff(&open.clone().rename_type("General", "Overview"))?.breaks_names());
    /// # Ok::<(), lom_codegen::Error>(())
    /// ```
    pub fn diff(&self, new: &Self) -> Result<Diff> {
        let options = diff::Options {
            profiled_namespaces: vec![preset::NAMESPACES],
        };
        pipeline::diff(&self.options, &new.options, &options)
    }
}
