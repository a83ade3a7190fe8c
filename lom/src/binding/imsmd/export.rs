//! From IEEE's binding to IMS Meta-data. Where IMS allows one of something, the first is taken.

use super::{self as ims, tokens};
use crate::convert::Notes;
use crate::convert::drain::{self, Choice, Term, text, texts};
use crate::model::{self, SOURCE};
use crate::*;

/// The elements and the text. IMS has no extension attributes.
fn extensions(from: &mut Extensions) -> Extensions {
    let mut taken = Extensions::default();
    taken.elements_mut().append(from.elements_mut());
    std::mem::swap(taken.text_mut(), from.text_mut());
    taken
}

fn localized((value, lang): (String, Option<String>)) -> ims::LocalizedString {
    ims::LocalizedString { value, lang }
}

/// Text that is in no language, as IMS writes it.
fn neutral(value: String) -> ims::LocalizedString {
    localized((value, Some("x-none".into())))
}

fn strings<'s>(
    from: impl IntoIterator<Item = &'s mut LangString>,
) -> impl Iterator<Item = ims::LangString> {
    let all = from.into_iter().map(|from| ims::LangString {
        langstring: drain::strings(from).map(localized).collect(),
    });
    all.filter(|strings| !strings.langstring.is_empty())
}

fn vocabulary(number: &str, term: Term) -> ims::Vocabulary {
    let Term { source, value } =
        model::numbered(number).map_or(term.clone(), |part| tokens::spelt(part, term));
    ims::Vocabulary {
        source: ims::Word {
            langstring: neutral(source),
        },
        value: ims::Word {
            langstring: neutral(value),
        },
    }
}

fn terms<'e, E: Choice + 'e>(
    number: &str,
    from: impl IntoIterator<Item = &'e mut E>,
) -> impl Iterator<Item = ims::Vocabulary> {
    from.into_iter()
        .filter_map(Choice::take)
        .map(move |term| vocabulary(number, term))
}

/// A context that only stands in for a finer IMS one gives way to it.
fn contexts(from: &mut [Context]) -> Vec<ims::Vocabulary> {
    let all: Vec<Term> = from.iter_mut().filter_map(Choice::take).collect();
    let mut implied: Vec<&str> = all
        .iter()
        .filter(|term| term.source == ims::SOURCE)
        .filter_map(|term| tokens::coarser(&term.value))
        .collect();
    implied.sort_unstable();
    implied.dedup();
    let mut is_implied = |term: &Term| {
        implied
            .iter()
            .position(|token| term.source == SOURCE && *token == term.value)
            .map(|index| implied.remove(index))
            .is_some()
    };
    all.iter()
        .filter(|term| !is_implied(term))
        .map(|term| vocabulary("5.6", term.clone()))
        .collect()
}

/// The first identifier that is only an entry is IMS's `identifier`.
fn identifiers(from: &mut [Identifier]) -> (Option<String>, Vec<ims::Catalogentry>) {
    let (mut identifier, mut entries) = (None, Vec::new());
    for from in from {
        match (
            text(&mut from.catalog),
            text(&mut from.entry),
            extensions(&mut from.extensions),
        ) {
            (None, entry, extensions)
                if extensions.is_empty() && (identifier.is_none() || entry.is_none()) =>
            {
                identifier = identifier.or(entry)
            }
            (catalog, entry, extensions) => {
                let entry = ims::LangString {
                    langstring: vec![neutral(entry.unwrap_or_default())],
                };
                entries.push(ims::Catalogentry {
                    catalog: catalog.unwrap_or_default(),
                    entry,
                    extensions,
                });
            }
        }
    }
    (identifier, entries)
}

fn timed(value: &mut Option<Text<String>>, words: &mut Option<LangString>) -> Option<ims::Date> {
    Some(ims::Date {
        datetime: text(value),
        description: strings(words).next(),
    })
    .filter(|date| *date != ims::Date::default())
}

