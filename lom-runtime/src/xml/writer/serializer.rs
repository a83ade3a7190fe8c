//! Writes tags, text and namespace declarations as characters.

use super::prefixes::{Binding, InScope, NameKind, Required, Suggestion};
use super::style::Style;
use crate::diagnostic::{Code, Diagnostic, Fault, Report};
use crate::limits::{Limit, Limits};
use crate::phrase::quote;
use crate::stack::{self, StackGuard};
use crate::xml::chars::is_ncname;
use crate::xml::escape::{escape_attribute, escape_text};
use crate::xml::scope::{Scope, XSI};
use crate::xml::tree::{Attribute, Bindings, Origin, QName};
use crate::xml::version::Version;
use std::borrow::Cow;

/// A start tag that has not been written yet.
#[derive(Debug)]
struct PendingTag {
    name: QName,
    attributes: Vec<PendingAttribute>,
    xsi_type: Option<QName>,
    /// Whether the root element may declare the prefixes that this tag needs.
    shares_prefixes: bool,
    /// Whether it stands for a typed value, and not for plain XML.
    is_typed: bool,
}

#[derive(Debug)]
struct PendingAttribute {
    name: QName,
    value: String,
}

/// An element that has been opened and not yet closed.
#[derive(Debug)]
struct OpenElement {
    local: String,
    /// The name with its prefix, for the end tag. It is empty until the start tag is written.
    qname: String,
    /// How many namespace bindings were in scope before its own.
    outer_bindings: usize,
    has_child_elements: bool,
    /// Whether white space may be added between its children.
    is_indented: bool,
}

/// Writes a document or an element into a string.
///
/// A start tag is held back until its first child or its end comes. Until then it can gain
/// attributes and bindings, and only then are its prefixes chosen.
///
/// No method fails. What cannot be written is recorded, and [`finish`](Self::finish) reports it
/// all. Characters that XML forbids and repeated attributes are not detected: the caller finds them
/// by reading the output back.
#[derive(Debug, Default)]
pub(crate) struct Serializer {
    /// The text so far.
    pub out: String,
    faults: Vec<Diagnostic>,
    /// The bindings that the pending start tag needs.
    pub required: Required,
    /// The style of each element so far, if the caller wants them.
    pub styles: Option<Vec<Style>>,
    /// What is written once for each level at the start of a line. `None` adds no line breaks.
    pub indent: Option<Cow<'static, str>>,
    version: Version,
    stack: StackGuard,
    scope: InScope,
    /// Where in `out` the root element's declarations end.
    root_declarations_end: usize,
    /// Whether some text relies on a prefix being undeclared, so that the root may gain no more.
    is_root_closed: bool,
    /// The open elements, outermost first.
    open: Vec<OpenElement>,
    /// The start tag of the innermost open element, while it is held back.
    pending: Option<PendingTag>,
}

impl Serializer {
    /// Returns the bindings that the pending start tag needs, and those that are in scope around
    /// it.
    pub fn bindings(&mut self) -> (&mut Required, &dyn Scope) {
        (&mut self.required, &self.scope)
    }

    /// Creates a serializer that escapes text for this version of XML.
    pub fn new(version: Version) -> Self {
        Self {
            version,
            ..Self::default()
        }
    }

    /// Writes the XML declaration.
    pub fn declaration(&mut self) {
        let version = self.version.as_str();
        self.out
            .extend(["<?xml version=\"", version, "\" encoding=\"UTF-8\"?>"]);
        self.end_line();
    }

    /// Ends a line outside the root element, unless the output has no line breaks.
    pub fn end_line(&mut self) {
        if self.indent.is_some() {
            self.out.push('\n');
        }
    }

    /// Sets the user's own prefixes, which names take wherever those are declared.
    pub fn choose_prefixes(&mut self, chosen: &Bindings) {
        self.scope.chosen.clone_from(chosen);
    }

    /// Sets the prefixes to declare for namespaces that have none yet.
    pub fn suggest_prefixes(&mut self, suggested: Vec<Suggestion>) {
        self.scope.suggested = suggested;
    }

