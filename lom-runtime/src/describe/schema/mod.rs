//! Prints the description of derived types as a schema document.

use super::builder::{Builder, Description, DescriptionKind, Field, Struct};
use crate::engine::Declaration;
use crate::phrase::{alternatives, quote};
use crate::preset;
use crate::tables::{Bounds, Builtin, Facet, TypeId, TypeKind, Variety, WhiteSpace};
use crate::xml::tree::{Bindings, QName};
use crate::xml::writer::Serializer;
use crate::xml::{Version, XS, is_xml_char};
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

/// The prefix of XML Schema's own namespace.
const XS_PREFIX: &str = "xs";
/// The start of the prefix of each imported namespace. A number follows it.
const IMPORT_PREFIX: &str = "import";
/// The prefix of the target namespace, unless the user chose one.
const TARGET_PREFIX: &str = "tns";
/// A pattern that no text matches: the class of `a` without `a`.
const MATCHES_NOTHING: &str = "[a-[a]]";

/// What one schema document declares.
#[derive(Default)]
pub(super) struct Schema {
    pub builder: Builder,
    pub globals: Vec<Global>,
    /// The prefix that the user chose for the target namespace.
    pub prefix: Option<&'static str>,
    /// The `schemaLocation` that the user gave for each of some imported namespaces.
    pub locations: HashMap<String, String>,
}

/// A global element or attribute.
pub(super) struct Global {
    pub declaration: Declaration,
    /// Its type in the schema's builder. The declaration refers to tables of its own.
    pub ty: TypeId,
}

impl Schema {
    /// Returns the namespace of the first declaration, or `""` if there is none.
    pub(super) fn target_namespace(&self) -> &'static str {
        match self.globals.first() {
            Some(first) => &first.declaration.name().namespace,
            None => "",
        }
    }

    /// Returns the text of the document.
    pub(super) fn print(&self) -> String {
        // Imports must come first, but they are found as the types are printed. So a first pass
        // only collects them.
        let mut first_pass = Printer::new(self, Imports::new());
        first_pass.schema();

        let mut printer = Printer::new(self, first_pass.imports);
        printer.schema();
        printer.out.out + "\n"
    }
}

/// The prefix of each imported namespace.
type Imports<'s> = BTreeMap<&'s str, String>;

/// The state of one pass over a schema.
struct Printer<'s> {
    schema: &'s Schema,
    out: Serializer,
    imports: Imports<'s>,
    /// The name of each type that this document defines, given at the first reference to it.
    names: HashMap<TypeId, String>,
    /// The types that have a name, and have yet to be defined.
    undefined: VecDeque<TypeId>,
    /// The number of identity constraints so far. Each needs a name of its own.
    constraints: usize,
}

// The structure of the document.
impl<'s> Printer<'s> {
    fn new(schema: &'s Schema, imports: Imports<'s>) -> Self {
        Self {
            schema,
            out: Serializer::new(Version::V1_0),
            imports,
            names: HashMap::new(),
            undefined: VecDeque::new(),
            constraints: 0,
        }
    }

    fn schema(&mut self) {
        let target = self.schema.target_namespace();
        self.out.indent = Some("  ".into());
        self.out.declaration();
        self.open("schema");
        self.attribute("targetNamespace", target);
        // The children of a derived struct are in its namespace.
        self.attribute("elementFormDefault", "qualified");

        // These prefixes occur only inside attribute values, where the serializer cannot see them.
        let mut bindings = Bindings::default();
        bindings.insert(self.target_prefix(), target);
        for (namespace, prefix) in &self.imports {
            bindings.insert(prefix, *namespace);
        }
        self.out.bind(&bindings);

        self.import_elements();
        for global in &self.schema.globals {
            self.global(global);
        }
        // A definition may refer to further types, which join the queue.
        while let Some(ty) = self.undefined.pop_front() {
            self.definition(ty);
        }
        self.out.close();
    }

