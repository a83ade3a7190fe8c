//! Maps IEEE's types to those of IMS Meta-data.
//!
//! There is one function for each element, in the order of the data model. Where IMS allows only
//! one of something, the first is taken, and the others are reported as lost.

use super::tokens;
use super::types as ims;
use crate::binding::shared::losses::report_losses;
use crate::binding::shared::notes::{Converted, Notes};
use crate::binding::shared::take;
use crate::binding::shared::term::{Term, TermElement};
use crate::generated::custom as ieee;
use crate::model::SOURCE;
use lom_runtime::{Extensions, Integer, Limits, Report, Text};
use std::collections::HashSet;
use std::mem;

/// The most taxons that one path keeps. IMS nests each taxon in the one before it, so a longer path
/// could pass a reader's limit on depth.
const MAX_TAXONS: usize = 100;

impl ims::Lom {
    /// Converts an IEEE record to this binding. The report has a warning for each loss.
    pub fn from_ieee(record: ieee::Lom) -> Converted<Self> {
        Notes::collect(|notes| from_ieee(record, notes))
    }
}

/// Converts an IEEE record, and writes it as an IMS document.
pub(crate) fn write(
    record: &ieee::Lom,
    limits: Limits,
    notes: &mut Notes,
) -> Result<String, Report> {
    let record = from_ieee(record.clone(), notes);
    ims::validator().limits(limits).write(&record)
}

