//! Which facets apply to which types, and how their values must agree (XSD Part 2 §4.1.5, §4.3).

use crate::model::FacetKind;
use lom_runtime::datatype::compare;
use lom_runtime::phrase::quote;
use lom_runtime::tables::{Builtin, Facet, LiteralId, SimpleType, Tables, Variety};
use std::cmp::Ordering;

/// Whether a facet may restrict a type of this variety (`cos-applicable-facets`).
pub(super) fn is_applicable(kind: FacetKind, variety: &Variety) -> bool {
    use FacetKind::*;

    let primitive = match variety {
        Variety::Atomic(Builtin::AnySimpleType) => return false,
        Variety::Atomic(builtin) => builtin.primitive(),
        Variety::Union(_) => return matches!(kind, Pattern | Enumeration),
        Variety::List { .. } => {
            return matches!(
                kind,
                Length | MinLength | MaxLength | Pattern | Enumeration | WhiteSpace
            );
        }
    };
    let is_ordered = primitive.is_moment()
        || matches!(
            primitive,
            Builtin::Decimal | Builtin::Float | Builtin::Double | Builtin::Duration
        );
    match kind {
        Pattern | WhiteSpace => true,
        Enumeration => primitive != Builtin::Boolean,
        Length | MinLength | MaxLength => primitive != Builtin::Boolean && !is_ordered,
        MinInclusive | MinExclusive | MaxInclusive | MaxExclusive => is_ordered,
        TotalDigits | FractionDigits => primitive == Builtin::Decimal,
    }
}

/// Returns the value of a facet that is a bound.
pub(super) fn bound_of(facet: Facet) -> Option<LiteralId> {
    match facet {
        Facet::MinInclusive(bound)
        | Facet::MinExclusive(bound)
        | Facet::MaxInclusive(bound)
        | Facet::MaxExclusive(bound) => Some(bound),
        _ => None,
    }
}

/// Returns the value of a facet that is a length or a number of digits.
fn count_of(facet: Facet) -> Option<u64> {
    match facet {
        Facet::Length(count)
        | Facet::MinLength(count)
        | Facet::MaxLength(count)
        | Facet::TotalDigits(count)
        | Facet::FractionDigits(count) => Some(count),
        _ => None,
    }
}

/// Where the facet comes from that another is compared with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    SameRestriction,
    Base,
}

/// How the value of one facet must compare with that of another.
#[derive(Clone, Copy)]
enum Relation {
    Equal,
    AtLeast,
    AtMost,
    Above,
    Below,
}

impl Relation {
    /// Returns how a facet that a restriction writes must compare with another of the same type.
    fn required(facet: FacetKind, other: FacetKind, source: Source) -> Option<Self> {
        use FacetKind::*;

        Some(match (facet, other) {
            // `length-valid-restriction` and the rules like it: a facet may only narrow its base.
            (Length, Length) => Self::Equal,
            (MinLength, MinLength) => Self::AtLeast,
            (MaxLength, MaxLength)
            | (TotalDigits, TotalDigits)
            | (FractionDigits, FractionDigits) => Self::AtMost,

            // `length-minLength-maxLength` and `minLength-less-than-equal-to-maxLength`.
            (Length | MaxLength, MinLength) | (MaxLength, Length) => Self::AtLeast,
            (Length | MinLength, MaxLength) | (MinLength, Length) => Self::AtMost,

            // `fractionDigits-totalDigits`.
            (TotalDigits, FractionDigits) => Self::AtLeast,
            (FractionDigits, TotalDigits) => Self::AtMost,

            // `minInclusive-less-than-equal-to-maxInclusive` and the three rules like it.
            (MinInclusive, MaxInclusive) | (MinExclusive, MaxExclusive) => Self::AtMost,
            (MinInclusive, MaxExclusive) | (MinExclusive, MaxInclusive) => Self::Below,

            // `maxExclusive-valid-restriction` 3. The other rules between an upper bound and the
            // base's bounds hold already, because a bound must be a value of the base.
            (MaxExclusive, MinInclusive) if source == Source::Base => Self::Above,
            _ => return None,
        })
    }

    fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::AtLeast => order.is_ge(),
            Self::AtMost => order.is_le(),
            Self::Above => order.is_gt(),
            Self::Below => order.is_lt(),
        }
    }

    /// Returns the words that follow "must" in a message.
    fn phrase(self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::AtLeast => "be at least",
            Self::AtMost => "be at most",
            Self::Above => "be more than",
            Self::Below => "be less than",
        }
    }
}

