//! Follows a record through the data model, and calls each rule at the event that it needs.

use super::element::{Content, OpenElement};
use super::reporter::{Findings, Reporter};
use super::rulebook::Rulebook;
use super::rules::metadata_schema::ListedSchemas;
use super::rules::requirement::TypeAndName;
use super::rules::text::ElementText;
use super::rules::vocabulary::Term;
use super::rules::{empty, extensions, maximums, mixed_content, names, undeclared, values};
use crate::model::{Aggregate, Citation, Clause, Kind, Part, ROOT, ValueKind};
use lom_runtime::engine::{Assessment, AttributeRole, Faults, Layer, Treatment, Values};
use lom_runtime::xml::{Reader, XSI, is_blank};

/// Room for the deepest path of the data model, so that the stack never grows.
const MODEL_DEPTH: usize = 8;

/// The standard's rules, as a layer on the engine.
#[derive(Debug)]
pub(super) struct RuleLayer<'p> {
    pub rulebook: Rulebook<'p>,
    /// The namespace that LOM's elements are in.
    namespace: &'p str,
    pub findings: Findings,
    record: RecordState,
}

impl<'p> RuleLayer<'p> {
    pub fn new(rulebook: Rulebook<'p>, namespace: &'p str, findings: Findings) -> Self {
        Self {
            rulebook,
            namespace,
            findings,
            record: RecordState {
                open: Vec::with_capacity(MODEL_DEPTH),
                ..RecordState::default()
            },
        }
    }

    /// Borrows the state apart from the reporter, so that a rule can change both.
    #[inline]
    fn split<'r>(
        &'r mut self,
        reader: &'r Reader<'r>,
        faults: &'r mut Faults,
    ) -> (&'r mut RecordState, Reporter<'r>) {
        let reporter = Reporter {
            reader,
            namespace: self.namespace,
            policy: self.rulebook.policy,
            profile: self.rulebook.profile,
            vocabularies: self.rulebook.vocabularies,
            findings: &mut self.findings,
            faults,
        };
        (&mut self.record, reporter)
    }
}

impl Layer for RuleLayer<'_> {
    /// The rules check the values of LOM's elements, more closely than a schema can. The engine
    /// checks the values of extensions, and whatever more a profile asks of LOM's.
    #[inline]
    fn treatment(&self, reader: &Reader<'_>) -> Treatment {
        match self.record.outside {
            Some(outside) => Treatment {
                values: outside.values,
                keeps_text: false,
            },
            None if reader.name().namespace == self.namespace => Treatment {
                values: match self.rulebook.profile {
                    Some(_) => Values::Conforming,
                    None => Values::Deferred,
                },
                keeps_text: true,
            },
            None => Treatment::VALIDATING,
        }
    }

    #[inline]
    fn start(&mut self, assessment: &Assessment<'_>, reader: &Reader<'_>, faults: &mut Faults) {
        let (record, mut reporter) = self.split(reader, faults);
        record.start(assessment, &mut reporter);
    }

    #[inline]
    fn text(&mut self, reader: &Reader<'_>, faults: &mut Faults) {
        let (record, mut reporter) = self.split(reader, faults);
        record.text(&mut reporter);
    }

    #[inline]
    fn end(&mut self, assessment: &Assessment<'_>, reader: &Reader<'_>, faults: &mut Faults) {
        let (record, mut reporter) = self.split(reader, faults);
        record.end(assessment, &mut reporter);
    }

    /// The engine's last faults are references to missing IDs, which only extensions can have.
    fn finish(&mut self, faults: &mut Faults) {
        let citation = Citation::of_clause(Clause::EXTENSIONS);
        let profile = self.rulebook.profile;
        self.findings.cite_engine_faults(faults, citation, profile);
    }
}

/// The position in a record, and the state of the rules that span several elements.
#[derive(Debug, Default)]
struct RecordState {
    /// The open elements of the data model, innermost last.
    open: Vec<OpenElement>,
    /// The outermost open element that the data model lacks. `open` does not grow inside it.
    outside: Option<Outside>,
    // Each of these belongs to a kind of element that cannot nest, so none needs a stack.
    term: Term,
    type_and_name: TypeAndName,
    listed_schemas: ListedSchemas,
}

/// An open extension, or a refused element. The rules leave all that is in it to the engine.
#[derive(Debug, Clone, Copy)]
struct Outside {
    depth: usize,
    /// How the engine treats its descendants.
    values: Values,
    /// What the engine's faults inside it cite.
    citation: Citation,
}

