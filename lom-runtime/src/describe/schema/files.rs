//! Finds the documents that a schema needs, and names their files.

use super::document;
use super::printer::Imports;
use super::set::Schema;
use crate::describe::body::Origin;
use crate::describe::xml_attributes;
use crate::xml::XML;
use crate::{phrase, preset};
use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};

/// Whose text a file has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::describe) enum Supplier {
    /// It is printed from derived types.
    Derives,
    /// It belongs to LOM or to XML, and is the same for every schema.
    Standard,
}

/// A schema document, and its path in a folder.
pub(in crate::describe) struct File {
    pub path: String,
    pub text: Cow<'static, str>,
    pub supplier: Supplier,
}

/// An imported namespace.
struct Imported {
    /// The file in which to look for it, unless the user gave a location.
    file: String,
    /// It is `Generated` if any document imports something generated from it.
    origin: Origin,
}

/// The documents of a schema: that of its first namespace, and all that it imports.
pub(in crate::describe) struct Documents<'s> {
    schema: &'s Schema,
    /// Each namespace that has a document to print, with its imports. The first is the main one.
    printed: Vec<(&'s str, Imports<'s>)>,
    imported: BTreeMap<&'s str, Imported>,
    main_file: String,
}

impl<'s> Documents<'s> {
    pub(in crate::describe) fn of(schema: &'s Schema) -> Self {
        let target = schema.target_namespace();
        let mut names = FileNames::new();
        let mut imported: BTreeMap<&str, Imported> = BTreeMap::new();
        let mut printed = vec![(target, document::imports(schema, target))];

        let mut next = 0;
        while let Some((_, imports)) = printed.get(next) {
            next += 1;
            for (namespace, import) in imports.clone() {
                if namespace == target && import.origin == Origin::Derived {
                    continue;
                }
                if let Some(known) = imported.get_mut(namespace) {
                    if import.origin == Origin::Generated {
                        known.origin = Origin::Generated;
                    }
                    continue;
                }

                // The name is reserved even if the user gave a location, so that giving one
                // location does not change the others.
                let file = names.choose(namespace, &import.prefix);
                let origin = import.origin;
                imported.insert(namespace, Imported { file, origin });
                if origin == Origin::Derived
                    && namespace != XML
                    && !schema.locations.contains_key(namespace)
                {
                    printed.push((namespace, document::imports(schema, namespace)));
                }
            }
        }

        // The main document does not name its own file, so it yields to those that it does name.
        for location in schema.locations.values() {
            names.reserve(location);
        }
        let main_file = names.choose(target, "main");
        Self {
            schema,
            printed,
            imported,
            main_file,
        }
    }

    pub(in crate::describe) fn main_file(&self) -> &str {
        &self.main_file
    }

    pub(in crate::describe) fn main_text(&self) -> String {
        let (namespace, imports) = &self.printed[0];
        self.text(namespace, imports)
    }

    /// Returns every file, or why the text of one is not known.
    pub(in crate::describe) fn files(&self) -> Result<Vec<File>, String> {
        let mut files = Vec::new();
        for (namespace, imports) in &self.printed {
            files.push(File {
                path: self.printed_file(namespace).into(),
                text: self.text(namespace, imports).into(),
                supplier: Supplier::Derives,
            });
        }

        for (&namespace, imported) in &self.imported {
            let standard = match imported.origin {
                _ if self.schema.locations.contains_key(namespace) => continue,
                _ if namespace == XML => vec![(xml_attributes::FILE, xml_attributes::SCHEMA)],
                Origin::Derived => continue,
                Origin::Generated => preset::schema_files(namespace).ok_or_else(|| {
                    format!(
                        "a field has a type that was generated from the schema of {}: \
                         say where that schema is with `Xsd::location`",
                        phrase::namespace(namespace)
                    )
                })?,
            };
            files.extend(standard.into_iter().map(|(path, text)| File {
                path: path.into(),
                text: text.into(),
                supplier: Supplier::Standard,
            }));
        }
        Ok(files)
    }

    fn printed_file(&self, namespace: &str) -> &str {
        if namespace == self.schema.target_namespace() {
            &self.main_file
        } else {
            &self.imported[namespace].file
        }
    }

    fn text(&self, namespace: &'s str, imports: &Imports<'s>) -> String {
        let target = self.schema.target_namespace();
        let locate = |imported: &str| {
            if imported == target && namespace != target {
                return self.main_file.clone();
            }
            let given = self.schema.locations.get(imported);
            given.unwrap_or(&self.imported[imported].file).clone()
        };
        document::print(self.schema, namespace, imports.clone(), &locate)
    }
}

/// The names of the files so far, in lower case, since some file systems ignore case.
struct FileNames(HashSet<String>);

impl FileNames {
    fn new() -> Self {
        let mut names = Self(HashSet::new());
        names.reserve(xml_attributes::FILE);
        names.reserve(preset::SCHEMA_FILE);
        names
    }

    /// Returns whether the name was free.
    fn reserve(&mut self, name: &str) -> bool {
        self.0.insert(name.to_lowercase())
    }

    /// Returns the file for the schema of a namespace.
    ///
    /// It is named after the last word of the namespace. If that name is taken, `suffix` follows
    /// the word.
    fn choose(&mut self, namespace: &str, suffix: &str) -> String {
        if namespace == XML {
            return xml_attributes::FILE.into();
        }
        if let Some(file) = preset::schema_file(namespace) {
            return file.into();
        }

        let mut words = namespace.rsplit(['/', ':', '#']);
        let word = words.find(|word| !word.is_empty()).unwrap_or("schema");
        // The name must mean the same as a URI and as a path.
        let mut stem = word.replace(['%', '?', '*', '\\', '<', '>', '|', '"', '[', ']'], "-");
        while !self.reserve(&format!("{stem}.xsd")) {
            stem = format!("{stem}-{suffix}");
        }
        format!("{stem}.xsd")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_import_gets_a_file_of_its_own() {
        let cases = [
            ("https://example.org/geo/", "geo.xsd"),
            ("urn:example:Geo", "Geo-import2.xsd"),
            ("urn:other:geo", "geo-import2-import2.xsd"),
            ("http://example.org/terms#", "terms.xsd"),
            ("http://example.org/ns?v=1", "ns-v=1.xsd"),
            ("urn:example:xml", "xml-import2.xsd"),
            (XML, "xml.xsd"),
            ("", "schema.xsd"),
        ];
        let mut names = FileNames::new();
        for (namespace, expected) in cases {
            assert_eq!(names.choose(namespace, "import2"), expected);
        }
    }
}
