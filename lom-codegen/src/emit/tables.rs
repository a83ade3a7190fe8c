//! The tables as `static` data, one row to a line.

use super::Emitter;
use lom_runtime::tables::*;
use std::fmt::Write;

/// A call of a builder method, where it is needed.
fn call(is_needed: bool, method: &str, argument: impl AsRef<str>) -> String {
    if is_needed {
        format!(".{method}({})", argument.as_ref())
    } else {
        String::new()
    }
}

fn option(method: &str, argument: Option<String>) -> String {
    call(argument.is_some(), method, argument.unwrap_or_default())
}

/// `Debug` prints ids, spans and variants as Rust writes them, but for the name of the enum.
fn variant(ty: &str, value: impl std::fmt::Debug) -> String {
    format!("{ty}::{value:?}")
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("&[{}]", items.collect::<Vec<_>>().join(", "))
}

fn debug(value: impl std::fmt::Debug) -> String {
    format!("{value:?}")
}

fn state(id: StateId) -> String {
    match id {
        StateId::ACCEPT => "StateId::ACCEPT".into(),
        StateId::REJECT => "StateId::REJECT".into(),
        _ => debug(id),
    }
}

fn value(value: Option<ValueConstraint>) -> String {
    option(
        "value",
        value.map(|value| variant("ValueConstraint", value)),
    )
}

fn element(row: &ElementDecl) -> String {
    let calls = [
        value(row.value),
        call(row.nillable, "nillable", ""),
        call(row.is_abstract, "make_abstract", ""),
        call(row.block != DerivationSet::NONE, "block", debug(row.block)),
        call(
            !row.constraints.is_empty(),
            "constraints",
            debug(row.constraints),
        ),
        call(row.once_only, "once_only", ""),
    ];
    format!(
        "ElementDecl::new({:?}, {:?}){}",
        row.name,
        row.ty,
        calls.concat()
    )
}

fn simple(row: &SimpleType) -> String {
    let facets = list(row.facets.iter().map(|facet| variant("Facet", facet)));
    match &row.variety {
        Variety::Atomic(builtin) => {
            format!(
                "SimpleType::atomic(Builtin::{builtin:?}, WhiteSpace::{:?}, {facets})",
                row.white_space
            )
        }
        Variety::List { item, may_be_empty } => {
            format!("SimpleType::list({item:?}, {may_be_empty}, {facets})")
        }
        Variety::Union(members) => format!("SimpleType::union(&{members:?}, {facets})"),
    }
}

fn complex(row: &ComplexType) -> String {
    let model = |model: &Model| {
        format!(
            "Model::new(ModelKind::{:?}, {}, {:?})",
            model.kind,
            state(model.start),
            model.edges
        )
    };
    let content = match &row.content {
        Content::Elements(elements) => format!("Content::Elements({})", model(elements)),
        Content::Mixed(elements) => format!("Content::Mixed({})", model(elements)),
        other => variant("Content", other),
    };
    let calls = [
        call(
            !row.attributes.is_empty(),
            "attributes",
            debug(row.attributes),
        ),
        option("wildcard", row.wildcard.map(debug)),
        call(row.checks_absent, "checks_absent", ""),
        call(row.is_abstract, "make_abstract", ""),
        call(row.block != DerivationSet::NONE, "block", debug(row.block)),
        option("mark", row.mark.map(debug)),
    ];
    format!("ComplexType::new({content}){}", calls.concat())
}

fn definition(row: &TypeDef) -> String {
    let made = match row.as_complex() {
        Some(body) => format!(
            "TypeDef::complex({:?}, Derivation::{:?}, {})",
            row.base,
            row.derivation,
            complex(body)
        ),
        None => format!(
            "TypeDef::simple({:?}, {})",
            row.base,
            row.as_simple().map(simple).unwrap_or_default()
        ),
    };
    made + &option("named", row.name.map(debug))
}

fn literal(Literal { text, key, scope }: &Literal) -> String {
    if text == key && scope.is_empty() {
        format!("Literal::string({text:?})")
    } else {
        format!("Literal::new({text:?}, {key:?}, {scope:?})")
    }
}

