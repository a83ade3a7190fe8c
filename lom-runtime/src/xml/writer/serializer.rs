//! Tags, text and namespace declarations as characters.

use super::prefixes::{InScope, Owner, Required};
use crate::diagnostic::{Code, Diagnostic, Fault, Report};
use crate::phrase::quote;
use crate::xml::tree::{Attribute, Bindings, QName};
use crate::xml::{Version, XSI, escape_attribute, escape_text, is_ncname};
use std::fmt::Write;

/// A start tag that can still gain attributes and bindings.
struct Tag {
    name: QName,
    attributes: Vec<(QName, String)>,
    xsi_type: Option<QName>,
}

struct Open {
    local: String,
    qname: String,
    bindings: usize,
    has_elements: bool,
    /// Whether white space may be added between its children.
    indents: bool,
}

#[derive(Default)]
pub(crate) struct Serializer {
    pub out: String,
    pub faults: Vec<Diagnostic>,
    /// The bindings that the unfinished start tag needs.
    pub(crate) required: Required,
    /// Whether any name or value so far relies on what the default namespace is.
    pub uses_default: bool,
    pub version: Version,
    scope: InScope,
    open: Vec<Open>,
    tag: Option<Tag>,
}

impl Serializer {
    /// Creates a serializer that escapes text for this version of XML.
    pub fn new(version: Version) -> Self {
        Self {
            version,
            ..Self::default()
        }
    }

    /// Writes the XML declaration and the DOCTYPE, if there is one, each on a line of its own.
    pub fn prolog(&mut self, doctype: Option<&str>) {
        self.out.push_str("<?xml version=\"");
        self.out.push_str(self.version.as_str());
        self.out.push_str("\" encoding=\"UTF-8\"?>\n");
        if let Some(doctype) = doctype {
            self.out.push_str(doctype);
            self.out.push('\n');
        }
    }

    /// Returns the text, or all that could not be written.
    pub fn finish(self) -> Result<String, Report> {
        if self.faults.is_empty() {
            Ok(self.out)
        } else {
            Err(self.faults.into())
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// The local name of the open element.
    pub fn current(&self) -> &str {
        self.open.last().map_or("", |open| &open.local)
    }

    pub fn report(&mut self, fault: Fault) {
        let path = self
            .open
            .iter()
            .flat_map(|open| ["/", &open.local])
            .collect();
        self.faults.push(fault.path(path).unlocated());
    }

    pub fn refuse(&mut self, message: String) {
        self.report(Fault::new(Code::UNREPRESENTABLE, 0..0, message));
    }

    fn check_name(&mut self, local: &str) {
        if !is_ncname(local) {
            self.refuse(format!("{} is not an XML name", quote(local)));
        }
    }

    fn new_line(&mut self, depth: usize) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n("  ", depth));
    }

    pub fn open(&mut self, name: QName) {
        self.flush(">");
        if let Some(parent) = self.open.last_mut() {
            parent.has_elements = true;
            if parent.indents {
                self.new_line(self.open.len());
            }
        }
        self.check_name(&name.local);
        self.open.push(Open {
            local: name.local.clone(),
            qname: String::new(),
            bindings: self.scope.0.len(),
            has_elements: false,
            indents: true,
        });
        if name.namespace.is_empty() {
            self.required.require("", "");
        }
        self.tag = Some(Tag {
            name,
            attributes: Vec::new(),
            xsi_type: None,
        });
    }

    /// Keeps white space out of the open element.
    pub fn verbatim(&mut self) {
        if let Some(open) = self.open.last_mut() {
            open.indents = false;
        }
    }

    pub fn has_attribute(&self, name: &QName) -> bool {
        self.tag.as_ref().is_some_and(|tag| {
            tag.attributes.iter().any(|(other, _)| other == name)
                || (tag.xsi_type.is_some() && name.is(XSI, "type"))
        })
    }

