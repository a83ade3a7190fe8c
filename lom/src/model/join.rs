//! Builds the data model: its structure from the compiled XSDs, and the rest from the facts.

use super::facts::Facts;
use super::kind::{Aggregate, Kind, ValueKind};
use super::part::{Children, Part};
use super::vocabulary::Vocabulary;
use lom_runtime::tables::{Content, ElementId, Tables, Term, TypeId};

/// Builds the children of the root, and all below them. They live as long as the program.
///
/// The error names an element on which the schema and the facts disagree.
pub(super) fn join(tables: &'static Tables, facts: &[Facts]) -> Result<&'static [Part], String> {
    let [root] = *tables.global_elements else {
        return Err("the root is not the only global element".into());
    };

    let mut join = Join {
        tables,
        facts,
        is_used: vec![false; facts.len()],
    };
    let categories = join.children(tables[root].ty, "")?;

    // `part` has found facts for every element. This is the other direction.
    match join.is_used.iter().position(|is_used| !is_used) {
        Some(row) => Err(format!("`{}` is not in the schema", facts[row].path)),
        None => Ok(categories),
    }
}

struct Join<'f> {
    tables: &'static Tables,
    facts: &'f [Facts],
    /// For each row of `facts`, whether an element of the schema has matched it.
    is_used: Vec<bool>,
}

impl Join<'_> {
    /// Builds the parts that a type declares. Their paths start with `prefix`.
    fn children(&mut self, ty: TypeId, prefix: &str) -> Result<&'static [Part], String> {
        let elements = declared_children(self.tables, ty);
        if elements.len() > Part::MAX_CHILDREN {
            return Err(format!("`{prefix}` has more than `MAX_CHILDREN` children"));
        }

        let mut parts = Vec::with_capacity(elements.len());
        for element in elements {
            parts.push(self.part(element, prefix)?);
        }
        // The model is built once, and the public API hands out `&'static Part`.
        Ok(parts.leak())
    }

    fn part(&mut self, element: ElementId, prefix: &str) -> Result<Part, String> {
        let tables = self.tables;
        let ty = tables[element].ty;
        let name = &*tables[tables[element].name].local;
        let path = format!("{prefix}{name}");

        let Some(row) = self.facts.iter().position(|facts| facts.path == path) else {
            return Err(format!("`{path}` has no facts"));
        };
        self.is_used[row] = true;
        let facts = self.facts[row];

        if repeats(tables, ty) != facts.most_items.is_some() {
            return Err(format!(
                "`{path}` must have a maximum of items if and only if it repeats"
            ));
        }
        let kind = match (data_type(tables, ty), facts.kind) {
            (kind, None) => kind,
            // The facts may narrow the schema's data type, but may not contradict it.
            (Kind::Text(_), Some(kind @ Kind::Text(_)))
            | (Kind::Aggregate(_), Some(kind @ Kind::Aggregate(_))) => kind,
            (found, Some(kind)) => return Err(format!("`{path}` is {found:?}, not {kind:?}")),
        };

        // The parts of a data type are the same wherever it is used, so their facts stand once.
        let prefix = match kind {
            Kind::LangString => "LangString/",
            Kind::DateTime => "DateTime/",
            Kind::Duration => "Duration/",
            Kind::Vocabulary(_) => "Vocabulary/",
            Kind::Aggregate(_) | Kind::Text(_) => &(path + "/"),
        };
        Ok(Part {
            name,
            number: facts.number,
            clause: facts.clause,
            most_items: facts.most_items,
            most_chars: facts.most_chars,
            kind,
            children: Children::Built(self.children(ty, prefix)?),
        })
    }
}

/// The elements that a type's content model declares, in the order of the schema.
fn declared_children(tables: &Tables, ty: TypeId) -> Vec<ElementId> {
    let content = tables[ty].as_complex().map(|complex| complex.content);
    let Some(Content::Elements(model)) = content else {
        return Vec::new();
    };

    // A particle has an edge in every state that it can follow.
    let mut edges = tables.edges[model.edges.range()].to_vec();
    edges.sort_by_key(|edge| edge.leaf);
    edges.dedup_by_key(|edge| edge.leaf);
    edges
        .iter()
        .filter_map(|edge| match edge.term {
            Term::Element(_, element) => Some(element),
            Term::Wildcard(_) => None,
        })
        .collect()
}

