//! Reads and writes the children of an element, singly or as groups.

use super::content::{Content, Group};
use super::reader::{Read, Reader, Stop};
use super::writer::Writer;
use crate::diagnostic::{Code, Fault};
use crate::xml::tree::QName;

// Where the schema fixes the order, generated code asks for each leaf in turn: `one`, `optional`,
// `many`, and their like for groups. Where the order is free, it loops over `next_in` and stores
// each child with one of the `take` methods.
impl Reader<'_> {
    /// Returns the namespace and local name of the next child, which must exist.
    pub fn next_name(&mut self) -> Read<(&str, &str)> {
        if self.peek()?.is_none() {
            return self.unrepresentable();
        }
        let name = self.xml.name();
        Ok((name.namespace, name.local))
    }

    /// Returns the leaf of the next child, counted from `base`, if it is one of the `leaves` leaves
    /// that start there.
    #[inline]
    pub fn next_in(&mut self, base: u32, leaves: u32) -> Read<Option<u32>> {
        let Some(leaf) = self.peek()? else {
            return Ok(None);
        };
        // A leaf before `base` wraps to a large number, so one comparison checks both ends.
        let relative = leaf.wrapping_sub(base);
        Ok((relative < leaves).then_some(relative))
    }

    /// Reads the next child, whichever leaf it is.
    pub fn take<T: Content>(&mut self) -> Read<T> {
        self.child(T::read)
    }

    /// Reads the next child onto the end of a list.
    pub fn take_more<T: Content>(&mut self, field: &mut Vec<T>) -> Read<()> {
        self.reserve(size_of::<T>())?;
        self.push_child(field)
    }

    /// The parent holds only a `Vec`, so its frame has no room for an item. This keeps the item out
    /// of that frame, and out of the one that checks the stack.
    #[inline(never)]
    fn push_child<T: Content>(&mut self, field: &mut Vec<T>) -> Read<()> {
        push(field, self.child(T::read))
    }

    /// Reads the next child into a field that must still be empty.
    pub fn take_once<T: Content>(&mut self, field: &mut Option<T>) -> Read<()> {
        if field.is_some() {
            return Err(self.stop_repeated());
        }
        store(field, self.child(T::read))
    }

    /// Stops at a second child for one field. The schema allows that where an element reuses a type
    /// without the once-only constraint.
    #[cold]
    fn stop_repeated(&mut self) -> Stop {
        let message = format!(
            "the Rust type has a place for only one `{}` here",
            self.xml.name().qname
        );
        let help = "merge it with the first, or remove it".to_owned();
        self.stop(Fault::without_span(Code::UNREPRESENTABLE, message).help(help))
    }

    /// Reads the next child, which must be this leaf.
    pub fn one<T: Content>(&mut self, leaf: u32) -> Read<T> {
        if self.next_in(leaf, 1)?.is_none() {
            return self.unrepresentable();
        }
        self.child(T::read)
    }

    /// Reads the next child if it is this leaf.
    pub fn optional<T: Content>(&mut self, leaf: u32) -> Read<Option<T>> {
        if self.next_in(leaf, 1)?.is_none() {
            return Ok(None);
        }
        self.child(T::read).map(Some)
    }

    /// Reads children for as long as they are this leaf.
    pub fn many<T: Content>(&mut self, leaf: u32) -> Read<Vec<T>> {
        let mut items = Vec::new();
        while self.next_in(leaf, 1)?.is_some() {
            self.take_more(&mut items)?;
        }
        Ok(items)
    }

    /// Reads a group that occurs exactly once, and whose first leaf is `base`.
    pub fn group<G: Group>(&mut self, base: u32) -> Read<G> {
        self.reserve(size_of::<G>())?;
        G::read(self, base)
    }

    /// Reads the group to which the next child belongs.
    pub fn take_group<G: Group>(&mut self, base: u32) -> Read<G> {
        let before = self.children_read();
        let result = self.group(base);
        // Callers loop while the next child belongs to the group, so it must take at least one.
        if result.is_ok() && self.children_read() == before {
            return self.unrepresentable();
        }
        result
    }

    /// Reads the group to which the next child belongs onto the end of a list.
    pub fn take_more_groups<G: Group>(&mut self, field: &mut Vec<G>, base: u32) -> Read<()> {
        self.reserve(size_of::<G>())?;
        self.push_group(field, base)
    }

    /// Like [`push_child`](Self::push_child), for a group.
    #[inline(never)]
    fn push_group<G: Group>(&mut self, field: &mut Vec<G>, base: u32) -> Read<()> {
        push(field, self.take_group(base))
    }

    /// Reads a group if the next child belongs to it.
    pub fn optional_group<G: Group>(&mut self, base: u32) -> Read<Option<G>> {
        if self.next_in(base, G::LEAVES)?.is_none() {
            return Ok(None);
        }
        self.take_group(base).map(Some)
    }

    /// Reads a group again and again, for as long as the next child belongs to it.
    pub fn groups<G: Group>(&mut self, base: u32) -> Read<Vec<G>> {
        let mut groups = Vec::new();
        while self.next_in(base, G::LEAVES)?.is_some() {
            self.take_more_groups(&mut groups, base)?;
        }
        Ok(groups)
    }

    /// Reads mixed content in order. Each `G` is one child, or a run of text made by `text`.
    pub fn mixed<G: Group>(&mut self, text: fn(String) -> G) -> Read<Vec<G>> {
        // The group is the whole content model, so its leaves start at zero.
        let children = self.groups(0)?;
        Ok(self.mixed_text()?.interleave(children, text))
    }
}

