//! From IMS Meta-data to IEEE's binding.

use super::{self as ims, tokens};
use crate::convert::drain::{Choice, Term};
use crate::convert::{Notes, settle};
use crate::model::{self, SOURCE};
use crate::value::{collapsed, language};
use crate::*;
use lom_runtime::phrase::quote;
use lom_runtime::xml::{is_blank, trim};

/// A new aggregate that holds the extensions of an IMS one.
macro_rules! extended {
    ($name:ident { $($field:ident: $value:expr),* $(,)? }, $from:expr) => {{
        let mut new = $name { $($field: $value,)* ..$name::default() };
        let mut from = $from;
        for attribute in std::mem::take(from.attributes_mut()) {
            new.extensions.set_attribute(attribute);
        }
        new.extensions.elements_mut().append(from.elements_mut());
        std::mem::swap(new.extensions.text_mut(), from.text_mut());
        new
    }};
}

struct Import<'n>(&'n mut Notes);

impl Import<'_> {
    fn strings(&mut self, strings: impl Into<Option<ims::LangString>>) -> Option<LangString> {
        settle::strings(
            strings
                .into()?
                .langstring
                .into_iter()
                .map(|string| (string.value, string.lang)),
            self.0,
        )
    }

    fn all_strings(&mut self, all: Vec<ims::LangString>) -> Vec<LangString> {
        all.into_iter()
            .filter_map(|strings| self.strings(strings))
            .collect()
    }

    /// The text of a string whose language IEEE has no place for.
    fn plain(&mut self, element: &str, string: ims::LocalizedString) -> String {
        let is_real = |tag: &String| {
            !is_blank(tag)
                && !language::is_none(tag.trim_start_matches("x-"))
                && !is_blank(&string.value)
        };
        if let Some(tag) = string.lang.clone().filter(is_real) {
            let message = format!(
                "IEEE's binding has no place for the language {} of `{element}`, which is plain text there",
                quote(&tag)
            );
            self.0.no_place(element, &string.value, message);
        }
        string.value
    }

    fn term(&mut self, vocabulary: ims::Vocabulary) -> Option<Term> {
        let (source, value) = (
            self.plain("source", vocabulary.source.langstring),
            self.plain("value", vocabulary.value.langstring),
        );
        (!is_blank(&value)).then(|| Term::new(&collapsed(&source), &collapsed(&value)))
    }

    fn mapped(&mut self, number: &str, term: Term) -> Term {
        let Some(part) = model::numbered(number).filter(|_| tokens::is_base(&term.source)) else {
            return term;
        };
        tokens::counterpart(part, &term.value)
            .map(|token| Term::new(SOURCE, token))
            .unwrap_or_else(|| {
                self.0.adapted(
                    part.name,
                    &term.value,
                    &format!(
                        "is no token of IEEE's, so its source is now `{}`",
                        ims::SOURCE
                    ),
                );
                Term::new(ims::SOURCE, &term.value)
            })
    }

    fn token<E: Choice>(
        &mut self,
        number: &str,
        vocabulary: impl Into<Option<ims::Vocabulary>>,
    ) -> Option<E> {
        let term = self.term(vocabulary.into()?)?;
        Some(self.mapped(number, term).into_element())
    }

    fn tokens<E: Choice>(&mut self, number: &str, all: Vec<ims::Vocabulary>) -> Vec<E> {
        all.into_iter()
            .filter_map(|vocabulary| self.token(number, vocabulary))
            .collect()
    }

    /// A context that gets coarser is kept too, after its coarser one.
    fn contexts(&mut self, all: Vec<ims::Vocabulary>) -> Vec<Context> {
        let mut terms = Vec::new();
        for vocabulary in all {
            let Some(term) = self.term(vocabulary) else {
                continue;
            };
            let Some(token) =
                tokens::coarser(&term.value).filter(|_| tokens::is_base(&term.source))
            else {
                terms.push(self.mapped("5.6", term));
                continue;
            };
            self.0.adapted(
                "context",
                &term.value,
                &format!("is now `{token}`, and is also kept under `{}`", ims::SOURCE),
            );
            terms.extend([
                Term::new(SOURCE, token),
                Term::new(ims::SOURCE, &term.value),
            ]);
        }
        let mut seen = std::collections::HashSet::new();
        terms.retain(|term| term.source != SOURCE || seen.insert(term.value.clone()));
        terms.into_iter().map(Term::into_element).collect()
    }

    fn identifiers(
        &mut self,
        identifier: Option<String>,
        entries: Vec<ims::Catalogentry>,
    ) -> Vec<Identifier> {
        let mut all: Vec<_> = identifier
            .and_then(settle::text)
            .map(|entry| Identifier {
                entry: Some(entry),
                ..Identifier::default()
            })
            .into_iter()
            .collect();
        for ims::Catalogentry {
            catalog,
            entry,
            mut extensions,
        } in entries
        {
            // An entry in several languages is as many identifiers.
            for string in entry.langstring {
                let entry = settle::text(self.plain("entry", string));
                all.push(extended!(
                    Identifier {
                        catalog: settle::text(catalog.clone()),
                        entry: entry
                    },
                    std::mem::take(&mut extensions)
                ));
            }
        }
        all.retain(|identifier| *identifier != Identifier::default());
        all
    }

    fn date(&mut self, date: Option<ims::Date>) -> Option<DateTime> {
        let ims::Date {
            datetime,
            description,
        } = date?;
        settle::date(datetime, self.strings(description), self.0)
    }

    fn duration(&mut self, date: Option<ims::Date>) -> Option<Duration> {
        let ims::Date {
            datetime,
            description,
        } = date?;
        settle::duration(datetime, self.strings(description), self.0)
    }

    fn entities(&mut self, all: impl IntoIterator<Item = ims::Entity>) -> Vec<Text<String>> {
        all.into_iter()
            .filter_map(|entity| settle::entity(entity.vcard, self.0))
            .collect()
    }

    fn general(&mut self, from: ims::General) -> General {
        let language = |tag: String| {
            if language::is_none(trim(&tag)) {
                Some("none".into())
            } else {
                settle::tag_of(&tag, self.0).map(Text::from)
            }
        };
        let languages = from.language.into_iter().filter_map(language).collect();
        extended!(
            General {
                identifier: self.identifiers(from.identifier, from.catalogentry),
                title: self.strings(from.title),
                language: languages,
                description: self.all_strings(from.description),
                keyword: self.all_strings(from.keyword),
                coverage: self.all_strings(from.coverage),
                structure: self.token("1.7", from.structure),
                aggregation_level: self.token("1.8", from.aggregationlevel),
            },
            from.extensions
        )
    }

    fn life_cycle(&mut self, from: ims::Lifecycle) -> LifeCycle {
        let contribute = |from: ims::Contribute| {
            extended!(
                Contribute {
                    role: self.token("2.3.1", from.role),
                    entity: self.entities(from.centity),
                    date: self.date(from.date)
                },
                from.extensions
            )
        };
        let contributions = from.contribute.into_iter().map(contribute).collect();
        extended!(
            LifeCycle {
                version: self.strings(from.version),
                status: self.token("2.2", from.status),
                contribute: contributions
            },
            from.extensions
        )
    }

    fn meta_metadata(&mut self, from: ims::Metametadata) -> MetaMetadata {
        let contribute = |from: ims::Contribute| {
            extended!(
                ContributeMeta {
                    role: self.token("3.2.1", from.role),
                    entity: self.entities(from.centity),
                    date: self.date(from.date)
                },
                from.extensions
            )
        };
        let contributions = from.contribute.into_iter().map(contribute).collect();
        extended!(
            MetaMetadata {
                identifier: self.identifiers(from.identifier, from.catalogentry),
                contribute: contributions,
                metadata_schema: settle::schemas(from.metadatascheme, self.0),
                language: from
                    .language
                    .and_then(|tag| settle::tag_of(&tag, self.0))
                    .map(Text::from),
            },
            from.extensions
        )
    }

    fn requirement(&mut self, from: ims::Requirement) -> Requirement {
        let composite = OrComposite {
            r#type: self.token("4.4.1.1", from.r#type),
            name: self.token("4.4.1.2", from.name),
            minimum_version: from.minimumversion.and_then(settle::text),
            maximum_version: from.maximumversion.and_then(settle::text),
            ..OrComposite::default()
        };
        extended!(
            Requirement {
                or_composite: vec![composite]
            },
            from.extensions
        )
    }

    fn location(&mut self, from: ims::Location) -> Option<Text<String>> {
        if let Some(kind) = from.r#type {
            self.0.no_place(
                "location",
                &from.value,
                format!("IEEE's binding has no place for the type `{kind}` of a location"),
            );
        }
        settle::text(from.value)
    }

    fn technical(&mut self, from: ims::Technical) -> Technical {
        extended!(
            Technical {
                format: from
                    .format
                    .into_iter()
                    .filter_map(|format| settle::format(format, self.0))
                    .collect(),
                size: from.size.map(|size| size
                    .as_str()
                    .trim_start_matches(['+', '-'])
                    .parse()
                    .unwrap_or(size)
                    .into()),
                location: from
                    .location
                    .into_iter()
                    .filter_map(|location| self.location(location))
                    .collect(),
                requirement: from
                    .requirement
                    .into_iter()
                    .map(|requirement| self.requirement(requirement))
                    .collect(),
                installation_remarks: self.strings(from.installationremarks),
                other_platform_requirements: self.strings(from.otherplatformrequirements),
                duration: self.duration(from.duration),
            },
            from.extensions
        )
    }

    fn educational(&mut self, from: ims::Educational) -> Educational {
        extended!(
            Educational {
                interactivity_type: self.token("5.1", from.interactivitytype),
                learning_resource_type: self.tokens("5.2", from.learningresourcetype),
                interactivity_level: self.token("5.3", from.interactivitylevel),
                semantic_density: self.token("5.4", from.semanticdensity),
                intended_end_user_role: self.tokens("5.5", from.intendedenduserrole),
                context: self.contexts(from.context),
                typical_age_range: self.all_strings(from.typicalagerange),
                difficulty: self.token("5.8", from.difficulty),
                typical_learning_time: self.duration(from.typicallearningtime),
                description: self.strings(from.description).into_iter().collect(),
                language: settle::languages(from.language, self.0),
            },
            from.extensions
        )
    }

    fn rights(&mut self, from: ims::Rights) -> Rights {
        extended!(
            Rights {
                cost: self.token("6.1", from.cost),
                copyright_and_other_restrictions: self
                    .token("6.2", from.copyrightandotherrestrictions),
                description: self.strings(from.description),
            },
            from.extensions
        )
    }

    fn relation(&mut self, from: ims::Relation) -> Relation {
        let resource = from.resource.map(|from| {
            extended!(
                Resource {
                    identifier: self.identifiers(from.identifier, from.catalogentry),
                    description: self.strings(from.description).into_iter().collect(),
                },
                from.extensions
            )
        });
        extended!(
            Relation {
                kind: self.token("7.1", from.kind),
                resource: resource
            },
            from.extensions
        )
    }

    fn annotation(&mut self, from: ims::Annotation) -> Annotation {
        extended!(
            Annotation {
                entity: self.entities(from.person).pop(),
                date: self.date(from.date),
                description: self.strings(from.description)
            },
            from.extensions
        )
    }

    fn taxon_path(&mut self, from: ims::Taxonpath) -> TaxonPath {
        let source = self.strings(from.source.map(|word| ims::LangString {
            langstring: vec![word.langstring],
        }));
        let mut path = TaxonPath {
            source,
            ..TaxonPath::default()
        };
        for outermost in from.taxon {
            let mut next = Some(outermost);
            while let Some(ims::Taxon { id, entry, taxon }) = next {
                path.taxon.push(Taxon {
                    id: id.and_then(settle::text),
                    entry: self.strings(entry),
                    ..Taxon::default()
                });
                next = taxon.map(|inner| *inner);
            }
        }
        path
    }

    fn classification(&mut self, from: ims::Classification) -> Classification {
        extended!(
            Classification {
                purpose: self.token("9.1", from.purpose),
                taxon_path: from
                    .taxonpath
                    .into_iter()
                    .map(|path| self.taxon_path(path))
                    .collect(),
                description: self.strings(from.description),
                keyword: self.all_strings(from.keyword),
            },
            from.extensions
        )
    }
}

pub(super) fn to_ieee(from: ims::Lom, further: Vec<ims::Educational>, notes: &mut Notes) -> Lom {
    let mut import = Import(notes);
    let record = extended!(
        Lom {
            general: from.general.map(|general| import.general(general)),
            life_cycle: from
                .lifecycle
                .map(|life_cycle| import.life_cycle(life_cycle)),
            meta_metadata: from.metametadata.map(|meta| import.meta_metadata(meta)),
            technical: from.technical.map(|technical| import.technical(technical)),
            educational: from
                .educational
                .into_iter()
                .chain(further)
                .map(|educational| import.educational(educational))
                .collect(),
            rights: from.rights.map(|rights| import.rights(rights)),
            relation: from
                .relation
                .into_iter()
                .map(|relation| import.relation(relation))
                .collect(),
            annotation: from
                .annotation
                .into_iter()
                .map(|annotation| import.annotation(annotation))
                .collect(),
            classification: from
                .classification
                .into_iter()
                .map(|classification| import.classification(classification))
                .collect(),
        },
        from.extensions
    );
    settle::finish(record, notes)
}
