//! The field that holds whatever a schema's wildcards allow.

use super::{Declaration, Extension, Place};
use crate::diagnostic::{Fault, Report};
use crate::typed::Writer;
use crate::validator::Validator;
use crate::value::MixedText;
use crate::xml::Version;
use crate::xml::tree::{AnyContent, Attribute, Element, QName};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::mem::ManuallyDrop;

/// The elements and attributes that a schema's wildcards allow, whole and in order.
///
/// [`get`](Self::get), [`push`](Self::push) and their kin work with types that are [`Extension`]s, and
/// match by namespace and name, never by prefix. The rest work with plain XML.
#[derive(Clone)]
pub struct Extensions {
    place: &'static Place,
    /// Boxed, because nearly every element has this field and few use it.
    held: Option<ManuallyDrop<Box<Held>>>,
}

/// Written out so that the code which drops a tree of elements is compiled once, and not into every generated type.
impl Drop for Extensions {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn release(held: Box<Held>) {
            drop(held);
        }
        if let Some(held) = self.held.take() {
            release(ManuallyDrop::into_inner(held));
        }
    }
}

#[derive(Clone, Default)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, deny_unknown_fields)
)]
struct Held {
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    attributes: Vec<Attribute>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "Vec::is_empty"))]
    elements: Vec<Element>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "MixedText::is_empty"))]
    text: MixedText,
    /// The types that were pushed, so that writing can check their real parent.
    #[cfg_attr(feature = "serde", serde(skip))]
    pushed: Vec<Declaration>,
}

/// A value's characters can be any that XML 1.1 allows. The document decides whether they are written.
const PROLOG: &str = "<?xml version=\"1.1\"?>";

fn is(declaration: &Declaration, name: &QName) -> bool {
    name.is(&declaration.name().namespace, &declaration.name().local)
}

