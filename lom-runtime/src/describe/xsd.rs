//! The schema of a set of derived extensions.

use super::folder;
use super::schema::{Documents, Schema};
use super::traits::Derived;
use crate::diagnostic::{Code, Fault, Report};
use crate::phrase::namespace;
use std::path::{Path, PathBuf};
use std::{fmt, io};

/// One XML Schema for several derived extensions of a namespace.
///
/// For a single type, call its own `xsd()` function.
///
/// If a field has a type from another namespace, the schema imports that namespace. It looks for
/// LOM's schema in `lomCustom.xsd` beside itself, and for any other in a file that is named after
/// the last word of the namespace. Use [`location`](Self::location) to say otherwise.
/// [`write_to`](Self::write_to) writes the schema together with those files.
///
/// # Examples
///
/// ```
/// use lom_runtime::{Extension, Xsd};
///
/// #[derive(Extension)]
/// #[lom(namespace = "urn:example", max = 5)]
/// struct Rating(u8);
///
/// #[derive(Extension)]
/// #[lom(namespace = "urn:example", attribute)]
/// struct Checked(bool);
///
/// let xsd = Xsd::new().with::<Rating>().with::<Checked>().to_xml()?;
/// assert!(xsd.contains(r#"<xs:maxInclusive value="5"/>"#));
/// assert!(xsd.contains(r#"<xs:attribute name="checked" type="xs:boolean"/>"#));
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Xsd {
    schema: Schema,
}

impl Xsd {
    /// Creates a schema that declares nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an element or attribute, with the types that it uses. Adding one twice has no effect.
    pub fn with<T: Derived>(mut self) -> Self {
        self.schema.add(T::GLOBAL, T::describe_global);
        self
    }

    /// Says where the schema of another namespace is.
    ///
    /// # Examples
    ///
    /// ```
    /// use lom_runtime::{Extension, Xsd};
    ///
    /// #[derive(Extension)]
    /// #[lom(namespace = "urn:people")]
    /// struct Person {
    ///     name: String,
    /// }
    ///
    /// #[derive(Extension)]
    /// #[lom(namespace = "urn:example")]
    /// struct Review {
    ///     author: Person,
    /// }
    ///
    /// let xsd = Xsd::new().with::<Review>().location("urn:people", "../people.xsd").to_xml()?;
    /// assert!(xsd.contains(r#"schemaLocation="../people.xsd""#));
    /// # Ok::<(), lom_runtime::Report>(())
    /// ```
    pub fn location(mut self, namespace: impl Into<String>, location: impl Into<String>) -> Self {
        let locations = &mut self.schema.locations;
        locations.insert(namespace.into(), location.into());
        self
    }

    /// Returns the text of the schema.
    ///
    /// # Errors
    ///
    /// Fails if no type was added, if the types are not all in one namespace, if two of them have
    /// the same name, or if the `default` of a field is not valid.
    pub fn to_xml(&self) -> Result<String, Report> {
        self.check().map_err(report)?;

        let target = self.schema.target_namespace();
        if let Some(other) = self.schema.roots.iter().find(|it| it.namespace != target) {
            return Err(report(format!(
                "`{}` is in {}, but this schema is for {}",
                other.local,
                namespace(other.namespace),
                namespace(target)
            )));
        }
        Ok(self.print())
    }

    /// Writes the schema into a folder, with all the files that it imports, and returns its path.
    ///
    /// The types may be of several namespaces. Each namespace gets a file, and that of the first
    /// type imports the others. The folder is created if need be. LOM's schemas and `xml.xsd` are
    /// left as they are if the folder has them, and nothing is written for a namespace that has a
    /// [`location`](Self::location). A file is replaced only if an earlier call wrote it for the
    /// same first namespace, which a comment at its end says.
    ///
    /// # Errors
    ///
    /// Fails if a file cannot be written. It fails with [`io::ErrorKind::InvalidInput`], before it
    /// writes any, for the mistakes that [`to_xml`](Self::to_xml) lists, and if a field has a type
    /// that was generated from a schema other than LOM's which has no `location`. It fails
    /// with [`io::ErrorKind::AlreadyExists`], also before it writes any, if it may not replace a
    /// file.
    ///
    /// # Examples
    ///
    /// ```no_run
    /// #[derive(lom_runtime::Extension)]
    /// #[lom(namespace = "https://example.org/notes")]
    /// struct Note {
    ///     #[lom(attribute, rename = "xml:lang")]
    ///     language: String,
    /// }
    ///
    /// // This writes notes.xsd and xml.xsd.
    /// let path = lom_runtime::Xsd::new().with::<Note>().write_to("schemas")?;
    /// assert!(path.ends_with("notes.xsd"));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn write_to(&self, folder: impl AsRef<Path>) -> io::Result<PathBuf> {
        let folder = folder.as_ref();
        let documents = Documents::of(&self.schema);
        let files = self.check().and_then(|()| documents.files());
        let files = files.map_err(|why| io::Error::new(io::ErrorKind::InvalidInput, why))?;

        folder::write(folder, files, documents.main_file())?;
        Ok(folder.join(documents.main_file()))
    }

    /// Returns the text of the schema without checking it, for the `xsd()` of a single type.
    #[doc(hidden)]
    pub fn print(&self) -> String {
        Documents::of(&self.schema).main_text()
    }

    /// Fails with a message if the schema would not say what the types do.
    fn check(&self) -> Result<(), String> {
        if self.schema.roots.is_empty() {
            return Err("the schema has no type".into());
        }
        match self.schema.builder.mistakes.first() {
            Some(mistake) => Err(mistake.clone()),
            None => Ok(()),
        }
    }
}

fn report(message: String) -> Report {
    let fault = Fault::without_span(Code::UNREPRESENTABLE, message);
    fault.unlocated().into()
}

impl fmt::Debug for Xsd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.schema.roots.iter().map(|root| root.local).collect();
        f.debug_struct("Xsd")
            .field("declarations", &names)
            .field("locations", &self.schema.locations)
            .finish_non_exhaustive()
    }
}
