//! Compares the children that two types allow (`cvc-complex-type` 2.4).

use super::comparison::Comparison;
use super::findings::Finding;
use super::graph::NodeId;
use super::subject::Subject;
use crate::diff::content::{self, ContentModel, Match, Matcher, Narrowing};
use crate::model::Complex;
use lom_runtime::tables::{Bounds, Name, TypeId};
use std::rc::Rc;

/// The most runs of children that a message shows.
const MAX_SHOWN: usize = 12;

impl Comparison<'_> {
    pub(super) fn compare_children(&mut self, node: NodeId, old: TypeId, new: TypeId) {
        let subject = self.graph[node].subject.clone();
        let outcome = content::compare(
            &ContentModel::of(self.old, old),
            &ContentModel::of(self.new, new),
        );
        for narrowing in &outcome.narrowings {
            match *narrowing {
                // The idiom may have set the same limit. It is on the parent's declaration, though,
                // and another element of this type may lack it.
                Narrowing::Fewer { name, .. } if self.is_marked(name, &outcome.matches) => {
                    let predicate = "now has bounds for children that a marker limited before";
                    let finding = Finding::unproven(&subject, predicate);
                    self.report(node, finding.once());
                }
                _ => self.report(node, describe(narrowing, &subject, self.family(old))),
            }
        }

        let is_extension_point = self.is_profiled(old);
        for found in outcome.matches {
            self.link_match(node, found, is_extension_point);
        }
    }

    /// Whether the old child of this name has the marker of the once-only idiom.
    fn is_marked(&self, name: &Name, matches: &[Match<'_>]) -> bool {
        let tables = &self.old.tables;
        let has_marker = |complex: &Rc<Complex>| {
            let mut uses = complex.attributes.uses.iter();
            uses.any(|one| one.is_fixed() && self.markers.contains(&tables[one.name]))
        };
        matches.iter().any(|found| match found.old {
            Matcher::Element(id, own) if own == name => {
                self.old.complex(tables[id].ty).is_some_and(has_marker)
            }
            _ => false,
        })
    }
}

fn describe(narrowing: &Narrowing<'_>, subject: &Subject, family: TypeId) -> Finding {
    let of_type = |subject: &Subject, predicate: String| {
        Finding::narrowed(subject, predicate).once_in_family(family)
    };
    match *narrowing {
        Narrowing::Removed { name, old } => {
            let predicate = format!("no longer allows the element `{}`", name.local);
            of_type(&subject.at(old, None), predicate)
        }
        Narrowing::Fewer {
            name,
            max,
            was,
            new,
        } => {
            let was = match was {
                Bounds::UNBOUNDED => "there was no limit".to_owned(),
                was => format!("the limit was {was}"),
            };
            let predicate = format!(
                "now allows `{}` at most {}, where {was}",
                name.local,
                times(max)
            );
            Finding::narrowed(&subject.at(None, new), predicate)
        }
        Narrowing::Required { name, min, new } => {
            let mut predicate = format!("now requires the element `{}`", name.local);
            if min > 1 {
                predicate += &format!(" {}", times(min));
            }
            Finding::narrowed(&subject.at(None, new), predicate)
        }
        Narrowing::Wildcard { old } => {
            let predicate = "no longer allows all the elements that its wildcard did";
            Finding::narrowed(&subject.at(old, None), predicate).once_for_old_site()
        }
        Narrowing::Misplaced(ref children) => {
            let (last, before) = children
                .split_last()
                .expect("the last child is the misplaced one");
            let place = match before {
                [] => "as its first child".to_owned(),
                _ => format!("after {}", sequence(before)),
            };
            of_type(
                subject,
                format!("no longer allows {} {place}", child(*last)),
            )
        }
        Narrowing::Incomplete(ref children) if children.is_empty() => {
            of_type(subject, "now requires a child".to_owned())
        }
        Narrowing::Incomplete(ref children) => of_type(
            subject,
            format!("now requires more children after {}", sequence(children)),
        ),
        Narrowing::Unproven => {
            let predicate = "has a new content model, which has too many states to compare";
            Finding::unproven(subject, predicate).once_in_family(family)
        }
    }
}

/// Lists children, as in "`a`, `b` 5 times, `c`". Of a long list, it gives the end.
fn sequence(children: &[Option<&Name>]) -> String {
    let describe = |run: &[Option<&Name>]| match run.len() {
        1 => child(run[0]),
        count => format!("{} {}", child(run[0]), times(count as u64)),
    };
    let mut runs: Vec<String> = children.chunk_by(|a, b| a == b).map(describe).collect();
    if runs.len() > MAX_SHOWN {
        runs.splice(..runs.len() - MAX_SHOWN, ["…".to_owned()]);
    }
    runs.join(", ")
}

fn child(name: Option<&Name>) -> String {
    match name {
        Some(name) => format!("`{}`", name.local),
        None => "an element of its wildcard".to_owned(),
    }
}

fn times(count: u64) -> String {
    match count {
        1 => "once".to_owned(),
        _ => format!("{count} times"),
    }
}
