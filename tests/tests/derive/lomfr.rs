//! The three elements that the French profile LOM-FR adds, and a vocabulary that it extends.

use crate::suite::Suite;
use lom::{Checker, Extension, Lom, Vocabulary};
use lom_tests::record;

const LOMFR: &str = "http://www.lom-fr.fr/xsd/LOMFR";
const SOURCE: &str = "LOMFRv1.0";

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = LOMFR, prefix = "lomfr", parent = "general", unordered)]
struct DocumentType {
    source: Option<Source>,
    value: Option<DocumentKind>,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = LOMFR, prefix = "lomfr", parent = "educational", unordered)]
struct Activity {
    source: Option<Source>,
    value: Option<ActivityKind>,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = LOMFR, prefix = "lomfr", parent = "educational")]
struct Credit(String);

#[derive(Debug, PartialEq, Extension)]
enum Source {
    #[lom(rename = "LOMFRv1.0")]
    LomFr,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(rename_all = "lower case")]
enum DocumentKind {
    Collection,
    EnsembleDeDonnées,
    ImageFixe,
    Son,
    Texte,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(rename_all = "lower case")]
enum ActivityKind {
    Apprendre,
    Coopérer,
    SeFormer,
    #[lom(rename = "s'exercer")]
    SExercer,
}

#[derive(Debug, PartialEq, Vocabulary)]
#[lom(source = SOURCE, element = lom::Context, rename_all = "lower case")]
enum Level {
    EnseignementPrimaire,
    Licence,
}

pub fn suites() -> Vec<Suite> {
    let xml = format!(
        "<documentType xmlns='{LOMFR}'><value>son</value><source>{SOURCE}</source></documentType>"
    );
    let edits: &[(&str, &str, &[&str])] = &[
        (">son<", ">ensemble de données<", &[]),
        ("<value>son</value>", "", &[]),
        (">son<", ">sound<", &["enumeration"]),
        (SOURCE, "LOMv1.0", &["enumeration"]),
        (
            "</source>",
            "</source><value>son</value>",
            &["repeated-element"],
        ),
    ];
    let mut suite = Suite::of_edits::<DocumentType>(&xml, edits);
    suite.xsd = suite.xsd.with::<Activity>().with::<Credit>();
    vec![suite]
}

#[test]
fn a_french_record_is_read_and_checked() {
    let xml = record(&format!(
        "<general xmlns:fr='{LOMFR}'>
           <fr:documentType><fr:value>image fixe</fr:value></fr:documentType>
         </general>
         <educational xmlns:fr='{LOMFR}'>
           <context><source>{SOURCE}</source><value>enseignement primaire</value></context>
           <fr:activity><fr:source>{SOURCE}</fr:source><fr:value>s'exercer</fr:value></fr:activity>
           <fr:credit>3 ECTS</fr:credit>
         </educational>"
    ));
    let read = Lom::from_xml(&xml).unwrap();
    let document: DocumentType = read.general.unwrap().extensions.get().unwrap().unwrap();
    assert_eq!(document.value, Some(DocumentKind::ImageFixe));

    let educational = &read.educational[0];
    let activity: Activity = educational.extensions.get().unwrap().unwrap();
    assert_eq!(activity.value, Some(ActivityKind::SExercer));
    let credit = educational.extensions.get().unwrap();
    assert_eq!(credit, Some(Credit("3 ECTS".into())));
    let level = Level::try_from(&educational.context[0]);
    assert_eq!(level, Ok(Level::EnseignementPrimaire));

    let checker = Checker::new().with::<DocumentType>().with::<Activity>();
    assert!(checker.validate(&xml).is_valid());
    let judgement = checker.validate(xml.replace("documentType", "activity"));
    let codes: Vec<_> = judgement.errors().map(|it| it.code.as_str()).collect();
    assert_eq!(codes, ["misplaced-extension", "enumeration"]);
}
