//! Dates, times and durations.

use super::text_backed;
use crate::datatype::{Builtin, DurationView, Moment};
use std::cmp::Ordering;

macro_rules! moments {
    ($($name:ident $doc:literal [$($field:ident)*],)*) => {$(
        text_backed! {
            #[doc = $doc]
            /// It keeps its text. Two are equal if they are the same moment, and one with no time zone
            /// has no order beside a near one that has a zone.
            $name, |text| Moment::parse(Builtin::$name, text), instant
        }

        impl $name {
            fn view(&self) -> Moment<'_> {
                Moment::parse(Builtin::$name, &self.0).unwrap_or(Moment::ORIGIN)
            }

            fn instant(&self) -> (bool, (i128, &str)) {
                (self.view().zone.is_some(), self.view().instant())
            }

            /// The time zone, in minutes east of UTC.
            pub fn zone(&self) -> Option<i16> {
                self.view().zone
            }

            $(moments!(@field $field);)*
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.view().compare(&other.view())
            }
        }
    )*};
    (@field year) => {
        /// The year. There is no year zero.
        pub fn year(&self) -> i128 {
            self.view().year
        }
    };
    (@field fraction) => {
        /// The digits after the point in the seconds, without trailing zeros.
        pub fn fraction(&self) -> &str {
            self.view().fraction
        }
    };
    (@field $field:ident) => {
        #[doc = concat!("The ", stringify!($field), ", as written.")]
        pub fn $field(&self) -> u8 {
            self.view().$field
        }
    };
}

moments! {
    DateTime "An `xs:dateTime`, such as `2001-12-31T23:59:00Z`." [year month day hour minute second fraction],
    Date "An `xs:date`, such as `2001-12-31`." [year month day],
    Time "An `xs:time`, such as `23:59:00`." [hour minute second fraction],
    GYearMonth "An `xs:gYearMonth`, such as `2001-12`." [year month],
    GYear "An `xs:gYear`, such as `2001`." [year],
    GMonthDay "An `xs:gMonthDay`, such as `--12-31`." [month day],
    GMonth "An `xs:gMonth`, such as `--12`." [month],
    GDay "An `xs:gDay`, such as `---31`." [day],
}

text_backed! {
    /// An `xs:duration`, such as `P1DT2H`. It keeps its text, and `PT60M` equals `PT1H`.
    Duration, DurationView::parse, view
}

impl Duration {
    fn view(&self) -> DurationView<'_> {
        DurationView::parse(&self.0).unwrap_or_default()
    }

    /// Whether it runs backwards.
    pub fn is_negative(&self) -> bool {
        self.view().negative
    }

    /// Its years and months, as months, without the sign.
    pub fn months(&self) -> i128 {
        self.view().months
    }

    /// Its days, hours, minutes and seconds, as whole seconds, without the sign.
    pub fn seconds(&self) -> i128 {
        self.view().seconds
    }

    /// The digits after the point in the seconds, without trailing zeros.
    pub fn fraction(&self) -> &str {
        self.view().fraction
    }
}

/// A month has no order beside 30 days.
impl PartialOrd for Duration {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.view().compare(&other.view())
    }
}

impl From<std::time::Duration> for Duration {
    fn from(duration: std::time::Duration) -> Self {
        let seconds = format!("{}.{:09}", duration.as_secs(), duration.subsec_nanos());
        Self(format!("PT{}S", seconds.trim_end_matches('0').trim_end_matches('.')).into())
    }
}
