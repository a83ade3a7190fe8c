//! Our verdicts beside xmllint's, on records that a seeded process has damaged.

use lom::{Attribute, Element, Node, Severity};
use lom_tests::{FULL, corpus, oracle, random, repository};
use proptest::prelude::*;
use std::cell::RefCell;

const TEXTS: &[&str] = &[
    "", " ", "final", " final ", "Final", "LOMv1.0", "en", "en_GB", "2001-02", "2001-2", " 2001",
    "PT1H", "P1DT", "12", "-1", "+3", "a/b",
];

/// Changes the element with this number in document order, if it is below `element`.
fn mutate(
    element: &mut Element,
    target: &mut usize,
    (kind, choice): (u8, usize),
    donors: &[Element],
) {
    for index in 0..element.children.len() {
        let Node::Element(child) = &mut element.children[index] else {
            continue;
        };
        *target = target.wrapping_sub(1);
        if *target != usize::MAX {
            mutate(child, target, (kind, choice), donors);
            continue;
        }
        let (copy, text) = (child.clone(), TEXTS[choice % TEXTS.len()]);
        match kind {
            0 => drop(element.children.remove(index)),
            1 => element.children.push(Node::Element(copy)),
            2 => child.children = vec![Node::Text(text.into())],
            3 => child
                .name
                .local
                .clone_from(&donors[choice % donors.len()].name.local),
            4 => child
                .children
                .push(Node::Element(donors[choice % donors.len()].clone())),
            5 => child.children.push(Node::Element(Element::new(
                ["urn:example", ""][choice % 2],
                "extra",
            ))),
            6 => {
                child.attributes = vec![Attribute::new(
                    ["urn:example", ""][choice % 2],
                    "language",
                    text,
                )]
            }
            _ => element.children.swap(0, index),
        }
        return;
    }
}

fn descendants(element: &Element) -> Vec<Element> {
    element
        .elements()
        .flat_map(|child| [vec![child.clone()], descendants(child)])
        .flatten()
        .collect()
}

fn mutants(count: u32) -> Vec<String> {
    let (root, all) = (Element::from_xml(FULL).unwrap(), RefCell::new(Vec::new()));
    let donors = descendants(&root);
    random::check(
        count,
        prop::collection::vec((0..donors.len(), (0..8u8, any::<usize>())), 1..3),
        |mutations| {
            let mut root = root.clone();
            mutations.into_iter().for_each(|(mut target, mutation)| {
                mutate(&mut root, &mut target, mutation, &donors)
            });
            all.borrow_mut().push(root.to_xml().unwrap());
        },
    );
    all.into_inner()
}

/// The record with an extension element, or an extension attribute, at each place in turn.
fn extended() -> impl Iterator<Item = String> {
    let root = Element::from_xml(FULL).unwrap();
    let donors = descendants(&root);
    (0..donors.len() * 2).map(move |index| {
        let mut root = root.clone();
        mutate(&mut root, &mut (index / 2), ([5, 6][index % 2], 0), &donors);
        root.to_xml().unwrap()
    })
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn schemas_give_xmllints_verdict() {
    let mutants = mutants(1500);
    for schema in [
        repository("schemas/lomStrict.xsd"),
        repository("schemas/lomCustom.xsd"),
        corpus::path("ieee-xsd/lomLoose.xsd"),
    ] {
        let (compiled, theirs) = (
            lom_codegen::Config::new().schema(&schema).load().unwrap(),
            oracle::xmllint(&schema, None, &mutants),
        );
        assert!((150..1350).contains(&theirs.iter().filter(|is_valid| **is_valid).count()));
        for (xml, is_valid) in mutants.iter().zip(theirs) {
            assert_eq!(
                compiled.validate(xml).is_valid(),
                is_valid,
                "{}: {}\n{xml}",
                schema.display(),
                compiled.validate(xml)
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn whatever_conforms_and_ieees_schema_refuses_has_a_warning() {
    let mutants: Vec<_> = mutants(2000).into_iter().chain(extended()).collect();
    for (xml, is_valid) in mutants.iter().zip(oracle::xmllint(
        &corpus::path("ieee-xsd/lomLoose.xsd"),
        None,
        &mutants,
    )) {
        let judgement = lom::validate(xml);
        let warns = |code: &str| {
            judgement
                .diagnostics()
                .iter()
                .any(|fault| fault.code == code && fault.severity == Severity::Warning)
        };
        assert!(
            is_valid || !judgement.is_valid() || warns("ieee-xsd") || warns("empty-value"),
            "{xml}"
        );
        assert!(!(is_valid && warns("ieee-xsd")), "{judgement}");
    }
}

#[test]
fn no_damage_stops_a_lenient_read_a_repair_or_a_conversion() {
    for xml in mutants(200) {
        let (judgement, fixed) = (lom::validate(&xml), lom::fix(&xml));
        assert!(
            lom::fix(&fixed.xml).repairs.is_empty()
                && fixed.records[0].outcome.errors().count() <= judgement.errors().count(),
            "{xml}"
        );
        assert!(
            lom::Lom::from_xml_lenient(&xml)
                .unwrap()
                .record
                .to_xml()
                .is_ok(),
            "{xml}"
        );
        for target in [lom::Target::Imsmd, lom::Target::Tw, lom::Target::Dc] {
            let converted = lom::Converter::new(target).records(&xml).remove(0).outcome;
            assert!(
                converted.output.is_some(),
                "{target:?}: {}",
                converted.report
            );
        }
    }
}
