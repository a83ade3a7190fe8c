//! The types that build.rs generates from schemas/bindings/tw.xsd.

include!(concat!(env!("OUT_DIR"), "/tw.rs"));
