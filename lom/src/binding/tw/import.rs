//! From TW LOM to IEEE's binding. Empty fields hold no value, and are left out.

use super::{self as tw, codes};
use crate::convert::drain::{Choice, Term};
use crate::convert::{Notes, settle};
use crate::model::{self, SOURCE};
use crate::value::{collapsed, is_alike};
use crate::*;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};

fn filled<T: Default + PartialEq>(value: T) -> Option<T> {
    (value != T::default()).then_some(value)
}

fn identifiers(all: Vec<tw::Identifier>) -> Vec<Identifier> {
    let identifier = |from: tw::Identifier| Identifier {
        catalog: from.catalog.and_then(settle::text),
        entry: from.entry.and_then(settle::text),
        ..Identifier::default()
    };
    all.into_iter().map(identifier).filter_map(filled).collect()
}

/// A vCard must have a formatted name, so an entity with none goes by its organisation or address.
fn entity(from: tw::Entity) -> Option<Text<String>> {
    let [name, org, email] = [&from.name, &from.org, &from.email]
        .map(|field| field.as_deref().map(trim).filter(|text| !text.is_empty()));
    let card = match name {
        Some(name) if let Ok(card) = name.parse() => card,
        Some(name) => VCard::of_person(name),
        None => VCard::new(org.or(email)?),
    };
    let card = org.into_iter().fold(card, VCard::with_organisation);
    Some(email.into_iter().fold(card, VCard::with_email).into())
}

struct Import<'n>(&'n mut Notes);

