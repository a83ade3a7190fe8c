//! A derived type, our compiler and xmllint give each instance the same verdict.

use crate::suite::Suite;
use crate::{choices, coverage, fields, licence, lomfr, namespaces, order};
use lom_codegen::Config;
use lom_tests::oracle;

fn suites() -> impl Iterator<Item = Suite> {
    let modules = [
        choices::suites(),
        coverage::suites(),
        fields::suites(),
        licence::suites(),
        lomfr::suites(),
        namespaces::suites(),
        order::suites(),
    ];
    modules.into_iter().flatten()
}

#[test]
fn each_type_judges_its_instances_and_reads_back_the_valid_ones() {
    for suite in suites() {
        suite.instances.iter().for_each(suite.check);
    }
}

#[test]
fn the_schema_of_each_type_agrees_with_it() {
    for Suite { xsd, instances, .. } in suites() {
        let folder = tempfile::tempdir().unwrap();
        let schema = xsd.write_to(&folder).unwrap();
        let compiled = Config::new().schema(schema).load();
        let compiled = compiled.unwrap_or_else(|error| panic!("{error}\n{}", xsd.print()));

        for instance in instances {
            let report = compiled.validate(&instance.xml);
            let xml = &instance.xml;
            assert_eq!(report.is_valid(), instance.is_valid(), "{report}\n{xml}");
        }
    }
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees_with_each_type() {
    for Suite { xsd, instances, .. } in suites() {
        let folder = tempfile::tempdir().unwrap();
        let schema = xsd.write_to(&folder).unwrap();
        let documents: Vec<_> = instances.iter().map(|instance| &instance.xml).collect();
        let verdicts = oracle::xmllint(&schema, None, &documents);

        for (instance, is_valid) in instances.iter().zip(verdicts) {
            let xml = &instance.xml;
            assert_eq!(is_valid, instance.is_valid(), "{xml}\n{}", xsd.print());
        }
    }
}
