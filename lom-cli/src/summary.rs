//! The closing count, by verdict and by diagnostic code.

use crate::print::Outcome;
use crate::status::Status;
use lom::{Code, Severity, Verdict};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

#[derive(Default, Clone, Copy)]
struct Count {
    times: usize,
    records: usize,
}

#[derive(Default)]
pub struct Summary {
    verdicts: BTreeMap<Verdict, usize>,
    codes: BTreeMap<(Severity, Code), Count>,
    /// How many results were faults that are in no record.
    outside: usize,
    pub status: Status,
    pub unreadable: usize,
    pub passed_over: usize,
}

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Summary {
    pub fn add(&mut self, outcome: &Outcome<'_>) {
        *if outcome.record == 0 {
            &mut self.outside
        } else {
            self.verdicts.entry(outcome.verdict).or_default()
        } += 1;
        if !outcome.verdict.is_success() {
            self.status = self.status.max(Status::Faulty);
        }
        let mut kinds: Vec<_> = outcome
            .diagnostics
            .iter()
            .map(|diagnostic| (diagnostic.severity, diagnostic.code))
            .collect();
        kinds.sort_unstable();
        kinds.chunk_by(PartialEq::eq).for_each(|run| {
            self.count(
                run[0],
                Count {
                    times: run.len(),
                    records: 1,
                },
            )
        });
    }

    fn count(&mut self, kind: (Severity, Code), more: Count) {
        let count = self.codes.entry(kind).or_default();
        *count = Count {
            times: count.times + more.times,
            records: count.records + more.records,
        };
    }

    pub fn merge(&mut self, other: Self) {
        other
            .verdicts
            .into_iter()
            .for_each(|(verdict, count)| *self.verdicts.entry(verdict).or_default() += count);
        other
            .codes
            .into_iter()
            .for_each(|(kind, count)| self.count(kind, count));
        self.outside += other.outside;
        self.status = self.status.max(other.status);
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdicts: Vec<_> = self
            .verdicts
            .iter()
            .map(|(verdict, count)| format!("{count} {verdict}"))
            .collect();
        let separator = if verdicts.is_empty() { "" } else { ": " };
        writeln!(
            f,
            "{}{separator}{}",
            counted(self.verdicts.values().sum(), "record"),
            verdicts.join(", ")
        )?;
        if self.outside > 0 {
            writeln!(
                f,
                "{} outside any record, such as a file with none",
                counted(self.outside, "fault")
            )?;
        }
        let mut codes: Vec<_> = self.codes.iter().collect();
        codes.sort_by_key(|((severity, _), count)| {
            (*severity, Reverse((count.records, count.times)))
        });
        for ((severity, code), Count { times, records }) in codes {
            writeln!(
                f,
                "{times:>7} {:<7} {code:<26} in {}",
                severity.as_str(),
                counted(*records, "record")
            )?;
        }
        if self.unreadable > 0 {
            writeln!(f, "{} could not be read", counted(self.unreadable, "path"))?;
        }
        if self.passed_over > 0 {
            writeln!(
                f,
                "{} with other extensions not looked at",
                counted(self.passed_over, "file")
            )?;
        }
        Ok(())
    }
}
