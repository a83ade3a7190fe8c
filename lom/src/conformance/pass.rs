//! One pass of the engine and the rules over one record.

use super::layer::RuleLayer;
use super::repair::Repair;
use super::reporter::Findings;
use super::rulebook::Rulebook;
use crate::input::NAMESPACE;
use crate::verdict::Verdict;
use lom_runtime::engine::Engine;
use lom_runtime::xml::{Event, Reader};
use lom_runtime::{Fault, Severity};
use std::collections::HashSet;

/// Judges one record by the whole standard.
#[derive(Debug)]
pub(crate) struct Rules<'c> {
    engine: Engine<'c, RuleLayer<'c>>,
}

/// What the rules found besides faults.
#[derive(Debug)]
pub(crate) struct Ruling {
    /// The verdict if there is no error.
    pub verdict: Verdict,
    /// The proposed repairs. Only [`Rules::with_repairs`] collects any.
    pub repairs: Vec<Repair>,
}

impl<'c> Rules<'c> {
    /// Creates the rules for the record whose start tag the reader stands on.
    pub fn new(rulebook: Rulebook<'c>, reader: &mut Reader<'_>) -> Self {
        Self::with_findings(rulebook, reader, Findings::default())
    }

    /// Like [`new`](Self::new), for rules that also propose repairs.
    pub fn with_repairs(rulebook: Rulebook<'c>, reader: &mut Reader<'_>) -> Self {
        Self::with_findings(rulebook, reader, Findings::with_repairs())
    }

    fn with_findings(rulebook: Rulebook<'c>, reader: &mut Reader<'_>, findings: Findings) -> Self {
        let (engine, namespace) = match rulebook.profile {
            Some(profile) => (
                rulebook.validator.engine_for(&profile.tables),
                profile.choose_namespace(reader),
            ),
            None => (rulebook.validator.engine(), NAMESPACE),
        };
        Self {
            engine: engine.with_layer(RuleLayer::new(rulebook, namespace, findings)),
        }
    }

    /// Reads the record whose start tag the reader stands on. The error is a fault in the XML.
    pub fn run(&mut self, reader: &mut Reader<'_>) -> Result<(), Fault> {
        self.engine.run_element(reader)
    }

    /// Takes one event of the record, for a caller that needs the events too.
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        self.engine.accept(event, reader);
    }

    /// Makes the last checks, and stores all the record's faults in `faults`.
    pub fn finish(mut self, faults: &mut Vec<Fault>) -> Ruling {
        self.engine.finish();
        *faults = self.engine.take_faults();

        let layer = self.engine.into_layer();
        let findings = layer.findings;
        let verdict = if layer.rulebook.profile.is_some() {
            merge_faults_of_values(faults);
            Verdict::Valid
        } else if findings.is_extended {
            Verdict::Conforming
        } else {
            Verdict::StrictlyConforming
        };
        Ruling {
            verdict,
            repairs: findings.repairs.unwrap_or_default(),
        }
    }
}

