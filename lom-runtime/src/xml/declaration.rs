//! The XML declaration (XML 1.0 §2.8).

use super::chars::is_space;
use super::syntax_error::malformed;
use super::version::Version;
use crate::diagnostic::Fault;
use std::borrow::Cow;
use std::ops::Range;
use xmlparser::{Token, Tokenizer};

/// What the XML declaration says. The default stands for a document that has none.
#[derive(Debug, Default)]
pub(super) struct XmlDeclaration {
    pub version: Version,
    /// Where the name of the encoding stands.
    pub encoding: Option<Range<usize>>,
    /// The offset after the `?>`.
    pub end: usize,
}

impl XmlDeclaration {
    /// Reads the declaration at the start of `head`, which is the text up to the first `>`.
    pub fn parse(head: &str) -> Result<Self, Fault> {
        // Without the white space it is a processing instruction, such as `<?xml-stylesheet`.
        let rest = match head.strip_prefix("<?xml") {
            Some(rest) if rest.starts_with(is_space) => rest,
            _ => return Ok(Self::default()),
        };

        // xmlparser knows a declaration only by a space after `<?xml`, but XML allows any white
        // space. Replacing one byte with another keeps the offsets.
        let text = if rest.starts_with(' ') {
            Cow::Borrowed(head)
        } else {
            Cow::Owned(format!("<?xml {}", &rest[1..]))
        };
        let Some(Ok(Token::Declaration {
            version,
            encoding,
            span,
            ..
        })) = Tokenizer::from(&*text).next()
        else {
            return Err(malformed_declaration(head));
        };

        let version = match version.as_str() {
            "1.1" => Version::V1_1,
            // xmlparser accepts `1.` followed by any number of digits, even none.
            "1." => return Err(malformed_declaration(head)),
            // §2.8 has a processor read any other version 1.x as 1.0.
            _ => Version::V1_0,
        };
        Ok(Self {
            version,
            encoding: encoding.map(|name| name.range()),
            end: span.end(),
        })
    }
}

fn malformed_declaration(head: &str) -> Fault {
    malformed(0..head.len(), "the XML declaration is malformed")
        .help("write `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_version() {
        let cases = [
            ("<a>", Some(Version::V1_0)),
            ("<?xml-stylesheet version='1.1'?>", Some(Version::V1_0)),
            ("<?xml version='1.1'?>", Some(Version::V1_1)),
            ("<?xml\nversion='1.1'?>", Some(Version::V1_1)),
            ("<?xml version='1.7'?>", Some(Version::V1_0)),
            ("<?xml version='1.'?>", None),
            ("<?xml version='1'?>", None),
            ("<?xml version=''?>", None),
            ("<?xml version='2.0'?>", None),
            ("<?xml encoding='UTF-8'?>", None),
        ];
        for (head, expected) in cases {
            let version = XmlDeclaration::parse(head).ok().map(|found| found.version);
            assert_eq!(version, expected, "{head}");
        }
    }
}
