//! The path that names an element's place in its document.

use std::collections::HashMap;
use std::fmt::Write;

/// Follows the path of the open element below the root, such as `/general[1]/title[1]`.
///
/// Siblings are counted for each local name, so a path stays the same when children with different
/// names change their order. The root's own path is empty.
#[derive(Debug, Default)]
pub(crate) struct ElementPath {
    /// The path of the open element.
    pub path: String,
    open: Vec<Level>,
}

/// One open element.
#[derive(Debug)]
struct Level {
    /// The length of its parent's path.
    parent_len: usize,
    /// How many children it has had with each local name.
    children: HashMap<String, usize>,
}

impl ElementPath {
    /// Enters the root, or the next child of the open element.
    pub fn open(&mut self, local: &str) {
        let parent_len = self.path.len();
        if let Some(parent) = self.open.last_mut() {
            let count = parent.children.entry(local.into()).or_insert(0);
            *count += 1;
            write!(self.path, "/{local}[{count}]").expect("writing to a string cannot fail");
        }
        self.open.push(Level {
            parent_len,
            children: HashMap::new(),
        });
    }

    /// Leaves the open element.
    pub fn close(&mut self) {
        let level = self.open.pop().expect("only an open element is closed");
        self.path.truncate(level.parent_len);
    }
}
