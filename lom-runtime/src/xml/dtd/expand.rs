//! Rewrites a document into one that means the same without its DOCTYPE.
//!
//! Entities and attribute defaults are rare, so they are dealt with here, before reading. The
//! reader then needs only one borrowed string, and pays nothing for them.
//!
//! The output is XML again, and the reader unescapes it. So character references and predefined
//! entities are copied as they are, and a character from an entity is escaped where it would
//! otherwise change its meaning. Most checks of well-formedness are left to the reader too.

use super::doctype::{AttributeDefinition, Doctype, Entity, MAX_ENTITY_DEPTH};
use super::expansion::Expansion;
use crate::diagnostic::Fault;
use crate::limits::{Limit, Limits};
use crate::phrase::quote;
use crate::xml::escape::push_char_reference;
use crate::xml::syntax_error::malformed;
use crate::xml::tokens::{Token, Tokens};
use crate::xml::unescape::{Context, Reference, Referent, undeclared_entity};
use crate::xml::version::Version;
use std::ops::Range;

/// Applies `doctype` to the part of `text` that follows it.
pub(crate) fn expand(
    text: &str,
    doctype: &Doctype,
    version: Version,
    limits: &Limits,
) -> Result<Expansion, Fault> {
    let start = doctype.span.end;
    let mut expander = Expander {
        doctype,
        version,
        limits,
        out: Expansion::new(start, text.len()),
        added_bytes: 0,
        inclusions: Vec::new(),
    };
    expander.content(text, start)?;
    Ok(expander.out)
}

/// Text from the DOCTYPE that is being put into the document.
#[derive(PartialEq, Eq)]
enum Inclusion<'d> {
    /// The replacement text of the entity with this name.
    Entity(&'d str),
    AttributeDefault,
}

/// Copies the document, and calls itself for the text of each entity.
///
/// Inside included text, offsets count from the start of that text. They never reach the user:
/// no anchor is set there, and a fault is moved to the reference on its way out.
struct Expander<'d> {
    doctype: &'d Doctype,
    version: Version,
    limits: &'d Limits,
    out: Expansion,
    /// How much entities and defaults have added so far.
    added_bytes: usize,
    /// What is being included, outermost first. It is empty in the document's own text.
    inclusions: Vec<Inclusion<'d>>,
}

impl<'d> Expander<'d> {
    fn is_in_document(&self) -> bool {
        self.inclusions.is_empty()
    }

    /// Ties the end of the output to an offset of the document. Included text has no such offsets.
    fn anchor(&mut self, original: usize) {
        if self.is_in_document() {
            self.out.anchor(original);
        }
    }

    /// Counts added text against the limit, which stops entities that multiply one another.
    fn count_added(&mut self, len: usize, at: usize) -> Result<(), Fault> {
        // Each inclusion counts for one byte more, so that empty entities are bounded as well.
        self.added_bytes += len + 1;
        if self.added_bytes > self.limits.entity_bytes {
            return Err(self.limits.exceeded(Limit::EntityBytes, at..at + 1));
        }
        Ok(())
    }

    /// Expands text that may hold elements: the document, or an entity that is used in content.
    fn content(&mut self, text: &str, from: usize) -> Result<(), Fault> {
        let mut tokens = Tokens::new(text, from);
        // The output lags behind the tokens. A token that needs no change is copied in the next
        // round, together with any white space after it.
        let mut copied = from;
        let mut depth = 0_usize;
        // The attributes that the DOCTYPE declares for the current tag, and those that the tag has.
        let mut declared: &[AttributeDefinition] = &[];
        let mut specified = Vec::new();

        loop {
            let token = tokens.next()?;
            let span = tokens.span.clone();
            self.out.text.push_str(&text[copied..span.start]);
            copied = span.start;

            match token {
                Token::Open(name) => {
                    declared = self.doctype.attributes_of(name.qname);
                    specified.clear();
                }
                Token::Attribute { name, value } => {
                    specified.push(name.qname);
                    let definition = declared.iter().find(|known| known.qname == name.qname);
                    let value_start = tokens.value_start(value);
                    self.out.text.push_str(&text[copied..value_start]);
                    self.attribute_value(value, value_start, definition)?;
                    copied = value_start + value.len();
                    self.anchor(copied);
                }
                Token::TagEnd => {
                    self.add_defaults(declared, &specified, span.start)?;
                    depth += 1;
                }
                Token::EmptyTagEnd => self.add_defaults(declared, &specified, span.start)?,
                Token::Close { .. } if depth > 0 => depth -= 1,
                // An element must start and end in the same entity (XML 1.0 §4.3.2). The reader
                // cannot check that, since it does not see where entities end.
                Token::Close { .. } if !self.is_in_document() => return Err(unbalanced(span)),
                Token::Eof if depth > 0 && !self.is_in_document() => return Err(unbalanced(span)),
                Token::Eof => return Ok(()),
                // A reference outside the root element is left for the reader to refuse.
                Token::Text(raw) if depth > 0 || !self.is_in_document() => {
                    self.expand_references(raw, span.start, Context::Content)?;
                    copied = span.end;
                }
                _ => {}
            }
        }
    }

