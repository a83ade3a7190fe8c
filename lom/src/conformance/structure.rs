//! Where elements, attributes and text stand: extensions, mixed content, and how many items there are.

use super::findings::At;
use super::repair::Change;
use super::{Frame, Rules, Substance};
use crate::model::{Kind, Leaf, Part, ROOT};
use crate::{NAMESPACE, code};
use lom_runtime::Code;
use lom_runtime::engine::AttributeRole;
use lom_runtime::phrase::{namespace, quote};
use lom_runtime::xml::{Reader, XSI, trim};

/// The five namespaces of §5.2.
fn is_reserved(uri: &str) -> bool {
    uri.strip_prefix(NAMESPACE)
        .is_some_and(|rest| matches!(rest, "" | "/custom" | "/unique" | "/vocab" | "/extend"))
}

impl Rules<'_> {
    /// A child that the engine has matched to a part of the data model.
    #[inline]
    pub(super) fn known(&mut self, part: &'static Part, count: u16, reader: &Reader<'_>) {
        let table = match self.frames.last().map(|parent| parent.part) {
            Some(Part {
                kind: Kind::Vocabulary(_),
                ..
            })
            | None => "5.5.5",
            Some(parent) => parent.clause,
        };
        self.open(part, false);
        let number = self.frames.last().map_or("", |frame| frame.number);
        self.found.cite_new(table, number);
        if let Some(most) = part.most_items.filter(|most| count == most + 1) {
            let message = format!(
                "there are more than {most} of `{}`, and applications may ignore the rest",
                part.name
            );
            self.found.warning(
                &At::element(reader, "5.1.1", number),
                code::SPM,
                message,
                None,
            );
        }
    }

    /// A child that is an extension, or that the engine has refused.
    pub(super) fn unknown(&mut self, reader: &Reader<'_>) {
        let (name, Some(parent)) = (reader.name(), self.frames.last_mut()) else {
            return;
        };
        let (part, at) = (parent.part, At::element(reader, "5.1.3", parent.number));
        // The rules can follow only where the engine has taken the element for the one that was meant.
        let is_followed =
            name.namespace == NAMESPACE && self.found.engine.assessment().ty.is_some();
        if let Some(meant) = part.child(name.local).filter(|_| is_followed) {
            self.found.cite_new(
                "5.4",
                if meant.number.is_empty() {
                    at.number
                } else {
                    meant.number
                },
            );
            return self.open(meant, true);
        }
        parent.substance = Substance::Data;
        self.foreign = 1;
        if name.namespace == NAMESPACE {
            let is_elsewhere = ROOT.find(&|other| other.name == name.local).is_some();
            self.found
                .cite_new(if is_elsewhere { "5.1" } else { "5.2" }, at.number);
            if matches!(part.kind, Kind::Text(Leaf::VCard))
                && matches!(name.local, "name" | "org" | "email")
            {
                self.suggest_tw(&at);
            }
            return;
        }
        self.found.cite_new(at.clause, at.number);
        if is_reserved(name.namespace) {
            self.reserved(&at, name.qname, name.namespace);
        } else if self.found.engine.assessment().leaf.is_some() {
            let message = || {
                format!(
                    "`{}` is an extension element, as is any other in {}",
                    name.qname,
                    namespace(name.namespace)
                )
            };
            self.found
                .extension(&at, code::EXTENSION_ELEMENT, name.namespace, message);
        }
    }

    pub(super) fn suggest_tw(&mut self, at: &At<'_>) {
        let message = "this looks like an upload in TW LOM: check it with `--profile tw`, or convert it with `lom convert --from tw`";
        self.found
            .note(&at.clause("5.1"), code::TW_PROFILE, "", || message.into());
    }

    fn reserved(&mut self, at: &At<'_>, qname: &str, uri: &str) {
        let message = format!(
            "the extension `{qname}` is in the reserved {}",
            namespace(uri)
        );
        self.found.error(
            at,
            code::RESERVED_NAMESPACE,
            message,
            Some("§5.2 reserves it: use a namespace of your own".into()),
        );
    }

    pub(super) fn attributes(&mut self, reader: &Reader<'_>) {
        let Some(&Frame { number, .. }) = self.frames.last() else {
            return;
        };
        for (index, attribute) in reader.attributes().enumerate() {
            let (name, role) = (
                attribute.name,
                self.found.engine.attribute_roles().get(index).copied(),
            );
            match role {
                Some(AttributeRole::Declared(..)) if name.local == "language" => {
                    self.language_attribute(&attribute, number, reader)
                }
                Some(AttributeRole::Declared(..)) => {}
                _ if name.namespace == XSI => {}
                _ => {
                    self.frames
                        .last_mut()
                        .into_iter()
                        .for_each(|frame| frame.substance = Substance::Data);
                    if matches!(role, Some(AttributeRole::Wildcard(_)))
                        && !name.namespace.is_empty()
                    {
                        let below = format!("/@{}", name.local);
                        let at = At {
                            span: attribute.span,
                            below: &below,
                            ..At::element(reader, "5.1.3", number)
                        };
                        self.extension_attribute(&at, name.qname, name.namespace);
                    }
                }
            }
        }
    }

    fn extension_attribute(&mut self, at: &At<'_>, qname: &str, uri: &str) {
        if is_reserved(uri) {
            return self.reserved(at, qname, uri);
        }
        let message = || {
            format!(
                "`{qname}` is an extension attribute, as is any other in {}",
                namespace(uri)
            )
        };
        self.found
            .extension(at, code::EXTENSION_ATTRIBUTE, uri, message);
    }

    pub(super) fn refused_by_ieee(&mut self, at: &At<'_>, what: &str, help: Option<String>) {
        self.found.warning(
            at,
            code::IEEE_XSD,
            format!("{what} conforms, but IEEE's published XSDs refuse it"),
            help,
        );
    }

    /// Text between the children of an aggregate.
    #[cold]
    pub(super) fn mixed(&mut self, reader: &Reader<'_>) {
        let Some(frame) = self.frames.last_mut().filter(|frame| !frame.has_text) else {
            return;
        };
        (frame.has_text, frame.substance) = (true, Substance::Data);
        let (part, is_miscased) = (frame.part, frame.is_miscased);
        let at = At {
            span: reader.trimmed(reader.span()),
            ..At::element(reader, "4.2", frame.number)
        };
        let message = || {
            format!(
                "the text {} makes the content of `{}` mixed",
                quote(trim(reader.text())),
                part.name
            )
        };
        self.found
            .extension(&at, code::MIXED_CONTENT, part.name, message);
        let holder = match part.kind {
            Kind::Aggregate(_) => None,
            Kind::Vocabulary(_) => part.children().last(),
            _ => part.children().first(),
        };
        self.refused_by_ieee(
            &at,
            "mixed content",
            holder.map(|holder| format!("if it is the value, put it in `<{}>`", holder.name)),
        );
        if is_miscased && reader.name().local == "InteractivityType" {
            self.suggest_tw(&at);
        }
    }

    pub(super) fn aggregate(&mut self, frame: &Frame, reader: &Reader<'_>) -> Substance {
        match frame.part.name {
            "orComposite" => self.type_and_name(frame, reader),
            "metaMetadata" => self.listed_schemas(reader),
            _ => {}
        }
        Substance::Nothing
    }

    /// Removes an element that holds only placeholders, or else mends the case of its name.
    pub(super) fn repair_element(&mut self, frame: &Frame, reader: &Reader<'_>) {
        let (at, name) = (
            At::element(reader, frame.part.clause, frame.number),
            reader.name(),
        );
        let (start, end) = (reader.tag_at(reader.depth()), reader.span());
        // Half of a pair goes only with the other half, when their parent does.
        let is_paired = matches!(frame.part.number, "4.4.1.1" | "4.4.1.2");
        if frame.substance == Substance::Placeholders && !self.frames.is_empty() && !is_paired {
            self.found
                .repairs
                .iter_mut()
                .for_each(|repairs| repairs.truncate(frame.repairs));
            self.found.repair(&at, code::EMPTY_VALUE, || {
                (
                    format!("removed the empty `{}`", name.qname),
                    Change::Remove(start.start..end.end),
                )
            });
        } else if frame.is_miscased && !frame.has_text {
            let local =
                |tag: usize| tag + name.qname.len() - name.local.len()..tag + name.qname.len();
            let spans = [local(start.start + 1)]
                .into_iter()
                .chain((end.start >= start.end).then(|| local(end.start + 2)))
                .collect();
            let message = format!("renamed `{}` to `{}`", name.local, frame.part.name);
            self.found.repair(&at, Code::UNEXPECTED_ELEMENT, || {
                (message, Change::Rename(spans, frame.part.name))
            });
        }
    }
}
