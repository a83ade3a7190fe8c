//! `xs:unique`, `xs:key` and `xs:keyref`, checked as the events pass (`cvc-identity-constraint`).
//!
//! The specification evaluates XPath on a tree. There is none here, but its subset of XPath only
//! looks downwards, so the names of the open elements tell whether a path leads to the current one.
//!
//! 1. When an element with a constraint starts, the constraint is **in scope** until it ends.
//! 2. An element that the selector leads to is a **target**. While it is open, it collects the
//!    value of each field: an attribute's at a start tag, and an element's at its end tag.
//! 3. When the target ends, those values form its **key**. A unique or key constraint stores it,
//!    and reports it if it is there already. A keyref only notes it, since the key may come later.
//! 4. When the element with the constraint ends, its keys join its **node table**, and its keyrefs
//!    are looked up there. The table then moves to the parent, if a keyref above may need it.

mod constraints;
mod node_table;
mod scope;
mod target;
mod xpath;

pub(super) use constraints::IdentityConstraints;
