//! From IEEE's binding to TW LOM.

use super::{self as tw, codes};
use crate::convert::Notes;
use crate::convert::drain::{self, Choice, Term, text, texts};
use crate::model::SOURCE;
use crate::value::language;
use crate::*;
use lom_runtime::phrase::quote;
use lom_runtime::xml::trim;

fn strings<'s>(
    from: impl IntoIterator<Item = &'s mut LangString>,
) -> impl Iterator<Item = tw::LangString> {
    let localized = |(value, language)| tw::LocalizedString { value, language };
    let all = from.into_iter().map(move |from| tw::LangString {
        string: drain::strings(from).map(localized).collect(),
    });
    all.filter(|strings| !strings.string.is_empty())
}

/// The format writes Chinese tokens under LOMv1.0. It keeps IEEE's tokens where `number` is `None`.
fn vocabulary(number: Option<&str>, term: Term) -> tw::Vocabulary {
    let label = number
        .zip(term.base())
        .and_then(|(number, token)| tw::label(number, token));
    let source = if term.source == tw::SOURCE || label.is_some() {
        SOURCE.into()
    } else {
        term.source
    };
    tw::Vocabulary {
        source: Some(source).filter(|source| !source.is_empty()),
        value: Some(label.map_or(term.value, String::from)),
    }
}

fn terms<'e, E: Choice + 'e>(
    number: Option<&str>,
    from: impl IntoIterator<Item = &'e mut E>,
) -> impl Iterator<Item = tw::Vocabulary> {
    from.into_iter()
        .filter_map(Choice::take)
        .map(move |term| vocabulary(number, term))
}

fn identifiers(from: &mut [Identifier]) -> Vec<tw::Identifier> {
    from.iter_mut()
        .map(|from| tw::Identifier {
            catalog: text(&mut from.catalog),
            entry: text(&mut from.entry),
        })
        .collect()
}

fn date(from: &mut Option<DateTime>) -> Option<tw::DateTime> {
    from.as_mut().map(|from| tw::DateTime {
        date_time: text(&mut from.date_time),
        description: strings(&mut from.description).next(),
    })
}

fn relation(from: &mut Relation) -> tw::Relation {
    let resource = |from: &mut Resource| tw::Resource {
        identifier: identifiers(&mut from.identifier),
        description: strings(&mut from.description).collect(),
    };
    tw::Relation {
        kind: terms(None, &mut from.kind).next(),
        resource: from.resource.as_mut().map(resource),
    }
}

fn classification(from: &mut Classification) -> tw::Classification {
    let taxon = |from: &mut Taxon| tw::Taxon {
        id: text(&mut from.id),
        entry: strings(&mut from.entry).next(),
    };
    let path = |from: &mut TaxonPath| tw::TaxonPath {
        source: strings(&mut from.source).next(),
        taxon: from.taxon.iter_mut().map(taxon).collect(),
    };
    tw::Classification {
        purpose: terms(None, &mut from.purpose).next(),
        taxon_path: from.taxon_path.iter_mut().map(path).collect(),
    }
}

/// A description that names no listed licence has no place, and stays behind.
fn rights(from: &mut Rights) -> tw::Rights {
    let mut code = None;
    for description in from.description.iter_mut() {
        description.string.retain(|string| {
            codes::licence_of(trim(string)).is_none_or(|own| *code.get_or_insert(own) != own)
        });
    }
    let string = |code: usize| tw::LocalizedString {
        value: code.to_string(),
        language: Some("zh-TW".into()),
    };
    tw::Rights {
        cost: terms(None, &mut from.cost).next(),
        copyright_and_other_restrictions: terms(None, &mut from.copyright_and_other_restrictions)
            .next(),
        description: code.map(|code| tw::LangString {
            string: vec![string(code)],
        }),
    }
}

struct Export<'n>(&'n mut Notes);

