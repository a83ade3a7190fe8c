//! The codes of faults in schemas. Those of ill-formed files are in [`lom_runtime::Code`].

lom_runtime::codes! {
    /// A file cannot be read or written.
    IO = "io",
    /// A schema document breaks the schema for schemas.
    SYNTAX = "schema-syntax",
    /// A construct belongs to XSD 1.1.
    XSD_1_1 = "xsd-1-1",
    /// An include or import names a file with the wrong target namespace.
    NAMESPACE = "schema-namespace",
    /// A name refers to nothing.
    UNRESOLVED = "unresolved",
    /// A name is defined twice.
    DUPLICATE = "duplicate-definition",
    /// A definition depends on itself.
    CIRCULAR = "circular-definition",
    /// A facet does not suit its type, its base or another facet.
    FACET = "invalid-facet",
    /// A pattern is not in XML Schema's dialect.
    PATTERN = "invalid-pattern",
    /// An element, attribute, group or identity constraint breaks a rule for its kind.
    DECLARATION = "invalid-declaration",
    /// A type cannot derive from its base in this way.
    DERIVATION = "invalid-derivation",
    /// A restriction allows what its base does not.
    RESTRICTION = "invalid-restriction",
    /// Two particles could match the same element.
    AMBIGUOUS = "ambiguous-content",
    /// One content model gives one name two types.
    INCONSISTENT = "inconsistent-declarations",
    /// An option of the generator is malformed, or matches nothing.
    OPTION = "invalid-option",
    /// A warning: a bound or a key does not require or limit the element that it seems to.
    NO_EFFECT = "no-effect",
    /// A warning: a derive cannot hold for all the types that it was asked for.
    PARTIAL_DERIVE = "partial-derive",
    /// A warning: mapping 1 handles a part of the schema badly, and mapping 2 does not.
    MAPPING_1 = "mapping-1",
    /// A warning: the types nest so deeply that the user's crate may need `#![recursion_limit]`.
    RECURSION_LIMIT = "recursion-limit",
    /// In a diff: the new schemas refuse something that the old ones accepted.
    NARROWED = "narrowed",
    /// In a diff: a change can be proven neither safe nor unsafe.
    UNPROVEN = "unproven",
    /// In a diff: a new declaration applies to what a wildcard let pass unchecked.
    NEWLY_CHECKED = "newly-checked",
    /// A warning in a diff: `xsi:type` can no longer name a type that it had no need to name.
    TYPE_NAME = "lost-type-name",
    /// A warning in a diff: a document that leaves a value out now means something else.
    CHANGED_DEFAULT = "changed-default",
}
