//! The checker and its options.

use crate::conformance::{OwnVocabulary, Policy, ProfileSchema, Rulebook};
use crate::generated::custom;
use crate::input::Binding;
use crate::verdict::Verdict;
use lom_runtime::bind::{Extension, Vocabulary};
use lom_runtime::{Code, Limits, Validator};
use std::sync::Arc;

/// Rules to judge by in place of the standard's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// The e-book import format of Taiwan's Education Market.
    #[cfg(feature = "tw")]
    Tw,
}

/// What records are judged by.
#[derive(Debug, Clone)]
pub(super) enum Basis {
    /// The standard of each record's own binding.
    Standard,
    /// Built-in rules.
    Profile(Profile),
    /// A profile's schema, and the standard's rules for values.
    Schema(Arc<ProfileSchema>),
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
    pub(super) basis: Basis,
    vocabularies: Vec<OwnVocabulary>,
}

impl Default for Checker {
    fn default() -> Self {
        Self {
            validator: custom::validator(),
            policy: Policy::default(),
            basis: Basis::Standard,
            vocabularies: Vec::new(),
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
    /// The root type of a generated profile stands for its whole [`schema`](Self::schema).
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
        if let Some((tables, name)) = T::declaration().as_element()
            && ProfileSchema::is_root(&name.namespace, &name.local)
        {
            return self.schema(Validator::new(tables));
        }
        self.validator = self.validator.with::<T>();
        self
    }

    /// Checks the tokens of a vocabulary's source, in LOM's elements of an IEEE record.
    ///
    /// An element that the vocabulary names with `element` must hold one of its tokens, and no
    /// other element may. A vocabulary that names none serves them all. Several can share a source.
    ///
    /// # Examples
    ///
    /// ```
    /// #[derive(lom::Vocabulary)]
    /// #[lom(source = "Crew", element = [lom::Role, lom::RoleMeta])]
    /// enum Crew {
    ///     Narrator,
    ///     SoundEditor,
    /// }
    ///
    /// let xml = r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM"><lifeCycle><contribute>
    ///   <role><source>Crew</source><value>narator</value></role>
    /// </contribute></lifeCycle></lom>"#;
    /// let judgement = lom::Checker::new().vocabulary::<Crew>().validate(xml);
    ///
    /// let error = judgement.errors().next().unwrap();
    /// assert_eq!(error.help.as_deref(), Some("write `narrator`"));
    /// ```
    pub fn vocabulary<V: Vocabulary>(mut self) -> Self {
        self.vocabularies
            .push(OwnVocabulary::new(V::vocabulary_facts()));
        self
    }

    /// Judges by a profile's schema and by the standard, in one pass. The verdict is then valid or
    /// invalid.
    ///
    /// The schema decides which elements stand where, so those that it adds to LOM's namespace
    /// pass. A value must suit both the schema and the standard. An empty date, duration or
    /// language is only a warning, as it is by the standard.
    ///
    /// The validator is that of generated code, or of schemas that were loaded at run time. Its
    /// extension types count too, but the [limits](Self::limits) are the checker's. This replaces
    /// any earlier schema or [`profile`](Self::profile).
    ///
    /// # Examples
    ///
    /// ```
    /// let checker = lom::Checker::new().schema(lom::strict::validator());
    /// let record = |format: &str, extension: &str| {
    ///     format!(r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM" xmlns:x="urn:example">
    ///       <technical><format>{format}</format>{extension}</technical>
    ///     </lom>"#)
    /// };
    ///
    /// assert_eq!(checker.validate(record("text/html", "")).verdict(), lom::Verdict::Valid);
    /// // The schema allows no extension, and the standard asks for a MIME type.
    /// assert!(!checker.validate(record("text/html", "<x:note/>")).is_valid());
    /// assert!(!checker.validate(record("a web page", "")).is_valid());
    /// ```
    pub fn schema(mut self, validator: Validator<'_>) -> Self {
        self.basis = Basis::Schema(Arc::new(ProfileSchema::new(validator.tables())));
        self.validator = self.validator.with_extensions_of(&validator);
        self
    }

    /// Returns whether a schema declares the root of a record, and so can be a
    /// [`schema`](Self::schema). By any other, every record is invalid.
    pub fn is_profile(validator: &Validator<'_>) -> bool {
        ProfileSchema::is_profile(validator.tables())
    }

    /// Judges by a profile in place of the standard. The verdict is then valid or invalid.
    pub fn profile(mut self, profile: Profile) -> Self {
        self.basis = Basis::Profile(profile);
        self
    }

    /// Returns what the rules for an IEEE record need.
    pub(super) fn rulebook(&self) -> Rulebook<'_> {
        let profile = match &self.basis {
            Basis::Schema(profile) => Some(&**profile),
            Basis::Standard | Basis::Profile(_) => None,
        };
        Rulebook {
            validator: &self.validator,
            profile,
            vocabularies: &self.vocabularies,
            policy: &self.policy,
        }
    }

    /// The verdict on a record that has an error. Only the standard speaks of conformance.
    pub(super) fn failure(&self, binding: Option<Binding>) -> Verdict {
        if !matches!(self.basis, Basis::Standard) || binding == Some(Binding::Imsmd) {
            Verdict::Invalid
        } else {
            Verdict::Nonconforming
        }
    }
}
