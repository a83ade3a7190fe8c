//! Where the text of a schema comes from. Nothing here touches the network.

use super::options::Bundle;
use lom_runtime::phrase::quote;
use percent_encoding::percent_decode_str;
use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::{fmt, fs, io};

/// A place from which a schema document can be read.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) enum Location {
    File(PathBuf),
    /// The root document of the [`Bundle`], with its name.
    BundleRoot(&'static str),
    /// Another document of the [`Bundle`].
    Bundled(PathBuf),
    /// The declarations of the `xml:` or `xsi:` attributes, with their text.
    BuiltIn(&'static str),
}

impl Location {
    /// Returns where a reference in this document leads. The reference must not be remote.
    pub fn join(&self, reference: &str) -> Self {
        // An empty URI reference means the document itself.
        if reference.is_empty() {
            return self.clone();
        }
        match self {
            Self::File(path) => Self::File(local_path(path.parent().unwrap_or(path), reference)),
            Self::Bundled(path) => Self::Bundled(normalize(&path.with_file_name(reference))),
            Self::BundleRoot(_) | Self::BuiltIn(_) => Self::Bundled(reference.into()),
        }
    }

    /// Returns a location that is the same for every path to one file.
    pub fn canonical(&self) -> Self {
        if let Self::File(path) = self
            && let Ok(canonical) = path.canonicalize()
        {
            return Self::File(canonical);
        }
        self.clone()
    }

    /// Returns the bytes of the document.
    pub fn read<'b>(&self, bundle: Option<&'b Bundle>) -> io::Result<Cow<'b, [u8]>> {
        let text = match self {
            Self::File(path) => return fs::read(path).map(Cow::Owned),
            Self::BundleRoot(_) => bundle.map(|bundle| bundle.root_text.as_str()),
            Self::Bundled(path) => {
                let path = path.to_string_lossy().replace('\\', "/");
                bundle.and_then(|bundle| bundle.file(&path))
            }
            Self::BuiltIn(text) => Some(*text),
        };
        let text = text.ok_or(io::ErrorKind::NotFound)?;
        Ok(Cow::Borrowed(text.as_bytes()))
    }

    /// Returns help for a missing file, if there is one whose name differs only in case. That is
    /// common in schema sets that were made on Windows.
    pub fn case_help(&self) -> Option<String> {
        let Self::File(path) = self else {
            return None;
        };
        let missing = path.file_name()?;
        let folder = match path.parent() {
            Some(folder) if !folder.as_os_str().is_empty() => folder,
            _ => Path::new("."),
        };

        let entries = folder.read_dir().ok()?.flatten();
        let found = entries
            .map(|entry| entry.file_name())
            .find(|name| name != missing && name.eq_ignore_ascii_case(missing))?;
        let found = quote(&found.to_string_lossy());
        Some(format!("the file is called {found}"))
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::BundleRoot(name) => write!(f, "<bundled>/{name}"),
            Self::Bundled(path) => write!(f, "<bundled>/{}", path.display()),
            Self::BuiltIn(_) => f.write_str("<built in>"),
        }
    }
}

/// Whether a reference is a URI with a scheme other than `file`.
pub(super) fn is_remote(reference: &str) -> bool {
    let Some((scheme, _)) = reference.split_once(':') else {
        return false;
    };
    let is_scheme_byte = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    // A single letter is a Windows drive.
    scheme.len() > 1 && scheme.bytes().all(is_scheme_byte) && !scheme.eq_ignore_ascii_case("file")
}

/// Returns the file that a local reference means, when it is written in a file in `folder`.
///
/// A reference should be a URI, but is often a file name. So backslashes count as slashes, and if
/// no file exists under the reading as a URI, two other readings are tried.
pub(super) fn local_path(folder: &Path, reference: &str) -> PathBuf {
    let reference = reference.replace('\\', "/");
    let path = strip_file_scheme(&reference);
    let decoded = folder.join(&*percent_decode_str(path).decode_utf8_lossy());

    let as_uri = normalize(&decoded);
    if as_uri.exists() {
        return as_uri;
    }
    // The name of the file may really have a percent sign in it.
    let verbatim = normalize(&folder.join(path));
    if verbatim.exists() {
        return verbatim;
    }
    // After a symbolic link, `..` leads elsewhere on the disk than it does in a URI.
    if decoded.exists() { decoded } else { as_uri }
}

/// Returns the path in a `file:` URI. Any other reference is returned as it is.
fn strip_file_scheme(reference: &str) -> &str {
    let rest = match reference.split_once(':') {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file") => rest,
        _ => return reference,
    };
    let path = rest
        .strip_prefix("//localhost")
        .or_else(|| rest.strip_prefix("//"))
        .unwrap_or(rest);

    // In `file:///C:/folder`, the slash before the drive is not part of the path.
    let has_drive = path.get(2..3) == Some(":");
    if has_drive {
        path.trim_start_matches('/')
    } else {
        path
    }
}

/// Removes `.` and `..` from a path without looking at the disk, as a URI reference would.
fn normalize(path: &Path) -> PathBuf {
    let mut normalized = PathBuf::new();
    for component in path.components() {
        match (component, normalized.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => {
                normalized.pop();
            }
            _ => normalized.push(component),
        }
    }
    normalized
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_scheme_other_than_file_is_remote() {
        for reference in ["http://example.org/a.xsd", "urn:a", "git+ssh://host/a"] {
            assert!(is_remote(reference), "{reference}");
        }
        for reference in ["a.xsd", "C:/a.xsd", "FILE:///a.xsd", "folder/a:b.xsd"] {
            assert!(!is_remote(reference), "{reference}");
        }
    }

    #[test]
    fn a_reference_is_a_uri_or_a_file_name() {
        let cases = [
            ("a.xsd", "base/sub/a.xsd"),
            ("./../a.xsd", "base/a.xsd"),
            ("../../../a.xsd", "../a.xsd"),
            ("deeper\\a.xsd", "base/sub/deeper/a.xsd"),
            ("a%20b.xsd", "base/sub/a b.xsd"),
            ("file:a.xsd", "base/sub/a.xsd"),
            ("file:///top/a.xsd", "/top/a.xsd"),
            ("file://localhost/top/a.xsd", "/top/a.xsd"),
        ];
        for (reference, expected) in cases {
            let found = local_path(Path::new("base/sub"), reference);
            assert_eq!(found, Path::new(expected), "{reference}");
        }
        assert_eq!(strip_file_scheme("file:///C:/a.xsd"), "C:/a.xsd");
    }

    #[test]
    fn a_percent_sign_stays_if_the_file_has_one() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a%20b.xsd");
        fs::write(&path, "").unwrap();
        assert_eq!(local_path(folder.path(), "a%20b.xsd"), path);
    }
}