    /// Lets the root element declare the prefixes that the pending start tag needs, so that other
    /// tags need not declare them again.
    pub fn share_prefixes(&mut self) {
        let tag = self.pending.as_mut().expect("no content has been written");
        tag.shares_prefixes = true;
    }

    /// Says whether the pending start tag, which is that of a tree, was once a typed value. Plain
    /// XML keeps its declarations to itself.
    pub fn set_typed(&mut self, is_typed: bool) {
        let tag = self.pending.as_mut().expect("no content has been written");
        tag.is_typed = is_typed;
        tag.shares_prefixes = is_typed;
    }

    /// Keeps further prefixes off the root element, where they would be in scope for the text so
    /// far.
    pub fn stop_sharing_prefixes(&mut self) {
        self.is_root_closed = true;
    }

    /// Returns the text, or a report of all that could not be written.
    pub fn finish(mut self) -> Result<String, Report> {
        if !self.faults.is_empty() {
            return Err(self.faults.into());
        }

        // Markup holds prefixes in this order too, so that writing again gives the same text.
        self.scope.on_root.sort_by(|a, b| a.prefix.cmp(&b.prefix));
        let mut declarations = String::new();
        for binding in &self.scope.on_root {
            push_declaration(&mut declarations, binding, self.version);
        }
        self.out
            .insert_str(self.root_declarations_end, &declarations);
        Ok(self.out)
    }

    /// Returns how many elements are open.
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Returns the local name of the innermost open element, or `""` if none is open.
    pub fn current(&self) -> &str {
        self.open.last().map_or("", |element| &element.local)
    }

    /// Records a fault, with the path of the open element.
    pub fn report(&mut self, fault: Fault) {
        let mut path = String::new();
        for element in &self.open {
            path.extend(["/", &element.local]);
        }
        self.faults.push(fault.path(path).unlocated());
    }

    /// Records that something cannot be written as XML.
    pub fn refuse(&mut self, message: String) {
        self.report(Fault::without_span(Code::UNREPRESENTABLE, message));
    }

    /// Returns whether one more element may be opened, and records a fault if not.
    ///
    /// This also bounds the caller's recursion, since a user can build a value of any depth.
    pub fn check_depth(&mut self, limits: &Limits) -> bool {
        if self.depth() >= limits.depth {
            self.report(limits.exceeded(Limit::Depth, 0..0));
            return false;
        }
        if !self.stack.has_room_for(0) {
            self.report(stack::exhausted(0));
            return false;
        }
        true
    }

    /// Opens an element. Its children are indented unless [`verbatim`](Self::verbatim) is called.
    pub fn open(&mut self, name: QName) {
        self.end_start_tag();
        if let Some(parent) = self.open.last_mut() {
            parent.has_child_elements = true;
            if parent.is_indented {
                self.new_line();
            }
        }
        self.check_name(&name.local);

        // A name in no namespace can be written only without a prefix, so its claim to the default
        // namespace must come before that of any value.
        if name.namespace.is_empty() {
            self.required.require("", "");
        }
        self.open.push(OpenElement {
            local: name.local.clone(),
            qname: String::new(),
            outer_bindings: self.scope.bindings.len(),
            has_child_elements: false,
            is_indented: true,
        });
        self.pending = Some(PendingTag {
            name,
            attributes: Vec::new(),
            xsi_type: None,
            shares_prefixes: false,
            is_typed: true,
        });
    }

    /// Keeps added white space out of the open element, since it would become part of the content.
    pub fn verbatim(&mut self) {
        let element = self.open.last_mut().expect("content is inside an element");
        element.is_indented = false;
    }

    /// Returns whether the pending start tag has an attribute of this name.
    pub fn has_attribute(&self, name: &QName) -> bool {
        let Some(tag) = &self.pending else {
            return false;
        };
        tag.attributes
            .iter()
            .any(|attribute| attribute.name == *name)
            || (tag.xsi_type.is_some() && name.is(XSI, "type"))
    }

    /// Adds an attribute to the pending start tag.
    pub fn attribute(&mut self, name: QName, value: String) {
        self.check_name(&name.local);
        match &mut self.pending {
            // An attribute named `xmlns` would be read as a namespace declaration.
            Some(tag) if !name.is("", "xmlns") => {
                tag.attributes.push(PendingAttribute { name, value });
            }
            _ => {
                let name = quote(&name.local);
                self.refuse(format!("the attribute {name} cannot be written here"));
            }
        }
    }

