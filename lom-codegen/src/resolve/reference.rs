//! Follows qualified names to definitions (`src-resolve`).

use super::symbols::{DefId, Space};
use super::{Component, Context, Resolver};
use crate::diagnostics::Site;
use crate::diagnostics::code;
use crate::load::{Attr, Node, Tag, Value};
use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::tables::{Builtin, TypeId};
use lom_runtime::xml::{Scope, XML, XS, XSI, split_qname};

const TYPES_OF_1_1: &[&str] = &[
    "anyAtomicType",
    "dateTimeStamp",
    "dayTimeDuration",
    "yearMonthDuration",
    "error",
];

/// One qualified name in an attribute.
#[derive(Clone, Copy)]
pub(super) struct Reference<'a> {
    pub namespace: &'a str,
    pub local: &'a str,
    pub site: Site,
}

/// Whether a reference needs its type resolved, or only the id.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Id,
    Whole,
}

impl<'a> Context<'a> {
    /// The names in a value. In a chameleon document, no namespace means the one that it has taken on.
    pub(super) fn references(
        &self,
        node: &'a Node,
        value: &'a Value,
    ) -> impl Iterator<Item = Reference<'a>> + use<'a> {
        let document = self.document;
        value.text.split_ascii_whitespace().filter_map(move |text| {
            let (prefix, local) = split_qname(text)?;
            let is_chameleon = document.root.value(Attr::TargetNamespace).is_none();
            let namespace = node.scope.resolve(prefix).map(|found| {
                if found.is_empty() && is_chameleon {
                    &document.namespace
                } else {
                    found
                }
            })?;
            Some(Reference {
                namespace,
                local,
                site: value.site,
            })
        })
    }

    pub(super) fn reference(&self, node: &'a Node, attr: Attr) -> Option<Reference<'a>> {
        self.references(node, node.value(attr)?).next()
    }

    fn imports(&self, namespace: &str) -> bool {
        let is_import = |node: &Node| {
            node.tag == Tag::Import && node.text(Attr::Namespace).unwrap_or("") == namespace
        };
        [XS, XML, XSI, &self.document.namespace].contains(&namespace)
            || self.document.root.children.iter().any(is_import)
    }
}

impl<'a> Resolver<'a> {
    /// Reports a name whose namespace the document does not import.
    pub(super) fn is_visible(&mut self, reference: Reference<'a>, context: &Context<'a>) -> bool {
        let Reference {
            namespace: uri,
            local,
            site,
        } = reference;
        context.imports(uri) || {
            let help = match uri {
                "" => {
                    "give the name a prefix, or declare the default namespace with `xmlns`".into()
                }
                _ => format!("add `<xs:import namespace=\"{uri}\"/>`"),
            };
            self.error(
                site,
                code::UNRESOLVED,
                format!(
                    "`{local}` is in {}, which this file does not import",
                    namespace(uri)
                ),
            )
            .help(help);
            false
        }
    }