impl RecordState {
    #[inline]
    fn start(&mut self, assessment: &Assessment<'_>, reporter: &mut Reporter<'_>) {
        if let Some(outside) = self.outside {
            undeclared::check_element(assessment, outside.citation, reporter);
            if assessment.ty.is_some() {
                undeclared::check_attributes(assessment, outside.citation, reporter);
            }
            return;
        }

        let name = reporter.reader.name();
        if let Some(parent) = self.open.last_mut() {
            parent.has_children = true;
            // Matched by name, because a profile's schema may reorder the particles or drop some.
            let children = parent.part.children();
            let index = children
                .iter()
                .position(|child| name.is(reporter.namespace, child.name));
            // The engine also gives a type to a child that is only out of its profile's order.
            let is_declared = assessment.leaf.is_some() || assessment.ty.is_some();
            match index {
                Some(index) if is_declared => self.start_child(index, reporter),
                _ => self.start_other(assessment, reporter),
            }
        } else {
            reporter.cite_engine_faults(ROOT.citation());
            // The caller has taken it for a record, so its name is `lom` in some case.
            self.push(&ROOT, reporter).is_miscased = name.local != ROOT.name;
        }

        if self.outside.is_none() && reporter.reader.attributes().len() > 0 {
            self.check_attributes(assessment, reporter);
        }
    }

    /// Starts a child that both the data model and the schema have, by its index in the model.
    #[inline]
    fn start_child(&mut self, index: usize, reporter: &mut Reporter<'_>) {
        let parent = self.innermost();
        let count = parent.count_child(index);
        let part = &parent.part.children()[index];
        // The parent's clause has the table that says how often each child may occur.
        let table = match parent.part.kind {
            Kind::Vocabulary(_) => Clause::VOCABULARY,
            _ => parent.citation.clause,
        };

        let element = self.push(part, reporter);
        reporter.cite_engine_faults(element.citation.under(table));
        maximums::check_items(element, count, reporter);
    }

    /// Starts a child that is an extension, or that the engine has refused.
    fn start_other(&mut self, assessment: &Assessment<'_>, reporter: &mut Reporter<'_>) {
        let name = reporter.reader.name();
        let is_lom = name.namespace == reporter.namespace;
        let parent = self.innermost();

        // A name in the wrong case is judged as the intended element. That needs its text, which
        // the engine keeps only if its own recovery has given the element a type.
        if is_lom
            && assessment.ty.is_some()
            && let Some(intended) = parent.part.child(name.local)
        {
            let element = self.push(intended, reporter);
            // A profile may declare that very spelling.
            element.is_miscased = assessment.leaf.is_none();
            reporter.cite_engine_faults(element.citation.under(Clause::LOM));
            return;
        }

        // A repair must not remove what the rules do not understand.
        parent.add_content(Content::Data);
        let is_allowed = assessment.leaf.is_some();
        if is_lom {
            names::check_unknown(parent, reporter);
        } else {
            extensions::check_element(parent, assessment, reporter);
        }
        let citation = parent.citation.under(Clause::EXTENSIONS);
        if assessment.ty.is_some() {
            undeclared::check_attributes(assessment, citation, reporter);
        }
        self.outside = Some(Outside {
            depth: reporter.reader.depth(),
            // Below a misspelt name, the schema would judge values that are the rules' to judge.
            values: if is_lom && !is_allowed {
                Values::Ignored
            } else if reporter.profile.is_some() {
                Values::Conforming
            } else {
                Values::Checked
            },
            citation,
        });
    }

    fn check_attributes(&mut self, assessment: &Assessment<'_>, reporter: &mut Reporter<'_>) {
        let element = self.innermost();
        let attributes = reporter.reader.attributes();
        for (attribute, role) in attributes.zip(assessment.attribute_roles()) {
            match role {
                AttributeRole::Declared(..) if attribute.name.is("", "language") => {
                    values::check_language_attribute(element, &attribute, reporter);
                }
                // The marker `uniqueElementName` and the `xsi` attributes are markup, not data.
                AttributeRole::Declared(..) => {}
                _ if attribute.name.namespace == XSI => {}
                AttributeRole::Wildcard(ty) => {
                    element.add_content(Content::Data);
                    extensions::check_attribute(element, &attribute, ty.is_some(), reporter);
                }
                AttributeRole::Xsi | AttributeRole::Refused => element.add_content(Content::Data),
            }
        }
    }

    #[inline]
    fn text(&mut self, reporter: &mut Reporter<'_>) {
        if let Some(outside) = self.outside {
            reporter.cite_engine_faults(outside.citation);
            return;
        }
        let element = self.innermost();
        reporter.cite_engine_faults(element.citation);

        // The engine collects the text of a value, which is judged when its element ends.
        let is_value = matches!(element.part.kind, Kind::Text(_));
        if !is_value && !is_blank(reporter.reader.text()) {
            mixed_content::check(element, reporter);
        }
    }

