//! One compiled version of the schemas, and the comparison of two.

use super::documents::{self, Finding, Options};
use super::names::{ChangeKind, NameChange, Sources};
use super::report::Diff;
use crate::diagnostics::{FileDiagnostic, Reporter, code};
use crate::model::Schema;
use crate::shape::{ItemKind, Shape, VariantKind};
use lom_runtime::tables::ElementId;
use lom_runtime::{Fault, Severity};

/// All that the stages have made of one version, which is free of errors.
pub(crate) struct Version {
    pub schema: Schema,
    pub shape: Shape,
    /// Whether the options name the elements that can start a document.
    pub has_chosen_roots: bool,
    /// It has the text of the files, and the warnings.
    pub reporter: Reporter,
}

/// Compares two versions. `names` are the changes that their generated code shows.
pub(crate) fn compare(
    old: Version,
    new: Version,
    names: Vec<NameChange>,
    options: &Options,
) -> Diff {
    let names = complete_names(names, &old, &new);
    let findings = documents::compare(&old.schema, &new.schema, old.roots(), options);
    let documents = locate(findings, &old.reporter, &new.reporter);

    let [mut warnings, of_new] =
        [old, new].map(|version| version.reporter.finish().expect("a version has no errors"));
    // The old version is past mending, but a file that it lacks would distort the result.
    warnings.retain(|warning| warning.diagnostic.code == code::IO);
    warnings.extend(of_new);
    Diff {
        names,
        documents,
        warnings,
    }
}

/// Adds what only the schemas can tell: the place of each name, and what it stands for.
fn complete_names(mut changes: Vec<NameChange>, old: &Version, new: &Version) -> Vec<NameChange> {
    let [before, after] = [old, new].map(|version| Sources::new(&version.shape, &version.reporter));
    for taken_over in before.names_taken_over_in(&after) {
        if changes.iter().all(|change| change.name != taken_over.name) {
            changes.push(taken_over);
        }
    }
    changes.sort_by_key(|change| change.change);

    let removed = changes.partition_point(|change| change.change == ChangeKind::Removed);
    before.place(changes[..removed].iter_mut());
    after.place(changes[removed..].iter_mut());
    changes
}

impl Version {
    /// Returns the elements that can start a document, if the options choose them.
    fn roots(&self) -> Option<Vec<ElementId>> {
        let ItemKind::Enum(root) = &self.shape[self.shape.root].kind else {
            return None;
        };
        let tables = &self.schema.tables;
        let elements = root
            .variants
            .iter()
            .filter_map(|variant| match variant.kind {
                VariantKind::Element(name, _) => {
                    tables.global_element(&tables[name].namespace, &tables[name].local)
                }
                _ => None,
            });
        self.has_chosen_roots.then(|| elements.collect())
    }
}

/// Gives each finding its place in the new schemas and its place in the old.
fn locate(mut findings: Vec<Finding>, old: &Reporter, new: &Reporter) -> Vec<FileDiagnostic> {
    findings.sort_by_key(|finding| {
        let is_warning = finding.severity != Severity::Error;
        (is_warning, finding.new_site(), finding.old_site())
    });
    let (mut in_old, mut in_new) = (old.locators(), new.locators());

    let mut diagnostics = Vec::new();
    for finding in findings {
        let fault = Fault::new(finding.code, 0..0, finding.message())
            .help(finding.help())
            .severity(finding.severity);
        diagnostics.push(match (finding.old_site(), finding.new_site()) {
            (old_site, Some(new_site)) => {
                let mut diagnostic = in_new.locate(new_site, fault);
                let note =
                    Fault::new(finding.code, 0..0, "before the edit").severity(Severity::Note);
                diagnostic
                    .related
                    .extend(old_site.map(|site| in_old.locate(site, note)));
                diagnostic
            }
            (Some(old_site), None) => in_old.locate(old_site, fault),
            (None, None) => FileDiagnostic::new("", fault.unlocated()),
        });
    }
    diagnostics
}
