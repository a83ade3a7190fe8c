//! Parses a DOCTYPE and its internal subset (XML 1.0 §2.8).

use super::cursor::Cursor;
use super::doctype::{AttributeDefinition, Doctype, Entity, MAX_ENTITY_DEPTH};
use crate::diagnostic::Fault;
use crate::limits::{Limit, Limits};
use crate::xml::chars::is_blank;
use crate::xml::unescape::{Reference, Referent};
use crate::xml::version::Version;
use std::collections::HashMap;

/// Reads the DOCTYPE, if one follows the XML declaration that ends at `from`.
pub(crate) fn parse(
    text: &str,
    from: usize,
    version: Version,
    limits: &Limits,
) -> Result<Option<Doctype>, Fault> {
    let mut cursor = Cursor::in_document(text, from);
    cursor.skip_misc()?;
    if !cursor.eat("<!DOCTYPE") {
        return Ok(None);
    }
    cursor.require_space()?;
    cursor.name()?;
    cursor.skip_spaces();
    cursor.skip_external_id()?;

    let mut parser = SubsetParser {
        doctype: Doctype::default(),
        parameter_entities: HashMap::new(),
        version,
        limits,
        expanded_bytes: 0,
    };
    if cursor.eat("[") {
        parser.declarations(&mut cursor, 0)?;
        cursor.require("]")?;
    }
    cursor.require(">")?;

    Ok(Some(Doctype {
        span: from..cursor.offset(),
        ..parser.doctype
    }))
}

/// Parses the declarations of an internal subset.
struct SubsetParser<'l> {
    doctype: Doctype,
    parameter_entities: HashMap<String, Entity>,
    version: Version,
    limits: &'l Limits,
    /// How much references to parameter entities have added so far.
    expanded_bytes: usize,
}

