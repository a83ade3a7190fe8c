//! The names of one module, struct or enum, and the rule of mapping 1 for a clash among them: the
//! first label to ask for a name gets it.

use crate::diagnostics::{Reporter, code};
use crate::model::NameHint;
use crate::shape::label::{Label, LabelKind};
use crate::shape::naming::ident::{
    Casing, Punctuation, escape_keyword, is_identifier, to_identifier, uri_tail,
};
use lom_runtime::phrase::quote;
use std::collections::{HashMap, HashSet};

/// What generated code uses from the prelude, and its own top-level names.
pub(crate) const RESERVED_TYPES: &[&str] = &[
    "String", "Option", "Vec", "Box", "Result", "Some", "None", "Ok", "Err", "Default", "From",
    "Into", "AsRef", "Clone", "Copy", "Sized", "Send", "Sync", "Drop", "Root", "Self", "TABLES",
];

/// The modules, crates, tools and primitive types that generated code names.
#[rustfmt::skip]
pub(crate) const RESERVED_MODULES: &[&str] = &[
    "binding", "core", "std", "alloc", "serde", "lom_runtime", "rustfmt", "clippy", "str", "bool",
    "u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64", "f32", "f64",
];

/// `ALL` is the constant that lists the tokens of an enum.
pub(crate) const RESERVED_VARIANTS: &[&str] = &["Self", "ALL"];

/// A set of names that must differ.
pub(super) struct Scope {
    pub casing: Casing,
    taken: HashSet<String>,
    /// The last number that was tried after each name, so that many clashes take linear time.
    last_numbers: HashMap<String, usize>,
}

impl Scope {
    /// Creates the scope of the submodules of a file.
    pub fn modules() -> Self {
        Self::new(Casing::Snake, RESERVED_MODULES)
    }

    /// Creates the scope of the types of one module.
    pub fn types() -> Self {
        Self::new(Casing::Pascal, RESERVED_TYPES)
    }

    /// Creates the scope of the fields of one struct.
    pub fn fields() -> Self {
        Self::new(Casing::Snake, &[])
    }

    /// Creates the scope of the variants of one enum.
    pub fn variants() -> Self {
        Self::new(Casing::Pascal, RESERVED_VARIANTS)
    }

    fn new(casing: Casing, reserved: &[&str]) -> Self {
        Self {
            casing,
            taken: reserved.iter().map(|&name| name.to_owned()).collect(),
            last_numbers: HashMap::new(),
        }
    }

    /// Names all the fields of a struct, or all the variants of an enum.
    pub fn assign_all(mut self, mut labels: Vec<&mut Label>, reporter: &mut Reporter) {
        for label in &mut labels {
            self.assign_hinted(label, reporter);
        }

        // What the generator adds has one name in every type: beside the variant `Other`, the token
        // `other` is `OtherToken`. The sort is stable, so the schema's order decides within a rank.
        labels.sort_by_key(|label| match label.kind {
            LabelKind::Synthetic => 0,
            LabelKind::Element
            | LabelKind::Type
            | LabelKind::Value
            | LabelKind::Token
            | LabelKind::Group => 1,
            LabelKind::Attribute => 2,
        });
        for label in labels {
            self.assign(label);
        }
    }

    /// Gives a label the name that a hint in the schema asks for, if there is such a hint.
    pub fn assign_hinted(&mut self, label: &mut Label, reporter: &mut Reporter) {
        let Some(NameHint { name: hint, site }) = &label.annotation.name_hint else {
            return;
        };
        // One hint can name both a field and a variant, so it may have the wrong case.
        let is_pascal = hint.starts_with(char::is_uppercase);
        let name = if is_pascal == (self.casing == Casing::Pascal) {
            hint.to_string()
        } else {
            to_identifier(hint, self.casing, Punctuation::Separates)
        };

        let reason = if !is_identifier(&name) {
            "is no identifier"
        } else if let Some(claimed) = self.claim(name.clone()) {
            label.name = claimed;
            return;
        } else {
            "is taken"
        };
        let message = format!("the Rust name {} {reason}", quote(&name));
        reporter.error(*site, code::OPTION, message);
    }

    /// Gives a label the first free name, unless it has a name already.
    ///
    /// The plain name comes first, then one that tells the label apart, and last a numbered one:
    /// `title`, `title_attribute`, `title_2`.
    pub fn assign(&mut self, label: &mut Label) {
        if !label.name.is_empty() {
            return;
        }
        // A token may be a whole URI, of which the end is usually name enough.
        let words = uri_tail(&label.preferred_name);
        let plain = to_identifier(words, self.casing, Punctuation::Separates);
        label.name = self
            .claim(plain.clone())
            .or_else(|| self.claim_alternative(label))
            .unwrap_or_else(|| self.claim_numbered(&plain));
    }

