//! Follows qualified names to their definitions (`src-resolve`), and explains those that have none.

use super::context::{Context, Reference};
use super::resolver::{Component, Deferred, Resolver};
use super::symbols::{DefinitionId, Space};
use crate::diagnostics::code;
use crate::load::{Attr, Node, Tag};
use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::tables::{Builtin, TypeId};
use lom_runtime::xml::XS;

/// The built-in types that only XSD 1.1 has.
const TYPES_OF_1_1: &[&str] = &[
    "anyAtomicType",
    "dateTimeStamp",
    "dayTimeDuration",
    "yearMonthDuration",
    "error",
];

/// How much of a type a reference needs.
#[derive(Clone, Copy)]
pub(super) enum Need {
    /// Only its id, as an element declaration does. Such references may form cycles.
    Id,
    /// Its whole definition, as a type that derives from it does.
    Definition,
}

impl<'a> Resolver<'a> {
    /// Returns the definition that a name stands for.
    pub(super) fn find(
        &mut self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<DefinitionId> {
        if !self.check_imported(reference, context) {
            return None;
        }
        let found = self.symbols.get(reference.symbol(space));
        if found.is_none() {
            self.report_unresolved(space, reference);
        }
        found
    }

    /// Returns the complete component that a name stands for. Directly inside a redefinition, its
    /// own name stands for the original.
    pub(super) fn find_complete(
        &mut self,
        space: Space,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> Option<Component> {
        let id = self
            .find_original(space, reference, context)
            .or_else(|| self.find(space, reference, context))?;
        self.complete(id, reference.site)
    }

    /// Checks that the document imports the namespace of a name (`src-resolve` 4).
    pub(super) fn check_imported(
        &mut self,
        reference: Reference<'a>,
        context: &Context<'a>,
    ) -> bool {
        if context.can_refer_to(reference.namespace) {
            return true;
        }
        let message = format!(
            "`{}` is in {}, which this file does not import",
            reference.local,
            namespace(reference.namespace)
        );
        let help = match reference.namespace {
            "" => "give the name a prefix, or declare the default namespace with `xmlns`".into(),
            uri => format!("add `<xs:import namespace=\"{uri}\"/>`"),
        };
        self.error(reference.site, code::UNRESOLVED, message)
            .help(help);
        false
    }

    fn report_unresolved(&mut self, space: Space, reference: Reference<'a>) {
        let Reference {
            namespace: uri,
            local,
            site,
        } = reference;
        if space == Space::Type && uri == XS && TYPES_OF_1_1.contains(&local) {
            let message =
                format!("the type `xs:{local}` is XSD 1.1, and only XSD 1.0 is supported");
            self.error(site, code::XSD_1_1, message);
            return;
        }

        // If the whole namespace is missing, the fault is in its import, and one error is enough.
        let noun = space.noun();
        let failed_import = self.loaded.failed_import(uri);
        if let Some(import) = failed_import
            && !self.loaded.has_namespace(uri)
        {
            if self.missing_namespaces.insert(uri) {
                let message = format!("{} is missing: {}", namespace(uri), import.reason);
                self.error(import.site, code::UNRESOLVED, message)
                    .help(import.help.clone())
                    .related(site, format!("the {noun} `{local}` is needed from it here"));
            }
            return;
        }

        let message = format!("there is no {noun} `{local}` in {}", namespace(uri));
        let help = self.suggest_name(space, reference);
        let fault = self.error(site, code::UNRESOLVED, message).help(help);
        // The name may be in a part of the namespace that could not be read.
        if let Some(import) = failed_import
            && import.has_location()
        {
            fault.related(import.site, format!("{}; {}", import.reason, import.help));
        }
    }

    /// Returns help for a name that has no definition: the same local name in another namespace, or
    /// else a similar name in the same namespace.
    fn suggest_name(&self, space: Space, reference: Reference<'a>) -> Option<String> {
        let mut known: Vec<(&str, &str)> = self
            .symbols
            .in_space(space)
            .map(|definition| (definition.document.namespace.as_str(), definition.name))
            .collect();
        if space == Space::Type {
            known.extend(Builtin::ALL.iter().map(|builtin| (XS, builtin.name())));
        }

        if let Some((other, _)) = known.iter().find(|(_, local)| *local == reference.local) {
            let other = namespace(other);
            return Some(format!("there is one in {other}: check the prefix"));
        }
        let neighbours = known
            .iter()
            .filter(|(uri, _)| *uri == reference.namespace)
            .map(|&(_, local)| local);
        let suggestion = nearest(reference.local, neighbours)?;
        Some(format!("write `{suggestion}`"))
    }

    /// Returns the type that a name in `node` stands for, or else the unknown type.
    pub(super) fn named_type(
        &mut self,
        reference: Reference<'a>,
        need: Need,
        node: &Node,
        context: &Context<'a>,
    ) -> TypeId {
        // The built-in types are in no document, so the symbol table does not have them.
        if reference.namespace == XS
            && let Some(builtin) = Builtin::from_name(reference.local)
        {
            return builtin.id();
        }
        match need {
            Need::Id => match self.find(Space::Type, reference, context) {
                Some(id) => self.declared_type(id),
                None => self.unknown_type(node, context),
            },
            Need::Definition => match self.find_complete(Space::Type, reference, context) {
                Some(Component::Type(ty)) => ty,
                _ => self.unknown_type(node, context),
            },
        }
    }

    /// Returns the type that the attribute `attr` names or a child defines, if there is either.
    pub(super) fn named_or_anonymous_type(
        &mut self,
        node: &'a Node,
        attr: Attr,
        need: Need,
        context: &Context<'a>,
    ) -> Option<TypeId> {
        let anonymous = node.child(&[Tag::SimpleType, Tag::ComplexType]);
        match (context.reference(node, attr), anonymous) {
            (Some(reference), None) => Some(self.named_type(reference, need, node, context)),
            (None, Some(anonymous)) => Some(self.anonymous_type(anonymous, context)),
            // `src-element` 3, `src-attribute` 4, and `src-simple-type` 2 and 3.
            (Some(reference), Some(anonymous)) => {
                let message = format!(
                    "this `xs:{}` has both `{}` and a type of its own",
                    node.tag.name(),
                    attr.name()
                );
                self.error(anonymous.site, code::SYNTAX, message);
                Some(self.named_type(reference, need, node, context))
            }
            // The type may be the very thing that the parser left out.
            (None, None) if node.is_damaged => Some(self.unknown_type(node, context)),
            (None, None) => None,
        }
    }

    /// Adds the type that a node defines in place. A complex type is resolved later.
    pub(super) fn anonymous_type(&mut self, node: &'a Node, context: &Context<'a>) -> TypeId {
        let id = self.add_type(context.origin(node));
        let context = context.without_owner();
        if node.tag == Tag::SimpleType {
            self.simple_type(id, node, &context);
        } else {
            self.anonymous_types
                .push_back(Deferred { id, node, context });
        }
        id
    }

    /// Checks that a local element or attribute is either a declaration or a reference, and that a
    /// reference has only the attributes in `allowed` (`src-element` 2 and `src-attribute` 3).
    pub(super) fn check_ref_or_name(&mut self, node: &Node, allowed: &[Attr]) {
        let tag = node.tag.name();
        if !node.has(Attr::Ref) {
            if !node.has(Attr::Name) && !node.is_damaged {
                let message = format!("this `xs:{tag}` lacks `name` or `ref`");
                self.error(node.site, code::SYNTAX, message);
            }
            return;
        }

        for value in &node.values {
            if !matches!(value.attr, Attr::Ref | Attr::Id) && !allowed.contains(&value.attr) {
                let attr = value.attr.name();
                let message = format!("an `xs:{tag}` with `ref` cannot have `{attr}`");
                self.error(value.site, code::SYNTAX, message);
            }
        }
        if let Some(child) = node.children.first() {
            let child_tag = child.tag.name();
            let message = format!("an `xs:{tag}` with `ref` cannot hold `xs:{child_tag}`");
            self.error(child.site, code::SYNTAX, message);
        }
    }
}
