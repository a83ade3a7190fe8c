//! Maps the types of TW LOM to IEEE's.
//!
//! Uploads have many empty fields. Those are left out, and so is each aggregate that has nothing
//! else: every method here returns `None` for an element with no value. Notes are listed in the
//! order in which the fields are converted.

use super::types as tw;
use super::{codes, labels};
use crate::binding::shared::check::finish_import;
use crate::binding::shared::normalize;
use crate::binding::shared::notes::{Converted, Notes};
use crate::binding::shared::take::TaggedText;
use crate::binding::shared::term::{Term, TermElement};
use crate::generated::custom as ieee;
use crate::model::{SOURCE, is_alike};
use crate::value::{VCard, collapse};
use lom_runtime::Text;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};

impl tw::Lom {
    /// Converts the upload to IEEE's binding. The report lists each change and each loss.
    pub fn to_ieee(&self) -> Converted<ieee::Lom> {
        Notes::collect(|notes| to_ieee(self.clone(), notes))
    }
}

/// Converts an upload.
pub(super) fn to_ieee(from: tw::Lom, notes: &mut Notes) -> ieee::Lom {
    let record = Importer { notes }.record(from);
    finish_import(record, notes)
}

struct Importer<'n> {
    notes: &'n mut Notes,
}

/// The categories and the aggregates in them.
impl Importer<'_> {
    fn record(&mut self, from: tw::Lom) -> ieee::Lom {
        ieee::Lom {
            general: from.general.and_then(|from| self.general(from)),
            life_cycle: from.life_cycle.and_then(|from| self.life_cycle(from)),
            meta_metadata: from.meta_metadata.and_then(|from| self.meta_metadata(from)),
            technical: from.technical.and_then(|from| self.technical(from)),
            educational: self.each(from.educational, Self::educational),
            rights: from.rights.and_then(|from| self.rights(from)),
            relation: self.each(from.relation, Self::relation),
            annotation: self.each(from.annotation, Self::annotation),
            classification: self.each(from.classification, Self::classification),
            ..Default::default()
        }
    }

    fn general(&mut self, from: tw::General) -> Option<ieee::General> {
        unless_empty(ieee::General {
            identifier: identifiers(from.identifier),
            title: self.lang_string(from.title),
            language: self.each(from.language, Self::language),
            description: self.each(from.description, Self::lang_string),
            keyword: self.each(from.keyword, Self::lang_string),
            coverage: self.each(from.coverage, Self::lang_string),
            ..Default::default()
        })
    }

    fn life_cycle(&mut self, from: tw::LifeCycle) -> Option<ieee::LifeCycle> {
        unless_empty(ieee::LifeCycle {
            contribute: self.each(from.contribute, Self::contribute),
            version: self.lang_string(from.version),
            ..Default::default()
        })
    }

    fn contribute(&mut self, from: tw::Contribute) -> Option<ieee::Contribute> {
        unless_empty(ieee::Contribute {
            role: self.vocabulary(from.role),
            entity: from.entity.into_iter().filter_map(entity).collect(),
            date: from.date.and_then(|from| self.date(from)),
            ..Default::default()
        })
    }

    fn meta_metadata(&mut self, from: tw::MetaMetadata) -> Option<ieee::MetaMetadata> {
        unless_empty(ieee::MetaMetadata {
            identifier: identifiers(from.identifier),
            contribute: self.each(from.contribute, Self::meta_contribute),
            metadata_schema: normalize::metadata_schemas(from.metadata_schema, self.notes),
            language: from.language.and_then(|value| self.language(value)),
            ..Default::default()
        })
    }

    fn meta_contribute(&mut self, from: tw::Contribute) -> Option<ieee::ContributeMeta> {
        unless_empty(ieee::ContributeMeta {
            role: self.vocabulary(from.role),
            entity: from.entity.into_iter().filter_map(entity).collect(),
            date: from.date.and_then(|from| self.date(from)),
            ..Default::default()
        })
    }

    /// Splits TW's pairs of a format and a location into IEEE's two lists.
    fn technical(&mut self, from: tw::Technical) -> Option<ieee::Technical> {
        let mut formats = Vec::new();
        let mut locations = from.location;
        for file in from.file {
            formats.push(file.format);
            locations.extend(file.location);
        }

        // Only their order pairs the lists, so leaving out an empty half shifts every later pair.
        for (format, location) in formats.iter().zip(&locations) {
            let half = match (is_blank(format), is_blank(location)) {
                (false, true) => trim(format),
                (true, false) => trim(location),
                _ => continue,
            };
            let message = format!(
                "{} lacks its format or location, so the pairs after it are lost",
                quote(half)
            );
            self.notes.no_place("technical", half, message);
        }

        unless_empty(ieee::Technical {
            format: self.each(formats, Self::format),
            location: locations.into_iter().filter_map(normalize::text).collect(),
            ..Default::default()
        })
    }

    fn educational(&mut self, from: tw::Educational) -> Option<ieee::Educational> {
        unless_empty(ieee::Educational {
            interactivity_type: self
                .interactivity_type(from.interactivity_type, from.interactivity_vocabulary),
            learning_resource_type: self.each(from.learning_resource_type, Self::vocabulary),
            intended_end_user_role: self.each(from.intended_end_user_role, Self::vocabulary),
            typical_learning_time: from
                .typical_learning_time
                .and_then(|from| self.duration(from)),
            ..Default::default()
        })
    }

    /// Chooses between TW's two forms of the interactivity type: a bare label, and a vocabulary.
    fn interactivity_type(
        &mut self,
        label: Option<String>,
        vocabulary: Option<tw::Vocabulary>,
    ) -> Option<ieee::InteractivityType> {
        let first = self.vocabulary(tw::Vocabulary {
            source: None,
            value: label,
        });
        let second: Option<ieee::InteractivityType> = self.vocabulary(vocabulary);
        if first.is_none() {
            return second;
        }

        if let Some(token) = second.and_then(|second| second.value) {
            let message = format!(
                "IEEE's binding has no place for a second interactivity type: {}",
                quote(token.as_str())
            );
            self.notes.no_place("interactivityType", "", message);
        }
        first
    }

    fn rights(&mut self, from: tw::Rights) -> Option<ieee::Rights> {
        // A licence's code means nothing outside the Education Market, so it becomes the name.
        let mut description = self.lang_string(from.description);
        if let Some(description) = &mut description {
            for string in &mut description.string {
                let code = codes::parse_licence_code(trim(string));
                if let Some(name) = code.and_then(codes::licence) {
                    string.value = name.into();
                    string.language = Some(codes::LANGUAGE_TAG.into());
                }
            }
        }

        unless_empty(ieee::Rights {
            cost: self.vocabulary(from.cost),
            copyright_and_other_restrictions: self
                .vocabulary(from.copyright_and_other_restrictions),
            description,
            ..Default::default()
        })
    }

    fn relation(&mut self, from: tw::Relation) -> Option<ieee::Relation> {
        unless_empty(ieee::Relation {
            resource: from.resource.and_then(|from| self.resource(from)),
            kind: self.vocabulary(from.kind),
            ..Default::default()
        })
    }

    fn resource(&mut self, from: tw::Resource) -> Option<ieee::Resource> {
        unless_empty(ieee::Resource {
            identifier: identifiers(from.identifier),
            description: self.each(from.description, Self::lang_string),
            ..Default::default()
        })
    }

    fn annotation(&mut self, from: tw::Annotation) -> Option<ieee::Annotation> {
        unless_empty(ieee::Annotation {
            entity: from.entity.and_then(entity),
            date: from.date.and_then(|from| self.date(from)),
            description: self.lang_string(from.description),
            ..Default::default()
        })
    }

    fn classification(&mut self, from: tw::Classification) -> Option<ieee::Classification> {
        unless_empty(ieee::Classification {
            taxon_path: self.each(from.taxon_path, Self::taxon_path),
            purpose: self.vocabulary(from.purpose),
            ..Default::default()
        })
    }

    fn taxon_path(&mut self, from: tw::TaxonPath) -> Option<ieee::TaxonPath> {
        unless_empty(ieee::TaxonPath {
            taxon: self.each(from.taxon, Self::taxon),
            source: self.lang_string(from.source),
            ..Default::default()
        })
    }

    fn taxon(&mut self, from: tw::Taxon) -> Option<ieee::Taxon> {
        unless_empty(ieee::Taxon {
            id: from.id.and_then(normalize::text),
            entry: self.lang_string(from.entry),
            ..Default::default()
        })
    }
}