// A `match` that built each variant itself would hold the values of all its arms in one stack
// frame, at least in a debug build. With these, an arm is a call whose result is returned as it is.
impl Reader<'_> {
    /// Reads a value with `read`, and makes it a variant with `wrap`.
    #[inline(never)]
    pub fn variant<T, E>(&mut self, wrap: fn(T) -> E, read: fn(&mut Self) -> Read<T>) -> Read<E> {
        self.reserve(size_of::<T>())?;
        read(self).map(wrap)
    }

    /// Stops at a root element for which `Root` has no variant.
    #[cold]
    pub fn unknown_root<T>(&mut self) -> Read<T> {
        let message = format!("`Root` has no variant for `{}`", self.xml.name().qname);
        let help = "if it is a global element, generate the code with it as a further `root`";
        let fault = Fault::without_span(Code::UNREPRESENTABLE, message).help(help.to_owned());
        Err(self.stop(fault))
    }

    /// Like [`variant`](Self::variant), for the root element as a variant of `Root` that is boxed.
    #[inline(never)]
    pub fn boxed_variant<T, E>(
        &mut self,
        wrap: fn(Box<T>) -> E,
        read: fn(&mut Self) -> Read<T>,
    ) -> Read<E> {
        self.reserve(size_of::<T>())?;
        self.variant(Box::new, read).map(wrap)
    }

    /// Like [`variant`](Self::variant), for an alternative of a choice that starts at `leaf`.
    #[inline(never)]
    pub fn alternative<T, E>(
        &mut self,
        wrap: fn(T) -> E,
        read: fn(&mut Self, u32) -> Read<T>,
        leaf: u32,
    ) -> Read<E> {
        read(self, leaf).map(wrap)
    }
}

/// Adds an item that has been read to a list. It is a function apart so that its copies of the item
/// are not on the stack while the item is read.
fn push<T>(list: &mut Vec<T>, item: Read<T>) -> Read<()> {
    // Most lists have one item, and a first `push` would allocate room for four.
    if list.is_empty() {
        list.reserve_exact(1);
    }
    list.push(item?);
    Ok(())
}

/// Like [`push`], for an optional field.
pub(super) fn store<T>(field: &mut Option<T>, value: Read<T>) -> Read<()> {
    *field = Some(value?);
    Ok(())
}

impl Writer<'_> {
    /// Writes a child with this name.
    pub fn element<T: Content>(&mut self, namespace: &str, local: &str, value: &T) {
        self.prefixed_element(None, namespace, local, value);
    }

    /// Writes a child with this name, and with this prefix if it is free.
    pub fn prefixed_element<T: Content>(
        &mut self,
        prefix: Option<&str>,
        namespace: &str,
        local: &str,
        value: &T,
    ) {
        self.named_child(prefix, namespace, local, &|writer| value.write(writer));
    }

    fn named_child(
        &mut self,
        prefix: Option<&str>,
        namespace: &str,
        local: &str,
        write: &dyn Fn(&mut Self),
    ) {
        let name = QName {
            prefix: prefix.map(String::from),
            ..QName::new(namespace, local)
        };
        self.child(name, write);
    }

    /// Writes a child with this name for each value of an `Option` or a `Vec`.
    pub fn elements<'v, T: Content + 'v>(
        &mut self,
        namespace: &str,
        local: &str,
        values: impl IntoIterator<Item = &'v T>,
    ) {
        for value in values {
            self.element(namespace, local, value);
        }
    }

    /// Writes the children of a group.
    pub fn group<G: Group>(&mut self, group: &G) {
        group.write(self);
    }

    /// Writes the children of each group of an `Option` or a `Vec`.
    pub fn groups<'v, G: Group + 'v>(&mut self, groups: impl IntoIterator<Item = &'v G>) {
        for group in groups {
            group.write(self);
        }
    }
}
