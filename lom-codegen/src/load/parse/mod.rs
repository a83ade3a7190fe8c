//! Reads one schema document into a tree, and checks it against the grammar.
//!
//! Only XML that is not well-formed ends the parse. An element or attribute that breaks the grammar
//! is reported and left out, and the node that held it is marked as damaged.

mod service;

use super::attribute_value::ValueChecker;
use super::child_order::ChildOrder;
use super::grammar::{self, Rule, ValueKind};
use super::names::{Attr, Tag};
use super::node::{AttrValue, Node, Prefixes};
use super::versioning;
use super::wsdl::{self, Wsdl};
use crate::diagnostics::{FileId, Reporter, Site, code};
use crate::model::NameHint;
use lom_runtime::Fault;
use lom_runtime::phrase::{alternatives, namespace, nearest, quote};
use lom_runtime::tables::{Builtin, Tables};
use lom_runtime::xml::{self, Event, Name, Reader, Source, XML, XS};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// The namespace of the attributes with which a schema gives hints to the generator.
const HINTS: &str = "urn:lom-rs:codegen";

/// What a file holds.
#[derive(Clone)]
pub(super) enum Parsed {
    Schema(Rc<Node>),
    Wsdl(Rc<Wsdl>),
}

/// Returns the schemas in a document, or reports that it is not XML, or neither a schema nor WSDL.
pub(super) fn parse(source: &Source<'_>, file: FileId, reporter: &mut Reporter) -> Option<Parsed> {
    let mut parser = Parser {
        reader: Reader::new(source),
        file,
        reporter,
        ids: HashMap::new(),
        builtins: Tables::default(),
    };
    match parser.document() {
        Ok(root) => root,
        Err(fault) => {
            reporter.malformed(file, source.report(vec![fault]).into_diagnostics());
            None
        }
    }
}

/// The state of one parse. Its methods that return a [`Fault`] do so for ill-formed XML, except
/// where they say otherwise.
struct Parser<'a, 'r> {
    reader: Reader<'a>,
    file: FileId,
    reporter: &'r mut Reporter,
    /// The values of the `id` attributes so far, which must differ within a document.
    ids: HashMap<String, Site>,
    /// Empty tables, for checking values of the built-in types.
    builtins: Tables,
}

impl Parser<'_, '_> {
    fn site(&self, span: Range<usize>) -> Site {
        Site::new(self.file, self.reader.source().original(span))
    }

    /// Returns the place of the open element's name.
    fn name_site(&self) -> Site {
        self.site(self.reader.name_span())
    }

    fn document(&mut self) -> Result<Option<Parsed>, Fault> {
        // The reader reports a document without a root element as a fault, so this ends.
        while self.reader.advance()? != Event::Start {}

        let name = self.reader.name();
        let is_wsdl = wsdl::is_root(&name);
        if !is_wsdl && !name.is(XS, "schema") {
            let message = format!(
                "this is no XML Schema: its root is `{}` in {}",
                name.local,
                namespace(name.namespace)
            );
            let site = self.name_site();
            self.reporter
                .error(site, code::SYNTAX, message)
                .help(format!("the root must be `schema` in {}", namespace(XS)));
            return Ok(None);
        }

        let parsed = if is_wsdl {
            Parsed::Wsdl(Rc::new(self.wsdl()?))
        } else {
            Parsed::Schema(Rc::new(self.element(Tag::Schema, None, &Rc::default())?))
        };
        // What follows the root must be well-formed too.
        while self.reader.advance()? != Event::Eof {}
        Ok(Some(parsed))
    }

    /// Reads the open element, up to and including its end tag.
    fn element(
        &mut self,
        tag: Tag,
        parent: Option<Tag>,
        outer: &Rc<Prefixes>,
    ) -> Result<Node, Fault> {
        let rule = grammar::rule(tag, parent);
        let mut node = Node::new(tag, self.name_site(), self.scope(outer));
        self.attributes(&mut node, &rule);

        match tag {
            // These two may hold any XML.
            Tag::Documentation => {
                let text = self.documentation()?;
                if !xml::is_blank(&text) {
                    node.annotation.doc = Some(text.into());
                }
            }
            Tag::AppInfo => {
                self.skip_element()?;
            }
            _ => self.children(&mut node, &rule)?,
        }
        Ok(node)
    }