/// Drops a profile's error about a value if the standard has one too, since that gives the reason
/// and often the repair. Only the standard's errors cite a clause.
fn merge_faults_of_values(faults: &mut Vec<Fault>) {
    let is_about_value = |fault: &Fault| {
        let diagnostic = fault.diagnostic();
        diagnostic.severity == Severity::Error && diagnostic.value().is_some()
    };
    let cites_clause = |fault: &Fault| fault.diagnostic().clause.is_some();

    let refused_by_standard: HashSet<_> = faults
        .iter()
        .filter(|fault| is_about_value(fault) && cites_clause(fault))
        .map(Fault::span)
        .collect();
    faults.retain(|fault| {
        cites_clause(fault)
            || !is_about_value(fault)
            || !refused_by_standard.contains(&fault.span())
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conformance::{Policy, ProfileSchema};
    use crate::generated::custom;
    use lom_codegen::Config;
    use lom_runtime::Limits;
    use lom_runtime::xml::Source;

    /// Compiles lomCustom.xsd, after `edit` has changed the types of its aggregates.
    fn profile(edit: fn(&str) -> String) -> ProfileSchema {
        let folder = tempfile::tempdir().unwrap();
        for &(path, text) in lom_schemas::FILES {
            let text = match path {
                "common/elementTypes.xsd" => edit(text),
                _ => text.to_owned(),
            };
            let path = folder.path().join(path);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let schema = folder.path().join("lomCustom.xsd");
        let compiled = Config::new().schema(schema).load().unwrap();
        ProfileSchema::new(compiled.validator().tables())
    }

    /// Reverses the particles of every aggregate, and drops `catalog` and `keyword`.
    fn reverse_and_drop(types: &str) -> String {
        let mut lines: Vec<&str> = types.lines().collect();
        lines.retain(|line| !line.contains(r#"<xs:group ref="catalog""#));
        lines.retain(|line| !line.contains(r#"<xs:group ref="keyword""#));
        for particles in lines.split_mut(|line| !line.contains("<xs:group ref=")) {
            particles.reverse();
        }
        lines.join("\n")
    }

    /// Makes every aggregate a sequence of optional children.
    fn require_order(types: &str) -> String {
        types
            .replace(
                r#"<xs:choice minOccurs="0" maxOccurs="unbounded">"#,
                "<xs:sequence>",
            )
            .replace("</xs:choice>", "</xs:sequence>")
            .replace("<xs:group ref=", r#"<xs:group minOccurs="0" ref="#)
    }

    /// The code, the element's number and the clause of each diagnostic of a record, and then the
    /// note of each repair.
    fn judge(profile: Option<&ProfileSchema>, content: &str) -> Vec<String> {
        let xml = format!(r#"<lom xmlns="http://ltsc.ieee.org/xsd/LOM">{content}</lom>"#);
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let mut reader = Reader::new(&source);
        while reader.advance().unwrap() != Event::Start {}

        let rulebook = Rulebook {
            validator: &custom::validator(),
            profile,
            vocabularies: &[],
            policy: &Policy::default(),
        };
        let mut rules = Rules::with_repairs(rulebook, &mut reader);
        rules.run(&mut reader).unwrap();
        let mut faults = Vec::new();
        let repairs = rules.finish(&mut faults).repairs;

        let describe = |fault: &Fault| {
            let diagnostic = fault.diagnostic();
            let element = diagnostic.element.unwrap();
            match diagnostic.clause {
                Some(clause) => format!("{} {element} §{clause}", diagnostic.code),
                None => format!("{} {element}", diagnostic.code),
            }
        };
        let mut found: Vec<String> = faults.iter().map(describe).collect();
        for repair in repairs {
            found.push(repair.note.unlocated().message);
        }
        found
    }

    #[test]
    fn the_rules_do_not_depend_on_the_order_of_particles() {
        let record = format!(
            r#"<general>
              <identifier><entry/></identifier>
              <language>en_GB</language>
              <x:note xmlns:x="urn:x"/>
            </general>
            <lifeCycle>
              <status><source>LOMv1.0</source><value>Final</value></status>
            </lifeCycle>
            <technical>
              <size>1 MB</size>
              {}
              <requirement><orComposite>
                <type><source>LOMv1.0</source><value>browser</value></type>
              </orComposite></requirement>
            </technical>"#,
            "<location>here</location>".repeat(11)
        );
        let expected = [
            "empty-value 1.1.2 §5.5.1",
            "language 1.3 §5.5.4.1",
            "extension-element 1 §5.1.3",
            "vocabulary-value 2.2 §5.4.2.1",
            "size 4.2 §5.4.4.2",
            "spm 4.3 §5.1.1",
            "type-name-pair 4.4.1 §5.4.4.3.1.1",
            "removed the empty `identifier`",
            "replaced `en_GB` with `en-GB`",
            "replaced `Final` with `final`",
        ];
        assert_eq!(judge(None, &record), expected);

        // A profile may require an element, so an empty one is not removed. And its verdict does
        // not speak of strictness, so an extension needs no note.
        let profile = profile(reverse_and_drop);
        let mut expected = expected.to_vec();
        expected.retain(|line| !line.starts_with("removed") && !line.starts_with("extension"));
        assert_eq!(judge(Some(&profile), &record), expected);

        // What the profile drops is refused, and its neighbours are still judged as themselves.
        let dropped = "<general><keyword/><language>?</language></general>";
        assert_eq!(
            judge(Some(&profile), dropped),
            ["unexpected-element 1", "language 1.3 §5.5.4.1"]
        );
    }

    #[test]
    fn a_child_out_of_order_has_only_that_fault() {
        let record = "<technical><requirement><orComposite>
              <name><source>LOMv1.0</source><value>opera</value></name>
              <type><source>LOMv1.0</source><value>browser</value></type>
            </orComposite></requirement></technical>";
        assert_eq!(
            judge(Some(&profile(require_order)), record),
            ["unexpected-element 4.4.1.1"]
        );
    }
}
