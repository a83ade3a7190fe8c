//! The closing count, by verdict and by diagnostic code.

use crate::commands::validate::outcome::Outcome;
use crate::status::{Failure, Status};
use crate::terminal::counted;
use lom::{Code, Severity, Verdict};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

/// The counts of a run, or of a part of one. `Display` gives the text that ends the output.
#[derive(Default)]
pub struct Summary {
    verdicts: BTreeMap<Verdict, usize>,
    diagnostics: BTreeMap<Kind, Frequency>,
    /// How many outcomes were faults that are in no record.
    outside_records: usize,
    /// How many paths could not be read.
    unreadable: usize,
    /// How many files in folders were left out for their extension.
    skipped: usize,
    status: Status,
}

/// The properties by which the summary groups diagnostics.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    severity: Severity,
    code: Code,
}

/// How often one kind of diagnostic occurred. The summary is sorted by these fields, in this order.
#[derive(Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Frequency {
    /// The number of records that have it.
    records: usize,
    /// The number of diagnostics in all those records.
    times: usize,
}

impl Summary {
    /// Starts the summary of a run that leaves out `skipped` files.
    pub fn new(skipped: usize) -> Self {
        Self {
            skipped,
            ..Self::default()
        }
    }

    /// Returns the exit status for what has been counted so far.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Counts one record, or one fault that is in no record.
    pub fn add(&mut self, outcome: &Outcome<'_>) {
        if outcome.record == 0 {
            self.outside_records += 1;
        } else {
            *self.verdicts.entry(outcome.verdict).or_default() += 1;
        }
        if !outcome.verdict.is_success() {
            self.status = self.status.max(Status::Invalid);
        }

        // Sorting brings equal kinds together, so that each counts this record once.
        let mut kinds: Vec<Kind> = outcome
            .diagnostics
            .iter()
            .map(|diagnostic| Kind {
                severity: diagnostic.severity,
                code: diagnostic.code,
            })
            .collect();
        kinds.sort_unstable();
        for equal in kinds.chunk_by(Kind::eq) {
            self.add_diagnostics(
                equal[0],
                Frequency {
                    records: 1,
                    times: equal.len(),
                },
            );
        }
    }

    /// Reports a path that could not be read, and counts it.
    pub fn report_unreadable(&mut self, failure: Failure) {
        self.status = self.status.max(failure.report());
        self.unreadable += 1;
    }

    /// Adds the counts of another part of the run.
    pub fn merge(&mut self, other: Self) {
        for (verdict, count) in other.verdicts {
            *self.verdicts.entry(verdict).or_default() += count;
        }
        for (kind, frequency) in other.diagnostics {
            self.add_diagnostics(kind, frequency);
        }
        self.outside_records += other.outside_records;
        self.unreadable += other.unreadable;
        self.skipped += other.skipped;
        self.status = self.status.max(other.status);
    }

    fn add_diagnostics(&mut self, kind: Kind, more: Frequency) {
        let frequency = self.diagnostics.entry(kind).or_default();
        frequency.records += more.records;
        frequency.times += more.times;
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&counted(self.verdicts.values().sum(), "record"))?;
        for (index, (verdict, count)) in self.verdicts.iter().enumerate() {
            let separator = if index == 0 { ":" } else { "," };
            write!(f, "{separator} {count} {verdict}")?;
        }
        writeln!(f)?;

        if self.outside_records > 0 {
            let faults = counted(self.outside_records, "fault");
            writeln!(f, "{faults} outside any record, such as a file with none")?;
        }

        // Within each severity, what affects the most records comes first.
        let mut diagnostics: Vec<_> = self.diagnostics.iter().collect();
        diagnostics.sort_by_key(|&(kind, frequency)| (kind.severity, Reverse(*frequency)));
        for (Kind { severity, code }, Frequency { records, times }) in diagnostics {
            let severity = severity.as_str();
            let records = counted(*records, "record");
            writeln!(f, "{times:>7} {severity:<7} {code:<26} in {records}")?;
        }

        if self.unreadable > 0 {
            writeln!(f, "{} could not be read", counted(self.unreadable, "path"))?;
        }
        if self.skipped > 0 {
            let files = counted(self.skipped, "file");
            writeln!(f, "{files} with other extensions not looked at")?;
        }
        Ok(())
    }
}