    fn import_elements(&mut self) {
        let mut used_words = HashSet::new();
        for (namespace, prefix) in self.imports.clone() {
            // The default file name is reserved even if the user gave a location, so that giving
            // one location does not change the others.
            let default = default_location(namespace, &prefix, &mut used_words);
            let location = self.schema.locations.get(namespace).unwrap_or(&default);

            self.open("import");
            if !namespace.is_empty() {
                self.attribute("namespace", namespace);
            }
            self.attribute("schemaLocation", location);
            self.out.close();
        }
    }

    fn global(&mut self, global: &Global) {
        let declaration = &global.declaration;
        if declaration.declares_attribute() {
            self.open_declaration("attribute", &declaration.name().local, global.ty);
        } else {
            self.open_declaration("element", &declaration.name().local, global.ty);
        }

        // A global declaration is allowed wherever a wildcard is, so this can only be a note.
        if !declaration.parents.is_empty() {
            let parents = alternatives(declaration.parents.iter().map(|name| quote(name)));
            let note = format!("Its parent must be {parents}, which a schema cannot enforce.");
            self.annotation(&note);
        }
        self.once_only_constraint(global.ty);
        self.out.close();
    }

    fn definition(&mut self, ty: TypeId) {
        let name = self.names[&ty].clone();
        match &self.schema.builder.descriptions[&ty].kind {
            DescriptionKind::Complex { doc, body } => {
                self.open("complexType");
                self.attribute("name", &name);
                self.annotation(doc);
                self.complex_type(body);
            }
            DescriptionKind::Simple { added_facets } => {
                self.open("simpleType");
                self.attribute("name", &name);
                self.simple_type(ty, added_facets);
            }
        }
        self.out.close();
    }

    fn complex_type(&mut self, body: &Struct) {
        // With simple content, the attributes are declared inside the extension.
        if let Some(text) = body.text {
            let base = self.reference(text);
            self.open("simpleContent");
            self.open("extension");
            self.attribute("base", &base);
            self.attribute_uses(&body.attributes);
            self.out.close();
            self.out.close();
            return;
        }

        if !body.children.is_empty() {
            self.open("sequence");
            for child in &body.children {
                self.local_element(child);
            }
            self.out.close();
        }
        self.attribute_uses(&body.attributes);
    }

    fn local_element(&mut self, field: &Field) {
        self.open_declaration("element", field.name, field.ty);

        // Both attributes default to 1.
        if field.occurs.min() != 1 {
            self.attribute("minOccurs", &field.occurs.min().to_string());
        }
        match field.occurs.max() {
            1 => {}
            Bounds::UNBOUNDED => self.attribute("maxOccurs", "unbounded"),
            max => self.attribute("maxOccurs", &max.to_string()),
        }

        self.annotation(field.doc);
        self.once_only_constraint(field.ty);
        self.out.close();
    }

    fn attribute_uses(&mut self, fields: &[Field]) {
        for field in fields {
            self.open_declaration("attribute", field.name, field.ty);
            if !field.occurs.is_optional() {
                self.attribute("use", "required");
            }
            self.annotation(field.doc);
            self.out.close();
        }
    }

    /// Prints the `xs:unique` that the once-only constraint of a generated type stands for.
    ///
    /// In XSD it belongs to the element and not to the type, so each declaration must repeat it.
    fn once_only_constraint(&mut self, ty: TypeId) {
        let TypeKind::Foreign(foreign) = &self.schema.builder.tables[ty].kind else {
            return;
        };
        if foreign.once_only
            && let Some(marker) = foreign.tables.marker
        {
            let marker = &foreign.tables[marker];
            let attribute = if marker.namespace.is_empty() {
                marker.local.to_string()
            } else {
                self.imported_name(&marker.namespace, &marker.local)
            };

            self.constraints += 1;
            self.open("unique");
            self.attribute("name", &format!("onceOnly{}", self.constraints));
            self.leaf("selector", "xpath", "*");
            self.leaf("field", "xpath", &format!("@{attribute}"));
            self.out.close();
        }
    }

