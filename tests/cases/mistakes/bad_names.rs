#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct Prefixed {
    #[lom(rename = "xml:lang")]
    lang: String,
    #[lom(attribute, rename = "xml:language")]
    language: String,
    #[lom(rename = "dc:creator")]
    creator: String,
    #[lom(prefix = "dc")]
    title: String,
    #[lom(unqualified, namespace = "urn:other")]
    date: String,
}

#[derive(lom::Extension)]
#[lom(rename_all = "camel")]
struct UnknownCase {
    text: String,
}

#[derive(lom::Extension)]
#[lom(rename_all = "lower case")]
struct Spaced {
    long_text: String,
}

fn main() {}