    /// Adds each declared attribute that has a default and was not specified (§3.3.2), before the
    /// end of the start tag at `at`.
    fn add_defaults(
        &mut self,
        declared: &[AttributeDefinition],
        specified: &[&str],
        at: usize,
    ) -> Result<(), Fault> {
        // Both anchors have the same original offset, so all that is added maps to that place.
        self.anchor(at);
        for definition in declared {
            let qname = definition.qname.as_str();
            let Some(default) = &definition.default else {
                continue;
            };
            if specified.contains(&qname) {
                continue;
            }
            self.count_added(qname.len() + default.len(), at)?;

            self.out.text.extend([" ", qname, "=\""]);
            self.inclusions.push(Inclusion::AttributeDefault);
            let result = self.attribute_value(default, at, Some(definition));
            self.inclusions.pop();
            result.map_err(|fault| with_span(fault, at..at + 1))?;
            self.out.text.push('"');
        }
        self.anchor(at);
        Ok(())
    }

    /// Expands an attribute value that stands at `at`.
    fn attribute_value(
        &mut self,
        raw: &str,
        at: usize,
        definition: Option<&AttributeDefinition>,
    ) -> Result<(), Fault> {
        self.anchor(at);
        let start = self.out.text.len();
        let anchor_count = self.out.anchor_count();
        self.expand_references(raw, at, Context::Attribute)?;

        // This step of normalization (§3.3.3) depends on the declared type, which the reader does
        // not know.
        if definition.is_some_and(|definition| definition.is_tokenized) {
            self.out.collapse_spaces(start, anchor_count);
        }
        Ok(())
    }

    /// Copies text that stands at `at`, and replaces each reference to a declared entity.
    fn expand_references(&mut self, raw: &str, at: usize, context: Context) -> Result<(), Fault> {
        let mut done = 0;
        while let Some(len) = raw[done..].find('&') {
            self.copy(&raw[done..done + len], at + done, context)?;
            done += len;

            let reference = Reference::parse(&raw[done..], at + done, self.version)?;
            if let Referent::Entity(name) = reference.referent {
                let span = at + done..at + done + reference.len;
                self.anchor(span.start);
                self.include_entity(name, span.start, context)
                    .map_err(|fault| with_span(fault, span.clone()))?;
                self.anchor(span.end);
            } else {
                self.out.text.push_str(&raw[done..done + reference.len]);
            }
            done += reference.len;
        }
        self.copy(&raw[done..], at + done, context)
    }

    /// Copies text that holds no reference, so that it keeps its meaning in its new place.
    fn copy(&mut self, text: &str, at: usize, context: Context) -> Result<(), Fault> {
        if self.is_in_document() {
            self.out.text.push_str(text);
            return Ok(());
        }
        let out = &mut self.out.text;
        let is_attribute = context == Context::Attribute;
        for c in text.chars() {
            match c {
                // This must be an attribute value: in content, the tokenizer takes `<` as markup.
                '<' => {
                    return Err(malformed(
                        at..at,
                        "`<` is not allowed in an attribute value",
                    ));
                }
                // An included quote does not end the value (§4.4.5).
                '"' | '\'' if is_attribute => push_char_reference(out, c),
                // The reader would take a carriage return as part of a line end.
                '\r' if is_attribute => out.push(' '),
                '\r' => push_char_reference(out, c),
                _ => out.push(c),
            }
        }
        Ok(())
    }

    /// Expands the replacement text of the entity that is referred to at `at`.
    fn include_entity(&mut self, name: &str, at: usize, context: Context) -> Result<(), Fault> {
        let Some((name, entity)) = self.doctype.entities.get_key_value(name) else {
            return Err(undeclared_entity(name, at));
        };
        let Entity::Internal(text) = entity else {
            let name = quote(name);
            let message =
                format!("the entity {name} is external, and external entities are never read");
            return Err(malformed(at..at, message).help("put its text in the document".to_owned()));
        };

        let inclusion = Inclusion::Entity(name);
        if self.inclusions.contains(&inclusion) {
            let message = format!("the entity {} refers to itself", quote(name));
            return Err(malformed(at..at, message));
        }
        if self.inclusions.len() >= MAX_ENTITY_DEPTH {
            let message = format!("entities are nested more than {MAX_ENTITY_DEPTH} deep");
            return Err(malformed(at..at, message));
        }
        self.count_added(text.len(), at)?;

        self.inclusions.push(inclusion);
        let result = if context == Context::Content {
            self.content(text, 0)
        } else {
            self.expand_references(text, 0, context)
        };
        self.inclusions.pop();
        result
    }
}