    fn simple_type(&mut self, ty: TypeId, added_facets: &[Facet]) {
        let tables = &self.schema.builder.tables;
        let base = tables[ty].base;
        let simple = tables[ty]
            .as_simple()
            .expect("a type that is described as simple is simple");

        // A list or union with any other base is a restriction of another list or union.
        let is_constructed = base == Builtin::AnySimpleType.id();
        match &simple.variety {
            Variety::List { item, .. } if is_constructed => {
                let item = self.reference(*item);
                self.leaf("list", "itemType", &item);
            }
            Variety::Union(members) if is_constructed => {
                let members: Vec<String> = members.iter().map(|&ty| self.reference(ty)).collect();
                self.leaf("union", "memberTypes", &members.join(" "));
            }
            _ => self.restriction(base, simple.white_space, added_facets),
        }
    }

    fn restriction(&mut self, base: TypeId, white_space: WhiteSpace, facets: &[Facet]) {
        let base_name = self.reference(base);
        self.open("restriction");
        self.attribute("base", &base_name);

        if let Some(base) = self.schema.builder.tables[base].as_simple()
            && base.white_space != white_space
        {
            let value = match white_space {
                WhiteSpace::Preserve => "preserve",
                WhiteSpace::Replace => "replace",
                WhiteSpace::Collapse => "collapse",
            };
            self.leaf("whiteSpace", "value", value);
        }
        for &facet in facets {
            self.facet(facet);
        }
        self.out.close();
    }

    fn facet(&mut self, facet: Facet) {
        let tables = &self.schema.builder.tables;
        let (name, value) = match facet {
            // With no `xs:enumeration` at all, the type would allow every value.
            Facet::Enumeration(rows) if rows.is_empty() => ("pattern", MATCHES_NOTHING.into()),
            Facet::Enumeration(rows) => {
                for literal in &tables.literals[rows.range()] {
                    self.leaf("enumeration", "value", &literal.text);
                }
                return;
            }
            Facet::Pattern(pattern) => ("pattern", tables[pattern].source.to_string()),
            Facet::Length(length) => ("length", length.to_string()),
            Facet::MinLength(length) => ("minLength", length.to_string()),
            Facet::MaxLength(length) => ("maxLength", length.to_string()),
            Facet::TotalDigits(digits) => ("totalDigits", digits.to_string()),
            Facet::FractionDigits(digits) => ("fractionDigits", digits.to_string()),
            Facet::MinInclusive(bound) => ("minInclusive", tables[bound].text.to_string()),
            Facet::MinExclusive(bound) => ("minExclusive", tables[bound].text.to_string()),
            Facet::MaxInclusive(bound) => ("maxInclusive", tables[bound].text.to_string()),
            Facet::MaxExclusive(bound) => ("maxExclusive", tables[bound].text.to_string()),
        };
        self.leaf(name, "value", &value);
    }
}

// The names by which the document refers to types.
impl<'s> Printer<'s> {
    /// Returns the qualified name of a type, and makes sure that it is defined or imported.
    fn reference(&mut self, ty: TypeId) -> String {
        let builder = &self.schema.builder;
        if let TypeKind::Foreign(foreign) = &builder.tables[ty].kind
            && let Some(name) = foreign.tables[foreign.ty].name
        {
            let name = &foreign.tables[name];
            return self.imported_name(&name.namespace, &name.local);
        }

        // A type with no description is built in, or is an anonymous type in other tables. A schema
        // cannot refer to the latter, so `xs:anyType` takes its place.
        let Some(description) = builder.descriptions.get(&ty) else {
            let builtin = ty.builtin().unwrap_or(Builtin::AnyType);
            return format!("{XS_PREFIX}:{}", builtin.name());
        };

        if let DescriptionKind::Complex { body, .. } = &description.kind
            && body.namespace != self.schema.target_namespace()
        {
            return self.imported_name(body.namespace, &description.name);
        }

        if !self.names.contains_key(&ty) {
            let name = self.free_name(description);
            self.names.insert(ty, name);
            self.undefined.push_back(ty);
        }
        format!("{}:{}", self.target_prefix(), self.names[&ty])
    }

