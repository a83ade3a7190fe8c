//! Equality and order of values, which enumerations and bounds rest on (Part 2, 3.2).
//!
//! The lexical spaces are tested beside their code, in `lom_runtime::datatype`.

use crate::harness::{Schema, error, restriction, schema, valid};

/// Returns a schema whose root must equal one of these values.
fn equal_to(base: &str, values: &[&str]) -> Schema {
    let facets: String = values
        .iter()
        .map(|value| format!("<xs:enumeration value='{value}'/>"))
        .collect();
    restriction(base, &facets)
}

/// Returns a schema whose root must lie between two inclusive bounds.
fn between(base: &str, min: &str, max: &str) -> Schema {
    let facets = format!("<xs:minInclusive value='{min}'/><xs:maxInclusive value='{max}'/>");
    restriction(base, &facets)
}

rules! {
    decimals_are_equal_whatever_their_zeros {
        schema: equal_to("xs:decimal", &["0", "-1.5"]),
        "<r>-.0</r>" => valid(),
        "<r>-01.50</r>" => valid(),
        "<r>1.5</r>" => error("enumeration"),
        "<r>-15</r>" => error("enumeration"),
    }

    negative_decimals_are_ordered_by_magnitude_in_reverse {
        schema: between("xs:decimal", "-20", "-3"),
        "<r>-100</r>" => error("range"),
        "<r>-9</r>" => valid(),
        "<r>-3.1</r>" => valid(),
        "<r>-2.9</r>" => error("range"),
        "<r>9</r>" => error("range"),
    }

    floats_are_equal_after_rounding {
        schema: equal_to("xs:float", &["0", "16777216", "NaN", "INF"]),
        "<r>1.6777216E7</r>" => valid(),
        "<r>16777217</r>" => valid(),
        "<r>-0</r>" => valid(),
        "<r>NaN</r>" => valid(),
        "<r>INF</r>" => valid(),
        "<r>-INF</r>" => error("enumeration"),
        "<r>1</r>" => error("enumeration"),
    }

    doubles_keep_their_precision_and_nan_has_no_order {
        schema: between("xs:double", "-INF", "16777216"),
        "<r>-INF</r>" => valid(),
        "<r>1e7</r>" => valid(),
        "<r>16777217</r>" => error("range"),
        "<r>INF</r>" => error("range"),
        "<r>NaN</r>" => error("range"),
    }

    nan_is_within_a_bound_of_nan {
        schema: restriction("xs:double", "<xs:maxInclusive value='NaN'/>"),
        "<r>NaN</r>" => valid(),
        "<r>1</r>" => error("range").libxml2_differs("it puts NaN above every number"),
    }

    booleans_have_two_spellings {
        schema: schema("<xs:element name='r' type='xs:boolean' fixed='true'/>"),
        "<r>1</r>" => valid().libxml2_differs("it compares a fixed element as text"),
        "<r>0</r>" => error("fixed-value"),
        "<r>false</r>" => error("fixed-value"),
    }

    hex_binary_is_equal_whatever_its_case {
        schema: equal_to("xs:hexBinary", &["0A"]),
        "<r>0a</r>" => valid(),
        "<r>000A</r>" => error("enumeration"),
    }

    base64_binary_is_equal_whatever_its_spaces {
        schema: equal_to("xs:base64Binary", &["YWJj"]),
        "<r>YW Jj</r>" => valid(),
        "<r>ywjj</r>" => error("enumeration"),
    }

    uris_are_compared_as_text {
        schema: equal_to("xs:anyURI", &["urn:a"]),
        "<r> urn:a </r>" => valid(),
        "<r>URN:a</r>" => error("enumeration"),
    }

    qnames_are_equal_whatever_their_prefixes {
        schema: equal_to("xs:QName", &["t:a", "b"]),
        "<r xmlns:p='urn:t'>p:a</r>" => valid(),
        "<r>b</r>" => valid(),
        "<r>o:a</r>" => error("enumeration"),
        "<r>a</r>" => error("enumeration"),
        "<r>t:b</r>" => error("enumeration"),
        "<r>p:a</r>" => error("invalid-value").ends("the prefix `p` is not bound to a namespace"),
    }

    durations_are_equal_in_months_and_seconds {
        schema: equal_to("xs:duration", &["P1Y", "P1DT1.5S", "PT0S"]),
        "<r>P12M</r>" => valid(),
        "<r>PT23H59M61.50S</r>" => valid(),
        "<r>-P0D</r>" => valid(),
        "<r>-P1Y</r>" => error("enumeration"),
        "<r>P365D</r>" => error("enumeration"),
        "<r>P1DT1S</r>" => error("enumeration"),
    }

    // Part 2, 3.2.6.2: a month has 28 to 31 days, and a year 365 or 366.
    durations_are_ordered_only_where_every_month_agrees {
        schema: between("xs:duration", "P1M", "P1Y"),
        "<r>P27D</r>" => error("range"),
        "<r>P30D</r>" => error("range"),
        "<r>P31D</r>" => error("range"),
        "<r>P31DT0.1S</r>" => valid().libxml2_differs("it compares months with whole days"),
        "<r>P364DT23H</r>" => valid(),
        "<r>P365D</r>" => error("range"),
        "<r>P12M</r>" => valid(),
        "<r>-P2M</r>" => error("range"),
    }

    negative_durations_are_ordered_in_reverse {
        schema: between("xs:duration", "-P2M", "-PT1H"),
        "<r>-P3M</r>" => error("range"),
        "<r>-P63D</r>" => error("range"),
        "<r>-P58D</r>" => valid(),
        "<r>-PT59M</r>" => error("range"),
        "<r>PT2H</r>" => error("range"),
    }

    date_times_are_equal_when_they_are_one_instant {
        schema: equal_to("xs:dateTime", &["2000-03-01T00:00:00Z", "1900-03-01T00:00:00.5"]),
        "<r>2000-03-01T05:30:00.0+05:30</r>" => valid(),
        "<r>2000-02-29T23:00:00-01:00</r>" => valid(),
        "<r>2000-02-29T24:00:00Z</r>" => valid()
            .libxml2_differs("it does not carry the hour 24 into the next day"),
        "<r>1900-03-01T00:00:00.50</r>" => valid(),
        "<r>2000-03-01T00:00:01Z</r>" => error("enumeration"),
        "<r>1900-03-01T00:00:00</r>" => error("enumeration"),
        // A value with no time zone equals none that has one.
        "<r>2000-03-01T00:00:00</r>" => error("enumeration"),
    }

    an_instant_may_lie_in_two_years {
        schema: equal_to("xs:dateTime", &[
            "1901-01-01T00:00:00Z",
            "2001-01-01T00:00:00Z",
            "2005-01-01T00:00:00Z",
            "0001-01-01T00:00:00Z",
        ]),
        "<r>1900-12-31T23:00:00-01:00</r>" => valid(),
        "<r>2000-12-31T23:00:00-01:00</r>" => valid(),
        "<r>2004-12-31T23:00:00-01:00</r>" => valid(),
        // XSD 1.0 has no year zero.
        "<r>-0001-12-31T23:00:00-01:00</r>" => valid(),
    }

    // Part 2, 3.2.7.4.
    a_date_time_with_no_zone_is_unordered_within_fourteen_hours {
        schema: between("xs:dateTime", "2000-01-10T00:00:00Z", "2000-01-20T00:00:00Z"),
        "<r>2000-01-09T23:59:59.9Z</r>" => error("range"),
        "<r>2000-01-09T23:00:00-01:00</r>" => valid(),
        "<r>2000-01-20T00:00:00.1Z</r>" => error("range"),
        "<r>2000-01-10T14:00:00</r>" => error("range")
            .libxml2_differs("it gives such a value an order"),
        "<r>2000-01-10T14:00:01</r>" => valid(),
        "<r>2000-01-19T09:59:59</r>" => valid(),
        "<r>2000-01-19T10:00:00</r>" => error("range")
            .libxml2_differs("it gives such a value an order"),
    }

    times_are_equal_on_any_day {
        schema: equal_to("xs:time", &["23:00:00Z"]),
        "<r>01:00:00+02:00</r>" => valid(),
        "<r>11:00:00Z</r>" => error("enumeration"),
    }

    dates_are_ordered_by_number_and_not_as_text {
        schema: between("xs:date", "-0044-03-15", "9999-12-31"),
        "<r>-0100-01-01</r>" => error("range"),
        "<r>-0044-03-14</r>" => error("range"),
        "<r>-0001-01-01</r>" => valid(),
        "<r>10000-01-01</r>" => error("range"),
    }

    parts_of_dates_are_ordered {
        schema: between("xs:gMonthDay", "--02-29", "--10-01"),
        "<r>--02-28</r>" => error("range"),
        "<r>--03-01</r>" => valid(),
        "<r>--10-02</r>" => error("range"),
    }
}
