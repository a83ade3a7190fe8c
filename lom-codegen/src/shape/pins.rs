//! Applies the options `boxed`, `unboxed`, `typed` and `untyped`.

use crate::diagnostics::{Reporter, code};
use crate::shape::graph::{self, Components, Link};
use crate::shape::item::{Cardinality, Shape};
use crate::shape::options::{Pin, Pinned};
use crate::shape::selector::{self, Target};
use crate::shape::ty::{ItemId, Ty, Wrapper};
use lom_runtime::phrase::quote;
use std::collections::BTreeSet;

/// The fields and variants whose box, or lack of one, the user has chosen. Each is given by its
/// item and its index.
pub(super) type PinnedBoxes = BTreeSet<(ItemId, usize)>;

/// Applies the pins to a shape whose names are assigned, and whose cycles are boxed.
pub(super) fn apply(shape: &mut Shape, pins: &[Pin], reporter: &mut Reporter) -> PinnedBoxes {
    let mut pinned = PinnedBoxes::new();
    if pins.is_empty() {
        return pinned;
    }
    let on_cycles = boxed_members(shape);

    for pin in pins {
        let is_for_all = pin.selector == selector::ALL;
        let targets = selector::select_holders(shape, &pin.selector);
        let mut has_applied = false;
        for &target in &targets {
            let Target::Member(id, index) = target else {
                unreachable!("only a field or variant holds a type");
            };
            let is_needed = is_for_all && on_cycles.contains(&(id, index));
            match pin.choice {
                Pinned::Boxed | Pinned::Unboxed if can_be_boxed(shape, id, index) && !is_needed => {
                    let pointer = (pin.choice == Pinned::Boxed).then_some(Wrapper::Box);
                    shape.set_pointer(id, index, pointer);
                    pinned.insert((id, index));
                    has_applied = true;
                }
                Pinned::Boxed | Pinned::Unboxed => {}
                Pinned::Typed | Pinned::Untyped => {
                    has_applied |= set_typed(shape, id, index, pin.choice)
                }
            }
        }

        if targets.is_empty() && !is_for_all {
            selector::report_unmatched(shape, &pin.selector, reporter);
        } else if !has_applied && !is_for_all {
            report_unsuitable(pin, reporter);
        }
    }
    report_unboxed_cycles(shape, &pinned, reporter);
    pinned
}

fn boxed_members(shape: &Shape) -> BTreeSet<(ItemId, usize)> {
    let mut boxed = BTreeSet::new();
    for id in shape.named() {
        let links = graph::links(&shape[id].kind).filter(|link| link.pointer.is_some());
        boxed.extend(links.map(|link| (id, link.index)));
    }
    boxed
}

fn can_be_boxed(shape: &Shape, id: ItemId, index: usize) -> bool {
    graph::link(&shape[id].kind, index)
        .is_some_and(|link| link.can_have_pointer(shape) && link.cardinality != Cardinality::Many)
}

/// Wraps the text of an element in `Typed`, or unwraps it. Returns whether it is such text.
fn set_typed(shape: &mut Shape, id: ItemId, index: usize, choice: Pinned) -> bool {
    // A variant for a derived type knows that type already.
    let Some(ty) = shape[id]
        .kind
        .element_ty(index)
        .filter(|_| !shape[id].kind.is_derived_enum())
    else {
        return false;
    };
    let is_text = match ty.innermost() {
        Ty::Item(item) => shape[*item].kind.as_value_enum().is_some(),
        other => *other != Ty::AnyElement && *other != Ty::ANY_CONTENT,
    };
    // `Text` takes the attributes itself.
    if !is_text || ty.wrappers().any(|wrapper| wrapper == Wrapper::Text) {
        return false;
    }

    let ty = shape[id].kind.element_ty_mut(index).expect("it has a type");
    let content = ty.content_mut();
    let plain = content.without(Wrapper::Typed).clone();
    *content = match choice {
        Pinned::Typed => plain.wrapped(Wrapper::Typed),
        _ => plain,
    };
    true
}

fn report_unsuitable(pin: &Pin, reporter: &mut Reporter) {
    let (option, suitable) = match pin.choice {
        Pinned::Boxed => ("boxed", "one element or group that has a struct or an enum"),
        Pinned::Unboxed => (
            "unboxed",
            "one element or group that has a struct or an enum",
        ),
        Pinned::Typed => ("typed", "an element that has only text"),
        Pinned::Untyped => ("untyped", "an element that has only text"),
    };
    let message = format!("`{option}` cannot apply to {}", quote(&pin.selector));
    reporter.error(None, code::OPTION, message).help(format!(
        "it is for a field or variant that holds {suitable}"
    ));
}

/// Reports each pin that has taken the last box from a cycle.
fn report_unboxed_cycles(shape: &Shape, pinned: &PinnedBoxes, reporter: &mut Reporter) {
    let components = Components::of(shape, Link::is_by_value);
    for &(id, index) in pinned {
        let link = graph::link(&shape[id].kind, index).expect("a pinned member holds an item");
        if link.is_by_value() && components.is_on_cycle(id, &link) {
            let message = format!(
                "`{}` cannot be unboxed: `{}` would contain itself",
                shape.member_path(id, index),
                shape[id].label.name
            );
            reporter.error(shape[id].site, code::OPTION, message);
        }
    }
}