/// The facets that one restriction writes, together with those of its base.
pub(super) struct Restriction<'a> {
    tables: &'a Tables,
    variety: &'a Variety,
    written: &'a [Facet],
    inherited: Vec<Facet>,
    /// The kinds of inherited facet that may not change.
    fixed: Vec<FacetKind>,
}

impl<'a> Restriction<'a> {
    pub fn new(
        tables: &'a Tables,
        written: &'a [Facet],
        base: &'a SimpleType,
        fixed: &[FacetKind],
    ) -> Self {
        let mut inherited = Vec::new();
        let mut fixed = fixed.to_vec();
        // The tables leave out the facets that a built-in type implies.
        match base.variety {
            Variety::Atomic(builtin) if builtin.is_integer() => {
                inherited.push(Facet::FractionDigits(0));
                fixed.push(FacetKind::FractionDigits);
            }
            Variety::List {
                may_be_empty: false,
                ..
            } => inherited.push(Facet::MinLength(1)),
            _ => {}
        }
        inherited.extend_from_slice(&base.facets);

        Self {
            tables,
            variety: &base.variety,
            written,
            inherited,
            fixed,
        }
    }

    /// Checks one written facet against all the others, and describes the first conflict.
    pub fn check(&self, facet: Facet) -> Result<(), String> {
        for &other in self.written.iter().filter(|&&other| other != facet) {
            self.check_coexistence(facet, other, Source::SameRestriction)?;
            self.check_values(facet, other, Source::SameRestriction)?;
        }
        for &other in &self.inherited {
            self.check_coexistence(facet, other, Source::Base)?;
            self.check_values(facet, other, Source::Base)?;
        }
        Ok(())
    }

    /// Checks that a type may have both facets, whatever their values.
    fn check_coexistence(&self, facet: Facet, other: Facet, source: Source) -> Result<(), String> {
        use FacetKind::*;

        let kind = FacetKind::of(facet);
        let other_kind = FacetKind::of(other);
        let is_excluded = match (kind, other_kind) {
            // `minInclusive-minExclusive` and `maxInclusive-maxExclusive`.
            (MinExclusive, MinInclusive) | (MaxExclusive, MaxInclusive) => {
                source == Source::SameRestriction
            }
            // `length-minLength-maxLength`: beside `length`, these can only repeat the base's.
            (MinLength | MaxLength, Length) => !self.inherited.contains(&facet),
            _ => false,
        };
        if is_excluded {
            return Err(format!(
                "`xs:{}` cannot stand beside `xs:{}`",
                kind.name(),
                other_kind.name()
            ));
        }
        Ok(())
    }

    /// Checks that the values of two facets are in the right order.
    fn check_values(&self, facet: Facet, other: Facet, source: Source) -> Result<(), String> {
        let kind = FacetKind::of(facet);
        let other_kind = FacetKind::of(other);
        let is_fixed = kind == other_kind && self.fixed.contains(&kind);
        let relation = if is_fixed {
            Some(Relation::Equal)
        } else {
            Relation::required(kind, other_kind, source)
        };
        let Some(relation) = relation else {
            return Ok(());
        };
        // Dates and durations are only partly ordered, and two that cannot be compared pass.
        let order = self.compare(facet, other);
        if order.is_none_or(|order| relation.holds(order)) {
            return Ok(());
        }

        let whose = match source {
            Source::Base if is_fixed => "the base type's fixed ",
            Source::Base => "the base type's ",
            Source::SameRestriction => "",
        };
        Err(format!(
            "`xs:{}` must {} {whose}`xs:{}` of {}",
            kind.name(),
            relation.phrase(),
            other_kind.name(),
            quote(&self.value_text(other))
        ))
    }

    /// Compares two counts, or two bounds.
    fn compare(&self, facet: Facet, other: Facet) -> Option<Ordering> {
        if let (Some(count), Some(other)) = (count_of(facet), count_of(other)) {
            return Some(count.cmp(&other));
        }
        let Variety::Atomic(builtin) = *self.variety else {
            unreachable!("a bound applies only to an atomic type");
        };
        compare(builtin, &self.value_text(facet), &self.value_text(other))
    }

    /// Returns the value of a count or a bound as text.
    fn value_text(&self, facet: Facet) -> String {
        match (count_of(facet), bound_of(facet)) {
            (Some(count), _) => count.to_string(),
            (_, Some(bound)) => self.tables[bound].text.to_string(),
            (None, None) => unreachable!("only counts and bounds are compared"),
        }
    }
}
