//! A second XML parser, roxmltree, so that no test judges our reader by itself.

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, ParsingOptions};

/// Decodes a document by its byte order mark or its XML declaration, and drops that declaration.
pub(crate) fn decode(xml: &[u8]) -> String {
    let head = String::from_utf8_lossy(&xml[..xml.len().min(200)]);
    let encoding = declared_encoding(&head).unwrap_or(UTF_8);
    // A byte order mark overrides the encoding that is given here.
    let (text, _, _) = encoding.decode(xml);
    let Some(declaration) = declaration(&text) else {
        return text.into_owned();
    };
    let rest = &text[declaration.len()..];
    if declaration.contains("1.1") {
        to_xml_1_0(rest)
    } else {
        rest.to_owned()
    }
}

/// Rewrites XML 1.1 so that roxmltree, which knows only 1.0, can read it.
///
/// The further line ends become line feeds. A reference to a control character that 1.0 forbids
/// becomes the visible symbol for that character, so it is still compared.
fn to_xml_1_0(text: &str) -> String {
    const FIRST_SYMBOL: u32 = 0x2400;

    let mut text = text
        .replace("\r\u{85}", "\n")
        .replace(['\u{85}', '\u{2028}'], "\n");
    for control in (1..0x20).filter(|code| ![0x9, 0xA, 0xD].contains(code)) {
        let symbol = format!("&#{};", FIRST_SYMBOL + control);
        for reference in [
            format!("&#{control};"),
            format!("&#x{control:x};"),
            format!("&#x{control:X};"),
            format!("&#x{control:02x};"),
            format!("&#x{control:02X};"),
        ] {
            text = text.replace(&reference, &symbol);
        }
    }
    text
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
