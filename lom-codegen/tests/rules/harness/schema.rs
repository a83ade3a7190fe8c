//! The schema documents and catalogs of one rule.

use lom_codegen::{Compiled, Config};
use std::fs;
use std::path::{Path, PathBuf};

/// The prefixes that every schema and every document may use.
pub const PREFIXES: &str = "xmlns:xs='http://www.w3.org/2001/XMLSchema' \
    xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:t='urn:t' xmlns:o='urn:o'";

/// A main schema document, and the files that it needs.
#[derive(Debug, Default)]
pub struct Schema {
    /// The attributes of the main document's `xs:schema` element.
    attributes: String,
    /// The top-level components of the main document.
    components: String,
    /// The name and the text of each further file.
    files: Vec<(&'static str, String)>,
    /// The catalog that the compiler is given: the first one that was added.
    catalog: Option<&'static str>,
    prefers_elements: bool,
}

/// Creates a schema with these top-level components and no target namespace.
pub fn schema(components: &str) -> Schema {
    Schema::default().and(components)
}

/// Creates a schema whose element `r` has a complex type with this content.
pub fn root(content: &str) -> Schema {
    schema(&format!(
        "<xs:element name='r'><xs:complexType>{content}</xs:complexType></xs:element>"
    ))
}

/// Creates a schema whose element `r` has a simple type that restricts `base` by these facets.
pub fn restriction(base: &str, facets: &str) -> Schema {
    schema(&format!(
        "<xs:element name='r'><xs:simpleType>
           <xs:restriction base='{base}'>{facets}</xs:restriction>
         </xs:simpleType></xs:element>"
    ))
}

fn schema_document(attributes: &str, components: &str) -> String {
    format!("<xs:schema {PREFIXES} {attributes}>{components}</xs:schema>")
}

impl Schema {
    /// Adds top-level components to the main document.
    pub fn and(mut self, components: &str) -> Self {
        self.components.push_str(components);
        self
    }

    /// Sets the attributes of the main document's `xs:schema` element.
    pub fn with(mut self, attributes: &str) -> Self {
        self.attributes = attributes.to_owned();
        self
    }

    /// Adds a schema document that another one includes, imports or redefines.
    pub fn file(mut self, name: &'static str, attributes: &str, components: &str) -> Self {
        self.files
            .push((name, schema_document(attributes, components)));
        self
    }

    /// Adds an OASIS XML catalog. The compiler is given only the first.
    pub fn catalog(mut self, name: &'static str, entries: &str) -> Self {
        let namespace = "urn:oasis:names:tc:entity:xmlns:xml:catalog";
        let text = format!("<catalog xmlns='{namespace}'>{entries}</catalog>");
        self.files.push((name, text));
        self.catalog.get_or_insert(name);
        self
    }

    /// Compiles the schema with [`Config::prefer_elements`].
    pub fn prefer_elements(mut self) -> Self {
        self.prefers_elements = true;
        self
    }

    /// Returns whether another validator can load the main document with no options.
    pub fn is_self_contained(&self) -> bool {
        self.catalog.is_none() && !self.prefers_elements
    }

    /// Writes the files to a new folder below `target`, and returns the path of the main document.
    ///
    /// Tests run in parallel, so each must name a folder of its own. The files stay there, so that
    /// a failure can be repeated with `lom validate --schema`.
    pub fn write(&self, folder: &str) -> PathBuf {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("rules")
            .join(folder);
        if folder.exists() {
            fs::remove_dir_all(&folder).unwrap();
        }
        fs::create_dir_all(&folder).unwrap();

        for (name, text) in &self.files {
            let path = folder.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let main = folder.join("main.xsd");
        fs::write(&main, schema_document(&self.attributes, &self.components)).unwrap();
        main
    }

    /// Writes the files as [`write`](Self::write) does, and compiles them.
    pub fn compile(&self, folder: &str) -> Compiled {
        let main = self.write(folder);
        let mut config = Config::new()
            .schema(&main)
            .prefer_elements(self.prefers_elements);
        if let Some(catalog) = self.catalog {
            config = config.catalog(main.with_file_name(catalog));
        }
        config
            .load()
            .unwrap_or_else(|error| panic!("the schema is refused:\n{error}"))
    }
}
