//! The typed reader, and how it moves through a document.
//!
//! The engine has already matched each child to a leaf of its parent's content model. So the code
//! of a generated type only asks for the leaf of the next child, and stores that child in a field.
//!
//! The methods that read values are in `values`, and those that read children are in `children`.

use super::keeper::Keeper;
use crate::diagnostic::{Code, Fault};
use crate::engine::{AttributeRole, Engine};
use crate::stack::{self, StackGuard};
use crate::tables::{Content, Mapping};
use crate::value::MixedText;
use crate::xml::tree::{Attribute, Capture, Element, attribute_of};
use crate::xml::{self, Event, XSI, is_blank};
use std::collections::BTreeSet;
use std::{fmt, iter, mem};

/// The sign that reading has stopped. The reason is among the engine's faults.
#[derive(Debug)]
pub struct Stop(pub(super) ());

/// The result of a step of reading.
///
/// Every method of [`Reader`] that returns it stops at the first fault in the document, or at valid
/// content for which the Rust type has no place.
pub type Read<T> = Result<T, Stop>;

/// The event that has been validated, but not yet used.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lookahead {
    /// The start tag of the open element, whose attributes can still be asked for.
    StartTag,
    /// No event: a child has just been read.
    Nothing,
    /// The start tag of a child.
    Child { leaf: u32 },
    /// The end of the open element.
    End,
}

/// The state of the element that is being read.
///
/// Those of its ancestors are on the call stack, in [`Reader::child`].
#[derive(Default)]
struct OpenElement {
    content: ContentKind,
    /// The number of its children that have been entered.
    children: usize,
    /// This is boxed because few elements have any, and the state is moved for every child.
    pending: Option<Box<Pending>>,
}

/// What text between the children of an element means.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum ContentKind {
    /// The element has no content model. The engine keeps any text as its value.
    #[default]
    NoModel,
    /// White space means nothing. Other text gets here only if the engine tolerates it.
    ElementOnly,
    /// All text counts.
    Mixed,
}

/// What an element has had that no field has taken yet.
#[derive(Default)]
struct Pending {
    wildcard_attributes: Vec<Attribute>,
    text: MixedText,
}

