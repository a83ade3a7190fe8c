//! Keeps markup with its element when a value is edited between reading and writing.
//!
//! Markup names elements by position, as in `/payment[2]`, and an edit can put another value
//! there. So reading also stores a digest of each value in the lists on such a path. Writing takes
//! the digests again, finds where each value has gone, and moves its markup along.
//!
//! Where that is not certain, markup that only affects how a value is written takes the likeliest
//! position. Markup that gives a value its meaning is never guessed at: writing is refused.

mod alignment;
mod outline;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::limits::Limits;
use crate::tables::Mapping;
use crate::xml::tree::{DocumentMarkup, ElementMarkup};
use alignment::{Fate, align};
use outline::{NodeId, Outline};
use std::collections::{BTreeMap, BTreeSet};

/// A value as it is written without any markup, from which digests are taken.
#[derive(Debug)]
pub(super) struct Survey {
    outline: Outline,
    limits: Limits,
}

/// The markup of the elements of one document, by their paths as they will be written.
#[derive(Debug, Clone, Default)]
pub(super) struct Placed {
    pub elements: BTreeMap<String, ElementMarkup>,
    /// The paths of those whose values are known to be as they were read.
    pub unchanged: BTreeSet<String>,
}

impl Placed {
    /// Removes the markup of the element with this path, and of those below it.
    pub fn remove_branch(&mut self, path: &str) {
        while let Some((next, _)) = self.elements.range(path.to_owned()..).next()
            && next.starts_with(path)
        {
            self.elements.remove(&next.clone());
        }
    }
}

/// The markup of an element and of those below it.
#[derive(Default)]
struct Branch {
    own: Option<ElementMarkup>,
    /// By local name, and then by index from 0.
    lists: BTreeMap<String, BTreeMap<usize, Branch>>,
}

impl Branch {
    fn of(markup: &DocumentMarkup, limits: Limits) -> Self {
        let mut root = Self::default();
        for (path, element) in markup.elements() {
            // JSON that was changed by hand can have a path that no element could have.
            let Some(steps) = steps(&path).filter(|steps| steps.len() < limits.depth) else {
                continue;
            };
            let mut branch = &mut root;
            for (local, index) in steps {
                let list = branch.lists.entry(local.into()).or_default();
                branch = list.entry(index).or_default();
            }
            branch.own = Some(element);
        }
        root
    }

    /// Describes all here and below that gives a value its meaning, so that two branches can be
    /// compared. It is empty if there is nothing of the kind.
    fn meaning(&self) -> String {
        let mut meaning = String::new();
        if let Some(own) = &self.own {
            if own.is_retyped {
                for attribute in &own.attributes {
                    let bindings = Vec::from_iter(attribute.bindings.iter());
                    meaning += &format!("{} {:?} {bindings:?}", attribute.name, attribute.value);
                }
            }
            for binding in own.bindings.iter() {
                meaning += &format!("{binding:?}");
            }
        }
        for (local, list) in &self.lists {
            for (index, branch) in list {
                let inner = branch.meaning();
                if !inner.is_empty() {
                    meaning += &format!("{local}[{index}]({inner})");
                }
            }
        }
        meaning
    }

    fn has_retyped(&self) -> bool {
        let mut branches = self.lists.values().flat_map(BTreeMap::values);
        self.own.as_ref().is_some_and(|own| own.is_retyped) || branches.any(Self::has_retyped)
    }
}

/// Splits a path into local names and indices from 0.
fn steps(path: &str) -> Option<Vec<(&str, usize)>> {
    let mut steps = Vec::new();
    for step in path.split('/').skip(1) {
        let (local, position) = step.strip_suffix(']')?.split_once('[')?;
        steps.push((local, position.parse::<usize>().ok()?.checked_sub(1)?));
    }
    Some(steps)
}

impl Survey {
    /// Takes the digests of XML that has no indentation. Returns `None` if it is not well-formed.
    pub fn of(xml: &str, limits: Limits) -> Option<Self> {
        let outline = Outline::of(xml, limits)?;
        Some(Self { outline, limits })
    }

    /// Stores in the markup of a value that has just been read the digests that it will need.
    pub fn record(&self, markup: &mut DocumentMarkup) {
        let mut digests = BTreeMap::new();
        for path in markup.paths() {
            let mut node = Outline::ROOT;
            let mut list_path = String::new();
            for (local, index) in steps(path).expect("the reader makes well-formed paths") {
                list_path.extend(["/", local]);
                let siblings = self.outline.children(node, local);
                if !digests.contains_key(&list_path) {
                    digests.insert(list_path.clone(), self.outline.digests(siblings));
                }
                let Some(&child) = siblings.get(index) else {
                    break;
                };
                node = child;
                list_path += &format!("[{}]", index + 1);
            }
        }
        markup.digests = digests;
    }

    /// Adds to `placed` the markup of the value that is written at `path`.
    ///
    /// # Errors
    ///
    /// Fails if an edit might give some value the meaning of another.
    pub fn place(
        &self,
        markup: &DocumentMarkup,
        path: &str,
        mapping: Mapping,
        placed: &mut Placed,
    ) -> Result<(), Box<Diagnostic>> {
        let mut node = Outline::ROOT;
        for (local, index) in steps(path).expect("the writer makes well-formed paths") {
            node = self.outline.children(node, local)[index];
        }
        let mut mover = Mover {
            outline: &self.outline,
            digests: &markup.digests,
            mapping,
            placed,
        };
        let position = Position {
            old_path: String::new(),
            new_path: path.into(),
            node,
            is_unchanged: false,
        };
        mover.move_branch(Branch::of(markup, self.limits), &position)
    }
}

