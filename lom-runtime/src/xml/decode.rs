//! Bytes to text, by the byte-order mark and the XML declaration (XML 1.0 §4.3.3 and Appendix F).

use super::locate::Locator;
use super::{is_space, malformed, tokens};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::phrase::quote;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::ops::Range;

/// The version of XML that a document declares.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Version {
    /// XML 1.0, or no declaration.
    #[default]
    #[cfg_attr(feature = "serde", serde(rename = "1.0"))]
    V1_0,
    /// XML 1.1.
    #[cfg_attr(feature = "serde", serde(rename = "1.1"))]
    V1_1,
}

impl Version {
    /// As the XML declaration writes it.
    pub fn as_str(self) -> &'static str {
        if self.is_default() { "1.0" } else { "1.1" }
    }

    pub(crate) fn is_default(&self) -> bool {
        *self == Self::V1_0
    }
}

/// A document as text.
#[derive(Debug)]
pub struct Decoded<'a> {
    /// The characters, without the byte-order mark.
    pub text: Cow<'a, str>,
    /// The encoding of the bytes.
    pub encoding: &'static Encoding,
    /// The length of the byte-order mark.
    pub bom: usize,
    /// The declared version.
    pub version: Version,
    /// Where the XML declaration ends in `text`.
    pub prolog: usize,
}

/// What the first bytes of a document say of the rest.
pub(super) struct Sniffed {
    pub encoding: &'static Encoding,
    pub bom: usize,
    pub version: Version,
    pub prolog: usize,
    label: Option<String>,
}

impl Sniffed {
    /// The WHATWG tables read ASCII as Windows-1252, which would accept any byte.
    pub fn is_ascii_only(&self) -> bool {
        self.encoding == WINDOWS_1252
            && self
                .label
                .as_ref()
                .is_some_and(|label| label.to_ascii_lowercase().contains("ascii"))
    }

    /// The fault of a byte that is not in the encoding. It stands at `offset` in the text.
    pub fn contradicted(&self, byte: u8, offset: usize) -> Fault {
        let message = match &self.label {
            Some(label) => format!(
                "byte 0x{byte:02X} contradicts the declared encoding {}",
                quote(label)
            ),
            None => {
                format!(
                    "byte 0x{byte:02X} is not {}, and the file declares no other encoding",
                    self.encoding.name()
                )
            }
        };
        let help = "name the real encoding in the XML declaration (such as `ISO-8859-1` or `Big5`), or save the file as UTF-8";
        Fault::new(Code::ENCODING, offset..offset + 3, message).help(help.to_owned())
    }
}

/// Decodes a document. UTF-8 is borrowed.
pub fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Box<Diagnostic>> {
    let sniffed = sniff(bytes)?;
    let Sniffed {
        encoding,
        bom,
        version,
        prolog,
        ..
    } = sniffed;
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[bom..]) {
        Some(text) if !sniffed.is_ascii_only() || text.is_ascii() => Ok(Decoded {
            text,
            encoding,
            bom,
            version,
            prolog,
        }),
        _ => Err(contradiction(&bytes[bom..], &sniffed)),
    }
}

pub(super) fn sniff(bytes: &[u8]) -> Result<Sniffed, Box<Diagnostic>> {
    let (marked, bom) = match bytes {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [b'<', 0, 0, 0, ..]
        | [0, 0, 0, b'<', ..] => {
            let fault = Fault::new(
                Code::ENCODING,
                0..0,
                "the file is in UTF-32, which is not supported",
            );
            return Err(located("", fault.help("save it as UTF-8".to_owned())));
        }
        [b'<', 0, ..] => (Some(UTF_16LE), 0),
        [0, b'<', ..] => (Some(UTF_16BE), 0),
        _ => Encoding::for_bom(bytes).map_or((None, 0), |(encoding, bom)| (Some(encoding), bom)),
    };
    let bytes = &bytes[bom..];
    let head = head(bytes, marked);
    let declaration = tokens::declaration(&head).map_err(|fault| located(&head, fault))?;
    let label = declaration.encoding.map(|span| (&head[span.clone()], span));
    let encoding = choose(marked, label.clone()).map_err(|fault| located(&head, fault))?;
    let label = label.map(|(label, _)| label.to_owned());
    Ok(Sniffed {
        encoding,
        bom,
        version: declaration.version,
        prolog: declaration.end,
        label,
    })
}

