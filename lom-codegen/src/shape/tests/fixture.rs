//! Shows the types that a schema becomes, one to a line.

use crate::check::WildcardConflict;
use crate::diagnostics::Reporter;
use crate::limits::SchemaLimits;
use crate::shape::item::{Cardinality, FieldKind, ItemKind, Member, Shape, VariantKind};
use crate::shape::mapping::Mapping;
use crate::shape::options::Options;
use crate::shape::ty::{ItemId, Ty};
use crate::{check, load, lower, resolve, shape};

/// What shaping a schema gives: a shape unless there is an error, and every message.
pub(super) struct Shaped {
    pub shape: Option<Shape>,
    /// The text of each error or warning, followed by its help.
    pub messages: Vec<String>,
}

/// Returns the default options, but for mapping 2.
pub(super) fn mapping_2() -> Options {
    Options {
        mapping: Mapping::V2,
        ..Options::default()
    }
}

/// Shapes a schema that has these definitions. It can import the `files`.
pub(super) fn shaped(
    definitions: &str,
    files: &'static [(&'static str, &'static str)],
    options: &Options,
) -> Shaped {
    let root_text = format!(
        r#"<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:p="urn:p">
           {definitions}</xs:schema>"#
    );
    let bundle = Some(load::Bundle {
        root_name: "test.xsd",
        root_text,
        files,
    });
    let limits = SchemaLimits::default();
    let mut reporter = Reporter::default();

    let loaded = load::load(
        &load::Options {
            bundle,
            ..Default::default()
        },
        &mut reporter,
    );
    let mut schema = resolve::resolve(&loaded, limits, &mut reporter);
    check::check(&schema, limits, WildcardConflict::Refuse, &mut reporter);
    assert!(!reporter.has_errors(), "{}", reporter.finish().unwrap_err());
    lower::lower(&mut schema);

    let shape = shape::shape(&schema, options, limits, &mut reporter);
    let diagnostics = match reporter.finish() {
        Ok(warnings) => warnings,
        Err(error) => error.diagnostics().to_vec(),
    };
    let mut messages = Vec::new();
    for each in diagnostics {
        messages.push(each.diagnostic.message);
        messages.extend(each.diagnostic.help);
    }
    Shaped { shape, messages }
}

impl Shaped {
    /// Returns one line for each item but `Root`, or else the messages of the errors.
    pub fn outline(self) -> Vec<String> {
        let Some(shape) = &self.shape else {
            return self.messages;
        };
        shape.order.iter().map(|&id| line(shape, id)).collect()
    }

    /// Returns the line of `Root`.
    pub fn root(&self) -> String {
        let shape = self.shape.as_ref().expect("there is no error");
        line(shape, shape.root)
    }
}

/// Returns a complex type with these elements, each given as `name type` and then `?` or `*`.
pub(super) fn sequence(name: &str, elements: impl IntoIterator<Item = String>) -> String {
    let mut content = String::new();
    for element in elements {
        let (name, ty) = element.split_once(' ').unwrap();
        let occurs = match ty.chars().last() {
            Some('?') => r#"minOccurs="0""#,
            Some('*') => r#"minOccurs="0" maxOccurs="unbounded""#,
            _ => "",
        };
        let ty = ty.trim_end_matches(['?', '*']);
        content += &format!(r#"<xs:element name="{name}" type="{ty}" {occurs}/>"#);
    }
    format!(
        r#"<xs:complexType name="{name}"><xs:sequence>{content}</xs:sequence></xs:complexType>"#
    )
}

/// Returns a complex type with this many strings, which take 24 bytes each.
pub(super) fn strings(name: &str, count: usize) -> String {
    sequence(name, (0..count).map(|index| format!("s{index} xs:string?")))
}

/// Returns types `T0`, `T1` and so on, each of which may hold the next, and the last the first.
pub(super) fn ring(length: usize) -> String {
    let link = |index: usize| {
        let next = format!("next T{}?", (index + 1) % length);
        sequence(&format!("T{index}"), [next, "n xs:int".to_owned()])
    };
    (0..length).map(link).collect()
}

/// Returns the [outline](Shaped::outline) of a schema that imports nothing.
pub(super) fn outline(definitions: &str, options: &Options) -> Vec<String> {
    shaped(definitions, &[], options).outline()
}

fn line(shape: &Shape, id: ItemId) -> String {
    let item = &shape[id];
    let mut modules = shape.modules.iter();
    let module = match modules.find(|module| module.namespace == item.namespace) {
        Some(module) => format!("{}::", module.name),
        None => String::new(),
    };
    format!(
        "{module}{} {}",
        item.label.name,
        definition(shape, &item.kind)
    )
}

fn definition(shape: &Shape, kind: &ItemKind) -> String {
    let mut parts = Vec::new();
    match kind {
        ItemKind::Struct(body) => {
            for field in &body.fields {
                let name = &field.label.name;
                parts.push(match &field.kind {
                    FieldKind::Member { member, .. } => {
                        format!("{name}: {}", counted(shape, member))
                    }
                    _ => name.clone(),
                });
            }
        }
        ItemKind::Enum(body) => {
            for variant in &body.variants {
                let name = &variant.label.name;
                parts.push(match (&variant.kind, variant.ty()) {
                    (VariantKind::Member(member), _) => {
                        format!("{name}({})", counted(shape, member))
                    }
                    (_, Some(ty)) => format!("{name}({})", type_name(shape, ty)),
                    (_, None) => name.clone(),
                });
            }
        }
        ItemKind::Alias(target) => return format!("= {}", type_name(shape, target)),
        ItemKind::Omitted => unreachable!("an omitted item is not in the order"),
    }
    format!("{{ {} }}", parts.join(", "))
}

/// Writes `T?` for an `Option` and `T*` for a `Vec`.
fn counted(shape: &Shape, member: &Member) -> String {
    let suffix = match member.cardinality {
        Cardinality::One => "",
        Cardinality::Optional => "?",
        Cardinality::Many => "*",
    };
    type_name(shape, &member.ty) + suffix
}

fn type_name(shape: &Shape, ty: &Ty) -> String {
    match ty {
        Ty::Builtin(builtin) => builtin.name().to_owned(),
        Ty::Item(id) => shape[*id].label.name.clone(),
        Ty::Wrapped(wrapper, inner) => format!("{wrapper:?}<{}>", type_name(shape, inner)),
        Ty::Mapped(id) => shape.mapped_types[id.0].rust_type.clone(),
        Ty::AnyElement => "Element".to_owned(),
    }
}
