//! Follows all the identity constraints that are in scope through the events of a document.

use super::node_table::PendingTables;
use super::scope::InScope;
use super::target::{Field, Target};
use super::xpath::Query;
use crate::datatype::{self, Valid};
use crate::diagnostic::Fault;
use crate::engine::assessment::AttributeRole;
use crate::engine::faults::Faults;
use crate::engine::frame::Frame;
use crate::engine::start_tag::StartTag;
use crate::tables::{ConstraintId, ConstraintKind, Tables};
use crate::xml::{Reader, Scope};

/// The state of all identity constraints.
///
/// Each vector is a stack, in ascending order of depth. An entry refers by index only to entries
/// that are at its own depth or further out, and those are popped after it.
#[derive(Debug, Default)]
pub(in crate::engine) struct IdentityConstraints<'t> {
    in_scope: Vec<InScope<'t>>,
    targets: Vec<Target>,
    open_fields: Vec<OpenField>,
    pending_tables: PendingTables,
}

/// An open element that a field has selected. Its value comes when it ends.
#[derive(Debug)]
struct OpenField {
    /// The index of the target.
    target: usize,
    /// The index of the field in that target.
    field: usize,
    depth: usize,
}

impl<'t> IdentityConstraints<'t> {
    /// Whether any constraint is in scope. If none is, there is nothing to do at an end tag.
    #[inline]
    pub fn is_active(&self) -> bool {
        !self.in_scope.is_empty()
    }

