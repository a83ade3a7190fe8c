//! Maps IEEE's types to Dublin Core.

use super::types::Dc;
use super::types::elements::Literal;
use crate::binding::shared::losses::report_losses;
use crate::binding::shared::notes::{Converted, Notes};
use crate::binding::shared::take;
use crate::binding::shared::term::TermElement;
use crate::generated::custom as ieee;
use crate::model::{SOURCE, is_alike};
use crate::value::VCard;
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;
use lom_runtime::{Report, VocabularyElement};

const OAI_DC: &str = "http://www.openarchives.org/OAI/2.0/oai_dc/";
const OAI_DC_SCHEMA: &str = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd";
const DC_ELEMENTS: &str = "http://purl.org/dc/elements/1.1/";

impl Dc {
    /// Converts an IEEE record to Dublin Core. The report has a warning for each loss.
    pub fn from_ieee(record: ieee::Lom) -> Converted<Self> {
        Notes::collect(|notes| from_ieee(record, notes))
    }
}

/// Converts an IEEE record, and writes it as an `oai_dc` document.
pub(crate) fn write(record: &ieee::Lom, notes: &mut Notes) -> Result<String, Report> {
    from_ieee(record.clone(), notes).to_xml()
}

fn from_ieee(record: ieee::Lom, notes: &mut Notes) -> Dc {
    report_losses(record, "Dublin Core", notes, |from, notes| {
        let mut exporter = Exporter {
            dc: empty_document(from),
            default_language: from.language().map(String::from),
            notes,
        };
        exporter.record(from);
        exporter.dc
    })
}

/// Creates a document with the prefixes and the schema location that are usual in OAI-PMH.
fn empty_document(from: &ieee::Lom) -> Dc {
    let mut markup = from.markup.bare();
    markup.set_prefix("oai_dc", OAI_DC);
    markup.set_prefix("dc", DC_ELEMENTS);
    markup.set_schema_location(format!("{OAI_DC} {OAI_DC_SCHEMA}"));
    Dc {
        markup,
        ..Dc::default()
    }
}

/// Takes values from each category, and adds them to the flat lists of Dublin Core.
struct Exporter<'n> {
    dc: Dc,
    /// The language of the strings that name none (LOM 3.4).
    default_language: Option<String>,
    notes: &'n mut Notes,
}

