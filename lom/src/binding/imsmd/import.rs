//! Maps the types of IMS Meta-data to IEEE's.
//!
//! There is one method for each element, in the order of the data model. Notes are listed in the
//! order in which the fields are converted.

use super::tokens;
use super::types as ims;
use crate::binding::shared::check::finish_import;
use crate::binding::shared::normalize;
use crate::binding::shared::notes::{Converted, Notes};
use crate::binding::shared::take::TaggedText;
use crate::binding::shared::term::{Term, TermElement};
use crate::generated::custom as ieee;
use crate::model::{Part, SOURCE};
use crate::value::{collapse, language};
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};
use lom_runtime::{Extensions, Integer, Text};
use std::collections::HashSet;
use std::mem;

impl ims::Lom {
    /// Converts the record to IEEE's binding. The report lists each change and each loss.
    pub fn to_ieee(&self) -> Converted<ieee::Lom> {
        Notes::collect(|notes| to_ieee(self.clone(), Vec::new(), notes))
    }
}

/// Converts a record. `further` has the `educational` elements after its first.
pub(super) fn to_ieee(
    from: ims::Lom,
    further: Vec<ims::Educational>,
    notes: &mut Notes,
) -> ieee::Lom {
    let record = Importer { notes }.record(from, further);
    finish_import(record, notes)
}

struct Importer<'n> {
    notes: &'n mut Notes,
}