    /// Adds an attribute of a tree, with the prefixes that its value may use.
    pub fn raw_attribute(&mut self, attribute: &Attribute) {
        self.bind(&attribute.bindings);
        self.attribute(attribute.name.clone(), attribute.value.clone());
    }

    /// Sets the `xsi:type` of the pending start tag.
    pub fn xsi_type(&mut self, name: QName) {
        let tag = self
            .pending
            .as_mut()
            .expect("the type precedes any content");
        tag.xsi_type = Some(name);
    }

    /// Binds the prefixes that the text of the open element may use.
    pub fn bind(&mut self, bindings: &Bindings) {
        for (prefix, namespace) in bindings.iter() {
            let is_bound = self.required.require(prefix, namespace);
            // A conflict over the default namespace is no fault. Reading keeps that binding as a
            // precaution, whether or not any text uses it.
            if !is_bound && !prefix.is_empty() {
                let prefix = quote(prefix);
                let namespace = quote(namespace);
                self.refuse(format!(
                    "the prefix {prefix} cannot stand for {namespace} here"
                ));
            }
        }
    }

    /// Writes character data.
    pub fn text(&mut self, text: &str) {
        // Without text, the element can still be written as an empty-element tag.
        if !text.is_empty() {
            self.end_start_tag();
            escape_text(&mut self.out, text, self.version);
        }
    }

    /// Writes a comment.
    pub fn comment(&mut self, text: &str) {
        self.end_start_tag();
        // XML 1.0 §2.5 forbids these, and nothing can be escaped in a comment.
        if text.contains("--") || text.ends_with('-') {
            self.refuse(format!(
                "the comment {} holds `--` or ends in `-`",
                quote(text)
            ));
        }
        self.out.extend(["<!--", text, "-->"]);
    }

    /// Writes a processing instruction.
    pub fn instruction(&mut self, target: &str, data: &str) {
        self.end_start_tag();
        self.check_name(target);
        if data.contains("?>") {
            self.refuse(format!(
                "the processing instruction {} holds `?>`",
                quote(data)
            ));
        }
        let space = if data.is_empty() { "" } else { " " };
        self.out.extend(["<?", target, space, data, "?>"]);
    }

    /// Closes the innermost open element.
    pub fn close(&mut self) {
        let is_empty = self.pending.is_some();
        if let Some(tag) = self.pending.take() {
            self.write_start_tag(tag);
            self.out.push_str("/>");
        }

        let element = self.open.pop().expect("only an open element is closed");
        self.scope.bindings.truncate(element.outer_bindings);
        if is_empty {
            return;
        }
        if element.is_indented && element.has_child_elements {
            self.new_line();
        }
        self.out.extend(["</", &element.qname, ">"]);
    }

    fn check_name(&mut self, local: &str) {
        if !is_ncname(local) {
            self.refuse(format!("{} is not an XML name", quote(local)));
        }
    }

    /// Starts a line that is indented once for each open element.
    fn new_line(&mut self) {
        if let Some(indent) = &self.indent {
            self.out.push('\n');
            self.out
                .extend(std::iter::repeat_n(&**indent, self.open.len()));
        }
    }

    /// Writes the pending start tag, if there is one, because content follows.
    fn end_start_tag(&mut self) {
        if let Some(tag) = self.pending.take() {
            self.write_start_tag(tag);
            self.out.push('>');
        }
    }

    /// Chooses the prefixes of a start tag, and writes all of it but the closing `>` or `/>`.
    fn write_start_tag(&mut self, mut tag: PendingTag) {
        let mut required = std::mem::take(&mut self.required);
        self.add_xsi_type(&mut tag, &mut required);
        self.note_style(&tag, &required);

        // All names must have their prefixes before the declarations can be written.
        let kind = match self.depth() {
            1 => NameKind::Root,
            _ => NameKind::Element,
        };
        let qname = self.scope.qualify(&tag.name, kind, &mut required);
        let mut attribute_qnames = Vec::with_capacity(tag.attributes.len());
        for PendingAttribute { name, .. } in &tag.attributes {
            attribute_qnames.push(self.scope.qualify(name, NameKind::Attribute, &mut required));
        }

        self.out.extend(["<", &qname]);
        self.write_declarations(required, tag.shares_prefixes && kind != NameKind::Root);
        if kind == NameKind::Root {
            self.root_declarations_end = self.out.len();
        }
        for (qname, attribute) in attribute_qnames.iter().zip(&tag.attributes) {
            push_attribute(&mut self.out, qname, &attribute.value, self.version);
        }
        self.open
            .last_mut()
            .expect("a pending tag belongs to an open element")
            .qname = qname;
    }