fn date(from: &mut Option<DateTime>) -> Option<ims::Date> {
    from.as_mut()
        .and_then(|from| timed(&mut from.date_time, &mut from.description))
}

fn duration(from: &mut Option<Duration>) -> Option<ims::Date> {
    from.as_mut()
        .and_then(|from| timed(&mut from.duration, &mut from.description))
}

macro_rules! contribute {
    ($number:literal, $from:expr) => {
        $from.iter_mut().map(|from| ims::Contribute {
            role: terms($number, &mut from.role)
                .next()
                .unwrap_or_else(|| vocabulary("", Term::default())),
            centity: texts(&mut from.entity)
                .into_iter()
                .map(|vcard| ims::Entity { vcard })
                .collect(),
            date: date(&mut from.date),
            extensions: extensions(&mut from.extensions),
        })
    };
}

fn general(from: &mut General) -> ims::General {
    let (identifier, catalogentry) = identifiers(&mut from.identifier);
    ims::General {
        identifier,
        title: strings(&mut from.title).next(),
        catalogentry,
        language: texts(&mut from.language),
        description: strings(&mut from.description).collect(),
        keyword: strings(&mut from.keyword).collect(),
        coverage: strings(&mut from.coverage).collect(),
        structure: terms("1.7", &mut from.structure).next(),
        aggregationlevel: terms("1.8", &mut from.aggregation_level).next(),
        extensions: extensions(&mut from.extensions),
    }
}

fn lifecycle(from: &mut LifeCycle) -> ims::Lifecycle {
    ims::Lifecycle {
        version: strings(&mut from.version).next(),
        status: terms("2.2", &mut from.status).next(),
        contribute: contribute!("2.3.1", from.contribute).collect(),
        extensions: extensions(&mut from.extensions),
    }
}

fn metametadata(from: &mut MetaMetadata) -> ims::Metametadata {
    let (identifier, catalogentry) = identifiers(&mut from.identifier);
    ims::Metametadata {
        identifier,
        catalogentry,
        contribute: contribute!("3.2.1", from.contribute).collect(),
        metadatascheme: texts(&mut from.metadata_schema),
        language: text(&mut from.language),
        extensions: extensions(&mut from.extensions),
    }
}

/// IMS cannot say "or", and its requirements must all be met, so only the first alternative is taken.
fn requirement(from: &mut Requirement) -> ims::Requirement {
    let mut none = OrComposite::default();
    let first = from.or_composite.first_mut().unwrap_or(&mut none);
    let mut extensions = extensions(&mut from.extensions);
    extensions
        .elements_mut()
        .append(first.extensions.elements_mut());
    ims::Requirement {
        r#type: terms("4.4.1.1", &mut first.r#type).next(),
        name: terms("4.4.1.2", &mut first.name).next(),
        minimumversion: text(&mut first.minimum_version),
        maximumversion: text(&mut first.maximum_version),
        extensions,
    }
}

fn technical(from: &mut Technical) -> ims::Technical {
    ims::Technical {
        format: texts(&mut from.format),
        // IMS's published schema has 32 bits for it.
        size: from
            .size
            .take_if(|size| {
                size.to_i64()
                    .is_some_and(|size| i32::try_from(size).is_ok())
            })
            .map(|size| size.value),
        location: texts(&mut from.location)
            .into_iter()
            .map(ims::Location::from)
            .collect(),
        requirement: from.requirement.iter_mut().map(requirement).collect(),
        installationremarks: strings(&mut from.installation_remarks).next(),
        otherplatformrequirements: strings(&mut from.other_platform_requirements).next(),
        duration: duration(&mut from.duration),
        extensions: extensions(&mut from.extensions),
    }
}

