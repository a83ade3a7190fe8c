//! Warns where mapping 1 handles a schema badly and mapping 2 does not.

use crate::diagnostics::{Reporter, Site, code};
use std::collections::{BTreeMap, BTreeSet};

/// Something in a schema that can cost a user of mapping 1 data, or a running program.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Hazard {
    LargeType,
    TypeWithoutField,
    FixedAttribute,
    TokenClash,
}

/// The places at which each hazard occurs, with the name of what is there.
#[derive(Default)]
pub(crate) struct Hazards(BTreeMap<Hazard, BTreeSet<(Site, String)>>);

impl Hazards {
    pub fn note(&mut self, hazard: Hazard, site: Site, name: &str) {
        self.0
            .entry(hazard)
            .or_default()
            .insert((site, name.to_owned()));
    }

    /// Gives one warning for each kind, at its first place. A large schema has hundreds of places.
    pub fn report(&self, reporter: &mut Reporter) {
        for (hazard, places) in &self.0 {
            let (site, name) = places.first().expect("a hazard is noted with a place");
            let mut message = hazard.describe(name);
            if places.len() > 1 {
                message += &format!(" (and {} more of the kind)", places.len() - 1);
            }
            let help = format!(
                "generate the code with mapping 2, which {}",
                hazard.remedy()
            );
            reporter.warning(*site, code::MAPPING_1, message).help(help);
        }
    }
}

impl Hazard {
    fn describe(self, name: &str) -> String {
        match self {
            Self::LargeType => format!(
                "in mapping 1, `{name}` is so large that a thread may have no room to read it"
            ),
            Self::TypeWithoutField => {
                format!("in mapping 1, no value holds the `xsi:type` that `{name}` can have")
            }
            Self::FixedAttribute => format!(
                "in mapping 1, no field says whether the fixed attribute `{name}` is present"
            ),
            Self::TokenClash => format!(
                "in mapping 1, the order of the tokens of `{name}` decides what a variant writes"
            ),
        }
    }

    fn remedy(self) -> &'static str {
        match self {
            Self::LargeType => "boxes large fields",
            Self::TypeWithoutField => "keeps the type with its value",
            Self::FixedAttribute => "has such a field",
            Self::TokenClash => "names tokens whatever their order",
        }
    }
}
