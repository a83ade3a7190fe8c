//! Turns a document's value into text, with its markup in the right places.

use super::options::WriteOptions;
use super::placement::{Placed, Survey};
use super::settings::Settings;
use super::writer::{Layout, Writer};
use crate::diagnostic::{Code, Report};
use crate::limits::Limits;
use crate::tables::{Mapping, Tables};
use crate::xml::tree::{Attribute, DocumentMarkup, ElementMarkup};
use crate::xml::writer::Style;
use crate::xml::{Scope, XS, XSI, split_qname, trim};

/// The value of a root element, whatever its type.
#[derive(Clone, Copy)]
pub(crate) struct Root<'v> {
    /// Writes the element.
    pub write: &'v dyn Fn(&mut Writer<'_>),
    pub markup: Option<&'v DocumentMarkup>,
    /// The tables of its type. Plain XML has none.
    pub tables: Option<&'static Tables>,
}

impl Root<'_> {
    fn mapping(self) -> Mapping {
        self.tables.map(|tables| tables.mapping).unwrap_or_default()
    }
}

/// The text of a root element.
#[derive(Debug)]
pub(crate) struct Output {
    pub xml: String,
    /// For a fragment, the style of each element in document order.
    pub styles: Vec<Style>,
}

/// Writes a root element without validating it.
pub(crate) fn write(root: Root<'_>, layout: Layout<'_>, limits: Limits) -> Result<Output, Report> {
    write_and_place(root, layout, limits).map(|(output, _)| output)
}

/// Writes a valid document: with all its markup if that is possible, and else with less.
pub(super) fn write_valid(
    root: Root<'_>,
    settings: Settings<'_>,
    options: &WriteOptions,
) -> Result<String, Report> {
    let markup = options.apply_to(root.markup.unwrap_or(DocumentMarkup::empty()))?;
    let root = Root {
        markup: Some(&markup),
        ..root
    };
    let layout = Layout::Document(options);

    let (output, mut placed) = write_and_place(root, layout, settings.limits)?;
    let outcome = validated(output, settings);

    if let Err(report) = &outcome
        && drop_suspect_attributes(&mut placed, report)
    {
        let writer = run(root, &placed, layout, settings.limits);
        return validated(finish(writer)?, settings);
    }
    outcome
}

fn validated(output: Output, settings: Settings<'_>) -> Result<String, Report> {
    let report = settings.validate_with(settings.binding_engine(), output.xml.as_bytes());
    // The caller never sees invalid text, so lines and columns in it would be of no use.
    report.into_result().map_err(Report::unlocated)?;
    Ok(output.xml)
}

