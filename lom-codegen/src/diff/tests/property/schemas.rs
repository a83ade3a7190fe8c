//! Random schemas that use every construct which the comparison must know. Not all of them compile.

use super::genes::Genes;
use super::simple_types::{self, NAMED};
use crate::check::WildcardConflict;

pub(super) const GLOBAL_ELEMENTS: [&str; 4] = ["r", "g", "h", "i"];
pub(super) const GLOBAL_ATTRIBUTES: [&str; 2] = ["p", "q"];
const COMPLEX_TYPES: [&str; 4] = ["T0", "T1", "T2", "T3"];
const VALUES: &[&str] = &["1", "1", "a", "2"];

/// The content of a schema.
pub(super) struct Grammar {
    pub xsd: String,
    pub conflict: WildcardConflict,
}

impl Grammar {
    pub fn new(genes: &Genes) -> Self {
        let mut builder = Builder {
            genes,
            constraints: 0,
        };
        let mut xsd = String::new();
        for index in 0..NAMED.len() {
            xsd += &simple_types::definition(genes, index);
        }
        for (index, name) in COMPLEX_TYPES.iter().enumerate() {
            let flags = genes.attribute(name, "abstract", 15, &["true"])
                + &genes.attribute(name, "block", 15, &["extension"]);
            xsd += &builder.complex_type(index, &format!(" name='{name}'{flags}"));
            xsd.push('\n');
        }
        for name in GLOBAL_ELEMENTS {
            xsd += &builder.global_element(name);
        }
        for name in GLOBAL_ATTRIBUTES {
            if genes.one_in(name, "exists", 2) {
                let ty = simple_types::reference(genes, name, NAMED.len());
                xsd += &format!("<attribute name='{name}' type='{ty}'/>\n");
            }
        }
        let conflicts = [WildcardConflict::Refuse, WildcardConflict::PreferElements];
        let conflict = genes.pick("", "conflict", &conflicts);
        Self { xsd, conflict }
    }
}

struct Builder<'g> {
    genes: &'g Genes,
    /// The number of elements with constraints so far. The names of constraints are global.
    constraints: usize,
}