    /// Returns the prefixes in scope on the open element.
    fn scope(&self, outer: &Rc<Prefixes>) -> Rc<Prefixes> {
        let declared: HashMap<_, _> = self
            .reader
            .declarations()
            .map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned()))
            .collect();
        // Most elements declare no prefix, and share the scope of their parent.
        if declared.is_empty() {
            return Rc::clone(outer);
        }
        Rc::new(Prefixes {
            declared,
            outer: Some(Rc::clone(outer)),
        })
    }

    /// Reads to the end of the open element without checking it.
    fn skip_element(&mut self) -> Result<(), Fault> {
        self.text_content().map(|_text| ())
    }

    /// Reads to the end of the open element, and returns all the text in it.
    fn text_content(&mut self) -> Result<String, Fault> {
        let depth = self.reader.depth();
        let mut text = String::new();
        loop {
            match self.reader.advance()? {
                Event::End if self.reader.depth() == depth => return Ok(text),
                Event::Text => text.push_str(self.reader.text()),
                _ => {}
            }
        }
    }

    /// Reads the open `xs:documentation`, and returns its prose.
    ///
    /// Schemas that follow UN/CEFACT's Core Components, such as UBL, have a record of many fields
    /// there. Only its `Definition` is written for people.
    fn documentation(&mut self) -> Result<String, Fault> {
        let depth = self.reader.depth();
        let mut text = String::new();
        let mut definition = String::new();
        loop {
            match self.reader.advance()? {
                Event::End if self.reader.depth() == depth => break,
                Event::Start if self.reader.name().local == "Definition" => {
                    definition += &self.text_content()?;
                }
                Event::Text => text.push_str(self.reader.text()),
                _ => {}
            }
        }
        Ok(if xml::is_blank(&definition) {
            text
        } else {
            definition
        })
    }

    /// Reads the content of the open element into its node.
    fn children(&mut self, node: &mut Node, rule: &Rule) -> Result<(), Fault> {
        let tag = node.tag.name();
        let mut order = ChildOrder::new(rule.children);
        loop {
            match self.reader.advance()? {
                Event::End => break,
                // An excluded element counts as absent, so it does not fill a slot.
                Event::Start if versioning::is_excluded(&self.reader) => {
                    self.skip_element()?;
                }
                Event::Start => self.child(node, rule, &mut order)?,
                Event::Text if !xml::is_blank(self.reader.text()) => {
                    let site = self.site(self.reader.trimmed(self.reader.span()));
                    let message = format!("text is not allowed in `xs:{tag}`");
                    self.reporter.error(site, code::SYNTAX, message);
                }
                _ => {}
            }
        }

        if !node.is_damaged
            && let Some(slot) = order.missing()
        {
            let message = format!("`xs:{tag}` lacks {}", list_tags(slot.tags.iter().copied()));
            self.reporter.error(node.site, code::SYNTAX, message);
            node.is_damaged = true;
        }
        Ok(())
    }

    /// Reads the open element as the next child of `parent`.
    fn child(
        &mut self,
        parent: &mut Node,
        rule: &Rule,
        order: &mut ChildOrder,
    ) -> Result<(), Fault> {
        let name = self.reader.name();
        let accepted = match name.namespace {
            XS => order.accept(name.local),
            _ => None,
        };
        let Some(tag) = accepted else {
            self.report_unexpected_child(parent.tag, rule, order);
            parent.is_damaged = true;
            self.skip_element()?;
            return Ok(());
        };

        let child = self.element(tag, Some(parent.tag), &parent.scope)?;
        match tag {
            // Text moves up from `xs:documentation` to `xs:annotation`, and on to its component.
            Tag::Annotation | Tag::Documentation | Tag::AppInfo => add_doc(parent, child),
            _ => parent.children.push(child),
        }
        Ok(())
    }

    fn report_unexpected_child(&mut self, parent: Tag, rule: &Rule, order: &ChildOrder) {
        let name = self.reader.name();
        let site = self.name_site();

        // XSD 1.1 lets `xs:all` hold wildcards and references to groups.
        let is_all_of_1_1 = parent == Tag::All && matches!(name.local, "any" | "group");
        if name.namespace == XS && (is_all_of_1_1 || versioning::is_element_of_1_1(name.local)) {
            let place = if is_all_of_1_1 { " in `xs:all`" } else { "" };
            let message = format!(
                "`xs:{}`{place} is XSD 1.1, and only XSD 1.0 is supported",
                name.local
            );
            self.reporter.error(site, code::XSD_1_1, message);
            return;
        }

        let mut expected = list_tags(order.expected());
        if expected.is_empty() {
            expected.push_str("nothing more");
        }
        let message = format!(
            "`{}` is not allowed here in `xs:{}`: expected {expected}",
            name.qname,
            parent.name()
        );

        let known = rule.children.iter().flat_map(|slot| slot.tags);
        let help = match nearest(name.local, known.map(|tag| tag.name())) {
            Some(suggestion) if name.namespace != XS => Some(format!(
                "it is in {}; write `{suggestion}` in {}",
                namespace(name.namespace),
                namespace(XS)
            )),
            Some(suggestion) if suggestion != name.local => Some(format!("write `{suggestion}`")),
            // The name is either unknown, or right but in the wrong place.
            _ => None,
        };
        self.reporter.error(site, code::SYNTAX, message).help(help);
    }

    /// Reads the attributes of the open element into its node.
    fn attributes(&mut self, node: &mut Node, rule: &Rule) {
        for attribute in self.reader.attributes() {
            let site = self.site(attribute.span.clone());
            if let Err(fault) = self.attribute(node, rule, attribute.name, attribute.value, site) {
                // A bad value comes with the code that it would have in an instance document.
                let code = match fault.diagnostic().code {
                    code::XSD_1_1 => code::XSD_1_1,
                    _ => code::SYNTAX,
                };
                self.reporter.fault(site, code, fault);
                node.is_damaged = true;
            }
        }

        if !node.is_damaged
            && let Some(missing) = rule.required.iter().find(|&&attr| !node.has(attr))
        {
            let message = format!(
                "this `xs:{}` lacks the attribute `{}`",
                node.tag.name(),
                missing.name()
            );
            self.reporter.error(node.site, code::SYNTAX, message);
            node.is_damaged = true;
        }

        if let Some(id) = node.value(Attr::Id)
            && let Some(first) = self.ids.insert(id.text.clone(), id.site)
        {
            let message = format!("the id {} is used twice", quote(&id.text));
            self.reporter
                .error(id.site, code::DUPLICATE, message)
                .related(first, "its first use is here");
        }
    }

    /// Stores one attribute in the node, or returns how it breaks the grammar.
    fn attribute(
        &self,
        node: &mut Node,
        rule: &Rule,
        name: Name<'_>,
        raw: &str,
        site: Site,
    ) -> Result<(), Fault> {
        let checker = ValueChecker {
            attribute: name.qname,
            scope: &self.reader,
            tables: &self.builtins,
        };
        if let Some(attr) = rule.attributes().find(|attr| name.is("", attr.name())) {
            let text = checker.check(grammar::value_kind(node.tag, attr), raw)?;
            node.values.push(AttrValue { attr, text, site });
            return Ok(());
        }

        match (name.namespace, name.local) {
            ("" | XS, _) => return Err(unexpected_attribute(node.tag, rule, name)),
            (XML, "lang") => {
                checker.check(ValueKind::Builtin(Builtin::Language), raw)?;
            }
            (HINTS, "name") => {
                let name = checker
                    .check(ValueKind::Builtin(Builtin::NcName), raw)?
                    .into();
                node.annotation.name_hint = Some(NameHint { name, site });
            }
            (HINTS, "placeholder") => {
                checker.check(ValueKind::Keyword(&["true"]), raw)?;
                node.is_placeholder = true;
            }
            (HINTS, _) => {
                let message = format!(
                    "`{}` is no hint to the generator: expected `name` or `placeholder`",
                    name.qname
                );
                return Err(Fault::without_span(code::SYNTAX, message));
            }
            // Every element of XSD may have attributes of other namespaces.
            _ => {}
        }
        Ok(())
    }
}