fn from_ieee(record: ieee::Lom, notes: &mut Notes) -> ims::Lom {
    report_losses(record, "IMS Meta-data", notes, |from, _| ims::Lom {
        general: from.general.as_mut().map(general),
        lifecycle: from.life_cycle.as_mut().map(life_cycle),
        metametadata: from.meta_metadata.as_mut().map(meta_metadata),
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

fn general(from: &mut ieee::General) -> ims::General {
    let identifiers = identifiers(&mut from.identifier);
    ims::General {
        identifier: identifiers.bare,
        title: first_lang_string(&mut from.title),
        catalogentry: identifiers.entries,
        language: take::texts(&mut from.language),
        description: lang_strings(&mut from.description),
        keyword: lang_strings(&mut from.keyword),
        coverage: lang_strings(&mut from.coverage),
        structure: vocabulary(&mut from.structure),
        aggregationlevel: vocabulary(&mut from.aggregation_level),
        extensions: extensions(&mut from.extensions),
    }
}

/// The two kinds of identifier that IMS has.
#[derive(Default)]
struct Identifiers {
    /// The first identifier that is only an entry.
    bare: Option<String>,
    /// All the others.
    entries: Vec<ims::Catalogentry>,
}

fn identifiers(from: &mut [ieee::Identifier]) -> Identifiers {
    let mut to = Identifiers::default();
    for identifier in from {
        let catalog = take::text(&mut identifier.catalog);
        let entry = take::text(&mut identifier.entry);
        let extensions = extensions(&mut identifier.extensions);

        let is_bare = catalog.is_none() && extensions.is_empty();
        if is_bare && entry.is_none() {
            continue;
        }
        if is_bare && to.bare.is_none() {
            to.bare = entry;
            continue;
        }
        to.entries.push(ims::Catalogentry {
            catalog: catalog.unwrap_or_default(),
            entry: ims::LangString {
                langstring: vec![plain_text(entry.unwrap_or_default())],
            },
            extensions,
        });
    }
    to
}

fn life_cycle(from: &mut ieee::LifeCycle) -> ims::Lifecycle {
    ims::Lifecycle {
        version: first_lang_string(&mut from.version),
        status: vocabulary(&mut from.status),
        contribute: from.contribute.iter_mut().map(contribute).collect(),
        extensions: extensions(&mut from.extensions),
    }
}

fn contribute(from: &mut ieee::Contribute) -> ims::Contribute {
    ims::Contribute {
        role: role(&mut from.role),
        centity: entities(&mut from.entity),
        date: from.date.as_mut().and_then(date),
        extensions: extensions(&mut from.extensions),
    }
}

fn meta_metadata(from: &mut ieee::MetaMetadata) -> ims::Metametadata {
    let identifiers = identifiers(&mut from.identifier);
    ims::Metametadata {
        identifier: identifiers.bare,
        catalogentry: identifiers.entries,
        contribute: from.contribute.iter_mut().map(meta_contribute).collect(),
        metadatascheme: take::texts(&mut from.metadata_schema),
        language: take::text(&mut from.language),
        extensions: extensions(&mut from.extensions),
    }
}

fn meta_contribute(from: &mut ieee::ContributeMeta) -> ims::Contribute {
    ims::Contribute {
        role: role(&mut from.role),
        centity: entities(&mut from.entity),
        date: from.date.as_mut().and_then(date),
        extensions: extensions(&mut from.extensions),
    }
}

fn technical(from: &mut ieee::Technical) -> ims::Technical {
    let size = from.size.take_if(|size| fits_ims_size(size));
    let locations = take::texts(&mut from.location);
    ims::Technical {
        format: take::texts(&mut from.format),
        size: size.map(|size| size.value),
        location: locations.into_iter().map(ims::Location::from).collect(),
        requirement: from.requirement.iter_mut().map(requirement).collect(),
        installationremarks: first_lang_string(&mut from.installation_remarks),
        otherplatformrequirements: first_lang_string(&mut from.other_platform_requirements),
        duration: from.duration.as_mut().and_then(duration),
        extensions: extensions(&mut from.extensions),
    }
}

/// Returns whether a size fits the 32 bits that IMS's published schema has for it.
fn fits_ims_size(size: &Integer) -> bool {
    size.to_i64()
        .is_some_and(|size| i32::try_from(size).is_ok())
}

/// Takes only the first alternative. IMS cannot say "or", and all its requirements must be met.
fn requirement(from: &mut ieee::Requirement) -> ims::Requirement {
    let mut empty = ieee::OrComposite::default();
    let first = from.or_composite.first_mut().unwrap_or(&mut empty);

    let mut extensions = extensions(&mut from.extensions);
    let inner = first.extensions.elements_mut();
    extensions.elements_mut().append(inner);

    ims::Requirement {
        r#type: vocabulary(&mut first.r#type),
        name: vocabulary(&mut first.name),
        minimumversion: take::text(&mut first.minimum_version),
        maximumversion: take::text(&mut first.maximum_version),
        extensions,
    }
}

fn educational(from: &mut ieee::Educational) -> ims::Educational {
    ims::Educational {
        interactivitytype: vocabulary(&mut from.interactivity_type),
        learningresourcetype: vocabularies(&mut from.learning_resource_type),
        interactivitylevel: vocabulary(&mut from.interactivity_level),
        semanticdensity: vocabulary(&mut from.semantic_density),
        intendedenduserrole: vocabularies(&mut from.intended_end_user_role),
        context: contexts(&mut from.context),
        typicalagerange: lang_strings(&mut from.typical_age_range),
        difficulty: vocabulary(&mut from.difficulty),
        typicallearningtime: from.typical_learning_time.as_mut().and_then(duration),
        description: first_lang_string(&mut from.description),
        language: take::texts(&mut from.language),
        extensions: extensions(&mut from.extensions),
    }
}

/// Takes the contexts, and drops the broader tokens that an import has added.
///
/// An import turns `Primary Education` into IEEE's `school`, and keeps the original after it. On
/// the way back, only the original is wanted.
fn contexts(from: &mut [ieee::Context]) -> Vec<ims::Vocabulary> {
    let mut terms: Vec<Term> = take::terms(from).collect();
    let mut added: HashSet<&str> = terms
        .iter()
        .filter(|term| term.source == tokens::SOURCE)
        .filter_map(|term| tokens::broader_context(&term.value))
        .collect();

    // An import adds each token once, so only its first use is dropped.
    terms.retain(|term| {
        let is_added = term.source == SOURCE && added.remove(&*term.value);
        !is_added
    });
    let vocabularies = terms.into_iter().map(ims_vocabulary::<ieee::Context>);
    vocabularies.collect()
}

fn rights(from: &mut ieee::Rights) -> ims::Rights {
    ims::Rights {
        cost: vocabulary(&mut from.cost),
        copyrightandotherrestrictions: vocabulary(&mut from.copyright_and_other_restrictions),
        description: first_lang_string(&mut from.description),
        extensions: extensions(&mut from.extensions),
    }
}

fn relation(from: &mut ieee::Relation) -> ims::Relation {
    ims::Relation {
        kind: vocabulary(&mut from.kind),
        resource: from.resource.as_mut().map(resource),
        extensions: extensions(&mut from.extensions),
    }
}

fn resource(from: &mut ieee::Resource) -> ims::Resource {
    let identifiers = identifiers(&mut from.identifier);
    ims::Resource {
        identifier: identifiers.bare,
        description: first_lang_string(&mut from.description),
        catalogentry: identifiers.entries,
        extensions: extensions(&mut from.extensions),
    }
}

fn annotation(from: &mut ieee::Annotation) -> ims::Annotation {
    ims::Annotation {
        person: take::text(&mut from.entity).map(|vcard| ims::Entity { vcard }),
        date: from.date.as_mut().and_then(date),
        description: first_lang_string(&mut from.description),
        extensions: extensions(&mut from.extensions),
    }
}

fn classification(from: &mut ieee::Classification) -> ims::Classification {
    ims::Classification {
        purpose: vocabulary(&mut from.purpose),
        taxonpath: from.taxon_path.iter_mut().map(taxon_path).collect(),
        description: first_lang_string(&mut from.description),
        keyword: lang_strings(&mut from.keyword),
        extensions: extensions(&mut from.extensions),
    }
}

fn taxon_path(from: &mut ieee::TaxonPath) -> ims::Taxonpath {
    // The nest is built from the inside out.
    let mut nest = None;
    for taxon in from.taxon.iter_mut().take(MAX_TAXONS).rev() {
        nest = Some(ims::Taxon {
            id: take::text(&mut taxon.id),
            entry: first_lang_string(&mut taxon.entry),
            taxon: nest.map(Box::new),
        });
    }

    ims::Taxonpath {
        source: from.source.as_mut().and_then(taxon_source),
        taxon: nest.into_iter().collect(),
    }
}

/// Takes the first string of a path's source, which IMS has in only one language.
fn taxon_source(from: &mut ieee::LangString) -> Option<ims::Word> {
    if from.string.is_empty() {
        return None;
    }
    let first = from.string.remove(0);
    let langstring = ims::LocalizedString {
        value: first.value,
        lang: first.language,
    };
    Some(ims::Word { langstring })
}

/// Takes the extension elements and the text. IMS has no extension attributes.
fn extensions(from: &mut Extensions) -> Extensions {
    let mut to = Extensions::default();
    to.elements_mut().append(from.elements_mut());
    mem::swap(to.text_mut(), from.text_mut());
    to
}

/// Takes a LangString, unless it has no text.
fn lang_string(from: &mut ieee::LangString) -> Option<ims::LangString> {
    let langstring: Vec<_> = take::strings(from)
        .map(|string| ims::LocalizedString {
            value: string.value,
            lang: string.language,
        })
        .collect();
    (!langstring.is_empty()).then_some(ims::LangString { langstring })
}

fn lang_strings(from: &mut [ieee::LangString]) -> Vec<ims::LangString> {
    from.iter_mut().filter_map(lang_string).collect()
}

/// Takes the first LangString that has text, from an optional or a repeated element.
fn first_lang_string<'s>(
    from: impl IntoIterator<Item = &'s mut ieee::LangString>,
) -> Option<ims::LangString> {
    from.into_iter().find_map(lang_string)
}

/// Makes a string of text that is in no language.
fn plain_text(value: String) -> ims::LocalizedString {
    ims::LocalizedString {
        value,
        lang: Some("x-none".into()),
    }
}

fn entities(from: &mut Vec<Text<String>>) -> Vec<ims::Entity> {
    let vcards = take::texts(from).into_iter();
    vcards.map(|vcard| ims::Entity { vcard }).collect()
}

fn date(from: &mut ieee::DateTime) -> Option<ims::Date> {
    date_or_duration(&mut from.date_time, &mut from.description)
}

fn duration(from: &mut ieee::Duration) -> Option<ims::Date> {
    date_or_duration(&mut from.duration, &mut from.description)
}

/// Takes a date or a duration, for which IMS has one type.
fn date_or_duration(
    value: &mut Option<Text<String>>,
    description: &mut Option<ieee::LangString>,
) -> Option<ims::Date> {
    let date = ims::Date {
        datetime: take::text(value),
        description: first_lang_string(description),
    };
    (date != ims::Date::default()).then_some(date)
}

fn vocabulary<E: TermElement>(from: &mut Option<E>) -> Option<ims::Vocabulary> {
    take::term(from).map(ims_vocabulary::<E>)
}

fn vocabularies<E: TermElement>(from: &mut [E]) -> Vec<ims::Vocabulary> {
    take::terms(from).map(ims_vocabulary::<E>).collect()
}

/// Takes a role. IMS requires one, so a contribution that has none gets an empty one.
fn role<E: TermElement>(from: &mut Option<E>) -> ims::Vocabulary {
    ims_vocabulary::<E>(take::term(from).unwrap_or_default())
}

/// Writes a term of the element `E` as IMS does.
fn ims_vocabulary<E: TermElement>(term: Term) -> ims::Vocabulary {
    let term = tokens::ims_term(E::part(), term);
    let word = |text| ims::Word {
        langstring: plain_text(text),
    };
    ims::Vocabulary {
        source: word(term.source),
        value: word(term.value),
    }
}
