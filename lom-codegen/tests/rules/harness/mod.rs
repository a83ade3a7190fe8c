//! What the tables of rules are written with.

mod expected;
mod rule;
mod schema;

pub use expected::{error, valid};
pub use rule::{Case, Rule};
pub use schema::{Schema, restriction, root, schema};

/// Declares one test for each rule, and a function `rules` that returns them all.
///
/// ```text
/// rules! {
///     the_name_of_the_test {
///         schema: root("<xs:sequence><xs:element name='a'/></xs:sequence>"),
///         "<r><a/></r>" => valid(),
///         "<r/>" => error("missing-element").says("`r` lacks `a`"),
///     }
/// }
/// ```
///
/// Each document must give exactly the listed errors, in that order. It may use the prefixes `xs`,
/// `xsi`, `t` (for `urn:t`) and `o` (for `urn:o`) without declaring them.
macro_rules! rules {
    ($($name:ident { schema: $schema:expr, $($document:expr => $expected:expr,)+ })+) => {
        /// Returns every rule of this topic.
        pub fn rules() -> Vec<$crate::harness::Rule> {
            vec![$($crate::harness::Rule {
                name: stringify!($name),
                schema: $schema,
                cases: vec![$($crate::harness::Case::new(&$document, $expected)),+],
            }),+]
        }

        $(
            #[test]
            fn $name() {
                let rule = rules().into_iter().find(|rule| rule.name == stringify!($name));
                rule.expect("`rules` lists every rule").check();
            }
        )+
    };
}
