//! Typed reading, on the validating pass.
//!
//! The engine has already matched each child to a leaf of its parent's content model, so the readers
//! in generated code only ask for the next leaf and store the child in a field.

use super::simple::{Parse, Print, parse_into, unheld};
use super::{Content, Group, Lexeme, Simple};
use crate::datatype::normalize;
use crate::diagnostic::{Code, Fault};
use crate::engine::{AttributeRole, Engine};
use crate::extension::{Extensions, Place};
use crate::tables::Content as ContentType;
use crate::value::MixedText;
use crate::xml::tree::{Attribute, Capture, Element, Spelling, Stray, attribute_of};
use crate::xml::{self, Event, XSI, is_blank};
use std::collections::BTreeMap;

/// Reading has stopped. The reason is among the engine's faults.
#[derive(Debug)]
pub struct Stop(pub(super) ());

pub type Read<T> = Result<T, Stop>;

/// The event that has been validated, but not yet used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ahead {
    /// The element's own start tag, whose attributes can still be asked for.
    Tag,
    Nothing,
    Child(u32),
    End,
}

/// What the open element has had so far that is not yet in a field.
#[derive(Default)]
struct Held {
    content: Kind,
    children: usize,
    /// Boxed, because few elements have any.
    rest: Option<Box<Rest>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Other,
    /// Text between its children reaches the reader only where the engine tolerates it.
    Elements,
    Mixed,
}

#[derive(Default)]
struct Rest {
    foreign: Vec<Attribute>,
    text: MixedText,
}

impl Held {
    #[inline]
    fn take<T: Default>(&mut self, field: impl FnOnce(&mut Rest) -> &mut T) -> T {
        self.rest
            .as_deref_mut()
            .map(|rest| std::mem::take(field(rest)))
            .unwrap_or_default()
    }
}