    /// Takes a name that says how a label differs from the one that has its plain name.
    fn claim_alternative(&mut self, label: &Label) -> Option<String> {
        let words = &label.preferred_name;
        match (label.kind, self.casing) {
            // Two tokens differ in the start of a URI, or else in their punctuation.
            (LabelKind::Token, casing) => {
                for punctuation in [Punctuation::Separates, Punctuation::SpelledOut] {
                    if let Some(name) = self.claim(to_identifier(words, casing, punctuation)) {
                        return Some(name);
                    }
                }
            }
            // Such a field is most often a second use of one element, so it gets a number.
            (LabelKind::Element | LabelKind::Group, Casing::Snake) => return None,
            _ => {}
        }

        let suffixed = format!("{} {}", uri_tail(words), suffix(label.kind));
        self.claim(to_identifier(
            &suffixed,
            self.casing,
            Punctuation::Separates,
        ))
    }

    /// Takes the plain name with the lowest free number, counting from 2.
    pub fn claim_numbered(&mut self, plain: &str) -> String {
        // The second `H1` is `H1_2`, since `H12` would read as another name.
        let ends_with_digit = plain.ends_with(|c: char| c.is_ascii_digit());
        let separator = if self.casing == Casing::Snake || ends_with_digit {
            "_"
        } else {
            ""
        };
        loop {
            let number = self.last_numbers.entry(plain.to_owned()).or_insert(1);
            *number += 1;
            let numbered = format!("{plain}{separator}{number}");
            if let Some(name) = self.claim(numbered) {
                return name;
            }
        }
    }

    /// Takes a name if it is free, and returns it as Rust source.
    pub fn claim(&mut self, name: String) -> Option<String> {
        // The set holds names without `r#`, since the escape makes no difference to rustc.
        self.taken
            .insert(name.clone())
            .then(|| escape_keyword(name))
    }
}

/// Returns the word that tells a label from one of another kind with the same name.
pub(super) fn suffix(kind: LabelKind) -> &'static str {
    match kind {
        LabelKind::Synthetic => "",
        LabelKind::Element => "Element",
        LabelKind::Attribute => "Attribute",
        LabelKind::Type => "Type",
        LabelKind::Value => "Value",
        LabelKind::Token => "Token",
        LabelKind::Group => "Group",
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Annotation;
    use LabelKind::{Attribute, Element, Synthetic, Token, Type};

    /// Checks rows of a preferred name, its kind, and the name that it must get.
    #[track_caller]
    fn check(scope: Scope, rows: &[(&str, LabelKind, &str)]) {
        let mut labels: Vec<Label> = rows
            .iter()
            .map(|&(words, kind, _)| Label::new(words, kind, Annotation::default(), ""))
            .collect();
        scope.assign_all(labels.iter_mut().collect(), &mut Reporter::default());

        for (label, (words, _, expected)) in labels.iter().zip(rows) {
            assert_eq!(label.name, *expected, "for `{words}`");
        }
    }

    #[test]
    fn attributes_give_way_to_elements_and_both_to_the_generator() {
        let rows = [
            ("title", Attribute, "title_attribute"),
            ("title", Element, "title"),
            ("title", Element, "title_2"),
            ("extensions", Element, "extensions_2"),
            ("extensions", Synthetic, "extensions"),
            ("type", Element, "r#type"),
        ];
        check(Scope::fields(), &rows);
    }

    #[test]
    fn tokens_are_told_apart_by_what_differs() {
        let rows = [
            ("a", Token, "A"),
            ("a+", Token, "APlus"),
            ("A", Token, "AToken"),
            ("urn:x:b", Token, "B"),
            ("urn:y:b", Token, "UrnYB"),
            ("other", Token, "OtherToken"),
            ("Other", Synthetic, "Other"),
        ];
        check(Scope::variants(), &rows);
    }

    #[test]
    fn types_get_their_kind_and_then_a_number() {
        let rows = [
            ("string", Element, "StringElement"),
            ("string", Type, "StringType"),
            ("string", Type, "String2"),
            ("h1", Type, "H1"),
            ("h1", Type, "H1Type"),
            ("h1", Type, "H1_2"),
        ];
        check(Scope::types(), &rows);
    }
}