impl Export<'_> {
    fn language(&mut self, tag: String) -> String {
        let comparable = language::comparable(&tag);
        let find = |tag: &str| {
            codes::LANGUAGES
                .iter()
                .find(|(_, own)| own.eq_ignore_ascii_case(tag))
                .map(|(value, _)| *value)
        };
        let value = find(&comparable).unwrap_or_else(|| {
            let value = comparable
                .split('-')
                .next()
                .and_then(find)
                .or(find("und"))
                .unwrap_or_default();
            self.0.no_place(
                "language",
                &tag,
                format!(
                    "TW LOM has no place for the language {}, so it is now `{value}`",
                    quote(&tag)
                ),
            );
            value
        });
        value.into()
    }

    fn entity(&mut self, text: String) -> tw::Entity {
        let Some(card) = VCard::lenient(&text) else {
            self.0.unmendable("entity", &text, "it is now the name");
            return tw::Entity {
                name: Some(text),
                ..tw::Entity::default()
            };
        };
        let (org, email) = (card.organisation(), card.email());
        // An organisation that contributes gives its own name as the name.
        let name = card.name().or(org.clone());
        let lost = card.beyond(&[&name, &org, &email]);
        if !lost.is_empty() {
            self.0.no_place(
                "entity",
                &text,
                format!(
                    "TW LOM has no place for the {} in the vCard of {}",
                    lost.join(", "),
                    quote(name.as_deref().unwrap_or(""))
                ),
            );
        }
        tw::Entity { name, org, email }
    }

    /// Any other role is the format's most general one.
    fn role(&mut self, role: tw::Vocabulary) -> tw::Vocabulary {
        let (value, provider) = (role.value.unwrap_or_default(), codes::ROLES[1]);
        if let Some(source) = role.source.filter(|source| source != SOURCE) {
            self.0.no_place(
                "role",
                &source,
                format!(
                    "TW LOM has no place for the source {} of a role",
                    quote(&source)
                ),
            );
        }
        let listed = codes::ROLES
            .into_iter()
            .find(|listed| *listed == value)
            .unwrap_or_else(|| {
                let token = tw::token("2.3.1", &value).unwrap_or(&value);
                self.0.no_place(
                    "role",
                    token,
                    format!(
                        "TW LOM has no place for the role {}, so it is now `{provider}`",
                        quote(token)
                    ),
                );
                provider
            });
        vocabulary(None, Term::new(SOURCE, listed))
    }

    fn contribute(
        &mut self,
        role: Option<tw::Vocabulary>,
        entities: &mut Vec<Text<String>>,
        when: &mut Option<DateTime>,
    ) -> tw::Contribute {
        tw::Contribute {
            role,
            entity: texts(entities)
                .into_iter()
                .map(|text| self.entity(text))
                .collect(),
            date: date(when),
        }
    }

    fn general(&mut self, from: &mut General) -> tw::General {
        tw::General {
            identifier: identifiers(&mut from.identifier),
            title: strings(&mut from.title).next(),
            language: texts(&mut from.language)
                .into_iter()
                .map(|tag| self.language(tag))
                .collect(),
            description: strings(&mut from.description).collect(),
            keyword: strings(&mut from.keyword).collect(),
            coverage: strings(&mut from.coverage).collect(),
        }
    }

    fn life_cycle(&mut self, from: &mut LifeCycle) -> tw::LifeCycle {
        let contribute = |from: &mut Contribute| {
            let role = terms(Some("2.3.1"), &mut from.role)
                .next()
                .map(|role| self.role(role));
            self.contribute(role, &mut from.entity, &mut from.date)
        };
        tw::LifeCycle {
            version: strings(&mut from.version).next(),
            contribute: from.contribute.iter_mut().map(contribute).collect(),
        }
    }

    fn meta_metadata(&mut self, from: &mut MetaMetadata) -> tw::MetaMetadata {
        let contribute = |from: &mut ContributeMeta| {
            self.contribute(
                terms(Some("3.2.1"), &mut from.role).next(),
                &mut from.entity,
                &mut from.date,
            )
        };
        tw::MetaMetadata {
            identifier: identifiers(&mut from.identifier),
            contribute: from.contribute.iter_mut().map(contribute).collect(),
            metadata_schema: texts(&mut from.metadata_schema),
            language: text(&mut from.language).map(|tag| self.language(tag)),
        }
    }

    /// Formats and locations pair up in their order. A lone format is that of every location.
    fn technical(&mut self, from: &mut Technical) -> tw::Technical {
        let locations = texts(&mut from.location);
        if let ([only], 2..) = (&from.format[..], locations.len()) {
            self.0
                .adapted("format", only, "is now given for each location");
            from.format = vec![only.clone(); locations.len()];
        }
        let paired = from.format.len().min(locations.len().max(1));
        let mut locations = locations.into_iter();
        let mut file: Vec<_> = from
            .format
            .drain(..paired)
            .map(|format| tw::File {
                format: format.value,
                location: locations.next().into_iter().collect(),
            })
            .collect();
        file.last_mut()
            .into_iter()
            .for_each(|last| last.location.extend(&mut locations));
        tw::Technical {
            location: locations.collect(),
            file,
        }
    }

    fn educational(&mut self, from: &mut Educational) -> tw::Educational {
        let (plain, paired): (Vec<_>, Vec<_>) = terms(Some("5.1"), &mut from.interactivity_type)
            .partition(|kind| kind.source.as_deref().is_none_or(|source| source == SOURCE));
        let time = |from: &mut Duration| tw::Duration {
            duration: text(&mut from.duration),
            description: strings(&mut from.description).next(),
        };
        tw::Educational {
            interactivity_type: plain.into_iter().find_map(|kind| kind.value),
            interactivity_vocabulary: paired.into_iter().next(),
            learning_resource_type: terms(Some("5.2"), &mut from.learning_resource_type).collect(),
            intended_end_user_role: terms(Some("5.5"), &mut from.intended_end_user_role).collect(),
            typical_learning_time: from.typical_learning_time.as_mut().map(time),
        }
    }

    fn annotation(&mut self, from: &mut Annotation) -> tw::Annotation {
        tw::Annotation {
            entity: text(&mut from.entity).map(|text| self.entity(text)),
            date: date(&mut from.date),
            description: strings(&mut from.description).next(),
        }
    }
}

pub(crate) fn from_ieee(record: Lom, notes: &mut Notes) -> tw::Lom {
    let upload = drain::drain(record, "TW LOM", notes, |from, notes| {
        let mut export = Export(notes);
        tw::Lom {
            general: from.general.as_mut().map(|from| export.general(from)),
            life_cycle: from.life_cycle.as_mut().map(|from| export.life_cycle(from)),
            meta_metadata: from
                .meta_metadata
                .as_mut()
                .map(|from| export.meta_metadata(from)),
            technical: from.technical.as_mut().map(|from| export.technical(from)),
            educational: from
                .educational
                .first_mut()
                .map(|from| export.educational(from)),
            rights: from.rights.as_mut().map(rights),
            relation: from.relation.iter_mut().map(relation).collect(),
            annotation: from
                .annotation
                .iter_mut()
                .map(|from| export.annotation(from))
                .collect(),
            classification: from.classification.iter_mut().map(classification).collect(),
            markup: from.markup.bare(),
        }
    });
    for fault in Checker::new()
        .profile(Profile::Tw)
        .validate_value(&upload)
        .diagnostics()
    {
        notes.remaining(fault, fault.severity, fault.code, "");
    }
    upload
}
