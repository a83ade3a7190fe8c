//! Restriction of a simple type by facets (Part 2 §4.3).

use super::Resolver;
use crate::diagnostics::code;
use crate::limits::Limit;
use crate::load::{Attr, FACETS, Node, Tag, Value};
use crate::model::{Simple, Token};
use lom_runtime::datatype::compare;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{
    Builtin, Facet, LiteralId, Pattern, PatternId, SimpleType, Span, TypeDef, TypeId, Variety,
    WhiteSpace,
};
use std::cmp::Ordering;
use std::collections::HashSet;

fn tag_of(facet: Facet) -> Tag {
    match facet {
        Facet::Length(_) => Tag::Length,
        Facet::MinLength(_) => Tag::MinLength,
        Facet::MaxLength(_) => Tag::MaxLength,
        Facet::Pattern(_) => Tag::Pattern,
        Facet::Enumeration(_) => Tag::Enumeration,
        Facet::MinInclusive(_) => Tag::MinInclusive,
        Facet::MinExclusive(_) => Tag::MinExclusive,
        Facet::MaxInclusive(_) => Tag::MaxInclusive,
        Facet::MaxExclusive(_) => Tag::MaxExclusive,
        Facet::TotalDigits(_) => Tag::TotalDigits,
        Facet::FractionDigits(_) => Tag::FractionDigits,
    }
}

/// `cos-applicable-facets`.
fn applies(tag: Tag, variety: &Variety) -> bool {
    let is_length = matches!(tag, Tag::Length | Tag::MinLength | Tag::MaxLength);
    let is_digits = matches!(tag, Tag::TotalDigits | Tag::FractionDigits);
    match (tag, variety) {
        (_, Variety::Atomic(Builtin::AnySimpleType))
        | (Tag::Enumeration, Variety::Atomic(Builtin::Boolean)) => false,
        (Tag::Pattern | Tag::Enumeration, _) => true,
        (_, Variety::Union(_)) => false,
        (Tag::WhiteSpace, _) => true,
        (_, Variety::List { .. }) => is_length,
        (_, Variety::Atomic(builtin)) => match builtin.primitive() {
            Builtin::Boolean => false,
            Builtin::Decimal => !is_length,
            ordered
                if ordered.is_moment()
                    || matches!(
                        ordered,
                        Builtin::Float | Builtin::Double | Builtin::Duration
                    ) =>
            {
                !is_length && !is_digits
            }
            _ => is_length,
        },
    }
}

/// A facet's value, for comparing it with another's.
#[derive(Clone, Copy)]
enum Measure {
    Count(u64),
    Bound(LiteralId),
}

fn measure(facet: Facet) -> Option<Measure> {
    match facet {
        Facet::Length(n)
        | Facet::MinLength(n)
        | Facet::MaxLength(n)
        | Facet::TotalDigits(n)
        | Facet::FractionDigits(n) => Some(Measure::Count(n)),
        Facet::MinInclusive(id)
        | Facet::MinExclusive(id)
        | Facet::MaxInclusive(id)
        | Facet::MaxExclusive(id) => Some(Measure::Bound(id)),
        Facet::Pattern(_) | Facet::Enumeration(_) => None,
    }
}

/// How a facet's value must compare with another's.
#[derive(Clone, Copy)]
enum Relation {
    Equal,
    AtLeast,
    AtMost,
    Above,
    Below,
}

impl Relation {
    fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::AtLeast => order.is_ge(),
            Self::AtMost => order.is_le(),
            Self::Above => order.is_gt(),
            Self::Below => order.is_lt(),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::AtLeast => "be at least",
            Self::AtMost => "be at most",
            Self::Above => "be more than",
            Self::Below => "be less than",
        }
    }
}

/// What a facet owes another of its type, whether that is its own or inherited.
fn relation(facet: Tag, other: Tag, is_inherited: bool) -> Option<Relation> {
    use Tag::{
        FractionDigits, Length, MaxExclusive, MaxInclusive, MaxLength, MinExclusive, MinInclusive,
        MinLength, TotalDigits,
    };
    Some(match (facet, other) {
        (Length, Length) => Relation::Equal,
        (Length | MinLength | MaxLength, MinLength)
        | (MaxLength, Length)
        | (TotalDigits, FractionDigits) => Relation::AtLeast,
        (Length | MinLength | MaxLength, MaxLength) | (MinLength, Length) => Relation::AtMost,
        (TotalDigits | FractionDigits, TotalDigits) | (FractionDigits, FractionDigits) => {
            Relation::AtMost
        }
        (MinInclusive, MaxInclusive) | (MinExclusive, MaxExclusive) => Relation::AtMost,
        (MinInclusive, MaxExclusive) | (MinExclusive, MaxInclusive) => Relation::Below,
        (MaxExclusive, MinInclusive) if is_inherited => Relation::Above,
        _ => return None,
    })
}

