//! The internal subset of a DOCTYPE. Nothing external is ever read.

use crate::diagnostic::Fault;
use crate::limits::{Limit, Limits};
use crate::xml::tokens::{Token, Tokens};
use crate::xml::unescape::{self, Reference};
use crate::xml::{Version, is_blank, is_name_char, is_space, malformed};
use std::collections::HashMap;

/// How deeply entities may refer to one another. A cycle ends here too.
pub(crate) const ENTITY_DEPTH: usize = 40;

#[derive(Debug)]
pub(crate) enum Entity {
    Internal(String),
    External,
    Unparsed,
}

/// One attribute of an `<!ATTLIST>`.
#[derive(Debug)]
pub(crate) struct AttributeDef {
    pub qname: String,
    /// Declared with a type other than CDATA, so that its spaces collapse.
    pub tokenized: bool,
    /// The default as written, references and all.
    pub default: Option<String>,
}

#[derive(Debug, Default)]
pub(crate) struct Dtd {
    pub entities: HashMap<String, Entity>,
    parameters: HashMap<String, Entity>,
    pub attributes: HashMap<String, Vec<AttributeDef>>,
}

impl Dtd {
    /// Whether the document means the same without it.
    pub fn is_inert(&self) -> bool {
        self.entities.is_empty() && self.attributes.is_empty()
    }
}

/// Reads the DOCTYPE that may follow `from`. Gives the offset after it too.
pub(crate) fn parse(
    text: &str,
    from: usize,
    version: Version,
    limits: &Limits,
) -> Result<Option<(Dtd, usize)>, Fault> {
    let mut cursor = Cursor {
        text,
        at: from,
        anchor: None,
    };
    while cursor.skip_misc()? {}
    if !cursor.eat("<!DOCTYPE") {
        return Ok(None);
    }
    let mut parser = Parser {
        dtd: Dtd::default(),
        version,
        limits,
        spent: 0,
    };
    cursor.space()?;
    cursor.name()?;
    cursor.skip_spaces();
    cursor.external_id()?;
    if cursor.eat("[") {
        parser.declarations(&mut cursor, 0)?;
        cursor.expect("]")?;
    }
    cursor.expect(">")?;
    Ok(Some((parser.dtd, cursor.at)))
}

struct Parser<'l> {
    dtd: Dtd,
    version: Version,
    limits: &'l Limits,
    spent: usize,
}

