//! Unqualified Dublin Core as `oai_dc`, by the mapping of IEEE 1484.12.1, Annex B.
//!
//! ```
//! let dc = lom::dc::Dc::from_ieee(lom::Lom::new("en", "Tides")).record;
//! assert!(dc.to_xml()?.contains(r#"<dc:title xml:lang="en">Tides</dc:title>"#));
//! # Ok::<(), lom::Report>(())
//! ```

mod types {
    include!(concat!(env!("OUT_DIR"), "/dc.rs"));
}

pub use types::elements::Literal;
pub use types::{Dc, Root, validate, validator};

use crate::convert::drain::{self, Choice, text, texts};
use crate::convert::{Converted, Notes};
use crate::{Classification, Contribute, LangString, Lom, Relation, VCard, VocabularyElement};
use lom_runtime::phrase::quote;

const NAMESPACE: &str = "http://www.openarchives.org/OAI/2.0/oai_dc/";

impl Dc {
    /// An IEEE record in Dublin Core.
    pub fn from_ieee(record: Lom) -> Converted<Self> {
        Notes::around(|notes| from_ieee(record, notes))
    }
}

/// Takes a token if it is one of these and of the standard's own.
fn take_if(
    element: &mut Option<impl Choice + VocabularyElement>,
    wanted: &[&'static str],
) -> Option<&'static str> {
    let (source, value) = element.as_ref()?.pair();
    let is_base = source.is_none_or(|source| source == crate::model::SOURCE);
    let token = wanted.iter().find(|token| {
        is_base
            && value
                .as_deref()
                .is_some_and(|value| crate::value::is_alike(value, token))
    })?;
    drain::term(element).map(|_| *token)
}

struct Export<'n> {
    dc: Dc,
    /// The language of strings that name none.
    default: Option<String>,
    notes: &'n mut Notes,
}

fn literals<'s>(
    from: impl IntoIterator<Item = &'s mut LangString>,
    default: &Option<String>,
) -> Vec<Literal> {
    from.into_iter()
        .flat_map(drain::strings)
        .map(|(value, lang)| Literal {
            value,
            lang: lang.or(default.clone()),
        })
        .collect()
}

fn plain(texts: impl IntoIterator<Item = String>) -> impl Iterator<Item = Literal> {
    texts
        .into_iter()
        .map(|text| lom_runtime::xml::trim(&text).into())
}

impl Export<'_> {
    /// The name in a vCard, or else its organisation. `None` leaves the entity in the record, to be reported.
    fn name(&mut self, entity: &str) -> Option<String> {
        let card = VCard::lenient(entity)?;
        let name = card.name().or_else(|| card.organisation())?;
        let lost = card.beyond(&[&Some(name.clone())]);
        if !lost.is_empty() {
            self.notes.no_place(
                "entity",
                entity,
                format!(
                    "Dublin Core has no place for the {} in the vCard of {}",
                    lost.join(", "),
                    quote(&name)
                ),
            );
        }
        Some(name)
    }

    fn contribute(&mut self, from: &mut Contribute) {
        let (role, mut names) = (
            take_if(&mut from.role, &["author", "publisher"]),
            Vec::new(),
        );
        from.entity
            .retain(|entity| self.name(entity).map(|name| names.push(name)).is_none());
        match role {
            Some("author") => self.dc.creator.extend(plain(names)),
            Some(_) => {
                self.dc.publisher.extend(plain(names));
                self.dc.date.extend(plain(
                    from.date
                        .as_mut()
                        .and_then(|date| text(&mut date.date_time)),
                ));
            }
            None => self.dc.contributor.extend(plain(names)),
        }
    }

    fn relation(&mut self, from: &mut Relation) {
        let Some(resource) = &mut from.resource else {
            return;
        };
        let descriptions = literals(&mut resource.description, &self.default);
        if take_if(&mut from.kind, &["isbasedon"]).is_some() {
            self.dc.source.extend(plain(
                resource
                    .identifier
                    .iter_mut()
                    .filter_map(|identifier| text(&mut identifier.entry)),
            ));
            self.dc.source.extend(descriptions);
        } else {
            self.dc.relation.extend(descriptions);
        }
    }

    /// A taxon gives its name, or else its id.
    fn classification(&mut self, from: &mut Classification) {
        if take_if(&mut from.purpose, &["discipline", "idea"]).is_none() {
            return;
        }
        for taxon in from.taxon_path.iter_mut().flat_map(|path| &mut path.taxon) {
            let names = literals(&mut taxon.entry, &self.default);
            self.dc.subject.extend(
                plain(names.is_empty().then(|| text(&mut taxon.id)).flatten()).chain(names),
            );
        }
        self.dc.subject.extend(literals(
            from.description.iter_mut().chain(&mut from.keyword),
            &self.default,
        ));
    }

    fn record(&mut self, from: &mut Lom) {
        let (dc, default) = (&mut self.dc, &self.default);
        if let Some(general) = &mut from.general {
            dc.identifier = plain(
                general
                    .identifier
                    .iter_mut()
                    .filter_map(|identifier| text(&mut identifier.entry)),
            )
            .collect();
            dc.title = literals(&mut general.title, default);
            dc.language = plain(texts(&mut general.language)).collect();
            dc.description = literals(&mut general.description, default);
            dc.subject = literals(&mut general.keyword, default);
            dc.coverage = literals(&mut general.coverage, default);
        }
        let types = from
            .educational
            .iter_mut()
            .flat_map(|educational| &mut educational.learning_resource_type);
        dc.r#type = plain(
            types
                .filter_map(|kind| kind.value.take())
                .map(|kind| kind.to_string())
                .filter(|kind| !kind.is_empty()),
        )
        .collect();
        dc.format = plain(
            from.technical
                .iter_mut()
                .flat_map(|technical| texts(&mut technical.format)),
        )
        .collect();
        dc.rights = literals(
            from.rights
                .iter_mut()
                .flat_map(|rights| &mut rights.description),
            default,
        );
        from.life_cycle
            .iter_mut()
            .flat_map(|life_cycle| &mut life_cycle.contribute)
            .for_each(|from| self.contribute(from));
        from.relation
            .iter_mut()
            .for_each(|from| self.relation(from));
        from.classification
            .iter_mut()
            .for_each(|from| self.classification(from));
    }
}

pub(crate) fn from_ieee(record: Lom, notes: &mut Notes) -> Dc {
    drain::drain(record, "Dublin Core", notes, |from, notes| {
        let mut dc = Dc {
            markup: from.markup.bare(),
            ..Dc::default()
        };
        dc.markup.set_prefix("oai_dc", NAMESPACE);
        dc.markup
            .set_prefix("dc", "http://purl.org/dc/elements/1.1/");
        dc.markup.set_schema_location(format!(
            "{NAMESPACE} http://www.openarchives.org/OAI/2.0/oai_dc.xsd"
        ));
        let mut export = Export {
            dc,
            default: from.language().map(String::from),
            notes,
        };
        export.record(from);
        export.dc
    })
}
