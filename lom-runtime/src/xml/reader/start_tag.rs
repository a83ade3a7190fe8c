//! Reads a start tag: its attributes, its namespace declarations, and the binding of its names.
//!
//! The fast path and the tokenizer differ only in how they find the pieces of a tag. Both hand them
//! to `add_attribute` and `open_element`, where all the checks are.

use super::state::{BoundName, OpenElement, Reader, State, StoredAttribute, Value, name_span};
use crate::diagnostic::Fault;
use crate::limits::Limit;
use crate::phrase::{printable, quote};
use crate::xml::namespaces::BindingId;
use crate::xml::plain;
use crate::xml::syntax_error::malformed;
use crate::xml::tokens::{TagName, Token, Tokens};
use crate::xml::unescape::{Context, unescape};
use std::borrow::Cow;
use std::ops::Range;

impl<'a> Reader<'a> {
    /// Reads the start tag whose `<` is at `start`, if it is plain: ASCII names, one space before
    /// each attribute, and no other white space.
    ///
    /// Returns whether it was. If not, the tokenizer can read the same tag from its beginning.
    #[inline(always)]
    pub(super) fn plain_start_tag(&mut self, start: usize) -> Result<bool, Fault> {
        let Some(name) = self.plain_name(start + 1) else {
            return Ok(false);
        };
        let outer_bindings = self.namespaces.len();
        self.attributes.clear();

        let mut at = name_span(start, name.qname).end;
        let state = loop {
            let attribute = match self.input.as_bytes().get(at..at + 2) {
                Some([b'>', _]) => {
                    at += 1;
                    break State::InContent;
                }
                Some(b"/>") => {
                    at += 2;
                    break State::InEmptyElement;
                }
                Some([b' ', _]) => self.plain_attribute(at + 1),
                _ => None,
            };
            let Some(PlainAttribute { name, value, span }) = attribute else {
                // The tokenizer will declare this tag's prefixes again.
                self.namespaces.truncate(outer_bindings);
                return Ok(false);
            };
            at = span.end;
            self.add_attribute(name, Value::Verbatim(value), span, outer_bindings)?;
        };
        self.open_element(name, start..at, outer_bindings)?;
        self.state = state;
        Ok(true)
    }

