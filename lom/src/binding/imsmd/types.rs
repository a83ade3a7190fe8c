//! The types that build.rs generates from schemas/bindings/imsmd.xsd.

include!(concat!(env!("OUT_DIR"), "/imsmd.rs"));