    pub(super) fn find(
        &mut self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<DefId> {
        if !self.is_visible(reference, context) {
            return None;
        }
        let found = self
            .symbols
            .by_name
            .get(&(space, reference.namespace, reference.local))
            .copied();
        if found.is_none() {
            self.unresolved(space, reference);
        }
        found
    }

    /// Like `find`, but a redefinition's own name means what it redefines.
    pub(super) fn find_base(
        &mut self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<DefId> {
        self.original(space, reference, context)
            .or_else(|| self.find(space, reference, context))
    }

    pub(super) fn original(
        &self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<DefId> {
        let owner = &self.symbols[context.owner?];
        owner.redefines.filter(|_| {
            (owner.space, &*owner.document.namespace, owner.name)
                == (space, reference.namespace, reference.local)
        })
    }

    fn unresolved(
        &mut self,
        space: Space,
        Reference {
            namespace: uri,
            local,
            site,
        }: Reference<'a>,
    ) {
        if uri == XS && space == Space::Type && TYPES_OF_1_1.contains(&local) {
            self.error(
                site,
                code::XSD_1_1,
                format!("the type `xs:{local}` is XSD 1.1, and only XSD 1.0 is supported"),
            );
            return;
        }
        let loaded = self.loaded;
        let gap = loaded
            .gaps
            .iter()
            .filter(|gap| gap.namespace == uri)
            .min_by_key(|gap| !gap.has_location);
        if let Some(gap) = gap.filter(|_| {
            !loaded
                .documents
                .iter()
                .any(|document| document.namespace == uri)
        }) {
            if self.missing.insert(uri) {
                let label = format!("the {} `{local}` is needed from it here", space.noun());
                self.error(
                    gap.site,
                    code::UNRESOLVED,
                    format!("{} is missing: {}", namespace(uri), gap.reason),
                )
                .help(gap.help.clone())
                .related(site, label);
            }
            return;
        }
        let known = || {
            self.symbols
                .definitions
                .iter()
                .filter(|definition| definition.space == space)
        };
        let builtins = Builtin::ALL
            .iter()
            .map(|builtin| builtin.name())
            .filter(|_| space == Space::Type);
        let here = known()
            .filter(|definition| definition.document.namespace == uri)
            .map(|definition| definition.name);
        let elsewhere = known()
            .find(|definition| definition.name == local)
            .map(|definition| &*definition.document.namespace);
        let help = match elsewhere.or(builtins.clone().any(|name| name == local).then_some(XS)) {
            Some(other) => Some(format!(
                "there is one in {}: check the prefix",
                namespace(other)
            )),
            None => nearest(local, here.chain(builtins.filter(|_| uri == XS)))
                .map(|meant| format!("write `{meant}`")),
        };
        let problem = self
            .error(
                site,
                code::UNRESOLVED,
                format!(
                    "there is no {} `{local}` in {}",
                    space.noun(),
                    namespace(uri)
                ),
            )
            .help(help);
        if let Some(gap) = gap.filter(|gap| gap.has_location) {
            problem.related(gap.site, format!("{}; {}", gap.reason, gap.help));
        }
    }

    /// The type that a name refers to, or the unknown type.
    pub(super) fn type_named(
        &mut self,
        reference: Reference<'a>,
        need: Need,
        node: &Node,
        context: &Context<'a>,
    ) -> TypeId {
        if let Some(builtin) =
            Builtin::from_name(reference.local).filter(|_| reference.namespace == XS)
        {
            return builtin.id();
        }
        let component = match need {
            Need::Id => self
                .find(Space::Type, reference, context)
                .map(|id| self.components[id.0].1.clone()),
            Need::Whole => self
                .find_base(Space::Type, reference, context)
                .map(|id| self.complete(id, reference.site)),
        };
        if let Some(Component::Type(ty)) = component {
            ty
        } else {
            self.unknown_type(node, context)
        }
    }

    /// The type that an attribute names or a child defines. Both at once is a fault.
    pub(super) fn named_or_inline(
        &mut self,
        node: &'a Node,
        attr: Attr,
        need: Need,
        context: &Context<'a>,
    ) -> Option<TypeId> {
        let inline = node.child(&[Tag::SimpleType, Tag::ComplexType]);
        if let Some(reference) = context.reference(node, attr) {
            if let Some(inline) = inline {
                self.error(
                    inline.site,
                    code::SYNTAX,
                    format!(
                        "this `xs:{}` has both `{}` and a type of its own",
                        node.tag.name(),
                        attr.name()
                    ),
                );
            }
            return Some(self.type_named(reference, need, node, context));
        }
        inline
            .map(|inline| self.inline_type(inline, context))
            .or_else(|| node.is_damaged.then(|| self.unknown_type(node, context)))
    }

    pub(super) fn inline_type(&mut self, node: &'a Node, context: &Context<'a>) -> TypeId {
        let (ty, context) = (
            self.new_type(context.origin(node)),
            Context {
                owner: None,
                ..context.clone()
            },
        );
        if node.tag == Tag::SimpleType {
            self.simple_type(ty, node, &context);
        } else {
            self.anonymous.push_back((ty, node, context));
        }
        ty
    }

    /// Reports what may not stand beside `ref`, or the lack of both `ref` and `name`.
    pub(super) fn check_ref_or_name(&mut self, node: &Node, beside_ref: &[Attr]) {
        let tag = node.tag.name();
        if node.value(Attr::Ref).is_none() {
            if node.value(Attr::Name).is_none() && !node.is_damaged {
                self.error(
                    node.site,
                    code::SYNTAX,
                    format!("this `xs:{tag}` lacks `name` or `ref`"),
                );
            }
            return;
        }
        for value in node.values.iter().filter(|value| {
            ![Attr::Ref, Attr::Id].contains(&value.attr) && !beside_ref.contains(&value.attr)
        }) {
            self.error(
                value.site,
                code::SYNTAX,
                format!(
                    "an `xs:{tag}` with `ref` cannot have `{}`",
                    value.attr.name()
                ),
            );
        }
        if let Some(child) = node.children.first() {
            self.error(
                child.site,
                code::SYNTAX,
                format!(
                    "an `xs:{tag}` with `ref` cannot hold `xs:{}`",
                    child.tag.name()
                ),
            );
        }
    }
}