/// Reads typed values from a document while it validates it.
pub struct Reader<'a> {
    pub(super) xml: xml::Reader<'a>,
    pub(super) engine: Engine<'static>,
    /// Collects what no field stands for. That goes into the document's `Markup`.
    pub(super) keeper: Keeper,
    pub(super) mapping: Mapping,
    /// Whether the text is not well-formed, so that nothing more can be read.
    pub(super) is_broken: bool,
    stack: StackGuard,
    lookahead: Lookahead,
    open: OpenElement,
    /// For each attribute of the open element, whether a field has taken it or it has been kept.
    claimed: Vec<bool>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(xml: xml::Reader<'a>, engine: Engine<'static>, mapping: Mapping) -> Self {
        Self {
            xml,
            engine,
            keeper: Keeper::default(),
            mapping,
            is_broken: false,
            stack: StackGuard::default(),
            lookahead: Lookahead::Nothing,
            open: OpenElement::default(),
            claimed: Vec::new(),
        }
    }

    /// Reads and validates one event.
    #[inline]
    fn advance(&mut self) -> Read<Event> {
        match self.xml.advance() {
            Ok(event) => {
                self.engine.accept(event, &self.xml);
                // Generated code relies on the document being valid up to this event.
                if self.engine.has_error() {
                    return Err(Stop(()));
                }
                Ok(event)
            }
            Err(fault) => Err(self.stop_broken(fault)),
        }
    }

    /// Moves from the start of the document to the start tag of the root element.
    pub(super) fn read_prolog(&mut self) -> Read<()> {
        loop {
            match self.advance()? {
                Event::Start => break,
                Event::Instruction => self.keeper.keep_before_root(&self.xml),
                _ => {}
            }
        }
        self.start_here();
        self.keeper.keep_declarations(&self.xml);
        Ok(())
    }

    /// Makes the start tag that the engine has just accepted the next child, to read it alone.
    pub(super) fn start_here(&mut self) {
        // It matches no particle, and counts as the only leaf of its document.
        self.lookahead = Lookahead::Child { leaf: 0 };
    }

    /// Moves from the end tag of the root element to the end of the document.
    pub(super) fn read_epilog(&mut self) -> Read<()> {
        loop {
            // The engine has nothing to do here, and must see the end of the document only once.
            match self.xml.advance() {
                Ok(Event::Eof) => return Ok(()),
                Ok(Event::Instruction) => self.keeper.keep_after_root(&self.xml),
                Ok(_) => {}
                Err(fault) => return Err(self.stop_broken(fault)),
            }
        }
    }

    /// Reports that the text is not well-formed.
    #[cold]
    fn stop_broken(&mut self, fault: Fault) -> Stop {
        self.engine.report(fault);
        self.is_broken = true;
        Stop(())
    }

    /// Returns the leaf of the next child, or `None` at the end of the open element.
    #[inline]
    pub(super) fn peek(&mut self) -> Read<Option<u32>> {
        if matches!(self.lookahead, Lookahead::StartTag | Lookahead::Nothing) {
            self.look_ahead()?;
        }
        match self.lookahead {
            Lookahead::Child { leaf } => Ok(Some(leaf)),
            _ => Ok(None),
        }
    }

    /// Moves to the next start or end tag.
    fn look_ahead(&mut self) -> Read<()> {
        // The next start tag will replace the XML reader's attributes.
        if self.lookahead == Lookahead::StartTag {
            self.keep_rest_of_start_tag();
        }

        self.lookahead = loop {
            // Indentation is most of the text in a document, and needs no event.
            if self.engine.ignores_blank() {
                self.xml.skip_blank();
            }
            match self.advance()? {
                Event::Start => {
                    // A child of `xs:anyType` matches no particle, and counts as the only leaf.
                    let leaf = self.engine.assessment().leaf.unwrap_or(0);
                    break Lookahead::Child { leaf };
                }
                Event::End | Event::Eof => break Lookahead::End,
                Event::Text => self.keep_text(),
                Event::Comment | Event::Instruction => {}
            }
        };
        Ok(())
    }

    /// Keeps all in the open element's start tag that no field has taken.
    #[inline]
    fn keep_rest_of_start_tag(&mut self) {
        if self.xml.has_declarations() {
            self.keeper.keep_declarations(&self.xml);
        }
        if self.keeper.has_rebound_prefixes() {
            self.keep_prefixes_of_attributes();
        }
        if self.has_unclaimed_attributes() {
            self.keep_unclaimed_attributes();
        }
    }

    /// Keeps the rebound prefixes in attributes that are read as plain text. A qualified name knows
    /// its own prefix, and so does an attribute such as `xsi:type`.
    #[cold]
    fn keep_prefixes_of_attributes(&mut self) {
        let roles = self.engine.assessment().attribute_roles();
        for (attribute, role) in self.xml.attributes().zip(roles) {
            let holds_names = role.ty().is_some_and(|(tables, ty)| tables.holds_names(ty));
            if !holds_names && attribute.name.namespace != XSI {
                self.keeper
                    .keep_rebound_prefixes(attribute.value, &self.xml);
            }
        }
    }

    /// Keeps the current text if it stands between children and means something.
    #[inline]
    fn keep_text(&mut self) {
        let is_significant = match self.open.content {
            ContentKind::NoModel => false,
            ContentKind::ElementOnly => !is_blank(self.xml.text()),
            ContentKind::Mixed => true,
        };
        if is_significant {
            let pending = self.open.pending.get_or_insert_default();
            pending.text.insert(self.open.children, self.xml.text());
            if self.keeper.has_rebound_prefixes() {
                self.keeper
                    .keep_rebound_prefixes(self.xml.text(), &self.xml);
            }
        }
    }

    /// Notes that a field stands for an attribute, so that the markup need not keep it. Returns its
    /// index if the open element has it.
    pub(super) fn claim(&mut self, namespace: &str, local: &str) -> Option<usize> {
        debug_assert!(
            self.lookahead == Lookahead::StartTag,
            "attributes are read before any content"
        );
        let mut attributes = self.xml.attributes();
        let index = attributes.position(|attribute| attribute.name.is(namespace, local))?;
        self.claimed[index] = true;
        Some(index)
    }

    #[inline]
    fn has_unclaimed_attributes(&self) -> bool {
        self.lookahead == Lookahead::StartTag && self.claimed.contains(&false)
    }

    /// Keeps the attributes that no field has asked for, so that writing loses none.
    fn keep_unclaimed_attributes(&mut self) {
        let assessment = self.engine.assessment();
        let tables = assessment.tables;
        let marker = tables.marker.map(|name| &tables[name]);

        for (index, role) in assessment.attribute_roles().iter().enumerate() {
            if self.claimed[index] {
                continue;
            }
            self.claimed[index] = true;

            let read = self.xml.attribute(index);
            let mut attribute = attribute_of(&read, &self.xml);
            // A qualified name without a prefix is in the default namespace.
            if role.ty().is_some_and(|(tables, ty)| tables.holds_names(ty)) {
                attribute.bindings.keep("", &self.xml);
            }

            if matches!(role, AttributeRole::Wildcard(_)) {
                let pending = self.open.pending.get_or_insert_default();
                pending.wildcard_attributes.push(attribute);
            } else if !marker.is_some_and(|marker| marker.matches(&read.name)) {
                // The marker is left out: it has a fixed value, and only serves the once-only rule.
                let kept = self.keeper.element(&self.xml);
                kept.is_retyped |= assessment.is_retyped && read.name.is(XSI, "type");
                kept.attributes.push(attribute);
            }
        }
    }

    /// Returns `false` if the open element certainly has no attribute that a wildcard allows.
    #[inline]
    pub(crate) fn may_have_wildcard_attributes(&self) -> bool {
        // `claimed` has an entry for each attribute of the latest start tag. If that was a child's,
        // any wildcard attributes of this element are in `pending` already.
        !self.claimed.is_empty() || self.open.pending.is_some()
    }

    /// Takes the attributes that a wildcard allows. Call it after the declared ones are read.
    pub(crate) fn take_wildcard_attributes(&mut self) -> Vec<Attribute> {
        if self.has_unclaimed_attributes() {
            self.keep_unclaimed_attributes();
        }
        match &mut self.open.pending {
            Some(pending) => mem::take(&mut pending.wildcard_attributes),
            None => Vec::new(),
        }
    }

    /// Takes the text between the children. Call it after they are read.
    pub fn mixed_text(&mut self) -> Read<MixedText> {
        // Looking ahead collects the text after the last child.
        self.peek()?;
        match &mut self.open.pending {
            Some(pending) => Ok(mem::take(&mut pending.text)),
            None => Ok(MixedText::new()),
        }
    }

    /// Takes any text that the engine has tolerated between the children of an element whose
    /// content is not mixed. Call it after they are read.
    pub(crate) fn take_tolerated_text(&mut self) -> Read<Option<MixedText>> {
        self.peek()?;
        if self.open.content == ContentKind::ElementOnly
            && let Some(pending) = &mut self.open.pending
            && !pending.text.is_empty()
        {
            return Ok(Some(mem::take(&mut pending.text)));
        }
        Ok(None)
    }

    /// Returns how many children of the open element have been read.
    #[inline]
    pub(super) fn children_read(&self) -> usize {
        self.open.children
    }

    /// Stops unless the stack has room to read a value of `size` bytes.
    ///
    /// A function's whole frame is taken when it is entered. So whoever calls this must not hold
    /// such a value itself, unless an earlier check has allowed for that.
    #[inline]
    pub(super) fn reserve(&mut self, size: usize) -> Read<()> {
        if self.stack.has_room_for(size) {
            Ok(())
        } else {
            Err(self.stop(stack::exhausted(size)))
        }
    }

    /// Reads the next child with `read`, and checks that all of it was used.
    #[inline]
    pub(crate) fn child<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        let parent = self.enter(size_of::<T>())?;
        // In a debug build, `?` would put three more copies of the value on the stack.
        let result = read(self);
        if result.is_ok() {
            self.leave(parent)?;
        }
        result
    }

    /// Makes the next child the open element, and returns the state of its parent. `size` is that
    /// of the value that it will be read into.
    fn enter(&mut self, size: usize) -> Read<OpenElement> {
        if self.peek()?.is_none() {
            return self.unrepresentable();
        }
        self.reserve(size)?;

        let assessment = self.engine.assessment();
        let complex = assessment
            .ty
            .and_then(|ty| assessment.tables[ty].as_complex());
        let content = match complex.map(|complex| &complex.content) {
            Some(Content::Elements(_)) => ContentKind::ElementOnly,
            Some(Content::Mixed(_)) => ContentKind::Mixed,
            _ => ContentKind::NoModel,
        };
        let child = OpenElement {
            content,
            children: 0,
            pending: None,
        };

        // One list serves every element, since attributes are read before any child.
        let attributes = self.xml.attributes().len();
        self.claimed.clear();
        self.claimed.extend(iter::repeat_n(false, attributes));
        self.lookahead = Lookahead::StartTag;
        self.open.children += 1;
        Ok(mem::replace(&mut self.open, child))
    }

    /// Ends the open element, and makes its parent the open one again.
    fn leave(&mut self, parent: OpenElement) -> Read<()> {
        if self.peek()?.is_some() {
            return self.unrepresentable();
        }

        let child = mem::replace(&mut self.open, parent);
        if let Some(pending) = child.pending {
            // The markup can keep attributes that the type had no field for, but not text.
            if !pending.text.is_empty() {
                return self.unrepresentable();
            }
            // The reader stands on the end tag, where the element still counts as open.
            if !pending.wildcard_attributes.is_empty() {
                let kept = self.keeper.element(&self.xml);
                kept.attributes.extend(pending.wildcard_attributes);
            }
        }

        self.lookahead = Lookahead::Nothing;
        Ok(())
    }

    /// Reads the whole open element as a tree. Call it while its start tag is the current event.
    pub(super) fn capture(&mut self) -> Read<Element> {
        let mut capture = Capture::default();
        let mut rebound = BTreeSet::new();
        // The engine has already seen the start tag. It validates the rest as it passes.
        let mut event = Event::Start;
        loop {
            if self.keeper.has_rebound_prefixes() {
                self.keeper
                    .note_rebound_prefixes(event, &self.xml, &mut rebound);
            }
            if let Some(mut element) = capture.accept(event, &self.xml) {
                // The reader stands on the end tag, where the element's prefixes are still in
                // scope.
                for prefix in &rebound {
                    element.content.bindings.keep(prefix, &self.xml);
                }
                self.lookahead = Lookahead::End;
                return Ok(element);
            }
            event = self.advance()?;
        }
    }

    /// Reads the open element if it is nil, and returns its attributes besides `xsi:nil`.
    pub(super) fn nil(&mut self) -> Read<Option<Vec<Attribute>>> {
        if !self.engine.assessment().nil {
            return Ok(None);
        }
        // A nil element has no value to hold its attributes, so they stay plain XML.
        let mut attributes = self.capture()?.content.attributes;
        attributes.retain(|attribute| !attribute.name.is(XSI, "nil"));
        Ok(Some(attributes))
    }

    /// Returns the value of a required field, or stops if the document gave it none.
    pub fn require<T>(&mut self, value: Option<T>) -> Read<T> {
        match value {
            Some(value) => Ok(value),
            None => Err(self.stop_incomplete()),
        }
    }

    /// The schema allows that where an element reuses a type without the key that requires a child.
    #[cold]
    fn stop_incomplete(&mut self) -> Stop {
        let name = self.xml.name().qname;
        let message = format!("`{name}` lacks a child that its Rust type requires");
        self.stop(Fault::without_span(Code::UNREPRESENTABLE, message))
    }

    /// Stops at something valid for which the Rust type has no place.
    #[cold]
    pub fn unrepresentable<T>(&mut self) -> Read<T> {
        Err(self.stop_unrepresentable())
    }

    #[cold]
    fn stop_unrepresentable(&mut self) -> Stop {
        let name = if self.xml.depth() > 0 {
            self.xml.name().qname
        } else {
            "this document"
        };
        let message = format!("the Rust type has no place for `{name}` as it stands here");
        let help = "check its `xsi:type`, or regenerate the code if the schema has changed";
        self.stop(Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned()))
    }

    /// Reports a fault at the name of the current element, and stops.
    #[cold]
    pub(crate) fn stop(&mut self, mut fault: Fault) -> Stop {
        *fault.span_mut() = self.xml.name_span();
        self.engine.report(fault.path(self.xml.path()));
        Stop(())
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("path", &self.xml.path())
            .finish_non_exhaustive()
    }
}