fn educational(from: &mut Educational) -> ims::Educational {
    ims::Educational {
        interactivitytype: terms("5.1", &mut from.interactivity_type).next(),
        learningresourcetype: terms("5.2", &mut from.learning_resource_type).collect(),
        interactivitylevel: terms("5.3", &mut from.interactivity_level).next(),
        semanticdensity: terms("5.4", &mut from.semantic_density).next(),
        intendedenduserrole: terms("5.5", &mut from.intended_end_user_role).collect(),
        context: contexts(&mut from.context),
        typicalagerange: strings(&mut from.typical_age_range).collect(),
        difficulty: terms("5.8", &mut from.difficulty).next(),
        typicallearningtime: duration(&mut from.typical_learning_time),
        description: strings(&mut from.description).next(),
        language: texts(&mut from.language),
        extensions: extensions(&mut from.extensions),
    }
}

fn rights(from: &mut Rights) -> ims::Rights {
    ims::Rights {
        cost: terms("6.1", &mut from.cost).next(),
        copyrightandotherrestrictions: terms("6.2", &mut from.copyright_and_other_restrictions)
            .next(),
        description: strings(&mut from.description).next(),
        extensions: extensions(&mut from.extensions),
    }
}

fn relation(from: &mut Relation) -> ims::Relation {
    let resource = from.resource.as_mut().map(|from| {
        let (identifier, catalogentry) = identifiers(&mut from.identifier);
        ims::Resource {
            identifier,
            description: strings(&mut from.description).next(),
            catalogentry,
            extensions: extensions(&mut from.extensions),
        }
    });
    ims::Relation {
        kind: terms("7.1", &mut from.kind).next(),
        resource,
        extensions: extensions(&mut from.extensions),
    }
}

fn annotation(from: &mut Annotation) -> ims::Annotation {
    ims::Annotation {
        person: text(&mut from.entity).map(|vcard| ims::Entity { vcard }),
        date: date(&mut from.date),
        description: strings(&mut from.description).next(),
        extensions: extensions(&mut from.extensions),
    }
}

fn taxonpath(from: &mut TaxonPath) -> ims::Taxonpath {
    // Each taxon nests in the one before, so a path of absurd length would pass any reader's limit on depth.
    const LONGEST: usize = 100;
    let first = from
        .source
        .as_mut()
        .filter(|source| !source.string.is_empty())
        .map(|source| source.string.remove(0));
    let nest = |inner: Option<ims::Taxon>, from: &mut Taxon| {
        Some(ims::Taxon {
            id: text(&mut from.id),
            entry: strings(&mut from.entry).next(),
            taxon: inner.map(Box::new),
        })
    };
    ims::Taxonpath {
        source: first.map(|string| ims::Word {
            langstring: localized((string.value, string.language)),
        }),
        taxon: from
            .taxon
            .iter_mut()
            .take(LONGEST)
            .rev()
            .fold(None, nest)
            .into_iter()
            .collect(),
    }
}

fn classification(from: &mut Classification) -> ims::Classification {
    ims::Classification {
        purpose: terms("9.1", &mut from.purpose).next(),
        taxonpath: from.taxon_path.iter_mut().map(taxonpath).collect(),
        description: strings(&mut from.description).next(),
        keyword: strings(&mut from.keyword).collect(),
        extensions: extensions(&mut from.extensions),
    }
}

pub(crate) fn from_ieee(record: Lom, notes: &mut Notes) -> ims::Lom {
    drain::drain(record, "IMS Meta-data", notes, |from, _| ims::Lom {
        general: from.general.as_mut().map(general),
        lifecycle: from.life_cycle.as_mut().map(lifecycle),
        metametadata: from.meta_metadata.as_mut().map(metametadata),
        technical: from.technical.as_mut().map(technical),
        educational: from.educational.first_mut().map(educational),
        rights: from.rights.as_mut().map(rights),
        relation: from.relation.iter_mut().map(relation).collect(),
        annotation: from.annotation.iter_mut().map(annotation).collect(),
        classification: from.classification.iter_mut().map(classification).collect(),
        extensions: extensions(&mut from.extensions),
        markup: from.markup.bare(),
    })
}
