//! The elements of one record with their places, for rules and conversions that look at it as a whole.

#![cfg_attr(not(any(feature = "imsmd", feature = "tw")), allow(dead_code))]

use lom_runtime::xml::{Event, Reader, trim};
use lom_runtime::{Code, Fault};
use std::ops::Range;

struct Row {
    local: String,
    parent: Option<usize>,
    children: Vec<usize>,
    is_foreign: bool,
    text: String,
    name_span: Range<usize>,
    text_span: Option<Range<usize>>,
}

#[derive(Default)]
pub(crate) struct Outline {
    rows: Vec<Row>,
    open: Option<usize>,
    namespace: String,
    /// The path of the record's parent.
    above: String,
}

impl Outline {
    pub fn accept(&mut self, event: Event, reader: &Reader<'_>) {
        let next = self.rows.len();
        match (event, self.open.map(|open| &mut self.rows[open])) {
            (Event::Start, parent) => {
                let name = reader.name();
                match parent {
                    Some(parent) => parent.children.push(next),
                    None => {
                        (self.namespace, self.above) =
                            (name.namespace.into(), reader.path_to(reader.depth() - 1))
                    }
                }
                self.rows.push(Row {
                    local: name.local.into(),
                    parent: self.open.replace(next),
                    children: Vec::new(),
                    is_foreign: name.namespace != self.namespace,
                    text: String::new(),
                    name_span: reader.name_span(),
                    text_span: None,
                });
            }
            (Event::End, Some(open)) => self.open = open.parent,
            (Event::Text, Some(open)) => {
                open.text.push_str(reader.text());
                if open.text_span.is_none() && !trim(reader.text()).is_empty() {
                    open.text_span = Some(reader.trimmed(reader.span()));
                }
            }
            _ => {}
        }
    }

    /// Every element in document order, the record's own first.
    pub fn spots(&self) -> impl Iterator<Item = Spot<'_>> {
        (0..self.rows.len()).map(|index| Spot {
            outline: self,
            index,
        })
    }
}

/// One element.
#[derive(Clone, Copy)]
pub(crate) struct Spot<'o> {
    outline: &'o Outline,
    index: usize,
}

impl<'o> Spot<'o> {
    fn row(self) -> &'o Row {
        &self.outline.rows[self.index]
    }

    pub fn name(self) -> &'o str {
        &self.row().local
    }

    /// Its own text, trimmed.
    pub fn text(self) -> &'o str {
        trim(&self.row().text)
    }

    /// Itself and its ancestors in the record.
    pub fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |spot| {
            spot.row().parent.map(|index| Self { index, ..*spot })
        })
    }

    /// Its children in the record's namespace.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.row()
            .children
            .iter()
            .map(move |&index| Self { index, ..self })
            .filter(|child| !child.row().is_foreign)
    }

    /// The elements at a path below it, such as `title/string`.
    pub fn all(self, path: &str) -> Vec<Self> {
        let step = |spots: Vec<Self>, name: &str| {
            spots
                .into_iter()
                .flat_map(Self::children)
                .filter(|child| child.name() == name)
                .collect()
        };
        path.split('/').fold(vec![self], step)
    }

    /// Those of them that have text.
    pub fn filled(self, path: &str) -> Vec<Self> {
        self.all(path)
            .into_iter()
            .filter(|spot| !spot.text().is_empty())
            .collect()
    }

    /// A fault at its text, or else at its name.
    pub fn fault(self, code: Code, message: String) -> Fault {
        let mut names: Vec<&str> = self.lineage().map(Self::name).collect();
        names.reverse();
        let span = self
            .row()
            .text_span
            .clone()
            .unwrap_or(self.row().name_span.clone());
        Fault::new(code, span, message).path(format!("{}/{}", self.outline.above, names.join("/")))
    }
}
