//! Instances of one derived element, with the verdict that each must get.

use lom::runtime::describe::Derived;
use lom::{Document, Report, Validator, Xsd};
use lom_tests::codes;
use std::fmt::Debug;

/// A document, and the codes of its errors.
pub struct Instance {
    pub xml: String,
    /// `None` says that it is invalid, whatever the codes.
    pub codes: Option<Vec<&'static str>>,
}

impl Instance {
    pub fn is_valid(&self) -> bool {
        self.codes.as_ref().is_some_and(Vec::is_empty)
    }
}

/// The schema of a type, and instances of it.
pub struct Suite {
    pub xsd: Xsd,
    pub instances: Vec<Instance>,
    /// Checks an instance with the type itself.
    pub check: fn(&Instance),
}

impl Suite {
    pub fn new<T: Derived + PartialEq + Debug>(instances: Vec<Instance>) -> Self {
        Self {
            xsd: Xsd::new().with::<T>(),
            instances,
            check: check::<T>,
        }
    }

    /// Creates a suite from one valid document. Each edit replaces a text in it, and gives the
    /// codes of the errors that result.
    pub fn of_edits<T: Derived + PartialEq + Debug>(
        xml: &str,
        edits: &[(&str, &str, &[&'static str])],
    ) -> Self {
        let mut instances = vec![Instance {
            xml: xml.into(),
            codes: Some(Vec::new()),
        }];
        for &(old, new, codes) in edits {
            instances.push(Instance {
                xml: lom_tests::replace(xml, &[(old, new)]),
                codes: Some(codes.into()),
            });
        }
        Self::new::<T>(instances)
    }
}

fn check<T: Document + PartialEq + Debug>(instance: &Instance) {
    let xml = &instance.xml;
    let report = Validator::new(T::tables()).validate(xml);
    match &instance.codes {
        Some(expected) => assert_eq!(&codes(report.diagnostics()), expected, "{report}\n{xml}"),
        None => assert!(!report.is_valid(), "{xml}"),
    }

    if instance.is_valid() {
        let value: T = read(xml).unwrap_or_else(|report| panic!("{report}\n{xml}"));
        assert_round_trip(&value);
    }
}

pub fn read<T: Document>(xml: &str) -> Result<T, Report> {
    Validator::new(T::tables()).read(xml)
}

pub fn write<T: Document>(value: &T) -> Result<String, Report> {
    Validator::new(T::tables()).write(value)
}

/// Asserts that a value reads back the same, and returns its text.
#[track_caller]
pub fn assert_round_trip<T: Document + PartialEq + Debug>(value: &T) -> String {
    let xml = write(value).unwrap_or_else(|report| panic!("{report}\n{value:?}"));
    assert_eq!(&read::<T>(&xml).unwrap(), value, "{xml}");
    xml
}

/// Asserts that writing a value fails with a message that has this text.
#[track_caller]
pub fn assert_refused<T: Document>(value: &T, expected: &str) {
    let report = write(value).unwrap_err().to_string();
    assert!(report.contains(expected), "{report}");
}
