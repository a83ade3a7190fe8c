//! Identity constraints, and their subset of XPath (Part 1 §3.11.6).

use super::Resolver;
use crate::diagnostics::code;
use crate::load::{Attr, Node, Tag};
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Constraint, ConstraintId, ConstraintKind, NameTest, Span, Step, XPath};
use lom_runtime::xml::{Scope, is_ncname, split_qname, trim};
use std::collections::HashMap;

impl Resolver<'_> {
    pub(super) fn identity_constraints(&mut self) {
        let (mut by_name, mut references, mut shared) =
            (HashMap::new(), Vec::new(), HashMap::new());
        for (element, node, context) in std::mem::take(&mut self.declarations) {
            let mut rows = Vec::new();
            for child in node
                .children
                .iter()
                .filter(|child| matches!(child.tag, Tag::Unique | Tag::Key | Tag::KeyRef))
            {
                let paths: Vec<XPath> = child
                    .children
                    .iter()
                    .filter_map(|path| self.xpath(path))
                    .collect();
                let Some(local) = child.text(Attr::Name) else {
                    continue;
                };
                let id = ConstraintId((self.schema.tables.constraints.len() + rows.len()) as u32);
                if let Some((_, first)) =
                    by_name.insert((&*context.document.namespace, local), (id, child))
                {
                    self.error(
                        child.site,
                        code::DUPLICATE,
                        format!("the identity constraint `{local}` is defined twice"),
                    )
                    .related(first.site, "the other definition is here");
                }
                let kind = if child.tag == Tag::Key {
                    ConstraintKind::Key
                } else {
                    ConstraintKind::Unique
                };
                let paths = *shared
                    .entry(paths.clone())
                    .or_insert_with(|| Span::append(&mut self.schema.tables.paths, paths));
                rows.push(Constraint::new(
                    self.schema.intern(&context.document.namespace, local),
                    kind,
                    paths,
                ));
                references.extend(
                    context
                        .reference(child, Attr::Refer)
                        .map(|reference| (id, child, reference, context.clone())),
                );
            }
            self.decl_mut(element).constraints =
                Span::append(&mut self.schema.tables.constraints, rows);
        }
        for (id, node, reference, context) in references {
            if !self.is_visible(reference, &context) {
                continue;
            }
            match by_name
                .get(&(reference.namespace, reference.local))
                .filter(|(_, key)| key.tag != Tag::KeyRef)
            {
                Some((_, key)) if key.children.len() != node.children.len() => {
                    self.error(
                        node.site,
                        code::DECLARATION,
                        format!(
                            "this keyref and `{}` have different numbers of fields",
                            reference.local
                        ),
                    )
                    .related(key.site, "it is defined here");
                }
                Some(&(key, _)) => {
                    let rows = self.schema.tables.constraints.to_mut();
                    (rows[id.0 as usize].kind, rows[key.0 as usize].referenced) =
                        (ConstraintKind::KeyRef(key), true);
                }
                None => drop(self.error(
                    reference.site,
                    code::UNRESOLVED,
                    format!(
                        "there is no `xs:key` or `xs:unique` called `{}`",
                        reference.local
                    ),
                )),
            }
        }
    }

    fn xpath(&mut self, node: &Node) -> Option<XPath> {
        let (value, mut steps) = (node.value(Attr::XPath)?, Vec::new());
        for (index, path) in value.text.split('|').enumerate() {
            steps.extend((index > 0).then_some(Step::Or));
            if let Err(why) = self.path(path, node, &mut steps) {
                self.error(
                    value.site,
                    code::DECLARATION,
                    format!(
                        "{} is not a valid {}: {why}",
                        quote(&value.text),
                        node.tag.name()
                    ),
                );
                return None;
            }
        }
        Some(XPath {
            text: value.text.clone().into(),
            steps: steps.into(),
        })
    }

    fn path(&mut self, path: &str, node: &Node, steps: &mut Vec<Step>) -> Result<(), String> {
        let descent = trim(path)
            .strip_prefix('.')
            .and_then(|rest| trim(rest).strip_prefix("//"));
        steps.extend(descent.map(|_| Step::Descend));
        let mut parts = descent.unwrap_or(path).split('/').map(trim).peekable();
        while let Some(part) = parts.next() {
            let axis = |name: &str| {
                part.strip_prefix(name)
                    .and_then(|rest| trim(rest).strip_prefix("::"))
            };
            match part.strip_prefix('@').or(axis("attribute")) {
                Some(test) if node.tag == Tag::Field && parts.peek().is_none() => {
                    steps.push(Step::Attribute(self.name_test(test, node)?))
                }
                Some(_) => return Err("only the last step of a field can be an attribute".into()),
                None if part == "." => {}
                None => steps.push(Step::Child(
                    self.name_test(axis("child").unwrap_or(part), node)?,
                )),
            }
        }
        Ok(())
    }

    fn name_test(&mut self, test: &str, node: &Node) -> Result<NameTest, String> {
        let test = trim(test);
        let any_in = test.strip_suffix(":*").filter(|prefix| is_ncname(prefix));
        let Some((prefix, local)) = any_in.map(|prefix| (prefix, "")).or(split_qname(test)) else {
            return if test == "*" {
                Ok(NameTest::Any)
            } else {
                Err(format!(
                    "expected a name, `*` or `.`, found {}",
                    quote(test)
                ))
            };
        };
        // The default namespace does not apply in XPath 1.0.
        let namespace = if prefix.is_empty() {
            ""
        } else {
            node.scope
                .resolve(prefix)
                .ok_or(format!("the prefix `{prefix}` is not bound to a namespace"))?
        };
        let name = self.schema.intern(namespace, local);
        Ok(if any_in.is_some() {
            NameTest::Namespace(name)
        } else {
            NameTest::Name(name)
        })
    }
}
