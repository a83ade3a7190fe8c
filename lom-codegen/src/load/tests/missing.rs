//! Imports that lead to no file.

use crate::diagnostics::code::IO;
use crate::load::missing::warn_of_missing_imports;
use crate::load::testing::Expected::{Error, Valid, Warning};
use crate::load::testing::{Fixture, IN_O, IN_T};

const MISSING: &str = "<import namespace='urn:o' schemaLocation='gone.xsd'/>";
const REMOTE: &str = "<import namespace='urn:o' schemaLocation='http://example.org/o.xsd'/>";
const NO_LOCATION: &str = "<import namespace='urn:o'/>";
const SUPPLIED: &str = "<import namespace='urn:o' schemaLocation='other.xsd'/>";
const PLACEHOLDER: &str = "<import namespace='urn:o' schemaLocation='open.xsd'/>";

fn importing() -> Fixture<()> {
    let placeholder = format!("{IN_O} xmlns:g='urn:lom-rs:codegen' g:placeholder='true'");
    Fixture::new(|loaded, _, reporter| warn_of_missing_imports(loaded, reporter), IN_T, "$1$2")
        .schema("other.xsd", IN_O, "")
        .schema("open.xsd", &placeholder, "")
}

#[test]
fn a_local_file_that_nothing_replaces_is_a_warning() {
    importing().assert(&[
        ([MISSING, ""], Warning(IO, "nothing is declared in namespace `urn:o`")),
        ([MISSING, PLACEHOLDER], Warning(IO, "gone.xsd")),
        ([MISSING, SUPPLIED], Valid),
        ([REMOTE, ""], Valid),
        ([NO_LOCATION, ""], Valid),
    ]);
}

#[test]
fn for_an_essential_namespace_it_is_an_error() {
    let mut fixture = importing();
    fixture.options.essential_namespaces = vec!["urn:o"];
    fixture.assert(&[
        ([MISSING, PLACEHOLDER], Error(IO, "no other file supplies namespace `urn:o`")),
        ([REMOTE, PLACEHOLDER], Error(IO, "is remote")),
        ([MISSING, SUPPLIED], Valid),
        ([NO_LOCATION, PLACEHOLDER], Valid),
    ]);
}