impl Import<'_> {
    fn strings(&mut self, strings: impl Into<Option<tw::LangString>>) -> Option<LangString> {
        settle::strings(
            strings
                .into()?
                .string
                .into_iter()
                .map(|string| (string.value, string.language)),
            self.0,
        )
    }

    fn all_strings(&mut self, all: Vec<tw::LangString>) -> Vec<LangString> {
        all.into_iter()
            .filter_map(|strings| self.strings(strings))
            .collect()
    }

    fn token<E: Choice>(
        &mut self,
        number: &str,
        from: impl Into<Option<tw::Vocabulary>>,
    ) -> Option<E> {
        let (from, part) = (from.into()?, model::numbered(number)?);
        let [source, value] =
            [from.source, from.value].map(|text| collapsed(&text.unwrap_or_default()).into_owned());
        let term = match tw::token(number, &value).or_else(|| part.token_like(&value)) {
            _ if value.is_empty() => return None,
            _ if !source.is_empty() && !is_alike(&source, SOURCE) => Term { source, value },
            Some(token) => Term::new(SOURCE, token),
            None => {
                self.0.adapted(
                    part.name,
                    &value,
                    &format!(
                        "is no token of LOMv1.0, so its source is now `{}`",
                        tw::SOURCE
                    ),
                );
                Term::new(tw::SOURCE, &value)
            }
        };
        Some(term.into_element())
    }

    fn language(&mut self, value: String) -> Option<Text<String>> {
        let listed = codes::LANGUAGES
            .iter()
            .find(|(listed, _)| *listed == trim(&value));
        listed
            .map(|(_, tag)| (*tag).into())
            .or_else(|| settle::tag_of(&value, self.0).map(Text::from))
    }

    fn date(&mut self, from: Option<tw::DateTime>) -> Option<DateTime> {
        let from = from?;
        settle::date(from.date_time, self.strings(from.description), self.0)
    }

    fn general(&mut self, from: tw::General) -> General {
        General {
            identifier: identifiers(from.identifier),
            title: self.strings(from.title),
            language: from
                .language
                .into_iter()
                .filter_map(|value| self.language(value))
                .collect(),
            description: self.all_strings(from.description),
            keyword: self.all_strings(from.keyword),
            coverage: self.all_strings(from.coverage),
            ..General::default()
        }
    }

    fn life_cycle(&mut self, from: tw::LifeCycle) -> LifeCycle {
        let contribute = |from: tw::Contribute| {
            let entity = from.entity.into_iter().filter_map(entity).collect();
            filled(Contribute {
                role: self.token("2.3.1", from.role),
                entity,
                date: self.date(from.date),
                ..Contribute::default()
            })
        };
        LifeCycle {
            contribute: from.contribute.into_iter().filter_map(contribute).collect(),
            version: self.strings(from.version),
            ..LifeCycle::default()
        }
    }

    fn meta_metadata(&mut self, from: tw::MetaMetadata) -> MetaMetadata {
        let contribute = |from: tw::Contribute| {
            let entity = from.entity.into_iter().filter_map(entity).collect();
            filled(ContributeMeta {
                role: self.token("3.2.1", from.role),
                entity,
                date: self.date(from.date),
                ..ContributeMeta::default()
            })
        };
        MetaMetadata {
            identifier: identifiers(from.identifier),
            contribute: from.contribute.into_iter().filter_map(contribute).collect(),
            metadata_schema: settle::schemas(from.metadata_schema, self.0),
            language: from.language.and_then(|value| self.language(value)),
            ..MetaMetadata::default()
        }
    }

    fn technical(&mut self, from: tw::Technical) -> Technical {
        let (formats, locations): (Vec<_>, Vec<_>) = from
            .file
            .into_iter()
            .map(|file| (file.format, file.location))
            .unzip();
        let locations: Vec<String> = from
            .location
            .into_iter()
            .chain(locations.into_iter().flatten())
            .collect();
        // IEEE's binding keeps two lists, so an empty half would move every later pair.
        for (format, location) in formats
            .iter()
            .zip(&locations)
            .filter(|(format, location)| is_blank(format) != is_blank(location))
        {
            let half = format!("{}{}", trim(format), trim(location));
            self.0.no_place(
                "technical",
                &half,
                format!(
                    "{} lacks its format or location, so the pairs after it are lost",
                    quote(&half)
                ),
            );
        }
        Technical {
            format: formats
                .into_iter()
                .filter_map(|format| settle::format(format, self.0))
                .collect(),
            location: locations.into_iter().filter_map(settle::text).collect(),
            ..Technical::default()
        }
    }

    fn educational(&mut self, from: tw::Educational) -> Educational {
        let plain = self.token(
            "5.1",
            tw::Vocabulary {
                source: None,
                value: from.interactivity_type,
            },
        );
        let paired: Option<InteractivityType> = self.token("5.1", from.interactivity_vocabulary);
        if let Some(second) = paired
            .as_ref()
            .and_then(InteractivityType::token)
            .filter(|_| plain.is_some())
        {
            self.0.no_place(
                "interactivityType",
                "",
                format!(
                    "IEEE's binding has no place for a second interactivity type: {}",
                    quote(second.as_str())
                ),
            );
        }
        let time = from.typical_learning_time.unwrap_or_default();
        Educational {
            interactivity_type: plain.or(paired),
            learning_resource_type: from
                .learning_resource_type
                .into_iter()
                .filter_map(|from| self.token("5.2", from))
                .collect(),
            intended_end_user_role: from
                .intended_end_user_role
                .into_iter()
                .filter_map(|from| self.token("5.5", from))
                .collect(),
            typical_learning_time: settle::duration(
                time.duration,
                self.strings(time.description),
                self.0,
            ),
            ..Educational::default()
        }
    }

    fn rights(&mut self, from: tw::Rights) -> Rights {
        let mut description = self.strings(from.description);
        for string in description
            .iter_mut()
            .flat_map(|description| &mut description.string)
        {
            if let Some(name) = codes::licence_code(trim(string)).and_then(tw::licence) {
                *string = LocalizedString::new("zh-TW", name);
            }
        }
        Rights {
            cost: self.token("6.1", from.cost),
            copyright_and_other_restrictions: self
                .token("6.2", from.copyright_and_other_restrictions),
            description,
            ..Rights::default()
        }
    }

    fn relation(&mut self, from: tw::Relation) -> Relation {
        let resource = from.resource.unwrap_or_default();
        let resource = Resource {
            identifier: identifiers(resource.identifier),
            description: self.all_strings(resource.description),
            ..Resource::default()
        };
        Relation {
            kind: self.token("7.1", from.kind),
            resource: filled(resource),
            ..Relation::default()
        }
    }

    fn annotation(&mut self, from: tw::Annotation) -> Annotation {
        Annotation {
            entity: from.entity.and_then(entity),
            date: self.date(from.date),
            description: self.strings(from.description),
            ..Annotation::default()
        }
    }

    fn taxon_path(&mut self, from: tw::TaxonPath) -> TaxonPath {
        let taxon = |from: tw::Taxon| {
            filled(Taxon {
                id: from.id.and_then(settle::text),
                entry: self.strings(from.entry),
                ..Taxon::default()
            })
        };
        TaxonPath {
            taxon: from.taxon.into_iter().filter_map(taxon).collect(),
            source: self.strings(from.source),
            ..TaxonPath::default()
        }
    }

    fn classification(&mut self, from: tw::Classification) -> Classification {
        let taxon_path = from
            .taxon_path
            .into_iter()
            .filter_map(|path| filled(self.taxon_path(path)))
            .collect();
        Classification {
            purpose: self.token("9.1", from.purpose),
            taxon_path,
            ..Classification::default()
        }
    }
}

pub(super) fn to_ieee(from: tw::Lom, notes: &mut Notes) -> Lom {
    let mut import = Import(notes);
    let record = Lom {
        general: from.general.and_then(|from| filled(import.general(from))),
        life_cycle: from
            .life_cycle
            .and_then(|from| filled(import.life_cycle(from))),
        meta_metadata: from
            .meta_metadata
            .and_then(|from| filled(import.meta_metadata(from))),
        technical: from
            .technical
            .and_then(|from| filled(import.technical(from))),
        educational: from
            .educational
            .into_iter()
            .filter_map(|from| filled(import.educational(from)))
            .collect(),
        rights: from.rights.and_then(|from| filled(import.rights(from))),
        relation: from
            .relation
            .into_iter()
            .filter_map(|from| filled(import.relation(from)))
            .collect(),
        annotation: from
            .annotation
            .into_iter()
            .filter_map(|from| filled(import.annotation(from)))
            .collect(),
        classification: from
            .classification
            .into_iter()
            .filter_map(|from| filled(import.classification(from)))
            .collect(),
        ..Lom::default()
    };
    settle::finish(record, notes)
}
