//! Rewrites a document that has a DTD into one that means the same without it.
//!
//! Entities and attribute defaults are rare, so they are dealt with here, before reading. The reader
//! then needs only one borrowed string, and pays nothing for them.

use crate::diagnostic::Fault;
use crate::limits::{Limit, Limits};
use crate::phrase::quote;
use crate::xml::dtd::{Dtd, ENTITY_DEPTH, Entity};
use crate::xml::tokens::{Token, Tokens};
use crate::xml::unescape::{self, Context, Reference};
use crate::xml::{Version, malformed, push_char_reference};
use std::fmt::Write;

/// The rewritten text, and the way back to the original's offsets.
#[derive(Debug)]
pub(crate) struct Expansion {
    pub text: String,
    /// Ascending pairs of an offset in `text` and the original offset that it stands for.
    anchors: Vec<(usize, usize)>,
}

impl Expansion {
    /// Offsets inside replacement text map to the reference.
    pub fn original(&self, offset: usize) -> usize {
        let next = self.anchors.partition_point(|&(new, _)| new <= offset);
        let (new, old) = self.anchors[next.saturating_sub(1)];
        match self.anchors.get(next) {
            Some(&(next_new, next_old)) if next_new - new != next_old - old => old,
            _ => old + (offset - new),
        }
    }
}

pub(crate) fn expand(
    text: &str,
    from: usize,
    dtd: &Dtd,
    version: Version,
    limits: &Limits,
) -> Result<Expansion, Fault> {
    let out = Expansion {
        text: String::with_capacity(text.len()),
        anchors: vec![(0, from)],
    };
    let mut expander = Expander {
        dtd,
        version,
        limits,
        out,
        spent: 0,
        active: Vec::new(),
    };
    expander.content(text, from)?;
    Ok(expander.out)
}

struct Expander<'d> {
    dtd: &'d Dtd,
    version: Version,
    limits: &'d Limits,
    out: Expansion,
    spent: usize,
    /// The entities being expanded, outermost first.
    active: Vec<&'d str>,
}

impl<'d> Expander<'d> {
    fn anchor(&mut self, original: usize) {
        if self.active.is_empty() {
            self.out.anchors.push((self.out.text.len(), original));
        }
    }

    fn spend(&mut self, bytes: usize, at: usize) -> Result<(), Fault> {
        self.spent += bytes + 1;
        if self.spent > self.limits.entity_bytes {
            return Err(self.limits.exceeded(Limit::EntityBytes, at..at + 1));
        }
        Ok(())
    }

    fn content(&mut self, text: &str, from: usize) -> Result<(), Fault> {
        let mut tokens = Tokens::new(text, from);
        let (mut depth, mut done) = (0usize, from);
        let (mut declared, mut present) = (&[][..], Vec::new());
        loop {
            let token = tokens.next()?;
            let span = tokens.span.clone();
            self.out.text.push_str(&text[done..span.start]);
            done = span.start;
            match token {
                Token::Open { qname, .. } => {
                    declared = self
                        .dtd
                        .attributes
                        .get(qname)
                        .map_or(&[][..], Vec::as_slice);
                    present.clear();
                }
                Token::Attribute { qname, value, .. } => {
                    present.push(qname);
                    let at = span.end - 1 - value.len();
                    self.out.text.push_str(&text[span.start..at]);
                    let tokenized = declared
                        .iter()
                        .any(|def| def.tokenized && def.qname == qname);
                    self.attribute_value(value, at, tokenized)?;
                    done = span.end - 1;
                    self.anchor(done);
                }
                Token::TagEnd | Token::EmptyTagEnd => {
                    depth += usize::from(matches!(token, Token::TagEnd));
                    self.anchor(span.start);
                    for def in declared
                        .iter()
                        .filter(|def| !present.contains(&def.qname.as_str()))
                    {
                        let Some(default) = &def.default else {
                            continue;
                        };
                        self.spend(def.qname.len() + default.len(), span.start)?;
                        let _ = write!(self.out.text, " {}=\"", def.qname);
                        self.active.push("");
                        let result = self.attribute_value(default, span.start, def.tokenized);
                        self.active.pop();
                        result.map_err(|fault| moved(fault, span.start, 1))?;
                        self.out.text.push('"');
                    }
                    self.anchor(span.start);
                }
                Token::Close { .. } if depth > 0 => depth -= 1,
                Token::Close { .. } | Token::Eof
                    if !self.active.is_empty() && (depth > 0 || span.start < text.len()) =>
                {
                    return Err(malformed(
                        span,
                        "the tags in this entity's text do not match",
                    ));
                }
                Token::Text(raw) if depth > 0 || !self.active.is_empty() => {
                    self.references(raw, span.start, Context::Content)?;
                    done = span.end;
                }
                Token::Eof => return Ok(()),
                _ => {}
            }
        }
    }

