//! Maps IEEE's types to those of TW LOM.
//!
//! There is one function for each element, in the order of the data model. The format has no
//! extensions and lacks many elements. Those are not taken, and so are reported as lost.

use super::judge::judge;
use super::types as tw;
use super::{codes, labels};
use crate::binding::shared::check::judge_typed;
use crate::binding::shared::losses::report_losses;
use crate::binding::shared::notes::{Converted, Notes};
use crate::binding::shared::take;
use crate::binding::shared::term::{Term, TermElement};
use crate::generated::custom as ieee;
use crate::model::SOURCE;
use crate::value::{VCard, language};
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;
use lom_runtime::{Limits, Report, Text};

impl tw::Lom {
    /// Converts an IEEE record to an upload.
    ///
    /// The report has a warning for each loss, and an error for each rule of the format that the
    /// upload breaks.
    pub fn from_ieee(record: ieee::Lom) -> Converted<Self> {
        Notes::collect(|notes| from_ieee(record, notes))
    }
}

/// Converts an IEEE record, and writes it as an upload.
pub(crate) fn write(record: &ieee::Lom, notes: &mut Notes) -> Result<String, Report> {
    from_ieee(record.clone(), notes).to_xml()
}

fn from_ieee(record: ieee::Lom, notes: &mut Notes) -> tw::Lom {
    let upload = report_losses(record, "TW LOM", notes, categories);

    // The format requires fields that IEEE's binding does not. Tell the user what to fill in.
    let limits = Limits::default();
    let findings = judge_typed(&upload, limits, |reader, faults| {
        judge(reader, limits, faults)
    });
    for finding in findings {
        notes.pass_on(finding);
    }
    upload
}

fn categories(from: &mut ieee::Lom, notes: &mut Notes) -> tw::Lom {
    let mut to = tw::Lom {
        markup: from.markup.bare(),
        ..Default::default()
    };
    if let Some(from) = &mut from.general {
        to.general = Some(general(from, notes));
    }
    if let Some(from) = &mut from.life_cycle {
        to.life_cycle = Some(life_cycle(from, notes));
    }
    if let Some(from) = &mut from.meta_metadata {
        to.meta_metadata = Some(meta_metadata(from, notes));
    }
    if let Some(from) = &mut from.technical {
        to.technical = Some(technical(from, notes));
    }
    to.educational = from.educational.first_mut().map(educational);
    to.rights = from.rights.as_mut().map(rights);
    to.relation = from.relation.iter_mut().map(relation).collect();
    for from in &mut from.annotation {
        to.annotation.push(annotation(from, notes));
    }
    to.classification = from.classification.iter_mut().map(classification).collect();
    to
}

fn general(from: &mut ieee::General, notes: &mut Notes) -> tw::General {
    let tags = take::texts(&mut from.language);
    tw::General {
        identifier: from.identifier.iter_mut().map(identifier).collect(),
        title: from.title.as_mut().and_then(lang_string),
        language: tags.iter().map(|tag| language(tag, notes)).collect(),
        description: lang_strings(&mut from.description),
        keyword: lang_strings(&mut from.keyword),
        coverage: lang_strings(&mut from.coverage),
    }
}

fn identifier(from: &mut ieee::Identifier) -> tw::Identifier {
    tw::Identifier {
        catalog: take::text(&mut from.catalog),
        entry: take::text(&mut from.entry),
    }
}

/// Returns the nearest of the format's five language values, and warns if it is not exact.
fn language(tag: &str, notes: &mut Notes) -> String {
    let normalized = language::normalize(tag);
    if let Some(value) = codes::language_value(&normalized) {
        return value.into();
    }

    let primary = match normalized.split_once('-') {
        Some((primary, _)) => primary,
        None => &normalized,
    };
    let value = codes::language_value(primary).unwrap_or(codes::OTHER_LANGUAGE);
    let message = format!(
        "TW LOM has no place for the language {}, so it is now `{value}`",
        quote(tag)
    );
    notes.no_place("language", tag, message);
    value.into()
}

fn life_cycle(from: &mut ieee::LifeCycle, notes: &mut Notes) -> tw::LifeCycle {
    let contribute = |from: &mut ieee::Contribute| tw::Contribute {
        role: take::term(&mut from.role).map(|term| role(term, notes)),
        entity: entities(&mut from.entity, notes),
        date: from.date.as_mut().map(date),
    };
    tw::LifeCycle {
        version: from.version.as_mut().and_then(lang_string),
        contribute: from.contribute.iter_mut().map(contribute).collect(),
    }
}

