//! The schema of a set of derived extensions.

use super::schema::{Global, Schema};
use super::traits::Derived;
use crate::diagnostic::{Code, Fault, Report};
use crate::phrase::namespace;
use std::fmt;

/// One XML Schema for several derived extensions of a namespace.
///
/// For a single type, call its own `xsd()` function.
///
/// If a field has a type from another namespace, the schema imports that namespace. It looks for
/// LOM's schema in `lomCustom.xsd` beside itself, and for any other in a file that is named after
/// the last word of the namespace. Use [`location`](Self::location) to say otherwise.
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
        let schema = &mut self.schema;
        let declaration = T::declaration();
        let ty = T::describe(&mut schema.builder);

        // Another type with the same name is added, so that `to_xml` can report it.
        let is_repeated = schema
            .globals
            .iter()
            .any(|known| known.ty == ty && known.declaration.is_same(&declaration));
        if !is_repeated {
            schema.globals.push(Global { declaration, ty });
        }

        schema.prefix = schema.prefix.or(T::PREFIX);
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
    /// Fails if no type was added, if the types are not all in one namespace, or if two of them
    /// have the same name.
    pub fn to_xml(&self) -> Result<String, Report> {
        if let Err(message) = self.check() {
            let fault = Fault::without_span(Code::UNREPRESENTABLE, message);
            return Err(fault.unlocated().into());
        }
        Ok(self.print())
    }

    /// Returns the text of the schema without checking it. A schema of one type needs no check.
    #[doc(hidden)]
    pub fn print(&self) -> String {
        self.schema.print()
    }

    /// Fails with a message if the declarations cannot be those of one schema document.
    fn check(&self) -> Result<(), String> {
        let globals = &self.schema.globals;
        if globals.is_empty() {
            return Err("the schema has no type".into());
        }

        let target = self.schema.target_namespace();
        for (index, Global { declaration, .. }) in globals.iter().enumerate() {
            let name = declaration.name();
            if name.namespace != target {
                return Err(format!(
                    "`{}` is in {}, but this schema is for {}",
                    name.local,
                    namespace(&name.namespace),
                    namespace(target)
                ));
            }

            let mut earlier = globals[..index].iter();
            if earlier.any(|other| other.declaration.is_same(declaration)) {
                return Err(format!("two types are both called `{}`", name.local));
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Xsd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let globals = self.schema.globals.iter();
        let names: Vec<_> = globals.map(|global| global.declaration.name()).collect();
        f.debug_struct("Xsd")
            .field("declarations", &names)
            .field("locations", &self.schema.locations)
            .finish_non_exhaustive()
    }
}
