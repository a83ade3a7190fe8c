//! Content models that XSD 1.0 cannot state directly, each tried with every short run of children.

use crate::suite::{Instance, Suite, assert_refused, read};
use lom::runtime::describe::Derived;
use lom::{Extension, Extensions, LangString};
use std::fmt::Debug;

const OWN: &str = "urn:own";
const FAR: &str = "urn:far";

/// The child for each letter. `f` and `g` are declared in another namespace, and `x` in none.
fn child(letter: char) -> String {
    match letter {
        'f' | 'g' | 'x' => format!("<far:{letter}/>"),
        'n' => "<n><id/></n>".into(),
        _ => format!("<{letter}/>"),
    }
}

fn document(letters: &str) -> String {
    let children: String = letters.chars().map(child).collect();
    format!("<t xmlns='{OWN}' xmlns:far='{FAR}'>{children}</t>")
}

/// Returns a suite of every word of up to `length` letters. `is_valid` judges a word.
fn every_word<T>(alphabet: &str, length: usize, is_valid: fn(&str) -> bool) -> Suite
where
    T: Derived + PartialEq + Debug,
{
    let mut words = vec![String::new()];
    let mut next = 0;
    while words[next].len() < length {
        let word = words[next].clone();
        words.extend(alphabet.chars().map(|letter| format!("{word}{letter}")));
        next += 1;
    }
    assert!(words.iter().any(|word| is_valid(word)));

    let instance = |word: &String| Instance {
        xml: document(word),
        codes: is_valid(word).then(Vec::new),
    };
    Suite::new::<T>(words.iter().map(instance).collect())
}

/// Returns how many letters of a word are among `letters`.
fn count(word: &str, letters: &str) -> usize {
    word.chars().filter(|&it| letters.contains(it)).count()
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t", unordered)]
struct Plain {
    a: String,
    b: Option<LangString>,
    c: Option<String>,
}

#[derive(Debug, PartialEq, Extension)]
enum Either {
    C(String),
    N { id: String },
}

/// Identity constraints count these.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t", unordered)]
struct WithValues {
    a: Option<String>,
    b: Vec<String>,
    either: Either,
}

/// The model must count these.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t", unordered)]
struct WithoutValues {
    a: Option<LangString>,
    #[lom(min_occurs = 1)]
    b: Vec<String>,
    #[lom(min_occurs = 1, max_occurs = 2)]
    either: Vec<Either>,
    #[lom(rest)]
    rest: Extensions,
}

#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t", unordered)]
struct FreeWithForeign {
    a: Option<String>,
    #[lom(namespace = FAR)]
    f: String,
    #[lom(rest)]
    rest: Extensions,
}

/// The wildcard could also match `f` and `g`.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t")]
struct OpenTail {
    a: Option<String>,
    #[lom(namespace = FAR, min_occurs = 1, max_occurs = 2)]
    f: Vec<String>,
    b: Option<String>,
    #[lom(namespace = FAR)]
    g: Option<String>,
    #[lom(rest)]
    rest: Extensions,
}

/// A choice of an own and a foreign element, and a counted member after it.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t")]
struct MixedTail {
    first: Vec<NearOrFar>,
    #[lom(max_occurs = 2)]
    b: Vec<String>,
    #[lom(rest)]
    rest: Extensions,
}

#[derive(Debug, PartialEq, Extension)]
enum NearOrFar {
    A(String),
    #[lom(namespace = FAR)]
    F(String),
}

/// It has too many orders to spell out.
#[derive(Debug, PartialEq, Extension)]
#[lom(namespace = OWN, rename = "t", unordered)]
struct Wide {
    a: Option<LangString>,
    b: Option<LangString>,
    c: Option<LangString>,
    d: Option<LangString>,
    e: Option<LangString>,
    h: Option<LangString>,
    i: Option<LangString>,
    #[lom(max_occurs = 1000)]
    j: Vec<String>,
}

pub fn suites() -> Vec<Suite> {
    vec![
        every_word::<Plain>("abc", 4, |word| {
            count(word, "a") == 1 && count(word, "b") <= 1 && count(word, "c") <= 1
        }),
        every_word::<WithValues>("abcn", 4, |word| {
            count(word, "a") <= 1 && count(word, "cn") == 1
        }),
        every_word::<WithoutValues>("abcnx", 4, |word| {
            count(word, "a") <= 1 && count(word, "b") >= 1 && matches!(count(word, "cn"), 1 | 2)
        }),
        every_word::<FreeWithForeign>("afx", 4, |word| {
            count(word, "a") <= 1 && count(word, "f") == 1
        }),
        every_word::<OpenTail>("abfgx", 4, |word| {
            let tail = word.strip_prefix('a').unwrap_or(word).strip_prefix('f');
            tail.is_some_and(|tail| count(tail, "a") == 0 && count(tail, "b") <= 1)
        }),
        every_word::<MixedTail>("abfx", 4, |word| {
            let after_b = word.split_once('b').map_or("", |(_, after)| after);
            count(word, "b") <= 2 && count(after_b, "a") == 0
        }),
        every_word::<Wide>("abj", 3, |word| {
            count(word, "a") <= 1 && count(word, "b") <= 1
        }),
    ]
}

#[test]
fn a_field_takes_its_children_before_the_rest_does() {
    let mut value: OpenTail = read(&document("fxgbfgf")).unwrap();
    assert_eq!((value.f.len(), value.g.is_some()), (2, true));

    let rest = value.rest.elements().iter().map(|it| &*it.name.local);
    assert_eq!(Vec::from_iter(rest), ["x", "g", "f"]);

    value.f.push(String::new());
    assert_refused(&value, "`f` may hold at most 2 values");
}

#[test]
fn a_schema_says_which_children_it_cannot_count() {
    let note = "cannot enforce how often";
    assert!(Wide::xsd().contains(&format!("{note} `j`")));
    assert!(!WithoutValues::xsd().contains(note));
    assert!(Plain::xsd().contains("<xs:all>"));

    // The type itself counts them all.
    assert!(read::<Wide>(&document("ii")).is_err());
    assert!(read::<Wide>(&document(&"j".repeat(1001))).is_err());
}