    fn attribute_value(&mut self, raw: &str, at: usize, tokenized: bool) -> Result<(), Fault> {
        let (start, anchors) = (self.out.text.len(), self.out.anchors.len());
        self.anchor(at);
        self.references(raw, at, Context::Attribute)?;
        if tokenized {
            let value = self.out.text.split_off(start);
            self.out
                .text
                .push_str(&value.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
            self.out.anchors.truncate(anchors + 1);
        }
        Ok(())
    }

    /// Copies text, replacing each reference to a declared entity.
    fn references(&mut self, raw: &str, at: usize, context: Context) -> Result<(), Fault> {
        let mut done = 0;
        while let Some(skip) = raw[done..].find('&') {
            self.copy(&raw[done..done + skip], at + done, context)?;
            done += skip;
            let (reference, length) = unescape::reference(&raw[done..], at + done, self.version)?;
            if let Reference::Entity(name) = reference {
                self.anchor(at + done);
                self.entity(name, at + done, context)
                    .map_err(|fault| moved(fault, at + done, length))?;
                self.anchor(at + done + length);
            } else {
                self.out.text.push_str(&raw[done..done + length]);
            }
            done += length;
        }
        self.copy(&raw[done..], at + done, context)
    }

    /// Copies text without references, so that it keeps its meaning where it now stands.
    fn copy(&mut self, text: &str, at: usize, context: Context) -> Result<(), Fault> {
        if self.active.is_empty() {
            self.out.text.push_str(text);
            return Ok(());
        }
        for c in text.chars() {
            match (c, context) {
                ('<', _) => {
                    return Err(malformed(
                        at..at,
                        "`<` is not allowed in an attribute value",
                    ));
                }
                ('"' | '\'', Context::Attribute) | ('\r', Context::Content) => {
                    push_char_reference(&mut self.out.text, c);
                }
                ('\r', _) => self.out.text.push(' '),
                _ => self.out.text.push(c),
            }
        }
        Ok(())
    }

    fn entity(&mut self, name: &str, at: usize, context: Context) -> Result<(), Fault> {
        let (name, entity) = self
            .dtd
            .entities
            .get_key_value(name)
            .ok_or_else(|| unescape::undeclared_entity(name, at))?;
        let Entity::Internal(text) = entity else {
            let message = format!(
                "the entity {} is external, and external entities are never read",
                quote(name)
            );
            return Err(malformed(at..at, message).help("put its text in the document".to_owned()));
        };
        if self.active.contains(&name.as_str()) {
            return Err(malformed(
                at..at,
                format!("the entity {} refers to itself", quote(name)),
            ));
        }
        if self.active.len() >= ENTITY_DEPTH {
            return Err(malformed(
                at..at,
                format!("entities are nested more than {ENTITY_DEPTH} deep"),
            ));
        }
        self.spend(text.len(), at)?;
        self.active.push(name);
        let result = if context == Context::Content {
            self.content(text, 0)
        } else {
            self.references(text, 0, context)
        };
        self.active.pop();
        result
    }
}

/// A fault in replacement text is shown at the reference.
fn moved(mut fault: Fault, at: usize, length: usize) -> Fault {
    *fault.span_mut() = at..at + length;
    fault
}
