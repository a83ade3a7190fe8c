//! The kinds of input that records can be read from.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};

/// Where records come from. Each kind may hold XML or, with the feature `zip`, a package.
///
/// Bytes, strings and files convert into it, so only a stream needs to be named:
///
/// ```
/// use lom::{Checker, Input};
/// use std::ops::ControlFlow;
///
/// let mut harvest: &[u8] = br#"<list xmlns:m="http://ltsc.ieee.org/xsd/LOM">
///   <m:lom/>
///   <m:lom/>
/// </list>"#;
///
/// let mut lines = Vec::new();
/// let flow = Checker::new().read_each(Input::Stream(&mut harvest), |record| {
///     lines.push(record.line);
///     ControlFlow::Continue(())
/// })?;
/// assert!(flow.is_continue());
/// assert_eq!(lines, [Some(2), Some(3)]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub enum Input<'a> {
    /// A whole file in memory. It is decoded as it declares, even if it came from a string.
    Bytes(&'a [u8]),
    /// A file. XML is read a little at a time. Of a package, only the needed entries are read.
    File(File),
    /// Any other reader. XML is read a little at a time, but a package is read into memory.
    Stream(&'a mut dyn Read),
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bytes(bytes) => write!(f, "Bytes({} bytes)", bytes.len()),
            Self::File(file) => f.debug_tuple("File").field(file).finish(),
            Self::Stream(_) => f.debug_tuple("Stream").finish_non_exhaustive(),
        }
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized> From<&'a T> for Input<'a> {
    fn from(bytes: &'a T) -> Self {
        Self::Bytes(bytes.as_ref())
    }
}

impl From<File> for Input<'_> {
    fn from(file: File) -> Self {
        Self::File(file)
    }
}

/// The first bytes of a zip: the header of a file, or the end record of an archive that has none.
const ZIP_SIGNATURES: [&[u8; SIGNATURE_LEN]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
pub(super) const SIGNATURE_LEN: usize = 4;

impl Input<'_> {
    /// Returns whether a file that starts with these bytes is a package. Four bytes are enough.
    pub fn is_package(start: &[u8]) -> bool {
        ZIP_SIGNATURES
            .iter()
            .any(|signature| start.starts_with(*signature))
    }

    /// Returns up to `count` bytes, by which the caller can tell the format.
    ///
    /// A file or stream loses them, so the caller must pass them on to whatever reads the rest.
    pub(crate) fn peek(&mut self, count: usize) -> io::Result<Vec<u8>> {
        let reader: &mut dyn Read = match self {
            Self::Bytes(all) => return Ok(all[..count.min(all.len())].to_vec()),
            Self::File(file) => file,
            Self::Stream(stream) => stream,
        };
        let mut bytes = Vec::new();
        reader.take(count as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Completes `bytes`, which hold what [`peek`](Self::peek) has given, to the whole input.
    pub(crate) fn read_to_end(self, bytes: &mut Vec<u8>) -> io::Result<()> {
        match self {
            Self::Bytes(all) => all.clone_into(bytes),
            Self::File(mut file) => {
                file.read_to_end(bytes)?;
            }
            Self::Stream(stream) => {
                stream.read_to_end(bytes)?;
            }
        }
        Ok(())
    }
}