/// Stores the digests of a value that has just been read, if its markup needs any.
pub(super) fn record_digests(
    write: &dyn Fn(&mut Writer<'_>),
    markup: &mut DocumentMarkup,
    limits: Limits,
) {
    // A value that cannot be written now cannot be later either, and so needs none.
    if markup.has_inner_elements()
        && let Some((survey, _)) = survey(write, limits)
    {
        survey.record(markup);
    }
}

/// Returns the text, and the markup of its elements as it was written.
fn write_and_place(
    root: Root<'_>,
    layout: Layout<'_>,
    limits: Limits,
) -> Result<(Output, Placed), Report> {
    // Nearly always, nothing is kept below the root, and one pass is enough.
    if !root.markup.is_some_and(DocumentMarkup::has_inner_elements) {
        let placed = Placed {
            elements: root
                .markup
                .map(DocumentMarkup::elements)
                .unwrap_or_default(),
            ..Placed::default()
        };
        let writer = run(root, &placed, layout, limits);
        if !writer.has_nested_markup() {
            return Ok((finish(writer)?, placed));
        }
    }

    let placed = place(root, limits)?;
    let output = finish(run(root, &placed, layout, limits))?;
    Ok((output, placed))
}

/// Finds the present position of all the markup: the root's, and that of any value below it that
/// was read as a document of its own.
fn place(root: Root<'_>, limits: Limits) -> Result<Placed, Report> {
    let mut placed = Placed::default();
    // Whatever has stopped the survey stops the writing too, and is reported then.
    let Some((survey, nested)) = survey(root.write, limits) else {
        return Ok(placed);
    };

    if let Some(markup) = root.markup {
        let outcome = survey.place(markup, "", root.mapping(), &mut placed);
        outcome.map_err(|refusal| *refusal)?;
    }
    for (path, markup) in nested {
        // What is there already belongs to the value that this one has replaced.
        placed.remove_branch(&path);
        let outcome = survey.place(&markup, &path, root.mapping(), &mut placed);
        outcome.map_err(|refusal| *refusal)?;

        let bindings = &mut placed.elements.entry(path).or_default().bindings;
        for (prefix, _) in markup.bindings.iter() {
            if !prefix.is_empty() {
                bindings.keep(prefix, &markup.bindings);
            }
        }
    }
    Ok(placed)
}

/// Writes a value without any markup. Returns its digests, and the markup of the values below the
/// root with their paths, unless the value cannot be written.
fn survey(
    write: &dyn Fn(&mut Writer<'_>),
    limits: Limits,
) -> Option<(Survey, Vec<(String, DocumentMarkup)>)> {
    let mut writer = Writer::for_survey(limits);
    write(&mut writer);

    let nested = writer.take_nested_markup();
    Some((Survey::of(&writer.finish().ok()?, limits)?, nested))
}

/// Returns the text of a value without any markup, unless it cannot be written.
pub(super) fn write_values(write: &dyn Fn(&mut Writer<'_>), limits: Limits) -> Option<String> {
    let mut writer = Writer::for_survey(limits);
    write(&mut writer);
    writer.finish().ok()
}

fn run<'a>(root: Root<'a>, placed: &'a Placed, layout: Layout<'a>, limits: Limits) -> Writer<'a> {
    let markup = root.markup.unwrap_or(DocumentMarkup::empty());
    let mut writer = Writer::new(layout, markup, &placed.elements, limits);
    if let Some(tables) = root.tables {
        writer.use_prefixes_of(tables);
    }
    (root.write)(&mut writer);
    writer
}

fn finish(mut writer: Writer<'_>) -> Result<Output, Report> {
    Ok(Output {
        styles: writer.xml.styles.take().unwrap_or_default(),
        xml: writer.finish()?,
    })
}

/// Removes the kept attributes of each changed element that has an error, since they may no longer
/// suit it. Returns whether there were any.
fn drop_suspect_attributes(placed: &mut Placed, report: &Report) -> bool {
    let mut has_dropped = false;
    for (path, element) in &mut placed.elements {
        // `UNREPRESENTABLE` means that data would be lost. Dropping attributes must not hide that.
        let has_error = report
            .errors()
            .any(|error| error.code != Code::UNREPRESENTABLE && is_same_element(&error.path, path));
        if has_error && !placed.unchanged.contains(path) && !has_schema_type(element) {
            let before = element.attributes.len();
            element.attributes.retain(is_location_hint);
            has_dropped |= element.attributes.len() < before;
        }
    }
    has_dropped
}

/// Returns whether an element has an `xsi:type` that says what its value is, and not just how it is
/// spelled, as a built-in type does.
pub(super) fn has_schema_type(element: &ElementMarkup) -> bool {
    let names_schema_type = |attribute: &Attribute| {
        let prefix = split_qname(trim(&attribute.value)).map_or("", |(prefix, _)| prefix);
        attribute.name.is(XSI, "type") && attribute.bindings.resolve(prefix) != Some(XS)
    };
    element.is_retyped && element.attributes.iter().any(names_schema_type)
}

/// Returns whether the path of an error, such as `/lom/general/@a`, leads to the element with a
/// path of the markup, such as `/general[1]`. The markup's positions are ignored.
fn is_same_element(error_path: &str, markup_path: &str) -> bool {
    // Both paths start with a slash, so their first step is empty. Only that of the error names
    // the root.
    let error_steps = error_path
        .split('/')
        .skip(2)
        .filter(|step| !step.starts_with('@'));
    let markup_steps = markup_path
        .split('/')
        .skip(1)
        .map(|step| step.split_once('[').map_or(step, |(name, _)| name));
    error_steps.eq(markup_steps)
}

/// Returns whether this is `xsi:schemaLocation` or `xsi:noNamespaceSchemaLocation`, which are valid
/// on every element.
fn is_location_hint(attribute: &Attribute) -> bool {
    attribute.name.namespace == XSI && attribute.name.local.ends_with("Location")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_of_an_error_is_matched_with_that_of_the_markup() {
        let cases = [
            ("/lom", "", true),
            ("/lom/@xsi:type", "", true),
            ("/lom/general/title", "/general[1]/title[2]", true),
            ("/lom/general/@a", "/general[1]", true),
            ("/lom/general", "", false),
            ("/lom/general", "/general[1]/title[1]", false),
            ("/lom/rights", "/general[1]", false),
        ];
        for (error_path, markup_path, expected) in cases {
            let actual = is_same_element(error_path, markup_path);
            assert_eq!(actual, expected, "{error_path} and {markup_path}");
        }
    }
}
