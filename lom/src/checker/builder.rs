//! The checker and its options.

use crate::conformance::Policy;
use crate::generated::custom;
use crate::input::Binding;
use crate::verdict::Verdict;
use lom_runtime::bind::Extension;
use lom_runtime::{Code, Limits, Validator};

/// Rules to judge by in place of the standard's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// The e-book import format of Taiwan's Education Market.
    #[cfg(feature = "tw")]
    Tw,
}

/// Judges and repairs records, in a file of their own, a harvest or a package.
///
/// An IEEE record is judged by the whole of IEEE 1484.12.3, and an IMS record by its own model. A
/// checker holds no state between documents, so threads can share one.
///
/// # Examples
///
/// ```
/// use lom::{Checker, Verdict};
///
/// let harvest = r#"<list>
///   <lom xmlns="http://ltsc.ieee.org/xsd/LOM"/>
///   <lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general><title/></general></lom>
/// </list>"#;
/// let records = Checker::new().deny_warnings(true).records(harvest);
///
/// assert_eq!(records[0].outcome.verdict(), Verdict::StrictlyConforming);
/// assert_eq!(records[1].outcome.verdict(), Verdict::Nonconforming);
/// assert_eq!(records[1].line, Some(3));
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Checker {
    /// Has the schema for IEEE records, the extension types and the limits.
    pub(super) validator: Validator<'static>,
    pub(super) policy: Policy,
    pub(super) profile: Option<Profile>,
}

impl Default for Checker {
    fn default() -> Self {
        Self {
            validator: custom::validator(),
            policy: Policy::default(),
            profile: None,
        }
    }
}

impl Checker {
    /// Creates a checker that judges by the standard, with the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Silences the warnings or notes with a code. Errors cannot be silenced.
    ///
    /// [`ALLOWABLE`](crate::code::ALLOWABLE) lists the codes that this has an effect on.
    ///
    /// # Examples
    ///
    /// ```
    /// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><general><title/></general></lom>"#;
    /// assert_eq!(lom::validate(xml).diagnostics()[0].code, lom::code::EMPTY_VALUE);
    ///
    /// let checker = lom::Checker::new().allow(lom::code::EMPTY_VALUE);
    /// assert!(checker.validate(xml).diagnostics().is_empty());
    /// ```
    pub fn allow(mut self, code: Code) -> Self {
        self.policy.allowed.push(code);
        self
    }

    /// Makes every warning an error, unless it is [allowed](Self::allow).
    pub fn deny_warnings(mut self, deny: bool) -> Self {
        self.policy.denies_warnings = deny;
        self
    }

    /// Replaces the limits. A record that exceeds one gets an error with the code [`Code::LIMIT`].
    pub fn limits(mut self, limits: Limits) -> Self {
        self.validator = self.validator.limits(limits);
        self
    }

    /// Checks the elements or attributes of an extension type wherever they occur: their values,
    /// and that they stand in an allowed parent.
    ///
    /// # Examples
    ///
    /// ```
    /// #[derive(lom::Extension)]
    /// #[lom(namespace = "urn:example", attribute)]
    /// struct Reviewed(bool);
    ///
    /// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:x="urn:example">
    ///   <general x:reviewed="yes"/>
    /// </lom>"#;
    /// assert!(lom::validate(xml).is_valid());
    /// assert!(!lom::Checker::new().with::<Reviewed>().validate(xml).is_valid());
    /// ```
    pub fn with<T: Extension>(mut self) -> Self {
        self.validator = self.validator.with::<T>();
        self
    }

    /// Judges by a profile in place of the standard. The verdict is then valid or invalid.
    pub fn profile(mut self, profile: Profile) -> Self {
        self.profile = Some(profile);
        self
    }

    /// The verdict on a record that has an error. Only the standard speaks of conformance.
    pub(super) fn failure(&self, binding: Option<Binding>) -> Verdict {
        if self.profile.is_some() || binding == Some(Binding::Imsmd) {
            Verdict::Invalid
        } else {
            Verdict::Nonconforming
        }
    }
}
