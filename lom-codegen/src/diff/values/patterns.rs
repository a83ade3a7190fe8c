//! Searches for a text that some regular expressions match and another does not.
//!
//! All expressions are in the syntax of the regex crates, and anchored at both ends. Their automata
//! are walked in step, breadth first, so the text that is found is a shortest one.

use lom_runtime::tables::{Bounds, Builtin, WhiteSpace};
use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use std::collections::HashSet;

/// The most combinations of states that one search visits.
const MAX_STATES: usize = 50_000;

/// The most memory that each automaton may take, in bytes.
const MAX_MEMORY: usize = 32 << 20;

/// The greatest length that is worth counting in an automaton.
const MAX_COUNTED_LENGTH: u64 = 500;

/// The result of [`find_text`].
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Search {
    /// It is certain that there is no such text.
    NoText,
    Found(String),
    /// The search was given up.
    TooLarge,
}

/// Looks for a text that matches all of `within`, and does not match `outside`.
pub(super) fn find_text(within: &[String], outside: &str) -> Search {
    let expressions = within.iter().map(String::as_str).chain([outside]);
    let automata: Option<Vec<Automaton>> = expressions.map(Automaton::new).collect();
    automata.and_then(search).unwrap_or(Search::TooLarge)
}

/// A combination of states that has been reached.
struct Visit {
    states: Vec<LazyStateID>,
    /// The visit before this one, and the byte that led here from it.
    from: Option<(usize, u8)>,
}

/// Walks the automata, of which the last must not match. Returns `None` if that costs too much.
fn search(mut automata: Vec<Automaton>) -> Option<Search> {
    let alphabet = distinct_bytes(&automata);
    let last = automata.len() - 1;
    let states: Vec<_> = automata
        .iter_mut()
        .map(Automaton::start)
        .collect::<Option<_>>()?;
    let mut seen = HashSet::from([states.clone()]);
    let mut visits = vec![Visit { states, from: None }];

    let mut current = 0;
    while let Some(visit) = visits.get(current) {
        let states = visit.states.clone();
        let mut is_wanted = true;
        for (index, automaton) in automata.iter_mut().enumerate() {
            is_wanted &= automaton.may_end(states[index])? == (index != last);
        }
        if is_wanted {
            return Some(Search::Found(text_of(&visits, current)));
        }

        'bytes: for &byte in &alphabet {
            let mut next = Vec::new();
            for (index, automaton) in automata.iter_mut().enumerate() {
                let state = automaton.step(states[index], byte)?;
                if state.is_dead() && index != last {
                    continue 'bytes;
                }
                next.push(state);
            }
            if seen.insert(next.clone()) {
                visits.push(Visit {
                    states: next,
                    from: Some((current, byte)),
                });
            }
        }
        if visits.len() > MAX_STATES {
            return None;
        }
        current += 1;
    }
    Some(Search::NoText)
}

/// Returns one byte of each kind that the automata tell apart. Those that read well come first.
fn distinct_bytes(automata: &[Automaton]) -> Vec<u8> {
    let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
    bytes.sort_by_key(|byte| (!byte.is_ascii_alphanumeric(), byte.is_ascii_control()));
    let mut kinds = HashSet::new();
    bytes.retain(|&byte| {
        let classes = automata
            .iter()
            .map(|automaton| automaton.dfa.byte_classes().get(byte));
        kinds.insert(classes.collect::<Vec<u8>>())
    });
    bytes
}

fn text_of(visits: &[Visit], mut index: usize) -> String {
    let mut bytes = Vec::new();
    while let Some((previous, byte)) = visits[index].from {
        bytes.push(byte);
        index = previous;
    }
    bytes.reverse();
    String::from_utf8(bytes).expect("the expressions match only UTF-8")
}

/// A deterministic automaton whose states are built as they are reached.
struct Automaton {
    dfa: DFA,
    cache: Cache,
}