    pub fn attribute(&mut self, name: QName, value: String) {
        self.check_name(&name.local);
        match &mut self.tag {
            Some(tag) if !name.is("", "xmlns") => tag.attributes.push((name, value)),
            _ => self.refuse(format!(
                "the attribute {} cannot be written here",
                quote(&name.local)
            )),
        }
    }

    pub fn raw_attribute(&mut self, attribute: &Attribute) {
        self.bind(&attribute.bindings);
        self.attribute(attribute.name.clone(), attribute.value.clone());
    }

    pub fn xsi_type(&mut self, name: QName) {
        if let Some(tag) = &mut self.tag {
            tag.xsi_type = Some(name);
        }
    }

    /// Binds prefixes that the text of the open element may use. The default namespace gives way, as
    /// it is kept only in case.
    pub fn bind(&mut self, bindings: &Bindings) {
        for (prefix, namespace) in bindings.iter() {
            if !self.required.require(prefix, namespace) && !prefix.is_empty() {
                self.refuse(format!(
                    "the prefix {} cannot stand for {} here",
                    quote(prefix),
                    quote(namespace)
                ));
            }
        }
    }

    pub fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.flush(">");
            escape_text(&mut self.out, text, self.version);
        }
    }

    pub fn comment(&mut self, text: &str) {
        self.flush(">");
        if text.contains("--") || text.ends_with('-') {
            self.refuse(format!(
                "the comment {} holds `--` or ends in `-`",
                quote(text)
            ));
        }
        let _ = write!(self.out, "<!--{text}-->");
    }

    pub fn instruction(&mut self, target: &str, data: &str) {
        self.flush(">");
        self.check_name(target);
        if data.contains("?>") {
            self.refuse(format!(
                "the processing instruction {} holds `?>`",
                quote(data)
            ));
        }
        let _ = write!(
            self.out,
            "<?{target}{}{data}?>",
            if data.is_empty() { "" } else { " " }
        );
    }

    pub fn close(&mut self) {
        let is_empty = self.tag.is_some();
        self.flush("/>");
        let Some(open) = self.open.pop() else { return };
        self.scope.0.truncate(open.bindings);
        if open.indents && open.has_elements {
            self.new_line(self.open.len());
        }
        if !is_empty {
            let _ = write!(self.out, "</{}>", open.qname);
        }
    }

    fn flush(&mut self, end: &str) {
        let Some(Tag {
            name,
            mut attributes,
            xsi_type,
        }) = self.tag.take()
        else {
            return;
        };
        let mut required = std::mem::take(&mut self.required);
        if let Some(mut ty) = xsi_type {
            ty.prefix = self
                .scope
                .find(&ty.namespace)
                .next()
                .or((ty.namespace == name.namespace).then_some(""))
                .map(String::from);
            match required.qualify(&ty) {
                Ok(text) => attributes.insert(0, (QName::new(XSI, "type"), text)),
                Err(why) => self.refuse(why),
            }
        }
        let qname = self
            .scope
            .qualify(&name, Owner::Element, &mut required)
            .unwrap_or_default();
        let qualify = |(name, value): (QName, String)| {
            (
                self.scope
                    .qualify(&name, Owner::Attribute, &mut required)
                    .unwrap_or_default(),
                value,
            )
        };
        let attributes: Vec<_> = attributes.into_iter().map(qualify).collect();
        let _ = write!(self.out, "<{qname}");
        for (prefix, namespace) in required.0 {
            self.uses_default |= prefix.is_empty();
            if self.scope.resolve(&prefix).unwrap_or("") != namespace {
                self.pair(
                    &format!("xmlns{}{prefix}", if prefix.is_empty() { "" } else { ":" }),
                    &namespace,
                );
                self.scope.0.push((prefix, namespace));
            }
        }
        attributes
            .iter()
            .for_each(|(qname, value)| self.pair(qname, value));
        self.out.push_str(end);
        if let Some(open) = self.open.last_mut() {
            open.qname = qname;
        }
    }

    fn pair(&mut self, qname: &str, value: &str) {
        let _ = write!(self.out, " {qname}=\"");
        escape_attribute(&mut self.out, value, self.version);
        self.out.push('"');
    }
}