impl Parser<'_> {
    fn declarations(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<(), Fault> {
        loop {
            while cursor.skip_misc()? {}
            if cursor.eat("<!ENTITY") {
                self.entity(cursor)?;
            } else if cursor.eat("<!ATTLIST") {
                self.attribute_list(cursor)?;
            } else if cursor.eat("<!ELEMENT") || cursor.eat("<!NOTATION") {
                cursor.skip_declaration()?;
            } else if cursor.eat("%") {
                self.parameter_reference(cursor, depth)?;
            } else {
                return Ok(());
            }
        }
    }

    fn parameter_reference(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<(), Fault> {
        let at = cursor.anchor.unwrap_or(cursor.at);
        let name = cursor.name()?;
        cursor.expect(";")?;
        // A reference to declarations outside the file is legal, and a processor need not read them (§5.1).
        let Some(Entity::Internal(text)) = self.dtd.parameters.get(name) else {
            return Ok(());
        };
        self.spent += text.len() + 1;
        if depth >= ENTITY_DEPTH {
            return Err(cursor.fault("parameter entities that do not refer to themselves"));
        }
        if self.spent > self.limits.entity_bytes {
            return Err(self.limits.exceeded(Limit::EntityBytes, at..at + 1));
        }
        let text = text.clone();
        let mut inner = Cursor {
            text: &text,
            at: 0,
            anchor: Some(at),
        };
        self.declarations(&mut inner, depth + 1)?;
        if is_blank(inner.rest()) {
            Ok(())
        } else {
            Err(inner.fault("a declaration"))
        }
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.space()?;
        let parameter = cursor.eat("%");
        cursor.skip_spaces();
        let name = cursor.name()?;
        cursor.space()?;
        let entity = if !cursor.external_id()? {
            let at = cursor.anchor.unwrap_or(cursor.at + 1);
            Entity::Internal(self.replacement_text(cursor.literal()?, at)?)
        } else if cursor.eat("NDATA") {
            cursor.space()?;
            cursor.name()?;
            Entity::Unparsed
        } else {
            Entity::External
        };
        let table = if parameter {
            &mut self.dtd.parameters
        } else {
            &mut self.dtd.entities
        };
        table.entry(name.to_owned()).or_insert(entity);
        cursor.expect(">")
    }

    /// §4.5: character references are replaced at once, entity references when the entity is used.
    fn replacement_text(&self, literal: &str, at: usize) -> Result<String, Fault> {
        let literal = literal.replace("\r\n", "\n").replace('\r', "\n");
        let (mut out, mut rest) = (String::new(), literal.as_str());
        while let Some(skip) = rest.find('&') {
            out.push_str(&rest[..skip]);
            let (reference, length) = unescape::reference(&rest[skip..], at, self.version)?;
            match reference {
                Reference::Char(c) => out.push(c),
                _ => out.push_str(&rest[skip..skip + length]),
            }
            rest = &rest[skip + length..];
        }
        Ok(out + rest)
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Fault> {
        cursor.space()?;
        let list = self
            .dtd
            .attributes
            .entry(cursor.name()?.to_owned())
            .or_default();
        loop {
            cursor.skip_spaces();
            if cursor.eat(">") {
                return Ok(());
            }
            let qname = cursor.name()?;
            cursor.space()?;
            let tokenized = cursor.rest().starts_with('(') || cursor.name()? != "CDATA";
            cursor.skip_spaces();
            if cursor.eat("(") {
                cursor.until(')')?;
                cursor.skip_spaces();
            }
            let default = if cursor.eat("#REQUIRED") || cursor.eat("#IMPLIED") {
                None
            } else {
                cursor.eat("#FIXED");
                cursor.skip_spaces();
                Some(cursor.literal()?.to_owned())
            };
            if list.len() >= self.limits.attributes {
                let at = cursor.anchor.unwrap_or(cursor.at);
                return Err(self.limits.exceeded(Limit::Attributes, at..at));
            }
            if list.iter().all(|known| known.qname != qname) {
                list.push(AttributeDef {
                    qname: qname.to_owned(),
                    tokenized,
                    default,
                });
            }
        }
    }
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
    /// In the text of a parameter entity: where the document refers to it.
    anchor: Option<usize>,
}

impl<'a> Cursor<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn fault(&self, expected: &str) -> Fault {
        let at = self.anchor.unwrap_or(self.at);
        malformed(at..at + 1, format!("expected {expected} in the DOCTYPE"))
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    fn expect(&mut self, text: &str) -> Result<(), Fault> {
        self.skip_spaces();
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.fault(&format!("`{text}`")))
        }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip_spaces(&mut self) {
        self.take_while(is_space);
    }

    fn space(&mut self) -> Result<(), Fault> {
        if self.take_while(is_space).is_empty() {
            Err(self.fault("a space"))
        } else {
            Ok(())
        }
    }

    fn name(&mut self) -> Result<&'a str, Fault> {
        let name = self.take_while(is_name_char);
        if crate::xml::is_name(name) {
            Ok(name)
        } else {
            Err(self.fault("a name"))
        }
    }

    fn until(&mut self, end: char) -> Result<&'a str, Fault> {
        let taken = self.take_while(|c| c != end);
        self.expect(end.encode_utf8(&mut [0; 4]))?;
        Ok(taken)
    }

    fn literal(&mut self) -> Result<&'a str, Fault> {
        if self.eat("\"") {
            self.until('"')
        } else if self.eat("'") {
            self.until('\'')
        } else {
            Err(self.fault("a quoted value"))
        }
    }

    fn external_id(&mut self) -> Result<bool, Fault> {
        let literals = if self.eat("PUBLIC") {
            2
        } else {
            usize::from(self.eat("SYSTEM"))
        };
        for _ in 0..literals {
            self.space()?;
            self.literal()?;
        }
        self.skip_spaces();
        Ok(literals > 0)
    }

    fn skip_declaration(&mut self) -> Result<(), Fault> {
        loop {
            self.take_while(|c| !matches!(c, '>' | '"' | '\''));
            if self.eat(">") {
                return Ok(());
            }
            self.literal()?;
        }
    }

    /// Skips white space and one comment or processing instruction. Says whether there was one.
    fn skip_misc(&mut self) -> Result<bool, Fault> {
        self.skip_spaces();
        if !self.rest().starts_with("<!--") && !self.rest().starts_with("<?") {
            return Ok(false);
        }
        let mut tokens = Tokens::new(self.text, self.at);
        match tokens.next() {
            Ok(Token::Comment(_) | Token::Instruction { .. }) => self.at = tokens.span.end,
            Err(fault) if self.anchor.is_none() => return Err(fault),
            _ => return Err(self.fault("a comment or processing instruction")),
        }
        Ok(true)
    }
}
