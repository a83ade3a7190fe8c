//! Detects a document's encoding from its first bytes and its XML declaration (XML 1.0 §4.3.3 and
//! Appendix F).

use super::chars::is_space;
use super::declaration::XmlDeclaration;
use super::locate::Locator;
use super::syntax_error::malformed;
use super::version::Version;
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::phrase::quote;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::ops::Range;

/// What the start of a document says about the rest of it.
#[derive(Debug)]
pub(super) struct Header {
    pub encoding: &'static Encoding,
    /// The length of the byte-order mark, or 0.
    pub bom_len: usize,
    pub version: Version,
    /// Where the XML declaration ends in the decoded text, or 0.
    pub declaration_end: usize,
    /// The name of the encoding as the declaration writes it.
    label: Option<String>,
}

impl Header {
    /// Reads the byte-order mark and the XML declaration at the start of `bytes`.
    pub fn read(bytes: &[u8]) -> Result<Self, Box<Diagnostic>> {
        let (detected, bom_len) = match bytes {
            // This comes first, since UTF-32LE starts with the same two bytes as UTF-16LE.
            [0xFF, 0xFE, 0, 0, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [b'<', 0, 0, 0, ..]
            | [0, 0, 0, b'<', ..] => return Err(utf_32_is_unsupported()),
            // Without a byte-order mark, UTF-16 shows by the zero byte of the first `<`.
            [b'<', 0, ..] => (Some(UTF_16LE), 0),
            [0, b'<', ..] => (Some(UTF_16BE), 0),
            _ => match Encoding::for_bom(bytes) {
                Some((encoding, bom_len)) => (Some(encoding), bom_len),
                None => (None, 0),
            },
        };

        let head = decode_head(&bytes[bom_len..], detected);
        let locate = |fault| Box::new(Locator::default().locate(&head, fault));
        let declaration = XmlDeclaration::parse(&head).map_err(locate)?;

        let mut encoding = detected.unwrap_or(UTF_8);
        let mut label = None;
        if let Some(span) = declaration.encoding {
            let name = &head[span.clone()];
            encoding = reconcile(detected, name, span).map_err(locate)?;
            label = Some(name.to_owned());
        }
        Ok(Self {
            encoding,
            bom_len,
            version: declaration.version,
            declaration_end: declaration.end,
            label,
        })
    }

    /// Returns whether the document declares ASCII.
    ///
    /// The caller must enforce that itself: encoding_rs follows the WHATWG, which reads ASCII as
    /// Windows-1252 and so accepts any byte.
    pub fn is_ascii_only(&self) -> bool {
        let Some(label) = &self.label else {
            return false;
        };
        self.encoding == WINDOWS_1252 && label.to_ascii_lowercase().contains("ascii")
    }

    /// Creates the fault of a byte that is not in the encoding. It stands at `offset` in the
    /// decoded text.
    pub fn invalid_byte(&self, byte: u8, offset: usize) -> Fault {
        let message = match &self.label {
            Some(label) => {
                let label = quote(label);
                format!("byte 0x{byte:02X} contradicts the declared encoding {label}")
            }
            None => {
                let name = self.encoding.name();
                format!("byte 0x{byte:02X} is not {name}, and the file declares no other encoding")
            }
        };
        let help = "name the real encoding in the XML declaration \
                    (such as `ISO-8859-1` or `Big5`), or save the file as UTF-8";

        // The excerpt shows the byte as a replacement character.
        let span = offset..offset + char::REPLACEMENT_CHARACTER.len_utf8();
        Fault::new(Code::ENCODING, span, message).help(help.to_owned())
    }
}

fn utf_32_is_unsupported() -> Box<Diagnostic> {
    let message = "the file is in UTF-32, which is not supported";
    let fault = Fault::new(Code::ENCODING, 0..0, message).help("save it as UTF-8".to_owned());
    Box::new(Locator::default().locate("", fault))
}

fn is_utf_16(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// Decodes the text up to the first `>`, which holds the XML declaration if there is one.
fn decode_head<'a>(bytes: &'a [u8], detected: Option<&'static Encoding>) -> Cow<'a, str> {
    let end = memchr::memchr(b'>', bytes).map_or(bytes.len(), |at| at + 1);
    match detected {
        Some(encoding) if is_utf_16(encoding) => {
            // In little-endian order, the second byte of the `>` is still to come.
            let end = end.next_multiple_of(2).min(bytes.len());
            let (head, _) = encoding.decode_without_bom_handling(&bytes[..end]);
            head
        }
        // A declaration is ASCII, which every other supported encoding writes as UTF-8 does.
        _ => String::from_utf8_lossy(&bytes[..end]),
    }
}

/// Returns the encoding to read with, if the declared `label` agrees with the encoding that was
/// detected from the first bytes.
fn reconcile(
    detected: Option<&'static Encoding>,
    label: &str,
    span: Range<usize>,
) -> Result<&'static Encoding, Fault> {
    let declared = encoding_named(label, span.clone())?;
    let actual = match detected {
        // The label `UTF-16` does not say the byte order, so the first bytes decide it.
        Some(detected) if is_utf_16(detected) && is_utf_16(declared) => return Ok(detected),
        Some(detected) if detected == declared => return Ok(detected),
        None if !is_utf_16(declared) => return Ok(declared),
        Some(detected) if is_utf_16(detected) => "UTF-16",
        _ => "UTF-8",
    };

    let label = quote(label);
    let message = if detected.is_some() {
        format!("the file is declared as {label}, but it is {actual} by its first bytes")
    } else {
        format!("the file is declared as {label}, but it is not")
    };
    let help = format!("declare `encoding=\"{actual}\"`");
    Err(Fault::new(Code::ENCODING, span, message).help(help))
}

fn encoding_named(label: &str, span: Range<usize>) -> Result<&'static Encoding, Fault> {
    // encoding_rs is more lenient than the production EncName: it trims, and knows `866`.
    if !label.starts_with(|c: char| c.is_ascii_alphabetic()) || label.contains(is_space) {
        let message = format!("{} is not an encoding name", quote(label));
        return Err(malformed(span, message));
    }

