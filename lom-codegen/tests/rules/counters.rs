//! Occurrence counts (`cvc-particle`), which the engine keeps in counters.
//!
//! Nested counts can be met in several ways at once, so a table of examples is not enough. The
//! tests below the table compare the engine with a direct reading of the rule, on all short input.

use crate::harness::{error, root, schema, valid};
use std::collections::BTreeSet;

rules! {
    an_element_occurs_between_its_bounds {
        schema: root("
            <xs:sequence>
              <xs:element name='a' minOccurs='2' maxOccurs='3'/><xs:element name='b' minOccurs='0'/>
            </xs:sequence>"),
        "<r><a/></r>" => error("missing-element").ends("lacks `a`"),
        "<r><a/><a/></r>" => valid(),
        "<r><a/><a/><a/><b/></r>" => valid(),
        "<r><a/><b/></r>" => error("missing-element").ends("lacks `a` before `b`"),
        "<r><a/><a/><a/><a/></r>" => error("repeated-element")
            .ends("one `a` too many in `r`: expected `b` or the end of `r`"),
    }

    a_particle_with_a_maximum_of_zero_is_absent {
        schema: root("
            <xs:sequence>
              <xs:element name='a'/><xs:element name='b' minOccurs='0' maxOccurs='0'/>
            </xs:sequence>"),
        "<r><a/></r>" => valid(),
        "<r><a/><b/></r>" => error("unexpected-element").libxml2_differs("it keeps the particle"),
    }

    each_open_element_has_its_own_counters {
        schema: schema("
            <xs:element name='r'><xs:complexType><xs:choice minOccurs='2' maxOccurs='2'>
              <xs:element name='a'/><xs:element ref='r'/>
            </xs:choice></xs:complexType></xs:element>"),
        "<r><r><a/><a/></r><a/></r>" => valid(),
        "<r><a/><r><a/></r></r>" => error("missing-element").at("/r/r"),
        "<r><r><a/><a/></r></r>" => error("missing-element").at("/r"),
        "<r><r><a/><a/></r><a/><a/></r>" => error("repeated-element").at("/r/a"),
    }
}

const UNBOUNDED: usize = usize::MAX;

/// The least and the greatest number of occurrences that the generated models use.
const BOUNDS: [(usize, usize); 7] = [
    (0, 2),
    (1, 1),
    (1, 2),
    (2, 2),
    (2, 3),
    (4, 5),
    (2, UNBOUNDED),
];

/// A content model whose element names are single letters.
#[derive(Debug, Clone)]
enum Model {
    Element(char),
    Sequence(Vec<Model>),
    Choice(Vec<Model>),
    Repeat {
        model: Box<Model>,
        min: usize,
        max: usize,
    },
}

impl Model {
    /// Returns this model with each of the [`BOUNDS`].
    fn repeated(&self) -> Vec<Self> {
        let repeat = |(min, max)| Self::Repeat {
            model: Box::new(self.clone()),
            min,
            max,
        };
        BOUNDS.into_iter().map(repeat).collect()
    }

    /// Writes the model as a particle that has these occurrence attributes.
    fn to_xsd(&self, occurs: &str) -> String {
        let group = |kind: &str, models: &[Self]| {
            let particles: String = models.iter().map(|model| model.to_xsd("")).collect();
            format!("<xs:{kind} {occurs}>{particles}</xs:{kind}>")
        };
        match self {
            Self::Element(name) => format!("<xs:element name='{name}' {occurs}/>"),
            Self::Sequence(models) => group("sequence", models),
            Self::Choice(models) => group("choice", models),
            Self::Repeat { model, min, max } => {
                let max = match *max {
                    UNBOUNDED => "unbounded".to_owned(),
                    max => max.to_string(),
                };
                let particle = model.to_xsd(&format!("minOccurs='{min}' maxOccurs='{max}'"));
                format!("<xs:sequence {occurs}>{particle}</xs:sequence>")
            }
        }
    }

    /// Returns each position in `names` where a match can end, if it begins at one of `starts`.
    fn ends(&self, names: &str, starts: &BTreeSet<usize>) -> BTreeSet<usize> {
        match self {
            Self::Element(name) => starts
                .iter()
                .filter(|&&start| names[start..].starts_with(*name))
                .map(|start| start + 1)
                .collect(),
            Self::Sequence(models) => models
                .iter()
                .fold(starts.clone(), |starts, model| model.ends(names, &starts)),
            Self::Choice(models) => models
                .iter()
                .flat_map(|model| model.ends(names, starts))
                .collect(),
            Self::Repeat { model, min, max } => {
                let mut ends = BTreeSet::new();
                let mut reached = starts.clone();
                for count in 0..=*max {
                    if count >= *min {
                        if reached.is_subset(&ends) {
                            break;
                        }
                        ends.extend(&reached);
                    }
                    reached = model.ends(names, &reached);
                }
                ends
            }
        }
    }

    fn matches(&self, names: &str) -> bool {
        self.ends(names, &BTreeSet::from([0]))
            .contains(&names.len())
    }
}

/// Asserts that the engine and [`Model::matches`] agree on each model with each list of children.
fn assert_agreement(folder: &str, models: &[Model], inputs: &[String]) {
    let mut roots = String::new();
    for (index, model) in models.iter().enumerate() {
        let particle = model.to_xsd("");
        roots += &format!(
            "<xs:element name='r{index}'><xs:complexType>{particle}</xs:complexType></xs:element>"
        );
    }
    let compiled = schema(&roots).compile(folder);
    // One error gives the verdict, and wording the rest would take most of the time.
    let mut limits = lom_runtime::Limits::default();
    limits.diagnostics = 0;
    let validator = compiled.validator().limits(limits);

    for names in inputs {
        let children: String = names.chars().map(|name| format!("<{name}/>")).collect();
        for (index, model) in models.iter().enumerate() {
            let report = validator.validate(format!("<r{index}>{children}</r{index}>"));
            assert_eq!(
                report.is_valid(),
                model.matches(names),
                "`{names}` in {model:?}"
            );
        }
    }
}

/// Returns every word of the letters `a` and `b` up to a length.
fn words(longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].len() < longest {
        words.push(format!("{}a", words[next]));
        words.push(format!("{}b", words[next]));
        next += 1;
    }
    words
}

#[test]
fn three_nested_counts_of_one_element_allow_exactly_the_right_totals() {
    let mut models = vec![Model::Element('a')];
    for _ in 0..3 {
        models = models.iter().flat_map(Model::repeated).collect();
    }
    let inputs: Vec<String> = (0..=20).map(|count| "a".repeat(count)).collect();
    assert_agreement("counters/nested", &models, &inputs);
}

#[test]
fn counted_groups_of_counted_elements_allow_exactly_the_right_words() {
    let mut models = Vec::new();
    for first in Model::Element('a').repeated() {
        let second = Model::Repeat {
            model: Box::new(Model::Element('b')),
            min: 0,
            max: 2,
        };
        models.extend(Model::Sequence(vec![first.clone(), second]).repeated());
        models.extend(Model::Choice(vec![first, Model::Element('b')]).repeated());
    }
    assert_agreement("counters/groups", &models, &words(6));
}
