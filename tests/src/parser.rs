//! A second XML parser, roxmltree, so that no test judges our reader by itself.

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, ParsingOptions};

/// Decodes a document by its byte order mark or its XML declaration, and drops that declaration.
pub(crate) fn decode(xml: &[u8]) -> String {
    let head = String::from_utf8_lossy(&xml[..xml.len().min(200)]);
    let encoding = declared_encoding(&head).unwrap_or(UTF_8);
    // A byte order mark overrides the encoding that is given here.
    let (text, _, _) = encoding.decode(xml);
    match declaration(&text) {
        Some(declaration) => text[declaration.len()..].to_owned(),
        None => text.into_owned(),
    }
}

fn declaration(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("<?xml")?;
    if !rest.starts_with(char::is_whitespace) {
        return None;
    }
    Some(&text[..text.find("?>")? + "?>".len()])
}

fn declared_encoding(head: &str) -> Option<&'static Encoding> {
    let (_, rest) = declaration(head)?.split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes())
}

/// Parses decoded text, which may have a DOCTYPE.
pub(crate) fn parse(text: &str) -> Result<Document<'_>, roxmltree::Error> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options)
}