/// Returns one of the format's four roles. Any other role becomes the most general of them.
fn role(term: Term, notes: &mut Notes) -> tw::Vocabulary {
    let term = with_label::<ieee::Role>(term);
    if !term.is_standard() {
        let source = &term.source;
        let message = format!(
            "TW LOM has no place for the source {} of a role",
            quote(source)
        );
        notes.no_place("role", source, message);
    }

    if codes::ROLES.contains(&&*term.value) {
        return vocabulary(Term::new(SOURCE, &term.value));
    }

    // The message names the role as the IEEE record does.
    let token = labels::token(ieee::Role::part().number, &term.value).unwrap_or(&term.value);
    let provider = codes::PROVIDER_ROLE;
    let message = format!(
        "TW LOM has no place for the role {}, so it is now `{provider}`",
        quote(token)
    );
    notes.no_place("role", token, message);
    vocabulary(Term::new(SOURCE, provider))
}

fn entities(from: &mut Vec<Text<String>>, notes: &mut Notes) -> Vec<tw::Entity> {
    let vcards = take::texts(from).into_iter();
    vcards.map(|vcard| entity(vcard, notes)).collect()
}

/// Keeps the name, the organisation and the e-mail address of a vCard, and warns of the rest.
fn entity(vcard: String, notes: &mut Notes) -> tw::Entity {
    let Some(card) = VCard::lenient(&vcard) else {
        notes.unrepairable("entity", &vcard, "it is now the name");
        return tw::Entity {
            name: Some(vcard),
            ..Default::default()
        };
    };

    let org = card.organisation();
    let email = card.email();
    // The name is required. An organisation that contributes gives its own.
    let name = card.name().or_else(|| org.clone());

    let kept: Vec<&str> = [&name, &org, &email]
        .into_iter()
        .filter_map(Option::as_deref)
        .collect();
    let lost = card.lost_properties(&kept);
    if !lost.is_empty() {
        let message = format!(
            "TW LOM has no place for the {} in the vCard of {}",
            lost.join(", "),
            quote(name.as_deref().unwrap_or_default())
        );
        notes.no_place("entity", &vcard, message);
    }
    tw::Entity { name, org, email }
}

fn meta_metadata(from: &mut ieee::MetaMetadata, notes: &mut Notes) -> tw::MetaMetadata {
    let contribute = |from: &mut ieee::ContributeMeta| tw::Contribute {
        role: take::term(&mut from.role).map(labelled::<ieee::RoleMeta>),
        entity: entities(&mut from.entity, notes),
        date: from.date.as_mut().map(date),
    };
    tw::MetaMetadata {
        identifier: from.identifier.iter_mut().map(identifier).collect(),
        contribute: from.contribute.iter_mut().map(contribute).collect(),
        metadata_schema: take::texts(&mut from.metadata_schema),
        language: take::text(&mut from.language).map(|tag| language(&tag, notes)),
    }
}

/// Pairs the formats with the locations, in their order.
fn technical(from: &mut ieee::Technical, notes: &mut Notes) -> tw::Technical {
    let locations = take::texts(&mut from.location);
    // A lone format is that of every location.
    if let [format] = &from.format[..]
        && locations.len() > 1
    {
        notes.adapted("format", format, "is now given for each location");
        from.format = vec![format.clone(); locations.len()];
    }

    // The first format is kept even without a location. Any others without one stay behind.
    let pairs = from.format.len().min(locations.len().max(1));
    let mut locations = locations.into_iter();
    let mut to = tw::Technical::default();
    for format in from.format.drain(..pairs) {
        to.file.push(tw::File {
            format: format.value,
            location: locations.by_ref().take(1).collect(),
        });
    }

    // Locations without a format follow the last pair.
    match to.file.last_mut() {
        Some(last) => last.location.extend(locations),
        None => to.location.extend(locations),
    }
    to
}

fn educational(from: &mut ieee::Educational) -> tw::Educational {
    let mut to = tw::Educational {
        learning_resource_type: all_labelled(&mut from.learning_resource_type),
        intended_end_user_role: all_labelled(&mut from.intended_end_user_role),
        typical_learning_time: from.typical_learning_time.as_mut().map(duration),
        ..Default::default()
    };

    // The format has the interactivity type as a bare label, which has no place for a source.
    if let Some(term) = take::term(&mut from.interactivity_type) {
        let term = with_label::<ieee::InteractivityType>(term);
        if term.is_standard() {
            to.interactivity_type = Some(term.value);
        } else {
            to.interactivity_vocabulary = Some(vocabulary(term));
        }
    }
    to
}