/// The values.
impl Importer<'_> {
    /// Converts each item of a list, and keeps those that are not empty.
    fn each<F, T>(
        &mut self,
        items: impl IntoIterator<Item = F>,
        convert: fn(&mut Self, F) -> Option<T>,
    ) -> Vec<T> {
        let converted = items.into_iter().filter_map(|item| convert(self, item));
        converted.collect()
    }

    fn lang_string(&mut self, from: impl Into<Option<tw::LangString>>) -> Option<ieee::LangString> {
        let strings = from.into()?.string.into_iter();
        let strings = strings.map(|string| TaggedText {
            value: string.value,
            language: string.language,
        });
        normalize::lang_string(strings, self.notes)
    }

    /// Converts one of TW's language values to its tag. Any other value is taken for a tag.
    fn language(&mut self, value: String) -> Option<Text<String>> {
        match codes::language_tag(trim(&value)) {
            Some(tag) => Some(tag.into()),
            None => normalize::language(&value, self.notes),
        }
    }

    fn format(&mut self, format: String) -> Option<Text<String>> {
        normalize::format(format, self.notes)
    }

    fn date(&mut self, from: tw::DateTime) -> Option<ieee::DateTime> {
        let description = self.lang_string(from.description);
        normalize::date(from.date_time, description, self.notes)
    }

    fn duration(&mut self, from: tw::Duration) -> Option<ieee::Duration> {
        let description = self.lang_string(from.description);
        normalize::duration(from.duration, description, self.notes)
    }

    /// Converts a vocabulary element. Its type in IEEE's binding says which tokens it has.
    fn vocabulary<E: TermElement>(&mut self, from: impl Into<Option<tw::Vocabulary>>) -> Option<E> {
        let from = from.into()?;
        let source = collapse(from.source.as_deref().unwrap_or_default());
        let value = collapse(from.value.as_deref()?);
        if value.is_empty() {
            return None;
        }
        if !source.is_empty() && !is_alike(&source, SOURCE) {
            return Some(E::from_term(Term::new(&source, &value)));
        }

        // Under LOMv1.0, an upload has Chinese labels as well as the standard's own tokens.
        let part = E::part();
        let token = labels::token(part.number, &value).or_else(|| part.token_like(&value));
        if let Some(token) = token {
            return Some(E::from_term(Term::new(SOURCE, token)));
        }

        let source = codes::SOURCE;
        let outcome = format!("is no token of LOMv1.0, so its source is now `{source}`");
        self.notes.adapted(part.name, &value, &outcome);
        Some(E::from_term(Term::new(source, &value)))
    }
}