    #[inline(always)]
    fn plain_name(&self, start: usize) -> Option<TagName<'a>> {
        let name = plain::name(self.input.as_bytes(), start)?;
        Some(TagName {
            qname: &self.input[start..name.end],
            prefix_len: name.prefix_len,
        })
    }

    #[inline(always)]
    fn plain_attribute(&self, start: usize) -> Option<PlainAttribute<'a>> {
        let name = self.plain_name(start)?;
        let equals_sign = start + name.qname.len();
        let closing_quote = plain::attribute_value(self.input.as_bytes(), equals_sign)?;
        Some(PlainAttribute {
            name,
            value: &self.input[equals_sign + "=\"".len()..closing_quote],
            span: start..closing_quote + 1,
        })
    }

    /// Reads the rest of a start tag, whose `<name` is the latest of `tokens`.
    pub(super) fn tokenized_start_tag(
        &mut self,
        tokens: &mut Tokens<'a>,
        name: TagName<'a>,
    ) -> Result<(), Fault> {
        let start = tokens.span.start;
        let outer_bindings = self.namespaces.len();
        self.attributes.clear();
        self.value_buffer.clear();

        let state = loop {
            match tokens.next()? {
                Token::TagEnd => break State::InContent,
                Token::EmptyTagEnd => break State::InEmptyElement,
                Token::Attribute { name, value } => {
                    let value = self.normalize_value(value, tokens.value_start(value))?;
                    self.add_attribute(name, value, tokens.span.clone(), outer_bindings)?;
                }
                // Inside a tag, the only other token is the end of the text.
                _ => {
                    let span = name_span(start, name.qname);
                    return Err(malformed(span, "the file ends inside this tag").cut_short());
                }
            }
        };
        self.open_element(name, start..tokens.span.end, outer_bindings)?;
        self.state = state;
        Ok(())
    }

    /// Normalizes the attribute value that is written as `raw` at the offset `at`.
    fn normalize_value(&mut self, raw: &'a str, at: usize) -> Result<Value<'a>, Fault> {
        if Context::Attribute.find_replaced(raw.as_bytes()).is_none() {
            return Ok(Value::Verbatim(raw));
        }
        let start = self.value_buffer.len();
        let version = self.source.version();
        unescape(raw, at, Context::Attribute, version, &mut self.value_buffer)?;
        Ok(Value::Buffered(start..self.value_buffer.len()))
    }

    /// Stores an attribute, or declares a prefix if it is `xmlns` or `xmlns:prefix`.
    #[inline]
    fn add_attribute(
        &mut self,
        name: TagName<'a>,
        value: Value<'a>,
        span: Range<usize>,
        outer_bindings: usize,
    ) -> Result<(), Fault> {
        let limits = self.source.limits();
        // Namespace declarations count too, or one tag could have any number of them.
        let declarations = self.namespaces.len() - outer_bindings;
        if self.attributes.len() + declarations >= limits.attributes {
            return Err(limits.exceeded(Limit::Attributes, span));
        }

        let declared_prefix = match (name.prefix(), name.local()) {
            ("", "xmlns") => "",
            ("xmlns", local) => local,
            ("", local) if local.starts_with(':') => return Err(unbound(name, span)),
            (_, local) => {
                // A prefix may be declared later in the same tag, so it is bound at the tag's end.
                // Without a prefix, an attribute is in no namespace (Namespaces in XML §6.2).
                let name = BoundName {
                    qname: name.qname,
                    local,
                    binding: BindingId::NO_NAMESPACE,
                };
                self.attributes.push(StoredAttribute { name, value, span });
                return Ok(());
            }
        };
        let uri = match value {
            Value::Verbatim(uri) => Cow::Borrowed(uri),
            Value::Buffered(bytes) => Cow::Owned(self.value_buffer[bytes].to_owned()),
        };
        let version = self.source.version();
        self.namespaces
            .declare(declared_prefix, uri, outer_bindings, version, span)
    }

    /// Ends a start tag, all of whose attributes have been added, and makes it the current event.
    #[inline(always)]
    fn open_element(
        &mut self,
        name: TagName<'a>,
        tag: Range<usize>,
        outer_bindings: usize,
    ) -> Result<(), Fault> {
        let name_span = name_span(tag.start, name.qname);
        let limits = self.source.limits();
        if self.open.len() >= limits.depth {
            return Err(limits.exceeded(Limit::Depth, name_span));
        }

        let name = BoundName {
            binding: self.find_binding(name, name_span)?,
            qname: name.qname,
            local: name.local(),
        };
        self.open.push(OpenElement {
            name,
            tag: tag.clone(),
            outer_bindings,
        });
        self.at = tag.end;
        self.span = tag;

        match &self.attributes[..] {
            // In most tags there is no prefix to bind, and nothing that could appear twice.
            [] => Ok(()),
            [only] if !only.name.has_prefix() => Ok(()),
            _ => self.bind_attributes(),
        }
    }

    #[inline(always)]
    fn find_binding(&self, name: TagName<'_>, span: Range<usize>) -> Result<BindingId, Fault> {
        // The name `:a` has an empty prefix, and must not get the default namespace for that.
        match self.namespaces.find(name.prefix()) {
            Some(binding) if !name.qname.starts_with(':') => Ok(binding),
            _ => Err(unbound(name, span)),
        }
    }

    /// Binds the prefixes of the attributes, and checks that no two have the same local part and
    /// namespace (Namespaces in XML §6.3).
    fn bind_attributes(&mut self) -> Result<(), Fault> {
        for index in 0..self.attributes.len() {
            let mut name = self.attributes[index].name;
            let span = self.attributes[index].span.clone();
            if name.has_prefix() {
                let written = TagName {
                    qname: name.qname,
                    prefix_len: name.qname.len() - name.local.len() - ":".len(),
                };
                name.binding = self.find_binding(written, span.clone())?;
                self.attributes[index].name = name;
            }

            // This is quadratic, but `Limits::attributes` bounds it.
            let namespace = self.namespaces.uri(name.binding);
            let is_duplicate = self.attributes[..index].iter().any(|earlier| {
                earlier.name.local == name.local
                    && self.namespaces.uri(earlier.name.binding) == namespace
            });
            if is_duplicate {
                let message = format!("the attribute {} appears twice", quote(name.qname));
                return Err(malformed(span, message));
            }
        }
        Ok(())
    }
}

/// An attribute that the fast path has accepted.
struct PlainAttribute<'a> {
    name: TagName<'a>,
    value: &'a str,
    /// The bytes from the name to the closing quote.
    span: Range<usize>,
}

/// Creates the fault of a name whose prefix is empty or not declared.
#[cold]
fn unbound(name: TagName<'_>, span: Range<usize>) -> Fault {
    if name.prefix_len == 0 {
        let message = format!("the name {} starts with a colon", quote(name.qname));
        return malformed(span, message);
    }
    let prefix = printable(name.prefix());
    let message = format!("the prefix `{prefix}` is not bound to a namespace");
    let help = format!("declare it on this element or an ancestor: `xmlns:{prefix}=\"…\"`");
    malformed(span, message).help(help)
}
