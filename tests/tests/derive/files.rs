//! A schema is written together with the files that it imports.

use crate::coverage::Site;
use crate::profile::v2::Credit;
use crate::suite::{assert_round_trip, read};
use lom::{Extension, Xsd};
use lom_codegen::Config;
use lom_tests::{files, folder, repository};
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

#[derive(Extension)]
#[lom(namespace = "urn:example:notes")]
struct Caption(lom::LangString);

fn names(folder: &Path) -> Vec<String> {
    let paths = files(folder, "xsd").into_iter();
    let name = |path: &Path| path.file_name().unwrap().to_string_lossy().into_owned();
    paths.map(|path| name(&path)).collect()
}

#[test]
fn each_namespace_gets_a_file_and_the_first_is_that_of_xsd() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path().join("new/schemas");
    let path = Xsd::new().with::<Site>().write_to(&folder).unwrap();

    assert_eq!(names(&folder), ["geo.xsd", "rights.xsd", "xml.xsd"]);
    assert!(fs::read_to_string(path).unwrap().starts_with(&Site::xsd()));
}

#[test]
fn the_first_file_imports_the_types_of_other_namespaces() {
    let folder = tempfile::tempdir().unwrap();
    let xsd = Xsd::new().with::<Site>().with::<Caption>();
    let config = Config::new().schema(xsd.write_to(&folder).unwrap());

    let report = config
        .load()
        .unwrap()
        .validate("<caption xmlns='urn:example:notes'/>");
    assert!(report.is_valid(), "{report}");
}

#[test]
fn only_what_an_earlier_call_wrote_for_the_same_schema_is_replaced() {
    #[derive(Extension)]
    #[lom(namespace = "urn:example:notes")]
    struct Pinned(bool);

    let folder = folder(&[("lomCustom.xsd", "edited")]);
    let text = |name: &str| fs::read_to_string(folder.path().join(name)).unwrap();
    Xsd::new().with::<Pinned>().write_to(&folder).unwrap();
    Xsd::new().with::<Caption>().write_to(&folder).unwrap();
    assert_eq!(text("lomCustom.xsd"), "edited");
    assert!(text("notes.xsd").starts_with(&Caption::xsd()));

    fs::write(folder.path().join("notes.xsd"), "by hand").unwrap();
    let error = Xsd::new().with::<Caption>().write_to(&folder).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::AlreadyExists);
    assert_eq!(text("notes.xsd"), "by hand");
}

#[test]
fn an_import_of_another_schema_is_not_replaced() {
    #[derive(Extension)]
    #[lom(namespace = "urn:books")]
    struct Book {
        #[lom(namespace = "urn:terms")]
        issued: u16,
    }

    #[derive(Extension)]
    #[lom(namespace = "urn:maps")]
    struct Map {
        #[lom(namespace = "urn:terms")]
        spatial: String,
    }

    let folder = tempfile::tempdir().unwrap();
    Xsd::new().with::<Book>().write_to(&folder).unwrap();
    let error = Xsd::new().with::<Map>().write_to(&folder).unwrap_err();
    assert!(error.to_string().contains("terms.xsd"), "{error}");
    assert_eq!(names(folder.path()), ["books.xsd", "terms.xsd"]);

    Xsd::new()
        .with::<Book>()
        .with::<Map>()
        .write_to(&folder)
        .unwrap();
    assert_eq!(names(folder.path()), ["books.xsd", "maps.xsd", "terms.xsd"]);
}

#[test]
fn a_generated_element_can_be_referred_to_and_needs_a_location() {
    #[derive(Debug, PartialEq, Extension)]
    #[lom(namespace = "urn:example:film")]
    struct Film {
        #[lom(reference)]
        credits: Vec<Credit>,
    }
    let xml = "<film xmlns='urn:example:film'>\
               <credit xmlns='urn:example:profile'><role><value>author</value></role></credit>\
               </film>";
    let film: Film = read(xml).unwrap();
    assert!(film.credits[0].role.is_some());
    assert_round_trip(&film);

    let folder = tempfile::tempdir().unwrap();
    let error = Xsd::new().with::<Film>().write_to(&folder).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
    assert!(error.to_string().contains("`urn:example:profile`"));
    assert!(fs::read_dir(&folder).unwrap().next().is_none());

    let profile = repository("tests/cases/derive/profile.xsd");
    fs::copy(profile, folder.path().join("theirs.xsd")).unwrap();
    let xsd = Xsd::new().with::<Film>();
    let xsd = xsd.location("urn:example:profile", "theirs.xsd");
    let config = Config::new().schema(xsd.write_to(&folder).unwrap());
    let compiled = config.load().unwrap();
    assert!(compiled.validate(xml).is_valid());
    assert!(!compiled.validate(xml.replace("author", "cook")).is_valid());
}

#[test]
fn a_global_name_cannot_have_two_types() {
    #[derive(Extension)]
    #[lom(namespace = "urn:example")]
    struct Book {
        #[lom(namespace = "urn:terms")]
        date: String,
        printing: Printing,
    }

    #[derive(Extension)]
    struct Printing {
        #[lom(namespace = "urn:terms")]
        date: u16,
    }

    let report = Xsd::new().with::<Book>().to_xml().unwrap_err();
    assert!(report.to_string().contains("both called `date`"));
}

#[test]
fn an_error_names_the_file_that_cannot_be_written() {
    let folder = folder(&[("file", "")]);
    let xsd = Xsd::new().with::<Caption>();
    let error = xsd.write_to(folder.path().join("file")).unwrap_err();
    assert!(error.to_string().contains("notes.xsd"), "{error}");
}