fn located(text: &str, fault: Fault) -> Box<Diagnostic> {
    Box::new(Locator::default().locate(text, fault))
}

/// The text up to the first `>`, which holds the declaration if there is one.
fn head<'a>(bytes: &'a [u8], marked: Option<&'static Encoding>) -> Cow<'a, str> {
    let end = memchr::memchr(b'>', bytes).map_or(bytes.len(), |at| at + 1);
    match marked {
        Some(wide) if wide != UTF_8 => {
            wide.decode_without_bom_handling(&bytes[..end.next_multiple_of(2).min(bytes.len())])
                .0
        }
        _ => String::from_utf8_lossy(&bytes[..end]),
    }
}

fn choose(
    marked: Option<&'static Encoding>,
    label: Option<(&str, Range<usize>)>,
) -> Result<&'static Encoding, Fault> {
    let Some((label, span)) = label else {
        return Ok(marked.unwrap_or(UTF_8));
    };
    if !label.starts_with(|c: char| c.is_ascii_alphabetic()) || label.contains(is_space) {
        return Err(malformed(
            span,
            format!("{} is not an encoding name", quote(label)),
        ));
    }
    let Some(declared) =
        Encoding::for_label_no_replacement(label.as_bytes()).or_else(|| code_page(label))
    else {
        let fault = Fault::new(
            Code::ENCODING,
            span,
            format!("the encoding {} is not supported", quote(label)),
        );
        return Err(fault.help("save the file as UTF-8, and declare that".to_owned()));
    };
    let wide = |encoding| encoding == UTF_16LE || encoding == UTF_16BE;
    let actual = match marked {
        Some(marked) if marked == declared || (wide(marked) && wide(declared)) => {
            return Ok(marked);
        }
        None if !wide(declared) => return Ok(declared),
        Some(marked) if wide(marked) => "UTF-16",
        _ => "UTF-8",
    };
    let evidence = if marked.is_some() {
        format!("{actual} by its first bytes")
    } else {
        "not".into()
    };
    let message = format!(
        "the file is declared as {}, but it is {evidence}",
        quote(label)
    );
    Err(Fault::new(Code::ENCODING, span, message).help(format!("declare `encoding=\"{actual}\"`")))
}

/// Names that Windows and Java write, and that the WHATWG list lacks.
fn code_page(label: &str) -> Option<&'static Encoding> {
    Some(match label.to_ascii_lowercase().as_str() {
        "latin-1" => WINDOWS_1252,
        "utf16" => UTF_16LE,
        "cp932" => encoding_rs::SHIFT_JIS,
        "cp936" | "ms936" => encoding_rs::GBK,
        "cp949" | "ms949" => encoding_rs::EUC_KR,
        "cp950" | "ms950" | "windows-950" => encoding_rs::BIG5,
        _ => return None,
    })
}

#[cold]
fn contradiction(bytes: &[u8], sniffed: &Sniffed) -> Box<Diagnostic> {
    let encoding = sniffed.encoding;
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut good = String::with_capacity(bytes.len().saturating_mul(3) + 16);
    let (at, offset) = match decoder.decode_to_string_without_replacement(bytes, &mut good, true) {
        (DecoderResult::Malformed(bad, after), read) => {
            (read.saturating_sub(usize::from(bad + after)), good.len())
        }
        _ => (
            Encoding::ascii_valid_up_to(bytes),
            Encoding::ascii_valid_up_to(bytes),
        ),
    };
    let mut fault = sniffed.contradicted(bytes.get(at).copied().unwrap_or_default(), offset);
    if str::from_utf8(bytes).is_ok() && encoding.is_ascii_compatible() {
        fault = fault.help("the bytes are valid UTF-8: declare `encoding=\"UTF-8\"`".to_owned());
    }
    located(&encoding.decode_without_bom_handling(bytes).0, fault)
}
