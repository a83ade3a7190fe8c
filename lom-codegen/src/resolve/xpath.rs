//! The subset of XPath that identity constraints use (`c-selector-xpath` and `c-fields-xpaths`).
//!
//! ```text
//! XPath    ::= Path ('|' Path)*
//! Path     ::= ('.//')? Step ('/' Step)*
//! Step     ::= '.' | ('child::')? NameTest | ('@' | 'attribute::') NameTest
//! NameTest ::= QName | '*' | NCName ':*'
//! ```
//!
//! Only the last step of a field may select an attribute. White space may surround any token.

use crate::load::{Node, Tag};
use crate::model::Schema;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{NameId, NameTest, Step, XPath};
use lom_runtime::xml::{Scope, is_ncname, split_qname, trim};

/// Parses the path of an `xs:selector` or `xs:field`, or returns why it is not valid.
///
/// The names in the path are added to the schema.
pub(super) fn parse(text: &str, node: &Node, schema: &mut Schema) -> Result<XPath, String> {
    let mut parser = Parser {
        node,
        schema,
        steps: Vec::new(),
    };
    for (index, path) in text.split('|').enumerate() {
        if index > 0 {
            parser.steps.push(Step::Or);
        }
        parser.path(path)?;
    }
    Ok(XPath {
        text: text.to_owned().into(),
        steps: parser.steps.into(),
    })
}

struct Parser<'a> {
    node: &'a Node,
    schema: &'a mut Schema,
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn path(&mut self, mut path: &str) -> Result<(), String> {
        if let Some(rest) = strip_tokens(path, ".", "//") {
            self.steps.push(Step::Descend);
            path = rest;
        }

        let mut steps = path.split('/').map(trim).peekable();
        while let Some(step) = steps.next() {
            let attribute = step
                .strip_prefix('@')
                .or_else(|| strip_tokens(step, "attribute", "::"));
            if let Some(test) = attribute {
                if self.node.tag != Tag::Field || steps.peek().is_some() {
                    return Err("only the last step of a field can be an attribute".into());
                }
                let test = self.name_test(test)?;
                self.steps.push(Step::Attribute(test));
            } else if step != "." {
                let test = self.name_test(strip_tokens(step, "child", "::").unwrap_or(step))?;
                self.steps.push(Step::Child(test));
            }
        }
        Ok(())
    }

    fn name_test(&mut self, test: &str) -> Result<NameTest, String> {
        let test = trim(test);
        if test == "*" {
            Ok(NameTest::Any)
        } else if let Some(prefix) = test.strip_suffix(":*")
            && is_ncname(prefix)
        {
            // The tables keep a namespace as a name whose local part is empty.
            self.name(prefix, "").map(NameTest::Namespace)
        } else if let Some((prefix, local)) = split_qname(test) {
            self.name(prefix, local).map(NameTest::Name)
        } else {
            Err(format!(
                "expected a name, `*` or `.`, found {}",
                quote(test)
            ))
        }
    }

    fn name(&mut self, prefix: &str, local: &str) -> Result<NameId, String> {
        // The default namespace does not apply in XPath 1.0.
        if prefix.is_empty() {
            return Ok(self.schema.intern("", local));
        }
        match self.node.scope.resolve(prefix) {
            Some(namespace) => Ok(self.schema.intern(namespace, local)),
            None => Err(format!("the prefix `{prefix}` is not bound to a namespace")),
        }
    }
}

/// Returns what follows two tokens, if the text starts with them.
fn strip_tokens<'t>(text: &'t str, first: &str, second: &str) -> Option<&'t str> {
    let rest = trim(text).strip_prefix(first)?;
    trim(rest).strip_prefix(second)
}
