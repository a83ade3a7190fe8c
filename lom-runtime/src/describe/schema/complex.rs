//! Prints the definitions of derived structs, and the declarations in them.

use super::printer::Printer;
use super::unordered::{Path, Unordered};
use crate::describe::body::{AttributeMember, Body, Declared, Kind, Order, Origin};
use crate::describe::content::{Node, Part, in_order};
use crate::phrase::{alternatives, quote};
use crate::tables::{Bounds, ForeignType, TypeId, TypeKind};

impl<'s> Printer<'s> {
    /// Prints the content of an `xs:complexType`.
    pub(super) fn complex_type(&mut self, doc: &str, body: &'s Body) {
        // With simple content, the attributes are declared inside the extension.
        if let Some(text) = body.text {
            self.annotation(doc);
            let base = self.reference(text);
            self.open("simpleContent");
            self.open("extension");
            self.attribute("base", &base);
            self.attribute_uses(body);
            self.out.close();
            self.out.close();
            return;
        }

        if body.children.is_empty() && !body.has_rest {
            self.annotation(doc);
        } else if body.order == Order::Fixed {
            self.annotation(doc);
            self.particle(&in_order(body, self.target));
        } else {
            let unordered = Unordered::of(&self.schema.builder, body, self.target);
            self.annotation(&with_uncounted(doc, &unordered.uncounted));
            self.particle(&unordered.model);
        }
        self.attribute_uses(body);
    }

    fn particle(&mut self, part: &Part<'s>) {
        let (tag, parts) = match &part.node {
            Node::Element { element, .. } => return self.element(element, part.occurs),
            Node::Wildcard { .. } => return self.wildcard("any", part.occurs),
            // The wildcard allows the elements beside it too, so they would be ambiguous.
            Node::Choice(parts) if self.is_covered_by_wildcard(parts) => {
                return self.wildcard("any", part.occurs);
            }
            Node::Sequence(parts) => ("sequence", parts),
            Node::Choice(parts) => ("choice", parts),
            Node::All(parts) => ("all", parts),
        };
        self.open(tag);
        self.occurs(part.occurs);
        for part in parts {
            self.particle(part);
        }
        self.out.close();
    }

    /// Returns whether the alternatives are the wildcard, and elements that it allows.
    fn is_covered_by_wildcard(&self, alternatives: &[Part<'_>]) -> bool {
        let Some((last, others)) = alternatives.split_last() else {
            return false;
        };
        let is_foreign = |part: &Part<'_>| match part.node {
            Node::Element { element, .. } => element.is_foreign(self.target),
            _ => false,
        };
        matches!(last.node, Node::Wildcard { .. }) && others.iter().all(is_foreign)
    }

    fn element(&mut self, element: &Declared, occurs: Bounds) {
        if element.is_global(self.target) {
            self.open_reference(Kind::Element, element);
            self.occurs(occurs);
            self.annotation(element.doc);
        } else {
            self.open_declaration(Kind::Element, element);
            if element.namespace.is_empty() {
                self.attribute("form", "unqualified");
            }
            self.occurs(occurs);
            self.default_value(element);
            self.annotation(element.doc);
            self.identity_constraints(element.ty);
        }
        self.out.close();
    }

    fn occurs(&mut self, occurs: Bounds) {
        // Both attributes default to 1.
        if occurs.min() != 1 {
            self.attribute("minOccurs", &occurs.min().to_string());
        }
        match occurs.max() {
            1 => {}
            Bounds::UNBOUNDED => self.attribute("maxOccurs", "unbounded"),
            max => self.attribute("maxOccurs", &max.to_string()),
        }
    }

    fn wildcard(&mut self, tag: &str, occurs: Bounds) {
        self.open(tag);
        self.attribute("namespace", "##other");
        self.attribute("processContents", "lax");
        self.occurs(occurs);
        self.out.close();
    }

    fn attribute_uses(&mut self, body: &Body) {
        for member in &body.attributes {
            self.attribute_use(member);
        }
        if body.has_rest {
            self.wildcard("anyAttribute", Bounds::ONCE);
        }
    }