fn fragment(write: impl FnOnce(&mut Writer<'_>)) -> Result<String, Report> {
    let mut writer = Writer::fragment(Version::V1_1);
    write(&mut writer);
    Ok(format!("{PROLOG}{}", writer.finish()?))
}

impl Extensions {
    #[doc(hidden)]
    pub const fn at(place: &'static Place) -> Self {
        Self { place, held: None }
    }

    fn holding(place: &'static Place, held: Held) -> Self {
        Self {
            place,
            held: Some(ManuallyDrop::new(Box::new(held))),
        }
    }

    pub(crate) fn with_attributes(place: &'static Place, attributes: Vec<Attribute>) -> Self {
        if attributes.is_empty() {
            Self::at(place)
        } else {
            Self::holding(
                place,
                Held {
                    attributes,
                    ..Held::default()
                },
            )
        }
    }

    /// Whether there is no element, attribute or text.
    pub fn is_empty(&self) -> bool {
        self.len() == 0 && self.text().is_empty()
    }

    /// How many elements and attributes there are.
    pub fn len(&self) -> usize {
        self.elements().len() + self.attributes().len()
    }

    /// Every element, whether or not a type stands for it.
    pub fn elements(&self) -> &[Element] {
        self.held.as_ref().map_or(&[], |held| &held.elements)
    }

    /// Every attribute, whether or not a type stands for it.
    pub fn attributes(&self) -> &[Attribute] {
        self.held.as_ref().map_or(&[], |held| &held.attributes)
    }

    /// The text between the element's children. Only types generated with `Config::tolerant` have any.
    pub fn text(&self) -> &MixedText {
        static NONE: MixedText = MixedText::new();
        self.held.as_ref().map_or(&NONE, |held| &held.text)
    }

    /// The text, to edit.
    pub fn text_mut(&mut self) -> &mut MixedText {
        &mut self.held.get_or_insert_default().text
    }

    /// The elements, to edit.
    pub fn elements_mut(&mut self) -> &mut Vec<Element> {
        &mut self.held.get_or_insert_default().elements
    }

    /// The attributes, to edit.
    pub fn attributes_mut(&mut self) -> &mut Vec<Attribute> {
        &mut self.held.get_or_insert_default().attributes
    }

    /// Adds an element after the others.
    pub fn push_element(&mut self, element: Element) {
        self.elements_mut().push(element);
    }

    /// Adds an attribute, in place of any with its name.
    pub fn set_attribute(&mut self, attribute: Attribute) {
        match self
            .attributes()
            .iter()
            .position(|other| other.name == attribute.name)
        {
            Some(index) => self.attributes_mut()[index] = attribute,
            None => self.attributes_mut().push(attribute),
        }
    }

    fn check_place(&self, declaration: &Declaration) -> Result<(), Report> {
        self.place
            .refuses(declaration)
            .map_or(Ok(()), |fault| Err(fault.unlocated().into()))
    }

    fn read<T: Extension>(&self) -> impl Iterator<Item = Result<T, Report>> {
        let declaration = T::declaration();
        let convert = move |element: &Element| {
            self.check_place(&declaration)?;
            Validator::for_parts(declaration.tables)
                .read(fragment(|w| w.raw(element))?)
                .map_err(Report::unlocated)
        };
        let attributes = self.attributes().iter().filter(move |attribute| {
            declaration.declares_attribute() && is(&declaration, &attribute.name)
        });
        let attributes = attributes.map(
            move |Attribute {
                      name,
                      value,
                      bindings,
                  }| {
                convert(&Element {
                    name: name.clone(),
                    content: AnyContent {
                        bindings: bindings.clone(),
                        ..AnyContent::from(&**value)
                    },
                })
            },
        );
        let elements = self.elements().iter().filter(move |element| {
            !declaration.declares_attribute() && is(&declaration, &element.name)
        });
        attributes.chain(elements.map(convert))
    }

    /// The first extension of this type. It is an error if that one is invalid, or may not stand here.
    pub fn get<T: Extension>(&self) -> Result<Option<T>, Report> {
        self.read().next().transpose()
    }

    /// Every extension of this type, in order.
    pub fn get_all<T: Extension>(&self) -> Result<Vec<T>, Report> {
        self.read().collect()
    }

    /// Validates a value. Gives it as an element, or else stores it as an attribute.
    fn write<T: Extension>(&mut self, value: &T) -> Result<Option<Element>, Report> {
        let declaration = T::declaration();
        self.check_place(&declaration)?;
        let mut declares_default = false;
        let xml = fragment(|w| {
            value.write_root(w);
            declares_default = w.xml.uses_default;
        })?;
        Validator::for_parts(declaration.tables)
            .validate(&xml)
            .into_result()
            .map_err(Report::unlocated)?;
        let mut element = Element::from_xml(xml)?;
        if !declares_default {
            // Reading keeps the default namespace in case a value needs it, and here none does.
            element.bindings.remove("");
        }
        let pushed = &mut self.held.get_or_insert_default().pushed;
        if !pushed.iter().any(|known| known.is_same(&declaration)) {
            pushed.push(declaration);
        }
        if !declaration.declares_attribute() {
            return Ok(Some(element));
        }
        let mut attribute = Attribute {
            value: element.text(),
            name: element.name,
            bindings: Default::default(),
        };
        attribute
            .bindings
            .keep_used(&attribute.value, &element.content.bindings);
        self.set_attribute(attribute);
        Ok(None)
    }

    /// Adds an element after the others, or sets an attribute. It is an error, and changes nothing, if the
    /// value is invalid or may not stand here.
    pub fn push<T: Extension>(&mut self, value: &T) -> Result<(), Report> {
        let element = self.write(value)?;
        self.elements_mut().extend(element);
        Ok(())
    }

    /// Like [`push`](Self::push), but replaces every extension of this type, at the place of the first.
    pub fn set<T: Extension>(&mut self, value: &T) -> Result<(), Report> {
        if let Some(element) = self.write(value)? {
            let first = self
                .elements()
                .iter()
                .position(|other| other.name == element.name);
            self.remove::<T>();
            let elements = self.elements_mut();
            elements.insert(first.unwrap_or(elements.len()), element);
        }
        Ok(())
    }

    /// Removes every extension of this type, valid or not, and says how many there were.
    pub fn remove<T: Extension>(&mut self) -> usize {
        let (declaration, before) = (T::declaration(), self.len());
        if declaration.declares_attribute() {
            self.attributes_mut()
                .retain(|attribute| !is(&declaration, &attribute.name));
        } else {
            self.elements_mut()
                .retain(|element| !is(&declaration, &element.name));
        }
        before - self.len()
    }

    /// A fault for each pushed type that is still here and may not stand in this parent.
    pub(crate) fn misplaced_in(&self, parent: &str) -> Vec<Fault> {
        let names = || {
            self.elements()
                .iter()
                .map(|element| &element.name)
                .chain(self.attributes().iter().map(|attribute| &attribute.name))
        };
        let pushed = self
            .held
            .iter()
            .flat_map(|held| &held.pushed)
            .filter(|declaration| names().any(|name| is(declaration, name)));
        pushed
            .filter_map(|declaration| declaration.misplaced_in(&[parent]))
            .collect()
    }
}

impl Default for Extensions {
    fn default() -> Self {
        Self::at(&Place::ANY)
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.attributes())
            .entries(self.elements())
            .entries(self.text().iter())
            .finish()
    }
}

impl PartialEq for Extensions {
    fn eq(&self, other: &Self) -> bool {
        self.attributes() == other.attributes()
            && self.elements() == other.elements()
            && self.text() == other.text()
    }
}

impl Eq for Extensions {}

impl Hash for Extensions {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.attributes(), self.elements(), self.text()).hash(state);
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Extensions {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.held
            .as_deref()
            .map_or(&Held::default(), |held| held)
            .serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Extensions {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self::holding(
            Self::default().place,
            Held::deserialize(deserializer)?,
        ))
    }
}