    let known = Encoding::for_label_no_replacement(label.as_bytes()).or_else(|| code_page(label));
    known.ok_or_else(|| {
        let message = format!("the encoding {} is not supported", quote(label));
        Fault::new(Code::ENCODING, span, message)
            .help("save the file as UTF-8, and declare that".to_owned())
    })
}

/// Looks up the names that Windows and Java write, and that the WHATWG's list lacks.
fn code_page(label: &str) -> Option<&'static Encoding> {
    match label.to_ascii_lowercase().as_str() {
        "latin-1" => Some(WINDOWS_1252),
        "utf16" => Some(UTF_16LE),
        "cp932" => Some(encoding_rs::SHIFT_JIS),
        "cp936" | "ms936" => Some(encoding_rs::GBK),
        "cp949" | "ms949" => Some(encoding_rs::EUC_KR),
        "cp950" | "ms950" | "windows-950" => Some(encoding_rs::BIG5),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn declaring(label: &str) -> String {
        format!("<?xml version='1.0' encoding='{label}'?><a/>")
    }

    fn big_endian(text: &str) -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    }

    #[test]
    fn the_first_bytes_and_the_declaration_decide_together() {
        let cases: [(Vec<u8>, &str); 10] = [
            ("<a/>".into(), "UTF-8"),
            (declaring("cp950").into(), "Big5"),
            (big_endian("<a/>"), "UTF-16BE"),
            (big_endian(&declaring("UTF-16")), "UTF-16BE"),
            (
                big_endian(&declaring("UTF-8")),
                "the file is declared as `UTF-8`, but it is UTF-16 by its first bytes",
            ),
            (
                format!("\u{FEFF}{}", declaring("Big5")).into(),
                "the file is declared as `Big5`, but it is UTF-8 by its first bytes",
            ),
            (
                declaring("UTF-16").into(),
                "the file is declared as `UTF-16`, but it is not",
            ),
            (declaring("866").into(), "`866` is not an encoding name"),
            (
                declaring("EBCDIC").into(),
                "the encoding `EBCDIC` is not supported",
            ),
            (
                vec![0xFF, 0xFE, 0, 0],
                "the file is in UTF-32, which is not supported",
            ),
        ];
        for (bytes, expected) in cases {
            match Header::read(&bytes) {
                Ok(header) => assert_eq!(header.encoding.name(), expected),
                Err(diagnostic) => assert_eq!(diagnostic.message, expected),
            }
        }
    }
}