/// Whether elements of a type may repeat. unique/strict.xsd marks the types of those that may not.
fn repeats(tables: &Tables, ty: TypeId) -> bool {
    tables[ty]
        .as_complex()
        .is_none_or(|complex| complex.mark.is_none())
}

/// The data type of elements of a type, as far as the schema tells it.
fn data_type(tables: &Tables, ty: TypeId) -> Kind {
    if tables.text_type(ty).is_some() {
        return Kind::Text(ValueKind::Any);
    }

    // Each element has a type of its own, which extends the data type with the attribute
    // `uniqueElementName`. So the data type is among its ancestors.
    let mut ancestor = ty;
    while ancestor.builtin().is_none() {
        if let Some(name) = tables[ancestor].name
            && let Some(kind) = shared_data_type(&tables[name].local)
        {
            return kind;
        }
        ancestor = tables[ancestor].base;
    }
    Kind::Aggregate(Aggregate::Plain)
}

/// The data type that a type of common/dataTypes.xsd or common/vocabTypes.xsd stands for.
fn shared_data_type(type_name: &str) -> Option<Kind> {
    match type_name {
        "LanguageString" => Some(Kind::LangString),
        "DateTime" => Some(Kind::DateTime),
        "Duration" => Some(Kind::Duration),
        _ => Vocabulary::of_type(type_name).map(Kind::Vocabulary),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::custom;
    use crate::model::facts::FACTS;
    use lom_runtime::tables::Variety;

    /// The error of a join after a change to the facts of `general/title`.
    fn error_after(change: fn(&mut Vec<Facts>, usize)) -> String {
        let mut facts = FACTS.to_vec();
        let title = facts.iter().position(|row| row.path == "general/title");
        change(&mut facts, title.unwrap());
        join(custom::validator().tables(), &facts).unwrap_err()
    }

    #[test]
    fn the_schema_and_the_facts_must_cover_each_other() {
        assert_eq!(
            join(custom::validator().tables(), FACTS).map(<[_]>::len),
            Ok(9)
        );
        assert_eq!(
            error_after(|facts, title| facts[title].path = "general/heading"),
            "`general/title` has no facts"
        );
        assert_eq!(
            error_after(|facts, title| facts.push(Facts {
                path: "general/heading",
                ..facts[title]
            })),
            "`general/heading` is not in the schema"
        );
        assert_eq!(
            error_after(|facts, title| facts[title].most_items = Some(10)),
            "`general/title` must have a maximum of items if and only if it repeats"
        );
        assert_eq!(
            error_after(|facts, title| facts[title].kind = Some(Kind::Text(ValueKind::Size))),
            "`general/title` is LangString, not Text(Size)"
        );
    }

    #[test]
    fn each_vocabulary_has_the_tokens_that_the_schema_lists() {
        fn check(part: &Part, ty: TypeId) -> usize {
            let tables = custom::validator().tables();
            let children = declared_children(tables, ty);
            if !matches!(part.kind, Kind::Vocabulary(_)) {
                let pairs = part.children().iter().zip(children);
                return pairs.map(|(part, id)| check(part, tables[id].ty)).sum();
            }

            let value = tables.text_type(tables[children[1]].ty).unwrap();
            let Variety::Union(members) = &tables[value].as_simple().unwrap().variety else {
                panic!("a vocabulary is a union of lists of tokens");
            };
            let list = tables[members[0]].as_simple().unwrap();
            let literals = list.enumeration().unwrap();
            let allowed = tables.literals[literals.range()].iter();
            let allowed: Vec<&str> = allowed.map(|literal| &*literal.text).collect();
            let mut tokens: Vec<&str> = part.tokens().collect();
            tokens.sort_unstable();
            assert_eq!(tokens, allowed, "{}", part.number);
            1
        }

        let tables = custom::validator().tables();
        let root = tables[tables.global_elements[0]].ty;
        assert_eq!(check(&crate::model::ROOT, root), 18);
    }
}
