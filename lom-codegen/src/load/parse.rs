//! Reads one schema document, and checks it against the grammar.

use super::grammar::{self, Attr, Kind, Rule, Slot, Tag};
use super::node::{Node, Prefixes, Value};
use crate::diagnostics::code;
use crate::diagnostics::{FileId, Reporter, Site};
use crate::model::Annotation;
use lom_runtime::datatype::{self, WhiteSpace};
use lom_runtime::phrase::{alternatives, namespace, nearest, quote};
use lom_runtime::tables::{Builtin, Tables};
use lom_runtime::xml::{self, Event, Reader, Source, XML, XS};
use lom_runtime::{Code, Fault};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// The namespace of the attributes that a schema can give the generator.
const HINTS: &str = "urn:lom-rs:codegen";

/// The tree of a schema document, unless it is not XML or not a schema.
pub(super) fn parse(source: &Source<'_>, file: FileId, reporter: &mut Reporter) -> Option<Node> {
    let mut parser = Parser {
        reader: Reader::new(source),
        file,
        reporter,
        ids: HashMap::new(),
        builtins: Tables::default(),
    };
    parser.document().unwrap_or_else(|fault| {
        reporter.malformed(file, source.report(vec![fault]).into_diagnostics());
        None
    })
}

struct Parser<'a, 'p> {
    reader: Reader<'a>,
    file: FileId,
    reporter: &'p mut Reporter,
    ids: HashMap<String, Site>,
    builtins: Tables,
}

/// How far the children so far have gone through a rule's slots.
struct Progress {
    slots: &'static [Slot],
    is_filled: bool,
}

impl Progress {
    fn accept(&mut self, name: &str) -> Option<Tag> {
        let mut tags = self
            .open()
            .iter()
            .enumerate()
            .flat_map(|(index, slot)| slot.tags.iter().map(move |&tag| (index, tag)));
        let (index, tag) = tags.find(|(_, tag)| tag.name() == name)?;
        let index = index + usize::from(self.is_full());
        // `simpleContent` and `complexContent` hold all the rest of their type.
        let is_last = matches!(tag, Tag::SimpleContent | Tag::ComplexContent);
        (self.slots, self.is_filled) = (if is_last { &[] } else { &self.slots[index..] }, true);
        Some(tag)
    }

    fn is_full(&self) -> bool {
        self.is_filled && self.slots.first().is_some_and(|slot| !slot.repeats)
    }

    fn missing(&self) -> Option<usize> {
        self.slots
            .iter()
            .enumerate()
            .skip(usize::from(self.is_filled))
            .find(|(_, slot)| slot.is_required)
            .map(|(index, _)| index)
    }

    /// The slots that the next child may fill.
    fn open(&self) -> &'static [Slot] {
        &self.slots[usize::from(self.is_full())
            ..self.missing().map_or(self.slots.len(), |index| index + 1)]
    }
}

fn list(tags: impl Iterator<Item = Tag>) -> String {
    alternatives(tags.map(|tag| format!("`xs:{}`", tag.name())))
}

impl Parser<'_, '_> {
    fn site(&self, span: Range<usize>) -> Site {
        Site::new(self.file, self.reader.source().original(span))
    }

    fn document(&mut self) -> Result<Option<Node>, Fault> {
        while self.reader.advance()? != Event::Start {}
        let name = self.reader.name();
        if !name.is(XS, "schema") {
            let message = format!(
                "this is no XML Schema: its root is `{}` in {}",
                name.local,
                namespace(name.namespace)
            );
            let site = self.site(self.reader.name_span());
            self.reporter
                .error(site, code::SYNTAX, message)
                .help(format!("the root must be `schema` in {}", namespace(XS)));
            return Ok(None);
        }
        let root = self.element(Tag::Schema, None, &Rc::default())?;
        while self.reader.advance()? != Event::Eof {}
        Ok(Some(root))
    }

    /// Passes over the open element, and gives its text.
    fn text_content(&mut self) -> Result<String, Fault> {
        let (depth, mut text) = (self.reader.depth(), String::new());
        loop {
            match self.reader.advance()? {
                Event::End if self.reader.depth() == depth => return Ok(text),
                Event::Text => text.push_str(self.reader.text()),
                _ => {}
            }
        }
    }

