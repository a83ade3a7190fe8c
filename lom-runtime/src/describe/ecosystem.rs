//! The XSD type of each type of another crate that can be a field, behind that crate's feature.

#[cfg(feature = "chrono")]
super::primitive::builtins! {
    chrono::NaiveDate => Date, Other;
    chrono::NaiveTime => Time, Other;
    chrono::NaiveDateTime => DateTime, Other;
    chrono::DateTime<chrono::Utc> => DateTime, Other;
    chrono::DateTime<chrono::FixedOffset> => DateTime, Other;
    chrono::TimeDelta => Duration, Other;
}

#[cfg(feature = "jiff")]
super::primitive::builtins! {
    jiff::civil::Date => Date, Other;
    jiff::civil::Time => Time, Other;
    jiff::civil::DateTime => DateTime, Other;
    jiff::Timestamp => DateTime, Other;
    jiff::ZonedDateTime => DateTime, Other;
    jiff::SignedDuration => Duration, Other;
    jiff::Span => Duration, Other;
}

#[cfg(feature = "time")]
super::primitive::builtins! {
    time::Date => Date, Other;
    time::Time => Time, Other;
    time::PrimitiveDateTime => DateTime, Other;
    time::UtcDateTime => DateTime, Other;
    time::OffsetDateTime => DateTime, Other;
    time::Duration => Duration, Other;
}

#[cfg(feature = "rust_decimal")]
super::primitive::builtins! {
    rust_decimal::Decimal => Decimal, Fraction;
}

#[cfg(any(feature = "url", feature = "uuid"))]
mod patterned {
    use crate::describe::builder::Builder;
    use crate::describe::extent::{Extent, ValueKind};
    use crate::describe::facet::FacetOption;
    use crate::describe::traits::{Describe, Textual};
    use crate::tables::{Builtin, TypeId};

    /// Makes a type a built-in one with a pattern, which means the same to XSD and to the regex
    /// crates.
    macro_rules! patterned {
        ($ty:ty => $name:literal, $builtin:ident, $pattern:literal) => {
            impl Describe for $ty {
                fn describe(builder: &mut Builder) -> TypeId {
                    let pattern = FacetOption::Pattern {
                        source: $pattern,
                        translated: concat!("^(?:", $pattern, ")$"),
                    };
                    builder.restrict(Builtin::$builtin.id(), $name, &[pattern])
                }
            }

            impl Textual for $ty {
                const EXTENT: Extent = Extent::of(ValueKind::Text);
            }
        };
    }

    // An `xs:anyURI` may be relative, but a `Url` has a scheme.
    #[cfg(feature = "url")]
    patterned!(url::Url => "Url", AnyUri, r"[A-Za-z][A-Za-z0-9+.\-]*:.*");

    #[cfg(feature = "uuid")]
    patterned!(uuid::Uuid => "Uuid", Token, "[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}");
}

#[cfg(test)]
#[cfg(all(feature = "chrono", feature = "jiff", feature = "time"))]
mod tests {
    use crate::describe::traits::{Describe, tables};
    use crate::value::{Simple, from_str, to_string};

    /// Asserts that the XSD type of `T` accepts `text`, and that `T` writes it back.
    #[track_caller]
    fn assert_holds<T: Describe + Simple>(text: &str) {
        let tables = tables::<T>("", "value");
        let value: T = from_str(&tables, tables.elements[0].ty.get(), text).unwrap();
        assert_eq!(to_string(&value), text);
    }

    #[test]
    fn each_date_and_time_has_the_xsd_type_of_its_text() {
        let date = "2026-03-01";
        assert_holds::<chrono::NaiveDate>(date);
        assert_holds::<jiff::civil::Date>(date);
        assert_holds::<time::Date>(date);

        let clock = "12:30:00";
        assert_holds::<chrono::NaiveTime>(clock);
        assert_holds::<jiff::civil::Time>(clock);
        assert_holds::<time::Time>(clock);

        let local = "2026-03-01T12:30:00";
        assert_holds::<chrono::NaiveDateTime>(local);
        assert_holds::<jiff::civil::DateTime>(local);
        assert_holds::<time::PrimitiveDateTime>(local);

        let instant = "2026-03-01T12:30:00Z";
        assert_holds::<chrono::DateTime<chrono::Utc>>(instant);
        assert_holds::<jiff::Timestamp>(instant);
        assert_holds::<time::UtcDateTime>(instant);

        let offset = "2026-03-01T12:30:00+08:00";
        assert_holds::<chrono::DateTime<chrono::FixedOffset>>(offset);
        assert_holds::<jiff::ZonedDateTime>(offset);
        assert_holds::<time::OffsetDateTime>(offset);

        let seconds = "PT90S";
        assert_holds::<chrono::TimeDelta>(seconds);
        assert_holds::<jiff::SignedDuration>(seconds);
        assert_holds::<time::Duration>(seconds);
        assert_holds::<jiff::Span>("P1Y2M");
    }
}