impl SubsetParser<'_> {
    /// Reads declarations until something else comes. `depth` counts the open parameter entities.
    fn declarations(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<(), Fault> {
        loop {
            cursor.skip_misc()?;
            if cursor.eat("<!ENTITY") {
                self.entity(cursor)?;
            } else if cursor.eat("<!ATTLIST") {
                self.attribute_list(cursor)?;
            } else if cursor.eat("<!ELEMENT") || cursor.eat("<!NOTATION") {
                // These matter only for validation against the DTD.
                cursor.skip_declaration()?;
            } else if cursor.eat("%") {
                self.parameter_reference(cursor, depth)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Reads the `name;` after a `%`, and then the declarations in that entity.
    fn parameter_reference(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<(), Fault> {
        let at = cursor.offset();
        let name = cursor.name()?;
        cursor.require(";")?;

        // A reference to declarations outside the file is legal, and a processor that does not
        // validate need not read them (§5.1).
        let Some(Entity::Internal(text)) = self.parameter_entities.get(name) else {
            return Ok(());
        };
        // An entity that refers to itself is stopped here too.
        if depth >= MAX_ENTITY_DEPTH {
            return Err(cursor.expected("parameter entities that do not refer to themselves"));
        }
        // The reference itself counts for one byte, so that empty entities are bounded as well.
        self.expanded_bytes += text.len() + 1;
        if self.expanded_bytes > self.limits.entity_bytes {
            return Err(self.limits.exceeded(Limit::EntityBytes, at..at + 1));
        }

        // The text is copied because its declarations may add to the table that holds it.
        let text = text.clone();
        let mut inner = Cursor::in_entity(&text, at);
        self.declarations(&mut inner, depth + 1)?;
        if !is_blank(inner.rest()) {
            return Err(inner.expected("a declaration"));
        }
        Ok(())
    }

    /// Reads what follows `<!ENTITY` (§4.2).
    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.require_space()?;
        let is_parameter = cursor.eat("%");
        cursor.skip_spaces();
        let name = cursor.name()?;
        cursor.require_space()?;

        let entity = if !cursor.skip_external_id()? {
            let after_quote = cursor.offset_ahead(1);
            Entity::Internal(self.replacement_text(cursor.literal()?, after_quote)?)
        } else if cursor.eat("NDATA") {
            cursor.require_space()?;
            cursor.name()?;
            Entity::Unparsed
        } else {
            Entity::External
        };

        let entities = if is_parameter {
            &mut self.parameter_entities
        } else {
            &mut self.doctype.entities
        };
        // If an entity is declared more than once, the first declaration is binding.
        entities.entry(name.to_owned()).or_insert(entity);
        cursor.require(">")
    }

    /// Builds an entity's replacement text from its literal value, which stands at `at`.
    ///
    /// Character references are replaced at once, but entity references only when the entity is
    /// used (§4.5).
    fn replacement_text(&self, literal: &str, at: usize) -> Result<String, Fault> {
        let literal = literal.replace("\r\n", "\n").replace('\r', "\n");
        let mut text = String::new();
        let mut rest = literal.as_str();

        while let Some(ampersand) = rest.find('&') {
            text.push_str(&rest[..ampersand]);
            rest = &rest[ampersand..];

            let reference = Reference::parse(rest, at, self.version)?;
            match reference.referent {
                Referent::Char(c) => text.push(c),
                Referent::Predefined(_) | Referent::Entity(_) => {
                    text.push_str(&rest[..reference.len]);
                }
            }
            rest = &rest[reference.len..];
        }
        text.push_str(rest);
        Ok(text)
    }

    /// Reads what follows `<!ATTLIST` (§3.3).
    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.require_space()?;
        let element = cursor.name()?.to_owned();
        let list = self.doctype.attributes.entry(element).or_default();

        loop {
            cursor.skip_spaces();
            if cursor.eat(">") {
                return Ok(());
            }
            let definition = attribute_definition(cursor)?;

            // The list is searched for each attribute, so its length must be bounded.
            if list.len() >= self.limits.attributes {
                let at = cursor.offset();
                return Err(self.limits.exceeded(Limit::Attributes, at..at));
            }
            // As for entities, the first definition is binding.
            if list.iter().all(|known| known.qname != definition.qname) {
                list.push(definition);
            }
        }
    }
}

/// Reads the name, type and default of one attribute.
fn attribute_definition(cursor: &mut Cursor<'_>) -> Result<AttributeDefinition, Fault> {
    let qname = cursor.name()?.to_owned();
    cursor.require_space()?;

    // The type is a keyword, a list of tokens in parentheses, or `NOTATION` and such a list.
    let is_tokenized = cursor.rest().starts_with('(') || cursor.name()? != "CDATA";
    cursor.skip_spaces();
    if cursor.eat("(") {
        cursor.until(')')?;
        cursor.skip_spaces();
    }

    let default = if cursor.eat("#REQUIRED") || cursor.eat("#IMPLIED") {
        None
    } else {
        // Without validation, a fixed value acts like any other default.
        cursor.eat("#FIXED");
        cursor.skip_spaces();
        Some(cursor.literal()?.to_owned())
    };
    Ok(AttributeDefinition {
        qname,
        is_tokenized,
        default,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse_subset(subset: &str) -> Result<Doctype, String> {
        let text = format!("<!-- first --><!DOCTYPE a SYSTEM 'a.dtd' [{subset}]><a/>");
        match parse(&text, 0, Version::V1_0, &Limits::default()) {
            Ok(doctype) => Ok(doctype.unwrap()),
            Err(fault) => Err(fault.unlocated().message),
        }
    }

    #[test]
    fn entities_are_declared() {
        let internal = |text: &str| Entity::Internal(text.into());
        let cases = [
            ("<!ENTITY e '&#65;&lt;&f;\r\n'>", internal("A&lt;&f;\n")),
            ("<!ENTITY e 'first'><!ENTITY e 'second'>", internal("first")),
            (
                "<!ENTITY % p \"<!ENTITY e 'inner'>\"> %p; %unknown;",
                internal("inner"),
            ),
            ("<!ENTITY e PUBLIC 'id' 'e.xml'>", Entity::External),
            (
                "<!NOTATION n SYSTEM '>'><!ENTITY e SYSTEM 'e.png' NDATA n>",
                Entity::Unparsed,
            ),
        ];
        for (subset, expected) in cases {
            assert_eq!(parse_subset(subset).unwrap().entities["e"], expected);
        }
    }

    #[test]
    fn element_declarations_have_no_effect() {
        assert!(!parse_subset("<!ELEMENT a (b | c)*>").unwrap().has_effect());
    }

    #[test]
    fn a_malformed_subset_is_refused() {
        let cases = [
            ("<!ENTITY e>", "a space"),
            ("<!ENTITY e text>", "a quoted value"),
            ("<!ATTLIST a 1 CDATA #IMPLIED>", "a name"),
            ("text", "`]`"),
            ("<!ENTITY % p 'text'>%p;", "a declaration"),
            (
                "<!ENTITY % p '%p;'>%p;",
                "parameter entities that do not refer to themselves",
            ),
        ];
        for (subset, what) in cases {
            let message = parse_subset(subset).unwrap_err();
            assert_eq!(message, format!("expected {what} in the DOCTYPE"));
        }
    }
}