/// Where an element was read, and where it is written.
struct Position {
    old_path: String,
    new_path: String,
    node: NodeId,
    is_unchanged: bool,
}

/// Moves the markup of one document to the new positions of its elements.
struct Mover<'a> {
    outline: &'a Outline,
    digests: &'a BTreeMap<String, Vec<String>>,
    mapping: Mapping,
    placed: &'a mut Placed,
}

impl Mover<'_> {
    fn move_branch(&mut self, branch: Branch, at: &Position) -> Result<(), Box<Diagnostic>> {
        if let Some(own) = branch.own {
            self.placed.elements.insert(at.new_path.clone(), own);
            if at.is_unchanged {
                self.placed.unchanged.insert(at.new_path.clone());
            }
        }
        for (local, list) in branch.lists {
            self.move_list(&local, list, at)?;
        }
        Ok(())
    }

    fn move_list(
        &mut self,
        local: &str,
        list: BTreeMap<usize, Branch>,
        parent: &Position,
    ) -> Result<(), Box<Diagnostic>> {
        let siblings = self.outline.children(parent.node, local);
        let list_path = format!("{}/{local}", parent.old_path);

        // Markup that an earlier release has stored has no digests, and stays at its position.
        let mut fates = Vec::new();
        if let Some(old) = self.digests.get(&list_path) {
            fates = align(old, &self.outline.digests(siblings));
            if let Some(doubt) = self.find_doubt(&list, old, &fates, siblings.len()) {
                return Err(doubt.refusal(local, &parent.new_path, self.mapping));
            }
        }

        for (old_index, branch) in list {
            let fate = fates.get(old_index).copied().unwrap_or(Fate::Edited);
            if let Some(new_index) = fate.index(old_index)
                && let Some(&node) = siblings.get(new_index)
            {
                let position = Position {
                    old_path: format!("{list_path}[{}]", old_index + 1),
                    new_path: format!("{}/{local}[{}]", parent.new_path, new_index + 1),
                    node,
                    is_unchanged: matches!(fate, Fate::Kept(_)),
                };
                self.move_branch(branch, &position)?;
            }
        }
        Ok(())
    }

    /// Returns why the markup of an edited list cannot be moved, if there is a reason.
    fn find_doubt(
        &self,
        list: &BTreeMap<usize, Branch>,
        old: &[String],
        fates: &[Fate],
        new_len: usize,
    ) -> Option<Doubt> {
        let stays =
            |index: usize| fates[index] == Fate::Kept(index) || fates[index] == Fate::Edited;
        if (0..old.len()).all(stays) {
            return None;
        }
        let meaning = |index| list.get(&index).map(Branch::meaning).unwrap_or_default();
        let meanings: Vec<String> = (0..old.len()).map(meaning).collect();

        let has_types = list.values().any(Branch::has_retyped);
        let doubt = if has_types {
            Doubt::Type
        } else {
            Doubt::Prefix
        };

        let mut twin_meanings: BTreeMap<&str, &str> = BTreeMap::new();
        let mut sources = vec![None; new_len];
        for (index, fate) in fates.iter().enumerate() {
            let meaning = meanings[index].as_str();
            let is_doubtful = match fate {
                // Equal items with one meaning can stand for each other.
                Fate::Twin(_) => *twin_meanings.entry(&old[index]).or_insert(meaning) != meaning,
                Fate::Lost(_) => !meaning.is_empty(),
                Fate::Kept(_) | Fate::Edited | Fate::Removed => false,
            };
            if is_doubtful {
                return Some(doubt);
            }
            if let Some(new_index) = fate.index(index) {
                sources[new_index] = Some(index);
            }
        }

        // Where types may not move, each position must keep the meaning that it had.
        if has_types && !self.mapping.moves_kept_types() {
            for (index, source) in sources.iter().enumerate().take(old.len()) {
                let incoming = source.map_or("", |source| &meanings[source]);
                if incoming != meanings[index] {
                    return Some(Doubt::Type);
                }
            }
        }
        None
    }
}

/// What an edit might move to another value.
#[derive(Clone, Copy)]
enum Doubt {
    Type,
    Prefix,
}

impl Doubt {
    fn refusal(self, local: &str, parent_path: &str, mapping: Mapping) -> Box<Diagnostic> {
        let subject = match self {
            Self::Type => "an `xsi:type`",
            Self::Prefix => "a prefix that stands for several namespaces",
        };
        let mut message = format!(
            "the `{local}` elements have been edited, and {subject} could move from one to another"
        );
        let mut help =
            "write and read the document between changing these elements and moving them";
        if let Self::Type = self {
            if mapping.moves_kept_types() {
                help = "generate the code with the option `typed` for the field that has the type";
            } else {
                message += ": only mapping 2 keeps the type with its value";
                help = "generate the code with mapping 2, \
                        or set `markup` to its default to write no such type";
            }
        }
        let fault = Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned());
        Box::new(fault.path(format!("{parent_path}/{local}")).unlocated())
    }
}