impl Automaton {
    fn new(expression: &str) -> Option<Self> {
        // Clearing the cache would renumber the states, so a full one ends the search.
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(MAX_MEMORY)
            .minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder()
            .configure(config)
            .thompson(thompson::Config::new().nfa_size_limit(Some(MAX_MEMORY)))
            .build(expression)
            .ok()?;
        let cache = dfa.create_cache();
        Some(Self { dfa, cache })
    }

    fn start(&mut self) -> Option<LazyStateID> {
        let config = start::Config::new().anchored(Anchored::Yes);
        self.dfa.start_state(&mut self.cache, &config).ok()
    }

    fn step(&mut self, state: LazyStateID, byte: u8) -> Option<LazyStateID> {
        self.dfa.next_state(&mut self.cache, state, byte).ok()
    }

    fn may_end(&mut self, state: LazyStateID) -> Option<bool> {
        let end = self.dfa.next_eoi_state(&mut self.cache, state).ok()?;
        Some(end.is_match())
    }
}

/// Returns the expression for the texts whose number of characters is within these bounds.
pub(super) fn of_length(lengths: Bounds) -> String {
    if lengths.is_unbounded() {
        format!("^(?s:.){{{},}}$", lengths.min())
    } else {
        format!("^(?s:.){{{},{}}}$", lengths.min(), lengths.max())
    }
}

/// Widens bounds that would make a large automaton.
pub(super) fn rounded_outwards(lengths: Bounds) -> Bounds {
    let max = match lengths.max() {
        max @ ..=MAX_COUNTED_LENGTH => max,
        _ => Bounds::UNBOUNDED,
    };
    Bounds::new(lengths.min().min(MAX_COUNTED_LENGTH).min(max), max)
}

/// Returns the expression for the texts that a normalization leaves as they are.
pub(super) fn of_normal_form(white_space: WhiteSpace) -> &'static str {
    match white_space {
        WhiteSpace::Preserve => r"^[^\x00]*$",
        WhiteSpace::Replace => r"^[^\x00\t\n\r]*$",
        WhiteSpace::Collapse => r"^(?:[^\x00\t\n\r ]+(?: [^\x00\t\n\r ]+)*)?$",
    }
}

/// Returns an expression that matches every text of a built-in type, and perhaps others.
pub(super) fn of_builtin(builtin: Builtin) -> Option<&'static str> {
    use Builtin::*;
    Some(match builtin {
        _ if builtin.is_integer() => r"^[+-]?[0-9]+$",
        Decimal => r"^[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)$",
        Boolean => r"^(?:true|false|1|0)$",
        Language => r"^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$",
        Nmtoken => r"^[-.0-9:A-Z_a-z[^\x00-\x7F]]+$",
        Name => r"^[:A-Z_a-z[^\x00-\x7F]][-.0-9:A-Z_a-z[^\x00-\x7F]]*$",
        NcName | Id | Idref | Entity => r"^[A-Z_a-z[^\x00-\x7F]][-.0-9A-Z_a-z[^\x00-\x7F]]*$",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn find(within: &[&str], outside: &str) -> Search {
        let translate = |pattern: &str| lom_pattern::translate(pattern, usize::MAX).unwrap();
        let within: Vec<String> = within.iter().copied().map(translate).collect();
        find_text(&within, &translate(outside))
    }

    #[test]
    fn the_shortest_text_is_found_if_there_is_one() {
        let found = |text: &str| Search::Found(text.to_owned());
        assert_eq!(find(&["[A-Z]{3}"], "[A-Z]{2,4}"), Search::NoText);
        assert_eq!(find(&["a|ab"], "ab|a"), Search::NoText);
        assert_eq!(find(&["a+", ".{2}"], "aa"), Search::NoText);
        assert_eq!(find(&["[A-Z]{2,4}"], "[A-Z]{2,3}"), found("AAAA"));
        assert_eq!(find(&["a*"], "a+"), found(""));
        assert_eq!(find(&[r"\d"], "[0-9]"), found("\u{660}"));
    }

    #[test]
    fn a_search_that_explodes_is_given_up() {
        assert_eq!(
            find(&["[ab]*a[ab]{20}"], "[ab]*a[ab]{20}|c"),
            Search::TooLarge
        );
    }
}
