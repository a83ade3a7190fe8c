//! The paths of the entries in a package. They have `/` between folders, and never name real files.

/// Returns the path that a relative reference leads to from the file `from`.
///
/// Returns `None` if the reference is absolute, or climbs out of the package. A path that names a
/// folder ends in `/`, so that it can be the base of another reference.
pub(super) fn resolve(from: &str, reference: &str) -> Option<String> {
    // Packages that were made on Windows may have backslashes.
    let reference = reference.replace('\\', "/");

    // A colon in the first segment ends the name of a URI scheme or of a drive.
    let has_scheme = reference
        .split('/')
        .next()
        .is_some_and(|first| first.contains(':'));
    if has_scheme || reference.starts_with('/') {
        return None;
    }

    let mut segments: Vec<&str> = from.split('/').collect();
    // The reference starts from the folder, so the name of the file goes.
    segments.pop();
    for segment in reference.split('/') {
        // An empty segment marks a folder, and stays only if it is the last.
        segments.pop_if(|last| last.is_empty());
        match segment {
            "." | "" => segments.push(""),
            ".." => {
                segments.pop()?;
                segments.push("");
            }
            _ => segments.push(segment),
        }
    }
    Some(segments.join("/"))
}

/// Returns the name of a file in lower case, without its folders.
pub(super) fn base_name(path: &str) -> String {
    match path.rsplit_once('/') {
        Some((_, name)) => name.to_lowercase(),
        None => path.to_lowercase(),
    }
}

#[cfg(test)]
mod tests {
    use super::resolve;

    #[test]
    fn references_stay_inside_the_package() {
        let cases = [
            ("b.xml", Some("a/b.xml")),
            (".\\b//../c.xml", Some("a/c.xml")),
            ("../b/", Some("b/")),
            ("b/c:d.xml", Some("a/b/c:d.xml")),
            ("../../x", None),
            ("b/../../../x", None),
            ("/x", None),
            ("C:\\x", None),
            ("file:///x", None),
        ];
        for (reference, expected) in cases {
            let resolved = resolve("a/imsmanifest.xml", reference);
            assert_eq!(resolved.as_deref(), expected, "{reference}");
        }
    }
}