fn unbalanced(span: Range<usize>) -> Fault {
    malformed(span, "the tags in this entity's text do not match")
}

/// Moves a fault in included text to the place that includes it.
fn with_span(mut fault: Fault, span: Range<usize>) -> Fault {
    *fault.span_mut() = span;
    fault
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::dtd::parse::parse;

    fn document(subset: &str, body: &str) -> String {
        format!("<!DOCTYPE a [{subset}]>{body}")
    }

    fn expanded(text: &str, limits: Limits) -> Result<Expansion, Fault> {
        let doctype = parse(text, 0, Version::V1_0, &limits)?.unwrap();
        expand(text, &doctype, Version::V1_0, &limits)
    }

    #[test]
    fn the_expansion_means_the_same_without_the_doctype() {
        let cases = [
            (
                "<!ENTITY e '<b>&f;</b>'><!ENTITY f 'x&amp;&#13;'>",
                "<a>&e;&lt;<![CDATA[&e;]]></a>",
                "<a><b>x&amp;&#13;</b>&lt;<![CDATA[&e;]]></a>",
            ),
            (
                "<!ENTITY e \"it's&#13;\">",
                "<a b='&e;'/>",
                "<a b='it&#39;s '/>",
            ),
            (
                "<!ATTLIST a b CDATA '1' c CDATA #FIXED '2' d CDATA #IMPLIED>",
                "<a b='0'/>",
                "<a b='0' c=\"2\"/>",
            ),
            (
                "<!ATTLIST a b NMTOKENS #IMPLIED c CDATA #IMPLIED>",
                "<a b=' x  y ' c=' x  y '/>",
                "<a b='x y' c=' x  y '/>",
            ),
        ];
        for (subset, body, expected) in cases {
            let expansion = expanded(&document(subset, body), Limits::default()).unwrap();
            assert_eq!(expansion.text, expected);
        }
    }

    #[test]
    fn a_fault_in_an_entity_stands_at_the_reference() {
        let cases = [
            (
                "<!ENTITY e '<b>'>",
                "the tags in this entity's text do not match",
            ),
            (
                "<!ENTITY e '</a>'>",
                "the tags in this entity's text do not match",
            ),
            (
                "<!ENTITY e '&f;'><!ENTITY f '&e;'>",
                "the entity `e` refers to itself",
            ),
            (
                "<!ENTITY e '&f;'>",
                "the entity `&f;` is not declared in this file",
            ),
            (
                "<!ENTITY e '<b c=\"&f;\"/>'><!ENTITY f '<'>",
                "`<` is not allowed in an attribute value",
            ),
            (
                "<!ENTITY e SYSTEM 'e.xml'>",
                "the entity `e` is external, and external entities are never read",
            ),
        ];
        for (subset, message) in cases {
            let text = document(subset, "<a>&e;</a>");
            let fault = expanded(&text, Limits::default()).unwrap_err();
            assert_eq!(fault.diagnostic().message, message);
            assert_eq!(&text[fault.span().start..], "&e;</a>");
        }
    }

    #[test]
    fn even_empty_entities_count_against_the_limit() {
        let limits = Limits {
            entity_bytes: 3,
            ..Limits::default()
        };
        let with_body = |body| expanded(&document("<!ENTITY e ''>", body), limits);
        assert!(with_body("<a>&e;&e;&e;</a>").is_ok());
        assert!(with_body("<a>&e;&e;&e;&e;</a>").is_err());
    }

    #[test]
    fn offsets_lead_back_to_the_original() {
        let subset = "<!ENTITY e 'some words'><!ATTLIST b c CDATA 'default'>";
        let text = document(subset, "<a>&e; after<b/></a>");
        let expansion = expanded(&text, Limits::default()).unwrap();

        let cases = [
            ("<a>", "<a>&e; after<b/></a>"),
            ("words", "&e; after<b/></a>"),
            ("after", "after<b/></a>"),
            ("default", "/></a>"),
            ("</a>", "</a>"),
        ];
        for (needle, rest_of_original) in cases {
            let offset = expansion.original_offset(expansion.text.find(needle).unwrap());
            assert_eq!(&text[offset..], rest_of_original);
        }
    }
}