/// Appends the documentation in `annotation` to that of `node`, as a paragraph of its own.
fn add_doc(node: &mut Node, annotation: Node) {
    // An annotation at the top level belongs to no component.
    if node.tag == Tag::Schema {
        return;
    }
    let Some(doc) = annotation.annotation.doc else {
        return;
    };
    node.annotation.doc = match &node.annotation.doc {
        Some(earlier) => Some(format!("{earlier}\n\n{doc}").into()),
        None => Some(doc),
    };
}

/// Explains why an attribute in no namespace, or in XSD's own, is not allowed on `tag`.
fn unexpected_attribute(tag: Tag, rule: &Rule, name: Name<'_>) -> Fault {
    if name.namespace.is_empty() && versioning::is_attribute_of_1_1(tag, name.local) {
        let message = format!(
            "`{}` on `xs:{}` is XSD 1.1, and only XSD 1.0 is supported",
            name.local,
            tag.name()
        );
        return Fault::without_span(code::XSD_1_1, message);
    }

    let message = format!(
        "the attribute `{}` is not allowed on this `xs:{}`: expected {}",
        name.qname,
        tag.name(),
        alternatives(rule.attributes().map(|attr| quote(attr.name())))
    );
    let suggestion = nearest(name.local, rule.attributes().map(Attr::name));
    let help = suggestion.map(|attr| format!("write `{attr}`"));
    Fault::without_span(code::SYNTAX, message).help(help)
}

/// Lists elements of XSD as alternatives, for a message.
fn list_tags(tags: impl Iterator<Item = Tag>) -> String {
    alternatives(tags.map(|tag| format!("`xs:{}`", tag.name())))
}
