//! Which binding a namespace belongs to.

/// The namespace of IEEE 1484.12.3.
pub const NAMESPACE: &str = "http://ltsc.ieee.org/xsd/LOM";

/// The namespace of IMS Meta-data 1.2.1, which SCORM 1.2 uses and the bundled schema has.
const IMSMD_NAMESPACE: &str = "http://www.imsglobal.org/xsd/imsmd_rootv1p2p1";

/// All the namespaces that IMS Meta-data 1.2 was published under.
pub(super) const IMSMD_NAMESPACES: [&str; 3] = [
    IMSMD_NAMESPACE,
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

impl Binding {
    /// Returns the binding that uses a namespace, if any does.
    pub(crate) fn of(uri: &str) -> Option<Self> {
        if uri == NAMESPACE || is_ieee_profile(uri) {
            Some(Self::Ieee)
        } else if IMSMD_NAMESPACES.contains(&uri) {
            Some(Self::Imsmd)
        } else {
            None
        }
    }

    /// Returns the namespace of its bundled schema. Its other namespaces are read as this one.
    pub(crate) fn namespace(self) -> &'static str {
        match self {
            Self::Ieee => NAMESPACE,
            Self::Imsmd => IMSMD_NAMESPACE,
        }
    }
}

/// Returns whether this is one of the namespaces that Common Cartridge and APIP give to IEEE's
/// elements. Each of their versions has its own, so they are matched by their shape.
fn is_ieee_profile(uri: &str) -> bool {
    let Some(path) = uri.strip_prefix("http://ltsc.ieee.org/xsd/") else {
        return false;
    };
    let Some((profile, role)) = path.split_once("/LOM") else {
        return false;
    };
    (profile.starts_with("imscc") || profile.starts_with("apip"))
        && matches!(role, "" | "/manifest" | "/resource")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_namespace_names_its_binding() {
        let cases = [
            ("http://ltsc.ieee.org/xsd/LOM", Some(Binding::Ieee)),
            ("http://ltsc.ieee.org/xsd/imscc/LOM", Some(Binding::Ieee)),
            (
                "http://ltsc.ieee.org/xsd/imsccv1p3/LOM/manifest",
                Some(Binding::Ieee),
            ),
            (
                "http://ltsc.ieee.org/xsd/apipv1p0/LOM/resource",
                Some(Binding::Ieee),
            ),
            (
                "http://www.imsglobal.org/xsd/imsmd_v1p2",
                Some(Binding::Imsmd),
            ),
            ("http://ltsc.ieee.org/xsd/imsccv1p3/LOM/unique", None),
            ("http://ltsc.ieee.org/xsd/LOM/custom", None),
            ("", None),
        ];
        for (uri, expected) in cases {
            assert_eq!(Binding::of(uri), expected, "{uri}");
        }
    }
}