    fn element(
        &mut self,
        tag: Tag,
        parent: Option<Tag>,
        outer: &Rc<Prefixes>,
    ) -> Result<Node, Fault> {
        let own: HashMap<_, _> = self
            .reader
            .declarations()
            .map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned()))
            .collect();
        let scope = if own.is_empty() {
            outer.clone()
        } else {
            Rc::new(Prefixes {
                own,
                outer: Some(outer.clone()),
            })
        };
        let site = self.site(self.reader.name_span());
        let mut node = Node {
            tag,
            site,
            values: Vec::new(),
            children: Vec::new(),
            scope,
            annotation: Annotation::default(),
            is_damaged: false,
            is_placeholder: false,
        };
        let rule = grammar::rule(tag, parent);
        self.attributes(&mut node, &rule);
        if matches!(tag, Tag::Documentation | Tag::AppInfo) {
            let text = self.text_content()?;
            node.annotation.doc =
                (tag == Tag::Documentation && !xml::is_blank(&text)).then(|| text.into());
            return Ok(node);
        }
        let mut progress = Progress {
            slots: rule.children,
            is_filled: false,
        };
        loop {
            match self.reader.advance()? {
                Event::End => break,
                Event::Start if super::versioning::is_excluded(&self.reader) => {
                    drop(self.text_content()?)
                }
                Event::Start => self.child(&mut node, &rule, &mut progress)?,
                Event::Text if !xml::is_blank(self.reader.text()) => {
                    let site = self.site(self.reader.trimmed(self.reader.span()));
                    self.reporter.error(
                        site,
                        code::SYNTAX,
                        format!("text is not allowed in `xs:{}`", tag.name()),
                    );
                }
                _ => {}
            }
        }
        if let Some(index) = progress.missing().filter(|_| !node.is_damaged) {
            self.reporter.error(
                site,
                code::SYNTAX,
                format!(
                    "`xs:{}` lacks {}",
                    tag.name(),
                    list(progress.slots[index].tags.iter().copied())
                ),
            );
            node.is_damaged = true;
        }
        Ok(node)
    }

    fn child(
        &mut self,
        parent: &mut Node,
        rule: &Rule,
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        let name = self.reader.name();
        let Some(tag) = (name.namespace == XS)
            .then(|| progress.accept(name.local))
            .flatten()
        else {
            self.unexpected(parent.tag, rule, progress);
            parent.is_damaged = true;
            return self.text_content().map(drop);
        };
        let child = self.element(tag, Some(parent.tag), &parent.scope)?;
        if !matches!(tag, Tag::Annotation | Tag::Documentation | Tag::AppInfo) {
            parent.children.push(child);
        } else if let Some(doc) = child.annotation.doc.filter(|_| parent.tag != Tag::Schema) {
            parent.annotation.doc = Some(
                parent
                    .annotation
                    .doc
                    .as_ref()
                    .map_or(doc.clone(), |before| format!("{before}\n\n{doc}").into()),
            );
        }
        Ok(())
    }

    fn unexpected(&mut self, parent: Tag, rule: &Rule, progress: &Progress) {
        let (name, site) = (self.reader.name(), self.site(self.reader.name_span()));
        let is_wider_all = parent == Tag::All && matches!(name.local, "any" | "group");
        if name.namespace == XS && (grammar::ELEMENTS_OF_1_1.contains(&name.local) || is_wider_all)
        {
            let place = if is_wider_all { " in `xs:all`" } else { "" };
            self.reporter.error(
                site,
                code::XSD_1_1,
                format!(
                    "`xs:{}`{place} is XSD 1.1, and only XSD 1.0 is supported",
                    name.local
                ),
            );
            return;
        }
        let tags = |slots: &'static [Slot]| slots.iter().flat_map(|slot| slot.tags.iter().copied());
        let expected = Some(list(tags(progress.open())))
            .filter(|list| !list.is_empty())
            .unwrap_or("nothing more".into());
        let help = match nearest(name.local, tags(rule.children).map(Tag::name)) {
            Some(meant) if name.namespace != XS => Some(format!(
                "it is in {}; write `{meant}` in {}",
                namespace(name.namespace),
                namespace(XS)
            )),
            meant => meant
                .filter(|&meant| meant != name.local)
                .map(|meant| format!("write `{meant}`")),
        };
        self.reporter
            .error(
                site,
                code::SYNTAX,
                format!(
                    "`{}` is not allowed here in `xs:{}`: expected {expected}",
                    name.qname,
                    parent.name()
                ),
            )
            .help(help);
    }

    fn attributes(&mut self, node: &mut Node, rule: &Rule) {
        let has_id = !matches!(node.tag, Tag::Documentation | Tag::AppInfo);
        let allowed = || {
            rule.required
                .iter()
                .chain(rule.optional)
                .copied()
                .chain(has_id.then_some(Attr::Id))
        };
        for attribute in self.reader.attributes() {
            let (name, site) = (attribute.name, self.site(attribute.span.clone()));
            let attr = allowed().find(|attr| name.is("", attr.name()));
            let checked = match (attr, name.namespace, name.local) {
                (Some(attr), ..) => self
                    .check(grammar::kind(node.tag, attr), attribute.value, name.local)
                    .map(|text| node.values.push(Value { attr, text, site })),
                (_, "", local) if grammar::is_attribute_of_1_1(node.tag, local) => Err(Fault::new(
                    code::XSD_1_1,
                    0..0,
                    format!(
                        "`{local}` on `xs:{}` is XSD 1.1, and only XSD 1.0 is supported",
                        node.tag.name()
                    ),
                )),
                (_, "" | XS, local) => {
                    let expected = alternatives(allowed().map(|attr| quote(attr.name())));
                    let message = format!(
                        "the attribute `{}` is not allowed on this `xs:{}`: expected {expected}",
                        name.qname,
                        node.tag.name()
                    );
                    Err(Fault::new(code::SYNTAX, 0..0, message).help(
                        nearest(local, allowed().map(Attr::name))
                            .map(|meant| format!("write `{meant}`")),
                    ))
                }
                (_, XML, "lang") => self
                    .check(
                        Kind::Builtin(Builtin::Language),
                        attribute.value,
                        name.qname,
                    )
                    .map(drop),
                (_, HINTS, "name") => self
                    .check(Kind::Builtin(Builtin::NcName), attribute.value, name.qname)
                    .map(|text| node.annotation.rust_name = Some((text.into(), site))),
                (_, HINTS, "placeholder") => self
                    .check(Kind::Word(&["true"]), attribute.value, name.qname)
                    .map(|_| node.is_placeholder = true),
                (_, HINTS, _) => Err(Fault::new(
                    code::SYNTAX,
                    0..0,
                    format!(
                        "`{}` is no hint to the generator: expected `name` or `placeholder`",
                        name.qname
                    ),
                )),
                _ => Ok(()),
            };
            if let Err(fault) = checked {
                let code = if fault.diagnostic().code == code::XSD_1_1 {
                    code::XSD_1_1
                } else {
                    code::SYNTAX
                };
                self.reporter.fault(site, code, fault);
                node.is_damaged = true;
            }
        }
        if let Some(missing) = rule
            .required
            .iter()
            .find(|&&attr| node.value(attr).is_none())
            .filter(|_| !node.is_damaged)
        {
            self.reporter.error(
                node.site,
                code::SYNTAX,
                format!(
                    "this `xs:{}` lacks the attribute `{}`",
                    node.tag.name(),
                    missing.name()
                ),
            );
            node.is_damaged = true;
        }
        if let Some(id) = node.value(Attr::Id)
            && let Some(first) = self.ids.insert(id.text.clone(), id.site)
        {
            self.reporter
                .error(
                    id.site,
                    code::DUPLICATE,
                    format!("the id {} is used twice", quote(&id.text)),
                )
                .related(first, "its first use is here");
        }
    }

    /// Gives the normalised value.
    fn check(&self, kind: Kind, raw: &str, attribute: &str) -> Result<String, Fault> {
        let builtin = |builtin: Builtin, raw: &str| match datatype::check(
            &self.builtins,
            builtin.id(),
            raw,
            &self.reader,
        ) {
            Ok(valid) => Ok(valid.text.into_owned()),
            Err(invalid) => Err(datatype::explain(
                &self.builtins,
                &invalid,
                raw,
                &format!("`{attribute}`"),
            )),
        };
        let word = |word: &str, words: &[&str], other: Option<&str>| {
            if words.contains(&word) {
                return Ok(());
            }
            let expected = alternatives(
                words
                    .iter()
                    .map(|word| quote(word))
                    .chain(other.map(String::from)),
            );
            let help = nearest(word, words.iter().copied()).map(|meant| format!("write `{meant}`"));
            Err(Fault::new(
                Code::INVALID_VALUE,
                0..0,
                format!(
                    "{} is not a valid `{attribute}`: expected {expected}",
                    quote(word)
                ),
            )
            .help(help))
        };
        let text = WhiteSpace::Collapse.apply(raw).into_owned();
        let mut items = text.split_ascii_whitespace();
        match kind {
            Kind::Builtin(kind) => return builtin(kind, raw),
            Kind::Word(words) => word(&text, words, None)?,
            Kind::Methods(_) if text == "#all" => {}
            Kind::Methods(words) => {
                items.try_for_each(|item| word(item, words, Some("`#all` alone")))?
            }
            Kind::QNames => items.try_for_each(|item| builtin(Builtin::QName, item).map(drop))?,
            Kind::MaxOccurs if builtin(Builtin::NonNegativeInteger, raw).is_ok() => {}
            Kind::MaxOccurs => word(&text, &["unbounded"], Some("a whole number of at least 0"))?,
            Kind::Namespaces if text == "##any" || text == "##other" => {}
            Kind::Namespaces => {
                items
                    .filter(|item| !datatype::is_uri(item))
                    .try_for_each(|item| {
                        word(
                            item,
                            &["##targetNamespace", "##local"],
                            Some("a URI; or else `##any` or `##other` alone"),
                        )
                    })?
            }
        }
        Ok(text)
    }
}