/// The categories and the aggregates in them.
impl Importer<'_> {
    fn record(&mut self, from: ims::Lom, further: Vec<ims::Educational>) -> ieee::Lom {
        let educationals = from.educational.into_iter().chain(further);
        let mut to = ieee::Lom {
            general: from.general.map(|from| self.general(from)),
            life_cycle: from.lifecycle.map(|from| self.life_cycle(from)),
            meta_metadata: from.metametadata.map(|from| self.meta_metadata(from)),
            technical: from.technical.map(|from| self.technical(from)),
            educational: self.each(educationals, Self::educational),
            rights: from.rights.map(|from| self.rights(from)),
            relation: self.each(from.relation, Self::relation),
            annotation: self.each(from.annotation, Self::annotation),
            classification: self.each(from.classification, Self::classification),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn general(&mut self, from: ims::General) -> ieee::General {
        let mut to = ieee::General {
            language: self.each_kept(from.language, Self::object_language),
            identifier: self.identifiers(from.identifier, from.catalogentry),
            title: self.lang_string(from.title),
            description: self.each_kept(from.description, Self::lang_string),
            keyword: self.each_kept(from.keyword, Self::lang_string),
            coverage: self.each_kept(from.coverage, Self::lang_string),
            structure: self.vocabulary(from.structure),
            aggregation_level: self.vocabulary(from.aggregationlevel),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    /// Joins IMS's two kinds of identifier: a bare one, and the entries of catalogs.
    fn identifiers(
        &mut self,
        bare: Option<String>,
        entries: Vec<ims::Catalogentry>,
    ) -> Vec<ieee::Identifier> {
        let mut identifiers = vec![ieee::Identifier {
            entry: bare.and_then(normalize::text),
            ..Default::default()
        }];

        for mut from in entries {
            // IEEE's entry is plain text, so an entry in several languages is as many identifiers.
            // The first of them gets the extensions.
            for string in from.entry.langstring {
                let mut to = ieee::Identifier {
                    catalog: normalize::text(from.catalog.clone()),
                    entry: normalize::text(self.plain_text("entry", string)),
                    ..Default::default()
                };
                move_extensions(mem::take(&mut from.extensions), &mut to.extensions);
                identifiers.push(to);
            }
        }

        identifiers.retain(|identifier| *identifier != ieee::Identifier::default());
        identifiers
    }

    fn life_cycle(&mut self, from: ims::Lifecycle) -> ieee::LifeCycle {
        let mut to = ieee::LifeCycle {
            contribute: self.each(from.contribute, Self::contribute),
            version: self.lang_string(from.version),
            status: self.vocabulary(from.status),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn contribute(&mut self, from: ims::Contribute) -> ieee::Contribute {
        let mut to = ieee::Contribute {
            role: self.vocabulary(from.role),
            entity: self.each_kept(from.centity, Self::entity),
            date: from.date.and_then(|from| self.date(from)),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn meta_metadata(&mut self, from: ims::Metametadata) -> ieee::MetaMetadata {
        let mut to = ieee::MetaMetadata {
            contribute: self.each(from.contribute, Self::meta_contribute),
            identifier: self.identifiers(from.identifier, from.catalogentry),
            metadata_schema: normalize::metadata_schemas(from.metadatascheme, self.notes),
            language: from.language.and_then(|tag| self.language(tag)),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn meta_contribute(&mut self, from: ims::Contribute) -> ieee::ContributeMeta {
        let mut to = ieee::ContributeMeta {
            role: self.vocabulary(from.role),
            entity: self.each_kept(from.centity, Self::entity),
            date: from.date.and_then(|from| self.date(from)),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn technical(&mut self, from: ims::Technical) -> ieee::Technical {
        let mut to = ieee::Technical {
            format: self.each_kept(from.format, Self::format),
            size: from.size.map(|size| without_sign(&size).into()),
            location: self.each_kept(from.location, Self::location),
            requirement: self.each(from.requirement, Self::requirement),
            installation_remarks: self.lang_string(from.installationremarks),
            other_platform_requirements: self.lang_string(from.otherplatformrequirements),
            duration: from.duration.and_then(|from| self.duration(from)),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    /// Converts a requirement to one with a single alternative, since IMS cannot say "or".
    fn requirement(&mut self, from: ims::Requirement) -> ieee::Requirement {
        let alternative = ieee::OrComposite {
            r#type: self.vocabulary(from.r#type),
            name: self.vocabulary(from.name),
            minimum_version: from.minimumversion.and_then(normalize::text),
            maximum_version: from.maximumversion.and_then(normalize::text),
            ..Default::default()
        };
        let mut to = ieee::Requirement {
            or_composite: vec![alternative],
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn educational(&mut self, from: ims::Educational) -> ieee::Educational {
        let mut to = ieee::Educational {
            interactivity_type: self.vocabulary(from.interactivitytype),
            learning_resource_type: self.each_kept(from.learningresourcetype, Self::vocabulary),
            interactivity_level: self.vocabulary(from.interactivitylevel),
            semantic_density: self.vocabulary(from.semanticdensity),
            intended_end_user_role: self.each_kept(from.intendedenduserrole, Self::vocabulary),
            context: self.contexts(from.context),
            typical_age_range: self.each_kept(from.typicalagerange, Self::lang_string),
            difficulty: self.vocabulary(from.difficulty),
            typical_learning_time: from
                .typicallearningtime
                .and_then(|from| self.duration(from)),
            description: self.each_kept(from.description, Self::lang_string),
            language: self.each_kept(from.language, Self::language),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn rights(&mut self, from: ims::Rights) -> ieee::Rights {
        let mut to = ieee::Rights {
            cost: self.vocabulary(from.cost),
            copyright_and_other_restrictions: self.vocabulary(from.copyrightandotherrestrictions),
            description: self.lang_string(from.description),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn relation(&mut self, from: ims::Relation) -> ieee::Relation {
        let mut to = ieee::Relation {
            resource: from.resource.map(|from| self.resource(from)),
            kind: self.vocabulary(from.kind),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn resource(&mut self, from: ims::Resource) -> ieee::Resource {
        let mut to = ieee::Resource {
            identifier: self.identifiers(from.identifier, from.catalogentry),
            description: self.each_kept(from.description, Self::lang_string),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn annotation(&mut self, from: ims::Annotation) -> ieee::Annotation {
        let mut to = ieee::Annotation {
            entity: from.person.and_then(|from| self.entity(from)),
            date: from.date.and_then(|from| self.date(from)),
            description: self.lang_string(from.description),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    fn classification(&mut self, from: ims::Classification) -> ieee::Classification {
        let mut to = ieee::Classification {
            purpose: self.vocabulary(from.purpose),
            taxon_path: self.each(from.taxonpath, Self::taxon_path),
            description: self.lang_string(from.description),
            keyword: self.each_kept(from.keyword, Self::lang_string),
            ..Default::default()
        };
        move_extensions(from.extensions, &mut to.extensions);
        to
    }

    /// Flattens a path. IMS nests each taxon in the one before it, and IEEE lists them.
    fn taxon_path(&mut self, from: ims::Taxonpath) -> ieee::TaxonPath {
        let source = from.source.map(|source| ims::LangString {
            langstring: vec![source.langstring],
        });
        let mut to = ieee::TaxonPath {
            source: self.lang_string(source),
            ..Default::default()
        };

        for outermost in from.taxon {
            let mut next = Some(outermost);
            while let Some(ims::Taxon { id, entry, taxon }) = next {
                to.taxon.push(ieee::Taxon {
                    id: id.and_then(normalize::text),
                    entry: self.lang_string(entry),
                    ..Default::default()
                });
                next = taxon.map(|inner| *inner);
            }
        }
        to
    }
}

/// The values. Each method returns `None` for a value that is empty.
impl Importer<'_> {
    /// Converts each item of a list.
    fn each<F, T>(
        &mut self,
        items: impl IntoIterator<Item = F>,
        convert: fn(&mut Self, F) -> T,
    ) -> Vec<T> {
        items.into_iter().map(|item| convert(self, item)).collect()
    }

    /// Converts each item of a list, and keeps those that are not empty.
    fn each_kept<F, T>(
        &mut self,
        items: impl IntoIterator<Item = F>,
        convert: fn(&mut Self, F) -> Option<T>,
    ) -> Vec<T> {
        let converted = items.into_iter().filter_map(|item| convert(self, item));
        converted.collect()
    }

    fn lang_string(
        &mut self,
        from: impl Into<Option<ims::LangString>>,
    ) -> Option<ieee::LangString> {
        let strings = from.into()?.langstring.into_iter();
        let strings = strings.map(|string| TaggedText {
            value: string.value,
            language: string.lang,
        });
        normalize::lang_string(strings, self.notes)
    }

    /// Returns the text of a string where IEEE has plain text, and warns if a language is lost.
    fn plain_text(&mut self, element: &str, string: ims::LocalizedString) -> String {
        // IMS marks text that is in no language with `x-none`.
        let names_language =
            |tag: &str| !is_blank(tag) && !language::is_none(tag.trim_start_matches("x-"));

        if let Some(tag) = &string.lang
            && names_language(tag)
            && !is_blank(&string.value)
        {
            let message = format!(
                "IEEE's binding has no place for the language {} of `{element}`, which is plain \
                 text there",
                quote(tag)
            );
            self.notes.no_place(element, &string.value, message);
        }
        string.value
    }

    fn language(&mut self, tag: String) -> Option<Text<String>> {
        normalize::language(&tag, self.notes)
    }

    /// Converts a language of the learning object (LOM 1.3), which alone may be `none`.
    fn object_language(&mut self, tag: String) -> Option<Text<String>> {
        if language::is_none(trim(&tag)) {
            return Some("none".into());
        }
        self.language(tag)
    }

    fn entity(&mut self, from: ims::Entity) -> Option<Text<String>> {
        normalize::entity(from.vcard, self.notes)
    }

    fn format(&mut self, format: String) -> Option<Text<String>> {
        normalize::format(format, self.notes)
    }

    fn location(&mut self, from: ims::Location) -> Option<Text<String>> {
        if let Some(kind) = from.r#type {
            let message =
                format!("IEEE's binding has no place for the type `{kind}` of a location");
            self.notes.no_place("location", &from.value, message);
        }
        normalize::text(from.value)
    }

    fn date(&mut self, from: ims::Date) -> Option<ieee::DateTime> {
        let description = self.lang_string(from.description);
        normalize::date(from.datetime, description, self.notes)
    }

    /// Converts a duration, for which IMS has the same type as for a date.
    fn duration(&mut self, from: ims::Date) -> Option<ieee::Duration> {
        let description = self.lang_string(from.description);
        normalize::duration(from.datetime, description, self.notes)
    }

    /// Converts a vocabulary element. Its type in IEEE's binding says which tokens it has.
    fn vocabulary<E: TermElement>(
        &mut self,
        from: impl Into<Option<ims::Vocabulary>>,
    ) -> Option<E> {
        let term = self.ims_term(from.into()?)?;
        Some(E::from_term(self.ieee_term(E::part(), term)))
    }

    /// Returns the source and the value of a vocabulary element, as they are written.
    fn ims_term(&mut self, from: ims::Vocabulary) -> Option<Term> {
        let source = self.plain_text("source", from.source.langstring);
        let value = self.plain_text("value", from.value.langstring);
        (!is_blank(&value)).then(|| Term::new(&collapse(&source), &collapse(&value)))
    }

    /// Gives a token under `LOMv1.0` IEEE's spelling, or another source if IEEE lacks it.
    fn ieee_term(&mut self, part: &Part, term: Term) -> Term {
        if !tokens::is_standard_source(&term.source) {
            return term;
        }
        if let Some(token) = tokens::ieee_token(part, &term.value) {
            return Term::new(SOURCE, token);
        }

        let source = tokens::SOURCE;
        let outcome = format!("is no token of IEEE's, so its source is now `{source}`");
        self.notes.adapted(part.name, &term.value, &outcome);
        Term::new(source, &term.value)
    }

    /// Converts the contexts. One that becomes a broader token is also kept, after that token.
    fn contexts(&mut self, from: Vec<ims::Vocabulary>) -> Vec<ieee::Context> {
        let mut terms = Vec::new();
        for context in from {
            let Some(term) = self.ims_term(context) else {
                continue;
            };
            if tokens::is_standard_source(&term.source)
                && let Some(broader) = tokens::broader_context(&term.value)
            {
                let source = tokens::SOURCE;
                let outcome = format!("is now `{broader}`, and is also kept under `{source}`");
                self.notes.adapted("context", &term.value, &outcome);
                terms.push(Term::new(SOURCE, broader));
                terms.push(Term::new(source, &term.value));
            } else {
                terms.push(self.ieee_term(ieee::Context::part(), term));
            }
        }

        // Several IMS contexts can have the same broader token.
        let mut seen = HashSet::new();
        terms.retain(|term| term.source != SOURCE || seen.insert(term.value.clone()));
        terms.into_iter().map(ieee::Context::from_term).collect()
    }
}

/// Moves extensions into the field of a new aggregate.
///
/// The field cannot simply be replaced, because it knows which element it belongs to.
fn move_extensions(mut from: Extensions, to: &mut Extensions) {
    for attribute in mem::take(from.attributes_mut()) {
        to.set_attribute(attribute);
    }
    to.elements_mut().append(from.elements_mut());
    mem::swap(to.text_mut(), from.text_mut());
}

/// Drops the sign of a size, which IEEE's binding writes in digits alone.
fn without_sign(size: &Integer) -> Integer {
    let digits = size.as_str().trim_start_matches(['+', '-']);
    digits.parse().expect("an integer is a sign and digits")
}
