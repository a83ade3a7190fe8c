//! The tests that need files which are not in the repository. All of them are `#[ignore]`d.
//!
//! They are in one module, so that its name selects them among the ignored tests of the workspace:
//!
//! ```text
//! cargo test --workspace --tests -- --ignored --skip corpus::    # need only xmllint or clippy
//! cargo test --workspace --tests -- --ignored corpus::           # need the corpus
//! LOM_XSDTESTS=../xsdtests cargo test -p lom-tests --test external -- --ignored w3c::
//! ```

mod corpus;
