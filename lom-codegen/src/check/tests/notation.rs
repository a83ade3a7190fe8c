//! A short notation for content models, much like that of a DTD.
//!
//! - `(a, b)`, `(a | b)` and `(a & b)` are a sequence, a choice and an `xs:all`. The outermost
//!   parentheses may be left out. `(a)` is a sequence, and `(a |)` is a choice.
//! - `a` is a local element in no namespace, and `a:int` is one with a type.
//! - `@a` refers to a global element, and `%g` to a group.
//! - `##any` or `urn:x` is a wildcard for that namespace, and `##any/lax` has a `processContents`.
//! - `?`, `*`, `+`, `{2}`, `{2,5}` and `{2,}` say how often a particle occurs.

/// Translates a content model into XSD.
pub(crate) fn content_model(text: &str) -> String {
    let text = format!("({})", text.replace(' ', ""));
    let mut parser = Parser { rest: &text };
    let xml = parser.particle();
    assert_eq!(parser.rest, "", "in {text}");
    xml
}

struct Parser<'t> {
    rest: &'t str,
}

impl<'t> Parser<'t> {
    fn eat(&mut self, token: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(token) else {
            return false;
        };
        self.rest = rest;
        true
    }

    /// Takes the text before the first of these characters.
    fn take_until(&mut self, delimiters: &str) -> &'t str {
        let end = self.rest.find(|c| delimiters.contains(c)).unwrap();
        let (taken, rest) = self.rest.split_at(end);
        self.rest = rest;
        taken
    }

    fn particle(&mut self) -> String {
        if self.eat('(') {
            return self.group();
        }
        let word = self.take_until(",|&)?*+{");
        let start = if let Some(name) = word.strip_prefix('@') {
            format!("element ref='t:{name}'")
        } else if let Some(name) = word.strip_prefix('%') {
            format!("group ref='t:{name}'")
        } else if word.starts_with("##") || word.starts_with("urn:") {
            let (namespace, process) = word.split_once('/').unwrap_or((word, "strict"));
            format!("any namespace='{namespace}' processContents='{process}'")
        } else {
            let (name, ty) = word.split_once(':').unwrap_or((word, "string"));
            format!("element name='{name}' type='{ty}'")
        };
        format!("<{start}{}/>", self.occurs())
    }

    fn group(&mut self) -> String {
        let mut tag = "sequence";
        let mut members = String::new();
        while !self.eat(')') {
            if self.eat('|') {
                tag = "choice";
            } else if self.eat('&') {
                tag = "all";
            } else if !self.eat(',') {
                members += &self.particle();
            }
        }
        // An `xs:all` cannot stand inside the outermost parentheses, so it takes their place.
        if members.starts_with("<all") {
            return members;
        }
        format!("<{tag}{}>{members}</{tag}>", self.occurs())
    }

    fn occurs(&mut self) -> String {
        let (min, max) = if self.eat('?') {
            ("0", "1")
        } else if self.eat('*') {
            ("0", "")
        } else if self.eat('+') {
            ("1", "")
        } else if self.eat('{') {
            let range = self.take_until("}");
            self.eat('}');
            range.split_once(',').unwrap_or((range, range))
        } else {
            return String::new();
        };
        let max = if max.is_empty() { "unbounded" } else { max };
        format!(" minOccurs='{min}' maxOccurs='{max}'")
    }
}