impl Resolver<'_> {
    /// The type that the facets in `node` make of `base`.
    pub(super) fn restrict(&mut self, base: TypeId, node: &Node) -> Option<(TypeDef, Simple)> {
        let mut derived = self.schema.tables[base].as_simple()?.clone();
        let mut simple = self
            .schema
            .simple(base)
            .map(|simple| Simple {
                tokens: Vec::new(),
                fixed: simple.fixed.clone(),
                ..**simple
            })
            .unwrap_or_default();
        let inherited = implied(&derived, &mut simple)
            .into_iter()
            .chain(derived.facets.iter().copied())
            .collect::<Vec<_>>();
        let (mut own, mut patterns, mut literals) =
            (Vec::<(Facet, &Value)>::new(), Vec::new(), Vec::new());
        let mut seen = HashSet::new();
        for child in node
            .children
            .iter()
            .filter(|child| FACETS.contains(&child.tag))
        {
            let (Some(value), name) = (child.value(Attr::Value), child.tag.name()) else {
                continue;
            };
            if !applies(child.tag, &derived.variety) {
                let message = format!(
                    "`xs:{name}` does not apply to {}",
                    self.schema.describe_type(base)
                );
                self.error(child.site, code::FACET, message);
                continue;
            }
            match child.tag {
                Tag::Pattern => patterns.push(value),
                Tag::Enumeration => {
                    match self.literal(
                        base,
                        value,
                        child,
                        &format!("value of {}", self.schema.describe_type(base)),
                    ) {
                        Ok(literal) => {
                            simple.tokens.push(Token {
                                text: literal.text.to_string(),
                                annotation: child.annotation.clone(),
                            });
                            literals.push(literal);
                        }
                        Err(fault) => drop(self.reporter.fault(value.site, code::FACET, fault)),
                    }
                }
                tag if !seen.insert(tag) => {
                    self.error(
                        child.site,
                        code::FACET,
                        format!("`xs:{name}` appears twice in one restriction"),
                    );
                }
                Tag::WhiteSpace => {
                    derived.white_space = self.white_space(derived.white_space, value, &simple)
                }
                _ => own.extend(self.facet(base, child, value).map(|facet| (facet, value))),
            }
        }
        self.check_facets(&own, &inherited, &derived.variety, &simple);
        simple.fixed.extend(
            node.children
                .iter()
                .filter(|child| FACETS.contains(&child.tag) && child.flag(Attr::Fixed))
                .map(|child| child.tag),
        );

        let mut own: Vec<Facet> = own.into_iter().map(|(facet, _)| facet).collect();
        if !literals.is_empty() {
            literals.sort_by(|a, b| a.key.cmp(&b.key));
            literals.dedup_by(|a, b| a.key == b.key);
            own.push(Facet::Enumeration(Span::append(
                &mut self.schema.tables.literals,
                literals,
            )));
        }
        // The patterns of each step all apply. Any other facet replaces the inherited one of its kind.
        let kept = derived
            .facets
            .iter()
            .copied()
            .filter(|&facet| own.iter().all(|&new| tag_of(new) != tag_of(facet)));
        derived.facets = own
            .iter()
            .copied()
            .chain(kept)
            .chain(self.pattern(&patterns).map(Facet::Pattern))
            .collect();
        Some((TypeDef::simple(base, derived), simple))
    }

    fn white_space(&mut self, inherited: WhiteSpace, value: &Value, base: &Simple) -> WhiteSpace {
        let own = match &*value.text {
            "preserve" => WhiteSpace::Preserve,
            "replace" => WhiteSpace::Replace,
            _ => WhiteSpace::Collapse,
        };
        if own < inherited || (own != inherited && base.fixed.contains(&Tag::WhiteSpace)) {
            self.error(
                value.site,
                code::FACET,
                format!(
                    "`xs:whiteSpace` must stay `{}`, as in the base type",
                    format!("{inherited:?}").to_lowercase()
                ),
            );
        }
        own
    }

    fn facet(&mut self, base: TypeId, node: &Node, value: &Value) -> Option<Facet> {
        let bound: fn(LiteralId) -> Facet = match node.tag {
            Tag::Length => return Some(Facet::Length(value.count())),
            Tag::MinLength => return Some(Facet::MinLength(value.count())),
            Tag::MaxLength => return Some(Facet::MaxLength(value.count())),
            Tag::TotalDigits => return Some(Facet::TotalDigits(value.count())),
            Tag::FractionDigits => return Some(Facet::FractionDigits(value.count())),
            Tag::MinInclusive => Facet::MinInclusive,
            Tag::MinExclusive => Facet::MinExclusive,
            Tag::MaxInclusive => Facet::MaxInclusive,
            _ => Facet::MaxExclusive,
        };
        let (tables, subject) = (
            &self.schema.tables,
            format!(
                "`xs:{}` for {}",
                node.tag.name(),
                self.schema.describe_type(base)
            ),
        );
        let SimpleType {
            variety: Variety::Atomic(builtin),
            facets,
            ..
        } = tables[base].as_simple()?
        else {
            return None;
        };
        let is_least = |least| compare(*builtin, value.text.trim(), least) == Some(Ordering::Equal);
        if node.tag == Tag::MaxExclusive && builtin.range().0.is_some_and(is_least) {
            let message = format!(
                "`xs:maxExclusive` must be more than the least `xs:{}`",
                builtin.name()
            );
            self.error(value.site, code::FACET, message);
            return None;
        }
        // An exclusive bound may repeat the base's, although that is no value of the base.
        let is_same = |id: LiteralId| {
            compare(*builtin, value.text.trim(), &tables[id].text) == Some(Ordering::Equal)
        };
        let repeats = facets.iter().any(|&facet| {
            tag_of(facet) == node.tag
                && matches!(measure(facet), Some(Measure::Bound(id)) if is_same(id))
        });
        match self.literal(
            if repeats { builtin.id() } else { base },
            value,
            node,
            &subject,
        ) {
            Ok(literal) => Some(bound(self.schema.tables.add(literal))),
            Err(fault) => {
                self.reporter.fault(value.site, code::FACET, fault);
                None
            }
        }
    }

    fn check_facets(
        &mut self,
        own: &[(Facet, &Value)],
        inherited: &[Facet],
        variety: &Variety,
        base: &Simple,
    ) {
        for &(facet, value) in own {
            let others = own
                .iter()
                .filter(|other| other.0 != facet)
                .map(|other| (other.0, false))
                .chain(inherited.iter().map(|&other| (other, true)));
            let fault = others.into_iter().find_map(|(other, is_inherited)| {
                let (tag, other_tag) = (tag_of(facet), tag_of(other));
                let (name, other_name) = (tag.name(), other_tag.name());
                let is_rival = matches!((tag, other_tag), (Tag::MinExclusive, Tag::MinInclusive) | (Tag::MaxExclusive, Tag::MaxInclusive) | (Tag::MinLength | Tag::MaxLength, Tag::Length));
                let repeats = |old: &Facet| tag_of(*old) == tag && matches!((measure(*old), measure(facet)), (Some(Measure::Count(a)), Some(Measure::Count(b))) if a == b);
                if is_rival && (!is_inherited || other_tag == Tag::Length) && !inherited.iter().any(repeats) {
                    return Some(format!("`xs:{name}` cannot stand beside `xs:{other_name}`"));
                }
                let is_fixed = tag == other_tag && base.fixed.contains(&tag);
                let relation = if is_fixed { Relation::Equal } else { relation(tag, other_tag, is_inherited)? };
                let (order, shown) = match (measure(facet)?, measure(other)?, variety) {
                    (Measure::Count(a), Measure::Count(b), _) => (a.cmp(&b), b.to_string()),
                    (Measure::Bound(a), Measure::Bound(b), Variety::Atomic(builtin)) => {
                        (compare(*builtin, &self.schema.tables[a].text, &self.schema.tables[b].text)?, self.schema.tables[b].text.to_string())
                    }
                    _ => return None,
                };
                let whose = if is_fixed { "the base type's fixed " } else if is_inherited { "the base type's " } else { "" };
                (!relation.holds(order)).then(|| format!("`xs:{name}` must {} {whose}`xs:{other_name}` of {}", relation.words(), quote(&shown)))
            });
            if let Some(message) = fault {
                self.error(value.site, code::FACET, message);
            }
        }
    }

    /// The patterns of one restriction, as alternatives.
    fn pattern(&mut self, values: &[&Value]) -> Option<PatternId> {
        let site = values.first()?.site;
        let source = values
            .iter()
            .map(|value| &*value.text)
            .collect::<Vec<_>>()
            .join("|");
        let mut is_valid = true;
        for value in values {
            if let Err(error @ lom_pattern::Error::Syntax { .. }) =
                lom_pattern::translate(&value.text, usize::MAX)
            {
                self.error(
                    value.site,
                    code::PATTERN,
                    format!("{} is not a valid pattern: {error}", quote(&value.text)),
                );
                is_valid = false;
            }
        }
        let Ok(translated) =
            is_valid.then(|| lom_pattern::translate(&source, self.limits.pattern_size))?
        else {
            self.limits
                .report_exceeded(Limit::PatternSize, site, self.reporter);
            return None;
        };
        Some(
            *self
                .patterns
                .entry(source.clone())
                .or_insert_with(|| self.schema.tables.add(Pattern::owned(source, translated))),
        )
    }
}

/// The facets that a built-in type has, but that its tables leave out.
fn implied(base: &SimpleType, simple: &mut Simple) -> Option<Facet> {
    match base.variety {
        Variety::Atomic(builtin) if builtin.is_integer() => {
            simple.fixed.push(Tag::FractionDigits);
            Some(Facet::FractionDigits(0))
        }
        Variety::List {
            may_be_empty: false,
            ..
        } => Some(Facet::MinLength(1)),
        _ => None,
    }
}