    #[inline]
    fn end(&mut self, assessment: &Assessment<'_>, reporter: &mut Reporter<'_>) {
        if let Some(outside) = self.outside {
            reporter.cite_engine_faults(outside.citation);
            if outside.depth == reporter.reader.depth() {
                self.outside = None;
            }
            return;
        }

        let mut element = self.open.pop().expect("an end tag follows its start tag");
        reporter.cite_engine_faults(element.citation);
        let content = self.check_element(&element, assessment, reporter);
        element.add_content(content);

        if reporter.is_repairing() {
            // Only now is it known whether the element holds anything worth a new name.
            let is_root = self.open.is_empty();
            // A profile may require the element, even if it is empty.
            if !is_root && reporter.profile.is_none() && empty::is_removable(&element) {
                empty::remove(&element, reporter);
            } else {
                names::repair_case(&element, reporter);
            }
        }
        if let Some(parent) = self.open.last_mut() {
            parent.add_content(element.content);
        }
    }

    /// Applies the rules for an element that has ended. Returns what it holds besides its children.
    #[inline]
    fn check_element(
        &mut self,
        element: &OpenElement,
        assessment: &Assessment<'_>,
        reporter: &mut Reporter<'_>,
    ) -> Content {
        match element.part.kind {
            // The engine has reported the children, and the text is no value.
            Kind::Text(_) if element.has_children => return Content::Data,
            Kind::Text(kind) => return self.check_text(element, kind, assessment, reporter),
            Kind::Vocabulary(_) => {
                let token = self.term.check(element, reporter);
                self.type_and_name.add(element, token, &self.term);
                if !Term::is_given(element) {
                    return empty::report(element, reporter);
                }
            }
            // If it has children, each empty one has had its own warning.
            Kind::LangString | Kind::DateTime | Kind::Duration => {
                if !element.has_children {
                    return empty::report(element, reporter);
                }
            }
            Kind::Aggregate(Aggregate::OrComposite) => self.type_and_name.check(element, reporter),
            Kind::Aggregate(Aggregate::MetaMetadata) => self.listed_schemas.check(reporter),
            Kind::Aggregate(Aggregate::Plain) => {}
        }
        Content::Nothing
    }

    #[inline]
    fn check_text(
        &mut self,
        element: &OpenElement,
        kind: ValueKind,
        assessment: &Assessment<'_>,
        reporter: &mut Reporter<'_>,
    ) -> Content {
        let text = ElementText::new(element, assessment);
        if text.trimmed.is_empty() {
            // The engine keeps only the text of simple content. If a profile gives the element
            // other content, it may hold data all the same, and a repair must not remove it.
            let text_type = assessment.ty.and_then(|ty| assessment.tables.text_type(ty));
            if text_type.is_none() {
                return Content::Data;
            }
            return empty::report(element, reporter);
        }

        match kind {
            ValueKind::Any => {}
            // These three are judged with their siblings, when the parent ends.
            ValueKind::Source => self.term.source.set(&text, reporter.reader),
            ValueKind::Value => self.term.value.set(&text, reporter.reader),
            ValueKind::MetadataSchema => self.listed_schemas.add(&text, reporter),
            ValueKind::Language | ValueKind::MetadataLanguage => {
                values::check_language(&text, reporter);
            }
            ValueKind::ObjectLanguage => values::check_object_language(&text, reporter),
            ValueKind::VCard => values::check_vcard(&text, reporter),
            ValueKind::Format => values::check_format(&text, reporter),
            ValueKind::Size => values::check_size(&text, reporter),
            ValueKind::Date => values::check_date(&text, reporter),
            ValueKind::Duration => values::check_duration(&text, reporter),
        }
        // The element itself has left the stack already.
        let parent = self.innermost().part;
        maximums::check_characters(&text, parent, reporter);

        // A source alone is not worth keeping, so a repair may still remove its parent.
        if kind == ValueKind::Source {
            Content::Nothing
        } else {
            Content::Data
        }
    }

    /// Opens an element of the data model, and returns it.
    #[inline]
    fn push(&mut self, part: &'static Part, reporter: &Reporter<'_>) -> &mut OpenElement {
        if let Kind::Vocabulary(_) = part.kind {
            self.term.clear();
        }
        let element = OpenElement::new(part, self.open.last(), reporter.repair_count());
        self.open.push(element);
        self.innermost()
    }

    #[inline]
    fn innermost(&mut self) -> &mut OpenElement {
        self.open
            .last_mut()
            .expect("the root is open until the last event")
    }
}