fn step(step: &Step) -> String {
    match step {
        Step::Child(test) => format!("Step::Child(NameTest::{test:?})"),
        Step::Attribute(test) => format!("Step::Attribute(NameTest::{test:?})"),
        other => variant("Step", other),
    }
}

#[derive(Default)]
struct Text {
    statics: String,
    parts: String,
}

impl Text {
    fn table<T>(&mut self, field: &str, ty: &str, rows: &[T], row: impl Fn(&T) -> String) {
        if rows.is_empty() {
            return;
        }
        let (name, per_line) = (field.to_uppercase(), if ty.ends_with("Id") { 8 } else { 1 });
        let _ = writeln!(self.parts, "    {field}: &{name},");
        let _ = writeln!(self.statics, "\nstatic {name}: [{ty}; {}] = [", rows.len());
        for line in rows.chunks(per_line) {
            let _ = writeln!(
                self.statics,
                "    {},",
                line.iter().map(&row).collect::<Vec<_>>().join(", ")
            );
        }
        self.statics.push_str("];\n");
    }
}

impl Emitter<'_> {
    pub(super) fn tables(&self) -> String {
        let (tables, mut text) = (&self.schema.tables, Text::default());
        let namespace = |name: &Name| {
            self.namespaces
                .get(&*name.namespace)
                .map_or("\"\"".into(), |index| format!("NS{index}"))
        };
        text.table("names", "Name", &tables.names, |name| {
            format!("Name::new({}, {:?})", namespace(name), name.local)
        });
        text.table("elements", "ElementDecl", &tables.elements, element);
        text.table("attributes", "AttributeUse", &tables.attributes, |row| {
            format!(
                "AttributeUse::new({:?}, {:?}){}{}",
                row.name,
                row.ty,
                value(row.value),
                call(row.required, "required", "")
            )
        });
        text.table("types", "TypeDef", &tables.types, definition);
        text.table("states", "State", &tables.states, |row| {
            format!(
                "State::new({:?}, {}){}",
                row.edges,
                state(row.next),
                call(row.counted, "counted", "")
            )
        });
        text.table("edges", "Edge", &tables.edges, |row| {
            format!(
                "Edge::new(Term::{:?}, {}, {}){}",
                row.term,
                row.leaf,
                state(row.target),
                call(!row.enters.is_empty(), "enters", debug(row.enters))
            )
        });
        text.table("bounds", "Bounds", &tables.bounds, |row| debug(row));
        text.table("wildcards", "Wildcard", &tables.wildcards, |row| {
            format!(
                "Wildcard::{}(&{:?}, Process::{:?})",
                if row.negated { "except" } else { "only" },
                row.namespaces,
                row.process
            )
        });
        text.table("literals", "Literal", &tables.literals, literal);
        text.table("patterns", "Pattern", &tables.patterns, |row| {
            format!("Pattern::new({:?}, {:?})", row.source, row.translated)
        });
        text.table("constraints", "Constraint", &tables.constraints, |row| {
            format!(
                "Constraint::new({:?}, ConstraintKind::{:?}, {:?}){}",
                row.name,
                row.kind,
                row.paths,
                call(row.referenced, "referenced", "")
            )
        });
        text.table("paths", "XPath", &tables.paths, |row| {
            format!(
                "XPath::new({:?}, {})",
                row.text,
                list(row.steps.iter().map(step))
            )
        });
        text.table(
            "global_elements",
            "ElementId",
            &tables.global_elements,
            |id| debug(id),
        );
        text.table(
            "global_attributes",
            "AttributeId",
            &tables.global_attributes,
            |id| debug(id),
        );
        text.table("global_types", "TypeId", &tables.global_types, |id| {
            debug(id)
        });
        text.table("notations", "NameId", &tables.notations, |id| debug(id));
        let tolerant = if self.options.tolerant {
            "    tolerant: true,\n"
        } else {
            ""
        };
        format!(
            "pub(super) static TABLES: Tables = Parts {{\n{}    marker: {:?},\n{tolerant}    ..Parts::EMPTY\n}}.tables();\n{}",
            text.parts, tables.marker, text.statics
        )
    }
}
