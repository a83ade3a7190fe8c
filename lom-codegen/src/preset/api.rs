//! The macros of `lom::api`, and the fields that each of them needs.

use crate::shape::Effect::{Builds, Constructs, Serializes, Uses};
use crate::shape::Holds::{
    AnyText, Argument, ArgumentWith, ChangedParent, ListedBeside, ListedToken, NewParent, Parent,
    ParentWith, PathOfOwner, ReadableText, Token, Unused,
};
use crate::shape::{Effect, Form, Need, Offer, Owner};

// The forms that others rely on.
const NEW_STRING: Form = Form("strings", "new_string");
const NEW_STRINGS: Form = Form("strings", "new");
const LOOKUP: Form = Form("strings", "lookup");
const NEW_IDENTIFIER: Form = Form("identifier", "new");
const NEW_DATE: Form = Form("date", "new Timestamp");

const STRING: Owner = Owner::Named(&["string"]);
/// `technical` has a child `duration` too, so these go by name.
const DURATION: Owner = Owner::Named(&["duration", "typicalLearningTime"]);

const fn offer(
    form: Form,
    adds: &'static str,
    owner: Owner,
    effect: Effect,
    needs: &'static [Need],
) -> Offer {
    Offer {
        form,
        adds,
        owner,
        effect,
        needs,
    }
}

/// A method of the whole record, which has the name of its form.
const fn of_record(name: &'static str, needs: &'static [Need]) -> Offer {
    offer(Form("record", name), name, Owner::Root, Uses, needs)
}

#[rustfmt::skip]
pub(super) const OFFERS: &[Offer] = &[
    offer(NEW_STRING, "new", STRING, Constructs, &[
        Need(".", AnyText),
        Need("@language", AnyText),
    ]),
    offer(NEW_STRINGS, "new", Owner::Any, Constructs, &[Need("string", ArgumentWith(NEW_STRING))]),
    offer(Form("strings", "from_text"), "from_text", Owner::Any, Builds, &[
        Need("string", AnyText),
    ]),
    offer(LOOKUP, "lookup", Owner::Any, Uses, &[
        Need("string", Parent),
        Need("string/.", ReadableText),
        Need("string/@language", ReadableText),
    ]),

    offer(NEW_IDENTIFIER, "new", Owner::Any, Constructs, &[
        Need("catalog", AnyText),
        Need("entry", AnyText),
    ]),

    offer(NEW_DATE, "new", Owner::Any, Constructs, &[Need("dateTime", AnyText)]),
    offer(Form("date", "parse Timestamp"), "parse", Owner::Any, Uses, &[
        Need("dateTime", ReadableText),
    ]),
    offer(Form("date", "new Period"), "new", DURATION, Constructs, &[Need("duration", AnyText)]),
    offer(Form("date", "parse Period"), "parse", DURATION, Uses, &[Need("duration", ReadableText)]),

    offer(Form("vocabulary", "new"), "new", Owner::Any, Constructs, &[
        Need("source", AnyText),
        Need("value", AnyText),
    ]),
    offer(Form("vocabulary", "new_listed"), "new", Owner::Any, Constructs, &[
        Need("source", Token),
        Need("value", Token),
    ]),
    offer(Form("vocabulary", "token"), "token", Owner::Any, Uses, &[
        Need("source", Unused),
        Need("value", Token),
    ]),
    offer(Form("vocabulary", "from_token"), "from_token", Owner::Any, Builds, &[
        Need("", PathOfOwner),
        Need("source", ListedBeside("LOMv1.0")),
        Need("value", ListedToken),
    ]),
    offer(Form("vocabulary", "element"), "from_pair", Owner::Unpaired, Builds, &[
        Need("source", Token),
        Need("value", Token),
    ]),

    offer(Form("contribution", "new"), "new", Owner::Any, Constructs, &[
        Need("role", Argument),
        Need("entity", AnyText),
    ]),
    offer(Form("contribution", "on"), "on", Owner::Any, Uses, &[
        Need("role", Unused),
        Need("date", ArgumentWith(NEW_DATE)),
    ]),
    offer(Form("contribution", "vcards"), "vcards", Owner::Any, Uses, &[
        Need("role", Unused),
        Need("entity", ReadableText),
    ]),

    offer(Form("record", "new"), "new", Owner::Root, Constructs, &[
        Need("general", NewParent),
        Need("general/title", ArgumentWith(NEW_STRINGS)),
        Need("metaMetadata", NewParent),
        Need("metaMetadata/language", AnyText),
    ]),
    // A profile may have no place for the language of a record. So this, and `language`, have a
    // second offer.
    offer(Form("record", "new"), "new", Owner::Root, Constructs, &[
        Need("general", NewParent),
        Need("general/title", ArgumentWith(NEW_STRINGS)),
    ]),
    of_record("language", &[
        Need("metaMetadata", Parent),
        Need("metaMetadata/language", ReadableText),
    ]),
    of_record("language", &[]),
    of_record("title", &[Need("general", Parent), Need("general/title", ParentWith(LOOKUP))]),
    of_record("with_identifier", &[
        Need("general", ChangedParent),
        Need("general/identifier", ArgumentWith(NEW_IDENTIFIER)),
    ]),
    of_record("with_language", &[
        Need("general", ChangedParent),
        Need("general/language", AnyText),
    ]),
    of_record("with_description", &[
        Need("general", ChangedParent),
        Need("general/description", Argument),
    ]),
    of_record("with_keyword", &[
        Need("general", ChangedParent),
        Need("general/keyword", Argument),
    ]),
    of_record("with_contribution", &[
        Need("lifeCycle", ChangedParent),
        Need("lifeCycle/contribute", Argument),
    ]),
    of_record("with_location", &[
        Need("technical", ChangedParent),
        Need("technical/format", AnyText),
        Need("technical/location", AnyText),
    ]),

    offer(Form("profile", "root"), "validate", Owner::Root, Uses, &[]),
    offer(Form("profile", "json"), "to_json", Owner::Root, Serializes, &[]),
];