    /// Records the style of the open element, before its names claim any prefixes.
    fn note_style(&mut self, tag: &PendingTag, required: &Required) {
        let Some(styles) = &mut self.styles else {
            return;
        };
        let element = self
            .open
            .last()
            .expect("a pending tag belongs to an open element");
        let origin = match (tag.is_typed, element.is_indented) {
            (false, _) => Origin::Plain,
            (true, false) => Origin::TypedText,
            (true, true) => Origin::TypedElements,
        };
        let default = required
            .bindings
            .iter()
            .find(|binding| binding.prefix.is_empty());
        styles.push(Style {
            origin,
            default_namespace: default.map(|binding| binding.namespace.clone()),
        });
    }

    /// Turns the tag's `xsi:type` into its first attribute.
    fn add_xsi_type(&mut self, tag: &mut PendingTag, required: &mut Required) {
        let Some(mut type_name) = tag.xsi_type.take() else {
            return;
        };
        let namespace = &type_name.namespace;
        let in_scope = self.scope.prefixes_of(namespace);
        let suggested = self.scope.suggestions(namespace, NameKind::Element);
        let prefix = match in_scope.chain(suggested).next() {
            Some(prefix) => Some(prefix.into()),
            // The type and the element can then share a declaration of the default namespace.
            None if *namespace == tag.name.namespace => Some(String::new()),
            None => None,
        };
        type_name.prefix = prefix;
        match required.qualify(&type_name) {
            Ok(value) => {
                let name = QName::new(XSI, "type");
                tag.attributes.insert(0, PendingAttribute { name, value });
            }
            Err(message) => self.refuse(message),
        }
    }

    /// Declares each required binding that is not in scope already: on the root element if it is
    /// free there and `may_share` is set, and else here.
    fn write_declarations(&mut self, required: Required, may_share: bool) {
        for binding in required.bindings {
            let bound = self.scope.resolve(&binding.prefix);
            // A prefix that is not declared counts as bound to no namespace.
            if bound.unwrap_or("") == binding.namespace {
                continue;
            }
            if bound.is_none() && may_share && !self.is_root_closed {
                self.scope.on_root.push(binding);
            } else {
                push_declaration(&mut self.out, &binding, self.version);
                self.scope.bindings.push(binding);
            }
        }
    }
}

fn push_declaration(out: &mut String, binding: &Binding, version: Version) {
    let colon = if binding.prefix.is_empty() { "" } else { ":" };
    let qname = format!("xmlns{colon}{}", binding.prefix);
    push_attribute(out, &qname, &binding.namespace, version);
}

fn push_attribute(out: &mut String, qname: &str, value: &str, version: Version) {
    out.extend([" ", qname, "=\""]);
    escape_attribute(out, value, version);
    out.push('"');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn children_are_indented_unless_their_parent_is_verbatim() {
        let mut serializer = Serializer::new(Version::V1_0);
        serializer.indent = Some("  ".into());
        serializer.open(QName::new("urn:a", "root"));
        serializer.open(QName::new("urn:a", "mixed"));
        serializer.verbatim();
        serializer.open(QName::new("urn:a", "empty"));
        serializer.xsi_type(QName::new("urn:b", "Type"));
        for _ in 0..3 {
            serializer.close();
        }

        let empty = format!(r#"<empty xmlns:ns1="urn:b" xmlns:xsi="{XSI}" xsi:type="ns1:Type"/>"#);
        let expected = format!("<root xmlns=\"urn:a\">\n  <mixed>{empty}</mixed>\n</root>");
        assert_eq!(serializer.finish().unwrap(), expected);
    }
}
