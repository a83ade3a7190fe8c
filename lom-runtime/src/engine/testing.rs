//! Builds small tables by hand for the engine's unit tests, which cannot use the compiler.

use super::driver::Engine;
use super::layer::Layer;
use super::treatment::Treatment;
use crate::limits::Limits;
use crate::tables::{
    AttributeUse, Bounds, Builtin, ComplexType, Content, Derivation, ElementDecl, ElementId,
    Literal, LiteralId, Model, Name, NameId, Particle, ParticleKind, Process, Span, Tables, Term,
    TypeDef, TypeId, Wildcard,
};
use crate::xml::{Reader, Source};
use std::iter::Peekable;
use std::str::Chars;

/// Tables under construction. All their names are in no namespace.
#[derive(Default)]
pub(super) struct Schema {
    pub tables: Tables,
}

impl Schema {
    /// A schema whose root `r` has element-only content. See [`model`](Self::model).
    pub fn with_model(model: &str) -> Self {
        let mut schema = Self::default();
        let model = schema.model(model);
        let ty = schema.complex(ComplexType::new(Content::Elements(model)));
        schema.element("r", ty, |decl| decl);
        schema
    }

    pub fn name(&mut self, local: &str) -> NameId {
        self.tables.add(Name {
            namespace: "".into(),
            local: local.to_owned().into(),
        })
    }

    /// A literal of a string type.
    pub fn string(&mut self, text: &'static str) -> LiteralId {
        self.tables.add(Literal::string(text))
    }

    pub fn complex(&mut self, complex: ComplexType) -> TypeId {
        let base = Builtin::AnyType.id();
        self.tables
            .add(TypeDef::complex(base, Derivation::Restriction, complex))
    }

    /// Declares a global element, with whatever `adjust` adds.
    pub fn element(
        &mut self,
        local: &str,
        ty: TypeId,
        adjust: impl FnOnce(ElementDecl) -> ElementDecl,
    ) -> ElementId {
        let name = self.name(local);
        let element = self.tables.add(adjust(ElementDecl::new(name, ty)));

        let mut globals = self.tables.global_elements.to_vec();
        globals.push(element);
        globals.sort_by_key(|&global| self.tables[self.tables[global].name].key());
        self.tables.global_elements = globals.into();
        element
    }

    /// An optional attribute.
    pub fn attribute(&mut self, local: &str, builtin: Builtin) -> AttributeUse {
        AttributeUse::new(self.name(local), builtin.id())
    }

    pub fn attributes(&mut self, uses: impl IntoIterator<Item = AttributeUse>) -> Span {
        Span::append(&mut self.tables.attributes, uses)
    }

    /// Compiles a content model that is written like a regular expression.
    ///
    /// A letter is the global element of that name, or else an element of type `xs:string`. A dot
    /// is a lax wildcard. `(ab)` is a sequence, `[ab]` a choice and `<ab>` an `xs:all`. Any of them
    /// can be followed by `?`, `*`, or two digits that are its bounds, as in `a25`.
    pub fn model(&mut self, text: &str) -> Model {
        let particle = self.particle(&mut text.chars().peekable(), &mut 0);
        particle.compile(&mut self.tables)
    }

    fn particle(&mut self, text: &mut Peekable<Chars<'_>>, leaves: &mut u32) -> Particle {
        let kind = match text.next().unwrap() {
            '(' => ParticleKind::Sequence(self.members(')', text, leaves)),
            '[' => ParticleKind::Choice(self.members(']', text, leaves)),
            '<' => ParticleKind::All(self.members('>', text, leaves)),
            letter => {
                *leaves += 1;
                ParticleKind::Leaf {
                    number: *leaves - 1,
                    terms: vec![self.term(letter)],
                }
            }
        };
        let digit = |c: char| u64::from(c.to_digit(10).unwrap());
        let occurs = match text.next_if(|c| matches!(c, '?' | '*' | '0'..='9')) {
            None => Bounds::ONCE,
            Some('?') => Bounds::new(0, 1),
            Some('*') => Bounds::ANY,
            Some(min) => Bounds::new(digit(min), digit(text.next().unwrap())),
        };
        Particle { occurs, kind }
    }

    fn members(
        &mut self,
        close: char,
        text: &mut Peekable<Chars<'_>>,
        leaves: &mut u32,
    ) -> Vec<Particle> {
        let mut members = Vec::new();
        while text.next_if_eq(&close).is_none() {
            members.push(self.particle(text, leaves));
        }
        members
    }

    fn term(&mut self, letter: char) -> Term {
        if letter == '.' {
            return Term::Wildcard(self.tables.add(Wildcard::except(&[], Process::Lax)));
        }
        let local = letter.to_string();
        let name = self.name(&local);
        let element = match self.tables.global_element("", &local) {
            Some(global) => global,
            None => self
                .tables
                .add(ElementDecl::new(name, Builtin::String.id())),
        };
        Term::Element(name, element)
    }

    /// The messages for a document.
    pub fn messages(&self, xml: &str) -> Vec<String> {
        self.run(Treatment::VALIDATING, xml).0
    }

    /// The messages for a root `r` with an empty child for each letter.
    pub fn messages_for_children(&self, letters: &str) -> Vec<String> {
        let children: String = letters.chars().map(|name| format!("<{name}/>")).collect();
        self.messages(&format!("<r>{children}</r>"))
    }

    /// The messages for a document under a layer, and the layer afterwards.
    pub fn run<L: Layer>(&self, layer: L, xml: &str) -> (Vec<String>, L) {
        let source = Source::new(xml.as_bytes(), Limits::default()).unwrap();
        let mut engine = Engine::new(&self.tables, &[], Limits::default()).with_layer(layer);
        engine.run(&mut Reader::new(&source));

        let faults = engine.take_faults().into_iter();
        let messages = faults.map(|fault| fault.unlocated().message).collect();
        (messages, engine.into_layer())
    }
}
