//! Which binding a namespace belongs to.

use lom_runtime::phrase::{namespace, nearest};
use lom_runtime::xml::Reader;
use lom_runtime::{Code, Fault};

/// The namespace of IEEE 1484.12.3.
pub const NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM";

/// The namespaces of IMS Meta-data 1.2. The first is SCORM 1.2's, which the others are read as.
pub(crate) const IMS: [&str; 3] = [
    "http://www.imsglobal.org/xsd/imsmd_rootv1p2p1",
    "http://www.imsglobal.org/xsd/imsmd_v1p2",
    "http://www.imsproject.org/xsd/imsmd_rootv1p2",
];

/// A way to write a record in XML.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binding {
    /// IEEE 1484.12.3, in its own namespace or in one of Common Cartridge's or APIP's.
    Ieee,
    /// IMS Meta-data 1.2.
    Imsmd,
}

/// Such as `…/xsd/imsccv1p3/LOM/manifest` and `…/xsd/apipv1p0/LOM/resource`.
fn is_profiled(uri: &str) -> bool {
    let steps = uri
        .strip_prefix(NAMESPACE.trim_end_matches("LOM"))
        .and_then(|rest| rest.split_once("/LOM"));
    steps.is_some_and(|(profile, rest)| {
        (profile.starts_with("imscc") || profile.starts_with("apip"))
            && matches!(rest, "" | "/manifest" | "/resource")
    })
}

impl Binding {
    pub(crate) fn of(uri: &str) -> Option<Self> {
        if uri == NAMESPACE || is_profiled(uri) {
            Some(Self::Ieee)
        } else {
            IMS.contains(&uri).then_some(Self::Imsmd)
        }
    }

    /// The namespace that its schema here has.
    pub(crate) fn namespace(self) -> &'static str {
        match self {
            Self::Ieee => NAMESPACE,
            Self::Imsmd => IMS[0],
        }
    }
}

/// The fault of an element that looks like a record or part of one, and is none.
pub(super) fn stray(reader: &Reader<'_>) -> Fault {
    let name = reader.name();
    let (code, clause, message, help) = if Binding::of(name.namespace).is_some() {
        let message = format!(
            "`{}` is in {}, but stands in no `lom` element",
            name.qname,
            namespace(name.namespace)
        );
        (
            Code::UNEXPECTED_ELEMENT,
            "5.1",
            message,
            "a record's root element must be `lom`".to_owned(),
        )
    } else {
        let is_ims_1_1 = name.namespace.contains("ims")
            && (name.namespace.contains("v1p1") || name.local == "record");
        let found = if is_ims_1_1 {
            ", which is IMS Meta-data 1.1 or older"
        } else {
            ", which is no known binding of LOM"
        };
        let message = format!(
            "`{}` is in {}{}",
            name.qname,
            namespace(name.namespace),
            if name.namespace.is_empty() { "" } else { found }
        );
        let help = match nearest(name.namespace, IMS.into_iter().chain([NAMESPACE]))
            .filter(|_| !is_ims_1_1)
        {
            Some(meant) => format!("write `{meant}`"),
            None => {
                format!("if the record follows IEEE's binding, declare `xmlns=\"{NAMESPACE}\"`")
            }
        };
        (crate::code::UNKNOWN_BINDING, "5.4", message, help)
    };
    let mut fault = Fault::new(code, reader.name_span(), message)
        .help(help)
        .path(reader.path());
    let diagnostic = fault.diagnostic_mut();
    diagnostic.clause = Some(clause);
    diagnostic.message += &format!(" (§{clause})");
    fault
}