    /// Returns the name that a type prefers, with a number after it if that name is taken.
    fn free_name(&self, description: &Description) -> String {
        let mut taken: HashSet<&String> = self.names.values().collect();

        // The schema of another namespace may refer to a struct by its name. So a simple type
        // leaves the names of all structs free, even of those that have not been referred to yet.
        if matches!(description.kind, DescriptionKind::Simple { .. }) {
            for other in self.schema.builder.descriptions.values() {
                if matches!(other.kind, DescriptionKind::Complex { .. }) {
                    taken.insert(&other.name);
                }
            }
        }

        let mut name = description.name.clone();
        let mut number = 1;
        while taken.contains(&name) {
            number += 1;
            name = format!("{}{number}", description.name);
        }
        name
    }

    /// Returns the qualified form of a name in another namespace, and imports that namespace.
    fn imported_name(&mut self, namespace: &'s str, local: &str) -> String {
        // A prefix cannot be bound to "no namespace". A name without a prefix is in no namespace
        // here, because the document declares no default namespace.
        if namespace.is_empty() {
            self.imports.insert(namespace, String::new());
            return local.into();
        }

        let number = self.imports.len() + 1;
        let prefix = self
            .imports
            .entry(namespace)
            .or_insert_with(|| format!("{IMPORT_PREFIX}{number}"));
        format!("{prefix}:{local}")
    }

    /// Returns the prefix of the target namespace: the user's, unless the document may need it.
    fn target_prefix(&self) -> &'static str {
        match self.schema.prefix {
            Some(prefix) if prefix != XS_PREFIX && !prefix.starts_with(IMPORT_PREFIX) => prefix,
            _ => TARGET_PREFIX,
        }
    }
}

// The tags of XML Schema's namespace.
impl Printer<'_> {
    fn open(&mut self, local: &str) {
        self.out.open(QName {
            prefix: Some(XS_PREFIX.into()),
            ..QName::new(XS, local)
        });
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.out.attribute(QName::new("", name), value.into());
    }

    /// Prints an empty element that has one attribute.
    fn leaf(&mut self, local: &str, attribute: &str, value: &str) {
        self.open(local);
        self.attribute(attribute, value);
        self.out.close();
    }

    /// Opens the declaration of an element or attribute with this name and type.
    fn open_declaration(&mut self, kind: &str, name: &str, ty: TypeId) {
        let type_name = self.reference(ty);
        self.open(kind);
        self.attribute("name", name);
        self.attribute("type", &type_name);
    }

    /// Prints documentation, unless it is empty.
    fn annotation(&mut self, doc: &str) {
        if doc.is_empty() {
            return;
        }
        self.open("annotation");
        self.open("documentation");
        self.out.text(&doc.replace(|c| !is_xml_char(c), " "));
        self.out.close();
        self.out.close();
    }
}

/// Returns the file in which to look for the schema of an imported namespace.
///
/// It is named after the last word of the namespace. If an earlier import has that word in
/// `used_words`, the prefix tells the two apart.
fn default_location<'n>(
    namespace: &'n str,
    prefix: &str,
    used_words: &mut HashSet<&'n str>,
) -> String {
    if let Some(file) = preset::schema_file(namespace) {
        return file.into();
    }

    let mut words = namespace.rsplit(['/', ':', '#']);
    let word = words.find(|word| !word.is_empty()).unwrap_or("schema");
    if used_words.insert(word) {
        format!("{word}.xsd")
    } else {
        format!("{word}-{prefix}.xsd")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_import_gets_a_file_of_its_own() {
        let cases = [
            ("https://example.org/geo/", "geo.xsd"),
            ("urn:example:geo", "geo-import2.xsd"),
            ("http://example.org/terms#", "terms.xsd"),
            ("", "schema.xsd"),
        ];
        let mut used_words = HashSet::new();
        for (namespace, expected) in cases {
            let location = default_location(namespace, "import2", &mut used_words);
            assert_eq!(location, expected);
        }
    }
}
