//! Reads the option `default`.

use crate::errors::Errors;
use crate::model::{Count, DefaultValue, FacetKind, Value};
use crate::options::{Key, Options, string, ungrouped};
use crate::{facets, pattern};
use syn::spanned::Spanned;
use syn::{Expr, ExprLit, Lit, LitStr, Result};

/// Returns the default of a field that has this value.
pub(crate) fn parse(options: &Options, value: &Value, errors: &mut Errors) -> Option<DefaultValue> {
    let token = options.token(Key::DEFAULT)?;
    if value.count != Count::One {
        let message = "a field with a default always has exactly one value: \
                       remove its `Option` or `Vec`, or remove `default`";
        errors.at(token, message);
        return None;
    }
    if options.is_bare(Key::DEFAULT) {
        return Some(DefaultValue::OfType);
    }

    let expression = options.value(Key::DEFAULT, errors)?;
    let Some(text) = errors.ok(literal_text(expression))? else {
        return Some(DefaultValue::Computed(Box::new(expression.clone())));
    };

    // The compiler checks the other facets, since it also knows those of the field's type.
    let is_refused = value.facets.iter().any(|facet| match &facet.kind {
        FacetKind::Pattern { translated, .. } => pattern::refuses(translated, &text),
        _ => false,
    });
    if is_refused {
        errors.at(expression, "the default does not match the pattern");
    }
    Some(DefaultValue::Text(LitStr::new(&text, expression.span())))
}

/// Returns a literal as XML writes it, or `None` for any other expression.
fn literal_text(expression: &Expr) -> Result<Option<String>> {
    if let Ok(number) = facets::number(expression) {
        return Ok(Some(number.text));
    }
    let Expr::Lit(ExprLit { lit, .. }) = ungrouped(expression) else {
        return Ok(None);
    };
    Ok(Some(match lit {
        Lit::Bool(boolean) => boolean.value.to_string(),
        Lit::Char(character) => character.value().to_string(),
        _ => string(expression)?.value(),
    }))
}