impl Builder<'_> {
    fn global_element(&mut self, name: &str) -> String {
        let genes = self.genes;
        match name {
            "r" => format!(
                "<element name='r' type='t:T3'>{}</element>\n",
                self.constraints(name, 2)
            ),
            "g" => {
                let flags = genes.attribute(name, "abstract", 8, &["true"]);
                self.element(name, name, &flags) + "\n"
            }
            _ if genes.one_in(name, "is absent", 3) => String::new(),
            _ if genes.one_in(name, "substitutes", 2) => {
                format!("<element name='{name}' substitutionGroup='t:g'/>\n")
            }
            _ => self.element(name, name, "") + "\n",
        }
    }

    fn element(&mut self, path: &str, name: &str, attributes: &str) -> String {
        let genes = self.genes;
        let mut attributes = attributes.to_owned()
            + &genes.attribute(path, "nillable", 6, &["true"])
            + &genes.attribute(path, "block", 15, &["#all", "extension", "restriction"]);
        let mut content = String::new();
        match genes.pick(
            path,
            "kind",
            &[
                "simple", "simple", "simple", "complex", "complex", "complex", "inline", "any",
            ],
        ) {
            "simple" => {
                let ty = simple_types::reference(genes, path, NAMED.len());
                attributes += &format!(" type='{ty}'{}", self.value_constraint(path));
            }
            "complex" => {
                attributes += &format!(" type='t:{}'", genes.pick(path, "type", &COMPLEX_TYPES));
                content = self.constraints(path, 5);
            }
            // A copy of the first type, which has no elements of this kind itself.
            "inline" if !path.starts_with(COMPLEX_TYPES[0]) => content = self.complex_type(0, ""),
            _ if genes.one_in(path, "is untyped", 2) => {}
            _ => attributes += " type='string'",
        }
        format!("<element name='{name}'{attributes}>{content}</element>")
    }

    fn value_constraint(&self, path: &str) -> String {
        let kind = self
            .genes
            .pick(path, "constraint", &["default", "default", "fixed"]);
        self.genes.attribute(path, kind, 8, VALUES)
    }

    fn complex_type(&mut self, index: usize, attributes: &str) -> String {
        let genes = self.genes;
        let path = COMPLEX_TYPES[index];
        let uses = self.attributes(path);
        let kinds: &[&str] = match index {
            0 => &["text", "text", "elements", "empty", "all"],
            1 | 2 => &["text", "elements", "elements", "derived", "derived", "all"],
            _ => &["elements"],
        };
        let content = match genes.pick(path, "kind", kinds) {
            "text" => {
                let base = simple_types::reference(genes, path, NAMED.len());
                format!(
                    "<simpleContent><extension base='{base}'>{uses}</extension></simpleContent>"
                )
            }
            "derived" => {
                let base = genes.pick(path, "base", &COMPLEX_TYPES[..index]);
                let uses = format!(
                    "<attribute name='own{index}' type='{}'/>",
                    simple_types::reference(genes, path, NAMED.len())
                );
                format!(
                    "<complexContent><extension base='t:{base}'>{uses}</extension></complexContent>"
                )
            }
            "all" => {
                let mut members = String::new();
                for name in ["a", "b", "c"] {
                    let path = format!("{path}/{name}");
                    if !genes.one_in(&path, "is absent", 4) {
                        members += &self.element(
                            &path,
                            name,
                            &genes.attribute(&path, "minOccurs", 2, &["0"]),
                        );
                    }
                }
                format!(
                    "<all{}>{members}</all>{uses}",
                    genes.attribute(path, "minOccurs", 3, &["0"])
                )
            }
            "elements" => self.group(path, &format!("{path}/group"), 1) + &uses,
            _ => uses,
        };
        let may_be_mixed =
            !content.starts_with("<simpleContent") && !content.starts_with("<complexContent");
        let mixed = if may_be_mixed {
            genes.attribute(path, "mixed", 8, &["true"])
        } else {
            String::new()
        };
        format!("<complexType{attributes}{mixed}>{content}</complexType>")
    }

    fn group(&mut self, owner: &str, path: &str, levels: usize) -> String {
        let genes = self.genes;
        let compositor = genes.pick(path, "compositor", &["sequence", "sequence", "choice"]);
        let mut members = String::new();
        // Each position has its usual name, so that few models are ambiguous.
        let names = if levels > 0 {
            ["a", "b", "c"]
        } else {
            ["d", "e", "f"]
        };
        for usual in names {
            let path = format!("{path}/{usual}");
            let kinds = [
                "element",
                "element",
                "element",
                "element",
                "element",
                "absent",
                "absent",
                "reference",
                "any",
                "group",
            ];
            members += &match genes.pick(&path, "kind", &kinds) {
                "element" => {
                    let name = genes.pick(
                        &path,
                        "name",
                        &[usual, usual, usual, usual, usual, "a", "b", "h"],
                    );
                    self.element(&format!("{owner}/{name}"), name, &self.occurs(&path))
                }
                "reference" => format!("<element ref='t:g'{}/>", self.occurs(&path)),
                "any" => format!("<any{}{}/>", self.wildcard(&path), self.occurs(&path)),
                "group" if levels > 0 => self.group(owner, &path, levels - 1),
                _ => String::new(),
            };
        }
        format!(
            "<{compositor}{}>{members}</{compositor}>",
            self.occurs(path)
        )
    }

    fn occurs(&self, path: &str) -> String {
        let min = self
            .genes
            .pick(path, "min", &["0", "0", "0", "0", "1", "1", "1", "2"]);
        let max = self
            .genes
            .pick(path, "max", &["1", "1", "2", "3", "unbounded"]);
        let max = if min == "2" && max == "1" { min } else { max };
        format!(" minOccurs='{min}' maxOccurs='{max}'")
    }

    fn wildcard(&self, path: &str) -> String {
        let namespaces = [
            "##other",
            "##other",
            "##any",
            "##targetNamespace",
            "urn:o",
            "urn:o ##local",
        ];
        let namespace = self.genes.pick(path, "namespace", &namespaces);
        let process = self
            .genes
            .pick(path, "process", &["lax", "lax", "skip", "strict"]);
        format!(" namespace='{namespace}' processContents='{process}'")
    }

    fn attributes(&self, owner: &str) -> String {
        let genes = self.genes;
        let mut uses = String::new();
        for name in ["x", "y"] {
            let path = format!("{owner}/@{name}");
            if !genes.one_in(&path, "is absent", 3) {
                let ty = simple_types::reference(genes, &path, NAMED.len());
                let mut rest = genes.attribute(&path, "use", 4, &["required"]);
                if rest.is_empty() {
                    rest = self.value_constraint(&path);
                }
                uses += &format!("<attribute name='{name}' type='{ty}'{rest}/>");
            }
        }
        let marker = genes.attribute(
            &format!("{owner}/@m"),
            "fixed",
            3,
            &[owner, owner, "shared"],
        );
        if !marker.is_empty() {
            uses += &format!("<attribute name='m'{marker}/>");
        }
        if genes.one_in(owner, "has wildcard", 4) {
            uses += &format!("<anyAttribute{}/>", self.wildcard(&format!("{owner}/@*")));
        }
        uses
    }

    /// Returns identity constraints for one in so many elements.
    fn constraints(&mut self, owner: &str, one_in: usize) -> String {
        let genes = self.genes;
        let path = format!("{owner}/constraint");
        if !genes.one_in(&path, "exists", one_in) {
            return String::new();
        }
        self.constraints += 1;
        let name = format!("k{}", self.constraints);
        let paths = |path: &str| {
            let selector = genes.pick(
                path,
                "selector",
                &[".", "*", "t:a", "t:b", "t:a|t:b", ".//t:a", "*/*"],
            );
            let field = genes.pick(path, "field", &["@x", "@x", "@y", ".", ".", "t:a", "@t:p"]);
            let mut xsd = format!("<selector xpath='{selector}'/><field xpath='{field}'/>");
            if genes.one_in(path, "has two fields", 5) {
                xsd += "<field xpath='t:b/@x'/>";
            }
            xsd
        };
        match genes.pick(
            &path,
            "kind",
            &["once", "unique", "unique", "key", "keyref"],
        ) {
            "once" => {
                format!("<unique name='{name}'><selector xpath='*'/><field xpath='@m'/></unique>")
            }
            "keyref" => format!(
                "<unique name='{name}'>{}</unique>\
                 <keyref name='to-{name}' refer='t:{name}'>{}</keyref>",
                paths(&path),
                paths(&format!("{path}/reference"))
            ),
            kind => format!("<{kind} name='{name}'>{}</{kind}>", paths(&path)),
        }
    }
}
