//! Where schema text comes from. Nothing here touches the network.

use super::options::Bundle;
use percent_encoding::percent_decode_str;
use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::{fmt, fs, io};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Location {
    File(PathBuf),
    /// A file of the bundle.
    Bundled(PathBuf),
    BundleRoot(&'static str),
    /// The declarations of the `xml:` or `xsi:` attributes.
    BuiltIn(&'static str),
}

pub(super) const XML_ATTRIBUTES: Location = Location::BuiltIn(include_str!("xml.xsd"));
pub(super) const XSI_ATTRIBUTES: Location = Location::BuiltIn(include_str!("xsi.xsd"));

/// Whether a reference has a scheme other than `file`. One letter is a Windows drive.
pub(super) fn is_remote(reference: &str) -> bool {
    reference.split_once(':').is_some_and(|(scheme, _)| {
        scheme.len() > 1
            && !scheme.eq_ignore_ascii_case("file")
            && scheme
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
    })
}

/// The path without `.` and `..`, which URI references resolve without looking at the disk.
fn tidy(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for component in path.components() {
        match (component, tidy.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(tidy.pop()),
            _ => tidy.push(component),
        }
    }
    tidy
}

/// The file that a local reference means. Backslashes count as slashes, and percent escapes are
/// decoded unless a file has them in its name.
pub(super) fn local_path(folder: &Path, reference: &str) -> PathBuf {
    let reference = reference.replace('\\', "/");
    let path = match reference
        .get(..5)
        .filter(|scheme| scheme.eq_ignore_ascii_case("file:"))
        .map(|_| &reference[5..])
    {
        Some(rest) => {
            let rest = rest
                .strip_prefix("//localhost")
                .or(rest.strip_prefix("//"))
                .unwrap_or(rest);
            if rest.get(2..3) == Some(":") {
                rest.trim_start_matches('/')
            } else {
                rest
            }
        }
        None => &reference,
    };
    let decoded = folder.join(&*percent_decode_str(path).decode_utf8_lossy());
    [tidy(&decoded), tidy(&folder.join(path)), decoded.clone()]
        .into_iter()
        .find(|path| path.exists())
        .unwrap_or_else(|| tidy(&decoded))
}

impl Location {
    /// What a local reference in this file means.
    pub(super) fn join(&self, reference: &str) -> Self {
        match self {
            _ if reference.is_empty() => self.clone(),
            Self::File(path) => Self::File(local_path(path.parent().unwrap_or(path), reference)),
            Self::Bundled(path) => Self::Bundled(tidy(&path.with_file_name(reference))),
            Self::BundleRoot(_) | Self::BuiltIn(_) => Self::Bundled(reference.into()),
        }
    }

    /// The same for every path to one file.
    pub(super) fn identity(&self) -> Self {
        match self {
            Self::File(path) => Self::File(path.canonicalize().unwrap_or_else(|_| path.clone())),
            _ => self.clone(),
        }
    }

    pub(super) fn read(&self, bundle: Option<&Bundle>) -> io::Result<Cow<'static, [u8]>> {
        match self {
            Self::File(path) => fs::read(path).map(Cow::Owned),
            Self::Bundled(path) => {
                let text = bundle
                    .and_then(|bundle| bundle.file(&path.to_string_lossy().replace('\\', "/")));
                text.map(|text| text.as_bytes().into())
                    .ok_or(io::ErrorKind::NotFound.into())
            }
            Self::BundleRoot(_) => Ok(bundle
                .expect("only a bundle has a root")
                .root_text
                .clone()
                .into_bytes()
                .into()),
            Self::BuiltIn(text) => Ok(text.as_bytes().into()),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Bundled(path) => write!(f, "<bundled>/{}", path.display()),
            Self::BundleRoot(name) => write!(f, "<bundled>/{name}"),
            Self::BuiltIn(_) => f.write_str("<built in>"),
        }
    }
}