    /// Follows a start tag, whose attributes have the given roles.
    #[inline]
    pub fn start(
        &mut self,
        tag: &StartTag<'t>,
        roles: &[AttributeRole<'_>],
        reader: &Reader<'_>,
        faults: &mut Faults,
    ) {
        // With the path `.`, one element can be the scope, the target and the field, in this order.
        if let Some(declared) = tag.declared {
            for index in declared.decl.constraints.range() {
                let id = ConstraintId::from_index(index);
                self.in_scope
                    .push(InScope::new(declared.tables, id, reader.depth()));
            }
        }
        if self.is_active() {
            self.select_targets(reader);
            self.select_fields(tag, roles, reader, faults);
        }
    }

    /// Makes the current element a target of each constraint whose selector leads to it.
    fn select_targets(&mut self, reader: &Reader<'_>) {
        for (index, constraint) in self.in_scope.iter().enumerate() {
            if constraint.selector().reaches(reader) {
                self.targets.push(Target {
                    constraint: index,
                    depth: reader.depth(),
                    fields: vec![Field::Absent; constraint.fields().len()],
                });
            }
        }
    }

    /// Gives the fields of every open target the nodes that they select in the current start tag.
    fn select_fields(
        &mut self,
        tag: &StartTag<'_>,
        roles: &[AttributeRole<'_>],
        reader: &Reader<'_>,
        faults: &mut Faults,
    ) {
        for (target_index, target) in self.targets.iter_mut().enumerate() {
            let constraint = &self.in_scope[target.constraint];
            for (field, path) in constraint.fields().iter().enumerate() {
                let query = Query {
                    tables: constraint.tables,
                    path,
                    depth: target.depth,
                };
                if !query.reaches(reader) {
                    continue;
                }

                // A field may select at most one node (`cvc-identity-constraint` 3).
                let mut select = |node: Field| {
                    let previous = std::mem::replace(&mut target.fields[field], node);
                    if !matches!(previous, Field::Absent) {
                        constraint.report_second_node(field, reader, faults);
                    }
                };
                select_attributes(query, tag, roles, reader, &mut select);
                if query.selects_element(reader) {
                    // It counts as a node at once, so that a second one is noticed.
                    select(Field::NoValue);
                    self.open_fields.push(OpenField {
                        target: target_index,
                        field,
                        depth: reader.depth(),
                    });
                }
            }
        }
    }

    /// Gives the value of the element that is ending at `depth` to the fields that selected it.
    pub fn set_element_value(
        &mut self,
        tables: &Tables,
        value: &Valid<'_>,
        scope: &dyn Scope,
        depth: usize,
    ) {
        let innermost_first = self.open_fields.iter().rev();
        for open in innermost_first.take_while(|open| open.depth == depth) {
            self.targets[open.target].fields[open.field] = Field::of_value(tables, value, scope);
        }
    }

    /// Follows an end tag, after [`set_element_value`](Self::set_element_value).
    pub fn end(&mut self, frame: &Frame<'_>, reader: &Reader<'_>, faults: &mut Faults) {
        let depth = reader.depth();
        // The reverse of the order in `start`: fields, then targets, then scopes.
        self.close_fields(frame, reader, faults);
        while let Some(target) = self.targets.pop_if(|target| target.depth == depth) {
            self.in_scope[target.constraint].complete(&target, reader, faults);
        }
        self.close_scopes(depth, faults);
    }

    /// Checks that the element that is ending can be the value of the fields that selected it.
    fn close_fields(&mut self, frame: &Frame<'_>, reader: &Reader<'_>, faults: &mut Faults) {
        let depth = reader.depth();
        let is_nillable = frame
            .declared
            .is_some_and(|declared| declared.decl.nillable);

        while let Some(open) = self.open_fields.pop_if(|open| open.depth == depth) {
            let constraint = &self.in_scope[self.targets[open.target].constraint];
            if !frame.mode.is_simple() {
                constraint.report_complex_field(open.field, reader, faults);
            } else if is_nillable && constraint.is_key() {
                // Even if it is not nil (`cvc-identity-constraint` 4.2.3).
                let why = "selects a nillable element, which a key may not";
                constraint.report_field(open.field, why, reader, faults);
            }
        }
    }

    /// Ends the constraints of the element at `depth`: completes its node tables, resolves its
    /// keyrefs, and passes the tables on to its parent.
    fn close_scopes(&mut self, depth: usize, faults: &mut Faults) {
        let first = self.in_scope.partition_point(|scope| scope.depth < depth);
        let mut node_tables = self.pending_tables.take(depth);

        // A keyref may be declared before its key, so the tables are completed first.
        for ended in &mut self.in_scope[first..] {
            // Keys that no keyref refers to have done their work.
            if ended.definition().referenced {
                node_tables.add_own(ended.id, std::mem::take(&mut ended.keys));
            }
        }
        for ended in self.in_scope.drain(first..) {
            let ConstraintKind::KeyRef(referred) = ended.definition().kind else {
                continue;
            };
            for reference in ended.references {
                if !node_tables.contains(referred, &reference.key) {
                    faults.push(reference.fault);
                }
            }
        }

        // Dropping the tables that nobody can ask for keeps memory flat in a long document.
        for table in node_tables.into_tables() {
            // A keyref that is still in scope belongs to an ancestor, so there is a parent.
            if self.has_keyref_to(table.constraint) {
                self.pending_tables.add(depth - 1, table);
            }
        }
    }

    fn has_keyref_to(&self, key: ConstraintId) -> bool {
        self.in_scope
            .iter()
            .any(|constraint| constraint.definition().kind == ConstraintKind::KeyRef(key))
    }

    /// The faults that will be reported for any keyrefs whose keys never come.
    pub fn pending_faults(&mut self) -> impl Iterator<Item = &mut Fault> {
        self.in_scope
            .iter_mut()
            .flat_map(|constraint| &mut constraint.references)
            .map(|reference| &mut reference.fault)
    }
}

/// Calls `select` with each attribute of the current element that a field selects, be it written
/// or a default.
fn select_attributes(
    query: Query<'_>,
    tag: &StartTag<'_>,
    roles: &[AttributeRole<'_>],
    reader: &Reader<'_>,
    select: &mut impl FnMut(Field),
) {
    for (attribute, role) in reader.attributes().zip(roles) {
        if !query.selects_attribute(attribute.name.namespace, attribute.name.local, reader) {
            continue;
        }
        select(match role.ty() {
            // The value is parsed again, so that other attributes need not keep theirs.
            Some((tables, ty)) => match datatype::check(tables, ty, attribute.value, reader) {
                Ok(value) => Field::of_value(tables, &value, reader),
                Err(_) => Field::NoValue,
            },
            // An attribute that nothing validated has no type, and so no value.
            None => Field::Absent,
        });
    }

    for declared in tag.absent_attributes(reader) {
        let name = &tag.tables[declared.name];
        if let Some(default) = declared.value
            && query.selects_attribute(&name.namespace, &name.local, reader)
        {
            select(Field::of_default(&tag.tables[default.literal()]));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::testing::Schema;
    use crate::tables::{
        Builtin, ComplexType, Constraint, ConstraintId, ConstraintKind, Content, NameTest, Span,
        Step, XPath,
    };

    /// Compiles a path such as `.//a/@k|b`.
    fn path(schema: &mut Schema, text: &'static str) -> XPath {
        let mut steps = Vec::new();
        for alternative in text.split('|') {
            for step in alternative.split('/') {
                let mut test = |name| match name {
                    "*" => NameTest::Any,
                    _ => NameTest::Name(schema.name(name)),
                };
                match step {
                    "." => {}
                    "" => steps.push(Step::Descend),
                    _ if step.starts_with('@') => steps.push(Step::Attribute(test(&step[1..]))),
                    _ => steps.push(Step::Child(test(step))),
                }
            }
            steps.push(Step::Or);
        }
        steps.pop();
        XPath {
            text: text.into(),
            steps: steps.into(),
        }
    }

    /// Adds a constraint called `c`. The first path is its selector.
    fn constraint(schema: &mut Schema, kind: ConstraintKind, paths: &[&'static str]) -> Span {
        let paths: Vec<XPath> = paths.iter().map(|text| path(schema, text)).collect();
        let paths = Span::append(&mut schema.tables.paths, paths);
        let mut constraint = Constraint::new(schema.name("c"), kind, paths);
        constraint.referenced = kind == ConstraintKind::Key;
        Span::append(&mut schema.tables.constraints, [constraint])
    }

    /// Declares `r`, `a` and `b`, which hold anything and have the integer attributes `k` and `j`,
    /// and the integers `v` and `n`, of which `n` is nillable.
    fn declare(schema: &mut Schema, on_r: Span, on_a: Span) {
        let uses = [
            schema.attribute("k", Builtin::Int),
            schema.attribute("j", Builtin::Int),
        ];
        let complex = ComplexType::new(Content::Any).attributes(schema.attributes(uses));
        let ty = schema.complex(complex);
        schema.element("r", ty, |decl| decl.constraints(on_r));
        schema.element("a", ty, |decl| decl.constraints(on_a));
        schema.element("b", ty, |decl| decl);
        schema.element("v", Builtin::Int.id(), |decl| decl);
        schema.element("n", Builtin::Int.id(), |decl| decl.nillable());
    }

    fn messages(kind: ConstraintKind, paths: &[&'static str], content: &str) -> Vec<String> {
        let mut schema = Schema::default();
        let on_r = constraint(&mut schema, kind, paths);
        declare(&mut schema, on_r, Span::EMPTY);
        schema.messages(&format!("<r>{content}</r>"))
    }

    #[test]
    fn targets_with_equal_values_are_duplicates() {
        let cases: [(&[&str], &str, Option<&str>); 10] = [
            (&["a", "@k"], "<a k='1'/><a k='2'/><a/><a/>", None),
            (&["a", "@k"], "<a k='1'/><a k='01'/>", Some("`01`")),
            (&["a", "@k"], "<a k='1'/><b k='1'><a k='1'/></b>", None),
            (&[".//a", "@k"], "<a k='1'/><b><a k='1'/></b>", Some("`1`")),
            (&["a|b", "@k|@j"], "<a k='1'/><b j='1'/>", Some("`1`")),
            (&["b/a", "@k"], "<b><a k='1'/></b><a><a k='1'/></a>", None),
            (&["*", "."], "<v>1</v><n>1</n>", Some("`1`")),
            (
                &["a", "@k", "@j"],
                "<a k='1' j='11'/><a k='11' j='1'/>",
                None,
            ),
            (&["a", "@k", "@j"], "<a k='1'/><a k='1'/>", None),
            (
                &["a", "@k", "v"],
                "<a k='1'><v>2</v></a><a k='1'><v>2</v></a>",
                Some("`1`, `2`"),
            ),
        ];
        for (paths, content, duplicate) in cases {
            let expected = duplicate
                .map(|key| format!("{key} occurs twice in `r`, but `c` requires it to be unique"));
            let found = messages(ConstraintKind::Unique, paths, content);
            assert_eq!(found, expected.as_slice(), "{paths:?} in {content}");
        }
    }

    #[test]
    fn the_field_of_a_key_selects_exactly_one_simple_value() {
        for (field, content, why) in [
            ("@k", "<a j='1'/>", "is absent"),
            ("@*", "<a k='1' j='2'/>", "selects more than one node"),
            ("v", "<a><v>1</v><v>2</v></a>", "selects more than one node"),
            (
                "b",
                "<a><b/></a>",
                "selects an element that has no simple value",
            ),
            (
                "n",
                "<a><n>1</n></a>",
                "selects a nillable element, which a key may not",
            ),
        ] {
            let found = messages(ConstraintKind::Key, &["a", field], content);
            assert_eq!(found, [format!("the field `{field}` of `c` {why}")]);
        }
    }

    #[test]
    fn a_keyref_sees_the_keys_of_descendants() {
        let mut schema = Schema::default();
        let on_a = constraint(&mut schema, ConstraintKind::Key, &["v", "."]);
        let keyref = ConstraintKind::KeyRef(ConstraintId(0));
        let on_r = constraint(&mut schema, keyref, &["n", "."]);
        declare(&mut schema, on_r, on_a);

        for (content, is_resolved) in [
            ("<a><v>1</v></a>", true),
            ("<b><b><a><v>1</v></a></b></b>", true),
            ("<a><v>2</v></a><a><v>1</v></a>", true),
            ("<a><v>2</v></a><v>1</v>", false),
            ("<a><v>1</v></a><b><a><v>1</v></a></b>", false),
            ("<a><v>1</v><a><v>1</v></a><a><v>1</v></a></a>", true),
        ] {
            let dangling = "`1` is no value of `c`, as the keyref `c` requires";
            let expected: &[&str] = if is_resolved { &[] } else { &[dangling] };
            let found = schema.messages(&format!("<r><n>1</n>{content}</r>"));
            assert_eq!(found, expected, "{content}");
        }
    }
}