impl Exporter<'_> {
    fn record(&mut self, from: &mut ieee::Lom) {
        if let Some(general) = &mut from.general {
            self.general(general);
        }
        if let Some(life_cycle) = &mut from.life_cycle {
            for contribute in &mut life_cycle.contribute {
                self.contribute(contribute);
            }
        }
        if let Some(technical) = &mut from.technical {
            self.dc.format = plain(take::texts(&mut technical.format));
        }
        for educational in &mut from.educational {
            self.educational(educational);
        }
        if let Some(rights) = &mut from.rights {
            self.dc.rights = self.localized(&mut rights.description);
        }
        for relation in &mut from.relation {
            self.relation(relation);
        }
        for classification in &mut from.classification {
            self.classification(classification);
        }
    }

    fn general(&mut self, from: &mut ieee::General) {
        self.dc.identifier = entries(&mut from.identifier);
        self.dc.title = self.localized(&mut from.title);
        self.dc.language = plain(take::texts(&mut from.language));
        self.dc.description = self.localized(&mut from.description);
        self.dc.subject = self.localized(&mut from.keyword);
        self.dc.coverage = self.localized(&mut from.coverage);
    }

    fn contribute(&mut self, from: &mut ieee::Contribute) {
        let names = plain(self.take_names(&mut from.entity));

        if take_token(&mut from.role, "author") {
            self.dc.creator.extend(names);
        } else if take_token(&mut from.role, "publisher") {
            self.dc.publisher.extend(names);
            // The mapping has a place only for the date of publication.
            if let Some(date) = &mut from.date {
                self.dc.date.extend(plain(take::text(&mut date.date_time)));
            }
        } else {
            // The role itself is not taken, and so is reported as lost.
            self.dc.contributor.extend(names);
        }
    }

    /// Takes the entities that have a name. The others stay in the record, to be reported.
    fn take_names(&mut self, entities: &mut Vec<ieee::Entity>) -> Vec<String> {
        let mut names = Vec::new();
        entities.retain(|entity| match self.name(entity) {
            Some(name) => {
                names.push(name);
                false
            }
            None => true,
        });
        names
    }

    /// Returns the name in a vCard, or else its organisation, and warns of the rest of the card.
    fn name(&mut self, entity: &str) -> Option<String> {
        let card = VCard::lenient(entity)?;
        let name = card.name().or_else(|| card.organisation())?;

        let lost = card.lost_properties(&[&name]);
        if !lost.is_empty() {
            let message = format!(
                "Dublin Core has no place for the {} in the vCard of {}",
                lost.join(", "),
                quote(&name)
            );
            self.notes.no_place("entity", entity, message);
        }
        Some(name)
    }

    fn educational(&mut self, from: &mut ieee::Educational) {
        // Only the value is taken, so that a source other than LOMv1.0 is reported as lost.
        let types = from
            .learning_resource_type
            .iter_mut()
            .filter_map(|element| element.value.take())
            .map(|token| token.to_string())
            .filter(|token| !token.is_empty());
        self.dc.r#type.extend(plain(types));
    }

    fn relation(&mut self, from: &mut ieee::Relation) {
        let Some(resource) = &mut from.resource else {
            return;
        };

        let descriptions = self.localized(&mut resource.description);
        if take_token(&mut from.kind, "isbasedon") {
            self.dc.source.extend(entries(&mut resource.identifier));
            self.dc.source.extend(descriptions);
        } else {
            self.dc.relation.extend(descriptions);
        }
    }

    fn classification(&mut self, from: &mut ieee::Classification) {
        let is_subject =
            take_token(&mut from.purpose, "discipline") || take_token(&mut from.purpose, "idea");
        if !is_subject {
            return;
        }

        for taxon in from.taxon_path.iter_mut().flat_map(|path| &mut path.taxon) {
            let mut names = self.localized(&mut taxon.entry);
            if names.is_empty() {
                names = plain(take::text(&mut taxon.id));
            }
            self.dc.subject.extend(names);
        }
        let words = self.localized(from.description.iter_mut().chain(&mut from.keyword));
        self.dc.subject.extend(words);
    }

    /// Takes each string of some LangStrings, as a literal with its language.
    fn localized<'s>(
        &self,
        from: impl IntoIterator<Item = &'s mut ieee::LangString>,
    ) -> Vec<Literal> {
        from.into_iter()
            .flat_map(take::strings)
            .map(|string| Literal {
                value: string.value,
                lang: string.language.or_else(|| self.default_language.clone()),
            })
            .collect()
    }
}

/// Makes literals that have no language.
fn plain(texts: impl IntoIterator<Item = String>) -> Vec<Literal> {
    texts.into_iter().map(|text| trim(&text).into()).collect()
}

/// Takes the entry of each identifier. Dublin Core has no place for its catalog.
fn entries(identifiers: &mut [ieee::Identifier]) -> Vec<Literal> {
    let entries = identifiers
        .iter_mut()
        .filter_map(|identifier| take::text(&mut identifier.entry));
    plain(entries)
}

/// Takes the term of an element if it is this token of LOMv1.0, and returns whether it was.
fn take_token(field: &mut Option<impl TermElement + VocabularyElement>, token: &str) -> bool {
    let Some(element) = field else {
        return false;
    };

    let (source, value) = element.pair();
    let is_standard = source.is_none_or(|source| source == SOURCE);
    let is_token = value.is_some_and(|value| is_alike(&value, token));
    is_standard && is_token && element.take_term().is_some()
}
