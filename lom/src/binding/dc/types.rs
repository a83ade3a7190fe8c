//! The types that build.rs generates from schemas/bindings/dc.xsd.

include!(concat!(env!("OUT_DIR"), "/dc.rs"));
