//! Records as people have them: in any encoding, inside other XML, in streams and in packages.

mod embedded;
mod encodings;
mod packages;
mod streams;
mod support;
