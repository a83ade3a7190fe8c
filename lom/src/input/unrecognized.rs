//! Explains an element that looks like a record, or like part of one, but is neither.

use super::binding::{Binding, IMSMD_NAMESPACES, NAMESPACE};
use crate::code;
use crate::model::{Citation, Clause};
use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::xml::{Name, Reader};
use lom_runtime::{Code, Fault};

/// Returns whether an element is named like the root of a record, in whatever namespace.
pub(super) fn has_root_name(name: Name<'_>) -> bool {
    // Before version 1.2, the root of an IMS record was called `record`.
    name.local.eq_ignore_ascii_case("lom")
        || (name.local == "record" && name.namespace.contains("imsmd"))
}

/// Creates the fault of the open element, which is either in a binding's namespace or named like a
/// root, but not both.
pub(super) fn explain(reader: &Reader<'_>) -> Fault {
    let fault = match Binding::of(reader.name().namespace) {
        Some(_) => outside_record(reader),
        None => unknown_binding(reader),
    };
    fault.path(reader.path())
}

fn outside_record(reader: &Reader<'_>) -> Fault {
    let name = reader.name();
    let message = format!(
        "`{}` is in {}, but stands in no `lom` element",
        name.qname,
        namespace(name.namespace)
    );
    let mut fault = Fault::new(Code::UNEXPECTED_ELEMENT, reader.name_span(), message)
        .help("a record's root element must be `lom`".to_owned());
    Citation::of_clause(Clause::GENERAL).add_to(&mut fault);
    fault
}

fn unknown_binding(reader: &Reader<'_>) -> Fault {
    let name = reader.name();
    let is_old_ims = name.namespace.contains("ims")
        && (name.namespace.contains("v1p1") || name.local == "record");

    let mut message = format!("`{}` is in {}", name.qname, namespace(name.namespace));
    if is_old_ims {
        message.push_str(", which is IMS Meta-data 1.1 or older");
    } else if !name.namespace.is_empty() {
        message.push_str(", which is no known binding of LOM");
    }

    let known = IMSMD_NAMESPACES.into_iter().chain([NAMESPACE]);
    let help = match nearest(name.namespace, known) {
        // An old IMS namespace is spelled much like a newer one, but it is no misspelling.
        Some(intended) if !is_old_ims => format!("write `{intended}`"),
        _ => format!("if the record follows IEEE's binding, declare `xmlns=\"{NAMESPACE}\"`"),
    };

    let mut fault = Fault::new(code::UNKNOWN_BINDING, reader.name_span(), message).help(help);
    Citation::of_clause(Clause::LOM).add_to(&mut fault);
    fault
}