fn rights(from: &mut ieee::Rights) -> tw::Rights {
    tw::Rights {
        cost: unlabelled(&mut from.cost),
        copyright_and_other_restrictions: unlabelled(&mut from.copyright_and_other_restrictions),
        description: from.description.as_mut().and_then(licence),
    }
}

/// Takes the first licence that a description names, as its code.
///
/// The strings that name the same licence are taken too. Any others stay behind.
fn licence(description: &mut ieee::LangString) -> Option<tw::LangString> {
    let code_of = |string: &ieee::LocalizedString| codes::find_licence(trim(string));
    let strings = &mut description.string;
    let code = strings.iter().find_map(code_of)?;
    strings.retain(|string| code_of(string) != Some(code));

    let string = tw::LocalizedString {
        value: code.to_string(),
        language: Some(codes::LANGUAGE_TAG.into()),
    };
    Some(tw::LangString {
        string: vec![string],
    })
}

fn relation(from: &mut ieee::Relation) -> tw::Relation {
    tw::Relation {
        kind: unlabelled(&mut from.kind),
        resource: from.resource.as_mut().map(resource),
    }
}

fn resource(from: &mut ieee::Resource) -> tw::Resource {
    tw::Resource {
        identifier: from.identifier.iter_mut().map(identifier).collect(),
        description: lang_strings(&mut from.description),
    }
}

fn annotation(from: &mut ieee::Annotation, notes: &mut Notes) -> tw::Annotation {
    tw::Annotation {
        entity: take::text(&mut from.entity).map(|vcard| entity(vcard, notes)),
        date: from.date.as_mut().map(date),
        description: from.description.as_mut().and_then(lang_string),
    }
}

fn classification(from: &mut ieee::Classification) -> tw::Classification {
    tw::Classification {
        purpose: unlabelled(&mut from.purpose),
        taxon_path: from.taxon_path.iter_mut().map(taxon_path).collect(),
    }
}

fn taxon_path(from: &mut ieee::TaxonPath) -> tw::TaxonPath {
    tw::TaxonPath {
        source: from.source.as_mut().and_then(lang_string),
        taxon: from.taxon.iter_mut().map(taxon).collect(),
    }
}

fn taxon(from: &mut ieee::Taxon) -> tw::Taxon {
    tw::Taxon {
        id: take::text(&mut from.id),
        entry: from.entry.as_mut().and_then(lang_string),
    }
}

/// Takes a LangString, unless it has no text.
fn lang_string(from: &mut ieee::LangString) -> Option<tw::LangString> {
    let string: Vec<_> = take::strings(from)
        .map(|string| tw::LocalizedString {
            value: string.value,
            language: string.language,
        })
        .collect();
    (!string.is_empty()).then_some(tw::LangString { string })
}

fn lang_strings(from: &mut [ieee::LangString]) -> Vec<tw::LangString> {
    from.iter_mut().filter_map(lang_string).collect()
}

fn date(from: &mut ieee::DateTime) -> tw::DateTime {
    tw::DateTime {
        date_time: take::text(&mut from.date_time),
        description: from.description.as_mut().and_then(lang_string),
    }
}

fn duration(from: &mut ieee::Duration) -> tw::Duration {
    tw::Duration {
        duration: take::text(&mut from.duration),
        description: from.description.as_mut().and_then(lang_string),
    }
}

/// Takes the term of an element in which the format keeps IEEE's tokens.
fn unlabelled(from: &mut Option<impl TermElement>) -> Option<tw::Vocabulary> {
    take::term(from).map(|term| vocabulary(with_standard_source(term)))
}

/// Takes the terms of a repeated element in which the format has Chinese labels.
fn all_labelled<E: TermElement>(from: &mut [E]) -> Vec<tw::Vocabulary> {
    take::terms(from).map(labelled::<E>).collect()
}

fn labelled<E: TermElement>(term: Term) -> tw::Vocabulary {
    vocabulary(with_label::<E>(term))
}

/// Replaces a LOMv1.0 token of the element `E` with its Chinese label, if it has one.
fn with_label<E: TermElement>(term: Term) -> Term {
    if term.is_standard()
        && let Some(label) = labels::label(E::part().number, &term.value)
    {
        return Term::new(SOURCE, label);
    }
    with_standard_source(term)
}

/// Undoes the source that an import gives to TW's own tokens. The format has them under LOMv1.0.
fn with_standard_source(mut term: Term) -> Term {
    if term.source == codes::SOURCE {
        term.source = SOURCE.into();
    }
    term
}

fn vocabulary(term: Term) -> tw::Vocabulary {
    tw::Vocabulary {
        source: (!term.source.is_empty()).then_some(term.source),
        value: Some(term.value),
    }
}
