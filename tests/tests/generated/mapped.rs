//! Fields whose types `map_type` has chosen. `build.rs` has the choices.

use crate::{in_both_mappings, instance, through_json, v2};
use jiff::civil::date;
use lom_tests::{codes, replace};
use std::convert::Infallible;
use std::fmt;
use std::net::IpAddr;
use std::str::FromStr;
use v2::mapped::{Cost, Survey};

/// A user's own type. It implements no trait of the runtime or of serde.
#[derive(Debug, Clone, PartialEq)]
pub struct Code(String);

impl FromStr for Code {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.into()))
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A careless type for `xs:dateTime`, which drops all that follows the whole seconds.
#[derive(Debug, Clone, PartialEq)]
pub struct Second(String);

impl FromStr for Second {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(Self(text.chars().take(19).collect()))
    }
}

impl fmt::Display for Second {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[test]
fn every_kind_of_field_holds_the_chosen_type_and_keeps_its_text() {
    let xml = replace(&instance("mapped"), &[("1500", "1.50E3")]);
    in_both_mappings!(mapped, {
        let survey = mapped::Survey::from_xml(&xml).unwrap();
        assert_eq!(survey.day, date(2026, 3, 4));
        assert_eq!(**survey.reading[0].value().unwrap(), 1500.0);
        assert_eq!(survey.depth, Some(0.00001));
        assert_eq!(survey.cost.as_ref().unwrap().value.scale(), 2);
        assert_eq!(survey.window.as_ref().unwrap().first, date(2026, 3, 1));
        assert_eq!(survey.gateway_or_default(), IpAddr::from([10, 0, 0, 1]));
        // `xs:int` derives from `xs:decimal`, but keeps its own type.
        assert_eq!(survey.samples, Some(2_i32));

        assert_eq!(survey.to_xml().unwrap(), xml);
        assert_eq!(through_json(&survey).to_xml().unwrap(), xml);
        assert_eq!(serde_json::to_value(&survey).unwrap()["day"], "2026-03-04");

        let site = mapped::Site::from_xml("<site>AB</site>").unwrap();
        assert_eq!(site.value, Code("AB".into()));
    });
}

#[test]
fn a_value_is_built_from_the_chosen_types() {
    let survey = Survey {
        cost: Some(Cost::new(rust_decimal::Decimal::new(1250, 2), "EUR")),
        ..Survey::default()
    };
    assert_eq!(survey.day_or_default(), date(2026, 1, 2));
    assert!(survey.to_xml().unwrap().contains(">12.50<"));
}

#[test]
fn facets_are_still_checked() {
    let xml = replace(&instance("mapped"), &[("AB12", "AB123")]);
    assert_eq!(
        codes(Survey::from_xml(xml).unwrap_err().diagnostics()),
        ["length"]
    );

    let survey = Survey {
        depth: Some(-1.0),
        ..Survey::default()
    };
    assert_eq!(codes(survey.to_xml().unwrap_err().diagnostics()), ["range"]);
}

#[test]
fn a_valid_value_that_the_type_would_change_is_refused() {
    for (good, changed) in [
        ("<day>2026-03-04", "<day>2026-03-04+01:00"),
        ("05:06:07", "05:06:07Z"),
        ("05:06:07", "05:06:07.5"),
        ("0.00001", "0.12345678901234567890"),
        ("12.50", "0.123456789012345678901234567890"),
        ("::1", "localhost"),
    ] {
        let xml = replace(&instance("mapped"), &[(good, changed)]);
        assert!(v2::mapped::validate(&xml).is_valid());
        let report = Survey::from_xml(xml).unwrap_err();
        assert_eq!(
            codes(report.diagnostics()),
            ["unrepresentable"],
            "{changed}"
        );
    }

    // Another spelling of the same value is no change.
    let xml = replace(
        &instance("mapped"),
        &[("05:06:07", "05:06:07.000"), ("0.00001", "+1.0")],
    );
    assert_eq!(Survey::from_xml(xml).unwrap().depth, Some(1.0));
}
