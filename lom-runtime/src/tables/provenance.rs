//! What a generated module was generated from, for the modules that use its types.

/// The namespace of a module's types, and a fingerprint of each schema component behind them.
#[derive(Debug, Clone, Copy)]
pub struct Provenance {
    namespace: &'static str,
    /// In ascending order.
    fingerprints: &'static [u64],
}

// The checks run while a program is compiled, where `==` on strings and `binary_search` do not.
impl Provenance {
    /// Creates a provenance. The fingerprints must be in ascending order.
    pub const fn new(namespace: &'static str, fingerprints: &'static [u64]) -> Self {
        Self {
            namespace,
            fingerprints,
        }
    }

    /// Returns whether the module has the types of this namespace.
    pub const fn is_for(&self, namespace: &str) -> bool {
        let (mut own, mut other) = (self.namespace.as_bytes(), namespace.as_bytes());
        while let ([a, own_rest @ ..], [b, other_rest @ ..]) = (own, other) {
            if *a != *b {
                return false;
            }
            (own, other) = (own_rest, other_rest);
        }
        own.is_empty() && other.is_empty()
    }

    /// Returns whether the module was generated from a component with this fingerprint.
    pub const fn has(&self, fingerprint: u64) -> bool {
        let mut rest = self.fingerprints;
        while let (lower, [middle, higher @ ..]) = rest.split_at(rest.len() / 2) {
            if *middle == fingerprint {
                return true;
            }
            rest = if fingerprint < *middle { lower } else { higher };
        }
        false
    }
}

/// Stops the build unless the module `$module` has the types of `$namespace`, and was generated
/// from components with these fingerprints.
#[doc(hidden)]
#[macro_export]
macro_rules! expect_provenance {
    (
        $provenance:expr, $module:literal, $namespace:literal
        $(, $fingerprint:literal $what:literal)* $(,)?
    ) => {
        const _: () = {
            let provenance: $crate::tables::Provenance = $provenance;
            let mut fault = None;
            if !provenance.is_for($namespace) {
                fault = Some(concat!(
                    "`extern_namespace`: `", $module, "` is not the module of the namespace `",
                    $namespace, "`"
                ));
            }
            $(if fault.is_none() && !provenance.has($fingerprint) {
                fault = Some(concat!(
                    "`extern_namespace`: `", $module, "` was generated from a different schema: ",
                    "it lacks ", $what, " as it is defined here. ",
                    "Generate both from the same files, and the shared module without `root`"
                ));
            })*
            if let Some(message) = fault {
                panic!("{}", message);
            }
        };
    };
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_listed_fingerprints_and_the_whole_namespace_match() {
        let provenance = Provenance::new("urn:a", &[2, 4, 6, 8]);
        assert_eq!(
            Vec::from_iter((0..10).filter(|&n| provenance.has(n))),
            [2, 4, 6, 8]
        );
        let namespaces = ["urn:a", "urn:b", "urn:", "urn:aa"];
        assert_eq!(
            namespaces.map(|each| provenance.is_for(each)),
            [true, false, false, false]
        );
    }
}
