//! The user's choices of how a document is written.

use crate::diagnostic::{Code, Fault, Report};
use crate::phrase::{namespace, quote};
use crate::xml::tree::{Bindings, DocumentMarkup};
use crate::xml::writer::prefixes::can_be_declared;
use crate::xml::{Version, XML, XMLNS, is_space};
use std::borrow::Cow;

/// How to write a document. No option changes its data.
///
/// [`Validator::write_to`](crate::Validator::write_to) and
/// [`write_with`](crate::Validator::write_with) take it. The default is what `to_xml` does.
///
/// # Examples
///
/// ```
/// use lom_runtime::WriteOptions;
/// # use lom_runtime::{Document, Validator};
/// # #[derive(lom_runtime::Extension)]
/// # #[lom(namespace = "urn:shop")]
/// # struct Order { quantity: u8 }
/// # let validator = Validator::new(Order::tables());
///
/// let options = WriteOptions::compact().declaration(false).prefix("s", "urn:shop");
/// assert_eq!(
///     validator.write_with(&Order { quantity: 2 }, &options)?,
///     r#"<s:order xmlns:s="urn:shop"><s:quantity>2</s:quantity></s:order>"#
/// );
/// # Ok::<(), lom_runtime::Report>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "options do nothing until a document is written with them"]
pub struct WriteOptions {
    /// What is written once for each level at the start of a line. `None` adds no line breaks.
    pub(super) indent: Option<Cow<'static, str>>,
    pub(super) has_declaration: bool,
    pub(super) prefixes: Bindings,
    /// Pairs of a namespace, or `""` for none, and a location.
    locations: Vec<(String, String)>,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl WriteOptions {
    /// Creates the default options: an XML declaration, and an indent of two spaces.
    pub fn new() -> Self {
        Self::compact().indent("  ")
    }

    /// Creates options that add no line breaks and no indentation.
    pub fn compact() -> Self {
        Self {
            indent: None,
            has_declaration: true,
            prefixes: Bindings::default(),
            locations: Vec::new(),
        }
    }

    /// Puts each element on a line of its own, after one copy of `indent` for each level. That must
    /// be spaces or tabs. Nothing is ever added to mixed content.
    pub fn indent(mut self, indent: impl Into<Cow<'static, str>>) -> Self {
        self.indent = Some(indent.into());
        self
    }

    /// Chooses whether the document starts with `<?xml …?>`. Without that, it is XML 1.0.
    pub fn declaration(mut self, has_declaration: bool) -> Self {
        self.has_declaration = has_declaration;
        self
    }

    /// Declares a prefix on the root element, and uses it for the names in that namespace. The
    /// empty prefix makes it the default namespace.
    ///
    /// Writing fails if the document was read with this prefix for another namespace, because its
    /// text may rely on that.
    pub fn prefix(mut self, prefix: impl Into<String>, namespace: impl Into<String>) -> Self {
        self.prefixes.insert(prefix, namespace);
        self
    }

    /// Says in `xsi:schemaLocation` where the schema of a namespace is. It replaces a location that
    /// the document had for that namespace, and keeps the others.
    pub fn schema_location(
        mut self,
        namespace: impl Into<String>,
        location: impl Into<String>,
    ) -> Self {
        self.locations.push((namespace.into(), location.into()));
        self
    }

    /// Says in `xsi:noNamespaceSchemaLocation` where a schema without a namespace is.
    pub fn no_namespace_schema_location(self, location: impl Into<String>) -> Self {
        self.schema_location("", location)
    }

    /// Returns a document's markup as these options change it.
    ///
    /// # Errors
    ///
    /// Fails if an option cannot be written, or contradicts the markup.
    pub(super) fn apply_to<'m>(
        &self,
        markup: &'m DocumentMarkup,
    ) -> Result<Cow<'m, DocumentMarkup>, Report> {
        if let Some(indent) = &self.indent
            && indent.contains(|c| c != ' ' && c != '\t')
        {
            let message = format!("the indent {} is not spaces or tabs", quote(indent));
            return Err(refusal(message));
        }

        let mut markup = Cow::Borrowed(markup);
        if !self.has_declaration && !markup.version.is_default() {
            markup.to_mut().version = Version::default();
        }
        for (prefix, uri) in self.prefixes.iter() {
            declare(&mut markup.to_mut().bindings, prefix, uri).map_err(refusal)?;
        }
        for (uri, location) in &self.locations {
            if location.is_empty() || uri.contains(is_space) {
                let message = format!(
                    "{} cannot be written as the schema location for {}",
                    quote(location),
                    namespace(uri)
                );
                return Err(refusal(message));
            }
            // A location is a URI, and white space would end it.
            let location = location.replace(is_space, "%20");
            markup.to_mut().set_location_of(uri, &location);
        }
        Ok(markup)
    }
}

/// Adds a prefix of the user's choice to those of the root element, or says why it cannot be added.
fn declare(bindings: &mut Bindings, prefix: &str, uri: &str) -> Result<(), String> {
    let name = quote(prefix);
    if !can_be_declared(prefix) || ["", XML, XMLNS].contains(&uri) {
        let uri = namespace(uri);
        return Err(format!("the prefix {name} cannot be declared for {uri}"));
    }
    // Only names use the default namespace, and they can do without it.
    if let Some(earlier) = bindings.get(prefix)
        && earlier != uri
        && !prefix.is_empty()
    {
        let earlier = namespace(earlier);
        return Err(format!(
            "the document has the prefix {name} for {earlier}, and keeps it \
             unless its `markup` is reset"
        ));
    }

    if bindings.get("") == Some(uri) {
        bindings.remove("");
    }
    bindings.insert(prefix, uri);
    Ok(())
}

fn refusal(message: String) -> Report {
    Fault::without_span(Code::UNREPRESENTABLE, message)
        .help("change the `WriteOptions`".to_owned())
        .unlocated()
        .into()
}