pub struct Reader<'a> {
    pub(super) xml: xml::Reader<'a>,
    pub(super) engine: Engine<'a>,
    pub(super) strays: Vec<Stray>,
    pub(super) texts: BTreeMap<usize, Spelling>,
    /// Whether the text itself is at fault, so that nothing more can be read.
    pub(super) is_broken: bool,
    ahead: Ahead,
    held: Held,
    /// The attributes of the current tag that are in a field.
    claimed: Vec<bool>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(xml: xml::Reader<'a>, mut engine: Engine<'a>) -> Self {
        engine.keep_text();
        Self {
            xml,
            engine,
            strays: Vec::new(),
            texts: BTreeMap::new(),
            is_broken: false,
            ahead: Ahead::Nothing,
            held: Held::default(),
            claimed: Vec::new(),
        }
    }

    #[inline]
    fn advance(&mut self) -> Read<Event> {
        match self.xml.advance() {
            Ok(event) => {
                self.engine.accept(event, &self.xml);
                if self.engine.faults.has_error() {
                    Err(Stop(()))
                } else {
                    Ok(event)
                }
            }
            Err(fault) => {
                self.engine.faults.push(fault);
                self.is_broken = true;
                Err(Stop(()))
            }
        }
    }

    /// The leaf of the next child.
    #[inline]
    pub(super) fn peek(&mut self) -> Read<Option<u32>> {
        if matches!(self.ahead, Ahead::Tag | Ahead::Nothing) {
            self.look_ahead()?;
        }
        Ok(if let Ahead::Child(leaf) = self.ahead {
            Some(leaf)
        } else {
            None
        })
    }

    fn look_ahead(&mut self) -> Read<()> {
        if self.ahead == Ahead::Tag && self.claimed.contains(&false) {
            self.sort_attributes();
        }
        self.ahead = loop {
            if self.engine.ignores_blank() {
                self.xml.skip_blank();
            }
            match self.advance()? {
                Event::Start => break Ahead::Child(self.engine.assessment().leaf.unwrap_or(0)),
                Event::End | Event::Eof => break Ahead::End,
                Event::Text => {
                    if self.held.content == Kind::Mixed
                        || (self.held.content == Kind::Elements && !is_blank(self.xml.text()))
                    {
                        self.held
                            .rest
                            .get_or_insert_default()
                            .text
                            .insert(self.held.children, self.xml.text());
                    }
                }
                Event::Comment | Event::Instruction => {}
            }
        };
        Ok(())
    }

    /// Keeps the attributes that no field asked for.
    fn sort_attributes(&mut self) {
        let tables = self.engine.assessment().tables;
        for (index, role) in self.engine.attribute_roles().iter().enumerate() {
            let attribute = self.xml.attribute(index);
            if std::mem::replace(&mut self.claimed[index], true) {
                continue;
            }
            let mut kept = attribute_of(&attribute, &self.xml);
            if role.ty().is_some_and(|(tables, ty)| tables.holds_names(ty)) {
                kept.bindings.keep("", &self.xml);
            }
            match role {
                AttributeRole::Wildcard(_) => {
                    self.held.rest.get_or_insert_default().foreign.push(kept)
                }
                _ if tables
                    .marker
                    .is_some_and(|marker| tables[marker].matches(&attribute.name)) => {}
                _ => self.strays.push((self.xml.name_span().start, kept)),
            }
        }
    }

    /// Stops at something valid that the Rust type has no place for.
    #[cold]
    pub fn unrepresentable<T>(&mut self) -> Read<T> {
        Err(self.no_place())
    }

    #[cold]
    fn no_place(&mut self) -> Stop {
        let name = if self.xml.depth() > 0 {
            self.xml.name().qname
        } else {
            "this document"
        };
        let help = "check its `xsi:type`, or regenerate the code if the schema has changed";
        let message = format!("the Rust type has no place for `{name}` as it stands here");
        self.engine
            .faults
            .element(&self.xml, Code::UNREPRESENTABLE, message, Some(help.into()));
        Stop(())
    }

    /// Reads the next child with `read`, and checks that all of it was used.
    #[inline]
    pub(super) fn child<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let parent = self.enter()?;
        let value = read(self)?;
        self.leave(parent)?;
        Ok(value)
    }

    fn enter(&mut self) -> Read<Held> {
        if self.peek()?.is_none() {
            return self.unrepresentable();
        }
        let assessment = self.engine.assessment();
        let complex = assessment
            .ty
            .and_then(|ty| assessment.tables[ty].as_complex());
        let content = match complex.map(|complex| &complex.content) {
            Some(ContentType::Elements(_)) => Kind::Elements,
            Some(ContentType::Mixed(_)) => Kind::Mixed,
            _ => Kind::Other,
        };
        self.claimed.clear();
        self.claimed
            .extend(std::iter::repeat_n(false, self.xml.attributes().len()));
        self.ahead = Ahead::Tag;
        self.held.children += 1;
        Ok(std::mem::replace(
            &mut self.held,
            Held {
                content,
                children: 0,
                rest: None,
            },
        ))
    }

    fn leave(&mut self, parent: Held) -> Read<()> {
        if self.peek()?.is_some() {
            return self.unrepresentable();
        }
        if let Some(rest) = std::mem::replace(&mut self.held, parent).rest {
            if !rest.text.is_empty() {
                return self.unrepresentable();
            }
            let offset = self.xml.name_span().start;
            self.strays.extend(
                rest.foreign
                    .into_iter()
                    .map(|attribute| (offset, attribute)),
            );
        }
        self.ahead = Ahead::Nothing;
        Ok(())
    }

    /// The open element as it is written.
    pub(super) fn capture(&mut self) -> Read<Element> {
        let (mut capture, mut event) = (Capture::default(), Event::Start);
        loop {
            if let Some(element) = capture.accept(event, &self.xml) {
                self.ahead = Ahead::End;
                return Ok(element);
            }
            event = self.advance()?;
        }
    }

    /// The attributes of the open element besides `xsi:nil`, if it is nil.
    pub(crate) fn nil(&mut self) -> Read<Option<Vec<Attribute>>> {
        if !self.engine.assessment().nil {
            return Ok(None);
        }
        let mut attributes = self.capture()?.content.attributes;
        attributes.retain(|attribute| !attribute.name.is(XSI, "nil"));
        Ok(Some(attributes))
    }

    fn claim(&mut self, namespace: &str, local: &str) -> Option<usize> {
        let index = self
            .xml
            .attributes()
            .position(|attribute| attribute.name.is(namespace, local))?;
        *self.claimed.get_mut(index)? = true;
        Some(index)
    }

    #[inline]
    fn converted(&mut self, outcome: Result<(), Fault>) -> Read<()> {
        outcome.map_err(|mut fault| {
            *fault.span_mut() = self.xml.name_span();
            self.engine.faults.push(fault.path(self.xml.path()));
            Stop(())
        })
    }

    pub fn attribute<T: Simple>(&mut self, namespace: &str, local: &str) -> Read<Option<T>> {
        let mut value = None;
        self.parse_attribute(namespace, local, &mut parse_into(&mut value))?;
        Ok(value)
    }

    fn parse_attribute(&mut self, namespace: &str, local: &str, parse: Parse<'_>) -> Read<()> {
        let Some(index) = self.claim(namespace, local) else {
            return Ok(());
        };
        let raw = self.xml.attribute(index).value;
        let typed = self.engine.attribute_roles()[index].ty();
        let text = typed.map_or(raw.into(), |(tables, ty)| {
            normalize(tables, ty, raw, &self.xml)
        });
        let outcome = parse(Lexeme {
            text: &text,
            scope: &self.xml,
        })
        .ok_or_else(|| unheld(raw));
        self.converted(outcome)
    }

    pub fn required_attribute<T: Simple>(&mut self, namespace: &str, local: &str) -> Read<T> {
        let value = self.attribute(namespace, local)?;
        self.require(value)
    }

    /// Passes over a required attribute with a fixed value, which writing supplies.
    pub fn fixed_attribute(&mut self, namespace: &str, local: &str) {
        self.claim(namespace, local);
    }

    /// The type of the open element. `declared` is the one that needs no `xsi:type`; for any other, the
    /// caller writes that attribute itself.
    pub fn xsi_type(&mut self, declared: u32) -> Option<u32> {
        let ty = self.engine.assessment().ty.map(|ty| ty.0);
        if ty != Some(declared) {
            self.claim(XSI, "type");
        }
        ty
    }

    /// The text of the open element, or its default if it is empty.
    pub fn text<T: Simple>(&mut self) -> Read<T> {
        let mut value = None;
        self.parse_text(&mut parse_into(&mut value))?;
        let value = self.require(value)?;
        if self
            .strays
            .last()
            .is_some_and(|(offset, _)| *offset == self.xml.name_span().start)
        {
            self.keep_spelling(&value);
        }
        Ok(value)
    }

    fn parse_text(&mut self, parse: Parse<'_>) -> Read<()> {
        if self.peek()?.is_some() {
            return self.unrepresentable();
        }
        let outcome = self.engine.with_value(&self.xml, |text, scope| {
            parse(Lexeme { text, scope }).ok_or_else(|| unheld(text))
        });
        self.converted(outcome)
    }

    /// Keeps the text of an element whose `xsi:type` no field stands for, and the prefixes that it uses.
    #[cold]
    fn keep_spelling(&mut self, value: &dyn Print) {
        let (own, read, assessment) = (
            self.xml.name_span().start,
            self.engine.value(),
            self.engine.assessment(),
        );
        let mut strays = self
            .strays
            .iter_mut()
            .rev()
            .take_while(|(offset, _)| *offset == own);
        let Some((_, xsi_type)) = strays.find(|(_, attribute)| attribute.name.is(XSI, "type"))
        else {
            return;
        };
        xsi_type.bindings.keep_used(read, &self.xml);
        if assessment
            .ty
            .and_then(|ty| assessment.tables.text_type(ty))
            .is_some_and(|ty| assessment.tables.holds_names(ty))
        {
            xsi_type.bindings.keep("", &self.xml);
        }
        self.texts.insert(
            own,
            Spelling {
                value: value.printed(),
                read: read.into(),
            },
        );
    }

    /// The name of the next child, as namespace and local part.
    pub fn next_name(&mut self) -> Read<(&str, &str)> {
        if self.peek()?.is_none() {
            return self.unrepresentable();
        }
        let name = self.xml.name();
        Ok((name.namespace, name.local))
    }

    /// The leaf of the next child, counted from `base`, if it is one of the `leaves` that start there.
    #[inline]
    pub fn next_in(&mut self, base: u32, leaves: u32) -> Read<Option<u32>> {
        Ok(self
            .peek()?
            .map(|leaf| leaf.wrapping_sub(base))
            .filter(|&leaf| leaf < leaves))
    }

    /// Reads the next child, whichever leaf it is.
    pub fn take<T: Content>(&mut self) -> Read<T> {
        self.child(T::read)
    }

    /// Reads the next child onto a list. Most lists have one item, so the first gets no spare room.
    pub fn take_more<T: Content>(&mut self, field: &mut Vec<T>) -> Read<()> {
        let item = self.take()?;
        if field.is_empty() {
            *field = vec![item];
        } else {
            field.push(item);
        }
        Ok(())
    }

    /// Reads the next child into a field that must still be empty.
    pub fn take_once<T: Content>(&mut self, field: &mut Option<T>) -> Read<()> {
        if field.is_some() {
            return self.unrepresentable();
        }
        *field = Some(self.take()?);
        Ok(())
    }

    pub fn require<T>(&mut self, value: Option<T>) -> Read<T> {
        value.map_or_else(|| self.unrepresentable(), Ok)
    }

    pub fn one<T: Content>(&mut self, leaf: u32) -> Read<T> {
        let value = self.optional(leaf)?;
        self.require(value)
    }

    pub fn optional<T: Content>(&mut self, leaf: u32) -> Read<Option<T>> {
        self.next_in(leaf, 1)?.map(|_| self.take()).transpose()
    }

    pub fn many<T: Content>(&mut self, leaf: u32) -> Read<Vec<T>> {
        std::iter::from_fn(|| self.optional(leaf).transpose()).collect()
    }

    pub fn group<G: Group>(&mut self, base: u32) -> Read<G> {
        G::read(self, base)
    }

    /// Reads a group that the next child belongs to, and that must take it.
    pub fn take_group<G: Group>(&mut self, base: u32) -> Read<G> {
        let before = self.held.children;
        let group = G::read(self, base)?;
        if self.held.children == before {
            self.unrepresentable()
        } else {
            Ok(group)
        }
    }

    pub fn optional_group<G: Group>(&mut self, base: u32) -> Read<Option<G>> {
        self.next_in(base, G::LEAVES)?
            .map(|_| self.take_group(base))
            .transpose()
    }

    pub fn groups<G: Group>(&mut self, base: u32) -> Read<Vec<G>> {
        std::iter::from_fn(|| self.optional_group(base).transpose()).collect()
    }

    /// The attributes that a wildcard allowed. Call it after the declared ones are read.
    #[inline]
    pub fn extensions(&mut self, place: &'static Place) -> Extensions {
        if self.claimed.is_empty() && self.held.rest.is_none() {
            Extensions::at(place)
        } else {
            self.foreign_attributes(place)
        }
    }

    fn foreign_attributes(&mut self, place: &'static Place) -> Extensions {
        if self.ahead == Ahead::Tag && self.claimed.contains(&false) {
            self.sort_attributes();
        }
        Extensions::with_attributes(place, self.held.take(|rest| &mut rest.foreign))
    }

    /// Adds the next child to the extensions.
    pub fn take_extension(&mut self, extensions: &mut Extensions) -> Read<()> {
        extensions.push_element(self.group(0)?);
        Ok(())
    }

    /// Adds the children that match a wildcard to the extensions.
    pub fn wildcard(&mut self, leaf: u32, mut extensions: Extensions) -> Read<Extensions> {
        while self.next_in(leaf, 1)?.is_some() {
            self.take_extension(&mut extensions)?;
        }
        Ok(extensions)
    }

    /// Adds tolerated text to the extensions. Call it after the children are read.
    pub fn loose_text(&mut self, extensions: &mut Extensions) -> Read<()> {
        self.peek()?;
        if self.held.content == Kind::Elements
            && self
                .held
                .rest
                .as_ref()
                .is_some_and(|rest| !rest.text.is_empty())
        {
            *extensions.text_mut() = self.held.take(|rest| &mut rest.text);
        }
        Ok(())
    }

    /// The text between the children. Call it after they are read.
    pub fn mixed_text(&mut self) -> Read<MixedText> {
        self.peek()?;
        Ok(self.held.take(|rest| &mut rest.text))
    }

    /// Mixed content in order, where each `G` is one child.
    pub fn mixed<G: Group>(&mut self, text: fn(String) -> G) -> Read<Vec<G>> {
        let children = self.groups(0)?;
        Ok(self.mixed_text()?.interleave(children, text))
    }
}