/// Returns an aggregate unless all its fields are empty.
fn unless_empty<T: Default + PartialEq>(aggregate: T) -> Option<T> {
    (aggregate != T::default()).then_some(aggregate)
}

fn identifiers(from: Vec<tw::Identifier>) -> Vec<ieee::Identifier> {
    let identifier = |from: tw::Identifier| {
        unless_empty(ieee::Identifier {
            catalog: from.catalog.and_then(normalize::text),
            entry: from.entry.and_then(normalize::text),
            ..Default::default()
        })
    };
    from.into_iter().filter_map(identifier).collect()
}

/// Makes a vCard of an entity's name, organisation and e-mail address.
fn entity(from: tw::Entity) -> Option<Text<String>> {
    let org = trimmed(from.org.as_deref());
    let email = trimmed(from.email.as_deref());

    let mut card = match trimmed(from.name.as_deref()) {
        // An entity that was only text has become a name, and may be a whole vCard.
        Some(name) => name.parse().unwrap_or_else(|_| VCard::of_person(name)),
        // A vCard must have a formatted name, so another field stands in for it.
        None => VCard::new(org.or(email)?),
    };
    if let Some(org) = org {
        card = card.with_organisation(org);
    }
    if let Some(email) = email {
        card = card.with_email(email);
    }
    Some(card.into())
}

/// Returns the trimmed text of a field, unless it is blank.
fn trimmed(field: Option<&str>) -> Option<&str> {
    field.map(trim).filter(|text| !text.is_empty())
}
