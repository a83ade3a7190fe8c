//! Finds an element in a typed record by the XML names that lead to it.

use crate::generated::custom::*;
use crate::value::vocabularies;
use lom_runtime::{Extensions, Text};

/// The value of one of LOM's elements.
pub(super) trait Holder {
    fn extensions(&mut self) -> &mut Extensions;

    /// Returns a child by its XML name, and by how many of that name come before it.
    fn child(&mut self, name: &str, index: usize) -> Option<&mut dyn Holder>;
}

impl<T> Holder for Text<T> {
    fn extensions(&mut self) -> &mut Extensions {
        &mut self.extensions
    }

    fn child(&mut self, _: &str, _: usize) -> Option<&mut dyn Holder> {
        None
    }
}

/// Implements [`Holder`] for each struct, from the XML name of each of its fields.
macro_rules! holders {
    ($($ty:ident { $($field:ident = $name:literal),* $(,)? })*) => {$(
        impl Holder for $ty {
            fn extensions(&mut self) -> &mut Extensions {
                &mut self.extensions
            }

            fn child(&mut self, name: &str, index: usize) -> Option<&mut dyn Holder> {
                match (name, index) {
                    $(($name, _) => Some(self.$field.iter_mut().nth(index)?),)*
                    _ => None,
                }
            }
        }
    )*};
}

holders! {
    Lom {
        general = "general",
        life_cycle = "lifeCycle",
        meta_metadata = "metaMetadata",
        technical = "technical",
        educational = "educational",
        rights = "rights",
        relation = "relation",
        annotation = "annotation",
        classification = "classification",
    }
    General {
        identifier = "identifier",
        title = "title",
        language = "language",
        description = "description",
        keyword = "keyword",
        coverage = "coverage",
        structure = "structure",
        aggregation_level = "aggregationLevel",
    }
    Identifier { catalog = "catalog", entry = "entry" }
    LifeCycle { version = "version", status = "status", contribute = "contribute" }
    Contribute { role = "role", entity = "entity", date = "date" }
    MetaMetadata {
        identifier = "identifier",
        contribute = "contribute",
        metadata_schema = "metadataSchema",
        language = "language",
    }
    ContributeMeta { role = "role", entity = "entity", date = "date" }
    Technical {
        format = "format",
        size = "size",
        location = "location",
        requirement = "requirement",
        installation_remarks = "installationRemarks",
        other_platform_requirements = "otherPlatformRequirements",
        duration = "duration",
    }
    Requirement { or_composite = "orComposite" }
    OrComposite {
        r#type = "type",
        name = "name",
        minimum_version = "minimumVersion",
        maximum_version = "maximumVersion",
    }
    Educational {
        interactivity_type = "interactivityType",
        learning_resource_type = "learningResourceType",
        interactivity_level = "interactivityLevel",
        semantic_density = "semanticDensity",
        intended_end_user_role = "intendedEndUserRole",
        context = "context",
        typical_age_range = "typicalAgeRange",
        difficulty = "difficulty",
        typical_learning_time = "typicalLearningTime",
        description = "description",
        language = "language",
    }
    Rights {
        cost = "cost",
        copyright_and_other_restrictions = "copyrightAndOtherRestrictions",
        description = "description",
    }
    Relation { kind = "kind", resource = "resource" }
    Resource { identifier = "identifier", description = "description" }
    Annotation { entity = "entity", date = "date", description = "description" }
    Classification {
        purpose = "purpose",
        taxon_path = "taxonPath",
        description = "description",
        keyword = "keyword",
    }
    TaxonPath { source = "source", taxon = "taxon" }
    Taxon { id = "id", entry = "entry" }
    LangString { string = "string" }
    LocalizedString {}
    DateTime { date_time = "dateTime", description = "description" }
    Duration { duration = "duration", description = "description" }
}

/// Implements [`Holder`] for each vocabulary element.
macro_rules! vocabulary_holders {
    ($($ty:ident)*) => {
        holders! { $($ty { source = "source", value = "value" })* }
    };
}

vocabularies!(vocabulary_holders);
