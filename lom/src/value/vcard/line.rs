//! The parts of one line of a vCard (RFC 2425 §5.8.2).

/// The first line of every vCard, in any case.
pub(super) const BEGIN: &str = "BEGIN:VCARD";

/// The last line of every vCard, in any case.
pub(super) const END: &str = "END:VCARD";

/// A line of the form `[group.]name[;parameters]:value`.
pub(super) struct ContentLine<'a> {
    /// The name of the property, without its group.
    pub name: &'a str,
    /// The parameters, each with the `;` before it.
    pub parameters: &'a str,
    /// The value, with its escapes.
    pub value: &'a str,
}

impl<'a> ContentLine<'a> {
    /// Splits a line into its parts. Returns `None` if it does not have the form of a property.
    pub fn parse(line: &'a str) -> Option<Self> {
        let name_end = line.bytes().position(|byte| !is_name_byte(byte))?;
        let (grouped_name, rest) = line.split_at(name_end);

        let name = match grouped_name.bytes().rposition(|byte| byte == b'.') {
            Some(dot) => &grouped_name[dot + 1..],
            None => grouped_name,
        };
        if name.is_empty() || !rest.starts_with([':', ';']) {
            return None;
        }

        let colon = find_unquoted_colon(rest)?;
        Some(Self {
            name,
            parameters: &rest[..colon],
            value: &rest[colon + 1..],
        })
    }

    /// Returns whether the property has a name, in any case.
    pub fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'.' | b'_')
}

/// Finds the colon before the value. The value of a parameter may have colons between quotes.
fn find_unquoted_colon(text: &str) -> Option<usize> {
    let mut is_quoted = false;
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            b':' if !is_quoted => return Some(index),
            _ => {}
        }
    }
    None
}

/// Returns whether parameters say that the value is quoted-printable, as in vCard 2.1.
pub(super) fn is_quoted_printable(parameters: &str) -> bool {
    // Version 2.1 allows the encoding's name with or without `ENCODING=` before it.
    const NAME: &[u8] = b"QUOTED-PRINTABLE";
    parameters
        .as_bytes()
        .windows(NAME.len())
        .any(|window| window.eq_ignore_ascii_case(NAME))
}

/// Returns whether a text starts with `BEGIN:VCARD`, in any case.
pub(super) fn starts_with_begin(text: &str) -> bool {
    text.get(..BEGIN.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(BEGIN))
}
