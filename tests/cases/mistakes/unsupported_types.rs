struct Opaque;

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct InContainers {
    one: Option<Opaque>,
    many: Vec<Box<Opaque>>,
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct AsText {
    #[lom(attribute, default = "a")]
    kind: Opaque,
    #[lom(text, pattern = "a")]
    text: lom::LangString,
}

#[derive(lom::Extension)]
struct Newtype(Opaque);

#[derive(lom::Extension)]
enum Choice {
    Known(u8),
    Unknown(Opaque),
}

#[derive(lom::Extension)]
#[lom(namespace = "urn:example")]
struct WithOptions {
    #[lom(string)]
    code: Opaque,
    #[lom(skip)]
    cache: Opaque,
    #[lom(default = true)]
    fine: bool,
}

fn main() {}