    fn attribute_use(&mut self, member: &AttributeMember) {
        let attribute = &member.attribute;
        if attribute.is_global(self.target) {
            self.open_reference(Kind::Attribute, attribute);
        } else {
            self.open_declaration(Kind::Attribute, attribute);
            if !attribute.namespace.is_empty() {
                self.attribute("form", "qualified");
            }
        }
        if member.is_required {
            self.attribute("use", "required");
        }
        self.default_value(attribute);
        self.annotation(attribute.doc);
        self.out.close();
    }

    /// Opens the declaration of an element or attribute, with its name and type.
    pub(super) fn open_declaration(&mut self, kind: Kind, declared: &Declared) {
        let type_name = self.reference(declared.ty);
        self.open(tag_of(kind));
        self.attribute("name", declared.local);
        self.attribute("type", &type_name);
    }

    fn open_reference(&mut self, kind: Kind, declared: &Declared) {
        let name = self.qualify(declared.namespace, declared.local, declared.origin());
        self.open(tag_of(kind));
        self.attribute("ref", &name);
    }

    pub(super) fn default_value(&mut self, declared: &Declared) {
        if let Some(default) = &declared.default {
            self.attribute("default", default);
        }
    }

    /// Prints the identity constraints that an element of this type needs.
    ///
    /// In XSD they belong to the element and not to the type, so each declaration must repeat them.
    pub(super) fn identity_constraints(&mut self, ty: TypeId) {
        let builder = &self.schema.builder;
        if let TypeKind::Foreign(foreign) = &builder.tables[ty].kind {
            self.once_only_constraint(foreign);
        }
        if let Some((home, body)) = builder.body(ty)
            && body.order == Order::Free
        {
            for single in Unordered::of(builder, body, home).singles {
                let paths: Vec<String> = single.paths.iter().map(|it| self.xpath(it)).collect();
                let tag = if single.is_required { "key" } else { "unique" };
                self.constraint(tag, ".", &paths.join("|"));
            }
        }
    }

    /// Prints the `xs:unique` that the once-only constraint of a generated type stands for.
    fn once_only_constraint(&mut self, foreign: &ForeignType) {
        if foreign.once_only
            && let Some(marker) = foreign.tables.marker
        {
            let marker = &foreign.tables[marker];
            let attribute = self.xpath_name(&marker.namespace, &marker.local, Origin::Generated);
            self.constraint("unique", "*", &format!("@{attribute}"));
        }
    }

    fn constraint(&mut self, tag: &str, selector: &str, field: &str) {
        self.constraints += 1;
        self.open(tag);
        self.attribute("name", &format!("onceOnly{}", self.constraints));
        self.leaf("selector", "xpath", selector);
        self.leaf("field", "xpath", field);
        self.out.close();
    }

    fn xpath(&mut self, path: &Path<'_>) -> String {
        let mut steps = Vec::new();
        for &(kind, declared) in path {
            let name = self.xpath_name(declared.namespace, declared.local, Origin::Derived);
            steps.push(match kind {
                Kind::Element => name,
                Kind::Attribute => format!("@{name}"),
            });
        }
        steps.join("/")
    }

    /// Unlike a reference to a component, a name in no namespace needs no import here.
    fn xpath_name(&mut self, namespace: &'s str, local: &str, origin: Origin) -> String {
        if namespace.is_empty() {
            return local.into();
        }
        self.qualify(namespace, local, origin)
    }
}

fn tag_of(kind: Kind) -> &'static str {
    match kind {
        Kind::Element => "element",
        Kind::Attribute => "attribute",
    }
}

/// Returns a type's documentation, with a note on the children that its model does not count.
fn with_uncounted(doc: &str, uncounted: &[&Declared]) -> String {
    if uncounted.is_empty() {
        return doc.into();
    }
    let names = alternatives(uncounted.iter().map(|element| quote(element.local)));
    let note = format!("{doc} This schema cannot enforce how often {names} may occur.");
    note.trim_start().into()
}
