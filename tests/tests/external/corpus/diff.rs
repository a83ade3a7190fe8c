//! Edits to real profiles, and real pairs of versions.

use super::industry;
use lom_codegen::{Config, Diff, Mapping};
use lom_tests::{corpus, files, replace};
use std::fs;
use std::path::Path;

const LOM_ES: &str = "profiles/lom-es/lomCustom.xsd";
const SCOLOMFR: &str = "profiles/scolomfr-3.0/scolomfr.xsd";

fn config(schema: &str) -> Config {
    corpus::config(schema).mapping(Mapping::V2)
}

/// What an edit does, and how many of the corpus's valid records it refuses.
struct Effect {
    diff: Diff,
    refused: usize,
}

impl Effect {
    /// Compares two versions, and holds the verdict against the records that the old one accepts.
    fn of(old: &Config, new: &Config) -> Self {
        let diff = old.diff(new).unwrap();
        let old = old.load().unwrap();
        let new = new.load().unwrap();
        let records = files(&corpus::path("records"), "xml");
        let mut valid: Vec<_> = records.iter().map(|path| fs::read(path).unwrap()).collect();
        valid.retain(|xml| old.validate(xml).is_valid());
        assert!(!valid.is_empty());

        let refused = valid
            .iter()
            .filter(|xml| !new.validate(xml).is_valid())
            .count();
        assert!(refused == 0 || diff.may_refuse_documents(), "{diff}");
        Self { diff, refused }
    }

    /// Copies a profile, and replaces a text in one of its files.
    fn of_edit(schema: &str, file: &str, from: &str, to: &str) -> Self {
        let original = corpus::path(schema);
        let folder = original.parent().unwrap();
        let copy = tempfile::tempdir().unwrap();
        for path in files(folder, "xsd") {
            let target = copy.path().join(path.strip_prefix(folder).unwrap());
            fs::create_dir_all(target.parent().unwrap()).unwrap();
            fs::write(target, fs::read(path).unwrap()).unwrap();
        }
        let path = copy.path().join(file);
        let text = fs::read_to_string(&path).unwrap();
        fs::write(path, replace(&text, &[(from, to)])).unwrap();

        let edited = Config::new()
            .mapping(Mapping::V2)
            .catalog(corpus::catalog())
            .schema(copy.path().join(original.file_name().unwrap()));
        Self::of(&config(schema), &edited)
    }

    /// Asserts that the edit only adds, and that one new name ends in this way.
    #[track_caller]
    fn assert_adds(&self, name: &str) {
        let diff = &self.diff;
        assert!(diff.is_compatible() && diff.documents.is_empty(), "{diff}");
        assert!(
            diff.names.iter().any(|added| added.name.ends_with(name)),
            "{diff}"
        );
    }

    /// Asserts that real records are refused, and that a finding in this file has these words.
    #[track_caller]
    fn assert_refuses(&self, file: &str, words: &str) {
        let says_why = self.diff.documents.iter().any(|finding| {
            Path::new(&finding.file).ends_with(file) && finding.diagnostic.message.contains(words)
        });
        assert!(
            says_why && self.refused > 0,
            "{} refused: {}",
            self.refused,
            self.diff
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn edits_to_lom_es() {
    let lists = "vocab/lomesvocab.xsd";
    let source = r#"<xs:enumeration value="LOM-ESv1.0"/>"#;
    let next = r#"<xs:enumeration value="next"/>"#;
    Effect::of_edit(LOM_ES, lists, source, &format!("{source}{next}")).assert_adds("::Next");
    Effect::of_edit(LOM_ES, lists, source, next).assert_refuses(lists, "accepts `LOM-ESv1.0`");

    let types = "common/elementTypes.xsd";
    let access = r#"<xs:group ref="access"/>"#;
    let with_holder = |min: u8| {
        let holder = format!("<xs:element name='holder' type='xs:string' minOccurs='{min}'/>");
        Effect::of_edit(LOM_ES, types, access, &format!("{access}{holder}"))
    };
    with_holder(0).assert_adds("Rights.holder");
    with_holder(1).assert_refuses(types, "now requires the element `holder`");

    let keywords = r#"ref="keyword" minOccurs="0" maxOccurs="unbounded""#;
    Effect::of_edit(LOM_ES, types, keywords, &keywords.replace("\"0\"", "\"3\""))
        .assert_refuses(types, "requires the element `keyword` 3 times");
}

#[test]
#[ignore = "needs the corpus"]
fn edits_to_scolomfr() {
    let roles = "scolomfr/vocab/voc_003.xsd";
    let end = "</xs:restriction>";
    let narrator = format!("<xs:enumeration value='narrator'/>{end}");
    Effect::of_edit(SCOLOMFR, roles, end, &narrator).assert_adds("::Narrator");

    let types = "common/elementTypes.xsd";
    let tool = r#"<xs:group ref="scolomfr:tool"/>"#;
    let with_room = format!("{tool}<xs:element name='room' type='xs:string'/>");
    Effect::of_edit(SCOLOMFR, types, tool, &with_room).assert_adds("Educational.room");

    let keyword = r#"<xs:group ref="keyword"/>"#;
    let without_keyword = Effect::of_edit(SCOLOMFR, types, keyword, "");
    without_keyword.assert_refuses(types, "no longer allows the element `keyword`");
    assert!(without_keyword.diff.breaks_names());
}

#[test]
#[ignore = "needs the corpus"]
fn real_pairs_of_versions() {
    let effect = |old, new| Effect::of(&config(old), &config(new));
    let strict = "ieee-xsd/lomStrict.xsd";
    let loose = "ieee-xsd/lomLoose.xsd";
    let loosened = effect(strict, loose).diff;
    assert!(
        loosened.documents.is_empty() && loosened.breaks_names(),
        "{loosened}"
    );
    effect(loose, strict).assert_refuses("vocab/strict.xsd", "now has an enumeration");

    let scolomfr = effect("profiles/scolomfr-1.0/scolomfr.xsd", SCOLOMFR).diff;
    assert!(
        scolomfr
            .to_string()
            .contains("no longer accepts `diffuseur/distributeur`")
    );

    let ims = "profiles/imsmd-1.2.1/imsmd_rootv1p2p1.xsd";
    let ims = effect(ims, "profiles/imsmd-1.2.4/imsmd_v1p2p4.xsd");
    ims.assert_refuses("imsmd_rootv1p2p1.xsd", "no element is declared any more");
    assert_eq!(ims.diff.documents.len(), 1);
}

#[test]
#[ignore = "needs the corpus"]
fn no_industry_set_differs_from_itself() {
    let unpacked = corpus::unpack("industry.tar.gz");
    for job in industry::jobs(&unpacked.path().join("industry")) {
        let diff = job.config.diff(&job.config).unwrap();
        assert!(
            diff.names.is_empty() && diff.documents.is_empty(),
            "{}: {diff}",
            job.name
        );
    }
}
